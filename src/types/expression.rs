//! Checks expressions against the type that their place expects.
//!
//! There is only a checking mode. To infer a type, an expression is checked against a new unknown.

use super::Checker;
use super::elaboration::NodeKey;
use super::expectation::{Expected, Reason};
use super::solve::Need;
use super::store::Type;
use crate::resolve::declarations::TypeConstructor;
use crate::resolve::tree::{
    Body, Branch, Clause, DoBlock, Expr, ExprKind, Function, Qualifier, Statement,
};
use crate::syntax::error::{Result, SourceError};
use crate::term::{ConId, Const, Span, deep};

impl Checker {
    pub(super) fn infer(&mut self, expr: &Expr) -> Result<Type> {
        let own = self.unknown();
        self.check(expr, Expected::inferred(own))?;
        Ok(own)
    }

    /// Checks an expression. Where a quantified type is expected, it must be that general.
    pub(super) fn check(&mut self, expr: &Expr, expected: Expected) -> Result<()> {
        if self.store.scheme(expected.wanted).is_none() {
            return deep(|| self.check_by_kind(expr, expected));
        }
        let dictionaries =
            self.under_quantifier(expected, expr.span, |this, inner| this.check(expr, inner))?;
        self.elaboration.take(NodeKey::of(expr), dictionaries);
        Ok(())
    }

    fn check_by_kind(&mut self, expr: &Expr, expected: Expected) -> Result<()> {
        match &*expr.kind {
            ExprKind::Reference(_) | ExprKind::Annotated(_) => self.call(expr, expr, &[], expected),
            ExprKind::Apply(function, arguments) | ExprKind::Dollar(function, arguments) => {
                self.call(expr, function, &arguments.iter().collect::<Vec<_>>(), expected)
            }
            ExprKind::Infix { left, operator, right } if self.is_dollar(operator) => {
                self.dollar(expr, left, right, expected)
            }
            ExprKind::Infix { left, operator, right } => {
                self.call(expr, operator, &[left, right], expected)
            }
            ExprKind::LeftSection { left, operator } => {
                self.call(expr, operator, &[left], expected)
            }
            ExprKind::RightSection { operator, right } => {
                self.right_section(expr, operator, right, expected)
            }
            ExprKind::Constant(Const::Int(_)) => self.number(expr, "Num", expected),
            ExprKind::Fraction(_) => self.number(expr, "Fractional", expected),
            ExprKind::Negate(_, operand) => {
                self.number(expr, "Num", expected)?;
                self.check(operand, expected)
            }
            ExprKind::Constant(constant) => {
                let found = self.constant_type(constant)?;
                self.expect(expr, expected, found)
            }
            ExprKind::String(_) | ExprKind::LongString(_) => {
                let found = self.string_type()?;
                self.expect(expr, expected, found)
            }
            ExprKind::Tuple(components) => self.tuple(expr, components, expected),
            ExprKind::List(elements) => self.list(expr, elements.iter(), expected).map(drop),
            ExprKind::Range { from, then, to } => {
                let element =
                    self.list(expr, [from].into_iter().chain(then).chain(to), expected)?;
                let evidence = self.want_class("Enum", element, expr.span, Need::Use)?;
                self.elaboration.pass(NodeKey::of(expr), vec![evidence]);
                Ok(())
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.scoped(|this| this.comprehension(expr, element, qualifiers, expected))
            }
            ExprKind::Record(constructor, fields) => {
                self.record(expr, *constructor, fields, expected)
            }
            ExprKind::Update(update) => self.update(expr, update, expected),
            ExprKind::Lambda(function) => self.function(function, expected, expr.span),
            ExprKind::Let(block, body) => self.scoped(|this| {
                this.block(block)?;
                this.check(body, expected)
            }),
            ExprKind::If(test, yes, no) => {
                self.condition(test)?;
                let mut expected = expected;
                self.result(yes, &mut expected)?;
                self.result(no, &mut expected)
            }
            ExprKind::MultiIf(branches) => self.branches(branches, &mut { expected }),
            ExprKind::Case(scrutinee, clauses) => {
                let matched =
                    Expected::new(self.infer(scrutinee)?, Reason::Matched(scrutinee.span));
                self.clauses(clauses, &[matched], expected)
            }
            ExprKind::Do(block) => self.scoped(|this| this.do_block(expr, block, expected)),
            ExprKind::TypeArgument(_) => Err(SourceError::at(
                expr.span,
                "a type argument must follow the name that it is for",
            )),
            ExprKind::Cell(..) => Err(SourceError::at(expr.span, "a cell has no type")),
        }
    }

