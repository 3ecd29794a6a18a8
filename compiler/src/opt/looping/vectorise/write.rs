//! Writes the vector loop that a plan describes.

use rustc_hash::FxHashMap;

use super::plan::{Hazard, Manner, Plan, Stream};
use crate::ir::{Arguments, Comparison, Edge, IntegerOp, Op, Overflow, Type, Unary, Value};
use crate::opt::looping::counted::{Counted, Widening};
use crate::opt::rewrite::cursor::Cursor;

pub(super) struct Writer<'a> {
    plan: &'a Plan,
    counted: &'a Counted,
    /// The elements that are loaded before the loop.
    loaded: FxHashMap<Value, Value>,
    /// What each value is in the current two rounds together, and in each of them.
    vectors: FxHashMap<Value, Value>,
    scalars: FxHashMap<(Value, usize), Value>,
}

pub(crate) fn vector_type(ty: Type) -> Type {
    match ty {
        Type::Void => Type::Void,
        Type::Real => Type::Reals,
        _ => Type::Words,
    }
}

impl<'a> Writer<'a> {
    pub fn new(plan: &'a Plan, counted: &'a Counted) -> Self {
        let (loaded, vectors, scalars) = Default::default();
        Writer { plan, counted, loaded, vectors, scalars }
    }

    /// The lane of a round, and the round of a lane.
    fn lane(&self, round: usize) -> usize {
        if self.plan.direction < 0 { 1 - round } else { round }
    }

    fn scalar(&mut self, cursor: &mut Cursor, value: Value, round: usize) -> Value {
        if let Some(&known) = self.scalars.get(&(value, round)).or(self.loaded.get(&value)) {
            return known;
        }
        if !self.plan.is(value, Manner::Vector) {
            return value;
        }
        let scalar = match cursor.function[value].op {
            Op::Compare(_) => self.repeat(cursor, value, round),
            _ => cursor.append(
                Op::Lane(self.lane(round) as u8),
                &[self.vectors[&value]],
                cursor.function[value].ty,
            ),
        };
        self.scalars.insert((value, round), scalar);
        scalar
    }

    fn vector(&mut self, cursor: &mut Cursor, value: Value) -> Value {
        if let Some(&known) = self.vectors.get(&value) {
            return known;
        }
        let lanes = [0, 1].map(|lane| self.scalar(cursor, value, self.lane(lane)));
        let vector = cursor.append(Op::Pair, &lanes, vector_type(cursor.function[value].ty));
        self.vectors.insert(value, vector);
        vector
    }

    fn repeat(&mut self, cursor: &mut Cursor, value: Value, round: usize) -> Value {
        let arguments = cursor.function[value].arguments.clone();
        let arguments: Arguments =
            arguments.into_iter().map(|argument| self.scalar(cursor, argument, round)).collect();
        let copy = cursor.repeat(value, &arguments);
        self.scalars.insert((value, round), copy);
        copy
    }

    fn write_vector(&mut self, cursor: &mut Cursor, value: Value) {
        let instruction = cursor.function[value].clone();
        let address =
            if matches!(instruction.op, Op::LoadElement | Op::StoreElement) { 2 } else { 0 };
        let argument = |(position, &argument): (usize, &Value)| match position < address {
            true => self.scalar(cursor, argument, self.lane(0)),
            false => self.vector(cursor, argument),
        };
        let arguments: Arguments = instruction.arguments.iter().enumerate().map(argument).collect();
        let op = match instruction.op {
            Op::Integer(op, _) => Op::Integer(op, Overflow::Wraps),
            op => op,
        };
        let vector = cursor.function.append(
            cursor.block,
            op,
            &arguments,
            vector_type(instruction.ty),
            instruction.site,
        );
        self.vectors.insert(value, vector);
    }

