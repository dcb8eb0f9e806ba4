//! How a run ends, when no rule applies to it any more.

use super::Demand;
use crate::term::delta::{Operand, Undefined};
use crate::term::{Name, Origin, Program, Side, Span};

/// The end of a run that has not been stopped from outside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The printer has printed the whole value.
    Value,
    Stall(Stall),
    Stuck(Stuck),
    /// The program has ended itself with this status, as by `exitWith`.
    Exit(u8),
}

impl From<Stuck> for Outcome {
    /// Tells a program that has asked to end from one that has failed. No rule applies to either.
    fn from(stuck: Stuck) -> Self {
        match stuck.cause {
            Cause::Undefined(Undefined::Exit(status)) => Outcome::Exit(status),
            _ => Outcome::Stuck(stuck),
        }
    }
}

/// A binder is needed while it is still under evaluation, as `x` is in `letrec x = x + 1 in x`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stall {
    /// The binders under evaluation before the cycle, outermost first.
    pub lead_in: Vec<Demand>,
    /// The binders of the cycle in the order of demand, starting with the one that is needed twice.
    pub cycle: Vec<Demand>,
    /// The second demand for the first binder of the cycle.
    pub closing: Demand,
}

impl Stall {
    /// Splits the waiting demands, outermost first, at the one that `closing` repeats.
    pub(crate) fn new(mut demands: Vec<Demand>, closing: Demand) -> Self {
        let start = demands.iter().rposition(|demand| demand.name == closing.name);
        let cycle = demands.split_off(start.unwrap_or(0));
        Stall { lead_in: demands, cycle, closing }
    }

    /// Lists each binder of the cycle with its demand for the next.
    pub(crate) fn links(&self) -> impl Iterator<Item = (Name, &Demand)> {
        let next = self.cycle.iter().skip(1).chain([&self.closing]);
        self.cycle.iter().map(|demand| demand.name).zip(next)
    }

    /// Gives the stall in the user's own names. A cycle that has none of those stays as it is.
    pub(crate) fn folded(&self, program: &Program) -> Stall {
        let is_users = |demand: &Demand| program[demand.name.var].origin == Origin::User;
        let Some(first) = self.cycle.iter().position(is_users) else {
            return Stall { lead_in: Demand::folded(&self.lead_in, program), ..self.clone() };
        };
        let once_round = [&self.closing].into_iter().chain(&self.cycle[1..=first]);
        let all = self.lead_in.iter().chain(&self.cycle).chain(once_round);
        let mut demands = Demand::folded(&all.copied().collect::<Vec<_>>(), program);
        let closing = demands.pop().unwrap_or(self.closing);
        Stall::new(demands, closing)
    }
}

/// The focus is a redex that no rule can contract, such as `car 1`, or a call of `error`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stuck {
    pub cause: Cause,
    /// The source of the term at fault, which may be in the library.
    pub site: Span,
    /// The user's term that led to the failure, if `site` is in the library.
    pub called_from: Option<Span>,
    /// The binders under evaluation, outermost first.
    pub demands: Vec<Demand>,
}

/// Why a run is stuck. Most causes come with the value that did not fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    NotAFunction(Operand),
    NotAPair(Side, Operand),
    NotABoolean(Operand),
    NoMatch(Operand),
    /// The primitive has no result for its operands.
    Undefined(Undefined),
    /// `error` was called. This is as much of its message as could be evaluated.
    Error(String),
    /// `main` holds some other value where an action should be.
    NotAnAction(Operand),
    /// `putStr` was given something that is no list of characters.
    NotAString(Operand),
    /// `print` was given an action, as in `print (return ())`.
    ShownAction,
    /// The term is of no form that the semantics has a rule for.
    NoRule,
    /// A variable has no binder in the context.
    UnboundVariable,
    Control(ControlFault),
}

/// A fault that only a program with delimited control can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ControlFault {
    NotAPrompt,
    NotASubcontinuation,
    PromptNotPushed,
    NotATuple,
    TupleOfAnotherSize,
    FieldsNeedOperate,
    PromptAsOperand,
    SubcontinuationAsOperand,
    TupleAsOperand,
}
