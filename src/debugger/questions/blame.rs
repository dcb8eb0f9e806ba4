//! Finds the user's term behind a failure inside the library, such as the `head xs` of an empty
//! list.
//!
//! By the time that the library fails, the call may have left no frame behind. So the last steps
//! are replayed with an observer that remembers the user's last term at each depth.

use crate::debugger::timeline::{AnyMachine, Observation};
use crate::debugger::{Debugger, Monitor, Unmonitored};
use crate::machine::{Attribution, FastMachine, Interrupted, Limits};
use crate::term::Span;

impl Debugger {
    /// Finds the user's term that has led to the current step, or to the failure under the focus if
    /// handlers have passed that on. It looks ever further back, as that
    /// term is usually recent.
    pub(in crate::debugger) fn last_users_term(
        &mut self,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Span>, Interrupted> {
        const GROWTH: usize = 4;
        let Some(machine) = self.cursor.machine.fast() else { return Ok(None) };
        let (here, depth) = match machine.first_raising() {
            Some(raising) => (raising.step, raising.depth),
            None => (machine.steps(), machine.depth()),
        };
        let program = machine.program().clone();
        let mut back = 1;
        loop {
            let checkpoints = self.timeline.checkpoints_up_to(here);
            let mut cursor = checkpoints[back.min(checkpoints.len()) - 1].clone();
            let is_from_start = cursor.step() == 0;
            let mut attribution = Attribution::new(&program);
            self.timeline
                .replay(&mut cursor, here, Observation::Attribute(&mut attribution), monitor)
                .unless_interrupted()?;
            let caller = attribution.caller(depth).map(|term| program.span(term));
            if caller.is_some() || is_from_start {
                return Ok(caller);
            }
            back *= GROWTH;
        }
    }
}

/// Finds the user's term behind the failure of a run that has kept no history, by running
/// `machine`, the same program at step 0, to its end.
pub(crate) fn blame(machine: Box<dyn FastMachine>, limits: Limits) -> Option<Span> {
    let mut debugger =
        Debugger::new(AnyMachine::Fast(machine), None, Limits { steps: None, ..limits });
    debugger.jump(u64::MAX, &mut Unmonitored);
    debugger.last_users_term(&mut Unmonitored).ok()?
}
