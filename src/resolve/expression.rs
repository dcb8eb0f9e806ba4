//! Resolves expressions, form by form.

use super::Resolver;
use super::data::Constructor;
use super::fixity::{Associate, associate};
use super::tree::{Annotated, Expr, ExprKind, Qualifier, Reference, Variable};
use super::trivial::Trivial;
use crate::syntax::ast::{self, Associativity, ChainItem, ConstructorName, Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::{Dialect, subset};
use crate::term::{Span, deep};

/// A string literal of more bytes than this is packed into numbers, because a list takes about a
/// kilobyte for each character while it is loaded.
const MAX_PLAIN_STRING_LENGTH: usize = 1 << 16;

type Chain = [ChainItem<ast::ExprKind>];

impl Resolver<'_> {
    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Result<Expr> {
        deep(|| self.expression_kind(expr).map(|kind| expr.with_kind(kind)))
    }

    fn expressions<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e ast::Expr>,
    ) -> Result<Vec<Expr>> {
        exprs.into_iter().map(|expr| self.expression(expr)).collect()
    }

    fn expression_kind(&mut self, expr: &ast::Expr) -> Result<ExprKind> {
        use ast::ExprKind as Written;
        let span = expr.span;
        match &*expr.kind {
            Written::Name(name) => self.name(name),
            Written::TupleConstructor(arity) => {
                Ok(ExprKind::Reference(Reference::Constructor(Constructor::Tuple(*arity))))
            }
            Written::Constant(constant) => Ok(ExprKind::Constant(constant.clone())),
            Written::String(text) => Ok(string(text)),
            Written::Apply(function, arguments) => self.application(function, arguments),
            Written::Chain(items) => self.chain(items, span).map(|mut whole| whole.take_kind()),
            Written::LeftSection(left, operator) => self.left_section(left, operator),
            Written::RightSection(operator, right) => self.right_section(operator, right),
            Written::Tuple(components) => self.tuple(components),
            Written::List(elements) => self.expressions(elements).map(ExprKind::List),
            Written::Range { from, then, to } => self.range(from, then.as_ref(), to.as_ref()),
            Written::Comprehension(element, qualifiers) => self.comprehension(element, qualifiers),
            Written::Cell(head, fields) => self.cell(head, fields, span),
            Written::Record(head, fields, dots) => self.record(head, fields, *dots, span),
            Written::Lambda(clauses) => self.lambda(clauses),
            Written::Let(block, body) => self.let_in(block, body),
            Written::If(test, yes, no) => self.conditional(test, yes, no),
            Written::Case(scrutinee, clauses) => self.case(scrutinee, clauses),
            Written::Do(statements) => self.do_block(statements, span),
            Written::Annotated(annotated) => self.annotated(annotated),
            Written::Fraction(fraction) => {
                self.check_fraction(span)?;
                Ok(ExprKind::Fraction(fraction.clone()))
            }
            Written::MultiIf(branches) => self.multi_way_if(branches, span),
            Written::RecursiveDo(statements) => self.mdo_block(statements, span),
            Written::TypeArgument(argument) if self.is_typed() => {
                self.resolve_type(argument).map(ExprKind::TypeArgument)
            }
            Written::As(..) | Written::TypeArgument(_) => Err(SourceError::unsupported(
                span,
                "a type application",
                "`@` stands only in patterns",
            )),
            Written::Wildcard | Written::Lazy(_) | Written::Bang(_) | Written::View(..) => {
                Err(SourceError::at(span, "expected an expression, found a pattern"))
            }
        }
    }

    /// A name that is given no arguments.
    fn name(&mut self, name: &Name) -> Result<ExprKind> {
        let mut resolved = self.callee(name, 0)?;
        self.check_output_call(name, &resolved, [])?;
        Ok(resolved.take_kind())
    }

    /// A name that is called with this many arguments.
    fn callee(&mut self, name: &Name, arguments: usize) -> Result<Expr> {
        Ok(Expr::new(ExprKind::Reference(self.reference(name, arguments)?), name.span))
    }

    fn application(&mut self, function: &ast::Expr, arguments: &[ast::Expr]) -> Result<ExprKind> {
        let (function, arguments) = self.call(function, arguments, None)?;
        Ok(ExprKind::Apply(function, arguments))
    }

    /// Resolves a function and its arguments. `after_dollar` is one more argument, with its span:
    /// the `b + c` of `f a $ b + c`.
    fn call(
        &mut self,
        function: &ast::Expr,
        arguments: &[ast::Expr],
        after_dollar: Option<(&Chain, Span)>,
    ) -> Result<(Expr, Vec<Expr>)> {
        let count = arguments.len() + usize::from(after_dollar.is_some());
        let callee = match &*function.kind {
            ast::ExprKind::Name(name) => function.with_kind(self.callee(name, count)?.take_kind()),
            _ => self.expression(function)?,
        };
        let mut arguments = self.expressions(arguments)?;
        if let Some((items, span)) = after_dollar {
            arguments.push(deep(|| self.chain(items, span))?);
        }
        if let Some(name) = function.as_variable() {
            self.check_output_call(name, &callee, arguments.iter().map(Some))?;
        }
        Ok((callee, arguments))
    }

    fn chain(&mut self, items: &Chain, span: Span) -> Result<Expr> {
        match items {
            [ChainItem::Operand(left), ChainItem::Operator(operator), right @ ..]
                if (self.is_typed() || self.dialect == Dialect::Haskell)
                    && self.is_library_name(operator, "$") =>
            {
                let (function, arguments) = match &*left.kind {
                    ast::ExprKind::Apply(function, arguments) => (function, &arguments[..]),
                    _ => (left, &[][..]),
                };
                let after_dollar = right.first().map(|first| (right, first.extent().to(span)));
                let (function, arguments) = self.call(function, arguments, after_dollar)?;
                Ok(Expr::new(ExprKind::Dollar(function, arguments), span))
            }
            _ => associate(items, span, self),
        }
    }

    fn left_section(&mut self, left: &ast::Expr, name: &Name) -> Result<ExprKind> {
        self.check_section(name, left, Associativity::Left);
        let left = self.expression(left)?;
        let operator = self.callee(name, 1)?;
        self.check_output_call(name, &operator, [Some(&left)])?;
        Ok(ExprKind::LeftSection { left, operator })
    }

    fn right_section(&mut self, name: &Name, right: &ast::Expr) -> Result<ExprKind> {
        self.check_section(name, right, Associativity::Right);
        let right = self.expression(right)?;
        let operator = self.callee(name, 2)?;
        self.check_output_call(name, &operator, [None, Some(&right)])?;
        Ok(ExprKind::RightSection { operator, right })
    }

    fn tuple(&mut self, components: &[Option<ast::Expr>]) -> Result<ExprKind> {
        let resolve = |component: &Option<ast::Expr>| {
            component.as_ref().map(|given| self.expression(given)).transpose()
        };
        components.iter().map(resolve).collect::<Result<_>>().map(ExprKind::Tuple)
    }

    fn range(
        &mut self,
        from: &ast::Expr,
        then: Option<&ast::Expr>,
        to: Option<&ast::Expr>,
    ) -> Result<ExprKind> {
        let from = self.expression(from)?;
        let then = then.map(|then| self.expression(then)).transpose()?;
        let to = to.map(|to| self.expression(to)).transpose()?;
        Ok(ExprKind::Range { from, then, to })
    }

    fn comprehension(
        &mut self,
        element: &ast::Expr,
        qualifiers: &[ast::Statement],
    ) -> Result<ExprKind> {
        let outside = self.scope.mark();
        let qualifiers =
            qualifiers.iter().map(|next| self.qualifier(next)).collect::<Result<_>>()?;
        let element = self.expression(element)?;
        self.scope.return_to(outside);
        Ok(ExprKind::Comprehension(element, qualifiers))
    }

    /// Resolves a guard or a qualifier, and leaves the variables that it binds in scope.
    pub(super) fn qualifier(&mut self, statement: &ast::Statement) -> Result<Qualifier> {
        match statement {
            ast::Statement::Expression(test) => self.expression(test).map(Qualifier::Test),
            ast::Statement::Rec(_, span) => {
                Err(SourceError::unsupported(*span, "`rec`", subset::ONLY_OUTPUT))
            }
            ast::Statement::Let(block) => self.block(block).map(Qualifier::Let),
            ast::Statement::Bind { pattern, source } => {
                let source = self.expression(source)?;
                Ok(Qualifier::Bind { pattern: self.bind(pattern)?, source })
            }
        }
    }

    fn cell(
        &mut self,
        head: &ConstructorName,
        fields: &[ast::Expr],
        span: Span,
    ) -> Result<ExprKind> {
        let constructor = self.head_constructor(head, fields.len())?;
        self.check_arity(constructor, fields.len(), span)?;
        let fields = fields.iter().map(|field| self.cell_field(field)).collect::<Result<_>>()?;
        Ok(ExprKind::Cell(constructor, fields))
    }

    fn cell_field(&mut self, field: &ast::Expr) -> Result<(Variable, Span)> {
        let field = self.expression(field)?;
        match self.trivial(&field) {
            Some(Trivial::Variable(variable)) => Ok((variable, field.span)),
            _ => Err(SourceError::at(field.span, "the fields of a cell are variables")
                .with_help("`cons a b` makes a cell of any two terms")),
        }
    }

    fn let_in(&mut self, block: &ast::Block, body: &ast::Expr) -> Result<ExprKind> {
        let outside = self.scope.mark();
        let block = self.block(block)?;
        let body = self.expression(body)?;
        self.scope.return_to(outside);
        Ok(ExprKind::Let(block, body))
    }

    fn conditional(
        &mut self,
        test: &ast::Expr,
        yes: &ast::Expr,
        no: &ast::Expr,
    ) -> Result<ExprKind> {
        Ok(ExprKind::If(self.expression(test)?, self.expression(yes)?, self.expression(no)?))
    }

    fn case(&mut self, scrutinee: &ast::Expr, clauses: &[ast::Clause]) -> Result<ExprKind> {
        let scrutinee = self.expression(scrutinee)?;
        Ok(ExprKind::Case(scrutinee, self.clauses(&clauses.iter().collect::<Vec<_>>())?))
    }

    fn multi_way_if(&mut self, branches: &[ast::Branch], span: Span) -> Result<ExprKind> {
        self.require_types(span, "a multi-way `if`", "write `case () of _ | ...` with guards")?;
        let branches = branches.iter().map(|branch| self.branch(branch));
        branches.collect::<Result<_>>().map(ExprKind::MultiIf)
    }

    /// Refuses a literal such as `1.5` in a program without types.
    pub(super) fn check_fraction(&self, span: Span) -> Result<()> {
        let what =
            format!("the floating-point literal {}", quote(self.environment.sources.text(span)));
        self.require_types(span, &what, subset::ONLY_INTEGERS)
    }

    fn annotated(&mut self, annotated: &ast::Annotated<ast::Expr>) -> Result<ExprKind> {
        let annotation = self.annotation(&annotated.annotation)?;
        let inner = self.expression(&annotated.inner)?;
        Ok(ExprKind::Annotated(Annotated { inner, annotation }))
    }
}

fn string(text: &str) -> ExprKind {
    let text = text.to_owned();
    if text.len() > MAX_PLAIN_STRING_LENGTH {
        ExprKind::LongString(text)
    } else {
        ExprKind::String(text)
    }
}

impl Associate<ast::ExprKind> for Resolver<'_> {
    type Tree = Expr;

    fn fixity(&self, operator: &Name) -> Fixity {
        self.fixity_of(operator)
    }

    fn operand(&mut self, operand: &ast::Expr) -> Result<Expr> {
        self.expression(operand)
    }

    fn binary(&mut self, left: Expr, name: &Name, right: Expr) -> Result<Expr> {
        let operator = self.callee(name, 2)?;
        self.check_output_call(name, &operator, [Some(&left), Some(&right)])?;
        let span = left.extent.to(right.extent);
        Ok(Expr::new(ExprKind::Infix { left, operator, right }, span))
    }

    fn negation(&mut self, sign: Span, operand: Expr) -> Result<Expr> {
        let span = sign.to(operand.extent);
        Ok(Expr::new(ExprKind::Negate(sign, operand), span))
    }
}
