//! Statements and blocks (Report, section 4).

use chumsky::prelude::*;

use super::expression::{actuals, subscripts};
use super::mistake::{Expected, Mistake, Slip};
use super::{Extra, Grammar, Rule, boundary, index_of, list, skip_to, slip, token_that};
use crate::source::Span;
use crate::syntax::token::Token;
use crate::syntax::tree::{
    Block, Declaration, Expression, ExpressionKind, For, ForElement, Name, Operator, Statement,
    StatementKind, Variable,
};

/// What stands between two semicolons of a block.
enum Item {
    Declaration(Declaration, SimpleSpan),
    Statement(Statement),
}

impl<'a> Grammar<'a> {
    /// `<statement> ::= <unconditional statement> | <conditional statement> | <for statement>`
    /// (4.1.1). It never fails.
    pub(super) fn statement(self, expression: &Rule<'a, Expression>) -> Rule<'a, Statement> {
        recursive(|statement| {
            let statement = statement.boxed();
            let stops =
                |token| matches!(token, Token::Semicolon | Token::End | Token::Else | Token::Eop);
            let dummy = token_that(stops).ignored().or(end()).rewind();
            let unlabelled = choice((
                self.basic_statement(expression).then_ignore(boundary()),
                self.block(expression, &statement).map(StatementKind::Block),
                self.conditional(expression, &statement),
                self.for_statement(expression, &statement),
                dummy.to(StatementKind::Dummy),
                just(Token::MachineCode).to(StatementKind::Error),
            ))
            .labelled(Expected::Statement)
            .recover_with(via_parser(skip_to(Token::Else).to(StatementKind::Error)))
            .map_with(move |kind, extra| (kind, self.span(extra.span())));
            self.labels().then(unlabelled).map(|(labels, (kind, span))| Statement {
                labels,
                kind,
                span,
            })
        })
        .boxed()
    }

    /// `<label> ::= <identifier> | <unsigned integer>` (3.5.1), each with its colon.
    pub(super) fn labels(self) -> Rule<'a, Vec<Name>> {
        let is_label = move |index: usize| {
            let lexeme = &self.lexemes[index];
            let is_integer = || lexeme.token == Token::Number && !lexeme.text.contains(['.', 'e']);
            self.lexemes.get(index + 1).is_some_and(|next| next.token == Token::Colon)
                && (lexeme.token == Token::Name || is_integer())
        };
        let label = chumsky::primitive::select(move |_, extra| {
            let SimpleSpan { start, .. } = extra.span();
            is_label(start).then(|| without_leading_zeros(self.name_at(start)))
        });
        label.then_ignore(just(Token::Colon)).repeated().collect().boxed()
    }

