//! Resolves patterns. Their variables get ids here, and the caller brings them into scope.

use super::Resolver;
use super::data::Constructor;
use super::fixity::{Associate, associate};
use super::scope::check_distinct;
use super::tree::{Annotated, Expr, Local, Pattern, PatternKind};
use super::undeclared::Given;
use crate::syntax::ast::{self, ConstructorName, Fixity, Fraction, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{Const, Span, deep};

impl Resolver<'_> {
    /// Resolves a pattern that stands alone.
    pub(super) fn whole_pattern(&mut self, pattern: &ast::Pattern) -> Result<Pattern> {
        self.afresh(|this| this.pattern(pattern))
    }

    /// Resolves the patterns of a clause.
    pub(super) fn row(&mut self, patterns: &[ast::Pattern]) -> Result<Vec<Pattern>> {
        self.afresh(|this| this.patterns(patterns))
    }

    /// Resolves the pattern of `pattern <- source`, and brings its variables into scope.
    pub(super) fn bind(&mut self, pattern: &ast::Pattern) -> Result<Pattern> {
        let pattern = self.whole_pattern(pattern)?;
        check_distinct(pattern.locals())?;
        self.scope.enter_all(pattern.locals());
        Ok(pattern)
    }

    /// Resolves patterns that have no others to their left.
    fn afresh<T>(&mut self, resolve: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::take(&mut self.bound_to_the_left);
        let resolved = resolve(self);
        self.bound_to_the_left = outer;
        resolved
    }

    fn pattern(&mut self, pattern: &ast::Pattern) -> Result<Pattern> {
        deep(|| self.pattern_kind(pattern).map(|kind| pattern.with_kind(kind)))
    }

    fn patterns(&mut self, patterns: &[ast::Pattern]) -> Result<Vec<Pattern>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern_variable(&mut self, name: &Name) -> Result<Local> {
        let local = self.environment.new_local(name)?;
        self.bound_to_the_left.push(local.clone());
        Ok(local)
    }

    /// Resolves the function of a view pattern, which sees the variables to its left.
    fn view(&mut self, function: &ast::Expr, span: Span) -> Result<Expr> {
        self.require_types(span, "a view pattern", "match the function's result in a guard")?;
        let outside = self.scope.mark();
        self.scope.enter_all(&self.bound_to_the_left);
        let function = self.expression(function)?;
        self.scope.return_to(outside);
        Ok(function)
    }

    /// In `Point { x = 0, .. }`, the dots bind a variable for each of the other fields.
    fn record_pattern(
        &mut self,
        head: &ConstructorName,
        fields: &[(Name, ast::Pattern)],
        dots: Option<Span>,
        span: Span,
    ) -> Result<PatternKind> {
        let constructor = self.head_constructor(head, 0)?;
        let mut fields = self.labelled(constructor, fields, Self::pattern)?;
        for (position, label) in self.omitted_fields(constructor, &fields, dots)? {
            let variable = PatternKind::Variable(self.pattern_variable(&label)?);
            fields.push((position, Pattern::new(variable, label.span)));
        }
        let pattern = Pattern::new(PatternKind::Record(constructor, fields), span);
        Ok(self.viewed(constructor, pattern).take_kind())
    }

    fn pattern_kind(&mut self, pattern: &ast::Pattern) -> Result<PatternKind> {
        use ast::PatternKind as Written;
        Ok(match &*pattern.kind {
            Written::Wildcard => PatternKind::Wildcard,
            Written::Variable(name) => PatternKind::Variable(self.pattern_variable(name)?),
            Written::As(name, inner) => {
                PatternKind::As(self.pattern_variable(name)?, self.pattern(inner)?)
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
                let matched = pattern.with_kind(PatternKind::Constructor(constructor, fields));
                self.viewed(constructor, matched).take_kind()
            }
            Written::Fraction(fraction) => {
                self.check_fraction(pattern.span)?;
                PatternKind::Fraction(fraction.clone())
            }
            Written::View(function, inner) => {
                PatternKind::View(self.view(function, pattern.span)?, self.pattern(inner)?)
            }
            Written::Record(head, fields, dots) => {
                self.record_pattern(head, fields, *dots, pattern.span)?
            }
            Written::Chain(items) => associate(items, pattern.span, self)?.take_kind(),
            Written::Annotated(annotated) => {
                let annotation = self.annotation(&annotated.annotation)?;
                PatternKind::Annotated(Annotated {
                    inner: self.pattern(&annotated.inner)?,
                    annotation,
                })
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
        Ok(self.viewed(
            constructor,
            Pattern::new(PatternKind::Infix(constructor, [left, right]), span),
        ))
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
                PatternKind::Fraction(Fraction { mantissa, exponent }) => {
                    let negative = Fraction { mantissa: -mantissa, exponent: *exponent };
                    return Ok(Pattern::new(
                        PatternKind::Fraction(negative),
                        sign.to(operand.span),
                    ));
                }
                _ => {
                    return Err(SourceError::at(sign, "in a pattern only a number can be negated"));
                }
            };
        }
    }
}
