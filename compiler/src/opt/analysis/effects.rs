//! What a call may do to its caller's world.
//!
//! The summaries stay true while functions are rewritten, since rewriting adds no effect. A
//! function or variable made since is treated as unknown.

use std::collections::BTreeSet;

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::ir::{
    Conduct, FunctionId, Module, Op, Terminator, Type, Value, VariableId, VariableKind,
};

/// A function that writes more variables than this is taken to write them all.
const MOST_VARIABLES: usize = 128;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    /// The variables outside the callee that it may write.
    writes: BTreeSet<VariableId>,
    writes_any: bool,
    /// A bit for each type of element that it may write.
    writes_elements: u8,
    /// It may call a closure.
    calls_unknown: bool,
    /// A `goto` may leave it.
    pub unwinds: bool,
    /// It may read a variable outside itself.
    pub reads: bool,
    /// It may do more than compute its result from its arguments, or fault.
    pub is_impure: bool,
}

pub(crate) struct Effects {
    functions: SecondaryMap<FunctionId, Option<Summary>>,
    /// What any closure, or code in another object, may do.
    unknown: Summary,
    anything: Summary,
    /// For an external function that is pure, does transput, or also writes arrays.
    externals: [Summary; 3],
    known_variables: usize,
}

fn bit(element: Type) -> u8 {
    match element {
        Type::Boolean => 1,
        Type::Word | Type::Words => 2,
        _ => 4,
    }
}

impl Summary {
    fn foreign() -> Self {
        let (writes_elements, writes) = (u8::MAX, BTreeSet::new());
        Summary {
            writes,
            writes_any: false,
            writes_elements,
            calls_unknown: true,
            unwinds: true,
            reads: true,
            is_impure: true,
        }
    }

    fn include(&mut self, other: &Summary) {
        self.writes.extend(&other.writes);
        self.writes_any |= other.writes_any || self.writes.len() > MOST_VARIABLES;
        if self.writes_any {
            self.writes.clear();
        }
        self.writes_elements |= other.writes_elements;
        self.calls_unknown |= other.calls_unknown;
        self.unwinds |= other.unwinds;
        self.reads |= other.reads;
        self.is_impure |= other.is_impure;
    }

    pub fn may_write_any_element(&self) -> bool {
        self.writes_elements != 0
    }

    pub fn may_write_elements(&self, element: Type) -> bool {
        self.writes_elements & bit(element) != 0
    }
}

impl Effects {
    /// The analysis that knows nothing.
    pub fn none() -> Self {
        let anything = Summary { writes_any: true, ..Summary::foreign() };
        let transput = Summary { is_impure: true, ..Summary::default() };
        let externals = [
            Summary::default(),
            transput.clone(),
            Summary { writes_elements: u8::MAX, ..transput },
        ];
        Effects {
            functions: SecondaryMap::new(),
            unknown: anything.clone(),
            anything,
            externals,
            known_variables: 0,
        }
    }