    /// `<assignment statement> | <go to statement> | <procedure statement>` (4.2.1, 4.3.1, 4.7.1)
    fn basic_statement(self, expression: &Rule<'a, Expression>) -> Rule<'a, StatementKind> {
        let more_left_parts = (self.variable(expression))
            .then_ignore(token_that(|token| token == Token::Becomes))
            .repeated();
        let assignment = (self.left_part(expression).map(|first| vec![first]))
            .foldl(more_left_parts, |mut all, next| {
                all.push(next);
                all
            })
            .then(expression.clone())
            .map(|(left_parts, value)| StatementKind::Assignment(left_parts, value));
        let call = self.name().then(actuals(expression).or_not()).map(|call| match call {
            (_, Some(actuals)) if actuals.is_empty() => StatementKind::Error,
            (name, actuals) => StatementKind::Call(name, actuals.unwrap_or_default()),
        });
        let goto = just(Token::Goto).ignore_then(expression.clone()).map(StatementKind::Goto);
        let round_assignment = (self.name().then(slip(Slip::RoundSubscript, actuals(expression))))
            .then(token_that(|token| token == Token::Becomes))
            .then(skip_to(Token::Else))
            .to(StatementKind::Error);
        choice((assignment, call.then_ignore(boundary()), goto, round_assignment)).boxed()
    }

    /// `<variable> ::= <simple variable> | <subscripted variable>` (3.1.1)
    fn variable(self, expression: &Rule<'a, Expression>) -> Rule<'a, Variable> {
        (self.name().then(subscripts(expression).or_not()))
            .map_with(move |(name, subscripts), extra| Variable {
                name,
                subscripts: subscripts.unwrap_or_default(),
                span: self.span(extra.span()),
            })
            .boxed()
    }

    /// `<left part> ::= <variable> :=` (4.2.1)
    fn left_part(self, expression: &Rule<'a, Expression>) -> Rule<'a, Variable> {
        self.variable(expression).then_ignore(becomes()).boxed()
    }

    /// `<conditional statement> ::= <if clause> <unconditional statement> [else <statement>]
    /// | <if clause> <for statement>` (4.5.1)
    fn conditional(
        self,
        expression: &Rule<'a, Expression>,
        statement: &Rule<'a, Statement>,
    ) -> Rule<'a, StatementKind> {
        let skipped = skip_to(Token::Then)
            .then_ignore(just(Token::Then).or_not())
            .map(move |range| Expression { kind: ExpressionKind::Error, span: self.span(range) });
        let condition =
            expression.clone().then_ignore(just(Token::Then)).recover_with(via_parser(skipped));
        let semicolon = token_that(|token| token == Token::Semicolon);
        let otherwise = (slip(Slip::SemicolonBeforeElse, semicolon).or_not())
            .ignore_then(token_that(|token| token == Token::Else).to_span())
            .then(statement.clone());
        (just(Token::If).ignore_then(condition))
            .then(statement.clone().map_with(|yes, extra| (yes, extra.span())))
            .then(otherwise.or_not())
            .validate(|((condition, (yes, range)), no), _, emitter| {
                let SimpleSpan { start, .. } = range;
                let keyword = start + 2 * yes.labels.len();
                match (&yes.kind, &no) {
                    (StatementKind::Conditional(..), _) => {
                        emitter.emit(Mistake::Slip(Slip::ThenIf, (keyword..keyword + 1).into()));
                    }
                    (StatementKind::For(_), Some((place, _))) => {
                        emitter.emit(Mistake::Slip(Slip::ThenForElse, *place));
                    }
                    _ => {}
                }
                StatementKind::Conditional(condition, Box::new(yes), no.map(|(_, no)| Box::new(no)))
            })
            .boxed()
    }

    /// `<for statement> ::= for <variable> := <for list> do <statement>` (4.6.1)
    fn for_statement(
        self,
        expression: &Rule<'a, Expression>,
        statement: &Rule<'a, Statement>,
    ) -> Rule<'a, StatementKind> {
        let after = |keyword| just(keyword).ignore_then(expression.clone());
        let step_until = after(Token::Step).then(after(Token::Until));
        let element = (expression.clone())
            .then(step_until.map(Ok).or(after(Token::While).map(Err)).or_not())
            .map(|(first, rest)| match rest {
                Some(Ok((step, limit))) => ForElement::StepUntil(first, step, limit),
                Some(Err(condition)) => ForElement::While(first, condition),
                None => ForElement::Single(first),
            });
        let skipped = skip_to(Token::Do).then(just(Token::Do).or_not()).to(None);
        let clause = (self.left_part(expression).then(list(element)))
            .then_ignore(just(Token::Do))
            .map(Some)
            .recover_with(via_parser(skipped));
        (just(Token::For).ignore_then(clause).then(statement.clone()))
            .map(|(clause, body)| match clause {
                Some((variable, elements)) => {
                    StatementKind::For(Box::new(For { variable, elements, body }))
                }
                // The body may have mistakes of its own.
                None => {
                    let span = body.span;
                    let clause = Statement { labels: Vec::new(), kind: StatementKind::Error, span };
                    let statements = vec![clause, body];
                    StatementKind::Block(Block { declarations: Vec::new(), statements, span })
                }
            })
            .boxed()
    }

    /// `<block> ::= begin <declaration> ; … <statement> ; … end` (4.1.1)
    fn block(
        self,
        expression: &Rule<'a, Expression>,
        statement: &Rule<'a, Statement>,
    ) -> Rule<'a, Block> {
        let item = (self.declaration(expression, statement))
            .map_with(|declaration, extra| Item::Declaration(declaration, extra.span()))
            .or(statement.clone().map(Item::Statement));
        let items = item.separated_by(separator()).collect::<Vec<_>>();
        (index_of(Token::Begin).then(items).then(just(Token::End).or_not()))
            .validate(move |((begin, items), end), extra, emitter| {
                if end.is_none() {
                    emitter.emit(Mistake::Slip(Slip::UnclosedBegin, (begin..begin + 1).into()));
                }
                assemble(items, self.span(extra.span()), |mistake| emitter.emit(mistake))
            })
            .boxed()
    }
}

/// Parts the declarations of a block from its statements, which must come after them.
fn assemble(items: Vec<Item>, span: Span, mut report: impl FnMut(Mistake)) -> Block {
    let mut block = Block { declarations: Vec::new(), statements: Vec::new(), span };
    if let Some(Item::Declaration(_, range)) = items.last() {
        report(Mistake::Slip(Slip::NoStatement, *range));
    }
    let mut lateness = None;
    for item in items {
        match item {
            Item::Statement(statement) => {
                lateness = match statement.kind {
                    StatementKind::Error => lateness,
                    StatementKind::Dummy if statement.labels.is_empty() => {
                        lateness.or(Some(Slip::DummyBeforeDeclaration))
                    }
                    _ => Some(Slip::LateDeclaration),
                };
                block.statements.push(statement);
            }
            Item::Declaration(declaration, range) => {
                // One misplaced statement makes all that follow it late, but is one mistake.
                if let Some(slip) = lateness.take() {
                    report(Mistake::Slip(slip, range));
                }
                block.declarations.push(declaration);
            }
        }
    }
    block
}

/// `:=`, or the `=` that was meant for it.
pub(super) fn becomes<'a>() -> impl Parser<'a, &'a [Token], Token, Extra> + Clone {
    let equals = token_that(|token| token == Token::Binary(Operator::Equal));
    just(Token::Becomes).or(slip(Slip::EqualsForBecomes, equals))
}

/// The `;` between two items of a block. It fails only at `end`, or the end of the file, and
/// wherever it takes no lexeme the next item will.
fn separator<'a>() -> Rule<'a, ()> {
    let starts_item = |token: Token| token.starts_statement() || token.starts_declaration();
    let is_junk = |token| !matches!(token, Token::End | Token::Eop);
    let junk =
        token_that(is_junk).then(skip_to(Token::Semicolon)).then(just(Token::Semicolon).or_not());
    choice((
        just(Token::Semicolon).ignored(),
        slip(Slip::MissingSemicolon, token_that(starts_item).rewind()).ignored(),
        slip(Slip::ElseWithoutIf, token_that(|token| token == Token::Else)).ignored(),
    ))
    .recover_with(via_parser(junk.ignored()))
    .boxed()
}

fn without_leading_zeros(mut label: Name) -> Name {
    let zeros = label.text.len() - label.text.trim_start_matches('0').len();
    label.text.drain(..zeros.min(label.text.len() - 1));
    label
}
