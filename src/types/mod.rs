//! Type checking: the pass that finds the evidence which lowering needs for classes.
//!
//! It is Hindley-Milner inference with classes, in the terms of Jones's "Typing Haskell in Haskell".
//! Types are pushed inward from signatures, as in "Practical type inference for arbitrary-rank
//! types", which also puts an error at the part that is wrong. Unknowns have levels, so generalizing
//! a definition does not look at the scope around it.
//!
//! | Files | Job |
//! |---|---|
//! | [`store`], [`unify`], [`display`] | Types, equality, and how they are written |
//! | [`kinds`], [`convert`], [`declared`] | The types that signatures and declarations spell |
//! | [`instances`], [`deriving`], [`solve`], [`defaulting`], [`structural`] | Class constraints |
//! | [`expression`], [`application`], [`record`], [`pattern`], [`bindings`] | The walk over the tree |
//! | [`definitions`], [`program`], [`fragment`] | The library's definitions and methods; the whole program; an expression at the debugger |
//! | [`elaboration`], [`errors`] | What comes out |

mod application;
mod bindings;
mod convert;
mod declared;
mod defaulting;
mod definitions;
mod deriving;
mod display;
mod elaboration;
mod errors;
mod expectation;
mod expression;
mod fragment;
mod instances;
mod kinds;
mod pattern;
mod program;
mod record;
mod solve;
mod store;
mod structural;
#[cfg(test)]
mod tests;
mod unify;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use self::definitions::{Checked, Global};
pub(crate) use self::elaboration::{DictionaryId, Elaboration, Entry, Evidence, EvidenceId};
pub(crate) use self::fragment::{KnownInstance, RunningVariable};
use self::solve::{Givens, Wanted};
use self::store::{Level, Predicate, Store, Type};
use crate::resolve::declarations::TypeId;
use crate::resolve::tree::LocalId;
use crate::resolve::{Environment, Resolved};
use crate::syntax::error::Result;
use crate::term::{FileId, Span};

/// The checker of one program. It outlives the pass, because the library is checked only as far as
/// lowering reaches it, and because the debugger checks more expressions later.
pub(crate) struct Checker {
    pub environment: Environment,
    pub elaboration: Elaboration,
    store: Store,
    kinds: kinds::Kinds,
    scope: Scope,
    rules_of_modules: FxHashMap<FileId, Rules>,
    locals: FxHashMap<LocalId, bindings::LocalType>,
    /// The type of each binder of the run that the expression at hand names, where that is known.
    running: Vec<Option<Type>>,
    /// The constraint that each dictionary parameter is for.
    assumed: FxHashMap<DictionaryId, Predicate>,
    recursive_uses: bindings::RecursiveUses,
    /// The constraints that wait for the rest of the program, under the monomorphism restriction.
    postponed: Vec<Wanted>,
    synonyms: FxHashMap<TypeId, convert::Synonym>,
    declared: declared::DeclaredTypes,
    instances: instances::Instances,
    derived: deriving::DerivedContexts,
    structural: structural::StructuralInstances,
    definitions: definitions::Definitions,
    /// Whether a functional dependency has solved an unknown in the current round of solving.
    has_improved: bool,
    /// Whether a signature has used a name that `ScopedTypeVariables` would give another meaning.
    has_hidden_a_variable: bool,
    trees: Vec<Rc<Resolved>>,
}

/// What holds at the place that is being checked.
#[derive(Default)]
struct Scope {
    rules: Rules,
    level: Level,
    type_variables: Vec<convert::Named>,
    givens: Givens,
    /// The constraints that have been asked for and not yet looked at.
    wanted: Vec<Wanted>,
}

/// The rules of the language that pragmas and declarations can change. The defaults are the library's.
#[derive(Clone)]
struct Rules {
    has_scoped_type_variables: bool,
    has_monomorphism_restriction: bool,
    /// Whether defaulting is as generous as at GHCi's prompt.
    is_interactive: bool,
    default_types: Option<Rc<[Type]>>,
}

impl Default for Rules {
    fn default() -> Self {
        Rules {
            has_scoped_type_variables: true,
            has_monomorphism_restriction: true,
            is_interactive: false,
            default_types: None,
        }
    }
}

impl Checker {
    pub(crate) fn new(environment: Environment) -> Self {
        Checker {
            environment,
            elaboration: Elaboration::default(),
            store: Store::default(),
            kinds: Default::default(),
            scope: Scope::default(),
            rules_of_modules: FxHashMap::default(),
            locals: FxHashMap::default(),
            running: Vec::new(),
            assumed: FxHashMap::default(),
            recursive_uses: FxHashMap::default(),
            postponed: Vec::new(),
            synonyms: FxHashMap::default(),
            declared: Default::default(),
            instances: Default::default(),
            derived: Default::default(),
            structural: FxHashMap::default(),
            definitions: Default::default(),
            has_improved: false,
            has_hidden_a_variable: false,
            trees: Vec::new(),
        }
    }

    /// Forgets what has been found out about the program's definitions, to check them again.
    fn forget_all(&mut self) {
        self.elaboration = Elaboration::default();
        self.definitions = Default::default();
        self.scope = Scope::default();
        self.locals.clear();
        self.postponed.clear();
    }

    /// The rules of the module that a place is in.
    fn rules_at(&self, span: Span) -> Rules {
        self.rules_of_modules.get(&span.file).cloned().unwrap_or_default()
    }

    fn unknown(&mut self) -> Type {
        self.store.unknown(self.scope.level, None)
    }

    /// Runs a check, and then takes out of scope the type variables and constraints that it brought in.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let Scope { level, type_variables, givens, .. } = &self.scope;
        let (level, variables, givens) = (*level, type_variables.len(), givens.clone());
        let result = check(self);
        self.scope.level = level;
        self.scope.type_variables.truncate(variables);
        self.scope.givens = givens;
        result
    }

    /// Runs a check in a scope of its own, from which the place at hand cannot be seen.
    fn at_top_level<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let interrupted = std::mem::take(&mut self.scope);
        let result = check(self);
        self.scope = interrupted;
        result
    }

    /// Checks the top-level declaration at `span`, and solves all that it wants.
    fn alone<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.at_top_level(|this| {
            this.scope.rules = this.rules_at(span);
            this.scope.level = Level::TOP.deeper();
            let checked = check(this)?;
            let wanted = std::mem::take(&mut this.scope.wanted);
            this.solve_or_postpone(wanted).map(|()| checked)
        })
    }
}
