//! The declarations that may stand anywhere: equations, pattern bindings, signatures, fixities.

use nom::Parser;
use nom::multi::{many0, many1, separated_list1};
use nom::sequence::preceded;

use super::atom::label;
use super::expression::{expression, infix_operator, starts_pattern, statements};
use super::input::{Input, Parsed, expect, failure, token};
use super::layout::{Items, Style, block};
use super::types::whole_type;
use crate::syntax::ast::{
    Associativity, Block, Body, Branch, Clause, Declaration, Expr, Fixity, Link, Name, Shape,
};
use crate::syntax::fault::Fault;
use crate::syntax::lex::Kind;

fn associativity(input: Input) -> Option<Associativity> {
    match input.peek() {
        Kind::Infixl => Some(Associativity::Left),
        Kind::Infixr => Some(Associativity::Right),
        Kind::Infix => Some(Associativity::Neither),
        _ => None,
    }
}

pub(super) fn starts_declaration(input: Input) -> bool {
    starts_pattern(input) || associativity(input).is_some()
}

/// `let`, `letrec` or `where`, and its declarations.
pub(super) fn local_block(input: Input, style: Style) -> Parsed<Block> {
    let items = Items { style, can_start: starts_declaration, item: declaration };
    let (rest, declarations) = block(input.skip(), &items)?;
    let sequential = input.is_need() && input.peek() == Kind::Let;
    Ok((rest, Block { declarations, sequential, span: rest.since(input) }))
}

pub(super) fn declaration(input: Input) -> Parsed<Declaration> {
    if let Some(associativity) = associativity(input) {
        return fixity(input.skip(), associativity);
    }
    let (rest, mut left) = expression(input)?;
    match (&mut *left.shape, rest.peek()) {
        (_, Kind::Equals | Kind::Bar) => {}
        (Shape::Variable(_), Kind::Comma) => return signature(rest),
        (Shape::Annotated(name, its_type), _) if name.variable().is_some() => {
            return Ok((rest, Declaration::Signature(std::mem::take(its_type))));
        }
        _ => {}
    }
    let (rest, body) = body(rest, Kind::Equals)?;
    let clause = |patterns| Clause { patterns, body, span: rest.since(input) };
    match function_head(&mut left) {
        Some((name, patterns)) => Ok((rest, Declaration::Equation(name, clause(patterns)))),
        None => Ok((rest, Declaration::Pattern(left, clause(Vec::new())))),
    }
}

/// Takes apart a left side that defines a name: `f x y`, `x <+> y` or `(f . g) x`.
fn function_head(left: &mut Expr) -> Option<(Name, Vec<Expr>)> {
    match &mut *left.shape {
        Shape::Variable(name) => Some((name.clone(), Vec::new())),
        Shape::Apply(function, arguments) => {
            let (name, mut patterns) = function_head(function)?;
            patterns.append(arguments);
            Some((name, patterns))
        }
        Shape::Chain(links) => {
            let (at, name) = links.iter().enumerate().find_map(|(at, link)| match link {
                Link::Operator(name) if !name.is_constructor() => Some((at, name.clone())),
                _ => None,
            })?;
            let right = Expr::chain(links.split_off(at + 1))?;
            Some((name, vec![Expr::chain(links.drain(..at).collect())?, right]))
        }
        _ => None,
    }
}

/// What follows the first of several names in a signature.
fn signature(input: Input) -> Parsed<Declaration> {
    let others = many0(preceded(token(Kind::Comma), label));
    preceded((others, expect(Kind::HasType)), whole_type).map(Declaration::Signature).parse(input)
}

fn fixity(input: Input, associativity: Associativity) -> Parsed<Declaration> {
    let (rest, precedence) = match (input.peek(), input.text().parse()) {
        (Kind::Integer, Ok(precedence @ 0..=9)) => (input.skip(), precedence),
        (Kind::Integer, _) => {
            return Err(failure(Fault::at(input.token().span, "a precedence is from 0 to 9")));
        }
        _ => (input, 9),
    };
    let (rest, operators) = separated_list1(token(Kind::Comma), operator).parse(rest)?;
    Ok((rest, Declaration::Fixity(Fixity { precedence, associativity }, operators)))
}

fn operator(input: Input) -> Parsed<Name> {
    let (rest, operator) = infix_operator(input)?;
    operator.map_or_else(|| input.expected("an operator"), |operator| Ok((rest, operator)))
}

/// A result, or guarded ones, each after `sign`; then perhaps a `where`.
pub(super) fn body(input: Input, sign: Kind) -> Parsed<Body> {
    let result = || preceded(expect(sign), expression);
    let (rest, branches) = if input.peek() == Kind::Bar {
        let guarded = |start| {
            let (rest, (guards, result)) =
                preceded(token(Kind::Bar), (statements, result())).parse(start)?;
            Ok((rest, Branch { guards, result, span: rest.since(start) }))
        };
        many1(guarded).parse(input)?
    } else {
        let (rest, result) = result().parse(input)?;
        (rest, vec![Branch { guards: Vec::new(), span: result.extent, result }])
    };
    let (rest, locals) = match rest.peek() {
        Kind::Where => rest.nested(|start| local_block(start, Style::Haskell))?,
        _ => (rest, Block::default()),
    };
    Ok((rest, Body { branches, locals }))
}