    /// Makes the type that an expression has the one that is expected of it.
    pub(super) fn expect(&mut self, expr: &Expr, expected: Expected, found: Type) -> Result<()> {
        let unified = self.store.unify(expected.wanted, found);
        unified.map_err(|conflict| self.mismatch(expr, expected, found, conflict))
    }

    fn number(&mut self, expr: &Expr, class: &str, expected: Expected) -> Result<()> {
        let evidence =
            self.want_class(class, expected.wanted, expr.span, Need::Literal(expected.reason))?;
        self.elaboration.pass(NodeKey::of(expr), vec![evidence]);
        Ok(())
    }

    /// The type of a character, of `[]` or of `()`.
    pub(super) fn constant_type(&mut self, constant: &Const) -> Result<Type> {
        match constant {
            Const::Char(_) => self.library_type("Char", &[]),
            Const::Con(ConId::NIL) => Ok(self.list_of_unknown().0),
            _ => Ok(self.store.construct(TypeConstructor::Tuple(0), &[])),
        }
    }

    pub(super) fn string_type(&mut self) -> Result<Type> {
        let character = self.library_type("Char", &[])?;
        let (written, meaning) = (self.library_type("String", &[])?, self.store.list(character));
        Ok(self.store.synonym(written, meaning))
    }

    /// The type of a list, and the unknown type of its elements.
    pub(super) fn list_of_unknown(&mut self) -> (Type, Type) {
        let element = self.unknown();
        (self.store.list(element), element)
    }

    /// Checks an expression whose type `whole` is built from those of its parts. The parts learn from
    /// the expected type if it fits. If not, they are checked first, so that the error can say all
    /// that was found.
    pub(super) fn with_parts(
        &mut self,
        expr: &Expr,
        expected: Expected,
        whole: Type,
        parts: impl FnOnce(&mut Self, Reason) -> Result<()>,
    ) -> Result<()> {
        if self.store.unify(expected.wanted, whole).is_ok() {
            return parts(self, expected.reason);
        }
        parts(self, Reason::Inferred)?;
        self.expect(expr, expected, whole)
    }

    fn tuple(
        &mut self,
        expr: &Expr,
        components: &[Option<Expr>],
        expected: Expected,
    ) -> Result<()> {
        let types: Vec<_> = components.iter().map(|_| self.unknown()).collect();
        let typed = || components.iter().zip(types.iter().copied());
        let missing: Vec<_> =
            typed().filter(|(given, _)| given.is_none()).map(|(_, it)| it).collect();
        let tuple = self.store.construct(TypeConstructor::Tuple(types.len()), &types);
        let whole = self.store.function(&missing, tuple);
        self.with_parts(expr, expected, whole, |this, reason| {
            let mut given = typed().filter_map(|(given, own)| Some((given.as_ref()?, own)));
            given.try_for_each(|(component, own)| this.check(component, Expected::new(own, reason)))
        })
    }

