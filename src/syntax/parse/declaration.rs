//! The declarations that any block may hold: equations, pattern bindings, signatures and fixities.

use std::rc::Rc;

use nom::Parser;
use nom::multi::{many0, many1, separated_list1};
use nom::sequence::preceded;

use super::expression::{expression, starts_pattern, statements};
use super::input::{Input, Parsed, expect, failure, token};
use super::layout::{BlockStyle, Items, block};
use super::name::{infix_operator, label};
use super::pattern::{to_pattern, to_patterns};
use super::types::whole_type;
use crate::syntax::ast::{
    Annotated, Associativity, Block, Body, Branch, ChainItem, Clause, Declaration, Expr, ExprKind,
    Fixity, Name, Signature,
};
use crate::syntax::error::SourceError;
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

/// The keyword `let`, `letrec` or `where`, and the declarations after it.
pub(super) fn local_block(input: Input, style: BlockStyle) -> Parsed<Block> {
    let items = Items { style, can_start: starts_declaration, item: declaration };
    let (rest, declarations) = block(input.skip(), &items)?;
    let is_sequential = input.is_need() && input.peek() == Kind::Let;
    Ok((rest, Block { declarations, is_sequential, span: rest.since(input) }))
}

pub(super) fn declaration(input: Input) -> Parsed<Declaration> {
    if let Some(associativity) = associativity(input) {
        return fixity(input.skip(), associativity);
    }
    // Every other declaration starts like an expression, and what follows that tells them apart.
    let (rest, mut left) = expression(input)?;
    if !matches!(rest.peek(), Kind::Equals | Kind::Bar) {
        if let Some(signature) = as_signature(&left) {
            return Ok((rest, Declaration::Signature(signature)));
        }
        if let (Some(first), Kind::Comma) = (left.as_variable(), rest.peek()) {
            return signature_of_several(rest, first);
        }
    }
    let (rest, body) = body(rest, Kind::Equals)?;
    let clause = |patterns| Clause { patterns, body, span: rest.since(input) };
    let declaration = match function_head(&mut left) {
        Some((name, parameters)) => {
            let patterns = to_patterns(parameters, input.dialect()).map_err(failure)?;
            Declaration::Equation(name, clause(patterns))
        }
        None => {
            let pattern = to_pattern(left, input.dialect()).map_err(failure)?;
            Declaration::Pattern(pattern, clause(Vec::new()))
        }
    };
    Ok((rest, declaration))
}

/// Takes the name and the parameters out of a left side that defines a function or a variable, such
/// as `f x y`, `x <+> y` or `(f . g) x`. Any other left side is a pattern, and stays as it is.
fn function_head(left: &mut Expr) -> Option<(Name, Vec<Expr>)> {
    match &mut *left.kind {
        ExprKind::Name(name) if !name.is_constructor() => Some((name.clone(), Vec::new())),
        ExprKind::Apply(function, arguments) => {
            let (name, mut parameters) = function_head(function)?;
            parameters.append(arguments);
            Some((name, parameters))
        }
        ExprKind::Chain(items) => {
            let (at, name) = items.iter().enumerate().find_map(|(at, item)| match item {
                ChainItem::Operator(name) if !name.is_constructor() => Some((at, name.clone())),
                _ => None,
            })?;
            let right = Expr::chain(items.split_off(at + 1))?;
            Some((name, vec![Expr::chain(items.drain(..at).collect())?, right]))
        }
        _ => None,
    }
}

/// The signature `f :: t`, which has been read as a variable with an annotation.
fn as_signature(left: &Expr) -> Option<Signature<Name>> {
    let ExprKind::Annotated(Annotated { inner, annotation }) = &*left.kind else { return None };
    let variables = vec![inner.as_variable()?.clone()];
    Some(Signature { variables, declared_type: Rc::clone(annotation) })
}

/// The rest of a signature such as `f, g :: t`, after its `first` name.
fn signature_of_several<'t>(input: Input<'t>, first: &Name) -> Parsed<'t, Declaration> {
    let (rest, mut variables) = many0(preceded(token(Kind::Comma), label)).parse(input)?;
    variables.insert(0, first.clone());
    let (rest, declared_type) =
        preceded(expect(Kind::HasType), whole_type).map(Rc::new).parse(rest)?;
    Ok((rest, Declaration::Signature(Signature { variables, declared_type })))
}

/// What follows the keyword `infixl`, `infixr` or `infix`.
fn fixity(input: Input, associativity: Associativity) -> Parsed<Declaration> {
    let (rest, precedence) = match (input.peek(), input.text().parse()) {
        (Kind::Integer, Ok(precedence @ 0..=9)) => (input.skip(), precedence),
        (Kind::Integer, _) => {
            return Err(failure(SourceError::at(
                input.token().span,
                "a precedence is from 0 to 9",
            )));
        }
        _ => (input, Fixity::DEFAULT.precedence),
    };
    let (rest, operators) = separated_list1(token(Kind::Comma), operator).parse(rest)?;
    Ok((rest, Declaration::Fixity(Fixity { precedence, associativity }, operators)))
}

fn operator(input: Input) -> Parsed<Name> {
    let (rest, operator) = infix_operator(input)?;
    operator.map_or_else(|| input.expected("an operator"), |operator| Ok((rest, operator)))
}

/// A clause's result or guarded results, and its `where` if it has one. `sign` stands before each
/// result: `=` in an equation, and `->` in an alternative.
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
        Kind::Where => rest.nested(|start| local_block(start, BlockStyle::Haskell))?,
        _ => (rest, Block::default()),
    };
    Ok((rest, Body { branches, locals }))
}
