//! The parser's input: a place among the tokens, under the layout rule's innermost context.

use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Needed};

use crate::syntax::Dialect;
use crate::syntax::ast::Name;
use crate::syntax::fault::{Fault, quote};
use crate::syntax::lex::{Bracket, Kind, Passage, Token};
use crate::syntax::limits;
use crate::term::{Span, deep};

pub(super) type Parsed<'t, T> = IResult<Input<'t>, T, Stop>;

/// Why a parser stopped. Only [`token`] gives the error from which nom backtracks, so parsing is
/// linear; the other parsers look at the next token to choose, and fail for good.
pub(super) enum Stop {
    OtherToken,
    Fault(Box<Fault>),
}

impl ParseError<Input<'_>> for Stop {
    fn from_error_kind(_: Input, _: ErrorKind) -> Self {
        Stop::OtherToken
    }

    fn append(_: Input, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn failure(fault: Box<Fault>) -> nom::Err<Stop> {
    nom::Err::Failure(Stop::Fault(fault))
}

pub(super) struct Lexed<'t> {
    pub passage: &'t Passage<'t>,
    pub tokens: Vec<Token>,
}

/// The innermost block, as far as it hides tokens from the item being read.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    /// A line that starts in this column or left of it ends the item. It is 0 inside braces.
    pub margin: u32,
    /// A line that starts in just this column ends it too.
    pub aligned: u32,
    /// The item's first token, which nothing hides.
    pub first: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Input<'t> {
    lexed: &'t Lexed<'t>,
    pub at: u32,
    pub layout: Layout,
    /// How many forms without brackets, such as λ and `let`, are open.
    depth: u32,
}

impl<'t> Input<'t> {
    pub(super) fn new(lexed: &'t Lexed<'t>) -> Self {
        Input { lexed, at: 0, layout: Layout::default(), depth: 0 }
    }

    pub(super) fn is_need(self) -> bool {
        self.lexed.passage.dialect == Dialect::Need
    }

    pub(super) fn remaining(self) -> &'t [Token] {
        &self.lexed.tokens[self.at as usize..]
    }

    /// The next token, even if layout hides it.
    pub(super) fn token(self) -> Token {
        self.lexed.tokens[self.at as usize]
    }

    /// The kind of the next token, which is [`Kind::End`] where layout ends the item.
    pub(super) fn peek(self) -> Kind {
        let (token, layout) = (self.token(), self.layout);
        let is_offside = token.column <= layout.margin || token.column == layout.aligned;
        if token.starts_line && is_offside && self.at != layout.first {
            Kind::End
        } else {
            token.kind
        }
    }

    pub(super) fn text(self) -> &'t str {
        &self.lexed.passage.text[self.token().span.bytes()]
    }

    /// Whether the next token is this name or operator, which is reserved only in some places.
    pub(super) fn sees(self, spelling: &str) -> bool {
        self.peek() != Kind::End && self.text() == spelling
    }

    pub(super) fn name(self) -> Name {
        Name { text: self.text().into(), span: self.token().span }
    }

    pub(super) fn skip(self) -> Self {
        Input { at: self.at + u32::from(self.token().kind != Kind::End), ..self }
    }

    pub(super) fn under(self, layout: Layout) -> Self {
        Input { layout, ..self }
    }

    fn previous(self) -> Span {
        self.lexed.tokens[self.at.saturating_sub(1) as usize].span
    }

    /// The span of the tokens from `start` up to here.
    pub(super) fn since(self, start: Input) -> Span {
        start.token().span.to(self.previous())
    }

    /// Runs a parser one level of nesting further in.
    pub(super) fn nested<T>(self, parser: impl FnOnce(Self) -> Parsed<'t, T>) -> Parsed<'t, T> {
        limits::check_nesting(self.depth + 1, self.token().span).map_err(failure)?;
        let (rest, result) = deep(|| parser(Input { depth: self.depth + 1, ..self }))?;
        Ok((Input { depth: self.depth, ..rest }, result))
    }

    pub(super) fn missing(self, what: &str) -> Box<Fault> {
        let span = self.token().span;
        match (self.peek(), self.token().kind) {
            (_, Kind::End) => {
                Fault::at(span, format!("expected {what}, found the end of the input"))
            }
            (Kind::End, _) => Fault::at(span, format!("expected {what} before this line"))
                .also(self.previous(), "after this")
                .help("a line that goes on with the one above must be indented further"),
            _ => Fault::at(span, format!("expected {what}, found {}", quote(self.text()))),
        }
    }

    pub(super) fn expected<T>(self, what: &str) -> Parsed<'t, T> {
        Err(failure(self.missing(what)))
    }

    pub(super) fn unsupported<T>(self, what: &str, why: &str) -> Parsed<'t, T> {
        Err(failure(Fault::unsupported(self.token().span, what, why)))
    }
}

/// A token that may or may not come next.
pub(super) fn token<'t>(kind: Kind) -> impl Fn(Input<'t>) -> Parsed<'t, ()> {
    move |input| match input.peek() == kind {
        true => Ok((input.skip(), ())),
        false => Err(nom::Err::Error(Stop::OtherToken)),
    }
}

/// A token that must come next.
pub(super) fn expect<'t>(kind: Kind) -> impl Fn(Input<'t>) -> Parsed<'t, ()> {
    move |input| token(kind)(input).or_else(|_| input.expected(&kind.describe()))
}

/// Reads `inside` between brackets. Braces switch the layout rule off.
pub(super) fn bracketed<'t, T>(
    input: Input<'t>,
    bracket: Bracket,
    inside: impl FnOnce(Input<'t>) -> Parsed<'t, T>,
) -> Parsed<'t, T> {
    let (rest, ()) = expect(Kind::Open(bracket))(input)?;
    let margin = if bracket == Bracket::Curly { 0 } else { input.layout.margin };
    let rest = rest.under(Layout { margin, aligned: 0, ..input.layout });
    let (rest, result) = deep(|| inside(rest))?;
    let (rest, ()) = expect(Kind::Close(bracket))(rest)?;
    Ok((rest.under(input.layout), result))
}

impl<'t> nom::Input for Input<'t> {
    type Item = Token;
    type Iter = Copied<Iter<'t, Token>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.remaining().len()
    }

    /// A prefix shares its start with the whole, and no parser here asks where one ends.
    fn take(&self, _: usize) -> Self {
        *self
    }

    fn take_from(&self, index: usize) -> Self {
        Input { at: self.at + index as u32, ..*self }
    }

    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.take_from(index), self.take(index))
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.remaining().iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::Unknown) }
    }
}
