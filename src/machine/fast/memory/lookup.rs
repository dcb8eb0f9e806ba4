//! Finds a binder from its spelling, which only the debugger needs: the rules follow environments.

use super::heap::BinderKey;
use super::state::{Focus, NO_TERM, State};
use crate::machine::fast::code::Code;
use crate::machine::fast::word::BinderId;
use crate::term::{Symbol, TermId, VarId};

impl State {
    pub(crate) fn key(&self, code: &Code, binder: BinderId) -> BinderKey {
        BinderKey::of(&code.program, self.heap[binder].name())
    }

    /// Finds a binder by its name. It is `None` if the binder has been dropped, or is yet to be
    /// made.
    pub(crate) fn find(&self, code: &Code, key: BinderKey) -> Option<BinderId> {
        let has_key = |&id: &BinderId| self.key(code, id) == key;
        // The binder is usually in scope, and then the heap need not be searched.
        let in_scope = self.in_scope(code, key.symbol).filter(has_key);
        let found = in_scope.or_else(|| self.heap.ids().rev().find(has_key));
        found.filter(|&id| !self.heap[id].is_dropped())
    }

    /// Finds the binder that a spelling means at the focus, even if its term has been dropped.
    pub(crate) fn in_scope(&self, code: &Code, symbol: Symbol) -> Option<BinderId> {
        let (term, env) = self.scope()?;
        let is_spelled = |var: VarId| code.slots[var.index()].symbol == symbol;
        let mut locals = std::iter::successors(Some(env), |&id| Some(self.heap[id].parent))
            .take_while(|&id| id != BinderId::NONE);
        locals.find(|&id| is_spelled(self.heap[id].var)).or_else(|| {
            let is_meant = |&&var: &&VarId| is_spelled(var) && code.scopes.encloses(var, term);
            code.statics.iter().rfind(is_meant).map(|&var| self.static_binder(code, var))
        })
    }

    /// Gives the term and the environment that the focus is in. A value has no scope of its own, so
    /// it takes that of the nearest frame.
    fn scope(&self) -> Option<(TermId, BinderId)> {
        let own = match self.focus {
            Focus::Refocus(word) => word.as_thunk(),
            Focus::Redex(term, env) | Focus::Need { site: term, env, .. } => Some((term, env)),
            _ => None,
        };
        let frames = self.frames().map(|frame| (frame.term, frame.env));
        own.into_iter().chain(frames).find(|&(term, _)| term != NO_TERM)
    }
}
