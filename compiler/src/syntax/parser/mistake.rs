//! What the parser finds wrong, as data. It makes and drops very many, so they are cheap.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;
use smallvec::SmallVec;

use crate::syntax::token::Token;

/// One thing wrong with the lexemes.
#[derive(Clone, Debug)]
pub(super) enum Mistake {
    /// The lexeme with this number cannot continue the program.
    Unexpected(usize, SmallVec<[Expected; 16]>),
    /// These lexemes are wrong in a well-known way, and were read as they were meant.
    Slip(Slip, SimpleSpan),
}

/// What could have continued the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Token(Token),
    Expression,
    Statement,
}

/// The well-known mistakes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    MissingSemicolon,
    EqualsForBecomes,
    SemicolonBeforeElse,
    ElseWithoutIf,
    ThenIf,
    ThenForElse,
    RoundSubscript,
    EmptyActuals,
    LateDeclaration,
    DummyBeforeDeclaration,
    NoStatement,
    LateValuePart,
    UnclosedBegin,
    BareSign,
    BareConditional,
    ChainedRelation,
    IntegerTooLarge,
    RealTooLarge,
}

impl Mistake {
    /// Whether its meaning is so plain that only the strict standards refuse it.
    pub(super) fn is_liberty(&self) -> bool {
        matches!(self, Mistake::Slip(Slip::DummyBeforeDeclaration | Slip::NoStatement, _))
    }

    /// The number of its first lexeme.
    pub(super) fn place(&self) -> usize {
        match self {
            Mistake::Unexpected(place, _) => *place,
            Mistake::Slip(_, range) => range.start,
        }
    }
}

impl<'a> Error<'a, &'a [Token]> for Mistake {
    fn merge(mut self, other: Self) -> Self {
        if let (Mistake::Unexpected(_, all), Mistake::Unexpected(_, more)) = (&mut self, other) {
            for expected in more {
                if !all.contains(&expected) {
                    all.push(expected);
                }
            }
        }
        self
    }
}

impl<'a> LabelError<'a, &'a [Token], DefaultExpected<'a, Token>> for Mistake {
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, Token>>>(
        expected: E,
        _found: Option<MaybeRef<'a, Token>>,
        span: SimpleSpan,
    ) -> Self {
        let tokens = expected.into_iter().filter_map(|expected| match expected {
            DefaultExpected::Token(token) => Some(Expected::Token(*token)),
            _ => None,
        });
        Mistake::Unexpected(span.start, tokens.collect())
    }
}

impl<'a> LabelError<'a, &'a [Token], Expected> for Mistake {
    fn expected_found<E: IntoIterator<Item = Expected>>(
        expected: E,
        _found: Option<MaybeRef<'a, Token>>,
        span: SimpleSpan,
    ) -> Self {
        Mistake::Unexpected(span.start, expected.into_iter().collect())
    }

    fn label_with(&mut self, label: Expected) {
        if let Mistake::Unexpected(_, expected) = self {
            expected.clear();
            expected.push(label);
        }
    }
}
