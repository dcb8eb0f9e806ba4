//! The semantics by name, and the programs that each takes.

use std::rc::Rc;

use clap::ValueEnum;

use super::{start, tree};
use crate::machine::{Collection, Goal, Settings};
use crate::term::{Diagnostic, Program, Span};

/// A translation is made whole before it runs, and takes some 10 kB for each term.
const MOST_TRANSLATED_TERMS: usize = 200_000;

/// A semantics that can run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Kind {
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

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Kind::Letrec => "letrec",
            Kind::Basic => "basic",
            Kind::Initial => "initial",
            Kind::Calculus => "calculus",
            Kind::LetrecCalculus => "letrec-calculus",
            Kind::Control => "control",
            Kind::Cps => "cps",
        }
    }

    /// The first semantics that has a rule of this label.
    pub(crate) fn with_rule(label: &str) -> Option<Kind> {
        let settings = Settings { goal: Goal::Value, collection: Collection::Never };
        let has_it = |&kind: &Kind| {
            let run = start(kind, Rc::default(), settings);
            run.is_ok_and(|run| {
                run.rules().iter().any(|rule| rule.label.eq_ignore_ascii_case(label))
            })
        };
        Kind::value_variants().iter().copied().find(has_it)
    }

    /// Refuses a program that this semantics cannot run.
    pub(super) fn admit(self, program: &Program) -> Result<(), Diagnostic> {
        let Some(refusal) = self.refusal(program) else { return Ok(()) };
        let (lack, place, help) = match refusal {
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

    pub(super) fn refusal(self, program: &Program) -> Option<Refusal> {
        if matches!(self, Kind::Letrec | Kind::LetrecCalculus) {
            return None;
        }
        let places = tree::letrecs_of(program).flatten().map(|binding| program[binding.var].span);
        let letrec = places.min_by_key(|&place| (!program.sources.is_user(place), place));
        let is_too_large = matches!(self, Kind::Control | Kind::Cps)
            && tree::terms_of(program).count() > MOST_TRANSLATED_TERMS;
        letrec.map(Refusal::Letrec).or(is_too_large.then_some(Refusal::Size))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Refusal {
    /// Where one binds a variable, in the user's file if there is such a place.
    Letrec(Span),
    Size,
}

const LETREC_HELP: &str = "`--recursion y` rewrites letrec with the Y combinator; \
                           `--machine letrec` and `--machine letrec-calculus` take it as it is";
