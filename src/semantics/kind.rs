//! The semantics that `--machine` can name, and which programs each of them accepts.

use clap::ValueEnum;

use super::common::walk;
use crate::term::{Diagnostic, Feature, Program, Span};

/// The size of the largest program that `control` and `cps` accept. They translate the whole
/// program before it runs, which takes about 10 kB for each term.
const MAX_TRANSLATED_TERMS: usize = 200_000;

/// A semantics that can run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum SemanticsKind {
    /// The letrec machine of Figure 2
    #[default]
    Letrec,
    /// The call-by-need machine of Figure 1
    Basic,
    /// The initial machine of §3.2
    Initial,
    /// Standard reduction in the call-by-need calculus
    Calculus,
    /// Standard reduction in the letrec calculus
    LetrecCalculus,
    /// The translation N⟦·⟧, run by value with delimited control
    Control,
    /// The translation Λ⟦·⟧ to continuation-passing style
    Cps,
}

impl SemanticsKind {
    /// The name that `--machine` takes.
    pub(crate) fn name(self) -> &'static str {
        match self {
            SemanticsKind::Letrec => "letrec",
            SemanticsKind::Basic => "basic",
            SemanticsKind::Initial => "initial",
            SemanticsKind::Calculus => "calculus",
            SemanticsKind::LetrecCalculus => "letrec-calculus",
            SemanticsKind::Control => "control",
            SemanticsKind::Cps => "cps",
        }
    }

    /// Fails with a message for the user if this semantics cannot run the program.
    pub(super) fn admit(self, program: &Program) -> Result<(), Diagnostic> {
        let Some(refusal) = self.refusal(program) else { return Ok(()) };
        let (lack, place, help) = match refusal {
            Refusal::Feature(feature) => {
                (&*format!("has no {}", feature.name()), None, FEATURE_HELP)
            }
            Refusal::Letrec(place) if program.sources.is_user(place) => {
                ("has no letrec", Some(place), LETREC_HELP)
            }
            Refusal::Letrec(_) => {
                ("has no letrec, which holds the library's definitions", None, LETREC_HELP)
            }
            Refusal::Size => (
                "takes programs of at most 200,000 terms",
                None,
                "the machines and the calculi have no such limit",
            ),
        };
        Err(Diagnostic {
            message: format!("the `{}` semantics {lack}", self.name()),
            labels: Vec::from_iter(place.map(|place| (place, "bound by a letrec".to_owned()))),
            help: Some(help.to_owned()),
            sources: program.sources.clone(),
        })
    }

    /// Says why this semantics cannot run the program, or returns `None` if it can.
    pub(super) fn refusal(self, program: &Program) -> Option<Refusal> {
        if self == SemanticsKind::Letrec {
            return None;
        }
        if let Some(feature) = walk::first_feature(program) {
            return Some(Refusal::Feature(feature));
        }
        if self == SemanticsKind::LetrecCalculus {
            return None;
        }
        let places = walk::letrecs_of(program).flatten().map(|binding| program[binding.var].span);
        let users_first = |&place: &Span| (!program.sources.is_user(place), place);
        if let Some(place) = places.min_by_key(users_first) {
            return Some(Refusal::Letrec(place));
        }
        let is_too_large = matches!(self, SemanticsKind::Control | SemanticsKind::Cps)
            && walk::terms_of(program).count() > MAX_TRANSLATED_TERMS;
        is_too_large.then_some(Refusal::Size)
    }
}

/// Why a semantics cannot run a program.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Refusal {
    /// The program has a letrec and the semantics does not. The span is that of a variable that a
    /// letrec binds, in the user's file if there is one there.
    Letrec(Span),
    /// The program has more than [`MAX_TRANSLATED_TERMS`] terms.
    Size,
    /// The program has something that only the letrec machine has rules for.
    Feature(Feature),
}

pub(super) const FEATURE_HELP: &str = "the letrec machine, which `run` uses by default, has them";

const LETREC_HELP: &str = "`--recursion y` rewrites letrec with the Y combinator; \
                           `--machine letrec` and `--machine letrec-calculus` take it as it is";
