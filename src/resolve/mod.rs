//! Name resolution: the pass from syntax trees to a resolved tree.
//!
//! It loads the modules that a program imports, finds what each name refers to, groups chains of
//! operators by their fixities, gathers the equations of each function, and finds the binding
//! groups. Sugar is left as it is. The [`Environment`] holds all that is declared, and parses and
//! resolves a part of the library only when a later pass asks for it.
//!
//! A program is resolved either with types or without them. Without them it has a small library of
//! its own, and every construct whose meaning depends on a type is refused here.
//!
//! One [`Resolver`] walks a tree, with its methods in a file for each kind of node.

mod block;
mod classes;
mod data;
pub(crate) mod declarations;
mod declare;
mod derive;
mod eager;
mod environment;
mod errors;
mod expression;
mod fixity;
mod groups;
mod imports;
mod library;
mod methods;
mod modules;
mod names;
mod namespace;
mod output;
mod pattern;
mod primitive;
mod program;
mod record;
mod recursive;
mod scope;
mod section;
mod statement;
mod synonyms;
pub(crate) mod tree;
mod trivial;
mod types;
mod undeclared;

pub(crate) use self::data::{Constructor, ConstructorId, DataConstructor, DataTypes, Selector};
pub(crate) use self::environment::Environment;
use self::environment::ModuleId;
use self::errors::{Errors, MAX_ERRORS};
use self::groups::Uses;
pub(crate) use self::modules::{ModuleFinder, imported_modules};
pub(crate) use self::names::Binder;
use self::names::Binders;
use self::namespace::Module;
pub(crate) use self::primitive::Primitive;
pub(crate) use self::program::{Resolved, fragment, module};
use self::scope::Scope;
use self::tree::Local;
use self::undeclared::Undeclared;
use crate::syntax::Dialect;
use crate::syntax::error::{Result, SourceError};
use crate::term::Span;

/// The state of the walk over a syntax tree.
struct Resolver<'r> {
    environment: &'r mut Environment,
    /// The module that the code at hand is in, and its dialect.
    module: ModuleId,
    dialect: Dialect,
    scope: Scope,
    /// The variables of the patterns at hand so far, which a view pattern may use.
    bound_to_the_left: Vec<Local>,
    uses: Uses,
    undeclared: Undeclared,
    binders: Option<Binders<'r>>,
    /// The errors that the walk has gone past.
    errors: Errors,
}

impl<'r> Resolver<'r> {
    fn new(environment: &'r mut Environment, module: ModuleId) -> Self {
        let is_library = environment.module(module).is_library;
        Resolver {
            environment,
            module,
            dialect: if is_library { Dialect::Internal } else { Dialect::Haskell },
            scope: Scope::default(),
            bound_to_the_left: Vec::new(),
            uses: Uses::default(),
            undeclared: Undeclared::default(),
            binders: None,
            errors: Errors::default(),
        }
    }

    fn this_module(&self) -> &Module {
        self.environment.module(self.module)
    }

    fn in_library(&self) -> bool {
        self.this_module().is_library
    }

    fn is_typed(&self) -> bool {
        self.environment.is_typed
    }

    /// Whether the code at hand is in the paper's notation.
    fn is_need(&self) -> bool {
        self.dialect == Dialect::Need
    }

    /// Refuses a construct in a program without types.
    fn require_types(&self, span: Span, what: &str, why: &str) -> Result<()> {
        if self.is_typed() { Ok(()) } else { Err(SourceError::unsupported(span, what, why)) }
    }

    /// Resolves a top-level declaration, or notes its error and leaves the scope as it was.
    fn recovering<T>(&mut self, resolve: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        if self.errors.count() >= MAX_ERRORS {
            return None;
        }
        let outside = self.scope.mark();
        let resolved = resolve(self);
        self.scope.return_to(outside);
        self.errors.note(resolved)
    }
}
