//! Reads format 1 of saved state.
//!
//! Format 1 has a single fingerprint: the hash of these fields, in this order.
//!
//! | Field | What a later byneed knows of it |
//! |---|---|
//! | The text of the main file | It is the text at hand, if the file is to be recognised |
//! | The number of lowered terms | It is a number of moderate size |
//! | The source of the root term | It is some part of the user's text, usually the body of `main` |
//! | The label of each rule | It is one of the lists in [`LABELS`] |
//!
//! To learn whether a fingerprint is of the text at hand, the search meets in the middle. It hashes
//! the text forwards with every likely size. Then it runs the hash backwards from the fingerprint,
//! through each list of labels and through parts of the text, until it reaches one of those states.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::fingerprint::{Fingerprint, user_texts};
use super::hash::{Digest, Fnv};
use super::state::{SavedBreakpoint, SavedMark, State};
use crate::debugger::Debugger;
use crate::debugger::command::Trigger;

/// The labels of the rules of each semantics when format 1 was written. They must never change.
pub(super) const LABELS: [&str; 7] = [
    // --machine letrec
    "F.1 F.2 F.3 F.4 F.let F.cons F.con F.car F.cdr F.prim F.op F.if F.seq F.case B.1 B.2 B.3 \
     B.4 B.car B.cdr B.prim B.left B.op B.if B.seq B.case N.1 N.2 D.1 D.2 D.3 D.4 D.let D.cons \
     D.con D.car D.cdr D.prim D.left D.op D.if D.seq D.case D.free P.1 P.2",
    // --machine basic
    "F.1 F.2 F.3 F.let F.cons F.con F.car F.cdr F.prim F.op F.if F.seq F.case B.1 B.2 B.3 B.car \
     B.cdr B.prim B.left B.op B.if B.seq B.case N.1 D.1 D.2 D.let D.cons D.con D.car D.cdr \
     D.prim D.left D.op D.if D.seq D.case D.free P.1 P.2",
    // --machine initial
    "F.1 F.2 F.3 F.strict F.redex B.1 B.2 B.3 B.4 B.strict N.1 N.2 D.1 D.2 D.3 D.4 D.left let \
     cons car cdr prim op if seq case free lift-car lift-cdr lift-prim lift-left lift-op \
     lift-if lift-seq lift-case P.1 P.2",
    // --machine calculus
    "deref lift assoc let cons car cdr prim op if seq case free lift-car lift-cdr lift-prim \
     lift-left lift-op lift-if lift-seq lift-case P.1 P.2",
    // --machine letrec-calculus
    "beta deref deref-env lift assoc-env assoc let cons car cdr prim op if seq case free \
     lift-car lift-cdr lift-prim lift-left lift-op lift-if lift-seq lift-case P.1 P.2",
    // --machine control
    "newPrompt pushPrompt withSubCont pushSubCont pop-context pop-prompt beta let delta if case \
     operate free P.1 P.2",
    // --machine cps
    "newPrompt pushPrompt withSubCont pushSubCont base K.empty K.prompt K.continue beta let \
     delta if case operate free P.1 P.2",
];

/// How many bytes a search for the root's source may hash, for each list of labels. It bounds the
/// time that a fingerprint of another text can cost, and covers a `main` of a few thousand bytes.
pub(super) const SEARCH_BUDGET: usize = 1 << 21;

/// A file of format 1.
#[derive(Deserialize)]
pub(super) struct File {
    /// The program's full path, `sample:NAME`, or `given:FINGERPRINT`.
    #[serde(default)]
    pub program: String,
    pub fingerprint: Digest,
    breakpoints: Vec<SavedBreakpoint>,
    marks: BTreeMap<String, u64>,
    history: Vec<String>,
}

/// What a fingerprint of format 1 has turned out to stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Recognised {
    /// The run that the marks belong to.
    pub run: Fingerprint,
    /// The hash of the text in which the breakpoints count lines.
    pub main_text: Digest,
}

impl File {
    /// Converts the file to today's format. Where nothing was recognised, the old fingerprint takes
    /// the place of each hash, and so matches no text.
    pub(super) fn migrate(self, recognised: Option<&Recognised>) -> State {
        let old = self.fingerprint;
        let Recognised { run, main_text } = recognised.cloned().unwrap_or_else(|| Recognised {
            run: Fingerprint { text: old.clone(), numbering: old.clone() },
            main_text: old,
        });
        let mut breakpoints = self.breakpoints;
        for breakpoint in &mut breakpoints {
            if breakpoint.spec().is_ok_and(|spec| matches!(spec.trigger, Trigger::Line(..))) {
                breakpoint.text = Some(main_text.clone());
            }
        }
        let marks = self.marks.into_iter();
        let marks = marks.map(|(name, step)| (name, SavedMark { step, run: run.clone() }));
        State { breakpoints, marks: marks.collect(), history: self.history, ..State::default() }
    }
}

