//! `M` for expressions (6.5), with `contents` and `assign` (6.6).
//!
//! The definition has one function to `VAL = SCALARVAL | LABELDEN`. Here there are two, `value`
//! and `label`, since only its use tells whether `17` is a number or a label.

use std::rc::Rc;

use a60c::options::Standard;
use a60c::source::Span;

use super::Fault;
use super::arithmetic::{convert, negate, to_integer, to_truth};
use super::domains::{ArrayDen, Den, Env, LabelDen, Loc, State, Tr, Value};
use super::phrases::{Expr, ExprKind, Specifier, Type, Var};

/// A location, and the types of the name formals through which it was reached, the nearest to
/// the location first. Ruling: a value takes each type in turn, on its way in or out.
pub struct Destination {
    pub loc: Loc,
    through: Vec<Type>,
}

impl State {
    /// `M: Expr → EXPRENV ⇒ SCALARVAL`
    pub fn value<'p>(&mut self, expression: &'p Expr, env: &Env<'p>) -> Tr<Value> {
        let here = |fault: Fault| fault.at(expression.span);
        self.step(|state| match &expression.kind {
            ExprKind::Constant(value) => Ok(*value),
            ExprKind::Numeral(value, _) => Ok(Value::Int(*value)),
            ExprKind::Varref(variable) => state.variable(variable, env),
            ExprKind::Functdes(call) => {
                Ok(state.designator(call, env, true)?.expect("it is wanted"))
            }
            ExprKind::Plus(operand) => state.value(operand, env),
            ExprKind::Minus(operand) => negate(state.value(operand, env)?).map_err(here),
            ExprKind::Not(operand) => Ok(Value::Bool(!state.truth(operand, env)?)),
            ExprKind::Infix(left, operator, at, right) => {
                let (left, right) = (state.value(left, env)?, state.value(right, env)?);
                state.rules.infix(left, *operator, right).map_err(|fault| fault.at(*at))
            }
            ExprKind::Conditional(test, yes, no) => {
                let arm = if state.truth(test, env)? { yes } else { no };
                let value = state.value(arm, env)?;
                match expression.ty {
                    Specifier::Type(ty) => convert(value, ty).map_err(here),
                    _ => Ok(value),
                }
            }
            ExprKind::Labelconst(_) | ExprKind::Switchdes(_) => Err(here(Fault::Parameter)),
        })
    }

    /// The value of an expression with `TP = BOOL`.
    pub fn truth<'p>(&mut self, expression: &'p Expr, env: &Env<'p>) -> Tr<bool> {
        to_truth(self.value(expression, env)?).map_err(|fault| fault.at(expression.span))
    }

    /// `M[mk-Varref(var)]` (6.5.2)
    pub fn variable<'p>(&mut self, variable: &'p Var, env: &Env<'p>) -> Tr<Value> {
        if variable.subscripts.is_empty() {
            return self.value_of(&env.get(variable.id), variable.span);
        }
        let element = self.location(variable, env, variable.span)?;
        self.contents(&element, variable.span)
    }

    /// The value of what an identifier at `at` denotes.
    pub fn value_of(&mut self, den: &Den, at: Span) -> Tr<Value> {
        match den {
            Den::Type(loc) => self.contents(&Destination { loc: *loc, through: Vec::new() }, at),
            Den::ByName(expression, env) if expression.ty != Specifier::Label => {
                self.value(expression, env)
            }
            Den::Converted(ty, actual, place) => {
                convert(self.value_of(actual, at)?, *ty).map_err(|fault| fault.at(*place))
            }
            _ => Ok(self.apply(den, &[], true, at)?.expect("it is wanted")),
        }
    }

    /// `M: Var → EXPRENV ⇒ LOC` (6.5.2), on behalf of the left part at `at`.
    pub fn location<'p>(&mut self, variable: &'p Var, env: &Env<'p>, at: Span) -> Tr<Destination> {
        self.step(|state| {
            if variable.subscripts.is_empty() {
                return state.location_of(&env.get(variable.id), at);
            }
            let subscripts = state.subscripts(variable, env)?;
            state.element(&env.get(variable.id), &subscripts, variable.span)
        })
    }

    /// `M[mk-Simplevarv(id)]`, `M[mk-Simplevarbn(id)]` and `M[mk-Atvfnid(id)]`
    pub fn location_of(&mut self, den: &Den, at: Span) -> Tr<Destination> {
        match den {
            Den::Type(loc) | Den::Activated(loc, _) => {
                Ok(Destination { loc: *loc, through: Vec::new() })
            }
            Den::ByName(Expr { kind: ExprKind::Varref(variable), .. }, env) => {
                self.location(variable, env, at)
            }
            Den::Converted(ty, actual, _) => {
                let mut destination = self.location_of(actual, at)?;
                destination.through.push(*ty);
                Ok(destination)
            }
            _ => Err(Fault::Parameter.at(at)),
        }
    }

    /// `M[mk-Subscrs(sscl)]`
    fn subscripts<'p>(&mut self, variable: &'p Var, env: &Env<'p>) -> Tr<Vec<i64>> {
        let subscript = |it| to_integer(self.value(it, env)?).map_err(|fault| fault.at(it.span));
        variable.subscripts.iter().map(subscript).collect()
    }

    /// `if esscl ∈ dom aloc then aloc(esscl) else error`
    pub fn element(&mut self, den: &Den, subscripts: &[i64], at: Span) -> Tr<Destination> {
        let (array, through) = self.array_of(den, at)?;
        if subscripts.len() != array.bounds.len() {
            return Err(Fault::Parameter.at(at));
        }
        Ok(Destination { loc: array.element(subscripts).ok_or(Fault::Subscript.at(at))?, through })
    }

    /// The array that `den` stands for, and the types through which it is seen.
    pub fn array_of(&self, den: &Den, at: Span) -> Tr<(Rc<ArrayDen>, Vec<Type>)> {
        match den {
            Den::Array(array) => Ok((array.clone(), Vec::new())),
            Den::OwnArray(id, _) => Ok((self.own_arrays[id].clone(), Vec::new())),
            Den::Converted(ty, actual, _) => {
                let (array, mut through) = self.array_of(actual, at)?;
                through.push(*ty);
                Ok((array, through))
            }
            _ => Err(Fault::Parameter.at(at)),
        }
    }

    /// `contents(l)`
    pub fn contents(&mut self, source: &Destination, at: Span) -> Tr<Value> {
        let stored = *self.store.at(source.loc);
        let value = self.defined(stored, source.loc.ty, at)?;
        source.through.iter().copied().try_fold(value, convert).map_err(|fault| fault.at(at))
    }

    /// `assign(conv(v, tp), l)`
    pub fn assign(&mut self, value: Value, destination: &Destination, at: Span) -> Tr<()> {
        let mut types = destination.through.iter().rev().copied().chain([destination.loc.ty]);
        let converted = types.try_fold(value, convert).map_err(|fault| fault.at(at))?;
        *self.store.at(destination.loc) = Some(converted);
        Ok(())
    }

    /// `M: Expr → EXPRENV ⇒ LABELDEN`
    pub fn label<'p>(&mut self, expression: &'p Expr, env: &Env<'p>) -> Tr<Option<LabelDen>> {
        let at = expression.span;
        self.step(|state| match &expression.kind {
            ExprKind::Labelconst(id) | ExprKind::Numeral(_, id) => {
                state.label_of(&env.get(*id), at)
            }
            ExprKind::Varref(formal) if formal.subscripts.is_empty() => {
                state.label_of(&env.get(formal.id), at)
            }
            ExprKind::Switchdes(switch) | ExprKind::Varref(switch) => {
                state.switch_element(switch, env)
            }
            ExprKind::Plus(inner) => state.label(inner, env),
            ExprKind::Conditional(test, yes, no) => {
                let arm = if state.truth(test, env)? { yes } else { no };
                state.label(arm, env)
            }
            _ => Err(Fault::Parameter.at(at)),
        })
    }

    /// The label that an identifier at `at` denotes (6.5.3).
    pub fn label_of(&mut self, den: &Den, at: Span) -> Tr<Option<LabelDen>> {
        match den {
            Den::Label(label) => Ok(*label),
            Den::ByName(expression, env) if expression.is_designational() => {
                self.label(expression, env)
            }
            _ => Err(Fault::Parameter.at(at)),
        }
    }

    /// `M[mk-Switchdes(id, ssc)]` (6.5.4), and the function of `M[mk-Switchdecl(, exl)]` (6.3.3)
    fn switch_element<'p>(&mut self, designator: &'p Var, env: &Env<'p>) -> Tr<Option<LabelDen>> {
        let subscripts = self.subscripts(designator, env)?;
        let (Den::Switch(elements, home), &[index]) = (env.get(designator.id), &subscripts[..])
        else {
            return Err(Fault::Parameter.at(designator.span));
        };
        if (1..=elements.len() as i64).contains(&index) {
            self.label(&elements[index as usize - 1], &home)
        } else if self.rules.standard == Standard::Revised {
            Ok(None)
        } else {
            Err(Fault::SwitchIndex.at(designator.span))
        }
    }
}
