//! Writes the verdicts of `byneed check` as JSON, an object for each claim.

use serde_json::{Value, json};

use super::extend;
use crate::report::Reporter;
use crate::semantics::check::{Bound, Claim, Coverage, Disagreement, SkipReason, Verdict};

impl Reporter<'_> {
    /// Writes a verdict with the words that the text has, and adds its details as fields.
    pub(crate) fn verdict_json(&self, claim: Claim, verdict: &Verdict) -> Value {
        let (result, message) = self.result_and_message(claim, verdict);
        let mut fields = json!({ "claim": claim.name(), "result": result, "message": message });
        let details = match verdict {
            Verdict::Holds(coverage) => coverage_json(coverage),
            Verdict::Fails(disagreement) => {
                let Disagreement { step, rule, sides } = &**disagreement;
                let sides = sides.each_ref().map(|(party, found)| {
                    json!({ "of": self.party(*party), "text": self.evidence(found) })
                });
                let rule = rule.map(|rule| rule.label);
                json!({ "step": step, "rule": rule, "sides": sides })
            }
            Verdict::Skipped(reason) => {
                fields["reason"] = message.into();
                match reason {
                    SkipReason::NoAnswer(coverage) | SkipReason::Behind(_, coverage) => {
                        coverage_json(coverage)
                    }
                    SkipReason::Refused(_) | SkipReason::SuspendedBinder => json!({}),
                }
            }
        };
        extend(&mut fields, details);
        fields
    }
}

/// Writes how many steps were checked, and which limit ended the check if one did.
fn coverage_json(coverage: &Coverage) -> Value {
    match coverage.bound {
        Some(Bound::Steps) => json!({ "steps": coverage.steps, "limit": "steps" }),
        Some(Bound::Memory) => json!({ "steps": coverage.steps, "limit": "memory" }),
        None => json!({ "steps": coverage.steps }),
    }
}
