//! The parser of `.need` and Haskell: tokens to a syntax tree.

mod atom;
mod declaration;
mod expression;
mod input;
mod layout;
mod module;
mod types;

use input::{Input, Lexed, Parsed, Stop};

use super::ast::{Expr, Module};
use super::fault::{Fault, Result, quote};
use super::lex::{self, Kind, Passage, Token};

pub(super) fn module(passage: &Passage) -> Result<Module> {
    parse_all(passage, module::module)
}

pub(super) fn expression(passage: &Passage) -> Result<Expr> {
    parse_all(passage, expression::expression)
}

fn parse_all<T>(passage: &Passage, parser: fn(Input) -> Parsed<T>) -> Result<T> {
    let lexed = Lexed { passage, tokens: lex::tokens(passage)? };
    let fault = match parser(Input::new(&lexed)) {
        Ok((rest, parsed)) if rest.token().kind == Kind::End => return Ok(parsed),
        Ok((rest, _)) => left_over(rest),
        Err(nom::Err::Failure(Stop::Fault(fault))) => fault,
        Err(_) => Input::new(&lexed).missing("a program"),
    };
    match unclosed_before(&lexed.tokens, fault.span().start) {
        Some(bracket) => Err(fault.also(bracket.span, "this bracket is not closed")),
        None => Err(fault),
    }
}

/// Blames the first token that nothing could take.
fn left_over(rest: Input) -> Box<Fault> {
    let fault = rest.missing("an operator, an argument or the end of the definition");
    match rest.token().kind {
        Kind::Close(_) => {
            Fault::at(fault.span(), format!("this {} closes no bracket", quote(rest.text())))
        }
        Kind::Equals => fault.help("definitions of one block start in one column; `==` compares"),
        _ if rest.token().starts_line => fault.help("this line may be wrongly indented"),
        _ => fault,
    }
}

/// The last bracket before `offset` that is never closed, or is closed by one of another kind.
fn unclosed_before(tokens: &[Token], offset: u32) -> Option<Token> {
    let (mut open, mut mismatched) = (Vec::<Token>::new(), Vec::new());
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
