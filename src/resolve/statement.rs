//! Resolves `do` blocks.

use super::Resolver;
use super::tree::{DoBlock, ExprKind, Statement};
use crate::syntax::ast;
use crate::syntax::error::{Result, SourceError};
use crate::syntax::subset::ONLY_OUTPUT;
use crate::term::Span;

impl Resolver<'_> {
    pub(super) fn do_block(&mut self, written: &[ast::Statement], span: Span) -> Result<ExprKind> {
        let outside = self.scope.mark();
        let mut statements = Vec::new();
        for statement in written {
            if let Some(Statement::Action(previous)) = statements.last() {
                self.check_action("`do`", previous)?;
            }
            statements.push(self.statement(statement)?);
        }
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
    fn statement(&mut self, statement: &ast::Statement) -> Result<Statement> {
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
