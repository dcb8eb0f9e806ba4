//! `do`, `>>` and `return`, which are for output alone. Where the text shows that they belong to
//! another monad they are refused; elsewhere the library is stuck on it.

use super::Lowering;
use super::call::{Arguments, Operand};
use crate::syntax::ast::{Name, Statement};
use crate::syntax::fault::{Fault, Result, quote};
use crate::syntax::subset::ONLY_OUTPUT;
use crate::term::{ConId, Const, Construct, Form, Span, TermId, deep};

impl Lowering<'_> {
    /// The statements of a `do`, joined by the library's `>>`.
    pub(super) fn actions(&mut self, statements: &[Statement], span: Span) -> Result<TermId> {
        deep(|| match statements {
            [Statement::Plain(last)] => {
                let term = self.expression(last)?;
                self.draft.record(term, Construct::Statement, last.extent);
                Ok(term)
            }
            [Statement::Plain(first), rest @ ..] => {
                let first = self.operand(first)?;
                self.check_action("`do`", first)?;
                self.draft.record(first.term, Construct::Statement, first.extent);
                let rest = Operand { term: self.actions(rest, span)?, extent: first.extent };
                Ok(self.call_library(">>", vec![Some(first), Some(rest)], first.extent))
            }
            [Statement::Let(block), rest @ ..] => {
                self.with_block(block, block.span, |this| this.actions(rest, span))
            }
            [Statement::Draw { pattern, source }, ..] => {
                // A refusal of the source, such as `getLine`, says more.
                self.expression(source)?;
                let span = pattern.extent.to(source.extent);
                Err(Fault::unsupported(span, "`<-` in a `do` block", ONLY_OUTPUT))
            }
            [] => Err(Fault::at(span, "a `do` block must end with an action, not with `let`")),
        })
    }

    /// Refuses a call of `>>` on data, and of `return` with a result that nothing here can take.
    pub(super) fn check_monad(&self, name: &Name, given: &Arguments) -> Result<()> {
        if self.place.in_library {
            return Ok(());
        }
        if self.means_library(name, &[">>"]) {
            given.iter().flatten().try_for_each(|&operand| self.check_action("`>>`", operand))?;
        }
        let is_unit = |term| self.draft[term] == Form::Const(Const::Con(ConId::UNIT));
        let returns_unit = matches!(given[..], [Some(only)] if is_unit(only.term));
        if self.means_library(name, &["return", "pure"]) && !returns_unit {
            let what = format!("{} of anything but `()`", quote(&name.text));
            return Err(Fault::unsupported(name.span, &what, ONLY_OUTPUT));
        }
        Ok(())
    }

    fn check_action(&self, joiner: &str, operand: Operand) -> Result<()> {
        match self.draft[operand.term] {
            Form::Con(con, _) | Form::Const(Const::Con(con)) if !con.is_action() => {
                let what = format!("{joiner} on a list, `Maybe` or other data");
                Err(Fault::unsupported(operand.extent, &what, ONLY_OUTPUT))
            }
            _ => Ok(()),
        }
    }
}
