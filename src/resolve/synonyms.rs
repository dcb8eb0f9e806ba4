//! The pattern synonyms of the library: `ErrorCall`, and `Empty`, `:<|` and `:|>` of sequences.
//!
//! The language cannot declare a pattern synonym. So the library declares these as constructors,
//! which gives them their types, their fixities and their place in import lists. In a user's code,
//! the expression `x :<| xs` becomes `x <| xs`, and the pattern becomes `(viewFront -> x :<| xs)`.

use super::Resolver;
use super::data::Constructor;
use super::tree::{Expr, ExprKind, Pattern, PatternKind, Reference};

/// The module that declares the constructors of sequences and the functions behind them.
const MODULE: &str = "Data.Sequence.Internal";

/// The names of each constructor, of the function that builds with it, and of its view.
const OF_BASE: [[&str; 3]; 1] = [["ErrorCall", "errorCall", "withoutLocation"]];
const OF_SEQUENCES: [[&str; 3]; 3] =
    [["Empty", "empty", "viewFront"], [":<|", "<|", "viewFront"], [":|>", "|>", "viewBack"]];

struct Synonym {
    builder: Reference,
    view: Reference,
}

impl Resolver<'_> {
    /// What a constructor refers to in an expression.
    pub(super) fn builder(&self, constructor: Constructor) -> Reference {
        self.synonym(constructor).map_or(Reference::Constructor(constructor), |it| it.builder)
    }

    /// Puts a pattern under a view if it matches a synonym, and otherwise leaves it as it is.
    pub(super) fn viewed(&self, constructor: Constructor, pattern: Pattern) -> Pattern {
        let Some(Synonym { view, .. }) = self.synonym(constructor) else { return pattern };
        let span = pattern.span;
        Pattern::new(PatternKind::View(Expr::new(ExprKind::Reference(view), span), pattern), span)
    }

    fn synonym(&self, constructor: Constructor) -> Option<Synonym> {
        let wanted = Some(Reference::Constructor(constructor)).filter(|_| !self.in_library())?;
        find(&OF_BASE, &wanted, |name| self.environment.known(name)).or_else(|| {
            let module = (*self.environment.library_modules.get(MODULE)?)?;
            let values = &self.environment.module(module).own.values;
            find(&OF_SEQUENCES, &wanted, |name| Some(values.get(name)?.reference.clone()))
        })
    }
}

/// Finds a constructor among the synonyms of a module, in which names have these meanings.
fn find(
    synonyms: &[[&str; 3]],
    wanted: &Reference,
    meaning: impl Fn(&str) -> Option<Reference>,
) -> Option<Synonym> {
    let [_, builder, view] =
        synonyms.iter().find(|[name, ..]| meaning(name).as_ref() == Some(wanted))?;
    Some(Synonym { builder: meaning(builder)?, view: meaning(view)? })
}
