//! The claim `denotations` (§7): if the machine steps from C₁ to C₂, then Λ⟦C₁⟧ = Λ⟦C₂⟧.
//!
//! The machine runs with ghost frames, as the theorem requires. Two denotations count as equal if
//! they reduce to a common term, so every configuration on the way to an answer runs to the
//! denotation of that answer. The printer's steps are not the paper's, and are not checked.

use super::{Checked, Checker, Evidence, Party, Verdict};
use crate::machine::Semantics;
use crate::semantics::common::Poll;
use crate::semantics::control::Denotations;
use crate::semantics::rewriting::{Machine, Variant};
use crate::semantics::run::Run;

impl Checker {
    pub(super) fn denotations(&self, poll: Poll) -> Checked {
        let load = |term, _: &mut _| Machine::new(Variant::Basic, term).with_ghosts();
        let mut run = self.start(self.rules.machine, load);
        let mut denotations = Denotations::default();
        let mut denote = |run: &mut Run<Machine>| {
            denotations.of(&run.state, run.binder_count(), &mut run.globals)
        };
        let mut before = denote(&mut run);
        loop {
            let is_printing = run.request().is_some();
            if !self.step_within_limit(&mut run, poll)? {
                return Ok(());
            }
            let after = denote(&mut run);
            if !is_printing && !before.reduces_to(&after, &run.globals) {
                let [before, after] =
                    [before, after].map(|term| Evidence::Term(term.write(&run.globals)));
                let sides = [(Party::DenotationBefore, before), (Party::DenotationAfter, after)];
                return Err(Verdict::fails(&run, sides).into());
            }
            before = after;
        }
    }
}