    pub fn new(module: &Module, live: &[FunctionId]) -> Self {
        let mut effects = Effects {
            unknown: Summary::default(),
            known_variables: module.variables.len(),
            ..Self::none()
        };
        let mut escaping = Vec::new();
        let mut is_open =
            module.externals.values().any(|external| external.conduct == Conduct::Foreign);
        for &id in live {
            effects.functions[id] = Some(Summary::default());
            if module.functions[id].export.is_some() {
                escaping.push(id);
                is_open = true;
            }
            module.functions[id].for_each_op(|op| {
                if let Op::Closure(table) = op {
                    escaping.extend(module.tables[table].functions());
                }
            });
        }
        if is_open {
            effects.unknown = Summary::foreign();
        }
        // Callees come first, so only recursion needs more than two rounds.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in live.iter().filter(|&&id| Some(id) != module.main) {
                let summary = Some(effects.summarise(module, id));
                changed |= summary != effects.functions[id];
                effects.functions[id] = summary;
            }
            let mut unknown = effects.unknown.clone();
            escaping
                .iter()
                .flat_map(|&id| &effects.functions[id])
                .for_each(|each| unknown.include(each));
            changed |= unknown != effects.unknown;
            effects.unknown = unknown;
        }
        effects
    }

    fn summarise(&self, module: &Module, id: FunctionId) -> Summary {
        let function = &module.functions[id];
        let is_outer = |variable: VariableId| module.variables[variable].owner != Some(id);
        let mut summary = Summary::default();
        for value in function.instructions() {
            let instruction = &function[value];
            match instruction.op {
                Op::Load(variable) if is_outer(variable) => {
                    (summary.reads, summary.is_impure) = (true, true)
                }
                Op::Store(variable) if is_outer(variable) => {
                    summary.writes.insert(variable);
                    // A store that comes later must not overtake this one.
                    (summary.reads, summary.is_impure) = (true, true);
                }
                Op::StoreElement => {
                    summary.writes_elements |= bit(function[instruction.arguments[2]].ty);
                    summary.is_impure = true;
                }
                Op::LoadElement | Op::Allocate => summary.is_impure = true,
                op if op.is_call() => {
                    let callee = self.of(module, op);
                    // Whether a `goto` gets past this function shows in its terminators.
                    let unwinds = summary.unwinds;
                    summary.include(callee);
                    summary.unwinds = unwinds;
                    summary.calls_unknown |= matches!(op, Op::CallEntry(_));
                }
                _ => {}
            }
        }
        // Its own variables die with it. A closure over an older activation is among the unknown.
        summary.writes.retain(|&variable| is_outer(variable));
        summary.unwinds = self.may_unwind(module, id);
        summary
    }

    /// Whether an `Unwind` can be reached, by the landing edges of only those calls that unwind.
    fn may_unwind(&self, module: &Module, id: FunctionId) -> bool {
        let function = &module.functions[id];
        let mut seen = vec![false; function.blocks.len()];
        let mut pending = vec![function.entry()];
        while let Some(block) = pending.pop() {
            if std::mem::replace(&mut seen[block.index()], true) {
                continue;
            }
            let data = &function[block];
            let unwinds = |&call: &Value| self.call_unwinds(module, function[call].op);
            match &data.terminator {
                Terminator::Unwind(_) => return true,
                Terminator::Catch([returned, _])
                    if !data.instructions.last().is_some_and(unwinds) =>
                {
                    pending.push(returned.target);
                }
                _ => pending.extend(function.successors(block)),
            }
        }
        false
    }

    /// What the call `op` may do, apart from the variables that unknown code may write.
    pub fn of(&self, module: &Module, op: Op) -> &Summary {
        match op {
            Op::Call(callee) => self.functions[callee].as_ref().unwrap_or(&self.anything),
            Op::CallExternal(external) => match module.externals[external].conduct {
                Conduct::Pure => &self.externals[0],
                Conduct::Transput | Conduct::Stops => &self.externals[1],
                Conduct::Arrays => &self.externals[2],
                Conduct::Foreign => &self.unknown,
            },
            _ => &self.unknown,
        }
    }

    pub fn call_unwinds(&self, module: &Module, op: Op) -> bool {
        op.is_call() && self.of(module, op).unwinds
    }

    /// Whether `op` is a call that may read a variable.
    pub fn call_reads(&self, module: &Module, op: Op) -> bool {
        op.is_call() && self.of(module, op).reads
    }

    /// Whether the call `op` may write `variable`, as its caller sees it.
    pub fn may_write(&self, module: &Module, op: Op, variable: VariableId) -> bool {
        let summary = self.of(module, op);
        let is_unknown = summary.calls_unknown || std::ptr::eq(summary, &self.unknown);
        let writes = |summary: &Summary| summary.writes_any || summary.writes.contains(&variable);
        match module.variables[variable].kind {
            kind if kind.is_immutable() => false,
            _ if variable.index() >= self.known_variables => summary.reads,
            VariableKind::Runtime if is_unknown => true,
            _ => writes(summary) || is_unknown && writes(&self.unknown),
        }
    }
}
