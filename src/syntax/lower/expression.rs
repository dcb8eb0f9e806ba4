//! Expressions, form by form.

use super::Lowering;
use super::call::{Callee, Operand};
use crate::syntax::ast::{Expr, Fixity, Link, Name, Shape, Statement};
use crate::syntax::fault::{Fault, Result};
use crate::syntax::fixity::{Fold, resolve};
use crate::syntax::{Dialect, subset};
use crate::term::{Form, Span, TermId, deep};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Result<TermId> {
        deep(|| self.shape(expr))
    }

    fn shape(&mut self, expr: &Expr) -> Result<TermId> {
        let span = expr.span;
        match &*expr.shape {
            Shape::Variable(_) | Shape::Constructor(_) | Shape::TupleConstructor(_) => {
                self.apply(expr, |_| Ok(Vec::new()), span)
            }
            Shape::Constant(constant) => Ok(self.draft.constant(constant.clone(), span)),
            Shape::String(string) => Ok(self.string(string, span)),
            Shape::Apply(function, arguments) => {
                self.apply(function, |this| this.arguments(arguments.iter().map(Some)), span)
            }
            Shape::Chain(links) => self.chain(links, span),
            Shape::Section(left, operator, right) => {
                self.section(left.as_ref(), operator, right.as_ref(), span)
            }
            Shape::Tuple(components) => self.tuple_of(components, span),
            Shape::List(elements) => self.list(elements, span),
            Shape::Range { from, then, to } => self.range(from, then.as_ref(), to.as_ref(), span),
            Shape::Comprehension(element, qualifiers) => {
                self.comprehension(element, qualifiers, span)
            }
            Shape::Cell(head, fields) => self.cell(head.as_ref(), fields, span),
            Shape::Record(head, fields) => self.record(head, fields, span),
            Shape::Lambda(clauses) => {
                self.function(None, &clauses.iter().collect::<Vec<_>>(), span)
            }
            Shape::Let(block, body) => self.with_block(block, span, |this| this.expression(body)),
            Shape::If(test, yes, no) => self.conditional([test, yes, no], span),
            Shape::Case(scrutinee, clauses) => self.case(scrutinee, clauses, span),
            Shape::Do(statements) => self.actions(statements, span),
            Shape::Annotated(inner, annotation) => {
                self.check_type(annotation)?;
                self.expression(inner)
            }
            Shape::Wildcard | Shape::As(..) | Shape::Lazy(_) | Shape::Bang(_) => {
                Err(Fault::at(span, "expected an expression, found a pattern"))
            }
        }
    }

    /// Haskell's `f a $ b` is the call `f a b`. As an argument of the library's `$`, the `go x` of
    /// `seq x $ go x` would not be a tail call.
    fn chain(&mut self, links: &[Link], span: Span) -> Result<TermId> {
        match links {
            [Link::Operand(only)] => self.expression(only),
            [Link::Operand(left), Link::Operator(operator), right @ ..]
                if self.dialect == Dialect::Haskell && self.means_library(operator, &["$"]) =>
            {
                let (function, given) = match &*left.shape {
                    Shape::Apply(function, given) => (function, &given[..]),
                    _ => (left, &[][..]),
                };
                let extent = Span { start: right.first().map_or(span.end, Link::start), ..span };
                let arguments = |this: &mut Self| {
                    let mut arguments = this.arguments(given.iter().map(Some))?;
                    arguments
                        .push(Some(Operand { term: deep(|| this.chain(right, extent))?, extent }));
                    Ok(arguments)
                };
                self.apply(function, arguments, span)
            }
            _ => resolve(links, span, self).map(|whole: Operand| whole.term),
        }
    }

    fn conditional(&mut self, [test, yes, no]: [&Expr; 3], span: Span) -> Result<TermId> {
        let form = Form::If(self.expression(test)?, self.expression(yes)?, self.expression(no)?);
        Ok(self.draft.add(form, span))
    }

    fn section(
        &mut self,
        left: Option<&Expr>,
        operator: &Name,
        right: Option<&Expr>,
        span: Span,
    ) -> Result<TermId> {
        let arguments = self.arguments(std::iter::once(left).chain(right.map(Some)))?;
        self.call_name(operator, arguments, span)
    }

    fn tuple_of(&mut self, components: &[Option<Expr>], span: Span) -> Result<TermId> {
        let arguments = self.arguments(components.iter().map(Option::as_ref))?;
        let callee = Callee::Constructor(self.tuple(components.len()));
        Ok(self.call(callee, span, arguments, span))
    }

    fn range(
        &mut self,
        from: &Expr,
        then: Option<&Expr>,
        to: Option<&Expr>,
        span: Span,
    ) -> Result<TermId> {
        let function = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let bounds = self.arguments([Some(from), then, to].into_iter().filter(Option::is_some))?;
        Ok(self.call_library(function, bounds, span))
    }

    /// The statements of a `do`, joined by the library's `>>`.
    fn actions(&mut self, statements: &[Statement], span: Span) -> Result<TermId> {
        deep(|| match statements {
            [Statement::Plain(last)] => self.expression(last),
            [Statement::Plain(first), rest @ ..] => {
                if is_plain_data(first) {
                    let what = "`do` on a list, `Maybe` or `Either`";
                    return Err(Fault::unsupported(first.span, what, subset::ONLY_OUTPUT));
                }
                let first = self.operand(first)?;
                let rest = Operand { term: self.actions(rest, span)?, extent: first.extent };
                Ok(self.call_library(">>", vec![Some(first), Some(rest)], first.extent))
            }
            [Statement::Let(block), rest @ ..] => {
                self.with_block(block, block.span, |this| this.actions(rest, span))
            }
            [Statement::Draw { pattern, source }, ..] => {
                let span = pattern.extent.to(source.extent);
                Err(Fault::unsupported(span, "`<-` in a `do` block", subset::ONLY_OUTPUT))
            }
            [] => Err(Fault::at(span, "a `do` block must end with an action, not with `let`")),
        })
    }
}

/// Whether an expression can be seen not to be an action.
fn is_plain_data(expr: &Expr) -> bool {
    let head = match &*expr.shape {
        Shape::Apply(function, _) => function,
        _ => expr,
    };
    match &*head.shape {
        Shape::Constructor(name) => !name.text.contains('#'),
        Shape::Constant(_) | Shape::String(_) | Shape::List(_) => true,
        shape => matches!(shape, Shape::Range { .. } | Shape::Comprehension(..)),
    }
}

impl Fold<Operand> for Lowering<'_> {
    fn fixity(&self, operator: &Name) -> Fixity {
        self.fixity_of(operator)
    }

    fn operand(&mut self, operand: &Expr) -> Result<Operand> {
        Lowering::operand(self, operand)
    }

    fn binary(&mut self, left: Operand, operator: &Name, right: Operand) -> Result<Operand> {
        let extent = left.extent.to(right.extent);
        Ok(Operand {
            term: self.call_name(operator, vec![Some(left), Some(right)], extent)?,
            extent,
        })
    }

    fn negation(&mut self, sign: Span, operand: Operand) -> Result<Operand> {
        Ok(self.negate(sign, operand))
    }
}
