//! What all the calls of a function agree on: a parameter that is always one constant becomes
//! that constant, and an array parameter gets the rank, type and bounds that its actuals share.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::specialise::bind_parameters;
use crate::ir::{Function, FunctionId, Module, Op, TableId, Value, VariableId};
use crate::opt::rewrite::Substitution;

/// Something that is given values in several places.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Receiver {
    Parameter(FunctionId, usize),
    Variable(VariableId),
}

/// What the values given so far have in common.
#[derive(Clone, PartialEq, Eq)]
enum Common {
    Constant(Op),
    /// A record with this table, and those of its fields that are one number.
    Record(TableId, Vec<Option<i64>>),
    Nothing,
}

impl Common {
    fn meet(&self, other: &Common) -> Common {
        match (self, other) {
            _ if self == other => self.clone(),
            (Common::Record(a, fields_a), Common::Record(b, fields_b)) if a == b => Common::Record(
                *a,
                fields_a.iter().zip(fields_b).map(|(a, b)| a.filter(|_| a == b)).collect(),
            ),
            _ => Common::Nothing,
        }
    }
}

/// Gives the functions that it changed.
pub(crate) fn run(module: &mut Module, live: &[FunctionId]) -> Vec<FunctionId> {
    let common = solve(module, live);
    let mut bound = FxHashMap::default();
    let mut changed = Vec::new();
    for &id in live {
        let constant = |position| match common.get(&Receiver::Parameter(id, position)) {
            Some(&Common::Constant(op)) => Some(op),
            _ => None,
        };
        let constants: Vec<_> =
            (0..module.functions[id].parameters().len()).map(constant).collect();
        let mut is_changed = fold_records(module, id, &common);
        if constants.iter().any(Option::is_some) {
            bind_parameters(&mut module.functions[id], &constants);
            bound.insert(id, constants);
            is_changed = true;
        }
        changed.extend(is_changed.then_some(id));
    }
    for &id in live {
        let function = &mut module.functions[id];
        for call in function.instructions().collect::<Vec<_>>() {
            if let Op::Call(callee) = function[call].op
                && let Some(mut constants) = bound.get(&callee).map(|constants| constants.iter())
            {
                function[call].arguments.retain(|_| constants.next().is_some_and(Option::is_none));
            }
        }
    }
    changed
}

fn receiver(module: &Module, id: FunctionId, value: Value) -> Option<Receiver> {
    let function = &module.functions[id];
    match function[value].op {
        Op::Parameter => {
            Some(Receiver::Parameter(id, function.parameters().iter().position(|&p| p == value)?))
        }
        Op::Load(variable) if module.variables[variable].kind.is_immutable() => {
            Some(Receiver::Variable(variable))
        }
        _ => None,
    }
}

fn describe(function: &Function, value: Value) -> Common {
    match function[value].op {
        op if op.is_constant() => Common::Constant(op),
        Op::Record(table) => Common::Record(
            table,
            function[value].arguments.iter().map(|&f| function.number(f)).collect(),
        ),
        _ => Common::Nothing,
    }
}

fn solve(module: &Module, live: &[FunctionId]) -> BTreeMap<Receiver, Common> {
    let mut pending = Vec::new();
    let mut passed_on = FxHashMap::<Receiver, Vec<Receiver>>::default();
    let mut escaping = FxHashSet::default();
    for &id in live {
        let function = &module.functions[id];
        escaping.extend(function.export.is_some().then_some(id));
        function.for_each_op(|op| {
            escaping.extend(module.functions_named(op).filter(|_| op.is_constant()))
        });
        for value in function.instructions() {
            for (position, &argument) in function[value].arguments.iter().enumerate() {
                let to = match function[value].op {
                    Op::Call(callee) => Receiver::Parameter(callee, position),
                    Op::Store(variable) => Receiver::Variable(variable),
                    _ => break,
                };
                match receiver(module, id, argument) {
                    Some(from) => passed_on.entry(from).or_default().push(to),
                    None => pending.push((to, describe(function, argument))),
                }
            }
        }
    }
    for id in escaping {
        let parameters = 0..module.functions[id].parameters().len();
        pending.extend(
            parameters.map(|position| (Receiver::Parameter(id, position), Common::Nothing)),
        );
    }
    let mut common = BTreeMap::<Receiver, Common>::new();
    while let Some((to, mut given)) = pending.pop() {
        // Where its owner cannot be seen, a closure may be that of any activation.
        if let Common::Constant(op) = given
            && let Some(owner) = module.owner_of(op)
        {
            let holder = match to {
                Receiver::Parameter(callee, _) => module.functions[callee].parent,
                Receiver::Variable(variable) => module.variables[variable].owner,
            };
            if !holder.is_some_and(|holder| module.sees(holder, Some(owner))) {
                given = Common::Nothing;
            }
        }
        let met = common.get(&to).map_or(given.clone(), |earlier| earlier.meet(&given));
        if common.insert(to, met.clone()).as_ref() != Some(&met) {
            pending
                .extend(passed_on.get(&to).into_iter().flatten().map(|&next| (next, met.clone())));
        }
    }
    common
}

fn fold_records(module: &mut Module, id: FunctionId, common: &BTreeMap<Receiver, Common>) -> bool {
    let function = &module.functions[id];
    let known = |value: Value| {
        let (Op::Field(_) | Op::Shape(_)) = function[value].op else { return None };
        let Common::Record(table, fields) =
            common.get(&receiver(module, id, function[value].arguments[0])?)?
        else {
            return None;
        };
        match function[value].op {
            Op::Field(field) => *fields.get(field as usize)?,
            Op::Shape(shape) => Some(module.tables[*table].get(shape)),
            _ => None,
        }
    };
    let folded: Vec<_> =
        function.instructions().filter_map(|value| Some((value, known(value)?))).collect();
    let (function, mut numbers) = (&mut module.functions[id], Substitution::default());
    folded.iter().for_each(|&(value, number)| numbers.replace(value, function.word(number)));
    numbers.apply(function);
    !folded.is_empty()
}
