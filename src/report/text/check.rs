//! The verdicts of `check`.

use serde_json::{Value, json};

use crate::report::json::extend;
use crate::report::{Line, Reporter, Tone, counted, thousands};
use crate::semantics::Refusal;
use crate::semantics::check::{Bound, Claim, Disagreement, Finding, Horizon, Reason, Verdict};

impl Reporter<'_> {
    /// One line; for a failure, the two sides follow it.
    pub(crate) fn verdict(&self, claim: Claim, verdict: &Verdict) -> Vec<Line> {
        let (result, message) = summary(claim, verdict);
        let heading = self.line(format!("{:11}  {result:7}  {message}", claim.name()));
        let Verdict::Fails(disagreement) = verdict else { return vec![heading] };
        let side = |(who, found): &_| self.line(format!("  {who}: {}", self.finding(found)));
        [heading.tone(Tone::Fault)].into_iter().chain(disagreement.sides.iter().map(side)).collect()
    }

    pub(crate) fn verdict_json(&self, claim: Claim, verdict: &Verdict) -> Value {
        let (result, message) = summary(claim, verdict);
        let mut fields = json!({ "claim": claim.name(), "result": result, "message": message });
        let details = match verdict {
            Verdict::Holds(horizon) => horizon_json(horizon),
            Verdict::Fails(disagreement) => {
                let Disagreement { step, rule, sides } = &**disagreement;
                let side = |(who, found): &_| json!({ "of": who, "text": self.finding(found) });
                let rule = rule.map(|rule| rule.label);
                json!({ "step": step, "rule": rule, "sides": sides.each_ref().map(side) })
            }
            Verdict::Skipped(reason) => {
                fields["reason"] = message.into();
                match reason {
                    Reason::NoAnswer(horizon) | Reason::Behind(_, horizon) => horizon_json(horizon),
                    Reason::Refused(_) => json!({}),
                }
            }
        };
        extend(&mut fields, details);
        fields
    }

    fn finding(&self, finding: &Finding) -> String {
        match finding {
            Finding::Words(words) => words.clone(),
            Finding::Stuck(cause) => format!("is stuck: {}", self.cause(cause)),
        }
    }
}

fn summary(claim: Claim, verdict: &Verdict) -> (&'static str, String) {
    match verdict {
        Verdict::Holds(Horizon { bound: None, .. }) => ("holds", statement(claim).to_owned()),
        Verdict::Holds(horizon) => ("holds", format!("as far as {}", limit(horizon))),
        Verdict::Fails(disagreement) => {
            let rule = disagreement.rule.map(|rule| format!(", after {}", rule.label));
            (
                "fails",
                format!("at step {}{}", thousands(disagreement.step), rule.unwrap_or_default()),
            )
        }
        Verdict::Skipped(Reason::Refused(Refusal::Size)) => {
            ("skipped", "the program is too large to translate".to_owned())
        }
        Verdict::Skipped(Reason::Refused(Refusal::Letrec(_))) => {
            ("skipped", "only the letrec systems have letrec; --recursion y rewrites it".to_owned())
        }
        Verdict::Skipped(Reason::NoAnswer(horizon)) => {
            ("skipped", format!("there is no answer to compare within {}", limit(horizon)))
        }
        Verdict::Skipped(Reason::Behind(who, horizon)) => {
            ("skipped", format!("{who} has no answer within {}", limit(horizon)))
        }
    }
}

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

fn limit(horizon: &Horizon) -> String {
    match horizon.bound {
        Some(Bound::Memory) => {
            format!("the memory limit, at step {} (--max-memory)", thousands(horizon.steps))
        }
        _ => format!("the limit of {} (--max-steps)", counted(horizon.steps, "step")),
    }
}

fn horizon_json(horizon: &Horizon) -> Value {
    match horizon.bound {
        Some(Bound::Steps) => json!({ "steps": horizon.steps, "limit": "steps" }),
        Some(Bound::Memory) => json!({ "steps": horizon.steps, "limit": "memory" }),
        None => json!({ "steps": horizon.steps }),
    }
}
