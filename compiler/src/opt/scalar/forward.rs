//! Memory that need not be touched: a load of what was last loaded or stored gives way to that
//! value, and a store to a variable goes if another follows before anything can read it.

use smallvec::SmallVec;

use crate::ir::cfg::{Cfg, Step};
use crate::ir::{Block, Function, Op, Value, VariableId};
use crate::opt::Context;
use crate::opt::analysis::alias::Access;
use crate::opt::rewrite::Substitution;

/// How many cells are remembered, and how many instructions are searched for stores between a
/// join and its dominator. Both keep the pass linear.
const MOST_CELLS: usize = 32;
const LONGEST_DETOUR: usize = 256;

/// A place in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cell {
    Variable(VariableId),
    Element(Access),
}

impl Cell {
    pub fn of(function: &Function, value: Value) -> Option<Cell> {
        match function[value].op {
            Op::Load(variable) | Op::Store(variable) => Some(Cell::Variable(variable)),
            _ => Access::of(function, value).map(Cell::Element),
        }
    }

    /// Whether the instruction `value` may change what the cell holds.
    pub fn is_changed_by(self, function: &Function, context: &Context, value: Value) -> bool {
        match (self, function[value].op) {
            (Cell::Variable(variable), Op::Store(stored)) => variable == stored,
            (Cell::Element(access), Op::StoreElement) => Access::of(function, value)
                .is_some_and(|stored| context.aliases().may_overlap(function, access, stored)),
            (_, op) if !op.is_call() => false,
            (Cell::Variable(variable), op) => {
                context.effects.may_write(context.module, op, variable)
            }
            (Cell::Element(access), op) => context.summary(op).may_write_elements(access.ty),
        }
    }
}

pub(crate) fn may_write(op: Op) -> bool {
    op.is_call() || matches!(op, Op::Store(_) | Op::StoreElement)
}

type Contents = Vec<(Cell, Value)>;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let cfg = Cfg::new(function);
    let (mut loaded, mut changed) = (Substitution::default(), false);
    let mut stack = vec![Contents::new()];
    for step in cfg.walk() {
        let Step::Enter(block) = step else {
            stack.pop();
            continue;
        };
        let mut contents = stack.last().cloned().unwrap_or_default();
        if cfg.incoming(block).len() > 1 && !contents.is_empty() {
            match writes_on_the_way(function, &cfg, block) {
                Some(writes) => {
                    writes.iter().for_each(|&write| forget(&mut contents, function, context, write))
                }
                None => contents.clear(),
            }
        }
        for position in 0..function[block].instructions.len() {
            let value = function[block].instructions[position];
            function[value]
                .arguments
                .iter_mut()
                .for_each(|argument| *argument = loaded.get(*argument));
            if let Some(known) = visit(&mut contents, function, context, value) {
                loaded.replace(value, known);
                changed = true;
            }
        }
        stack.push(contents);
    }
    if changed {
        loaded.apply(function);
    }
    cfg.order
        .iter()
        .fold(changed, |changed, &block| drop_overwritten(function, context, block) | changed)
}

/// Gives the value of a load, if it is known.
fn visit(
    contents: &mut Contents,
    function: &Function,
    context: &Context,
    value: Value,
) -> Option<Value> {
    let op = function[value].op;
    if may_write(op) {
        forget(contents, function, context, value);
    }
    let cell = Cell::of(function, value)?;
    let held = match op {
        Op::Store(_) | Op::StoreElement => *function[value].arguments.last()?,
        _ => match contents.iter().find(|(known, _)| *known == cell) {
            Some(&(_, held)) => return Some(held),
            None => value,
        },
    };
    if contents.len() == MOST_CELLS {
        contents.remove(0);
    }
    contents.push((cell, held));
    None
}

fn forget(contents: &mut Contents, function: &Function, context: &Context, write: Value) {
    contents.retain(|(cell, _)| !cell.is_changed_by(function, context, write));
}

/// What may write memory after the dominator of `join` ends and before `join` starts.
fn writes_on_the_way(function: &Function, cfg: &Cfg, join: Block) -> Option<Vec<Value>> {
    let mut between = SmallVec::<[Block; 8]>::new();
    let (mut pending, mut writes, mut length) = (vec![join], Vec::new(), 0);
    while let Some(block) = pending.pop() {
        for from in cfg.incoming(block).iter().map(|edge| edge.from) {
            if Some(from) == cfg.dominator(join) || between.contains(&from) {
                continue;
            }
            length += 4 + function[from].instructions.len();
            if length > LONGEST_DETOUR {
                return None;
            }
            writes.extend(
                function[from].instructions.iter().filter(|&&value| may_write(function[value].op)),
            );
            between.push(from);
            pending.push(from);
        }
    }
    Some(writes)
}

/// A fault ends the program without reading any variable, so a check does not keep a store alive.
fn drop_overwritten(function: &mut Function, context: &Context, block: Block) -> bool {
    let mut overwritten = rustc_hash::FxHashSet::default();
    let mut instructions = std::mem::take(&mut function[block].instructions);
    let before = instructions.len();
    instructions.reverse();
    instructions.retain(|&value| {
        match function[value].op {
            Op::Store(variable) => return overwritten.insert(variable),
            Op::Load(variable) => drop(overwritten.remove(&variable)),
            op if context.effects.call_reads(context.module, op) => {
                overwritten = Default::default()
            }
            _ => {}
        }
        true
    });
    instructions.reverse();
    let changed = instructions.len() < before;
    function[block].instructions = instructions;
    changed
}
