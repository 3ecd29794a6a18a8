//! `M` and `Mcue` for statements (6.4).

use std::cmp::Ordering;

use a60c::options::Standard;
use a60c::source::Span;

use super::Fault;
use super::arithmetic::compare;
use super::domains::{Abnormal, Env, State, Tr, Value};
use super::phrases::{Expr, For, Forelem, Id, Operator, Stmt, Unlabstmt, Var};

impl State {
    /// `M[mk-Compstmt(stl)]` (6.4.1)
    pub fn statements<'p>(&mut self, statements: &'p [Stmt], env: &Env<'p>) -> Tr<()> {
        statements.iter().try_for_each(|statement| self.statement(statement, env))
    }

    /// `M: Unlabstmt → STMTENV ⇒`
    fn statement<'p>(&mut self, statement: &'p Stmt, env: &Env<'p>) -> Tr<()> {
        self.step(|state| match &statement.kind {
            Unlabstmt::Compound(statements) => state.statements(statements, env),
            Unlabstmt::Block(block) => state.block(block, env),
            Unlabstmt::Assign(left_parts, value) => state.assignment(left_parts, value, env),
            Unlabstmt::Goto(target) => match state.label(target, env)? {
                Some(label) => Err(Abnormal::Goto(label, target.span)),
                None => Ok(()),
            },
            Unlabstmt::Dummy => Ok(()),
            Unlabstmt::Conditional(test, yes, no) => {
                let branch = if state.truth(test, env)? { yes } else { no };
                state.statement(branch, env)
            }
            Unlabstmt::For(it) => {
                it.elements.iter().try_for_each(|element| state.for_element(element, it, env))
            }
            Unlabstmt::Procedure(call) => state.designator(call, env, false).map(drop),
        })
    }

    /// `M[mk-Assign(dl, e)]` (6.4.3)
    fn assignment<'p>(&mut self, left_parts: &'p [Var], value: &'p Expr, env: &Env<'p>) -> Tr<()> {
        let located = left_parts.iter().map(|it| self.location(it, env, it.span));
        let destinations = located.collect::<Tr<Vec<_>>>()?;
        let result = self.value(value, env)?;
        destinations.iter().try_for_each(|destination| self.assign(result, destination, value.span))
    }

    /// `Mcue[lab, stl]` (6.4.4), for the `goto` at the place given.
    pub fn cue_list<'p>(
        &mut self,
        label: Id,
        goto: Span,
        list: &'p [Stmt],
        env: &Env<'p>,
    ) -> Tr<()> {
        let index = list.iter().position(|it| it.contains(label)).expect("lab ∈ contndls(stl)");
        self.cue(label, goto, &list[index], env)?;
        self.statements(&list[index + 1..], env)
    }

    /// `Mcue[lab, mk-Stmt(labs, sp)]` (6.4.4)
    fn cue<'p>(&mut self, label: Id, goto: Span, statement: &'p Stmt, env: &Env<'p>) -> Tr<()> {
        match &statement.kind {
            _ if statement.labels.contains(&label) => self.statement(statement, env),
            Unlabstmt::Compound(statements) => self.cue_list(label, goto, statements, env),
            Unlabstmt::Conditional(_, yes, no) => {
                self.cue(label, goto, if yes.contains(label) { yes } else { no }, env)
            }
            // Ruling: the label is in a `for` body, which would have trapped a `goto` from inside.
            _ => Err(Fault::IntoLoop.at(goto)),
        }
    }

    /// `M: Forelem × Var × Type × Block → STMTENV ⇒` (6.4.7). Ruling: each assignment to the
    /// controlled variable is an ordinary one, which locates the variable first.
    fn for_element<'p>(&mut self, element: &'p Forelem, it: &'p For, env: &Env<'p>) -> Tr<()> {
        let variable = std::slice::from_ref(&it.variable);
        match element {
            Forelem::Expr(value) => {
                self.assignment(variable, value, env)?;
                self.block(&it.body, env)
            }
            Forelem::While(value, test) => loop {
                self.assignment(variable, value, env)?;
                if !self.truth(test, env)? {
                    return Ok(());
                }
                self.block(&it.body, env)?;
            },
            Forelem::StepUntil(start, step, limit) => {
                self.assignment(variable, start, env)?;
                self.step_until(step, limit, it, env)
            }
        }
    }

    /// `step(st, un, cv, cvtp, b)`. Ruling: the standards differ in when they evaluate the step.
    ///
    /// ```text
    /// common    t:=B; L: if (V-C)×sign(t)≤0 then begin S; t:=B; V:=V+t; goto L end
    /// modified  L: t:=B; if (V-C)×sign(t)≤0 then begin S; V:=V+t; goto L end
    /// revised   L: if (V-C)×sign(B)≤0 then begin S; V:=V+B; goto L end
    /// ```
    fn step_until<'p>(
        &mut self,
        step: &'p Expr,
        limit: &'p Expr,
        it: &'p For,
        env: &Env<'p>,
    ) -> Tr<()> {
        let (standard, at) = (self.rules.standard, it.variable.span);
        // `t`, or `B` itself in the standard that keeps none.
        let step_now =
            |state: &mut Self, t: Option<Value>| t.map_or_else(|| state.value(step, env), Ok);
        let mut t = None;
        if standard == Standard::Common {
            t = Some(self.value(step, env)?);
        }
        loop {
            if standard == Standard::Modified {
                t = Some(self.value(step, env)?);
            }
            let (current, limit) = (self.variable(&it.variable, env)?, self.value(limit, env)?);
            if !goes_on(current, limit, step_now(self, t)?).map_err(|fault| fault.at(at))? {
                return Ok(());
            }
            self.block(&it.body, env)?;
            if standard == Standard::Common {
                t = Some(self.value(step, env)?);
            }
            let destination = self.location(&it.variable, env, at)?;
            let (current, increment) = (self.variable(&it.variable, env)?, step_now(self, t)?);
            let next = self.rules.infix(current, Operator::Add, increment);
            self.assign(next.map_err(|fault| fault.at(at))?, &destination, at)?;
        }
    }
}

/// `(V-C)×sign(t) ≤ 0`. Ruling: it is a comparison, and cannot overflow.
fn goes_on(current: Value, limit: Value, step: Value) -> Result<bool, Fault> {
    let order = compare(current, limit)?;
    Ok(match compare(step, Value::Int(0))? {
        Some(Ordering::Greater) => order.is_some_and(Ordering::is_le),
        Some(Ordering::Less) => order.is_some_and(Ordering::is_ge),
        _ => true,
    })
}
