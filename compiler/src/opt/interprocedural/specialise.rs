//! Cloning: a procedure that is too large or too recursive to inline is copied for the thunks,
//! procedures and labels that a call gives it. The copy is nested where they are, and so can name
//! them: its calls through formals become direct, and are then inlined.

use rustc_hash::FxHashMap;

use super::inline::calls;
use crate::ir::{Function, FunctionId, Module, Op, Purpose, Value};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::rewrite::Substitution;
use crate::opt::rewrite::instantiate::instantiate;
use crate::opt::rewrite::tidy::tidy;

const LARGEST: usize = 3000;

/// A function, and the constant for each parameter that has one.
type Request = (FunctionId, Vec<Option<Op>>);

/// What each clone was made from.
#[derive(Default)]
pub(crate) struct Clones(FxHashMap<FunctionId, Request>);

impl Clones {
    pub(super) fn source(&self, clone: FunctionId) -> Option<FunctionId> {
        self.0.get(&clone).map(|request| request.0)
    }

    pub(super) fn forget_actuals(&mut self) {
        self.0.values_mut().for_each(|(_, constants)| constants.clear());
    }
}

pub(super) fn is_known_closure(function: &Function, value: Value) -> bool {
    matches!(function[value].op, Op::Closure(_) | Op::Label(_))
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut made = FxHashMap::<Request, FunctionId>::default();
    let mut cold = None;
    let mut changed = false;
    for (block, position, callee) in calls(function) {
        let call = function[block].instructions[position];
        let known =
            |&argument: &Value| is_known_closure(function, argument).then(|| function[argument].op);
        let request: Request = (callee, function[call].arguments.iter().map(known).collect());
        if request.1.iter().all(Option::is_none)
            || cold.get_or_insert_with(|| Loops::new(function).cfg.cold_blocks(function))[block]
        {
            continue;
        }
        let Some(clone) = made.get(&request).copied().or_else(|| find_or_make(context, &request))
        else {
            continue;
        };
        let source = &context.module.functions[callee];
        if source.purpose == Purpose::Procedure {
            let name = source.name;
            context.remark(function[call].site, |module| {
                format!("cloned {} for its actuals", module.texts[name])
            });
        }
        let mut constants = request.1.iter();
        function[call].op = Op::Call(clone);
        function[call].arguments.retain(|_| constants.next().is_some_and(Option::is_none));
        made.insert(request, clone);
        changed = true;
    }
    changed
}

/// Inside a clone, a recursive call with the same actuals calls the clone. With others it stays
/// general, or there would be no end of clones.
fn find_or_make(context: &mut Context, request: &Request) -> Option<FunctionId> {
    let (module, callee) = (&*context.module, request.0);
    for outer in module.ancestry(context.id) {
        match context.census.clones.0.get(&outer) {
            Some(made_for) if made_for == request => return Some(outer),
            Some((source, _)) if *source == callee => return None,
            _ if outer == callee => return None,
            _ => {}
        }
    }
    let size = context.census.profile(module, callee).size;
    if context.census.is_raw(callee) || size > LARGEST || !context.census.afford(size) {
        return None;
    }
    let clone = make(context.module, request);
    context.census.clones.0.insert(clone, request.clone());
    context.touched.push(clone);
    Some(clone)
}

fn make(module: &mut Module, (callee, constants): &Request) -> FunctionId {
    let source = module.functions[*callee].clone();
    let owners = constants
        .iter()
        .flatten()
        .map(|&constant| module.owner_of(constant))
        .chain([source.parent]);
    let parent = owners.flatten().max_by_key(|&owner| module.ancestry(owner).count());
    let clone = module.functions.push(source.emptied());
    let mut body = instantiate(module, *callee, &source, clone);
    (body.parent, body.export) = (parent, None);
    bind_parameters(&mut body, constants);
    tidy(&mut body, module);
    module.functions[clone] = body;
    clone
}

/// Replaces the parameters that have a constant by that constant.
pub(super) fn bind_parameters(function: &mut Function, constants: &[Option<Op>]) {
    let (entry, mut bound) = (function.entry(), Substitution::default());
    for (parameter, constant) in
        std::mem::take(&mut function[entry].parameters).into_iter().zip(constants)
    {
        match *constant {
            Some(op) => bound.replace(parameter, function.constant(op, function[parameter].ty)),
            None => function[entry].parameters.push(parameter),
        }
    }
    bound.apply(function);
}
