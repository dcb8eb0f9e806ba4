//! Lowering: the pass from a resolved and checked tree to the core.
//!
//! It compiles patterns to `case` and `if`, removes the other sugar, copies overloaded definitions
//! for the dictionaries that they are used with, and binds the definitions of the library that are
//! reached in a `letrec` around the program. What is written in the core's own forms comes out as it
//! is, with no binder or step added. Only code that is first checked here, as the library's and the
//! derived methods are, can make it fail.
//!
//! One [`Lowering`] walks the tree, with its methods in a file for each kind of node. It builds a
//! [`Draft`], in which terms can still be changed. Then [`hygiene`] makes sure that the term can be
//! printed without one variable capturing another, and the draft is copied into a [`Program`].
//!
//! `.lam` files have no sugar, and [`lambda`] lowers them directly. [`front_end`] runs all the
//! passes of the front end in turn, and is what the rest of the crate calls.

mod actions;
mod block;
mod call;
mod clause;
mod comprehension;
mod constructors;
mod data;
mod dictionary;
mod draft;
mod entry;
mod expression;
mod front_end;
mod hygiene;
mod lambda;
mod link;
mod loaded;
mod loops;
mod matching;
mod naming;
mod number;
mod record;
mod specialize;
#[cfg(test)]
mod tests;
mod text;

use rustc_hash::{FxHashMap, FxHashSet};

use self::constructors::Constructors;
use self::dictionary::Dictionary;
use self::draft::Draft;
#[cfg(test)]
pub(crate) use self::front_end::load;
pub(crate) use self::front_end::{FileFormat, Reading, Types, load_terms, read};
use self::link::Links;
pub(crate) use self::loaded::Loaded;
use self::loops::Recursion;
use self::matching::{Hole, Simplifications};
use self::naming::Enclosing;
use self::specialize::{Copies, InstancesOfCopies};
use crate::resolve::Resolved;
use crate::resolve::tree::{Block, LocalId};
use crate::syntax::Dialect;
use crate::syntax::error::{Result, SourceError};
use crate::term::{Lineage, Program, SourceForm, Span, TermId, VarId};
use crate::types::{Checker, DictionaryId};

/// The result of lowering.
struct Lowered {
    /// Its root is the lowered term, under a λ for each of the `parameters`.
    program: Program,
    tables: Tables,
    /// The names of the running program's binders that the term uses. A whole program has none.
    parameters: Vec<String>,
}

/// What the lowering of a program leaves for that of the expressions typed about it.
#[derive(Clone, Default)]
struct Tables {
    constructors: Constructors,
    /// The name of the binder of each top-level variable that is not overloaded.
    top_level: FxHashMap<LocalId, String>,
    instances: InstancesOfCopies,
}

/// Lowers a whole program.
fn lower_program(resolved: &Resolved, checker: &mut Checker) -> Result<Lowered> {
    let mut lowering = Lowering::new(resolved, checker, Program::default(), Tables::default());
    let body = lowering.whole_program();
    lowering.finish(body)
}

/// Adds an expression to a copy of the `program` that it is about, as its root. That program has this
/// `top_level`, and its lowering has left these `tables`.
fn lower_fragment(
    resolved: &Resolved,
    checker: &mut Checker,
    program: Program,
    top_level: &Block,
    tables: &Tables,
) -> Result<Lowered> {
    let mut lowering = Lowering::new(resolved, checker, program, tables.clone());
    let body = lowering.whole_fragment(top_level);
    lowering.finish(body)
}

/// The state of the walk over a resolved tree.
struct Lowering<'r> {
    resolved: &'r Resolved,
    checker: &'r mut Checker,
    /// Gets symbols and constructors at once, but terms and variables only from the finished draft.
    program: Program,
    constructors: Constructors,
    draft: Draft,
    /// The variable of the draft for each local, from when its binding site was last lowered.
    locals: FxHashMap<LocalId, VarId>,
    /// In an expression that is typed at the debugger, the binders of the program's top level.
    running_top_level: FxHashMap<LocalId, String>,
    /// What each dictionary parameter stands for in the copy at hand.
    dictionaries: FxHashMap<DictionaryId, Dictionary>,
    enclosing: Enclosing,
    /// The span of the expression that `main` is, which is evaluated and performed only once.
    main_action: Option<Span>,
    copies: Copies,
    /// How many copies have been given each name with a suffix.
    suffix_counts: FxHashMap<String, u32>,
    /// The names of the top level that more than one of the user's modules defines, by their spans.
    clashing: FxHashSet<Span>,
    links: Links,
    recursions: FxHashMap<VarId, Recursion>,
    /// The places where a match has failed, and that do not yet know where to go on.
    holes: Vec<Hole>,
    simplifications: Simplifications,
    /// How many locals lowering has made up, which count down from the last id.
    invented_locals: u32,
    first_error: Option<Box<SourceError>>,
}

impl<'r> Lowering<'r> {
    fn new(
        resolved: &'r Resolved,
        checker: &'r mut Checker,
        program: Program,
        tables: Tables,
    ) -> Self {
        Lowering {
            resolved,
            checker,
            program,
            constructors: tables.constructors,
            draft: Draft::default(),
            locals: FxHashMap::default(),
            running_top_level: tables.top_level,
            dictionaries: FxHashMap::default(),
            enclosing: Enclosing::top_level(),
            main_action: None,
            copies: Copies::default(),
            suffix_counts: FxHashMap::default(),
            clashing: FxHashSet::default(),
            links: Links::default(),
            recursions: FxHashMap::default(),
            holes: Vec::new(),
            simplifications: Simplifications::default(),
            invented_locals: 0,
            first_error: None,
        }
    }

    fn finish(mut self, body: TermId) -> Result<Lowered> {
        if let Some(error) = self.first_error {
            return Err(error);
        }
        let (root, parameters) = self.bind_running(body);
        self.make_hygienic(root);
        let top_level = self.top_level_names();
        let Lowering { mut program, constructors, draft, checker, copies, .. } = self;
        program.sources = checker.environment.sources().clone();
        let (root, final_ids) = draft.commit(root, &mut program);
        program.finish(root);
        let instances = copies.instances.into_iter().map(|(var, it)| (final_ids[var.index()], it));
        let tables = Tables { constructors, top_level, instances: instances.collect() };
        Ok(Lowered { program, tables, parameters })
    }

    fn is_typed(&self) -> bool {
        self.checker.environment.is_typed()
    }

    /// Whether the code at hand is the user's own, and is written in this dialect.
    fn is_users(&self, dialect: Dialect) -> bool {
        self.resolved.dialect == dialect && !self.enclosing.in_library
    }

    /// Keeps an error for the end, so that the walk itself need not stop for it.
    fn or_report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.first_error.get_or_insert(error)).ok()
    }

    fn fail(&mut self, span: Span, message: &str) {
        self.first_error.get_or_insert_with(|| SourceError::at(span, message));
    }

    /// Records that the terms which `lower` makes stem from a node of this form, at `node`.
    fn stemming_from<T>(
        &mut self,
        form: SourceForm,
        node: Span,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.with_lineage(Lineage { form, node, ..self.draft.lineage }, lower)
    }

    fn with_lineage<T>(&mut self, lineage: Lineage, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.draft.lineage, lineage);
        let result = lower(self);
        self.draft.lineage = outer;
        result
    }
}
