//! The one interface behind which every semantics runs, is traced and is debugged.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::{BinderRow, ContextRow, Demand, Event, Extent, Outcome, Phase, RuleInfo, RuleKind};
use crate::term::{Name, Program, Text};

/// How often each rule has fired, by label.
pub(crate) type RuleCounts = BTreeMap<&'static str, u64>;

/// A deterministic run of a program, paused between two rules.
pub(crate) trait Semantics: std::any::Any {
    fn program(&self) -> &Rc<Program>;

    fn rules(&self) -> &'static [RuleInfo];

    /// Whether a demand is a step of its own, as it is not in the calculi.
    fn has_need_rules(&self) -> bool {
        self.rules().iter().any(|rule| rule.kind == RuleKind::Need)
    }

    /// How many rules have fired.
    fn steps(&self) -> u64;

    fn last_rule(&self) -> Option<&'static RuleInfo>;

    /// What the next step will do, or `None` when the run has ended.
    fn next(&self) -> Option<Event>;

    /// Fires the next rule. It is false, and nothing changes, when the run has ended.
    fn step(&mut self) -> bool;

    /// Steps until step `until`, or the end, or until [`Self::memory`] has passed `memory`.
    /// It may also return early after a step that took long, so that its caller stays responsive.
    fn run(&mut self, until: u64, memory: usize, mut counts: Option<&mut RuleCounts>) {
        while self.steps() < until && self.memory() <= memory && self.step() {
            if let (Some(counts), Some(rule)) = (&mut counts, self.last_rule()) {
                *counts.entry(rule.label).or_default() += 1;
            }
        }
    }

    /// How the run has ended, or `None` while a rule applies.
    fn outcome(&self) -> Option<Outcome>;

    fn phase(&self) -> Phase;

    /// The whole configuration as one term, C⟦·⟧, with the focus marked.
    fn term(&self, extent: Extent) -> Text;

    /// The configuration as the paper's rules write it, if the semantics keeps it in that shape.
    fn configuration(&self) -> Text {
        self.term(Extent::Whole)
    }

    /// The term, value or redex under the focus, folded to about a line.
    fn focus(&self) -> Text;

    fn context(&self, extent: Extent) -> Vec<ContextRow>;

    /// X, in the order of creation.
    fn names(&self) -> Vec<Name>;

    /// The length of X.
    fn binder_count(&self) -> usize {
        self.names().len()
    }

    /// The binders at these positions of X.
    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow>;

    /// The binders under evaluation, outermost first.
    fn demands(&self) -> Vec<Demand>;

    /// What has been printed since the last call.
    fn take_output(&mut self) -> String;

    /// Whether the program has turned out to be an action, which ends its own lines.
    fn performs(&self) -> bool {
        false
    }

    /// Roughly how many bytes the state takes. It is asked often, and must be cheap.
    fn memory(&self) -> usize;

    /// How often `newPrompt` has been called, in a semantics that has it.
    fn prompts(&self) -> Option<u64> {
        None
    }

    /// A copy to come back to, which shares what it can.
    fn duplicate(&self) -> Box<dyn Semantics>;
}
