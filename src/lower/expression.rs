//! Lowers expressions, form by form.

use super::Lowering;
use super::call::Callee;
use super::number::Literal;
use crate::resolve::Constructor;
use crate::resolve::tree::{Expr, ExprKind};
use crate::term::{Const, Form, SourceForm, Span, TermId, deep};

impl Lowering<'_> {
    /// Lowers an expression. Where it must be overloaded, it becomes a function of its dictionaries.
    pub(super) fn expression(&mut self, expr: &Expr) -> TermId {
        let taken = self.checker.elaboration.taken(expr);
        self.over_dictionaries(taken.len(), expr.span, |this, given| {
            this.with_dictionaries(&taken, &given, |this| this.with_known_dictionaries(expr))
        })
    }

    /// Lowers an expression whose dictionary parameters, if it has any, stand for something already.
    fn with_known_dictionaries(&mut self, expr: &Expr) -> TermId {
        deep(|| self.stemming_from(form_of(expr), expr.span, |this| this.by_kind(expr)))
    }

    fn by_kind(&mut self, expr: &Expr) -> TermId {
        let span = expr.span;
        match &*expr.kind {
            ExprKind::Reference(_) => self.application(expr, &[], span),
            ExprKind::Constant(Const::Int(n)) => self.number(expr, Literal::Whole(n)),
            ExprKind::Fraction(fraction) => self.number(expr, Literal::Fraction(fraction)),
            ExprKind::Constant(constant) => self.draft.constant(constant.clone(), span),
            ExprKind::String(text) => self.string(text, span),
            ExprKind::LongString(text) => self.long_string(text, span),
            ExprKind::Apply(function, arguments) | ExprKind::Dollar(function, arguments) => {
                self.application(function, arguments, span)
            }
            ExprKind::Infix { left, operator, right }
                if self.is_typed() && self.checker.is_dollar(operator) =>
            {
                self.dollar(left, right, span)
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
            ExprKind::Negate(sign, operand) => self.negation(expr, *sign, operand),
            ExprKind::Tuple(components) => self.tuple(components, span),
            ExprKind::List(elements) => self.list(elements, span),
            ExprKind::Range { from, then, to } => {
                self.range(expr, from, then.as_ref(), to.as_ref())
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.comprehension(element, qualifiers, span)
            }
            ExprKind::Cell(constructor, fields) => self.cell(*constructor, fields, span),
            ExprKind::Record(constructor, fields) => self.record(expr, *constructor, fields),
            ExprKind::Update(update) => self.update(update, span),
            ExprKind::Lambda(function) => self.lambda(function, span),
            ExprKind::Let(block, body) => {
                self.with_block(block, span, |this| this.expression(body))
            }
            ExprKind::If(test, yes, no) => self.conditional(test, yes, no, span),
            ExprKind::MultiIf(branches) => self.multi_way_if(branches, span),
            ExprKind::Case(scrutinee, clauses) => self.case(scrutinee, clauses, span),
            ExprKind::Do(block) => self.do_block(expr, block),
            ExprKind::Annotated(annotated) => {
                let (taken, given) =
                    (self.checker.elaboration.taken(&annotated.inner), self.passed(expr));
                self.with_dictionaries(&taken, &given, |this| {
                    this.with_known_dictionaries(&annotated.inner)
                })
            }
            ExprKind::TypeArgument(_) => self.error("a type is no value", span),
        }
    }

    fn number(&mut self, expr: &Expr, literal: Literal) -> TermId {
        let dictionaries = self.passed(expr);
        self.literal(literal, &dictionaries, expr.span)
    }

    fn application<'e>(
        &mut self,
        function: &Expr,
        arguments: impl IntoIterator<Item = &'e Expr>,
        span: Span,
    ) -> TermId {
        let callee = self.callee(function);
        let values =
            arguments.into_iter().filter(|it| !matches!(*it.kind, ExprKind::TypeArgument(_)));
        let arguments = self.arguments(values.map(Some));
        self.call(callee, function.span, arguments, span)
    }

    /// `f . g $ x` is the call `(f . g) x`, as the checker has taken it to be.
    fn dollar(&mut self, left: &Expr, right: &Expr, span: Span) -> TermId {
        match &*left.kind {
            ExprKind::Apply(function, first) => {
                self.application(function, first.iter().chain([right]), span)
            }
            _ => self.application(left, [right], span),
        }
    }

    /// An operator with its operands, of which a section leaves one out.
    fn operation(&mut self, operator: &Expr, operands: &[Option<&Expr>], span: Span) -> TermId {
        let arguments = self.arguments(operands.iter().copied());
        let callee = self.callee(operator);
        self.call(callee, operator.span, arguments, span)
    }

    fn tuple(&mut self, components: &[Option<Expr>], span: Span) -> TermId {
        let arguments = self.arguments(components.iter().map(Option::as_ref));
        let con = self.constructor(Constructor::Tuple(components.len()));
        self.call(Callee::Constructor(con, Vec::new()), span, arguments, span)
    }

    fn range(
        &mut self,
        whole: &Expr,
        from: &Expr,
        then: Option<&Expr>,
        to: Option<&Expr>,
    ) -> TermId {
        let function = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let bounds = self.arguments([Some(from), then, to].into_iter().filter(Option::is_some));
        let dictionaries = self.passed(whole);
        self.call_library(function, &dictionaries, bounds, whole.span)
    }

    fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr, span: Span) -> TermId {
        let form = Form::If(self.expression(test), self.expression(yes), self.expression(no));
        self.draft.add(form, span)
    }
}

fn form_of(expr: &Expr) -> SourceForm {
    match &*expr.kind {
        ExprKind::Reference(_) | ExprKind::Annotated(_) | ExprKind::TypeArgument(_) => {
            SourceForm::Name
        }
        ExprKind::Constant(_) | ExprKind::Fraction(_) => SourceForm::Literal,
        ExprKind::String(_) | ExprKind::LongString(_) => SourceForm::String,
        ExprKind::Apply(..) | ExprKind::Cell(..) => SourceForm::Application,
        ExprKind::Dollar(..) => SourceForm::Dollar,
        ExprKind::Infix { .. } => SourceForm::Infix,
        ExprKind::Negate(..) => SourceForm::Negation,
        ExprKind::LeftSection { .. } | ExprKind::RightSection { .. } => SourceForm::Section,
        ExprKind::Tuple(_) => SourceForm::Tuple,
        ExprKind::List(_) => SourceForm::List,
        ExprKind::Range { .. } => SourceForm::Range,
        ExprKind::Comprehension(..) => SourceForm::Comprehension,
        ExprKind::Record(..) => SourceForm::Record,
        ExprKind::Update(_) => SourceForm::Update,
        ExprKind::Lambda(_) => SourceForm::Lambda,
        ExprKind::Let(..) => SourceForm::Let,
        ExprKind::If(..) | ExprKind::MultiIf(_) => SourceForm::If,
        ExprKind::Case(..) => SourceForm::Case,
        ExprKind::Do(_) => SourceForm::Do,
    }
}
