//! A call of a pure function that an earlier one may have made already, on some path, takes that
//! result if it has. Value numbering does this only where the earlier call is certain.

use std::collections::BTreeMap;

use super::inline::calls;
use crate::ir::{
    Block, Edge, Function, FunctionId, Op, Terminator, Type, Value, Variable, VariableId,
    VariableKind,
};
use crate::opt::Context;
use crate::opt::rewrite::cursor::Cursor;

/// A callee, and each argument as a parameter of the caller plus a constant.
type Request = (FunctionId, Vec<(Option<Value>, i64)>);

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut groups = BTreeMap::<Request, Vec<Value>>::new();
    for (block, position, callee) in calls(function) {
        let (call, summary) =
            (function[block].instructions[position], context.summary(Op::Call(callee)));
        let arguments: Vec<_> =
            function[call].arguments.iter().map(|&argument| function.displaced(argument)).collect();
        let is_fixed = arguments
            .iter()
            .all(|(base, _)| base.is_none_or(|base| function.parameters().contains(&base)));
        if is_fixed && !summary.is_impure && !summary.unwinds && function[call].ty != Type::Void {
            groups.entry((callee, arguments)).or_default().push(call);
        }
    }
    groups.retain(|_, calls| calls.len() > 1);
    let mut memos = BTreeMap::new();
    for calls in groups.values() {
        let memo = [Type::Boolean, function[calls[0]].ty].map(|ty| {
            let variable = Variable {
                name: function.name,
                ty,
                owner: Some(context.id),
                kind: VariableKind::Mutable,
            };
            context.module.variables.push(variable)
        });
        let (entry, unknown) = (function.entry(), function.boolean(false));
        let clear = function.make(Op::Store(memo[0]), &[unknown], Type::Void, function.site);
        function[entry].instructions.insert(0, clear);
        memos.extend(calls.iter().map(|&call| (call, memo)));
        context.remark(function[calls[1]].site, |_| {
            "the call reuses the result of an equal one".into()
        });
    }
    for (block, position, _) in calls(function) {
        if let Some(&memo) = memos.get(&function[block].instructions[position]) {
            remember(function, block, position, memo);
        }
    }
    !groups.is_empty()
}

fn remember(
    function: &mut Function,
    block: Block,
    position: usize,
    [is_known, result]: [VariableId; 2],
) {
    let [asks, after] = [(); 2].map(|()| function.add_block());
    function[after].instructions = function[block].instructions.split_off(position + 1);
    function[after].terminator = std::mem::take(&mut function[block].terminator);
    let call = function[block].instructions.pop().expect("the call");
    let (instruction, truth) = (function[call].clone(), function.boolean(true));

    let mut cursor = Cursor::new(function, block);
    let [known, kept] = [(is_known, Type::Boolean), (result, instruction.ty)]
        .map(|(v, ty)| cursor.append(Op::Load(v), &[], ty));
    cursor.end(Terminator::Branch(known, [Edge::new(after, &[kept]), asks.into()]));
    cursor.block = asks;
    let answer = cursor.repeat(call, &instruction.arguments);
    cursor.append(Op::Store(is_known), &[truth], Type::Void);
    cursor.append(Op::Store(result), &[answer], Type::Void);
    cursor.end(Terminator::Jump(Edge::new(after, &[answer])));
    function[call].op = Op::Parameter;
    function[call].arguments.clear();
    function[after].parameters.push(call);
}
