//! The simplifications by which a match saves binders and steps, and how they are taken back.
//!
//! - A subject *borrows* the name of a pattern's variable. Every pattern variable of that name is
//!   then an *alias* of the subject, and needs no `let` of its own.
//! - A match that fails in one place goes on right there: the next rows are *inlined*.
//!
//! Either one puts a clause under the variables of another clause, where the source does not have
//! it. That is harmless unless two of the user's variables then *clash*, as the two `n`s do in
//!
//! ```text
//! f (x : n) | x > 0 = n
//! f n = n
//! ```
//!
//! Only the finished term shows which variables clash. So every simplification is taken and logged,
//! and [`hygiene`](crate::lower::hygiene) has the few that caused a clash taken back.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fallthrough::Hole;
use crate::lower::Lowering;
use crate::lower::naming::Enclosing;
use crate::resolve::tree::Local;
use crate::term::{Origin, Span, TermId, VarId};

#[derive(Default)]
pub(in crate::lower) struct Simplifications {
    /// The subjects with a borrowed name, and what each would have been without it.
    borrowed: FxHashMap<VarId, InventedName>,
    /// The other simplifications, each after those that were taken inside it, and each with the
    /// [replaceable](crate::lower::draft::Draft::replaceable) place that holds its term.
    log: Vec<(TermId, Simplification)>,
}

struct InventedName {
    name: String,
    span: Span,
}

enum Simplification {
    /// `body` stands in place of `let alias = subject in body`.
    Alias {
        alias: VarId,
        subject: VarId,
        body: TermId,
    },
    Inlined(Inlined),
}

/// Says that `next` stands directly in the holes of `attempt`, and is not called from them.
struct Inlined {
    attempt: TermId,
    holes: Vec<Hole>,
    next: TermId,
    /// The variables that were made between the start of the match and the last of the holes. They
    /// include all that `next` has come under.
    crossed: Range<VarId>,
    enclosing: Enclosing,
}

impl Simplifications {
    pub(super) fn has_borrowed_name(&self, subject: VarId) -> bool {
        self.borrowed.contains_key(&subject)
    }
}

impl Lowering<'_> {
    /// Makes a variable for a value that is to be matched. It borrows the name of `local` if there
    /// is one, and otherwise gets an invented name with this `stem`.
    pub(in crate::lower) fn subject(
        &mut self,
        local: Option<&Local>,
        stem: &str,
        span: Span,
    ) -> VarId {
        let Some(local) = local else { return self.invent(stem, span) };
        let subject = self.named_variable(&local.name);
        if !self.enclosing.in_library {
            let name = self.enclosing.suffixed(stem);
            self.simplifications.borrowed.insert(subject, InventedName { name, span });
        }
        subject
    }

    /// Lets `body` use `subject` wherever it uses `alias`.
    pub(super) fn alias(&mut self, alias: VarId, subject: VarId, body: TermId) -> TermId {
        self.draft.merge(alias, subject);
        self.log_simplification(body, Simplification::Alias { alias, subject, body })
    }

    /// Puts `next` into the holes of `attempt`. `first` is the first variable made for the match.
    pub(super) fn inline(
        &mut self,
        attempt: TermId,
        holes: Vec<Hole>,
        next: TermId,
        first: VarId,
    ) -> TermId {
        holes.iter().for_each(|hole| self.draft.fill(hole.term, next));
        let end = holes.iter().map(|hole| hole.next_variable).fold(first, VarId::max);
        let enclosing = self.enclosing.clone();
        let inlined = Inlined { attempt, holes, next, crossed: first..end, enclosing };
        self.log_simplification(attempt, Simplification::Inlined(inlined))
    }

    fn log_simplification(&mut self, term: TermId, simplification: Simplification) -> TermId {
        let place = self.draft.replaceable(term);
        self.simplifications.log.push((place, simplification));
        place
    }

    /// Takes back the simplifications that involve a variable which is bound at one of the
    /// `clashes`, so that each such variable is in scope only where the source has it in scope.
    pub(in crate::lower) fn undo_simplifications(&mut self, clashes: &FxHashSet<Span>) {
        let Simplifications { borrowed, log } = std::mem::take(&mut self.simplifications);
        for (subject, InventedName { name, span }) in borrowed {
            let variable = &mut self.draft[subject];
            if clashes.contains(&variable.span) {
                variable.symbol = self.program.symbols.intern(&name);
                variable.origin = Origin::Invented;
                variable.span = span;
            }
        }
        let is_clashing = |&var: &VarId| {
            self.draft[var].origin == Origin::User && clashes.contains(&self.draft[var].span)
        };
        let clashing: Vec<_> =
            (0..self.draft.next_variable().0).map(VarId).filter(is_clashing).collect();

        for (place, simplification) in log {
            let replacement = match simplification {
                Simplification::Alias { alias, subject, body }
                    if self.draft[subject].origin == Origin::Invented =>
                {
                    self.draft.separate(alias);
                    self.rename(alias, subject, body)
                }
                Simplification::Inlined(inlined) if self.must_be_called(&inlined, &clashing) => {
                    self.enclosing = inlined.enclosing;
                    self.call_from(inlined.attempt, &inlined.holes, inlined.next)
                }
                _ => continue,
            };
            self.draft.fill(place, replacement);
        }
    }

    /// Whether inlined rows have come under one of the `clashing` variables, which are in ascending
    /// order, or have grown too large to repeat because an alias in them has become a `let`.
    fn must_be_called(&self, inlined: &Inlined, clashing: &[VarId]) -> bool {
        let Inlined { holes, next, crossed, .. } = inlined;
        let first_from_start = clashing.get(clashing.partition_point(|&var| var < crossed.start));
        first_from_start.is_some_and(|var| crossed.contains(var)) || !self.can_inline(holes, *next)
    }
}
