//! Writes the verdicts of `byneed check`, which tests the paper's theorems on one program.

use crate::report::{Line, Reporter, Tone, counted, thousands};
use crate::semantics::Refusal;
use crate::semantics::check::{Bound, Claim, Coverage, Evidence, SkipReason, Verdict};

impl Reporter<'_> {
    /// Writes a verdict on one line. If the claim fails, the two sides that disagree follow it.
    pub(crate) fn verdict(&self, claim: Claim, verdict: &Verdict) -> Vec<Line> {
        let (result, message) = self.result_and_message(claim, verdict);
        let heading = Line::verbatim(&format!("{:11}  {result:7}  {message}", claim.name()));
        let Verdict::Fails(disagreement) = verdict else { return vec![heading] };
        let mut lines = vec![heading.tone(Tone::Error)];
        for (who, found) in &disagreement.sides {
            let who = self.style.formula(who);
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

    /// Words what one side of a disagreement has found.
    pub(in crate::report) fn evidence(&self, evidence: &Evidence) -> String {
        match evidence {
            Evidence::Words(words) => self.style.notation(words).into_owned(),
            Evidence::Stuck(cause) => format!("is stuck: {}", self.cause(cause)),
        }
    }
}

fn reason_for_skipping(reason: &SkipReason) -> String {
    match reason {
        SkipReason::Refused(Refusal::Size) => "the program is too large to translate".to_owned(),
        SkipReason::Refused(Refusal::Letrec(_)) => {
            "only the letrec systems have letrec; --recursion y rewrites it".to_owned()
        }
        SkipReason::NoAnswer(coverage) => {
            format!("there is no answer to compare within {}", limit(coverage))
        }
        SkipReason::Behind(who, coverage) => {
            format!("{who} has no answer within {}", limit(coverage))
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
