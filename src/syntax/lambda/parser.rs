//! The parser of lambda terms, written with nom directly over the text. There is no separate
//! lexer: each token also consumes the blanks and comments after it.
//!
//! ```text
//! term    ::= binders* atom+
//! binders ::= λ name+ .  |  λ name  |  let name = term; … ;? in
//! atom ::= name  |  ( term )  |  a term that starts with binders
//! ```

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while1};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::{eof, opt, recognize, verify};
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0, many0_count, many1};
use nom::sequence::terminated;
use nom::{Err, IResult, Parser};

use super::tree::{Atom, Binder, Term};
use crate::syntax::error::SourceError;
use crate::syntax::lex::lexeme::is_lambda;
use crate::syntax::limits;
use crate::term::{Sources, Span, deep};

/// Why a parser failed. It is cheap to make, since whole files are parsed just to see if they
/// parse.
pub(super) enum ParseFailure {
    /// This alternative does not start here; another may.
    Mismatch,
    /// Something is missing. `inside` is the innermost bracket or `let` that is still open.
    Expected {
        what: &'static str,
        at: Span,
        inside: Option<Span>,
    },
    Error(Box<SourceError>),
}

impl ParseError<&str> for ParseFailure {
    fn from_error_kind(_: &str, _: ErrorKind) -> Self {
        ParseFailure::Mismatch
    }

    fn append(_: &str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = IResult<&'a str, T, ParseFailure>;

/// Reads the one term that `span` covers.
pub(super) fn parse(sources: &Sources, span: Span) -> Result<Term, ParseFailure> {
    let grammar = Grammar { whole: span, depth: 0, inside: None };
    let end = grammar.expect("an argument or the end of the term", eof);
    let parsed = (blank, |input| grammar.term(input), end).parse(sources.text(span));
    match parsed {
        Ok((_, (_, term, _))) => Ok(term),
        Err(Err::Error(failure) | Err::Failure(failure)) => Err(failure),
        Err(Err::Incomplete(_)) => Err(ParseFailure::Mismatch),
    }
}

/// Whether the text has nothing but blanks and comments.
pub(super) fn is_blank(text: &str) -> bool {
    (blank, eof).parse(text).is_ok()
}

fn blank(input: &str) -> Parsed<'_, usize> {
    let comment = recognize((tag("--"), take_till(|character| character == '\n')));
    many0_count(alt((take_while1(char::is_whitespace), comment))).parse(input)
}

fn starts_lambda(character: char) -> bool {
    character == '\\' || is_lambda(character)
}

/// A name or a keyword. Names may be numbered as binders are, `x#2`, so results read back.
pub(super) fn word(input: &str) -> Parsed<'_, &str> {
    let is_letter = |c: char| (c.is_alphanumeric() || "_'".contains(c)) && !is_lambda(c);
    recognize((take_while1(is_letter), opt((char('#'), digit1)))).parse(input)
}

/// The parsers, with what they need to know about the place where they run.
#[derive(Clone, Copy)]
struct Grammar {
    /// The text that is being parsed. Every input is a suffix of it, which gives its offset.
    whole: Span,
    /// How many terms enclose this one.
    depth: u32,
    /// The innermost bracket or `let` that is open, for error messages.
    inside: Option<Span>,
}

