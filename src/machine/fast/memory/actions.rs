//! Remembers which statement of a `do` block an action came from.
//!
//! An action is data, so one that is shared is evaluated once and performed many times. After the
//! first time no rule touches its terms, and a breakpoint on its line would have nothing to match.
//! So when the printer first meets `Then#io a b`, the term that `b` is about to evaluate is noted
//! in the stamp of that field, which an action has no other use for.

use super::state::{Focus, NO_TERM, State};
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::word::{BinderId, Word};
use crate::term::{ConId, TermId};

/// One half of `a >> b`, which is known by the term of `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ActionPart {
    Before(TermId),
    Rest(TermId),
}

impl State {
    /// Notes the term of the second action, if `value` joins two and that one is yet to be
    /// evaluated.
    pub(crate) fn note_source_of_action(&mut self, code: &Code, value: Word) {
        // The field holds the parameter of the library's `>>`, and that holds the caller's term.
        if let Some((ConId::THEN, field)) = value.as_cell()
            && let Some((parameter, env)) = self.heap[field].content.as_thunk()
            && let Node::Local(hops) = code.nodes[parameter.index()]
            && let Some((term, _)) = self.heap[self.heap.up(env, hops)].content.as_thunk()
        {
            self.heap[field].stamp = term.0;
        }
    }

    /// Says which part of an action the printer is about to perform again, if the next rule needs
    /// one that has been evaluated already. `next_field` is the field that the printer wants next.
    pub(crate) fn repeated_action(&self, next_field: Option<BinderId>) -> Option<ActionPart> {
        let Focus::Need { binder, site: NO_TERM, .. } = self.focus else { return None };
        let is_action = self.heap[binder].content.as_cell().is_some_and(|(con, _)| con.is_action());
        if !is_action || self.stack.len() > 0 {
            return None;
        }
        Some(match next_field.filter(|&next| self.heap[next].parent == binder) {
            Some(rest) => ActionPart::Before(TermId(self.heap[rest].stamp)),
            None => ActionPart::Rest(TermId(self.heap[binder].stamp)),
        })
    }

    /// Says which part of an action the printer is busy with: the rest that it has demanded, or
    /// else what comes before the nearest of its `pending` fields that has a source.
    pub(crate) fn current_action(
        &self,
        code: &Code,
        mut pending: impl Iterator<Item = BinderId>,
    ) -> Option<ActionPart> {
        let rest_field = code.program[ConId::THEN].fields.last();
        let source = |field: BinderId| {
            let binder = &self.heap[field];
            let is_rest = rest_field == Some(&code.program[binder.var].symbol);
            (is_rest && binder.stamp != 0).then_some(TermId(binder.stamp))
        };
        let demanded = match self.focus {
            Focus::Need { binder, .. } if self.stack.len() == 0 => Some(binder),
            _ => self.frames().next_back().and_then(|outermost| outermost.demanded()),
        };
        let rest = demanded.and_then(source).map(ActionPart::Rest);
        rest.or_else(|| pending.find_map(source).map(ActionPart::Before))
    }
}
