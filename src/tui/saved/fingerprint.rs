//! The two hashes that say which run a step number belongs to.
//!
//! They are kept apart because they change for different reasons. When the user changes the text,
//! a saved step means nothing. When only byneed or its flags change, the step is still the best
//! guess that there is.

use std::collections::BTreeSet;
use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::hash::{Digest, Fnv};
use crate::debugger::Debugger;
use crate::machine::{Goal, RuleInfo};
use crate::term::{Program, Sources};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::tui) struct Fingerprint {
    /// The hash of what the user wrote: the files, and the expression of `-e` if there is one.
    pub text: Digest,
    /// The hash of what numbers the steps: the lowered terms, the rules and the goal.
    pub numbering: Digest,
}

impl Fingerprint {
    pub(in crate::tui) fn of(debugger: &Debugger) -> Self {
        let machine = debugger.machine();
        Fingerprint {
            text: Digest::of(user_texts(machine.program())),
            numbering: numbering(machine.program(), machine.rules(), machine.goal()),
        }
    }
}

/// The texts that the user wrote, starting with the main file.
pub(super) fn user_texts(program: &Program) -> Vec<&str> {
    let spans = program.terms().map(|term| program.span(term));
    let mut files = BTreeSet::from([Sources::MAIN]);
    files.extend(program.sources.imported_files());
    files.extend(spans.filter(|&span| program.sources.is_user(span)).map(|span| span.file));
    files.into_iter().map(|file| program.sources.file(file).text.as_str()).collect()
}

/// Hashes the terms by their `Debug` text, which covers every field of every form, so that a new
/// form cannot be forgotten here. A change to that text costs the user only a needless warning.
pub(super) fn numbering(program: &Program, rules: &[RuleInfo], goal: Goal) -> Digest {
    let mut hasher = Fnv::START.with_field(&format!("{:?} {goal:?}", program.root));
    for term in program.terms() {
        // Writing to a hasher cannot fail.
        let _ = write!(hasher, "{:?}", program[term]);
    }
    for rule in rules {
        hasher = hasher.with_field(rule.label).with_field(rule.from).with_field(rule.to);
    }
    hasher.digest()
}
