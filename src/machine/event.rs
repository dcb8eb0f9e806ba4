//! What the next rule will do, as data. Breakpoints test it, and the screen puts it into words.

use smallvec::SmallVec;

use super::RuleInfo;
use crate::term::{Name, Span};

/// The rule that is about to fire, and what it will do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Event {
    pub rule: &'static RuleInfo,
    pub effect: Effect,
    /// The source of the term or frame that the rule works on.
    pub site: Span,
}

/// What a rule does to binders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// The rule touches no binder.
    None,
    /// The rule demands `name`, while `by` is the innermost binder under evaluation. The demand
    /// `forces` the binder if its term is not yet a value.
    Need { name: Name, forces: bool, by: Option<Name> },
    /// The rule ends a demand for `name`, which had `forced` it or only looked it up.
    Update { name: Name, forced: bool },
    /// The rule makes these binders.
    Bind(SmallVec<[Name; 2]>),
}
