//! Resolves `do` blocks.

use super::Resolver;
use super::recursive::Part;
use super::tree::{DoBlock, ExprKind, Statement};
use crate::syntax::ast;
use crate::syntax::error::{Result, SourceError};
use crate::syntax::subset::ONLY_OUTPUT;
use crate::term::Span;

impl Resolver<'_> {
    pub(super) fn do_block(&mut self, written: &[ast::Statement], span: Span) -> Result<ExprKind> {
        self.statements(&[], written, span)
    }

    /// Resolves an `mdo`, in which all but the last statement may be recursive.
    pub(super) fn mdo_block(&mut self, written: &[ast::Statement], span: Span) -> Result<ExprKind> {
        self.require_types(span, "`mdo`", ONLY_OUTPUT)?;
        let (recursive, last) = written.split_at(written.len().saturating_sub(1));
        self.statements(recursive, last, span)
    }

    /// Resolves a block that has some statements which all see each other, and then ordinary ones.
    fn statements(
        &mut self,
        recursive: &[ast::Statement],
        ordinary: &[ast::Statement],
        span: Span,
    ) -> Result<ExprKind> {
        let (outside, first_use) = (self.scope.mark(), self.uses.count());
        let mut parts = self.segments(recursive, span)?;
        for statement in ordinary {
            if let Some(Part::Plain(Statement::Action(previous))) = parts.last() {
                self.check_action("`do`", previous)?;
            }
            parts.push(match statement {
                ast::Statement::Rec(inner, span) if self.is_typed() => {
                    self.rec_block(inner, *span)?
                }
                _ => Part::Plain(self.statement(statement)?),
            });
        }
        let mut statements = self.tie_knots(parts, first_use)?;
        self.scope.return_to(outside);
        let (span, ending) = match statements.pop() {
            Some(Statement::Action(last)) => return Ok(ExprKind::Do(DoBlock { statements, last })),
            Some(Statement::Bind { pattern, source }) => (pattern.extent.to(source.extent), "`<-`"),
            _ => (span, "`let`"),
        };
        let message = format!("a `do` block must end with an action, not with {ending}");
        Err(SourceError::at(span, message))
    }

    /// Resolves a statement, and leaves the variables that it binds in scope.
    pub(super) fn statement(&mut self, statement: &ast::Statement) -> Result<Statement> {
        match statement {
            ast::Statement::Expression(action) => self.expression(action).map(Statement::Action),
            ast::Statement::Let(block) => self.block(block).map(Statement::Let),
            ast::Statement::Bind { pattern, source } => {
                // An error in the source, such as "`getLine` is not supported", says more.
                let source = self.expression(source)?;
                let span = pattern.extent.to(source.extent);
                self.require_types(span, "`<-` in a `do` block", ONLY_OUTPUT)?;
                Ok(Statement::Bind { pattern: self.bind(pattern)?, source })
            }
            ast::Statement::Rec(_, span) => {
                Err(SourceError::unsupported(*span, "`rec`", ONLY_OUTPUT))
            }
        }
    }
}
