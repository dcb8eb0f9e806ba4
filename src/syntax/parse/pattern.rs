//! Turns an expression into the pattern that is spelled the same way.
//!
//! A pattern cannot be told from an expression until the token after it: `Just x` is a pattern in
//! `Just x <- xs` only because of the arrow. So the parser reads an expression, and converts it
//! when it finds that a pattern was meant. That way it never has to backtrack.

use crate::syntax::Dialect;
use crate::syntax::ast::{
    Annotated, ChainItem, ConstructorName, Expr, ExprKind, Name, Pattern, PatternKind,
};
use crate::syntax::error::{Result, SourceError};
use crate::term::deep;

pub(super) fn to_patterns(exprs: Vec<Expr>, dialect: Dialect) -> Result<Vec<Pattern>> {
    exprs.into_iter().map(|expr| to_pattern(expr, dialect)).collect()
}

pub(super) fn to_pattern(mut expr: Expr, dialect: Dialect) -> Result<Pattern> {
    let kind = deep(|| pattern_kind(&mut expr, dialect))?;
    Ok(expr.with_kind(kind))
}

fn pattern_kind(expr: &mut Expr, dialect: Dialect) -> Result<PatternKind> {
    let one = |inner| to_pattern(inner, dialect);
    let all = |parts| to_patterns(parts, dialect);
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
        ExprKind::String(string) => PatternKind::String(string),
        ExprKind::List(elements) => PatternKind::List(all(elements)?),
        ExprKind::Tuple(components) if components.iter().all(Option::is_some) => {
            PatternKind::Tuple(all(components.into_iter().flatten().collect())?)
        }
        ExprKind::Apply(head, fields) => {
            PatternKind::Constructor(to_constructor(&head, dialect)?, all(fields)?)
        }
        ExprKind::Cell(constructor, fields) => PatternKind::Cell(constructor, all(fields)?),
        ExprKind::Record(head, fields, wildcard) => PatternKind::Record(
            to_constructor(&head, dialect)?,
            labelled(fields, dialect)?,
            wildcard,
        ),
        ExprKind::Chain(items) => PatternKind::Chain(chain(items, dialect)?),
        ExprKind::Annotated(Annotated { inner, annotation }) => {
            PatternKind::Annotated(Annotated { inner: one(inner)?, annotation })
        }
        _ => return Err(SourceError::at(expr.span, "expected a pattern, found an expression")),
    })
}

fn labelled(fields: Vec<(Name, Expr)>, dialect: Dialect) -> Result<Vec<(Name, Pattern)>> {
    fields.into_iter().map(|(label, value)| Ok((label, to_pattern(value, dialect)?))).collect()
}

fn chain(items: Vec<ChainItem<ExprKind>>, dialect: Dialect) -> Result<Vec<ChainItem<PatternKind>>> {
    let convert = |item| match item {
        ChainItem::Operand(operand) => to_pattern(operand, dialect).map(ChainItem::Operand),
        ChainItem::Operator(operator) => Ok(ChainItem::Operator(operator)),
        ChainItem::Negation(sign) => Ok(ChainItem::Negation(sign)),
    };
    items.into_iter().map(convert).collect()
}

/// The constructor that an expression names at the head of a pattern or a cell.
pub(super) fn to_constructor(head: &Expr, dialect: Dialect) -> Result<ConstructorName> {
    match &*head.kind {
        ExprKind::Name(name) if name.is_constructor() => Ok(ConstructorName::Named(name.clone())),
        ExprKind::Name(name) if &*name.text == "cons" && dialect == Dialect::Need => {
            Ok(ConstructorName::Cons)
        }
        ExprKind::TupleConstructor(arity) => Ok(ConstructorName::Tuple(*arity)),
        _ => Err(SourceError::at(head.span, "expected a constructor")),
    }
}
