//! The instructions that compute on numbers, truth values and vectors.

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, InstructionData, MemFlagsData, types};
use smallvec::smallvec;

use super::translate::{Translator, machine_type};
use crate::abi;
use crate::ir::{
    Comparison, IntegerOp, Logic, Module, Op, Overflow, RealOp, Text, Type, Unary, Value,
};

impl Translator<'_, '_> {
    pub fn compute(&mut self, op: Op, arguments: &[Value], ty: Type) -> clif::Value {
        let values = self.all(arguments);
        if let Op::Integer(op, Overflow::Wraps | Overflow::Impossible) = op
            && let Some(constant) = self.function.number(arguments[1])
            && let Some(result) = self.by_constant(op, values[0], constant)
        {
            return result;
        }
        let ins = self.builder.ins();
        match (op, &values[..]) {
            (Op::Integer(op, Overflow::Faults), &[a, b]) => {
                self.checked(op, a, b, self.function.number(arguments[1]))
            }
            (Op::Integer(op, _), &[a, b]) => match op {
                IntegerOp::Add => ins.iadd(a, b),
                IntegerOp::Subtract => ins.isub(a, b),
                IntegerOp::Multiply => ins.imul(a, b),
                IntegerOp::Divide => ins.sdiv(a, b),
                IntegerOp::Remainder => ins.srem(a, b),
                IntegerOp::DivideNatural => ins.udiv(a, b),
                IntegerOp::RemainderNatural => ins.urem(a, b),
            },
            (Op::Real(RealOp::Add), &[a, b]) => ins.fadd(a, b),
            (Op::Real(RealOp::Subtract), &[a, b]) => ins.fsub(a, b),
            (Op::Real(RealOp::Multiply), &[a, b]) => ins.fmul(a, b),
            (Op::Real(RealOp::Divide), &[a, b]) => ins.fdiv(a, b),
            (Op::Logic(Logic::And), &[a, b]) => ins.band(a, b),
            (Op::Logic(Logic::Or), &[a, b]) => ins.bor(a, b),
            (Op::Logic(Logic::Xor), &[a, b]) => ins.bxor(a, b),
            (Op::Unary(op), &[a]) => self.unary(op, a, ty),
            (Op::Compare(comparison), &[a, b]) => self.compare(comparison, a, b),
            (Op::Select, &[mask, a, b]) if ty.is_vector() => {
                let mask = ins.bitcast(machine_type(ty), MemFlagsData::new(), mask);
                self.builder.ins().bitselect(mask, a, b)
            }
            (Op::Select, &[condition, a, b]) => ins.select(condition, a, b),
            (Op::Within, &[x, lower, length]) => {
                let offset = match self.function.number(arguments[1]) {
                    Some(lower) => self.displace(arguments[0], lower.wrapping_neg()),
                    None => ins.isub(x, lower),
                };
                self.builder.ins().icmp(IntCC::UnsignedLessThan, offset, length)
            }
            (Op::Continues, &[x, limit, step]) => {
                self.continues(x, limit, step, self.function[arguments[2]].ty)
            }
            (Op::Length(message), &[lower, upper]) => self.length(lower, upper, message),
            (Op::Pair, &[a, _]) if arguments[0] == arguments[1] => ins.splat(machine_type(ty), a),
            (Op::Pair, &[a, b]) => {
                let first = ins.scalar_to_vector(machine_type(ty), a);
                self.builder.ins().insertlane(first, b, 1)
            }
            (Op::Lane(lane), &[vector]) => ins.extractlane(vector, lane),
            _ => unreachable!("{op:?} with {} arguments", values.len()),
        }
    }

