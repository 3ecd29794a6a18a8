//! Clears up after a pass: drops what cannot run or is not used, joins blocks that follow one
//! another, and numbers the rest in reverse postorder.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::Substitution;
use crate::ir::cfg::{EdgeId, reverse_postorder};
use crate::ir::{Block, Conduct, Edge, Function, Instruction, Module, Op, Terminator, Value};

type Incoming = SecondaryMap<Block, SmallVec<[EdgeId; 2]>>;

pub(crate) fn tidy(function: &mut Function, module: &Module) {
    shorten_edges(function);
    let order = reverse_postorder(function);
    let mut incoming = Incoming::with_capacity(function.blocks.len());
    for &from in &order {
        for (position, target) in function.successors(from).enumerate() {
            incoming[target].push(EdgeId { from, position });
        }
    }
    let same = redundant_parameters(function, &order, &incoming);
    let live = live_values(function, module, &order, &incoming, &same);
    let rebuilder = Rebuilder {
        old: function,
        new: function.emptied(),
        same,
        live,
        values: SecondaryMap::new(),
    };
    *function = rebuilder.rebuild(&order, &incoming);
}

/// The head of a loop is not skipped, or the loop would become one with the loop that it starts with.
fn shorten_edges(function: &mut Function) {
    let order = reverse_postorder(function);
    let (mut is_seen, mut is_header) =
        (SecondaryMap::<Block, bool>::new(), SecondaryMap::<Block, bool>::new());
    for &block in &order {
        is_seen[block] = true;
        function.successors(block).for_each(|next| is_header[next] |= is_seen[next]);
    }
    for block in order.into_iter().rev() {
        let mut terminator = std::mem::take(&mut function[block].terminator);
        for edge in terminator.edges_mut() {
            let data = &function[edge.target];
            let is_empty = data.parameters.is_empty() && data.instructions.is_empty();
            if let Terminator::Jump(onward) = &data.terminator
                && is_empty
                && !data.cold
                && !is_header[edge.target]
            {
                *edge = onward.clone();
            }
        }
        let taken = match &terminator {
            Terminator::Branch(_, [then, otherwise]) if then == otherwise => Some(then),
            Terminator::Branch(condition, edges) => {
                function.number(*condition).map(|n| &edges[usize::from(n == 0)])
            }
            Terminator::Switch(index, edges) => {
                function.number(*index).and_then(|n| edges.get(usize::try_from(n).ok()?))
            }
            _ => None,
        };
        function[block].terminator = taken.cloned().map_or(terminator, Terminator::Jump);
    }
}

/// Finds the parameters that are only ever given one value, apart from themselves.
fn redundant_parameters(function: &Function, order: &[Block], incoming: &Incoming) -> Substitution {
    let mut same = Substitution::default();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in &order[1..] {
            for (position, &parameter) in function[block].parameters.iter().enumerate() {
                if same.replaces(parameter) {
                    continue;
                }
                let given = incoming[block]
                    .iter()
                    .map(|edge| same.get(edge.get(function).arguments[position]));
                let mut given = given.filter(|&value| value != parameter);
                if let Some(first) = given.next()
                    && function[first].op != Op::Caught
                    && given.all(|value| value == first)
                {
                    drop(given);
                    same.replace(parameter, first);
                    changed = true;
                }
            }
        }
    }
    same
}

fn has_effect(module: &Module, op: Op) -> bool {
    match op {
        Op::Load(_) | Op::LoadElement | Op::Mark | Op::Reserve(_) => false,
        Op::CallExternal(external) => module.externals[external].conduct != Conduct::Pure,
        _ => !op.is_pure(),
    }
}

fn live_values(
    function: &Function,
    module: &Module,
    order: &[Block],
    incoming: &Incoming,
    same: &Substitution,
) -> SecondaryMap<Value, bool> {
    let mut places = SecondaryMap::<Value, Option<(Block, u32)>>::new();
    let mut pending = function.parameters().to_vec();
    for &block in order {
        let data = &function[block];
        for (position, &parameter) in (0..).zip(&data.parameters) {
            places[parameter] = Some((block, position));
            // Taking the caught label is what ends the `goto`.
            let catches = |edge: &EdgeId| {
                function[edge.get(function).arguments[position as usize]].op == Op::Caught
            };
            if incoming[block].iter().any(catches) {
                pending.push(parameter);
            }
        }
        pending.extend(
            data.instructions.iter().filter(|&&value| has_effect(module, function[value].op)),
        );
        pending.extend(data.terminator.operand());
    }
    let mut live = SecondaryMap::<Value, bool>::new();
    live.resize(function.values.len());
    while let Some(value) = pending.pop().map(|value| same.get(value)) {
        if std::mem::replace(&mut live[value], true) {
            continue;
        }
        pending.extend_from_slice(&function[value].arguments);
        if let Some((block, position)) = places[value] {
            pending.extend(
                incoming[block].iter().map(|edge| edge.get(function).arguments[position as usize]),
            );
        }
    }
    live
}

struct Rebuilder<'a> {
    old: &'a Function,
    new: Function,
    same: Substitution,
    live: SecondaryMap<Value, bool>,
    values: SecondaryMap<Value, Option<Value>>,
}

impl Rebuilder<'_> {
    fn rebuild(mut self, order: &[Block], incoming: &Incoming) -> Function {
        let old = self.old;
        let mut blocks = SecondaryMap::<Block, Option<Block>>::new();
        let mut last_parts = Vec::new();
        self.values.resize(old.values.len());
        for &first in order {
            if blocks[first].is_some() {
                continue;
            }
            let block = if first == old.entry() { self.new.entry() } else { self.new.add_block() };
            (self.new[block].cold, self.new[block].is_remainder) =
                (old[first].cold, old[first].is_remainder);
            for &parameter in
                old[first].parameters.iter().filter(|&&parameter| self.live[parameter])
            {
                self.values[parameter] = Some(self.new.add_parameter(block, old[parameter].ty));
            }
            let mut part = first;
            loop {
                blocks[part] = Some(block);
                self.copy_instructions(part, block);
                match &old[part].terminator {
                    Terminator::Jump(edge) if incoming[edge.target].len() == 1 => {
                        part = edge.target
                    }
                    _ => break,
                }
            }
            last_parts.push((part, block));
        }
        for (part, block) in last_parts {
            let mut terminator = old[part].terminator.clone();
            for edge in terminator.edges_mut() {
                let kept = edge
                    .arguments
                    .iter()
                    .zip(&old[edge.target].parameters)
                    .filter(|&(_, &p)| self.live[p]);
                let arguments = kept.map(|(&argument, _)| argument).collect();
                *edge = Edge { target: blocks[edge.target].expect("it can be reached"), arguments };
            }
            terminator.map_uses(|value| self.value(value));
            (self.new[block].terminator, self.new[block].site) = (terminator, old[part].site);
        }
        self.new
    }

    fn copy_instructions(&mut self, from: Block, to: Block) {
        let old = self.old;
        for &value in &old[from].instructions {
            if self.live[value] {
                let arguments =
                    old[value].arguments.iter().map(|&argument| self.value(argument)).collect();
                let copy = self.new.values.push(Instruction { arguments, ..old[value] });
                self.new[to].instructions.push(copy);
                self.values[value] = Some(copy);
            }
        }
    }

    fn value(&mut self, value: Value) -> Value {
        let value = self.same.get(value);
        let instruction = &self.old[value];
        *self.values[value].get_or_insert_with(|| {
            assert!(instruction.op.is_constant(), "{value} is used before it is defined");
            self.new.constant(instruction.op, instruction.ty)
        })
    }
}
