//! What each of the paper's semantics provides: a transition function, and a view of its states.

use smallvec::SmallVec;

use super::heap::Heap;
use super::ledger::Ledger;
use crate::machine::{
    Cause, ContextRow, Demand, Effect, Event, Extent, Phase, Request, Rule, RuleInfo,
};
use crate::term::delta::Operand;
use crate::term::{Expr, Name, Span, Text, VarId};

/// A configuration. Rules do not change one, they make the next.
pub(super) trait System: Clone + 'static {
    type Picture: View;

    fn rules(&self) -> &'static [RuleInfo];

    /// The one step from a configuration that is no answer.
    fn transition(&self, ledger: &mut Ledger) -> Result<Step<Self>, Halt>;

    /// The value, if the configuration is an answer.
    fn answer(&self, ledger: &Ledger) -> Option<Value>;

    /// Goes on from an answer with what the printer wants next.
    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Result<Step<Self>, Halt>;

    fn phase(&self) -> Phase;

    fn picture(&self) -> Self::Picture;

    /// The configuration as the paper's rules write it, where `names` is X.
    fn configuration(&self, _names: &[Name], ledger: &Ledger) -> Text {
        self.picture().term(ledger, Extent::Whole)
    }

    /// How often `newPrompt` has been called.
    fn prompts(&self) -> Option<u64> {
        None
    }
}

/// The rules of a semantics, as one function.
pub(super) type Transition<S> = fn(&S, &mut Ledger) -> Result<Step<S>, Halt>;

/// What the debugger and the printer see of a configuration.
pub(super) trait View {
    fn term(&self, ledger: &Ledger, extent: Extent) -> Text;

    fn focus(&self, ledger: &Ledger) -> Text;

    fn context(&self, ledger: &Ledger, extent: Extent) -> Vec<ContextRow>;

    /// The binders under evaluation, outermost first.
    fn demands(&self) -> Vec<Demand>;

    fn heap(&self, ledger: &Ledger) -> Heap;

    fn bytes(&self, ledger: &Ledger) -> usize;
}

pub(super) struct Step<S> {
    /// Its effect may be left at none when the rule only makes binders, which the ledger shows.
    pub event: Event,
    pub next: S,
}

impl<S> Step<S> {
    pub(super) fn new(rule: &'static RuleInfo, site: Span, next: S) -> Self {
        Step { event: Event { rule, effect: Effect::None, site }, next }
    }

    pub(super) fn needing(mut self, name: Name, forces: bool) -> Self {
        self.event.effect = Effect::Need { name, forces, by: None };
        self
    }

    pub(super) fn updating(mut self, name: Name, forced: bool) -> Self {
        self.event.effect = Effect::Update { name, forced };
        self
    }
}

/// Why a configuration that is no answer has no step.
#[derive(Clone)]
pub(super) enum Halt {
    /// This demand is for a binder that is under evaluation.
    Stall(Demand),
    Stuck(Cause, Span),
    /// `error`, with its message still unevaluated.
    Error(Expr, Span),
}

/// The value of an answer, as far as the printer looks into it.
pub(super) struct Value {
    pub operand: Operand,
    pub fields: SmallVec<[Name; 2]>,
    pub parameter: Option<VarId>,
    /// The call-by-need term that it is or stands for.
    pub term: Result<Expr, Text>,
}

/// A semantics' own rules, and the printer's.
pub(super) fn with_printing(tables: &[&[RuleInfo]]) -> Vec<RuleInfo> {
    tables.concat().into_iter().chain([*Rule::P1.info(), *Rule::P2.info()]).collect()
}

/// Declares rules as constants, and a table of them.
macro_rules! rules {
    ($table:ident:
     $($name:ident $label:literal $kind:ident $summary:literal $from:literal => $to:literal;)*) => {
        $(pub(crate) const $name: &$crate::machine::RuleInfo = &$crate::machine::RuleInfo {
            label: $label,
            id: None,
            kind: $crate::machine::RuleKind::$kind,
            summary: $summary,
            from: $from,
            to: $to,
        };)*
        pub(crate) const $table: &[$crate::machine::RuleInfo] = &[$(*$name),*];
    };
}
pub(super) use rules;
