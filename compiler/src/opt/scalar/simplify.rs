//! Value numbering: on a walk down the dominator tree, an instruction that folds, or that has been
//! done already, gives way to its value, and a condition that has been tested is known.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::fold::Folded;
use crate::ir::cfg::{Cfg, Step};
use crate::ir::{
    Arguments, Block, Conduct, Edge, Function, Logic, Op, Overflow, Site, Terminator, Type, Unary,
    Value,
};
use crate::opt::Context;
use crate::opt::rewrite::Substitution;

type Key = (Op, Type, Arguments);

pub(super) struct Simplifier<'a, 'c> {
    pub function: &'a mut Function,
    pub context: &'a Context<'c>,
    /// The site of the instruction being simplified.
    site: Site,
    /// What the current block is to hold.
    output: Vec<Value>,
    replaced: Substitution,
    computed: FxHashMap<Key, Value>,
    known: SecondaryMap<Value, Option<bool>>,
    /// What was added to `computed` and `known`, to be taken out on the way back up.
    undo: Vec<Undo>,
    /// The rest of the current block cannot be reached.
    pub has_ended: bool,
    pub changed: bool,
}

enum Undo {
    Scope,
    Computed(Key),
    Known(Value),
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let cfg = Cfg::new(function);
    let released = drop_needless_releases(function, context);
    let (output, replaced, computed, known, undo) = Default::default();
    let site = function.site;
    let mut simplifier = Simplifier {
        function,
        context,
        site,
        output,
        replaced,
        computed,
        known,
        undo,
        has_ended: false,
        changed: released,
    };
    for step in cfg.walk() {
        match step {
            Step::Enter(block) => simplifier.enter(&cfg, block),
            Step::Leave => simplifier.leave(),
        }
    }
    simplifier.changed
}

fn drop_needless_releases(function: &mut Function, context: &Context) -> bool {
    let allocates = |value: Value| match function[value].op {
        Op::CallExternal(external) => context.module.externals[external].conduct == Conduct::Arrays,
        op => op == Op::Allocate,
    };
    if !function.instructions().any(|value| function[value].op == Op::Release)
        || function.instructions().any(allocates)
    {
        return false;
    }
    function.retain(|instruction| instruction.op != Op::Release);
    true
}

impl Simplifier<'_, '_> {
    fn enter(&mut self, cfg: &Cfg, block: Block) {
        self.undo.push(Undo::Scope);
        if let [edge] = cfg.incoming(block)
            && let Terminator::Branch(condition, edges) = &self.function[edge.from].terminator
            && edges[0].target != edges[1].target
        {
            self.learn(*condition, edges[0].target == block);
        }
        self.has_ended = false;
        let instructions = std::mem::take(&mut self.function[block].instructions);
        for &value in &instructions {
            let mut arguments = std::mem::take(&mut self.function[value].arguments);
            arguments.iter_mut().for_each(|argument| *argument = self.current(*argument));
            self.function[value].arguments = arguments;
            self.site = self.function[value].site;
            let simpler = if self.has_ended { self.stand_in(value) } else { self.place(value) };
            if simpler != value {
                self.replaced.replace(value, simpler);
                self.changed = true;
            }
        }
        let terminator = std::mem::take(&mut self.function[block].terminator);
        self.function[block].terminator = self.terminator(terminator);
        self.function[block].instructions = std::mem::replace(&mut self.output, instructions);
        self.output.clear();
    }

    fn leave(&mut self) {
        loop {
            match self.undo.pop() {
                Some(Undo::Computed(key)) => drop(self.computed.remove(&key)),
                Some(Undo::Known(value)) => self.known[value] = None,
                Some(Undo::Scope) | None => return,
            }
        }
    }

    fn current(&mut self, value: Value) -> Value {
        let value = self.replaced.get(value);
        let Some(truth) = self.known[value] else { return value };
        self.changed = true;
        self.function.boolean(truth)
    }

    /// A value for an instruction that is gone or is never reached.
    pub fn stand_in(&mut self, value: Value) -> Value {
        self.function.zero(self.function[value].ty)
    }

    fn learn(&mut self, condition: Value, truth: bool) {
        let instruction = &self.function[condition];
        if instruction.op.is_constant() || self.known[condition].is_some() {
            return;
        }
        self.known[condition] = Some(truth);
        self.undo.push(Undo::Known(condition));
        match (instruction.op, &instruction.arguments[..], truth) {
            (Op::Unary(Unary::Not), &[inner], _) => self.learn(inner, !truth),
            (Op::Logic(Logic::And), &[a, b], true) | (Op::Logic(Logic::Or), &[a, b], false) => {
                self.learn(a, truth);
                self.learn(b, truth);
            }
            _ => {}
        }
    }

