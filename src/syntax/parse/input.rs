//! The parser's input, which is a position among the tokens, and the basic parsers on it.
//!
//! The input also carries the indentation of the innermost block. A line that is not indented
//! enough to belong to the current item looks like the end of the input, so that the rest of the
//! grammar can ignore layout.

use std::cell::RefCell;
use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Needed};

use crate::syntax::Dialect;
use crate::syntax::ast::{Extension, Extensions, Name};
use crate::syntax::error::{SourceError, quote};
use crate::syntax::lex::{Bracket, Kind, SourceSlice, Token};
use crate::syntax::limits;
use crate::term::{Span, deep};

pub(super) type Parsed<'t, T> = IResult<Input<'t>, T, ParseFailure>;

/// Why a parser failed.
pub(super) enum ParseFailure {
    /// An optional [`token`] was not there. This is the only failure that nom recovers from.
    OtherToken,
    /// A syntax error, which ends the parse.
    Error(Box<SourceError>),
}

impl ParseError<Input<'_>> for ParseFailure {
    fn from_error_kind(_: Input, _: ErrorKind) -> Self {
        ParseFailure::OtherToken
    }

    fn append(_: Input, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// Wraps a syntax error so that nom tries no other alternative.
pub(super) fn failure(error: Box<SourceError>) -> nom::Err<ParseFailure> {
    nom::Err::Failure(ParseFailure::Error(error))
}

/// The tokens of a slice, with the text that they point into.
pub(super) struct Tokens<'t> {
    pub slice: &'t SourceSlice<'t>,
    pub extensions: Extensions,
    pub all: Vec<Token>,
    /// The constructs that are not supported, as far as the parser has come.
    pub refusals: RefCell<Vec<SourceError>>,
}

/// Says which lines end the current item of the innermost block.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    /// A line that starts in this column or left of it ends the item. It is 0 inside braces.
    pub margin: u32,
    /// The column in which the block's items start. A line that starts in it ends the item too. It
    /// differs from `margin` only in the paper's `let` and inside brackets.
    pub aligned: u32,
    /// The position of the item's first token, which is exempt from both rules.
    pub first: u32,
}

/// A position among the tokens. It is a small value, which parsers take and return.
#[derive(Clone, Copy)]
pub(super) struct Input<'t> {
    tokens: &'t Tokens<'t>,
    /// The index of the next token.
    pub at: u32,
    pub layout: Layout,
    /// How many forms without brackets, such as λ and `let`, are open.
    depth: u32,
    /// Whether what is being read is known to be a pattern.
    is_in_pattern: bool,
}

impl<'t> Input<'t> {
    pub(super) fn new(tokens: &'t Tokens<'t>) -> Self {
        Input { tokens, at: 0, layout: Layout::default(), depth: 0, is_in_pattern: false }
    }

    pub(super) fn dialect(self) -> Dialect {
        self.tokens.slice.dialect
    }

    pub(super) fn is_need(self) -> bool {
        self.dialect() == Dialect::Need
    }

    pub(super) fn has(self, extension: Extension) -> bool {
        self.tokens.extensions.has(extension)
    }

    /// Runs a parser on what is known to be a pattern.
    pub(super) fn in_pattern<T>(self, parser: fn(Self) -> Parsed<'t, T>) -> Parsed<'t, T> {
        let (rest, parsed) = parser(Input { is_in_pattern: true, ..self })?;
        Ok((Input { is_in_pattern: self.is_in_pattern, ..rest }, parsed))
    }

    /// Whether the next token is the `@` of `x@p`. Older programs also write `x @p`, so in a pattern
    /// that is no type application, unless the pattern may hold the expression of a view.
    pub(super) fn sees_as_sign(self) -> bool {
        match self.peek() {
            Kind::PrefixAt => self.is_in_pattern && !self.has(Extension::ViewPatterns),
            kind => kind == Kind::At,
        }
    }

    pub(super) fn remaining(self) -> &'t [Token] {
        &self.tokens.all[self.at as usize..]
    }

    /// The next token, even if layout hides it.
    pub(super) fn token(self) -> Token {
        self.tokens.all[self.at as usize]
    }

    /// The kind of the next token, which is [`Kind::End`] where layout ends the item.
    pub(super) fn peek(self) -> Kind {
        let token = self.token();
        let layout = self.layout;
        let is_offside = token.column <= layout.margin || token.column == layout.aligned;
        if token.starts_line && is_offside && self.at != layout.first {
            Kind::End
        } else {
            token.kind
        }
    }

