//! Lowers `do` blocks.
//!
//! In most monads the statements are joined by `>>=` and `>>`. An action of `IO` or `ST` is a function
//! that does its work when it is applied to `()`, so there a block applies them itself, which takes
//! fewer steps and leaves no library code between two statements:
//!
//! ```text
//! do { x <- a; b; c }   ⟹   λunit. case a () of { Done x -> seq (b ()) (c ()) }
//! ```

use super::Lowering;
use super::call::{Argument, Callee};
use super::dictionary::Dictionary;
use super::draft::Bindings;
use super::matching::Row;
use crate::resolve::tree::{DoBlock, Expr, Pattern, Statement};
use crate::term::{Alternative, ConId, Const, Construct, Culprit, Form, Span, TermId, VarId, deep};

/// What remains of a `do` block.
#[derive(Clone, Copy)]
struct Rest<'t> {
    statements: &'t [Statement],
    last: &'t Expr,
}

impl Lowering<'_> {
    pub(super) fn do_block(&mut self, whole: &Expr, block: &DoBlock) -> TermId {
        let monad = self.passed(whole);
        let all = Rest { statements: &block.statements, last: &block.last };
        if monad.first().is_some_and(|it| self.is_for(it, "IO") || self.is_for(it, "ST")) {
            self.action_function(all, whole.span)
        } else {
            self.joined(all, &monad)
        }
    }

    /// The statements, joined by the methods of `monad`. Without types there is no dictionary.
    fn joined(&mut self, all: Rest, monad: &[Dictionary]) -> TermId {
        let Some((first, statements)) = all.statements.split_first() else {
            return self.statement(all.last).term;
        };
        let rest = Rest { statements, ..all };
        let (operator, first, term) = match first {
            Statement::Let(block) => {
                return self
                    .with_block(block, block.span, |this| deep(|| this.joined(rest, monad)));
            }
            Statement::Action(action) => {
                (">>", self.statement(action), deep(|| self.joined(rest, monad)))
            }
            Statement::Bind { pattern, source } => {
                let first = self.statement(source);
                let (result, body) = self.bind_result(
                    pattern,
                    |this| this.joined(rest, monad),
                    |_, failure| failure,
                );
                (">>=", first, self.draft.lambdas(&[result], body, pattern.extent))
            }
        };
        let rest = Argument { term, extent: first.extent };
        self.call_library(operator, monad, vec![Some(first), Some(rest)], first.extent)
    }

    fn statement(&mut self, action: &Expr) -> Argument {
        let operand = self.operand(action);
        self.record_statement(operand);
        operand
    }

    fn record_statement(&mut self, statement: Argument) {
        if !self.enclosing.in_library {
            self.draft.record(statement.term, Construct::Statement, statement.extent);
        }
    }

    /// Makes a variable for the result of an action, and matches it. If that fails, the block goes on
    /// with what `failed` makes of the monad's `fail`.
    fn bind_result(
        &mut self,
        pattern: &Pattern,
        matched: impl FnOnce(&mut Lowering) -> TermId,
        failed: fn(&mut Lowering, TermId) -> TermId,
    ) -> (VarId, TermId) {
        let span = pattern.span;
        let simple = self.pattern(pattern);
        let result = self.subject(simple.names.last(), "result", span);
        let mut rows = vec![Row::new([(result, simple)], matched)];
        if let Some(evidence) = self.checker.elaboration.failure(pattern) {
            rows.push(Row::new([], move |this| {
                let dictionary = this.dictionary(evidence);
                let term = this.string(&this.failure_message(span), span);
                let failure = this.call_library(
                    "fail",
                    &[dictionary],
                    vec![Some(Argument { term, extent: span })],
                    span,
                );
                failed(this, failure)
            }));
        }
        (result, self.or_stuck(Culprit::Pattern(span), span, |this| this.match_rows(rows)))
    }

    /// GHC's words for a pattern that does not match, which a program can catch and print.
    fn failure_message(&self, span: Span) -> String {
        let range = self.checker.environment.sources().ghc_range(span);
        format!("Pattern match failure in do expression at {range}")
    }

    /// The action that performs the statements. Those that depend on no result are bound outside
    /// the λ, so that they are evaluated once however often the action is performed, as under GHC.
    fn action_function(&mut self, all: Rest, span: Span) -> TermId {
        if let Some((Statement::Let(block), statements)) = all.statements.split_first() {
            let rest = Rest { statements, ..all };
            return self
                .with_block(block, block.span, |this| deep(|| this.action_function(rest, span)));
        }
        let mut shared = Bindings::new();
        let is_performed_once = self.main_action == Some(span);
        let body = self.performed(all, (!is_performed_once).then_some(&mut shared));
        let unit = self.invent("unit", span);
        let function = self.draft.lambdas(&[unit], body, span);
        self.draft.lets(shared, function, span)
    }

    /// Performs the statements. If there is a list of `shared` bindings, the actions are added to it.
    fn performed(&mut self, all: Rest, mut shared: Option<&mut Bindings>) -> TermId {
        let Some((first, statements)) = all.statements.split_first() else {
            return self.perform(all.last, shared);
        };
        let rest = Rest { statements, ..all };
        deep(|| match (first, &mut shared) {
            (Statement::Let(block), Some(shared)) => {
                let action = self.action_function(all, block.span);
                let action = self.share(action, "action", shared);
                self.apply_to_unit(action)
            }
            (Statement::Let(block), None) => {
                self.with_block(block, block.span, |this| this.performed(rest, None))
            }
            (Statement::Action(action), _) => {
                let form = Form::Seq(
                    self.perform(action, shared.as_deref_mut()),
                    self.performed(rest, shared),
                );
                self.draft.add(form, action.extent)
            }
            (Statement::Bind { pattern, source }, _) => {
                let done = self.perform(source, shared);
                let (result, body) = self.bind_result(
                    pattern,
                    |this| this.performed(rest, None),
                    |this, it| this.apply_to_unit(it),
                );
                let Callee::Constructor(con, _) = self.library_callee("Done", &[], source.span)
                else {
                    return body;
                };
                let alternative = Alternative { con, fields: [Some(result)].into(), body };
                self.draft.add(
                    Form::Case(done, [alternative].into(), None),
                    pattern.extent.to(source.extent),
                )
            }
        })
    }

    fn perform(&mut self, action: &Expr, shared: Option<&mut Bindings>) -> TermId {
        let mut term = self.expression(action);
        if let Some(shared) = shared {
            term = self.share(term, "action", shared);
        }
        let term = self.apply_to_unit(term);
        self.record_statement(Argument { term, extent: action.extent });
        term
    }

    pub(super) fn apply_to_unit(&mut self, action: TermId) -> TermId {
        let span = self.draft.span(action);
        let unit = self.draft.constant(Const::Con(ConId::UNIT), span);
        self.draft.add(Form::App(action, unit), span)
    }
}
