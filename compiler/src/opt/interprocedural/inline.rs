//! Inlining by the copy rule. Once a call's thunks are known they are inlined in their turn, and
//! Jensen's device is a plain loop.

use cranelift_entity::SecondaryMap;

use super::specialise::{Clones, is_known_closure};
use crate::ir::{Block, Function, FunctionId, Module, Op, Purpose, Value};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::analysis::nesting::{Nest, size};
use crate::opt::rewrite::instantiate::{instantiate, splice};

/// The largest callee that is inlined: anywhere; where it may run often; in a loop; where that
/// does away with closures; and where this is its only use.
const TINY: usize = 12;
const SMALL: usize = 40;
const IN_A_LOOP: usize = 70;
const WITH_CLOSURES: usize = 100;
const ONLY_USE: usize = 400;

/// A function that has grown past this takes only what makes it no larger than a call would.
const LARGE_CALLER: usize = 2500;

/// What inlining knows of the whole module.
#[derive(Default)]
pub(crate) struct Census {
    /// How often each function is called or passed, as of the start of the round.
    mentions: SecondaryMap<FunctionId, u32>,
    /// The functions that have yet to be optimised for the first time, and so look too large.
    raw: SecondaryMap<FunctionId, bool>,
    profiles: SecondaryMap<FunctionId, Option<Profile>>,
    /// How much more code inlining and cloning may add.
    budget: usize,
    pub(super) clones: Clones,
}

#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub size: usize,
    is_recursive: bool,
    has_loop: bool,
}

impl Census {
    pub fn new(module: &Module, live: &[FunctionId]) -> Self {
        let total: usize = live.iter().map(|&id| size(&module.functions[id])).sum();
        let mut census = Census { budget: 4 * total + 10_000, ..Census::default() };
        live.iter().for_each(|&id| census.raw[id] = true);
        census
    }

    pub fn count_mentions(&mut self, module: &Module, live: &[FunctionId]) {
        self.mentions.clear();
        for &id in live {
            self.mentions[id] += u32::from(module.functions[id].export.is_some());
            module.functions[id].for_each_op(|op| {
                module.functions_named(op).for_each(|named| self.mentions[named] += 1)
            });
        }
    }

    /// For when parameters have been dropped, so that the clones' requests no longer match calls.
    pub fn forget_clones(&mut self) {
        self.clones.forget_actuals();
    }

    /// Notes that `id` has been optimised.
    pub fn renew(&mut self, id: FunctionId) {
        (self.raw[id], self.profiles[id]) = (false, None);
    }

    pub(super) fn profile(&mut self, module: &Module, id: FunctionId) -> Profile {
        // A clone that is one round of a recursion would be inlined, and then cloned again.
        let peels_recursion =
            self.clones.source(id).is_some_and(|source| self.profile(module, source).is_recursive);
        *self.profiles[id].get_or_insert_with(|| {
            let function = &module.functions[id];
            let nest = Nest::new(module, id, function);
            let has_loop = has_loop(function);
            Profile {
                size: nest.size,
                is_recursive: peels_recursion || nest.mentions.contains_key(&id),
                has_loop,
            }
        })
    }

    /// Takes `size` from the budget, if it is there.
    pub(super) fn afford(&mut self, size: usize) -> bool {
        self.budget.checked_sub(size).map(|rest| self.budget = rest).is_some()
    }

    pub(super) fn is_raw(&self, id: FunctionId) -> bool {
        self.raw[id]
    }
}

/// In a tidy function, whose blocks are numbered in reverse postorder.
fn has_loop(function: &Function) -> bool {
    function.blocks.keys().any(|block| function.successors(block).any(|next| next <= block))
}

/// The direct calls, each block's last first, so that inlining one does not move the next.
pub(super) fn calls(function: &Function) -> Vec<(Block, usize, FunctionId)> {
    let mut calls = Vec::new();
    for (block, data) in &function.blocks {
        for (position, &value) in data.instructions.iter().enumerate().rev() {
            if let Op::Call(callee) = function[value].op {
                calls.push((block, position, callee));
            }
        }
    }
    calls
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let calls = calls(function);
    if calls.is_empty() {
        return false;
    }
    let (loops, nest) = (Loops::new(function), Nest::new(context.module, context.id, function));
    let cold = loops.cfg.cold_blocks(function);
    let (mut own_size, mut changed) = (size(function), false);
    for (block, position, callee) in calls {
        // The text of an enclosing function holds this one, which is out of the module.
        if context.module.sees(context.id, Some(callee)) {
            continue;
        } else if context.census.raw[callee] {
            context.touched.push(context.id);
            continue;
        }
        let call = function[block].instructions[position];
        let profile = context.census.profile(context.module, callee);
        let mentions = match context.module.sees(callee, Some(context.id)) {
            true => nest.mentions[&callee],
            false => context.census.mentions[callee],
        };
        let circumstances = Circumstances {
            in_loop: loops.depth(block) > 0 && !cold[block],
            runs_once: Some(context.id) == context.module.main && loops.depth(block) == 0
                || cold[block],
            is_only_use: mentions == 1,
            is_crowded: own_size > LARGE_CALLER,
        };
        let limit = size_limit(context.module, function, call, callee, profile, &circumstances);
        if profile.is_recursive || profile.size > limit || !context.census.afford(profile.size) {
            continue;
        }
        let source = &context.module.functions[callee];
        if source.purpose == Purpose::Procedure && !context.module.sites[source.site].hidden {
            let name = source.name;
            context.remark(function[call].site, |module| format!("inlined {}", module.texts[name]));
        }
        inline(
            context,
            function,
            block,
            position,
            callee,
            &context.module.functions[callee].clone(),
        );
        own_size += profile.size;
        changed = true;
    }
    changed
}

/// Replaces the call at `position` of `block` by `body`, which is the code of `callee`.
pub(super) fn inline(
    context: &mut Context,
    function: &mut Function,
    block: Block,
    position: usize,
    callee: FunctionId,
    body: &Function,
) {
    let body = instantiate(context.module, callee, body, context.id);
    splice(context.module, function, block, position, &body);
}

struct Circumstances {
    in_loop: bool,
    runs_once: bool,
    is_only_use: bool,
    is_crowded: bool,
}

fn size_limit(
    module: &Module,
    function: &Function,
    call: Value,
    callee: FunctionId,
    profile: Profile,
    at: &Circumstances,
) -> usize {
    let passes_closure =
        function[call].arguments.iter().any(|&argument| is_known_closure(function, argument));
    let callee = &module.functions[callee];
    // Until a thunk is gone, the variables that it names cannot be in registers.
    let frees_variables = passes_closure || callee.purpose != Purpose::Procedure;
    let shares_frame = callee.parent.is_some() && callee.parent != module.main;
    match at {
        Circumstances { is_crowded: true, .. } if frees_variables => 2 * TINY,
        Circumstances { is_crowded: true, .. } => TINY,
        Circumstances { is_only_use: true, .. } if frees_variables || shares_frame => ONLY_USE,
        _ if frees_variables => WITH_CLOSURES,
        Circumstances { runs_once: true, .. } => TINY,
        // A loop pays for its call, and has the registers to itself in its own function.
        _ if profile.has_loop => SMALL * usize::from(at.in_loop),
        Circumstances { is_only_use: true, .. } => ONLY_USE,
        Circumstances { in_loop: true, .. } => IN_A_LOOP,
        _ => SMALL,
    }
}
