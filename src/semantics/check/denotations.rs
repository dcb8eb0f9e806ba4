//! `denotations`: if C₁ steps to C₂, then Λ⟦C₁⟧ = Λ⟦C₂⟧, with the ghost frames of §7.
//!
//! The two are reduced to a common term, so all configurations on the way to an answer run to the
//! denotation of that answer. The printer stands outside the paper: each field starts anew.

use super::{Checked, Checker, Verdict};
use crate::machine::Semantics;
use crate::semantics::Poll;
use crate::semantics::control::Denotations;
use crate::semantics::rewriting::{Dialect, Machine};
use crate::semantics::run::Run;

impl Checker {
    pub(super) fn denotations(&self, poll: Poll) -> Checked {
        let load = |term, _: &mut _| Machine::new(Dialect::Lambda, term).with_ghosts();
        let mut run = self.start(self.rules.machine, load);
        let mut denotations = Denotations::default();
        let mut denote = |run: &mut Run<Machine>| {
            denotations.of(&run.state, run.binder_count(), &mut run.ledger)
        };
        let mut before = denote(&mut run);
        loop {
            let is_printing = run.request().is_some();
            if !self.proceeds(&mut run, poll)? {
                return Ok(());
            }
            let after = denote(&mut run);
            if !is_printing && !before.meets(&after, &run.ledger) {
                let [before, after] = [before, after].map(|term| term.write(&run.ledger));
                let sides = [("Λ before the step", before), ("Λ after it", after)];
                return Err(Some(Verdict::fails(&run, sides)));
            }
            before = after;
        }
    }
}