    /// Checks a list of these elements, and returns their type.
    fn list<'e>(
        &mut self,
        expr: &Expr,
        elements: impl Iterator<Item = &'e Expr>,
        expected: Expected,
    ) -> Result<Type> {
        let (list, element) = self.list_of_unknown();
        self.with_parts(expr, expected, list, |this, mut reason| {
            for next in elements {
                let decides = this.is_unknown(element);
                this.check(next, Expected::new(element, reason))?;
                if decides {
                    reason = Reason::FirstElement(next.span);
                }
            }
            Ok(())
        })?;
        Ok(element)
    }

    fn comprehension(
        &mut self,
        expr: &Expr,
        element: &Expr,
        qualifiers: &[Qualifier],
        expected: Expected,
    ) -> Result<()> {
        let (list, own) = self.list_of_unknown();
        self.with_parts(expr, expected, list, |this, reason| {
            for qualifier in qualifiers {
                let Qualifier::Bind { pattern, source } = qualifier else {
                    this.guard(qualifier)?;
                    continue;
                };
                let (list, item) = this.list_of_unknown();
                this.check(source, Expected::new(list, Reason::Generator))?;
                this.pattern(pattern, Expected::new(item, Reason::Matched(source.span)))?;
            }
            this.check(element, Expected::new(own, reason))
        })
    }

    fn condition(&mut self, test: &Expr) -> Result<()> {
        let boolean = self.library_type("Bool", &[])?;
        self.check(test, Expected::new(boolean, Reason::Condition))
    }

    fn guard(&mut self, guard: &Qualifier) -> Result<()> {
        match guard {
            Qualifier::Otherwise => Ok(()),
            Qualifier::Test(test) => self.condition(test),
            Qualifier::Let(block) => self.block(block),
            Qualifier::Bind { pattern, source } => {
                let matched = Expected::new(self.infer(source)?, Reason::Matched(source.span));
                self.pattern(pattern, matched)
            }
        }
    }

    /// Checks a λ, or the equations of the name at `span`.
    pub(super) fn function(
        &mut self,
        function: &Function,
        expected: Expected,
        span: Span,
    ) -> Result<()> {
        let Function::Clauses(clauses) = function else {
            return Err(SourceError::at(span, "the paper's notation has no types"));
        };
        let count = function.parameter_count();
        let (parameters, result) = self.split_function(expected.wanted, count);
        if parameters.len() < count {
            return Err(self.too_many_parameters(&clauses[0], parameters.len(), expected));
        }
        let parameters: Vec<_> = parameters.into_iter().map(|it| expected.part(it)).collect();
        self.clauses(clauses, &parameters, expected.part(result))
    }

    fn clauses(
        &mut self,
        clauses: &[Clause],
        parameters: &[Expected],
        mut result: Expected,
    ) -> Result<()> {
        clauses.iter().try_for_each(|clause| {
            self.scoped(|this| {
                for (pattern, &parameter) in clause.patterns.iter().zip(parameters) {
                    this.pattern(pattern, parameter)?;
                }
                this.body(&clause.body, &mut result)
            })
        })
    }

    pub(super) fn body(&mut self, body: &Body, expected: &mut Expected) -> Result<()> {
        self.scoped(|this| {
            this.block(&body.where_block)?;
            this.branches(&body.branches, expected)
        })
    }

    fn branches(&mut self, branches: &[Branch], expected: &mut Expected) -> Result<()> {
        branches.iter().try_for_each(|branch| {
            self.scoped(|this| {
                branch.guards.iter().try_for_each(|guard| this.guard(guard))?;
                this.result(&branch.result, expected)
            })
        })
    }

    /// Checks one of several results. The first to decide their type is the reason for the others.
    fn result(&mut self, result: &Expr, expected: &mut Expected) -> Result<()> {
        let decides = self.is_unknown(expected.wanted);
        self.check(result, *expected)?;
        if decides {
            expected.reason = Reason::EarlierResult(result.span);
        }
        Ok(())
    }

    fn do_block(&mut self, expr: &Expr, block: &DoBlock, expected: Expected) -> Result<()> {
        let monad = self.unknown();
        let action = |this: &mut Self| {
            let result = this.unknown();
            (this.store.apply(monad, &[result]), result)
        };
        if block.statements.iter().any(|it| !matches!(it, Statement::Let(_))) {
            let (whole, _) = action(self);
            self.expect(expr, expected, whole)?;
            let evidence = self.want_class("Monad", monad, expr.span, Need::Use)?;
            self.elaboration.pass(NodeKey::of(expr), vec![evidence]);
        }
        let reason = Reason::Statement(Span { end: expr.span.start + 2, ..expr.span });
        for statement in &block.statements {
            let (own, result) = action(self);
            match statement {
                Statement::Let(block) => self.block(block)?,
                Statement::Action(source) => self.check(source, Expected::new(own, reason))?,
                Statement::Bind { pattern, source } => {
                    self.check(source, Expected::new(own, reason))?;
                    if self.can_fail(pattern) {
                        let evidence = self.want_class(
                            "MonadFail",
                            monad,
                            pattern.span,
                            Need::FailablePattern,
                        )?;
                        self.elaboration.failures.insert(NodeKey::of(pattern), evidence);
                    }
                    self.pattern(pattern, Expected::new(result, Reason::Matched(source.span)))?;
                }
            }
        }
        self.check(&block.last, expected)
    }
}
