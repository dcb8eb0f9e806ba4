//! How a run ends, when it ends by itself.

use crate::term::delta::{Operand, Undefined};
use crate::term::{Name, Op, Origin, Prim, Program, Side, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Value,
    Stall(Stall),
    Stuck(Stuck),
}

/// A demand for a binder, which is still waiting for the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Demand {
    pub name: Name,
    /// The term that needed it.
    pub site: Span,
    pub forcer: Forcer,
}

/// The construct that is waiting for a demanded value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forcer {
    /// None: it is the whole result of the binder before it, or of the program.
    Result,
    Printer,
    /// It is applied to an argument.
    Application,
    Select(Side),
    Prim(Prim),
    LeftOperand(Op),
    RightOperand(Op),
    If,
    Seq,
    Case,
    /// A folded part of the library, inside this definition.
    Library(crate::term::VarId),
}

/// The need phase has found its variable already under evaluation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stall {
    /// The binders under evaluation before the cycle, outermost first.
    pub lead_in: Vec<Demand>,
    /// In the order of demand, from the one that is needed twice.
    pub cycle: Vec<Demand>,
    /// The second demand for the first of the cycle.
    pub closing: Demand,
}

impl Stall {
    /// Splits the waiting demands, outermost first, at the one that `closing` repeats.
    pub(crate) fn new(mut demands: Vec<Demand>, closing: Demand) -> Self {
        let start = demands.iter().rposition(|demand| demand.name == closing.name);
        let cycle = demands.split_off(start.unwrap_or(0));
        Stall { lead_in: demands, cycle, closing }
    }

    /// Each binder of the cycle, with its demand for the next.
    pub(crate) fn links(&self) -> impl Iterator<Item = (Name, &Demand)> {
        let next = self.cycle.iter().skip(1).chain([&self.closing]);
        self.cycle.iter().map(|demand| demand.name).zip(next)
    }

    /// The same stall in the user's own names, unless the cycle has none of them.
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

impl Demand {
    /// Leaves out the demands for library and invented binders. A demand made from inside the
    /// library takes the place of the last one before it that the user wrote.
    pub(crate) fn folded(demands: &[Demand], program: &Program) -> Vec<Demand> {
        let mut folded = Vec::new();
        let mut users_site = None;
        let mut forcer = Forcer::Result;
        for demand in demands {
            let variable = &program[demand.name.var];
            if program.sources.is_user(demand.site) {
                users_site = Some(demand.site);
                if demand.forcer != Forcer::Result {
                    forcer = demand.forcer;
                }
            } else if variable.origin == Origin::Library && forcer == Forcer::Result {
                let definitions =
                    std::iter::successors(variable.within, |&var| program[var].within);
                forcer = definitions.last().map_or(forcer, Forcer::Library);
            }
            if variable.origin == Origin::User {
                let site = users_site.take().unwrap_or(variable.span);
                let own = std::mem::replace(&mut forcer, Forcer::Result);
                let forcer = if own == Forcer::Result { demand.forcer } else { own };
                folded.push(Demand { name: demand.name, site, forcer });
            }
        }
        folded
    }
}

/// No rule applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stuck {
    pub cause: Cause,
    /// The term at fault, which may be the library's.
    pub site: Span,
    /// When `site` is not the user's: the user's term that led to it.
    pub called_from: Option<Span>,
    /// The binders under evaluation, outermost first.
    pub demands: Vec<Demand>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    NotAFunction(Operand),
    NotAPair(Side, Operand),
    NotABoolean(Operand),
    NoMatch(Operand),
    Undefined(Undefined),
    /// `error`, with as much of its message as could be evaluated.
    Error(String),
    /// `main` holds something else where an action should be.
    NotAnAction(Operand),
    /// `putStr` met something else than a list of characters.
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
