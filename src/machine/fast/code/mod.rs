//! The program as the rules read it: a node for each term, with its variables resolved.
//!
//! A variable is resolved to a place. Most are so many links up the environment. A static variable
//! is under no λ that can be entered twice, so it has one binder at most, which is kept in a table.
//! That keeps environments short, however many top-level definitions there are.

mod calls;
pub(super) mod compile;
mod scopes;

use std::ops::Range;
use std::rc::Rc;

use self::scopes::Scopes;
use crate::machine::fast::word::Word;
use crate::term::{ConId, Fault, Op, Prim, Program, Side, Symbol, TermId, VarId};

/// A term of the core, small enough to copy. Its lists are ranges of the tables in [`Code`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    /// A variable that is this many links up the environment.
    Local(u32),
    /// A variable that is at least [`NEAR`] links up the environment.
    Distant(VarId),
    /// A static variable, by its place in the table of those.
    Static(u32),
    Constant(Word),
    Lam(VarId, TermId),
    /// An application, with its place in [`Code::calls`], or else [`NO_CALL`].
    App(TermId, TermId, u32),
    Let(VarId, TermId, TermId),
    Letrec(TableRange, TermId),
    Con(ConId, TableRange),
    Cell(ConId),
    Select(Side, TermId),
    Prim(Prim, TermId),
    Op(Op, TermId, TermId),
    If(TermId, TermId, TermId),
    Seq(TermId, TermId),
    Case(TermId, TableRange),
    Error(Fault, TermId),
}

/// A variable that is fewer than this many links up its environment is found by walking there.
pub(crate) const NEAR: u32 = 32;

/// Marks an application whose function is not known.
pub(crate) const NO_CALL: u32 = u32::MAX;

/// The application of a variable that is bound to a λ, to no more arguments than that λ has
/// parameters. The rules for it can be fused.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub function: TermId,
    /// Each parameter with its argument, in [`Code::bindings`].
    pub arguments: TableRange,
    /// The terms that the rules would refocus on before `body`, in [`Code::refocused`].
    pub refocused: TableRange,
    pub last_refocus: TermId,
    pub body: TermId,
}

/// Consecutive entries of one of the tables in [`Code`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableRange {
    pub start: u32,
    pub len: u32,
}

impl TableRange {
    /// Adds entries to a table, and gives their range.
    pub(crate) fn appended<T>(
        table: &mut Vec<T>,
        entries: impl IntoIterator<Item = T>,
    ) -> TableRange {
        let start = table.len();
        table.extend(entries);
        TableRange { start: start as u32, len: (table.len() - start) as u32 }
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

/// An alternative of a `case`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    /// The constructor that it matches, or `None` for `_`.
    pub con: Option<ConId>,
    /// Its variables, in [`Code::patterns`].
    pub pattern: TableRange,
    pub body: TermId,
}

/// A variable of a pattern, and how many fields follow the one that it names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PatternVariable {
    pub var: VarId,
    pub from_last: u32,
}

/// What the rules need to know of a variable to bind it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub symbol: Symbol,
    /// The variable's place in the table of static variables, if it is one.
    pub static_place: Option<u32>,
}

/// A compiled program, which all the copies of a run share.
#[derive(Debug)]
pub(crate) struct Code {
    pub program: Rc<Program>,
    /// The term that the run began with. In a program grown for `eval`, the root is another.
    pub main: TermId,
    /// The node of each term.
    pub nodes: Vec<Node>,
    /// The slot of each variable.
    pub slots: Vec<Slot>,
    /// The static variables, in the order of their places.
    pub statics: Vec<VarId>,
    /// The bindings of every `letrec`, constructor and call.
    pub bindings: Vec<(VarId, TermId)>,
    pub calls: Vec<Call>,
    pub refocused: Vec<TermId>,
    pub branches: Vec<Branch>,
    pub patterns: Vec<PatternVariable>,
    pub scopes: Scopes,
}

impl Code {
    /// Finds the first alternative that matches a value with this constructor, or with none.
    #[inline(always)]
    pub(crate) fn branch(&self, branches: TableRange, con: Option<ConId>) -> Option<&Branch> {
        self.branches[branches.range()]
            .iter()
            .find(|branch| branch.con.is_none() || branch.con == con)
    }
}
