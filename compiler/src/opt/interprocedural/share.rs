//! Tells inner functions what their owner's variables hold: one that is only ever given one
//! constant, or a copy of one outer variable that cannot change, is replaced by that.

use std::collections::BTreeMap;

use crate::ir::{Function, Op, VariableId};
use crate::opt::Context;
use crate::opt::analysis::nesting::Nest;
use crate::opt::rewrite::Substitution;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut contents = BTreeMap::<VariableId, Option<Op>>::new();
    for value in function.instructions() {
        let Op::Store(variable) = function[value].op else { continue };
        let declared = &context.module.variables[variable];
        if declared.owner == Some(context.id) && declared.kind.is_immutable() {
            let op = function[function[value].arguments[0]].op;
            let is_nameable =
                op.is_constant() || matches!(op, Op::Load(_)) && context.is_invariable(op);
            let content = contents.entry(variable).or_insert(Some(op));
            *content = content.filter(|&earlier| earlier == op && is_nameable);
        }
    }
    contents.retain(|_, content| content.is_some());
    if contents.is_empty() {
        return false;
    }
    let mut changed = false;
    for id in Nest::new(context.module, context.id, function).inner {
        let inner = &mut context.module.functions[id];
        let content =
            |op| if let Op::Load(variable) = op { *contents.get(&variable)? } else { None };
        let loads: Vec<_> = inner
            .instructions()
            .filter_map(|value| Some((value, content(inner[value].op)?)))
            .collect();
        if loads.is_empty() {
            continue;
        }
        let mut constants = Substitution::default();
        for (load, op) in loads {
            match op {
                Op::Load(_) => inner[load].op = op,
                _ => constants.replace(load, inner.constant(op, inner[load].ty)),
            }
        }
        constants.apply(inner);
        context.touched.push(id);
        changed = true;
    }
    changed
}
