//! The functions inside a function, and how they use its variables.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Function, FunctionId, Module, Op, Unary, VariableId};

/// What a function's text holds. Only that text can name the functions nested in it, so this is
/// exact without a look at the rest of the module.
#[derive(Default)]
pub(crate) struct Nest {
    /// The nested functions that can still run.
    pub inner: Vec<FunctionId>,
    /// How often the text calls each function, or makes a closure of it.
    pub mentions: FxHashMap<FunctionId, u32>,
    /// The function's variables that `inner` reads, and those that it writes.
    pub read: FxHashSet<VariableId>,
    pub written: FxHashSet<VariableId>,
    /// Of all the code, in the units of [`size`].
    pub size: usize,
}

impl Nest {
    /// `function` is the body of `id`, which may be out of the module.
    pub fn new(module: &Module, id: FunctionId, function: &Function) -> Self {
        let mut nest = Nest::default();
        nest.scan(module, id, function, false);
        let mut scanned = 0;
        while let Some(&inner) = nest.inner.get(scanned) {
            nest.scan(module, id, &module.functions[inner], true);
            scanned += 1;
        }
        nest
    }

    fn scan(&mut self, module: &Module, id: FunctionId, function: &Function, is_inner: bool) {
        self.size += size(function);
        function.for_each_op(|op| match op {
            Op::Load(variable) if is_inner && module.variables[variable].owner == Some(id) => {
                self.read.insert(variable);
            }
            Op::Store(variable) if is_inner && module.variables[variable].owner == Some(id) => {
                self.written.insert(variable);
            }
            Op::Call(_) | Op::Closure(_) => {
                for named in module.functions_named(op) {
                    let mentions = self.mentions.entry(named).or_default();
                    *mentions += 1;
                    if *mentions == 1 && named != id && module.sees(named, Some(id)) {
                        self.inner.push(named);
                    }
                }
            }
            _ => {}
        });
    }
}

/// Roughly how many machine instructions an operation becomes, where it is not folded away.
pub(crate) fn cost(op: Op) -> usize {
    match op {
        Op::Field(_) | Op::Shape(_) | Op::Unary(Unary::Bits) | Op::Within | Op::Compare(_) => 0,
        Op::Call(_) | Op::CallEntry(_) | Op::CallExternal(_) | Op::Record(_) | Op::Length(_) => 3,
        _ => 1,
    }
}

pub(crate) fn size(function: &Function) -> usize {
    let jumps =
        function.blocks.values().map(|block| block.terminator.edges().len().div_ceil(2).max(1));
    jumps.chain(function.instructions().map(|value| cost(function[value].op))).sum()
}
