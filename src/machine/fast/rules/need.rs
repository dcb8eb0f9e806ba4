//! The need rules, which suspend the context of a variable and turn to its binder's term.
//!
//! The paper moves the suspended context `E₂` into the binder's frame. Here it stays on the stack,
//! and a frame for the demand is pushed above it, to mark where it ends.

use super::stepper::{Flow, Stepper, Suspended};
use crate::machine::Rule;
use crate::machine::fast::memory::stack::FrameKind;
use crate::machine::fast::memory::state::{Focus, needs_work};
use crate::machine::fast::observe::observer::{Access, Observer};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::TermId;

impl<O: Observer> Stepper<'_, O> {
    /// The need phase, `⟨X | E, x⟩n`, for the variable that stands at `site` under `env`.
    #[inline(never)]
    pub(super) fn need(&mut self, x: BinderId, site: TermId, env: BinderId) -> Flow {
        self.check_fuel(|| Focus::Need { binder: x, site, env })?;
        self.fused_look_up_or_demand(x, site, env)
    }

    /// Fires a need rule, and refocuses on the binder's term.
    #[inline(never)]
    pub(crate) fn demand(&mut self, x: BinderId, site: TermId, env: BinderId) -> Flow {
        let bound = self.n1_or_n2(x, site, env)?;
        self.fused_renamings_or_refocus(bound)
    }

    /// Chooses the need rule, fires it, and gives the term to refocus on. No rule applies to a
    /// binder that is under evaluation: that is a stall.
    ///
    /// The two rules differ only in their labels, so for an observer that does not care it is
    /// always N.1, and `State::classify_demands` finds the true label when the run pauses.
    #[inline(always)]
    pub(super) fn n1_or_n2(
        &mut self,
        x: BinderId,
        site: TermId,
        env: BinderId,
    ) -> Result<Word, Suspended> {
        if self.state.heap[x].content.is_evaluating() {
            return self.halt(Focus::Need { binder: x, site, env });
        }
        if self.observer.needs_exact_labels() {
            let group = self.state.heap.find_group(x);
            if self.state.heap[group].is_cont() {
                return self.n2(x, site, env);
            }
        }
        self.n1(x, site, env)
    }

    /// (N.1) `⟨X | E₁ ∘ [LR x = t, D in □] ∘ E₂, x⟩n` ⟼ `⟨X | E₁ ∘ [LR x = □, D in E₂], t⟩f`
    #[inline(always)]
    fn n1(&mut self, x: BinderId, site: TermId, env: BinderId) -> Result<Word, Suspended> {
        self.begin_demand(Rule::N1, x, site, env)
    }

    /// (N.2) `⟨X | E₁ ∘ [LR y = □, P, x = t, D in E₂] ∘ E₃, x⟩n`
    /// ⟼ `⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂], t⟩f`
    #[inline(always)]
    fn n2(&mut self, x: BinderId, site: TermId, env: BinderId) -> Result<Word, Suspended> {
        self.begin_demand(Rule::N2, x, site, env)
    }

    /// Pushes the frame of the demand for `x = t`, and gives `t`. Unless `t` is a value, the binder
    /// becomes `x = □`.
    #[inline(always)]
    fn begin_demand(
        &mut self,
        rule: Rule,
        x: BinderId,
        site: TermId,
        env: BinderId,
    ) -> Result<Word, Suspended> {
        let (bound, name) = (self.state.heap[x].content, self.state.heap[x].name());
        let forced = needs_work(self.code, bound);
        let access = if forced { Access::Force } else { Access::Reuse };
        self.fire(rule, site, Some((access, name)), || Focus::Need { binder: x, site, env })?;

        // A value or a failure stays in its binder, since it comes straight back and nothing can
        // need it meanwhile. A second hole would also split the group that the first has made.
        if bound.is_delayed() {
            let hole = Content::Evaluating { since: self.steps(), forced };
            self.state.heap[x].content = Word::new(hole);
        }
        let previous_owner = std::mem::replace(&mut self.state.owner, x);
        let mut frame = self.frame(FrameKind::Cont, site, env, Word::demand(x, previous_owner));
        if self.observer.needs_exact_labels() {
            frame = self.state.heap.classify(frame);
        }
        self.state.stack.push(frame);
        Ok(bound)
    }
}
