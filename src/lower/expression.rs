//! Lowers expressions, form by form.

use super::Lowering;
use super::call::{Argument, Callee};
use crate::resolve::Constructor;
use crate::resolve::tree::{DoBlock, Expr, ExprKind, Statement};
use crate::term::{Const, Construct, Form, Op, Span, TermId, deep};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> TermId {
        deep(|| self.by_kind(expr))
    }

    fn by_kind(&mut self, expr: &Expr) -> TermId {
        let span = expr.span;
        match &*expr.kind {
            ExprKind::Reference(_) => self.application(expr, &[], span),
            ExprKind::Constant(constant) => self.draft.constant(constant.clone(), span),
            ExprKind::String(text) => self.string(text, span),
            ExprKind::LongString(text) => self.long_string(text, span),
            ExprKind::Fraction(_) | ExprKind::TypeArgument(_) | ExprKind::MultiIf(_) => {
                self.error("this needs types", span)
            }
            ExprKind::Apply(function, arguments) | ExprKind::Dollar(function, arguments) => {
                self.application(function, arguments, span)
            }
            ExprKind::Infix { left, operator, right } => {
                self.operation(operator, &[Some(left), Some(right)], span)
            }
            ExprKind::LeftSection { left, operator } => {
                self.operation(operator, &[Some(left)], span)
            }
            ExprKind::RightSection { operator, right } => {
                self.operation(operator, &[None, Some(right)], span)
            }
            ExprKind::Negate(sign, operand) => self.negation(*sign, operand, span),
            ExprKind::Tuple(components) => self.tuple(components, span),
            ExprKind::List(elements) => self.list(elements, span),
            ExprKind::Range { from, then, to } => {
                self.range(from, then.as_ref(), to.as_ref(), span)
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.comprehension(element, qualifiers, span)
            }
            ExprKind::Cell(constructor, fields) => self.cell(*constructor, fields, span),
            ExprKind::Record(constructor, fields) => self.record(*constructor, fields, span),
            ExprKind::Update(update) => self.update(update, span),
            ExprKind::Lambda(function) => self.lambda(function, span),
            ExprKind::Let(block, body) => {
                self.with_block(block, span, |this| this.expression(body))
            }
            ExprKind::If(test, yes, no) => self.conditional(test, yes, no, span),
            ExprKind::Case(scrutinee, clauses) => self.case(scrutinee, clauses, span),
            ExprKind::Do(block) => self.actions(block, &block.statements),
            ExprKind::Annotated(annotated) => self.expression(&annotated.inner),
        }
    }

    fn application(&mut self, function: &Expr, arguments: &[Expr], span: Span) -> TermId {
        let callee = self.callee(function);
        let arguments = self.arguments(arguments.iter().map(Some));
        self.call(callee, function.span, arguments, span)
    }

    /// An operator with its operands, of which a section leaves one out.
    fn operation(&mut self, operator: &Expr, operands: &[Option<&Expr>], span: Span) -> TermId {
        let arguments = self.arguments(operands.iter().copied());
        let callee = self.callee(operator);
        self.call(callee, operator.span, arguments, span)
    }

    /// `-1` is a constant, and `- x` is `0 - x`.
    fn negation(&mut self, sign: Span, operand: &Expr, span: Span) -> TermId {
        let operand = self.expression(operand);
        let form = match &self.draft[operand] {
            Form::Const(Const::Int(n)) => Form::Const(Const::int(-&**n)),
            _ => Form::Op(Op::Sub, self.draft.constant(Const::int(0), sign), operand),
        };
        self.draft.add(form, span)
    }

    fn tuple(&mut self, components: &[Option<Expr>], span: Span) -> TermId {
        let arguments = self.arguments(components.iter().map(Option::as_ref));
        let callee = Callee::Constructor(self.constructor(Constructor::Tuple(components.len())));
        self.call(callee, span, arguments, span)
    }

    fn range(&mut self, from: &Expr, then: Option<&Expr>, to: Option<&Expr>, span: Span) -> TermId {
        let function = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let bounds = self.arguments([Some(from), then, to].into_iter().filter(Option::is_some));
        self.call_library(function, bounds, span)
    }

    fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr, span: Span) -> TermId {
        let form = Form::If(self.expression(test), self.expression(yes), self.expression(no));
        self.draft.add(form, span)
    }

    /// The `remaining` statements of a `do` block and its last action, joined by the library's
    /// `>>`.
    fn actions(&mut self, block: &DoBlock, remaining: &[Statement]) -> TermId {
        deep(|| match remaining {
            [] => self.action(&block.last).term,
            [Statement::Action(first), rest @ ..] => {
                let first = self.action(first);
                let rest = Argument { term: self.actions(block, rest), extent: first.extent };
                self.call_library(">>", vec![Some(first), Some(rest)], first.extent)
            }
            [Statement::Bind { source, .. }, ..] => self.error("`<-` needs types", source.span),
            [Statement::Let(locals), rest @ ..] => {
                self.with_block(locals, locals.span, |this| this.actions(block, rest))
            }
        })
    }

    fn action(&mut self, action: &Expr) -> Argument {
        let operand = self.operand(action);
        self.draft.record(operand.term, Construct::Statement, operand.extent);
        operand
    }
}
