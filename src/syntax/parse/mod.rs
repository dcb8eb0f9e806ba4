//! The parser of `.need` and Haskell: from tokens to a syntax tree.
//!
//! It is a recursive-descent parser, written with nom over a slice of tokens. It chooses by looking
//! at the next token and never backtracks, so it takes linear time. `input` has the stream of
//! tokens, `layout` the indentation rule, `lookahead` the tokens that each phrase can start with,
//! and each other file a part of the grammar. The rules for expressions, atoms and declarations
//! call each other, so they are together in `expression`.

mod declaration;
mod expression;
mod input;
mod layout;
mod lookahead;
mod module;
mod name;
mod pattern;
#[cfg(test)]
mod tests;
mod types;

use input::{Input, ParseFailure, Parsed, Tokens};

use super::ast::{Expr, Module};
use super::error::{Result, SourceError, quote};
use super::lex::{self, Kind, SourceSlice, Token};

pub(crate) fn module(slice: &SourceSlice) -> Result<Module> {
    parse_all(slice, module::module)
}

pub(crate) fn expression(slice: &SourceSlice) -> Result<Expr> {
    parse_all(slice, expression::expression)
}

/// Runs a parser that must consume the whole slice.
fn parse_all<T>(slice: &SourceSlice, parser: fn(Input) -> Parsed<T>) -> Result<T> {
    let tokens = Tokens { slice, all: lex::tokens(slice)? };
    let error = match parser(Input::new(&tokens)) {
        Ok((rest, parsed)) if rest.token().kind == Kind::End => return Ok(parsed),
        Ok((rest, _)) => left_over(rest),
        Err(nom::Err::Failure(ParseFailure::Error(error))) => error,
        Err(_) => Input::new(&tokens).missing("a program"),
    };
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
