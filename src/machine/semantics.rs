//! The one interface behind which every semantics runs, is traced and is debugged.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::world::{Outside, World};
use super::{
    BinderRow, ContextRow, Demand, ErrorText, Event, Extent, Goal, Interrupted, Outcome, Phase,
    Poll, RuleInfo, RuleKind,
};
use crate::term::{Name, Program, Text};

/// How often each rule has fired, by label.
pub(crate) type RuleCounts = BTreeMap<&'static str, u64>;

/// A deterministic run of a program, paused between two rules.
pub(crate) trait Semantics {
    fn program(&self) -> &Rc<Program>;

    /// All the rules of the semantics.
    fn rules(&self) -> &'static [RuleInfo];

    /// Whether a demand is a step of its own, as it is not in the calculi.
    fn has_need_rules(&self) -> bool {
        self.rules().iter().any(|rule| rule.kind == RuleKind::Need)
    }

    /// How many rules have fired.
    fn steps(&self) -> u64;

    /// The rule that led to the current step. There is none at step 0.
    fn last_rule(&self) -> Option<&'static RuleInfo>;

    /// Says what the next rule will do. It is `None` when the run has ended.
    fn next(&self) -> Option<Event>;

    /// Does ahead of time any work of the next rule that takes seconds, so that the user can
    /// interrupt it. Without this call, [`Self::step`] and [`Self::run`] do that work themselves.
    fn prepare_step(&mut self, _poll: Poll<'_>) -> Result<(), Interrupted> {
        Ok(())
    }

    /// Fires the next rule. It is false, and nothing changes, when the run has ended or
    /// waits for input.
    fn step(&mut self) -> bool;

    /// Steps until step `until`, or the end, or until [`Self::memory`] has passed `memory`, and
    /// adds the rules to `counts`. It may also return early after a step that took long, so that
    /// its caller stays responsive.
    fn run(&mut self, until: u64, memory: usize, mut counts: Option<&mut RuleCounts>) {
        while self.steps() < until && self.memory() <= memory && self.step() {
            if let (Some(counts), Some(rule)) = (&mut counts, self.last_rule()) {
                *counts.entry(rule.label).or_default() += 1;
            }
        }
    }

    /// Says how the run has ended. It is `None` while a rule applies.
    fn outcome(&self) -> Option<Outcome>;

    fn phase(&self) -> Phase;

    /// Writes the configuration as one term, the paper's C⟦·⟧, with the focus marked.
    fn term(&self, extent: Extent) -> Text;

    /// Writes the configuration as the paper's rules do, if the semantics keeps it in that shape.
    fn configuration(&self) -> Text {
        self.term(Extent::Whole)
    }

    /// Writes the term, value or redex under the focus, folded to about a line.
    fn focus(&self) -> Text;

    /// Lists the frames and binders around the focus, outermost first.
    fn context(&self, extent: Extent) -> Vec<ContextRow>;

    /// Lists X, the names of the binders, in their order of creation.
    fn names(&self) -> Vec<Name>;

    /// Visits the binders that take up memory: all of X, unless the semantics drops dead ones.
    fn each_kept_binder(&self, visit: &mut dyn FnMut(Name)) {
        self.names().into_iter().for_each(visit);
    }

    /// How many names X has.
    fn binder_count(&self) -> usize {
        self.names().len()
    }

    /// Makes the rows for the binders at these positions of X.
    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow>;

    /// Lists the demands for the binders under evaluation, outermost first.
    fn demands(&self) -> Vec<Demand>;

    /// Lists the same demands one at a time, for a caller that need not hold millions of them.
    fn each_demand(&self) -> Box<dyn Iterator<Item = Demand> + '_> {
        Box::new(self.demands().into_iter())
    }

    /// Gives what has been printed since the last call.
    fn take_output(&mut self) -> String;

    /// Gives what has been written to standard error since the last call.
    fn take_errors(&mut self) -> Vec<ErrorText>;

    /// The run's handles and files. A literal machine's are those after its next step.
    fn world(&self) -> &World;

    /// The same, to take the changes to files from.
    fn world_mut(&mut self) -> &mut World;

    /// Gives a run at step 0 something to read. Until then it has no input and no files.
    fn connect(&mut self, outside: &Outside) {
        *self.world_mut() = World::new(outside.clone());
    }

    /// Whether the next rule reads input that has not come yet.
    fn waits_for_input(&self) -> bool;

    /// How far the printer takes the run.
    fn goal(&self) -> Goal;

    /// Whether the program has turned out to be an action, which ends its own lines.
    fn performs(&self) -> bool {
        false
    }

    /// Roughly how many bytes the state takes. It is asked for often, and so must be cheap.
    fn memory(&self) -> usize;

    /// How often `newPrompt` has been called, in a semantics that has it.
    fn prompts(&self) -> Option<u64> {
        None
    }

    /// Makes a copy to come back to, which shares what memory it can.
    fn duplicate(&self) -> Box<dyn Semantics>;
}