    /// The value of a new instruction, which is added only if need be.
    pub fn build(&mut self, op: Op, arguments: &[Value], ty: Type) -> Value {
        let value = self.function.make(op, arguments, ty, self.site);
        let placed = self.place(value);
        self.current(placed)
    }

    fn place(&mut self, value: Value) -> Value {
        loop {
            match self.fold(value) {
                Folded::Value(simpler) => return simpler,
                Folded::Rewritten => self.changed = true,
                Folded::Unchanged => break,
            }
        }
        if let Some(earlier) = self.number(value) {
            return earlier;
        }
        self.output.push(value);
        match self.function[value].op {
            Op::Check(_) => {
                let [condition] = self.function.arguments(value);
                self.has_ended |= self.function.number(condition).is_some();
                self.learn(condition, true);
            }
            Op::CallExternal(external) => {
                self.has_ended |= self.context.module.externals[external].conduct == Conduct::Stops;
            }
            _ => {}
        }
        value
    }

    /// An earlier instruction with the same result. If there is none, `value` serves later ones.
    fn number(&mut self, value: Value) -> Option<Value> {
        let instruction = &self.function[value];
        let op = match instruction.op {
            Op::Integer(op, Overflow::Faults) => Op::Integer(op, Overflow::Impossible),
            op @ Op::Length(_) => op,
            op if op.is_call()
                && !self.context.summary(op).is_impure
                && !self.context.summary(op).unwinds =>
            {
                op
            }
            op if self.context.is_invariable(op) => op,
            _ => return None,
        };
        let key = (op, instruction.ty, instruction.arguments.clone());
        if let Op::Integer(op, Overflow::Wraps) = op
            && let Some(&exact) =
                self.computed.get(&(Op::Integer(op, Overflow::Impossible), key.1, key.2.clone()))
        {
            return Some(exact);
        }
        let earlier = *self.computed.entry(key.clone()).or_insert(value);
        if earlier == value {
            self.undo.push(Undo::Computed(key));
        }
        (earlier != value).then_some(earlier)
    }

    fn terminator(&mut self, mut terminator: Terminator) -> Terminator {
        if self.has_ended {
            self.changed |= !matches!(terminator, Terminator::Unreachable);
            return Terminator::Unreachable;
        }
        terminator.map_uses(|value| self.current(value));
        let simpler = match &terminator {
            Terminator::Branch(condition, edges) => self.branch(*condition, edges),
            Terminator::Switch(index, _) => {
                self.changed |= self.function.number(*index).is_some();
                None
            }
            Terminator::Catch([returned, _]) => {
                let last = self.output.last().map(|&call| self.function[call].op);
                let unwinds = last
                    .is_some_and(|op| self.context.effects.call_unwinds(self.context.module, op));
                (!unwinds).then(|| Terminator::Jump(returned.clone()))
            }
            _ => None,
        };
        self.changed |= simpler.is_some();
        simpler.unwrap_or(terminator)
    }

    fn branch(&mut self, condition: Value, edges: &[Edge; 2]) -> Option<Terminator> {
        if let Some(truth) = self.function.number(condition) {
            return Some(Terminator::Jump(edges[usize::from(truth == 0)].clone()));
        }
        if self.function[condition].op == Op::Unary(Unary::Not) {
            let [inner] = self.function.arguments(condition);
            return Some(Terminator::Branch(inner, [edges[1].clone(), edges[0].clone()]));
        }
        // A branch to a block that only faults is a check.
        let (position, fault) = (0..2)
            .find_map(|position| Some((position, self.lone_fault(edges[position].target)?)))?;
        let mut check = self.function[fault].clone();
        self.site = check.site;
        check.arguments.iter_mut().for_each(|argument| *argument = self.current(*argument));
        check.arguments[0] = match position {
            0 => self.build(Op::Unary(Unary::Not), &[condition], Type::Boolean),
            _ => condition,
        };
        self.build(check.op, &check.arguments, Type::Void);
        Some(Terminator::Jump(edges[1 - position].clone()))
    }

    fn lone_fault(&self, block: Block) -> Option<Value> {
        let data = &self.function[block];
        let (&first, instruction) =
            data.instructions.first().map(|first| (first, &self.function[*first]))?;
        let always = matches!(instruction.op, Op::Check(_))
            && self.function.number(instruction.arguments[0]) == Some(0);
        (always && data.parameters.is_empty()).then_some(first)
    }
}
