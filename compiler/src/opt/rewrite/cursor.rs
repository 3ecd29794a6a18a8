//! Appends instructions to a block.

use crate::ir::{
    Block, Comparison, Edge, Function, IntegerOp, Op, Overflow, Site, Terminator, Type, Value,
};
use crate::opt::analysis::affine::Affine;

pub(crate) struct Cursor<'a> {
    pub function: &'a mut Function,
    pub block: Block,
    pub site: Site,
}

impl<'a> Cursor<'a> {
    pub fn new(function: &'a mut Function, block: Block) -> Self {
        Cursor { site: function[block].site.unwrap_or(function.site), function, block }
    }

    pub fn append(&mut self, op: Op, arguments: &[Value], ty: Type) -> Value {
        self.function.append(self.block, op, arguments, ty, self.site)
    }

    /// The instruction `like`, with other arguments.
    pub fn repeat(&mut self, like: Value, arguments: &[Value]) -> Value {
        let like = &self.function[like];
        self.function.append(self.block, like.op, arguments, like.ty, like.site)
    }

    pub fn wrapping(&mut self, op: IntegerOp, a: Value, b: Value) -> Value {
        self.append(Op::Integer(op, Overflow::Wraps), &[a, b], Type::Word)
    }

    pub fn with_constant(&mut self, op: IntegerOp, a: Value, constant: i64) -> Value {
        match (op, constant) {
            (IntegerOp::Add, 0) | (IntegerOp::Multiply, 1) => a,
            _ => {
                let constant = self.function.word(constant);
                self.wrapping(op, a, constant)
            }
        }
    }

    pub fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        self.append(Op::Compare(comparison), &[a, b], Type::Boolean)
    }

    /// The constant is added last, where an address can take it as its displacement.
    pub fn sum(&mut self, sum: &Affine) -> Value {
        let mut total = None;
        let (added, subtracted): (Vec<_>, Vec<_>) = sum.terms.iter().partition(|term| term.1 != -1);
        for (value, factor) in added {
            let term = self.with_constant(IntegerOp::Multiply, value, factor);
            total = Some(total.map_or(term, |total| self.wrapping(IntegerOp::Add, total, term)));
        }
        let mut total = total.unwrap_or_else(|| self.function.word(0));
        for (value, _) in subtracted {
            total = self.wrapping(IntegerOp::Subtract, total, value);
        }
        self.with_constant(IntegerOp::Add, total, sum.constant)
    }

    /// Ends the block, to go on in a new one if `condition` holds.
    pub fn proceed_if(&mut self, condition: Value, otherwise: Edge) {
        let next = self.function.add_block();
        self.end(Terminator::Branch(condition, [next.into(), otherwise]));
        self.block = next;
    }

    pub fn end(&mut self, terminator: Terminator) {
        let data = &mut self.function[self.block];
        (data.terminator, data.site) = (terminator, Some(self.site));
    }
}