impl Grammar {
    fn term(self, input: &str) -> Parsed<'_, Term> {
        limits::check_nesting(self.depth, self.here(input))
            .map_err(|error| Err::Failure(ParseFailure::Error(error)))?;
        let nested = Grammar { depth: self.depth + 1, ..self };
        let binders = many0(alt((|input| nested.lambda(input), |input| nested.definitions(input))));
        let atom = |input| nested.atom(input);
        let mut parts = (binders, self.expect("a term", atom), many0(atom));
        let (rest, (binders, function, arguments)) = deep(|| parts.parse(input))?;
        let span = self.here(input).to(arguments.last().unwrap_or(&function).span());
        let binders = binders.into_iter().flatten().collect();
        Ok((rest, Term { binders, function: Box::new(function), arguments, span }))
    }

    /// `\x y.`, or `\x` without a dot, which binds only one name.
    fn lambda(self, input: &str) -> Parsed<'_, Vec<Binder>> {
        let (rest, lambda) = self.token(satisfy(starts_lambda)).parse(input)?;
        let dot = self.token(alt((tag("."), tag("->"), tag("→"))));
        let names = alt((terminated(many1(self.name()), dot), self.name().map(|name| vec![name])));
        let (rest, names) = self.expect("a parameter", names).parse(rest)?;
        Ok((rest, binders(lambda, names.into_iter().map(|name| (name, None)))))
    }

    /// `let x = a; y = b in`.
    fn definitions(self, input: &str) -> Parsed<'_, Vec<Binder>> {
        let (rest, keyword) = self.keyword("let").parse(input)?;
        let inner = Grammar { inside: Some(keyword), ..self };
        let definition = |input| {
            let (rest, name) = inner.name().parse(input)?;
            let (rest, _) = inner.expect("`=`", inner.token(char('='))).parse(rest)?;
            let (rest, term) = inner.term(rest)?;
            let (rest, _) = opt(inner.token(char(';'))).parse(rest)?;
            Ok((rest, (name, Some(term))))
        };
        let (rest, definitions) =
            inner.expect("a name to define", many1(definition)).parse(rest)?;
        let (rest, _) = inner.expect("`;` or `in`", inner.keyword("in")).parse(rest)?;
        Ok((rest, binders(keyword, definitions)))
    }

    fn atom(self, input: &str) -> Parsed<'_, Atom> {
        let name = self.name().map(Atom::Name);
        alt((name, |input| self.bracketed(input), |input| self.last_operand(input))).parse(input)
    }

    fn bracketed(self, input: &str) -> Parsed<'_, Atom> {
        let (rest, open) = self.token(char('(')).parse(input)?;
        let inner = Grammar { inside: Some(open), ..self };
        let (rest, term) = inner.term(rest)?;
        let (rest, close) = inner.expect("`)`", inner.token(char(')'))).parse(rest)?;
        Ok((rest, Atom::Term(term, open.to(close))))
    }

    /// A λ or a `let` reaches as far as it can, and so needs no brackets at the end.
    fn last_operand(self, input: &str) -> Parsed<'_, Atom> {
        alt((self.token(satisfy(starts_lambda)), self.keyword("let"))).parse(input)?;
        let (rest, term) = self.term(input)?;
        let span = term.span;
        Ok((rest, Atom::Term(term, span)))
    }

    fn name<'a>(self) -> impl Parser<&'a str, Output = Span, Error = ParseFailure> {
        self.token(verify(word, |word: &str| !matches!(word, "let" | "in")))
    }

    fn keyword<'a>(
        self,
        keyword: &str,
    ) -> impl Parser<&'a str, Output = Span, Error = ParseFailure> {
        self.token(verify(word, move |word: &str| word == keyword))
    }

    /// Reads a token and the blanks after it, and returns the token's span.
    fn token<'a>(
        self,
        mut spelling: impl Parser<&'a str, Error = ParseFailure>,
    ) -> impl Parser<&'a str, Output = Span, Error = ParseFailure> {
        move |input| {
            let (after, _) = spelling.parse(input)?;
            let (rest, _) = blank(after)?;
            Ok((rest, self.here(input).to(self.here(after))))
        }
    }

    /// Commits to `parser`: where it does not match, nothing else can.
    fn expect<'a, T>(
        self,
        what: &'static str,
        mut parser: impl Parser<&'a str, Output = T, Error = ParseFailure>,
    ) -> impl Parser<&'a str, Output = T, Error = ParseFailure> {
        move |input| match parser.parse(input) {
            Err(Err::Error(_)) => {
                let at = self.here(input);
                Err(Err::Failure(ParseFailure::Expected { what, at, inside: self.inside }))
            }
            other => other,
        }
    }

    /// The empty span at the start of `input`.
    fn here(self, input: &str) -> Span {
        let at = self.whole.end - input.len() as u32;
        Span { start: at, end: at, ..self.whole }
    }
}

/// The binders that one `\` or `let` introduces.
fn binders(opener: Span, bound: impl IntoIterator<Item = (Span, Option<Term>)>) -> Vec<Binder> {
    let mut opener = Some(opener);
    let binder =
        |(name, definition)| Binder { start: opener.take().unwrap_or(name), name, definition };
    bound.into_iter().map(binder).collect()
}
