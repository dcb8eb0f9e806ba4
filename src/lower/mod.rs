//! Lowering: the pass from a resolved tree to the core.
//!
//! It compiles patterns to `case` and `if`, removes the other sugar, and binds the definitions of
//! the library that are used in a `letrec` around the program. What is written in the core's own
//! forms comes out as it is, with no binder or step added. Lowering cannot fail.
//!
//! One [`Lowering`] walks the tree, with its methods in a file for each kind of node. It builds a
//! [`Draft`], in which terms can still be changed. Then [`hygiene`] makes sure that the term can be
//! printed without one variable capturing another, and the draft is copied into a [`Program`].
//!
//! `.lam` files have no sugar, and [`lambda`] lowers them directly. [`front_end`] runs all the
//! passes of the front end in turn, and is what the rest of the crate calls.

mod block;
mod call;
mod clause;
mod comprehension;
mod constructors;
mod data;
mod draft;
mod expression;
mod front_end;
mod hygiene;
mod lambda;
mod link;
mod matching;
mod naming;
mod record;
#[cfg(test)]
mod tests;
mod text;

use self::constructors::Constructors;
use self::draft::{Bindings, Draft, Mentions};
pub(crate) use self::front_end::{FileFormat, Loaded, load, load_terms};
use self::link::Links;
use self::matching::{Hole, Simplifications};
use self::naming::Enclosing;
use crate::resolve::tree::{EntryPoint, LocalId};
use crate::resolve::{Environment, Resolved};
use crate::syntax::Dialect;
use crate::syntax::error::Result;
use crate::term::{Program, TermId, VarId};

/// The result of lowering.
struct Lowered {
    /// Its root is the lowered term, under a λ for each of the `parameters`.
    program: Program,
    constructors: Constructors,
    /// The names of the running program's binders that the term uses. A whole program has none.
    parameters: Vec<String>,
}

/// Adds a resolved tree to `program`, as its root. The program is new, or else has been lowered
/// before with these `constructors`.
fn lower(
    resolved: &Resolved,
    environment: &mut Environment,
    mut program: Program,
    mut constructors: Constructors,
) -> Result<Lowered> {
    constructors.declare_new_types(environment.data_types(), &mut program);
    let mut lowering = Lowering {
        resolved,
        program,
        constructors,
        draft: Draft::default(),
        locals: vec![VarId::default(); environment.local_count()],
        environment,
        enclosing: Enclosing::top_level(),
        links: Links::default(),
        holes: Vec::new(),
        simplifications: Simplifications::default(),
    };
    let body = lowering.top_level();
    let body = lowering.bind_library(body)?;
    let (root, parameters) = lowering.bind_running(body);
    lowering.make_hygienic(root);

    let Lowering { mut program, constructors, draft, .. } = lowering;
    program.sources = environment.sources().clone();
    let root = draft.commit(root, &mut program);
    program.finish(root);
    Ok(Lowered { program, constructors, parameters })
}

/// The state of the walk over a resolved tree.
struct Lowering<'r> {
    resolved: &'r Resolved,
    environment: &'r mut Environment,
    /// Gets symbols and constructors at once, but terms and variables only from the finished draft.
    program: Program,
    constructors: Constructors,
    draft: Draft,
    /// The variable of the draft for each [`LocalId`], from when its binding site is lowered.
    locals: Vec<VarId>,
    enclosing: Enclosing,
    links: Links,
    /// The places where a match has failed, and that do not yet know where to go on.
    holes: Vec<Hole>,
    simplifications: Simplifications,
}

impl Lowering<'_> {
    /// Whether the code at hand is the user's own, and is written in this dialect.
    fn is_users(&self, dialect: Dialect) -> bool {
        self.resolved.dialect == dialect && !self.enclosing.in_library
    }

    /// The top-level definitions, as a `letrec` around the term that is to be evaluated.
    fn top_level(&mut self) -> TermId {
        let resolved = self.resolved;
        let mut bindings = self.definitions(&resolved.top_level).bindings;
        let body = match &resolved.entry {
            EntryPoint::Expression(expression) => self.expression(expression),
            EntryPoint::Main(main) => self.take_main(*main, &mut bindings),
        };
        self.draft.letrec(bindings, body, self.draft.span(body))
    }

    /// The body of `main`, which keeps its binding only if something refers to it.
    fn take_main(&mut self, main: LocalId, bindings: &mut Bindings) -> TermId {
        let main = self.locals[main.index()];
        match bindings.iter().position(|binding| binding.var == main) {
            Some(at) if self.draft.mentions(main) == Mentions::Never => bindings.remove(at).term,
            _ => self.draft.mention(main, self.draft[main].span),
        }
    }
}
