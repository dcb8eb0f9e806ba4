//! Charges every step to a term that the user wrote.
//!
//! A step of the library is charged to the user's term that led into it. To know that term, the
//! observer keeps a stack that follows the machine's: the last user's term at each depth.
//! The work that the printer asks for has no such term, and goes to the last statement begun.

use super::observer::{Observer, PendingStep};
use crate::machine::RuleKind;
use crate::machine::fast::memory::state::NO_TERM;
use crate::term::{Program, TermId};

/// The observer behind `profile`, and behind the search for the user's line that led to a failure.
pub(crate) struct Attribution {
    /// For each term, whether the user wrote it.
    is_users: Vec<bool>,
    /// For each term, whether it is a statement of a `do` block.
    is_statement: Vec<bool>,
    /// The user's last term at each depth of the context that has one, outermost first.
    callers: Vec<(usize, TermId)>,
    /// For each term, how many steps have been charged to it.
    pub steps: Vec<u64>,
    /// For each term of the user's, how often the machine has refocused on it.
    pub entries: Vec<u64>,
}

impl Attribution {
    pub(crate) fn new(program: &Program) -> Self {
        let is_users: Vec<_> =
            program.terms().map(|term| program.sources.is_user(program.span(term))).collect();
        let zeros = vec![0; is_users.len()];
        let mut is_statement = vec![false; is_users.len()];
        for term in program.statement_terms() {
            is_statement[term.index()] = true;
        }
        Attribution {
            steps: zeros.clone(),
            entries: zeros,
            is_users,
            is_statement,
            callers: Vec::new(),
        }
    }

    /// Gives the user's last term in a context that has shrunk to `depth` frames.
    pub(crate) fn caller(&mut self, depth: usize) -> Option<TermId> {
        while self.callers.last().is_some_and(|&(deeper, _)| deeper > depth) {
            self.callers.pop();
        }
        self.callers.last().map(|&(_, term)| term)
    }

    /// Makes a statement the caller at depth 0, where the printer makes its demands.
    fn note_statement(&mut self, statement: TermId) {
        match self.callers.first_mut() {
            Some((0, outermost)) => *outermost = statement,
            _ => self.callers.insert(0, (0, statement)),
        }
    }
}

impl Observer for Attribution {
    #[inline(never)]
    fn pauses(&mut self, step: PendingStep) -> bool {
        let mut charged = self.caller(step.depth).unwrap_or(NO_TERM);
        if self.is_users[step.term.index()] {
            charged = step.term;
            if step.rule.info().kind == RuleKind::Refocus {
                self.entries[step.term.index()] += 1;
                self.callers.pop_if(|&mut (depth, _)| depth == step.depth);
                self.callers.push((step.depth, step.term));
                if self.is_statement[step.term.index()] {
                    self.note_statement(step.term);
                }
            }
        }
        self.steps[charged.index()] += 1;
        false
    }
}
