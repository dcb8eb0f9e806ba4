//! Expressions, form by form.

use super::Lowering;
use super::call::{Callee, Operand};
use crate::syntax::Dialect;
use crate::syntax::ast::{Expr, Fixity, Link, Name, Shape};
use crate::syntax::fault::{Fault, Result};
use crate::syntax::fixity::{Fold, resolve};
use crate::term::{Form, Span, TermId, deep};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Result<TermId> {
        deep(|| self.shape(expr))
    }

    fn shape(&mut self, expr: &Expr) -> Result<TermId> {
        let span = expr.span;
        match &*expr.shape {
            Shape::Variable(_)
            | Shape::Constructor(_)
            | Shape::TupleConstructor(_)
            | Shape::Apply(..) => {
                let (function, arguments) = expr.spine();
                self.apply(function, arguments, None, span)
            }
            Shape::Constant(constant) => Ok(self.draft.constant(constant.clone(), span)),
            Shape::String(string) => Ok(self.string(string, span)),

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
            Shape::Lambda(clauses) => self.lambda(clauses, span),
            Shape::Let(block, body) => self.with_block(block, span, |this| this.expression(body)),
            Shape::If(test, yes, no) => self.conditional([test, yes, no], span),
            Shape::Case(scrutinee, clauses) => self.case(scrutinee, clauses, span),
            Shape::Do(statements) => self.actions(statements, span),
            Shape::Annotated(inner, annotation) => {
                self.check_type(annotation)?;
                self.expression(inner)
            }
            Shape::As(..) => {
                Err(Fault::unsupported(span, "a type application", "`@` stands only in patterns"))
            }
            Shape::Wildcard | Shape::Lazy(_) | Shape::Bang(_) => {
                Err(Fault::at(span, "expected an expression, found a pattern"))
            }
        }
    }

    /// Haskell's `f a $ b` is the call `f a b`. As an argument of the library's `$`, the `go x` of
    /// `seq x $ go x` would not be a tail call.
    pub(super) fn chain(&mut self, links: &[Link], span: Span) -> Result<TermId> {
        match links {
            [Link::Operand(only)] => self.expression(only),
            [Link::Operand(left), Link::Operator(operator), right @ ..]
                if self.dialect == Dialect::Haskell && self.means_library(operator, &["$"]) =>
            {
                let (function, given) = left.spine();
                self.apply(function, given, Some(right), span)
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
        self.call_operator(operator, arguments, span)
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
        let term = self.call_operator(operator, vec![Some(left), Some(right)], extent)?;
        Ok(Operand { term, extent })
    }

    fn negation(&mut self, sign: Span, operand: Operand) -> Result<Operand> {
        Ok(self.negate(sign, operand))
    }
}
