//! Recognises the expressions that are just a variable or `()`, under sugar that takes no step.
//!
//! A field of a cell must be a variable, and the argument of `return` must be `()`. What counts is
//! the expression's meaning and not its spelling: `case e of _ -> x` never looks at `e`, so it is
//! the variable `x`, as are `(x :: Int)` and `do x`.

use super::Resolver;
use super::data::Constructor;
use super::tree::{
    Annotated, Block, Body, Expr, ExprKind, LocalId, Pattern, PatternKind, Qualifier, Reference,
    Statement, Variable,
};
use crate::term::{ConId, Const, deep};

/// What a trivial expression stands for.
#[derive(Clone, Copy)]
pub(super) enum Trivial {
    Variable(Variable),
    Unit,
}

impl Resolver<'_> {
    /// Returns what the expression stands for, if it is trivial.
    pub(super) fn trivial(&self, expr: &Expr) -> Option<Trivial> {
        let is_empty_let =
            |line: &Statement| matches!(line, Statement::Let(block) if is_empty(block));
        deep(|| match expr.unannotated() {
            ExprKind::Reference(Reference::Variable(variable)) => {
                Some(Trivial::Variable(*variable))
            }
            ExprKind::Constant(Const::Con(ConId::UNIT)) => Some(Trivial::Unit),
            ExprKind::Let(block, body) if is_empty(block) => self.trivial(body),
            ExprKind::Do(block) if block.statements.iter().all(is_empty_let) => {
                self.trivial(&block.last)
            }
            ExprKind::Case(scrutinee, clauses) => {
                let first = clauses.first()?;
                let result = self.trivial_body(&first.body)?;
                self.outside_match(first.patterns.first()?, scrutinee, result)
            }
            _ => None,
        })
    }

    /// Returns what the body of a clause stands for, if its first result is trivial and no guard of
    /// that result tests anything.
    fn trivial_body(&self, body: &Body) -> Option<Trivial> {
        if !is_empty(&body.where_block) {
            return None;
        }
        let branch = body.branches.first()?;
        let mut result = self.trivial(&branch.result)?;
        for guard in branch.guards.iter().rev() {
            match guard {
                Qualifier::Otherwise => {}
                Qualifier::Let(block) if is_empty(block) => {}
                Qualifier::Bind { pattern, source } => {
                    result = self.outside_match(pattern, source, result)?
                }
                Qualifier::Let(_) | Qualifier::Test(_) => return None,
            }
        }
        Some(result)
    }

    /// Returns what `case subject of pattern -> result` stands for, if it is trivial too.
    fn outside_match(&self, pattern: &Pattern, subject: &Expr, result: Trivial) -> Option<Trivial> {
        if !self.is_irrefutable(pattern) {
            return None;
        }
        let Trivial::Variable(Variable::Local(id)) = result else { return Some(result) };
        if self.names_whole_value(pattern, id) {
            return self.trivial(subject);
        }
        let names_a_part = pattern.locals().iter().any(|local| local.id == id);
        if names_a_part { None } else { Some(result) }
    }

    /// Whether the pattern matches any value without evaluating it.
    fn is_irrefutable(&self, pattern: &Pattern) -> bool {
        let is_newtype = |id| self.environment.data_types[id].is_newtype;
        deep(|| match &*pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => true,
            PatternKind::As(_, inner) | PatternKind::Annotated(Annotated { inner, .. }) => {
                self.is_irrefutable(inner)
            }
            PatternKind::Constructor(Constructor::Named(id), fields) => {
                is_newtype(*id) && fields.iter().all(|field| self.is_irrefutable(field))
            }
            PatternKind::Record(Constructor::Named(id), fields) => {
                is_newtype(*id) && fields.iter().all(|(_, field)| self.is_irrefutable(field))
            }
            _ => false,
        })
    }

    /// Whether the pattern binds the variable `id` to the very value that it is matched against.
    fn names_whole_value(&self, pattern: &Pattern, id: LocalId) -> bool {
        deep(|| match &*pattern.kind {
            PatternKind::Variable(local) => local.id == id,
            PatternKind::As(local, inner) => local.id == id || self.names_whole_value(inner, id),
            PatternKind::Annotated(annotated) => self.names_whole_value(&annotated.inner, id),
            // Under a `~`, needing the variable makes the pattern's tests.
            PatternKind::Lazy(inner) => {
                self.is_irrefutable(inner) && self.names_whole_value(inner, id)
            }
            _ => false,
        })
    }
}

fn is_empty(block: &Block) -> bool {
    block.definitions.is_empty()
}
