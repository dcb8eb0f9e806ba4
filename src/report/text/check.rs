//! Writes the verdicts of `byneed check`, which tests the paper's theorems on one program.

use crate::report::{Line, Reporter, Tone, counted, thousands};
use crate::semantics::check::{
    Arrival, ArrivalState, Bound, Broken, Claim, Coverage, Evidence, Party, SkipReason, Verdict,
    Violation,
};
use crate::semantics::{Refusal, Variant};

impl Reporter<'_> {
    /// Writes a verdict on one line. If the claim fails, the two sides that disagree follow it.
    pub(crate) fn verdict(&self, claim: Claim, verdict: &Verdict) -> Vec<Line> {
        let (result, message) = self.result_and_message(claim, verdict);
        let heading = Line::verbatim(&format!("{:11}  {result:7}  {message}", claim.name()));
        let Verdict::Fails(disagreement) = verdict else { return vec![heading] };
        let mut lines = vec![heading.tone(Tone::Error)];
        for (party, found) in &disagreement.sides {
            let who = self.party(*party);
            lines.push(Line::verbatim(&format!("  {who}: {}", self.evidence(found))));
        }
        lines
    }

    /// Returns the verdict in one word, `holds`, `fails` or `skipped`, and the message after it.
    pub(in crate::report) fn result_and_message(
        &self,
        claim: Claim,
        verdict: &Verdict,
    ) -> (&'static str, String) {
        let (result, message) = match verdict {
            Verdict::Holds(Coverage { bound: None, .. }) => ("holds", statement(claim).to_owned()),
            Verdict::Holds(coverage) => ("holds", format!("as far as {}", limit(coverage))),
            Verdict::Fails(disagreement) => {
                let step = thousands(disagreement.step);
                let rule = disagreement.rule.map(|rule| format!(", after {}", rule.label));
                ("fails", format!("at step {step}{}", rule.unwrap_or_default()))
            }
            Verdict::Skipped(reason) => ("skipped", reason_for_skipping(reason)),
        };
        (result, self.style.formula(&message).into_owned())
    }

    /// Names one side of a disagreement.
    pub(in crate::report) fn party(&self, party: Party) -> String {
        self.style.formula(title(party)).into_owned()
    }

    /// Words what one side of a disagreement has found.
    pub(in crate::report) fn evidence(&self, evidence: &Evidence) -> String {
        let words = match evidence {
            // A cause is already spelled in the style of the report.
            Evidence::Stuck(cause) => return format!("is stuck: {}", self.cause(cause)),
            Evidence::Term(term) => term.clone(),
            Evidence::Violation(Violation { name, condition }) => {
                format!("{} {}", self.program.spell(*name), broken(*condition))
            }
            Evidence::Reductions { rules, term } if rules.is_empty() => {
                format!("by no reduction: {term}")
            }
            Evidence::Reductions { rules, term } => {
                let labels: Vec<_> = rules.iter().map(|rule| rule.label).collect();
                format!("by {}: {term}", labels.join(" "))
            }
            Evidence::Arrived(arrival, state) => arrived(arrival, state),
            Evidence::Names(names) => {
                let names: Vec<_> = names.iter().map(|&name| self.program.spell(name)).collect();
                format!("X is {}", names.join(", "))
            }
            Evidence::Phase(phase) => format!("the phase is {}", phase.name()),
            Evidence::Output(output) => format!("it prints {output}"),
            Evidence::NextRule(next) => {
                let next = next.as_ref().map(|(rule, effect)| (rule.label, effect));
                format!("the next rule is {next:?}")
            }
            Evidence::Outcome(outcome) => format!("the outcome is {outcome:?}"),
        };
        self.style.notation(&words).into_owned()
    }
}

fn title(party: Party) -> &'static str {
    match party {
        Party::Machine(Variant::Basic) => "the basic machine",
        Party::Machine(Variant::Letrec) => "the letrec machine",
        Party::Calculus(Variant::Basic) => "the calculus",
        Party::Calculus(Variant::Letrec) => "the letrec calculus",
        Party::FastMachine => "the fast machine",
        Party::ReferenceMachine => "the literal machine",
        Party::InitialMachine => "the initial machine",
        Party::Simulation => "the simulation",
        Party::CpsTerm => "the CPS term",
        Party::Conditions => "the conditions",
        Party::DenotationBefore => "Λ before the step",
        Party::DenotationAfter => "Λ after it",
    }
}

/// Says what is wrong with a variable, in words that follow its name.
fn broken(condition: Broken) -> &'static str {
    match condition {
        Broken::NotActive => "is in X, but is not active",
        Broken::NotInX => "is active, but not in X",
        Broken::BoundTwice => "is bound by two frames",
        Broken::Free => "is free: no frame around it captures it",
    }
}

