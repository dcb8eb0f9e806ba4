//! The parts of declarations that hold no expression: fixities, signatures and left sides.
//!
//! A signature, an equation and a pattern binding all start like an expression. So
//! [`mod@super::expression`] reads one, and the functions here find out what it declares.

use std::rc::Rc;

use nom::Parser;
use nom::multi::{many0, separated_list1};
use nom::sequence::preceded;

use super::input::{Input, Parsed, expect, failure, token};
use super::name::{infix_operator, label};
use super::pattern::{to_parameters, to_pattern};
use super::types::whole_type;
use crate::syntax::ast::{
    Annotated, Associativity, Body, ChainItem, Clause, Declaration, Expr, ExprKind, Fixity, Name,
    Signature,
};
use crate::syntax::error::{Result, SourceError};
use crate::syntax::lex::Kind;
use crate::term::Span;

/// Makes the equation or the pattern binding that has these two sides, and stands at `span`.
pub(super) fn definition(
    mut left: Expr,
    body: Body,
    span: Span,
    input: Input,
) -> Result<Declaration> {
    match function_head(&mut left) {
        Some((name, parameters)) => {
            let patterns = to_parameters(parameters, input)?;
            Ok(Declaration::Equation(name, Clause { patterns, body, span }))
        }
        None => {
            let pattern = to_pattern(left, input)?;
            Ok(Declaration::Pattern(pattern, Clause { patterns: Vec::new(), body, span }))
        }
    }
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
pub(super) fn as_signature(left: &Expr) -> Option<Signature<Name>> {
    let ExprKind::Annotated(Annotated { inner, annotation }) = &*left.kind else { return None };
    let variables = vec![inner.as_variable()?.clone()];
    Some(Signature { variables, declared_type: Rc::clone(annotation) })
}

/// The rest of a signature such as `f, g :: t`, after its `first` name.
pub(super) fn signature_of_several<'t>(input: Input<'t>, first: &Name) -> Parsed<'t, Declaration> {
    let (rest, mut variables) = many0(preceded(token(Kind::Comma), label)).parse(input)?;
    variables.insert(0, first.clone());
    let (rest, declared_type) =
        preceded(expect(Kind::HasType), whole_type).map(Rc::new).parse(rest)?;
    Ok((rest, Declaration::Signature(Signature { variables, declared_type })))
}

/// What follows the keyword `infixl`, `infixr` or `infix`.
pub(super) fn fixity(input: Input, associativity: Associativity) -> Parsed<Declaration> {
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
