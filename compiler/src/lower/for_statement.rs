//! `for` statements (Report, section 4.6). The body is written once, whatever the list.

use super::Lowering;
use super::value::{Typed, is_dynamic, machine_type};
use crate::ir::{self, Block, IntegerOp, Op, Overflow, Terminator, VariableId, VariableKind};
use crate::options::Standard;
use crate::typing::tree::{Expression, For, ForElement, Type, Variable};

/// The ways into and out of one element of a for list.
#[derive(Clone, Copy)]
struct Ways {
    /// Where the element starts.
    start: Block,
    /// Where it goes to run the body.
    body: Block,
    /// Where it goes when it is exhausted.
    next: Block,
}

/// Holds a step from its evaluation to its use.
#[derive(Clone, Copy)]
struct KeptStep {
    ty: Type,
    value: VariableId,
    tag: VariableId,
}

impl<'a> Lowering<'a> {
    pub(super) fn for_statement(&mut self, statement: &'a For) {
        let count = statement.elements.len();
        let starts: Vec<_> = (0..=count).map(|_| self.function().add_block()).collect();
        let body = self.function().add_block();
        let which = self.local("element", ir::Type::Word, VariableKind::Mutable);
        self.fall_into(starts[0]);

        // Where the body goes on to. Elements that agree share a number.
        let mut resumptions = Vec::new();
        for (position, element) in statement.elements.iter().enumerate() {
            let ways = Ways {
                start: starts[position],
                body: self.function().add_block(),
                next: starts[position + 1],
            };
            self.cursor_mut().block = ways.start;
            let resumption = self.for_element(&statement.variable, element, ways);
            if resumptions.last() != Some(&resumption.into()) {
                resumptions.push(resumption.into());
            }
            self.cursor_mut().block = ways.body;
            let number = self.word(resumptions.len() as i64 - 1);
            self.store(which, number);
            self.fall_into(body);
        }

        self.block(&statement.body);
        self.at(statement.variable.span);
        let resume = match resumptions.len() {
            1 => Terminator::Jump(resumptions.remove(0)),
            _ => Terminator::Switch(self.load(which), resumptions),
        };
        self.continue_in(resume, starts[count]);
    }

    /// Writes one element, and gives the block that follows each of its rounds.
    fn for_element(
        &mut self,
        variable: &'a Variable,
        element: &'a ForElement,
        ways: Ways,
    ) -> Block {
        let (ForElement::Single(first)
        | ForElement::While(first, _)
        | ForElement::StepUntil(first, ..)) = element;
        // An ordinary assignment: the left part comes first.
        let location = self.locate(variable);
        let value = self.expression(first);
        self.assign(&location, value);
        match element {
            ForElement::Single(_) => {
                self.terminate(Terminator::Jump(ways.body.into()));
                ways.next
            }
            ForElement::While(_, condition) => {
                let condition = self.evaluate(condition, Type::Boolean);
                self.terminate(Terminator::Branch(condition, [ways.body.into(), ways.next.into()]));
                ways.start
            }
            ForElement::StepUntil(_, step, limit) => self.step_until(variable, step, limit, ways),
        }
    }

    /// The standards differ only in when they evaluate the step.
    fn step_until(
        &mut self,
        variable: &'a Variable,
        step: &'a Expression,
        limit: &'a Expression,
        ways: Ways,
    ) -> Block {
        let standard = self.standard();
        let kept = KeptStep {
            ty: step.ty,
            value: self.local("step", machine_type(step.ty), VariableKind::Mutable),
            tag: self.local("tag", ir::Type::Word, VariableKind::Mutable),
        };
        let evaluate_under = |this: &mut Self, wanted: Standard| {
            if standard == wanted {
                this.keep_step(kept, step);
            }
        };
        let [test, advance] = [(); 2].map(|()| self.function().add_block());
        evaluate_under(self, Standard::Common);
        self.fall_into(test);

        evaluate_under(self, Standard::Modified);
        let (current, limit) = (self.variable_value(variable), self.expression(limit));
        evaluate_under(self, Standard::Revised);
        let operands = [current, limit, self.kept_step(kept)];
        self.at(variable.span);
        let continues = self.continues(operands);
        self.continue_in(
            Terminator::Branch(continues, [ways.body.into(), ways.next.into()]),
            advance,
        );

        evaluate_under(self, Standard::Common);
        let location = self.locate(variable);
        let current = self.variable_value(variable);
        evaluate_under(self, Standard::Revised);
        let step = self.kept_step(kept);
        self.at(variable.span);
        let sum = self.increment(current, step);
        self.assign(&location, sum);
        self.terminate(Terminator::Jump(test.into()));
        advance
    }

    fn continues(&mut self, [current, limit, step]: [Typed; 3]) -> ir::Value {
        let truth = self.in_common_type(
            [current, limit],
            Some(Type::Boolean),
            |this, _, [current, limit]| {
                this.in_common_type([step], Some(Type::Boolean), |this, _, [step]| {
                    Typed::boolean(this.emit(
                        Op::Continues,
                        &[current, limit, step],
                        ir::Type::Boolean,
                    ))
                })
            },
        );
        self.convert(truth, Type::Boolean)
    }

    /// Without checks the optimiser may assume that a controlled variable does not overflow.
    fn increment(&mut self, current: Typed, step: Typed) -> Typed {
        let sum = self.add(current, step);
        if let Typed::Static(Type::Integer, sum) = sum
            && let Op::Integer(IntegerOp::Add, overflow @ Overflow::Wraps) =
                &mut self.function()[sum].op
        {
            *overflow = Overflow::Impossible;
        }
        sum
    }

    fn keep_step(&mut self, kept: KeptStep, step: &'a Expression) {
        let value = self.expression(step);
        if is_dynamic(kept.ty) {
            let [tag, word] = self.parts(value);
            self.store(kept.tag, tag);
            self.store(kept.value, word);
        } else {
            let value = self.convert(value, kept.ty);
            self.store(kept.value, value);
        }
    }

    fn kept_step(&mut self, kept: KeptStep) -> Typed {
        let value = self.load(kept.value);
        if is_dynamic(kept.ty) {
            return Typed::Dynamic { tag: self.load(kept.tag), word: value };
        }
        Typed::Static(kept.ty, value)
    }
}
