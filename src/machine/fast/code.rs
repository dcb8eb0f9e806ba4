//! A program as the fast machine reads it: a node for each term, with its variables resolved.

use std::ops::Range;
use std::rc::Rc;

use super::free::Scopes;
use super::word::Word;
use crate::term::{ConId, Op, Prim, Program, Side, Symbol, TermId, VarId};

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    /// The variable this many steps up the environment.
    Local(u32),
    /// One that is not near.
    Distant(VarId),
    /// By its place among the static variables.
    Static(u32),
    Constant(Word),
    Lam(VarId, TermId),
    /// With its place among the calls, or `NO_CALL`.
    App(TermId, TermId, u32),
    Let(VarId, TermId, TermId),
    Letrec(Run, TermId),
    Con(ConId, Run),
    Cell(ConId),
    Select(Side, TermId),
    Prim(Prim, TermId),
    Op(Op, TermId, TermId),
    If(TermId, TermId, TermId),
    Seq(TermId, TermId),
    Case(TermId, Run),
    Error(TermId),
}

pub(super) const NO_CALL: u32 = u32::MAX;

/// An application of a variable that is bound to a λ, to no more arguments than that has parameters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    pub function: TermId,
    /// Bindings of the parameters.
    pub arguments: Run,
    /// The terms that the rules refocus on before `body`, and the last of them.
    pub refocused: Run,
    pub last_refocus: TermId,
    pub body: TermId,
}

/// Consecutive entries of one of the side tables.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub start: u32,
    pub len: u32,
}

impl Run {
    pub(super) fn appended<T>(table: &mut Vec<T>, entries: impl IntoIterator<Item = T>) -> Run {
        let start = table.len();
        table.extend(entries);
        Run { start: start as u32, len: (table.len() - start) as u32 }
    }

    #[inline(always)]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    /// `None` is `_`.
    pub con: Option<ConId>,
    pub pattern: Run,
    pub body: TermId,
}

/// A variable of a pattern, and how many fields follow its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct PatternVariable {
    pub var: VarId,
    pub from_last: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub symbol: Symbol,
    /// A static variable is under no λ that can be entered twice, so it has one binder at most.
    /// That is at this place of a table, and environments stay short however many there are.
    pub static_place: Option<u32>,
}

#[derive(Debug)]
pub(super) struct Code {
    pub program: Rc<Program>,
    /// The term of the run, which the root of a program grown for `eval` is not.
    pub main: TermId,
    /// By term.
    pub nodes: Vec<Node>,
    /// By variable.
    pub slots: Vec<Slot>,
    /// The static variables, by place.
    pub statics: Vec<VarId>,
    pub bindings: Vec<(VarId, TermId)>,
    pub calls: Vec<Call>,
    pub refocused: Vec<TermId>,
    pub branches: Vec<Branch>,
    pub patterns: Vec<PatternVariable>,
    pub scopes: Scopes,
}

impl Code {
    #[inline(always)]
    pub(super) fn branch(&self, branches: Run, con: Option<ConId>) -> Option<&Branch> {
        self.branches[branches.range()]
            .iter()
            .find(|branch| branch.con.is_none() || branch.con == con)
    }
}