    /// A value that is not zero just if `condition` is false, in a form that a branch absorbs.
    pub fn opposite(&mut self, condition: Value) -> clif::Value {
        let truth = self.value(condition);
        let dfg = &self.builder.func.dfg;
        match dfg.value_def(truth).inst().map(|inst| dfg.insts[inst]) {
            Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
                self.builder.ins().icmp(cond.complement(), a, b)
            }
            Some(InstructionData::FloatCompare { cond, args: [a, b], .. }) if self.is_x86() => {
                self.builder.ins().fcmp(cond.complement(), a, b)
            }
            _ => self.builder.ins().icmp_imm_u(IntCC::Equal, truth, 0),
        }
    }

    /// `value + constant`, in one addition at most.
    fn displace(&mut self, value: Value, constant: i64) -> clif::Value {
        let (base, own) = self.function.displaced(value);
        match (base.map(|base| self.value(base)), own.wrapping_add(constant)) {
            (None, total) => self.word(total),
            (Some(base), 0) => base,
            (Some(base), total) => self.builder.ins().iadd_imm_s(base, total),
        }
    }

    fn unary(&mut self, op: Unary, a: clif::Value, ty: Type) -> clif::Value {
        let ins = self.builder.ins();
        match op {
            Unary::Not if ty.is_vector() => ins.bnot(a),
            Unary::Not => ins.bxor_imm_u(a, 1),
            Unary::Negate => ins.fneg(a),
            Unary::Abs => ins.fabs(a),
            Unary::Sqrt => ins.sqrt(a),
            Unary::Floor => ins.floor(a),
            Unary::ToReal => ins.fcvt_from_sint(machine_type(ty), a),
            Unary::ToWord => ins.fcvt_to_sint_sat(machine_type(ty), a),
            Unary::Bits => ins.bitcast(machine_type(ty), MemFlagsData::new(), a),
            Unary::Widen => ins.uextend(types::I64, a),
        }
    }

    fn compare(&mut self, comparison: Comparison, a: clif::Value, b: clif::Value) -> clif::Value {
        let (integer, real) = match comparison {
            Comparison::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
            Comparison::NotGreater => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Comparison::Equal => (IntCC::Equal, FloatCC::Equal),
            Comparison::NotEqual => (IntCC::NotEqual, FloatCC::NotEqual),
            Comparison::NotLess => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
            Comparison::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        };
        match self.builder.func.dfg.value_type(a) {
            types::F64 => self.builder.ins().fcmp(real, a, b),
            types::F64X2 => {
                // Cranelift would fold a load into `cmppd`, which faults unless it is aligned.
                let [a, b] = [a, b].map(|vector| {
                    self.builder.ins().bitcast(types::F64X2, MemFlagsData::new(), vector)
                });
                self.builder.ins().fcmp(real, a, b)
            }
            _ => self.builder.ins().icmp(integer, a, b),
        }
    }

    fn continues(
        &mut self,
        x: clif::Value,
        limit: clif::Value,
        step: clif::Value,
        step_type: Type,
    ) -> clif::Value {
        let zero = self.number(0, step_type);
        let [up, down] = [
            (Comparison::Greater, Comparison::NotGreater),
            (Comparison::Less, Comparison::NotLess),
        ]
        .map(|(direction, within)| {
            let (moves, is_within) =
                (self.compare(direction, step, zero), self.compare(within, x, limit));
            let stays = self.builder.ins().bxor_imm_u(moves, 1);
            self.builder.ins().bor(stays, is_within)
        });
        self.builder.ins().band(up, down)
    }

    fn length(&mut self, lower: clif::Value, upper: clif::Value, message: Text) -> clif::Value {
        let span = self.builder.ins().isub(upper, lower);
        let (is_empty, none) = (self.compare(Comparison::Less, upper, lower), self.word(-1));
        let fits = self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThan, span, abi::MAX_ELEMENTS);
        let possible = self.builder.ins().bor(is_empty, fits);
        self.guard(
            message,
            |this, passed, failed| {
                this.builder.ins().brif(possible, passed, &[], failed, &[]);
            },
            |_| smallvec![lower, upper],
        );
        let last = self.builder.ins().select(is_empty, none, span);
        self.builder.ins().iadd_imm_s(last, 1)
    }

    /// With a constant operand, a comparison of the result costs less than reading the flag. The
    /// fault works `a` out again where it can, so that `a` need not be kept.
    fn checked(
        &mut self,
        op: IntegerOp,
        a: clif::Value,
        b: clif::Value,
        constant: Option<i64>,
    ) -> clif::Value {
        let ins = self.builder.ins();
        let (result, overflows) = match (op, constant) {
            (IntegerOp::Add | IntegerOp::Subtract, Some(constant)) => {
                let addend = if op == IntegerOp::Add { constant } else { constant.wrapping_neg() };
                let result = ins.iadd_imm_s(a, addend);
                let rises = (op == IntegerOp::Add) == (constant > 0);
                (
                    result,
                    self.compare(
                        if rises { Comparison::Less } else { Comparison::Greater },
                        result,
                        a,
                    ),
                )
            }
            (IntegerOp::Multiply, Some(factor @ 2..)) => {
                let (least, most) = (i64::MIN / factor, i64::MAX / factor);
                let offset = ins.iadd_imm_s(a, -least);
                let overflows =
                    self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, offset, most - least);
                let product = self.by_constant(op, a, factor);
                (product.unwrap_or_else(|| self.builder.ins().imul(a, b)), overflows)
            }
            (IntegerOp::Add, _) => ins.sadd_overflow(a, b),
            (IntegerOp::Subtract, _) => ins.ssub_overflow(a, b),
            _ => ins.smul_overflow(a, b),
        };
        self.guard(
            Module::overflow_message(op),
            |this, passed, failed| {
                this.builder.ins().brif(overflows, failed, &[], passed, &[]);
            },
            |this| match op {
                IntegerOp::Add if constant.is_none() => {
                    smallvec![this.builder.ins().isub(result, b), b]
                }
                IntegerOp::Subtract if constant.is_none() => {
                    smallvec![this.builder.ins().iadd(result, b), b]
                }
                _ => smallvec![a, b],
            },
        );
        result
    }
}