    /// Gives the parameters for the round after them.
    fn two_rounds(&mut self, cursor: &mut Cursor, given: &[Value]) -> Arguments {
        let (plan, simple) = (self.plan, &self.counted.simple);
        let body = cursor.function[simple.body].clone();
        let next = simple.back_edge(cursor.function).arguments.clone();
        (self.vectors, self.scalars) = Default::default();
        for (&parameter, &value) in body.parameters.iter().zip(given) {
            self.scalars.insert((parameter, 0), value);
            if let Some(&step) = simple.steps.get(&parameter) {
                self.scalars
                    .insert((parameter, 1), cursor.with_constant(IntegerOp::Add, value, step));
            }
        }
        let mut waiting = Vec::new();
        for &value in &body.instructions {
            match plan.manners[&value] {
                Manner::Vector
                    if plan.stores_wait && cursor.function[value].op == Op::StoreElement =>
                {
                    waiting.push(value)
                }
                Manner::Vector => self.write_vector(cursor, value),
                Manner::Scalar => {
                    for round in 0..2 {
                        self.repeat(cursor, value, round);
                    }
                }
                Manner::Serial | Manner::Before => {}
            }
        }
        let mut handed_on = Arguments::new();
        for round in 0..2 {
            for (&parameter, &value) in body.parameters.iter().zip(&handed_on) {
                self.scalars.entry((parameter, round)).or_insert(value);
            }
            for &value in body.instructions.iter().filter(|&&value| plan.is(value, Manner::Serial))
            {
                self.repeat(cursor, value, round);
            }
            handed_on = next.iter().map(|&value| self.scalar(cursor, value, round)).collect();
        }
        waiting.into_iter().for_each(|store| self.write_vector(cursor, store));
        handed_on
    }

    /// The address of a stream's element in the first round.
    fn start(&self, cursor: &mut Cursor, stream: &Stream, entry: &Edge) -> Value {
        let index = self.counted.simple.at_first(cursor, &stream.index, entry);
        let offset =
            cursor.with_constant(IntegerOp::Multiply, index, stream.access.ty.element_size());
        cursor.wrapping(IntegerOp::Add, stream.access.data, offset)
    }

    fn is_absent(&self, cursor: &mut Cursor, hazard: &Hazard, entry: &Edge) -> Value {
        let (a, b) = match hazard {
            Hazard::Shared(a, b) => return cursor.compare(Comparison::NotEqual, *a, *b),
            Hazard::Adjacent(a, b) | Hazard::Crosses(a, b) => (a, b),
        };
        let size = b.access.ty.element_size();
        let [start_a, start_b] = [a, b].map(|stream| self.start(cursor, stream, entry));
        let ahead = cursor.wrapping(IntegerOp::Subtract, start_a, start_b);
        if matches!(hazard, Hazard::Adjacent(..)) {
            let one_behind = cursor.function.word(-a.stride * size);
            return cursor.compare(Comparison::NotEqual, ahead, one_behind);
        }
        let (ahead, distance) = (
            cursor.with_constant(IntegerOp::Multiply, ahead, b.stride),
            self.counted.distance(cursor, entry),
        );
        let rounds = cursor.with_constant(IntegerOp::Add, distance, 2);
        let (zero, reach) =
            (cursor.function.word(0), cursor.with_constant(IntegerOp::Multiply, rounds, size));
        let crosses = cursor.append(Op::Within, &[ahead, zero, reach], Type::Boolean);
        cursor.append(Op::Unary(Unary::Not), &[crosses], Type::Boolean)
    }
}

impl Widening for Writer<'_> {
    fn width(&self) -> i64 {
        self.plan.width
    }

    fn guard(&mut self, cursor: &mut Cursor, entry: &Edge) {
        for hazard in &self.plan.hazards {
            let is_absent = self.is_absent(cursor, hazard, entry);
            cursor.proceed_if(is_absent, entry.clone());
        }
        for value in cursor.function[self.counted.simple.body].instructions.clone() {
            if self.plan.is(value, Manner::Before) {
                let stream = &self.plan.streams[&value];
                let index = self.counted.simple.at_first(cursor, &stream.index, entry);
                self.loaded.insert(value, cursor.repeat(value, &[stream.access.data, index]));
            }
        }
    }

    fn rounds(&mut self, cursor: &mut Cursor, parameters: &[Value]) {
        let mut given = Arguments::from_slice(parameters);
        for _ in 0..self.plan.width / 2 {
            given = self.two_rounds(cursor, &given);
        }
    }

    fn last(&mut self, cursor: &mut Cursor, value: Value) -> Value {
        self.scalar(cursor, value, 1)
    }
}
