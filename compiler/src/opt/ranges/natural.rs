//! The values that are never negative because of how they are made. Each is taken to be so until
//! one of its sources is found not to be, which sees round loops: `h := 2 × h`, `k := k ÷ 2`.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use crate::ir::{Function, IntegerOp, Op, Overflow, Type, Unary, Value};

/// `is_length` tells the instructions that fetch the length of an array.
pub(super) fn naturals(
    function: &Function,
    is_length: impl Fn(Op) -> bool,
) -> SecondaryMap<Value, bool> {
    let mut natural = SecondaryMap::<Value, bool>::new();
    let mut dependants = SecondaryMap::<Value, SmallVec<[Value; 2]>>::new();
    let mut refuted = function.parameters().to_vec();
    for (value, instruction) in
        function.values.iter().filter(|(_, instruction)| instruction.ty == Type::Word)
    {
        natural[value] = true;
        let sources = match instruction.op {
            Op::Number(0..) | Op::Parameter | Op::Unary(Unary::Widen) => &[][..],
            op if is_length(op) => &[],
            Op::Integer(
                IntegerOp::Add | IntegerOp::Multiply,
                Overflow::Faults | Overflow::Impossible,
            )
            | Op::Integer(IntegerOp::Divide | IntegerOp::DivideNatural, _) => {
                &instruction.arguments
            }
            Op::Integer(IntegerOp::Remainder | IntegerOp::RemainderNatural, _) => {
                &instruction.arguments[..1]
            }
            Op::Select => &instruction.arguments[1..],
            _ => {
                refuted.push(value);
                &[]
            }
        };
        sources.iter().for_each(|&source| dependants[source].push(value));
    }
    for edge in function.blocks.values().flat_map(|block| block.terminator.edges()) {
        for (&argument, &parameter) in edge.arguments.iter().zip(&function[edge.target].parameters)
        {
            dependants[argument].push(parameter);
        }
    }
    while let Some(value) = refuted.pop() {
        if std::mem::take(&mut natural[value]) {
            refuted.extend_from_slice(&dependants[value]);
        }
    }
    natural
}
