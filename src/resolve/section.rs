//! Finds the sections that Haskell does not allow, such as `(* 1 + 2)`.
//!
//! With its missing operand written in, a section must group as its brackets suggest, and
//! `x * 1 + 2` is not `x * (1 + 2)`. A released byneed ran such programs, so this is only a warning.

use super::Resolver;
use crate::syntax::ast::{self, Associativity, ChainItem, Fixity, Name};
use crate::syntax::error::{SourceError, quote};

impl Resolver<'_> {
    /// Warns unless the operators in `operand` bind tighter than the section's own. `side` is the
    /// side of the operator on which the operand stands.
    pub(super) fn check_section(
        &mut self,
        operator: &Name,
        operand: &ast::Expr,
        side: Associativity,
    ) {
        let ast::ExprKind::Chain(items) = &*operand.kind else { return };
        if operand.span != operand.extent || self.is_need() {
            return;
        }
        let own = self.fixity_of(operator);
        let binds_tighter = |inner: Fixity| {
            inner.precedence > own.precedence || (inner == own && own.associativity == side)
        };
        let looser = items.iter().find_map(|item| match item {
            ChainItem::Operator(inner) if !binds_tighter(self.fixity_of(inner)) => {
                Some((&*inner.text, inner.span))
            }
            ChainItem::Negation(sign) if !binds_tighter(Fixity::NEGATION) => Some(("-", *sign)),
            _ => None,
        });
        let Some((inner, span)) = looser else { return };
        let (inner, outer) = (quote(inner), quote(&operator.text));
        let message =
            format!("this section is not valid: {inner} does not bind tighter than {outer}");
        let bracketed = format!("({})", self.environment.sources().text(operand.span));
        let warning = SourceError::at(operator.span, message).with_label(span, "").with_help(
            format!("it is read as if it had {}, and GHC needs those brackets", quote(&bracketed)),
        );
        self.environment.warnings.push(*warning);
    }
}
