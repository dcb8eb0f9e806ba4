//! Resolves patterns. Their variables get ids here, and the caller brings them into scope.

use super::Resolver;
use super::data::Constructor;
use super::fixity::{Associate, associate};
use super::tree::{Pattern, PatternKind};
use super::undeclared::Given;
use crate::syntax::ast::{self, ConstructorName, Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{Const, Span, deep};

impl Resolver<'_> {
    pub(super) fn pattern(&mut self, pattern: &ast::Pattern) -> Result<Pattern> {
        deep(|| self.pattern_kind(pattern).map(|kind| pattern.with_kind(kind)))
    }

    pub(super) fn patterns(&mut self, patterns: &[ast::Pattern]) -> Result<Vec<Pattern>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern_kind(&mut self, pattern: &ast::Pattern) -> Result<PatternKind> {
        use ast::PatternKind as Written;
        Ok(match &*pattern.kind {
            Written::Wildcard => PatternKind::Wildcard,
            Written::Variable(name) => PatternKind::Variable(self.scope.new_local(name)?),
            Written::As(name, inner) => {
                PatternKind::As(self.scope.new_local(name)?, self.pattern(inner)?)
            }
            Written::Lazy(inner) => PatternKind::Lazy(self.pattern(inner)?),
            Written::Bang(inner) => PatternKind::Bang(self.pattern(inner)?),
            Written::Constant(constant) => PatternKind::Constant(constant.clone()),
            Written::String(text) => PatternKind::String(text.clone()),
            Written::List(elements) => PatternKind::List(self.patterns(elements)?),
            Written::Tuple(components) => PatternKind::Constructor(
                Constructor::Tuple(components.len()),
                self.patterns(components)?,
            ),
            Written::Constructor(head, fields) | Written::Cell(head, fields) => {
                let constructor = self.head_constructor(head, fields.len())?;
                let fields = self.patterns(fields)?;
                self.check_arity(constructor, fields.len(), pattern.span)?;
                PatternKind::Constructor(constructor, fields)
            }
            Written::Fraction(_) | Written::View(..) | Written::Record(_, _, Some(_)) => {
                return Err(SourceError::at(pattern.span, "this pattern is not supported"));
            }
            Written::Record(head, fields, None) => {
                let constructor = self.head_constructor(head, 0)?;
                PatternKind::Record(constructor, self.labelled(constructor, fields, Self::pattern)?)
            }
            Written::Chain(items) => associate(items, pattern.span, self)?.take_kind(),
            Written::Annotated(annotated) => {
                PatternKind::Annotated(self.annotated(annotated, Self::pattern)?)
            }
        })
    }

    /// Refuses `K x y = x` and `λF.t` in `.need`. Their author meant to define or bind a name, but
    /// they would be read as patterns of an undeclared constructor. Brackets say that one is meant.
    pub(super) fn check_not_capitalized(&self, pattern: &ast::Pattern) -> Result<()> {
        let is_bracketed = pattern.span != pattern.extent;
        match &*pattern.kind {
            ast::PatternKind::Constructor(ConstructorName::Named(name), _)
                if !is_bracketed && self.undeclared.contains(&name.text) =>
            {
                let message = format!("{} cannot name a variable", quote(&name.text));
                let help = "a capital letter starts a constructor: use a small one, or a .lam file";
                Err(SourceError::at(name.span, message).with_help(help))
            }
            _ => Ok(()),
        }
    }
}

impl Associate<ast::PatternKind> for Resolver<'_> {
    type Tree = Pattern;

    fn fixity(&self, operator: &Name) -> Fixity {
        self.fixity_of(operator)
    }

    fn operand(&mut self, operand: &ast::Pattern) -> Result<Pattern> {
        self.pattern(operand)
    }

    fn binary(&mut self, left: Pattern, operator: &Name, right: Pattern) -> Result<Pattern> {
        if !operator.is_constructor() {
            let message = format!("{} cannot stand in a pattern", quote(&operator.text));
            return Err(SourceError::at(operator.span, message)
                .with_help("only constructors can be matched"));
        }
        let constructor = self.constructor(operator, Given::Fields(2))?;
        let span = left.span.to(right.span);
        self.check_arity(constructor, 2, span)?;
        Ok(Pattern::new(PatternKind::Infix(constructor, [left, right]), span))
    }

    fn negation(&mut self, sign: Span, operand: Pattern) -> Result<Pattern> {
        let mut number = &*operand.kind;
        loop {
            number = match number {
                PatternKind::Bang(inner) => &inner.kind,
                PatternKind::Annotated(annotated) => &annotated.inner.kind,
                PatternKind::Constant(Const::Int(n)) => {
                    let negative = PatternKind::Constant(Const::int(-&**n));
                    return Ok(Pattern::new(negative, sign.to(operand.span)));
                }
                _ => {
                    return Err(SourceError::at(sign, "in a pattern only a number can be negated"));
                }
            };
        }
    }
}
