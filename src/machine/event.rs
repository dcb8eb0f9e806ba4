//! What the next rule will do, as data. Breakpoints test it, and the screen puts it into words.

use smallvec::SmallVec;

use super::RuleInfo;
use crate::term::{Name, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Event {
    pub rule: &'static RuleInfo,
    pub effect: Effect,
    /// The source of the term or frame that the rule works on.
    pub site: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It touches no binder.
    None,
    /// It demands `name`, while `by` is the innermost binder under evaluation. It `forces` it when
    /// the bound term is not yet a value.
    Need { name: Name, forces: bool, by: Option<Name> },
    /// It ends a demand for `name`.
    Update { name: Name, forced: bool },
    /// It makes these binders.
    Bind(SmallVec<[Name; 2]>),
}