    /// The text of the next token.
    pub(super) fn text(self) -> &'t str {
        &self.tokens.slice.text[self.token().span.bytes()]
    }

    /// The blanks and comments before the next token.
    pub(super) fn text_before(self) -> &'t str {
        let bytes = self.previous().end as usize..self.token().span.start as usize;
        self.tokens.slice.text.get(bytes).unwrap_or_default()
    }

    /// Whether the next token is spelled like this. It is for words such as `hiding`, which are
    /// reserved only in some places and so have no [`Kind`].
    pub(super) fn sees(self, spelling: &str) -> bool {
        self.peek() != Kind::End && self.text() == spelling
    }

    /// The next token as a name.
    pub(super) fn name(self) -> Name {
        Name { text: self.text().into(), span: self.token().span }
    }

    /// Moves past the next token, but never past the end.
    pub(super) fn skip(self) -> Self {
        Input { at: self.at + u32::from(self.token().kind != Kind::End), ..self }
    }

    /// Moves past the next token if it is spelled like this, and says whether it was.
    pub(super) fn skip_if(self, spelling: &str) -> (Self, bool) {
        if self.sees(spelling) { (self.skip(), true) } else { (self, false) }
    }

    /// Runs `parser` if `can_start` holds of the input.
    pub(super) fn optional<T>(
        self,
        can_start: fn(Self) -> bool,
        parser: fn(Self) -> Parsed<'t, T>,
    ) -> Parsed<'t, Option<T>> {
        if !can_start(self) {
            return Ok((self, None));
        }
        parser(self).map(|(rest, parsed)| (rest, Some(parsed)))
    }

    /// Runs `parser` for as long as `can_start` holds of the remaining input.
    pub(super) fn repeat_while<T>(
        mut self,
        can_start: fn(Self) -> bool,
        parser: fn(Self) -> Parsed<'t, T>,
    ) -> Parsed<'t, Vec<T>> {
        let mut all = Vec::with_capacity(1);
        while can_start(self) {
            let (rest, parsed) = parser(self)?;
            all.push(parsed);
            self = rest;
        }
        Ok((self, all))
    }

    /// The same position under another block's layout.
    pub(super) fn under(self, layout: Layout) -> Self {
        Input { layout, ..self }
    }

    fn previous(self) -> Span {
        self.tokens.all[self.at.saturating_sub(1) as usize].span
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

    /// Words the error that `what` was expected in place of the next token.
    pub(super) fn missing(self, what: &str) -> Box<SourceError> {
        let span = self.token().span;
        match (self.peek(), self.token().kind) {
            (_, Kind::End) => {
                SourceError::at(span, format!("expected {what}, found the end of the input"))
            }
            (Kind::End, _) => SourceError::at(span, format!("expected {what} before this line"))
                .with_label(self.previous(), "after this")
                .with_help("a line that goes on with the one above must be indented further"),
            _ => SourceError::at(span, format!("expected {what}, found {}", quote(self.text()))),
        }
    }

    pub(super) fn expected<T>(self, what: &str) -> Parsed<'t, T> {
        Err(failure(self.missing(what)))
    }

    /// Notes a construct that is not supported, and that the parser can read all the same.
    pub(super) fn refuse(self, span: Span, what: &str, why: &str) {
        self.tokens.refusals.borrow_mut().push(*SourceError::unsupported(span, what, why));
    }

    /// Notes that the next token starts a construct that is not supported, and gives up on it.
    pub(super) fn unsupported<T>(self, what: &str, why: &str) -> Parsed<'t, T> {
        self.refuse(self.token().span, what, why);
        self.expected("something that is supported")
    }

    /// Refuses the construct at the next token unless its extension is on.
    pub(super) fn require(self, extension: Extension, what: &str) {
        if !self.has(extension) {
            let message = format!("{what} is not supported without the extension `{extension:?}`");
            let help = format!("start a Haskell file with `{{-# LANGUAGE {extension:?} #-}}`");
            let refusal = SourceError::at(self.token().span, message).with_help(help);
            self.tokens.refusals.borrow_mut().push(*refusal);
        }
    }

    pub(super) fn has_refusals(self) -> bool {
        !self.tokens.refusals.borrow().is_empty()
    }
}

/// A token that may or may not come next.
pub(super) fn token<'t>(kind: Kind) -> impl Fn(Input<'t>) -> Parsed<'t, ()> {
    move |input| {
        if input.peek() == kind {
            Ok((input.skip(), ()))
        } else {
            Err(nom::Err::Error(ParseFailure::OtherToken))
        }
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

/// This lets nom's combinators, such as `many0`, run on tokens.
impl<'t> nom::Input for Input<'t> {
    type Item = Token;
    type Iter = Copied<Iter<'t, Token>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.remaining().len()
    }

    /// An `Input` has no end of its own, so a prefix is the whole. No parser here uses prefixes.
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
