//! The need rules.

use super::code::Node;
use super::observer::{Act, Observer};
use super::run::{Going, LONGEST_TURN, Left, Run};
use super::stack::FrameKind;
use super::state::{Focus, NO_TERM, Next, needs_work};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::TermId;

impl<O: Observer> Run<'_, O> {
    /// The need phase, for a variable at `site`.
    #[inline(never)]
    pub(super) fn need(&mut self, binder: BinderId, site: TermId, env: BinderId) -> Going {
        self.turn(|| Focus::Need { binder, site, env })?;
        let Some(value) = self.look_up(binder) else { return self.demand(binder, site, env) };
        (self.state.touched, self.state.last) = (binder, Some(Rule::D1));
        self.rebuild(value)
    }

    /// An N rule, and from there on to the binder's term.
    #[inline(never)]
    pub(super) fn demand(
        &mut self,
        mut binder: BinderId,
        mut site: TermId,
        mut env: BinderId,
    ) -> Going {
        loop {
            let content = self.begin_demand(binder, site, env)?;
            let Some((term, inner)) = content.as_thunk() else {
                match content.as_alias() {
                    Some(target) if self.goes_on(target) => {
                        self.fire(Rule::F1, NO_TERM, None, || Focus::Refocus(content))?;
                        (binder, site, env) = (target, NO_TERM, BinderId::NONE);
                        continue;
                    }
                    _ => return self.refocus_word(content),
                }
            };
            match self.node(term) {
                Node::Local(hops)
                    if let target = self.state.heap.up(inner, hops)
                        && self.goes_on(target) =>
                {
                    self.fire_on_term(Rule::F1, term, inner)?;
                    (binder, site, env) = (target, term, inner);
                }
                _ => return self.refocus(term, inner),
            }
        }
    }

    /// Whether a demand for a binder that renames `target` goes on to demand that in the same turn.
    #[inline(always)]
    fn goes_on(&self, target: BinderId) -> bool {
        !O::IS_METERED && self.fuel > LONGEST_TURN && !self.state.heap[target].content.is_value()
    }

    /// N.1 makes the binder's frame a cont; N.2 finds it one already, and extends its chain.
    #[inline(always)]
    fn begin_demand(
        &mut self,
        binder: BinderId,
        site: TermId,
        env: BinderId,
    ) -> Result<Word, Left> {
        let here = move || Focus::Need { binder, site, env };
        let (content, name) = (self.state.heap[binder].content, self.state.heap[binder].name());
        if content.is_evaluating() {
            return self.leave(here(), Next::End);
        }
        let sorts = self.observer.tells_demands_apart();
        let is_chained = sorts && {
            let group = self.state.heap.find_group(binder);
            self.state.heap[group].is_busy()
        };
        let forced = needs_work(self.code, content);
        let act = if forced { Act::Force } else { Act::Reuse };
        self.fire(if is_chained { Rule::N2 } else { Rule::N1 }, site, Some((act, name)), here)?;
        if !content.is_value() {
            self.state.heap[binder].content =
                Word::new(Content::Evaluating { since: self.steps(), forced });
        }
        let held = Word::demand(binder, std::mem::replace(&mut self.state.owner, binder));
        let mut frame = self.frame(FrameKind::Cont, site, env, held);
        if sorts {
            frame = self.state.heap.sorted(frame);
        }
        self.state.stack.push(frame);
        Ok(content)
    }
}
