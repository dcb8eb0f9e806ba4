//! The interface that each of the paper's semantics implements.
//!
//! A semantics is a type of configurations with a transition function: that is the trait
//! [`Configuration`]. What the debugger shows of a configuration is kept apart from the rules, in
//! the trait [`View`].

use smallvec::SmallVec;

use super::globals::Globals;
use super::heap::Heap;
use crate::machine::{Cause, ContextRow, Demand, Effect, Event, Extent, Phase, Request, RuleInfo};
use crate::term::delta::Operand;
use crate::term::{Expr, Form, Name, Span, Text, VarId};

/// A state of one of the paper's semantics. Configurations are immutable and cheap to clone: a rule
/// builds the next configuration and leaves the old one as it was.
pub(crate) trait Configuration: Clone + 'static {
    type View: View;

    /// Lists every rule of the semantics.
    fn rules(&self) -> &'static [RuleInfo];

    /// Takes one step. It must not be called on a final configuration, for which [`Self::answer`]
    /// returns a value.
    fn transition(&self, globals: &mut Globals) -> StepResult<Self>;

    /// Returns the value `v` if the configuration is a final answer `⟦E, v⟧`.
    fn answer(&self, globals: &Globals) -> Option<AnswerValue>;

    /// Continues from a final answer with what the printer asks for: a field of the value (P.1), or
    /// the body of its λ (P.2). The paper stops at the first answer, so these two rules are ours.
    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self>;

    /// Says which group of rules applies next.
    fn phase(&self) -> Phase;

    fn view(&self) -> Self::View;

    /// Writes the configuration as the paper's rules do, for example `⟨X | E, t⟩f`, where `names`
    /// is X. By default a configuration is written as a term.
    fn notation(&self, _names: &[Name], globals: &Globals) -> Text {
        self.view().term(globals, Extent::Whole)
    }

    /// Counts the calls of `newPrompt` so far, in a semantics that has prompts.
    fn prompts(&self) -> Option<u64> {
        None
    }
}

/// The type of [`Configuration::transition`].
pub(crate) type Transition<C> = fn(&C, &mut Globals) -> StepResult<C>;

/// The step from a configuration, or the reason why there is none.
pub(crate) type StepResult<C> = Result<Step<C>, Failure>;

/// What the debugger and the printer can ask about a configuration. No rule uses it.
pub(crate) trait View {
    /// Writes the configuration as one term, with the focus marked.
    fn term(&self, globals: &Globals, extent: Extent) -> Text;

    /// Writes what the next rule works on, folded to about one line.
    fn focus(&self, globals: &Globals) -> Text;

    /// Lists the rows of the Context pane, from the outermost frame to the innermost.
    fn context(&self, globals: &Globals, extent: Extent) -> Vec<ContextRow>;

    /// Lists the binders that are under evaluation, in the order in which they were needed.
    fn demands(&self) -> Vec<Demand>;

    /// Collects the binders of the configuration in a table.
    fn heap(&self, globals: &Globals) -> Heap;

    /// Estimates the memory that the configuration takes, by walking all of it.
    fn bytes(&self, globals: &Globals) -> usize;
}

/// One application of a rule.
pub(crate) struct Step<C> {
    /// Which rule applies, where, and with what effect. A rule that only makes binders leaves the
    /// effect at `None`: `Run` finds the new names in [`Globals`] and fills it in.
    pub event: Event,
    /// The right-hand side of the rule.
    pub next: C,
}

impl<C> Step<C> {
    /// Makes a step with no effect. `site` is the source text that the step is attributed to.
    pub(crate) fn new(rule: &'static RuleInfo, site: Span, next: C) -> Self {
        Step { event: Event { rule, effect: Effect::None, site }, next }
    }

    /// Records that the step needs the binder `name`. It `forces` the binder if the binder's term
    /// is not yet a value.
    pub(crate) fn needing(mut self, name: Name, forces: bool) -> Self {
        self.event.effect = Effect::Need { name, forces, by: None };
        self
    }

    /// Records that the step stores a value in the binder `name`, which was `forced` if it did not
    /// hold a value before.
    pub(crate) fn updating(mut self, name: Name, forced: bool) -> Self {
        self.event.effect = Effect::Update { name, forced };
        self
    }
}

/// Why no rule applies to a configuration that is not an answer.
#[derive(Clone)]
pub(crate) enum Failure {
    /// The demand is for a binder that is already under evaluation, as in `letrec x = x in x`.
    Stall(Demand),
    /// The term at the span has no meaning, as in `car 1`.
    Stuck(Cause, Span),
    /// The program has called `error` with this message, which is still unevaluated.
    Error(Expr, Span),
}

impl Failure {
    /// Explains a term that has come into focus and that no rule matches. In a well-formed program,
    /// only `error t` is such a term.
    pub(crate) fn of_term(term: &Expr) -> Failure {
        match term.form() {
            Form::Error(fault, _) if let Some(message) = fault.message() => {
                Failure::Stuck(Cause::Error(message.into()), term.span)
            }
            _ if let Some(message) = term.error_message() => {
                Failure::Error(message.clone(), term.span)
            }
            _ => Failure::Stuck(Cause::NoRule, term.span),
        }
    }
}

/// What the printer needs to know about the value of a final answer.
pub(crate) struct AnswerValue {
    pub operand: Operand,
    /// The binders of the fields, if the value is a cell.
    pub fields: SmallVec<[Name; 2]>,
    /// The parameter, if the value is a λ.
    pub parameter: Option<VarId>,
    pub term: ValueTerm,
}

/// How to write a value as a term.
pub(crate) enum ValueTerm {
    /// The value is, or stands for, this call-by-need term, which is written under its binders.
    ByNeed(Expr),
    /// The value exists only in the control language, as a prompt does, and this is its text.
    Written(Text),
}