/// Says what a run does at an answer or a stall, and what state it is in.
fn arrived(arrival: &Arrival, state: &ArrivalState) -> String {
    let event = match arrival {
        Arrival::Answer { output } => format!("prints `{output}`"),
        Arrival::Stall { binder } => format!("stalls on {binder}"),
    };
    match state {
        ArrivalState::Term(term) => format!("{event} at {term}"),
        ArrivalState::Prompts(count) => format!("{event}, and the count of prompts is {count}"),
    }
}

fn reason_for_skipping(reason: &SkipReason) -> String {
    match reason {
        SkipReason::Refused(Refusal::Size) => "the program is too large to translate".to_owned(),
        SkipReason::Refused(Refusal::Feature(feature)) => {
            format!("only the letrec machine has {}", feature.name())
        }
        SkipReason::Refused(Refusal::Letrec(_)) => {
            "only the letrec systems have letrec; --recursion y rewrites it".to_owned()
        }
        SkipReason::SuspendedBinder => {
            "the literal machine cannot reach a binder that it reads out of a reference".to_owned()
        }
        SkipReason::NoAnswer(coverage) => {
            format!("there is no answer to compare within {}", limit(coverage))
        }
        SkipReason::Behind(party, coverage) => {
            format!("{} has no answer within {}", title(*party), limit(coverage))
        }
    }
}

/// Says what a claim asserts.
fn statement(claim: Claim) -> &'static str {
    match claim {
        Claim::WellFormed => "every configuration meets the conditions on AV, CV and FV",
        Claim::Reference => "the fast machine and the literal one agree at every step",
        Claim::Sound => "every step is the standard reductions that it stands for",
        Claim::Complete => "the calculus ends as the machine does",
        Claim::Initial => "the initial machine ends as the basic one does",
        Claim::Control => "N⟦·⟧ ends alike, with |X| + 1 prompts at each answer",
        Claim::Cps => "Λ⟦·⟧ ends alike, with |X| prompts at each answer",
        Claim::Denotations => "no step changes the denotation, ghost frames included",
    }
}

/// Names the limit at which a check stopped, and the flag that raises it.
fn limit(coverage: &Coverage) -> String {
    match coverage.bound {
        Some(Bound::Memory) => {
            format!("the memory limit, at step {} (--max-memory)", thousands(coverage.steps))
        }
        _ => format!("the limit of {} (--max-steps)", counted(coverage.steps, "step")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::{Phase, Rule};
    use crate::report::Style;
    use crate::semantics::check::Disagreement;
    use crate::term::{Name, Program};

    #[test]
    fn a_failure_is_followed_by_its_two_sides() {
        let program = Program::default();
        let reporter = Reporter::new(&program, Style::default());
        let reductions = |rules| Evidence::Reductions { rules, term: "7".to_owned() };
        let rule = Rule::DOp.info();
        let sides = [
            (Party::Machine(Variant::Letrec), reductions(vec![rule, rule])),
            (Party::Calculus(Variant::Letrec), reductions(Vec::new())),
        ];
        let verdict = Verdict::Fails(Box::new(Disagreement { step: 12, rule: Some(rule), sides }));
        let text = Line::join(&reporter.verdict(Claim::Sound, &verdict), false);
        let expected = [
            "sound        fails    at step 12, after D.op",
            "  the letrec machine: by D.op D.op: 7",
            "  the letrec calculus: by no reduction: 7",
        ];
        assert_eq!(text.lines().collect::<Vec<_>>(), expected);
        assert_eq!(
            reporter.verdict_json(Claim::Sound, &verdict)["sides"][1],
            serde_json::json!({ "of": "the letrec calculus", "text": "by no reduction: 7" })
        );
    }

    #[test]
    fn evidence_is_put_into_words() {
        let program = Program::default();
        let reporter = Reporter::new(&program, Style::default());
        let name = Name::source(program.inert_fields[0]);
        let x = program.spell(name);
        let answer = Arrival::Answer { output: "7".to_owned() };
        let stall = Arrival::Stall { binder: "y#2".to_owned() };
        let violation = Violation { name, condition: Broken::BoundTwice };
        for (evidence, words) in [
            (Evidence::Violation(violation), format!("{x} is bound by two frames").as_str()),
            (Evidence::Names(vec![name, name]), &format!("X is {x}, {x}")),
            (Evidence::Phase(Phase::Done), "the phase is done"),
            (
                Evidence::Arrived(answer, ArrivalState::Prompts(2)),
                "prints `7`, and the count of prompts is 2",
            ),
            (
                Evidence::Arrived(stall, ArrivalState::Term("y#2".to_owned())),
                "stalls on y#2 at y#2",
            ),
        ] {
            assert_eq!(reporter.evidence(&evidence), words);
        }
    }
}