/// Tells whether fingerprints of format 1 are of the program that is open.
pub(super) struct Recogniser<'p> {
    /// The user's texts, starting with the main file.
    texts: Vec<&'p str>,
    /// The size, the root's source and the labels that this byneed gives the program.
    pub size: usize,
    pub root: &'p str,
    pub labels: Vec<&'p str>,
    current: Fingerprint,
    /// The hasher's states after the text and each likely size, made when first needed.
    after_size: OnceCell<FxHashSet<Fnv>>,
}

impl<'p> Recogniser<'p> {
    pub(super) fn new(debugger: &'p Debugger, current: Fingerprint) -> Self {
        let machine = debugger.machine();
        let program = machine.program();
        Recogniser {
            texts: user_texts(program),
            size: program.terms().len(),
            root: program.sources.text(program.span(program.root)),
            labels: machine.rules().iter().map(|rule| rule.label).collect(),
            current,
            after_size: OnceCell::new(),
        }
    }

    /// Returns `None` if the fingerprint is of another text. The steps count as unchanged only if
    /// this byneed would have computed the very same fingerprint.
    pub(super) fn recognise(&self, old: &Digest, budget: usize) -> Option<Recognised> {
        let size = self.size.to_string();
        let fields = [self.texts[0], &size, self.root].into_iter();
        let run = if *old == Digest::of(fields.chain(self.labels.iter().copied())) {
            self.current.clone()
        } else if self.is_of_same_text(old.final_state()?, budget) {
            Fingerprint { text: self.current.text.clone(), numbering: old.clone() }
        } else {
            return None;
        };
        Some(Recognised { run, main_text: Digest::of([self.texts[0]]) })
    }

    fn is_of_same_text(&self, fingerprint: Fnv, budget: usize) -> bool {
        let after_root =
            LABELS.map(|labels| labels.rsplit(' ').fold(fingerprint, Fnv::without_field));
        let has_root = |root: &str| {
            after_root.iter().any(|state| self.after_size().contains(&state.without_field(root)))
        };
        // The root of a program in the control language has no source.
        has_root(self.root)
            || has_root("")
            || after_root.iter().any(|&state| self.has_other_root(state, budget))
    }

    /// Looks for the root's source where format 1's lowering found it: in the definition of `main`,
    /// or in a bare term at the end of a text.
    fn has_other_root(&self, after_root: Fnv, budget: usize) -> bool {
        let main = from_main(self.texts[0]).as_bytes();
        self.search(after_root, main, 1..=main.len(), budget)
            || self.texts.iter().any(|text| {
                self.search(after_root, text.as_bytes(), (1..=text.len()).rev(), budget)
            })
    }

    /// Whether the root's source is a part of `text` that stops at one of `ends`.
    fn search(
        &self,
        after_root: Fnv,
        text: &[u8],
        ends: impl Iterator<Item = usize>,
        mut budget: usize,
    ) -> bool {
        let after_size = self.after_size();
        for end in ends.filter(|&end| ends_token(text, end)) {
            let mut state = after_root.without_field("");
            for &byte in text[..end].iter().rev() {
                state = state.without_byte(byte);
                if after_size.contains(&state) {
                    return true;
                }
            }
            match budget.checked_sub(end) {
                Some(left) => budget = left,
                None => break,
            }
        }
        false
    }

    fn after_size(&self) -> &FxHashSet<Fnv> {
        /// More terms than the whole library had, and than a byte of source was lowered to.
        const LIBRARY_TERMS: usize = 1 << 16;
        const TERMS_PER_BYTE: usize = 8;
        const MAX_SIZE: usize = 1 << 22;
        self.after_size.get_or_init(|| {
            let bytes: usize = self.texts.iter().map(|text| text.len()).sum();
            let largest = (LIBRARY_TERMS + TERMS_PER_BYTE * bytes + self.size).min(MAX_SIZE);
            let after_text = Fnv::START.with_field(self.texts[0]);
            let sizes = (1..=largest).chain([self.size]);
            sizes.map(|size| after_text.with_field(&size.to_string())).collect()
        })
    }
}

/// The text from the first line that starts with `main`, or nothing if there is no such line.
fn from_main(text: &str) -> &str {
    let mut rest = text;
    while !rest.trim_start_matches(['>', ' ', '\t']).starts_with("main") {
        match rest.split_once('\n') {
            Some((_, below)) => rest = below,
            None => return "",
        }
    }
    rest
}

/// Whether a term could stop just before the byte at `end`, as it cannot after a space or inside
/// a word.
fn ends_token(text: &[u8], end: usize) -> bool {
    let last = text[end - 1];
    let is_inside_word =
        last.is_ascii_alphabetic() && text.get(end).is_some_and(u8::is_ascii_alphabetic);
    !last.is_ascii_whitespace() && !is_inside_word
}
