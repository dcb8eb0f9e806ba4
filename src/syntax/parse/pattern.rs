//! Turns an expression into the pattern that is spelled the same way.
//!
//! A pattern cannot be told from an expression until the token after it: `Just x` is a pattern in
//! `Just x <- xs` only because of the arrow. So the parser reads an expression, and converts it
//! when it finds that a pattern was meant. That way it never has to backtrack.

use super::input::Input;
use super::strict;
use crate::syntax::ast::{
    Annotated, ChainItem, ConstructorName, Expr, ExprKind, Extension, Name, Pattern, PatternKind,
};
use crate::syntax::error::{Result, SourceError};
use crate::term::{Const, deep};

/// Converts the parameters of a function.
pub(super) fn to_parameters(exprs: Vec<Expr>, input: Input) -> Result<Vec<Pattern>> {
    exprs.into_iter().map(|expr| to_parameter(expr, input)).collect()
}

/// Converts a whole pattern that a value is matched against, which `Strict` makes strict.
pub(super) fn to_parameter(expr: Expr, input: Input) -> Result<Pattern> {
    let pattern = to_pattern(expr, input)?;
    Ok(if input.has(Extension::Strict) { strict::pattern(pattern) } else { pattern })
}

fn to_patterns(exprs: Vec<Expr>, input: Input) -> Result<Vec<Pattern>> {
    exprs.into_iter().map(|expr| to_pattern(expr, input)).collect()
}

pub(super) fn to_pattern(mut expr: Expr, input: Input) -> Result<Pattern> {
    let kind = deep(|| pattern_kind(&mut expr, input))?;
    Ok(expr.with_kind(kind))
}

fn pattern_kind(expr: &mut Expr, input: Input) -> Result<PatternKind> {
    let one = |inner| to_pattern(inner, input);
    let all = |parts| to_patterns(parts, input);
    Ok(match expr.take_kind() {
        ExprKind::Wildcard => PatternKind::Wildcard,
        ExprKind::Name(name) if name.is_constructor() => {
            PatternKind::Constructor(ConstructorName::Named(name), Vec::new())
        }
        ExprKind::Name(name) => PatternKind::Variable(name),
        ExprKind::As(name, inner) => PatternKind::As(name, one(inner)?),
        ExprKind::Lazy(inner) => PatternKind::Lazy(one(inner)?),
        ExprKind::Bang(inner) => PatternKind::Bang(one(inner)?),
        ExprKind::Constant(constant) => PatternKind::Constant(constant),
        ExprKind::Fraction(fraction) => PatternKind::Fraction(fraction),
        ExprKind::View(function, inner) => PatternKind::View(function, one(inner)?),
        ExprKind::String(string) => PatternKind::String(string),
        ExprKind::List(elements) => PatternKind::List(all(elements)?),
        ExprKind::Tuple(components) if components.iter().all(Option::is_some) => {
            PatternKind::Tuple(all(components.into_iter().flatten().collect())?)
        }
        ExprKind::Apply(head, fields) => {
            PatternKind::Constructor(to_constructor(&head, input)?, all(fields)?)
        }
        ExprKind::Cell(constructor, fields) => PatternKind::Cell(constructor, all(fields)?),
        ExprKind::Record(head, fields, wildcard) => {
            PatternKind::Record(to_constructor(&head, input)?, labelled(fields, input)?, wildcard)
        }
        ExprKind::Chain(items) if is_n_plus_k(&items) => {
            let why = "Haskell 2010 has none: match `n` under a guard, and subtract in the result";
            input.refuse(expr.span, "an n+k pattern", why);
            PatternKind::Wildcard
        }
        ExprKind::Chain(items) => PatternKind::Chain(chain(items, input)?),
        ExprKind::Annotated(Annotated { inner, annotation }) => {
            PatternKind::Annotated(Annotated { inner: one(inner)?, annotation })
        }
        _ => return Err(SourceError::at(expr.span, "expected a pattern, found an expression")),
    })
}

fn is_n_plus_k(items: &[ChainItem<ExprKind>]) -> bool {
    use ChainItem::{Operand, Operator};
    let [Operand(n), Operator(plus), Operand(k)] = items else { return false };
    n.as_variable().is_some()
        && &*plus.text == "+"
        && matches!(*k.kind, ExprKind::Constant(Const::Int(_)))
}

fn labelled(fields: Vec<(Name, Expr)>, input: Input) -> Result<Vec<(Name, Pattern)>> {
    fields.into_iter().map(|(label, value)| Ok((label, to_pattern(value, input)?))).collect()
}

fn chain(items: Vec<ChainItem<ExprKind>>, input: Input) -> Result<Vec<ChainItem<PatternKind>>> {
    let convert = |item| match item {
        ChainItem::Operand(operand) => to_pattern(operand, input).map(ChainItem::Operand),
        ChainItem::Operator(operator) => Ok(ChainItem::Operator(operator)),
        ChainItem::Negation(sign) => Ok(ChainItem::Negation(sign)),
    };
    items.into_iter().map(convert).collect()
}

/// The constructor that an expression names at the head of a pattern or a cell.
pub(super) fn to_constructor(head: &Expr, input: Input) -> Result<ConstructorName> {
    match &*head.kind {
        ExprKind::Name(name) if name.is_constructor() => Ok(ConstructorName::Named(name.clone())),
        ExprKind::Name(name) if &*name.text == "cons" && input.is_need() => {
            Ok(ConstructorName::Cons)
        }
        ExprKind::TupleConstructor(arity) => Ok(ConstructorName::Tuple(*arity)),
        _ => Err(SourceError::at(head.span, "expected a constructor")),
    }
}
