//! The claim `sound` (§5): each step of a machine stands for zero or more standard reductions.
//!
//! The machine and the calculus run side by side. Before each step of the machine, [`reductions`]
//! predicts which rules the calculus needs to keep up. The calculus must then apply exactly those,
//! and reach the term C⟦·⟧ of the machine's new configuration, up to renaming.

use super::{Checked, Checker, Evidence, Party, Verdict};
use crate::machine::{Rule, RuleInfo, Semantics};
use crate::semantics::common::Poll;
use crate::semantics::common::configuration::{Configuration, Step};
use crate::semantics::common::globals::Globals;
use crate::semantics::common::walk::alpha_equivalent;
use crate::semantics::rewriting::{Calculus, Focus, Frame, Hole, Machine, Variant, rules};
use crate::term::{Expr, Form};

impl Checker {
    pub(super) fn sound(&self, variant: Variant, poll: Poll) -> Checked {
        let mut machine = self.machine(variant);
        let mut globals = Globals::new(self.program.clone());
        let mut term = Expr::of(&self.program, self.program.root);
        let mut calculus = Calculus::new(variant, term.clone(), &mut globals);
        loop {
            let mut expected = reductions(&machine.state);
            let request = machine.request();
            if !self.step_within_limit(&mut machine, poll)? {
                return Ok(());
            }
            if request.is_some() {
                // The step was the printer's P.1 or P.2, which the calculus has too.
                expected.extend(machine.last_rule().and_then(|rule| rule.id).map(Rule::info));
            }
            let mut taken = Vec::new();
            for _ in &expected {
                let step = match &request {
                    Some(request) => calculus.resume(request.clone(), &mut globals),
                    None => (self.rules.calculus)(&calculus, &mut globals),
                };
                let Ok(Step { event, next }) = step else { break };
                taken.push(event.rule);
                calculus = next;
            }
            if !expected.is_empty() {
                term = calculus.view().plugged(&globals);
            }
            let reached = machine.state.view().plugged(&machine.globals);
            if taken != expected || !(reached == term || alpha_equivalent(&reached, &term)) {
                let sides = [
                    (Party::Machine(variant), self.reduced(expected, &reached)),
                    (Party::Calculus(variant), self.reduced(taken, &term)),
                ];
                return Err(Verdict::fails(&machine, sides).into());
            }
            // The next comparison is then quick if the next step leaves the term as it is.
            term = reached;
        }
    }

    /// Makes one side of a disagreement: the reductions, and the term that they lead to.
    fn reduced(&self, rules: Vec<&'static RuleInfo>, term: &Expr) -> Evidence {
        Evidence::Reductions { rules, term: self.program.write(term).to_string() }
    }
}

/// Lists the reductions that the machine's next step stands for. Only a reduce rule stands for any.
/// It moves all the binders of an answer at once, where the calculus takes one reduction for each
/// binder, and then one for the value.
fn reductions(machine: &Machine) -> Vec<&'static RuleInfo> {
    match (&machine.focus, machine.variant) {
        (Focus::ReduceTerm(redex), variant) => match (redex.form(), variant) {
            (Form::Let(..), Variant::Basic) => vec![rules::LET],
            (Form::Let(..), Variant::Letrec) => vec![rules::LET, rules::BETA],
            (Form::Con(..), _) => vec![rules::CONS],
            _ => Vec::new(),
        },
        (Focus::ReduceFrame(frame, answer), variant) => {
            let rules = match &**frame {
                Frame::Strict(strict) => rules::of_strict(strict, &answer.value, variant),
                Frame::Cont(cont) => rules::of_cont(cont, variant),
                Frame::Binder(_) | Frame::Ghost => return Vec::new(),
            };
            let mut reductions: Vec<_> = answer.binders.iter().map(|_| rules.lift).collect();
            if !only_moves_focus(frame, &answer.value, variant) {
                reductions.push(rules.contract);
            }
            reductions
        }
        _ => Vec::new(),
    }
}

/// Tests whether the machine, with this value in this frame, only moves its focus: to a right
/// operand, or under a λ in the basic variant. The calculus does that without a reduction.
fn only_moves_focus(frame: &Frame, value: &Expr, variant: Variant) -> bool {
    let Frame::Strict(strict) = frame else { return false };
    matches!(
        (&strict.hole, value.form(), variant),
        (Hole::Left(..), ..) | (Hole::Operator(_), Form::Lam(..), Variant::Basic)
    )
}
