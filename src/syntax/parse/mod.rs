//! The parser of `.need` and Haskell: from tokens to a syntax tree.
//!
//! It is a recursive-descent parser, written with nom over a slice of tokens. It chooses by looking
//! at the next token and never backtracks, so it takes linear time. `input` has the stream of
//! tokens, `layout` the indentation rule, `lookahead` the tokens that each phrase can start with,
//! and each other file a part of the grammar. The rules for expressions, atoms and declarations
//! call each other, so they are together in `expression`.
//!
//! A syntax error ends the parse. A construct that is valid but not supported does not: it is noted
//! as a refusal, and the parser goes on, so that one report can list them all.

mod class;
mod data;
mod declaration;
mod expression;
mod input;
mod layout;
mod lookahead;
mod module;
mod name;
mod pattern;
mod strict;
#[cfg(test)]
mod tests;
mod types;

use std::cell::RefCell;

use input::{Input, ParseFailure, Parsed, Tokens};

use super::ast::{Expr, Extension, Extensions, Module};
use super::error::{Result, SourceError, quote};
use super::lex::{self, Kind, SourceSlice, Token};
use super::pragmas::Pragmas;
use super::{Dialect, cpp};
use crate::term::Span;

/// Parses a file, or any run of its top-level declarations.
pub(crate) fn module(slice: &SourceSlice) -> Result<Module> {
    if slice.dialect == Dialect::Internal {
        return module_under(
            slice,
            Pragmas { extensions: library_extensions(), ..Pragmas::default() },
        );
    }
    let pragmas = Pragmas::of(slice);
    if !pragmas.extensions.has(Extension::Cpp) {
        return module_under(slice, pragmas);
    }
    // A conditional may choose among pragmas, so they are read again.
    let cpp::Preprocessed { code, refusals } = cpp::preprocess(slice, &pragmas.macros)?;
    let slice = SourceSlice { text: &code, ..slice.clone() };
    let mut pragmas = Pragmas::of(&slice);
    pragmas.refusals.extend(refusals);
    module_under(&slice, pragmas)
}

fn module_under(slice: &SourceSlice, pragmas: Pragmas) -> Result<Module> {
    let Pragmas { extensions, mut refusals, likely_causes, .. } = pragmas;
    let module = match parse_all(slice, extensions, &mut refusals, module::module) {
        Ok(module) => module,
        // Text that uses what we lack may well fail to parse, and then the refusal says why.
        Err(_) if !refusals.is_empty() => Module::default(),
        Err(error) => return Err(error),
    };
    refusals.sort_by_key(|refusal| refusal.span().start);
    Ok(Module { extensions, refusals, likely_causes, ..module })
}

pub(crate) fn expression(slice: &SourceSlice) -> Result<Expr> {
    without_refusals(slice, Extensions::additive(), expression::expression)
}

/// The library may use `mdo` and `rec`, which in a typed expression may be the names of binders.
fn library_extensions() -> Extensions {
    let mut extensions = Extensions::additive();
    extensions.set(Extension::RecursiveDo, true);
    extensions
}

/// Parses a slice in which the first refusal is an error.
fn without_refusals<T>(
    slice: &SourceSlice,
    extensions: Extensions,
    parser: fn(Input) -> Parsed<T>,
) -> Result<T> {
    let mut refusals = Vec::new();
    let parsed = parse_all(slice, extensions, &mut refusals, parser);
    refusals.into_iter().next().map_or(parsed, |first| Err(Box::new(first)))
}

/// Runs a parser that must consume the whole slice, and adds to `refusals` those that it meets.
fn parse_all<T>(
    slice: &SourceSlice,
    extensions: Extensions,
    refusals: &mut Vec<SourceError>,
    parser: fn(Input) -> Parsed<T>,
) -> Result<T> {
    let all = lex::tokens(slice, extensions, refusals)?;
    let tokens =
        Tokens { slice, extensions, all, refusals: RefCell::new(std::mem::take(refusals)) };
    let parsed = parser(Input::new(&tokens));
    *refusals = tokens.refusals.take();
    let mut error = match parsed {
        Ok((rest, parsed)) if rest.token().kind == Kind::End => return Ok(parsed),
        Ok((rest, _)) => left_over(rest),
        Err(nom::Err::Failure(ParseFailure::Error(error))) => error,
        Err(_) => Input::new(&tokens).missing("a program"),
    };
    if misses_recursive_do(&tokens, error.span()) {
        error = error.with_help("`mdo` and `rec` need `{-# LANGUAGE RecursiveDo #-}`");
    }
    match unclosed_before(&tokens.all, error.span().start) {
        Some(bracket) => Err(error.with_label(bracket.span, "this bracket is not closed")),
        None => Err(error),
    }
}

/// Words the error for the first token that no rule of the grammar accepted.
fn left_over(rest: Input) -> Box<SourceError> {
    let error = rest.missing("an operator, an argument or the end of the definition");
    match rest.token().kind {
        Kind::Close(_) => {
            SourceError::at(error.span(), format!("this {} closes no bracket", quote(rest.text())))
        }
        Kind::Equals => {
            error.with_help("definitions of one block start in one column; `==` compares")
        }
        _ if rest.token().starts_line => error.with_help("this line may be wrongly indented"),
        _ => error,
    }
}

/// Whether the error at `span` is a `<-` that comes after a variable named `mdo` or `rec`.
fn misses_recursive_do(tokens: &Tokens, span: Span) -> bool {
    let text = |span: Span| tokens.slice.text.get(span.bytes()).unwrap_or_default();
    let mut before = tokens.all.iter().take_while(|token| token.span.start < span.start);
    text(span) == "<-"
        && before
            .any(|token| token.kind == Kind::Variable && matches!(text(token.span), "mdo" | "rec"))
}

/// The last bracket before `offset` that is never closed, or is closed by one of another kind.
fn unclosed_before(tokens: &[Token], offset: u32) -> Option<Token> {
    let mut open = Vec::<Token>::new();
    let mut mismatched = Vec::new();
    for &token in tokens {
        match token.kind {
            Kind::Open(_) => open.push(token),
            Kind::Close(bracket) => {
                mismatched.extend(open.pop().filter(|last| last.kind != Kind::Open(bracket)));
            }
            _ => {}
        }
    }
    let unclosed = open.into_iter().chain(mismatched);
    unclosed.filter(|token| token.span.start < offset).max_by_key(|token| token.span.start)
}
