//! `sound`: each step of a machine is the standard reductions that the paper says it is.

use super::{Checked, Checker, Verdict, titles};
use crate::machine::{RuleInfo, Semantics};
use crate::semantics::Poll;
use crate::semantics::ledger::Ledger;
use crate::semantics::rewriting::{Calculus, Dialect, Focus, Frame, Hole, Machine, rules};
use crate::semantics::system::{Step, System};
use crate::semantics::tree::alpha_equivalent;
use crate::term::{Expr, Form};

impl Checker {
    pub(super) fn sound(&self, dialect: Dialect, poll: Poll) -> Checked {
        let mut machine = self.machine(dialect);
        let mut ledger = Ledger::new(self.program.clone());
        let mut term = Expr::of(&self.program, self.program.root);
        let mut calculus = Calculus::new(dialect, term.clone(), &mut ledger);
        loop {
            let (mut rules, request) = (reductions(&machine.state), machine.request());
            if !self.proceeds(&mut machine, poll)? {
                return Ok(());
            }
            rules.extend(machine.last_rule().filter(|_| request.is_some()));
            let expected: Vec<_> = rules.iter().map(|rule| rule.label).collect();
            let mut taken = Vec::new();
            for _ in &expected {
                let step = match &request {
                    Some(request) => calculus.resume(request.clone(), &mut ledger),
                    None => (self.rules.calculus)(&calculus, &mut ledger),
                };
                let Ok(Step { event, next }) = step else { break };
                taken.push(event.rule.label);
                calculus = next;
            }
            if !expected.is_empty() {
                term = calculus.picture().plugged(&ledger);
            }
            let reached = machine.state.picture().plugged(&machine.ledger);
            if taken != expected || !(reached == term || alpha_equivalent(&reached, &term)) {
                let (left, right) = titles(dialect);
                let sides = [(left, self.by(&expected, &reached)), (right, self.by(&taken, &term))];
                return Err(Some(Verdict::fails(&machine, sides)));
            }
            term = reached;
        }
    }

    fn by(&self, labels: &[&str], term: &Expr) -> String {
        let labels = if labels.is_empty() { "no reduction".to_owned() } else { labels.join(" ") };
        format!("by {labels}: {}", self.program.write(term))
    }
}

/// What the calculus does while the machine takes its step from this configuration.
fn reductions(machine: &Machine) -> Vec<&'static RuleInfo> {
    match (&machine.focus, machine.dialect) {
        (Focus::Reduce(redex), dialect) => match (redex.form(), dialect) {
            (Form::Let(..), Dialect::Lambda) => vec![rules::LET],
            (Form::Let(..), Dialect::Letrec) => vec![rules::LET, rules::BETA],
            (Form::Con(..), _) => vec![rules::CONS],
            _ => Vec::new(),
        },
        (Focus::Return(frame, answer), dialect) => {
            let rules = match &**frame {
                Frame::Strict(strict) => rules::of_strict(strict, &answer.value, dialect),
                Frame::Cont(cont) => rules::of_cont(cont, dialect),
                Frame::Binder(_) | Frame::Ghost => return Vec::new(),
            };
            let lifts = answer.binders.iter().map(|_| rules.lift);
            lifts
                .chain((!only_moves(frame, &answer.value, dialect)).then_some(rules.contract))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// To turn to a right operand, or to go under a λ, is no reduction.
fn only_moves(frame: &Frame, value: &Expr, dialect: Dialect) -> bool {
    let Frame::Strict(strict) = frame else { return false };
    matches!(
        (&strict.hole, value.form(), dialect),
        (Hole::Left(..), ..) | (Hole::Operator(_), Form::Lam(..), Dialect::Lambda)
    )
}
