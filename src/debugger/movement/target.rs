//! What a movement is looking for.

use crate::debugger::folding::is_users;
use crate::debugger::timeline::AnyMachine;
use crate::machine::{Access, Effect, Event, Rule, RuleKind, Watch};
use crate::term::{Name, Origin, Program, VarId};

/// The kind of rule that ends a movement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    /// `continue` stops only at breakpoints.
    Nothing,
    /// `next` stops at a D rule that does work, in the user's code or also in the library.
    Reduction { in_library: bool },
    /// `over` leaves the folded library at the first refocus or reduction in the user's code.
    UsersCode,
    /// `over` stops at the B rule that returns a value to a context of this depth.
    Return { depth: usize },
    /// `reverse-over` stops after the latest rule outside a context of this depth, or the
    /// printer's.
    Outside { depth: usize },
    /// `finish` stops after the rule that gives this binder its value.
    Update(Name),
    /// `reverse-finish` stops at the rule that needs this binder.
    Demand(Name),
}

impl Target {
    /// Has the watch pause at least wherever [`Self::is_next`] is true.
    pub(super) fn add_to(self, watch: &mut Watch, program: &Program) {
        match self {
            Target::Nothing => {}
            Target::Reduction { in_library: true } => {
                watch.rules(|rule| rule.info().kind == RuleKind::Reduce);
            }
            Target::Reduction { in_library: false } | Target::UsersCode => {
                let is_own = |var: VarId| program[var].origin == Origin::User;
                watch.binders(program, &[Access::Bind, Access::Update], None, is_own);
                for term in
                    program.terms().filter(|&term| program.sources.is_user(program.span(term)))
                {
                    watch.term(term);
                }
            }
            Target::Return { depth } => watch.returns(depth),
            Target::Outside { depth } => {
                watch.outside(depth);
                watch.rules(|rule| rule.info().kind == RuleKind::Print);
            }
            Target::Update(name) => {
                watch.binders(program, &[Access::Update, Access::Return], Some(name.nth), |var| {
                    var == name.var
                });
            }
            Target::Demand(name) => {
                watch.binders(program, &[Access::Force, Access::Reuse], Some(name.nth), |var| {
                    var == name.var
                });
            }
        }
    }

    /// Whether `event`, the machine's next rule, is what the movement is looking for.
    pub(super) fn is_next(self, event: &Event, machine: &AnyMachine) -> bool {
        let program = machine.program();
        let current_depth = || machine.fast().map_or(0, |machine| machine.depth());
        match (self, &event.effect) {
            (Target::Reduction { in_library }, _) => {
                does_work(event) && (in_library || is_users(event, program))
            }
            (Target::UsersCode, _) => {
                let is_refocus = machine.fast().is_some_and(|fast| fast.refocusing().is_some());
                (is_refocus || does_work(event)) && is_users(event, program)
            }
            (Target::Return { depth }, _) => {
                event.rule.kind == RuleKind::Rebuild && current_depth() <= depth
            }
            (Target::Outside { depth }, _) => {
                event.rule.kind == RuleKind::Print || current_depth() < depth
            }
            (Target::Update(wanted), &Effect::Update { name, .. })
            | (Target::Demand(wanted), &Effect::Need { name, .. }) => name == wanted,
            _ => false,
        }
    }

    /// Whether the movement ends just after the rule, rather than just before it.
    pub(super) fn stops_after_rule(self) -> bool {
        matches!(self, Target::Update(_) | Target::Outside { .. })
    }
}

/// Whether a rule is a reduction that does more than turn to an operand or look a value up.
fn does_work(event: &Event) -> bool {
    event.rule.kind == RuleKind::Reduce
        && event.rule.id != Some(Rule::DLeft)
        && !matches!(event.effect, Effect::Update { forced: false, .. })
}
