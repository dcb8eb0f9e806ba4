//! Scopes and free variables, in space linear in the program.
//!
//! The program is read once, left to right, as a row of positions: one for each term, binding and
//! mention of a variable. A term is a range of them. A mention is the first of a free variable of
//! that range exactly when the variable's previous mention, or else its binding, lies before the
//! range. A tree of minima over "previous" finds those without visiting the rest.

use std::cell::OnceCell;
use std::ops::Range;

use crate::term::{Program, TermId, VarId};

const NOT_A_MENTION: u32 = u32::MAX;
/// Larger sets are found again each time, since keeping them all could take quadratic space.
const LARGEST_KEPT: usize = 64;

#[derive(Clone, Debug, Default)]
struct TermScope {
    positions: Range<u32>,
    depth: u32,
    /// Of the whole term, and of its frame.
    free: [OnceCell<Box<FreeVariables>>; 2],
}

#[derive(Clone, Debug, Default)]
struct VariableScope {
    positions: Range<u32>,
    /// The length of the environment that it extends; `None` if it is static.
    level: Option<u32>,
    last_seen: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct FreeVariables {
    /// How far up the environment each local one is, ascending.
    pub hops: Vec<u32>,
    pub statics: Vec<VarId>,
}

#[derive(Debug)]
pub(super) struct Scopes {
    terms: Vec<TermScope>,
    variables: Vec<VariableScope>,
    /// By position: the variable mentioned there, and where it was last seen before.
    mentions: Vec<(VarId, u32)>,
    minima: OnceCell<Vec<u32>>,
}

impl Scopes {
    pub(super) fn new(program: &Program) -> Self {
        Scopes {
            terms: vec![TermScope::default(); program.terms().len()],
            variables: vec![VariableScope::default(); program.variables().len()],
            mentions: Vec::new(),
            minima: OnceCell::new(),
        }
    }

    fn next_position(&mut self, var: VarId, previous: u32) -> u32 {
        self.mentions.push((var, previous));
        self.mentions.len() as u32 - 1
    }

    pub(super) fn enter(&mut self, term: TermId, depth: u32) {
        let position = self.next_position(VarId(0), NOT_A_MENTION);
        self.terms[term.index()] =
            TermScope { positions: position..position, depth, ..TermScope::default() };
    }

    pub(super) fn leave(&mut self, term: TermId) {
        self.terms[term.index()].positions.end = self.mentions.len() as u32;
    }

    pub(super) fn bind(&mut self, var: VarId, level: Option<u32>) {
        let position = self.next_position(var, NOT_A_MENTION);
        self.variables[var.index()] =
            VariableScope { positions: position..position, level, last_seen: position };
    }

    pub(super) fn unbind(&mut self, var: VarId) {
        self.variables[var.index()].positions.end = self.mentions.len() as u32;
    }

    pub(super) fn mention(&mut self, var: VarId) {
        let position = self.next_position(var, self.variables[var.index()].last_seen);
        self.variables[var.index()].last_seen = position;
    }

    /// Whether `var` is bound around `term`.
    pub(super) fn encloses(&self, var: VarId, term: TermId) -> bool {
        self.variables[var.index()].positions.contains(&self.terms[term.index()].positions.start)
    }

    /// The length of `term`'s environment.
    pub(super) fn depth(&self, term: TermId) -> u32 {
        self.terms[term.index()].depth
    }

    /// How far up `term`'s environment an enclosing variable is; `None` if it is static.
    pub(super) fn hops(&self, term: TermId, var: VarId) -> Option<u32> {
        self.variables[var.index()].level.map(|level| self.depth(term) - 1 - level)
    }

    /// The free variables of `term`, or of its frame: all of it that follows the subterm `after`.
    #[inline]
    pub(super) fn with_free(
        &self,
        term: TermId,
        after: Option<TermId>,
        visit: impl FnOnce(&FreeVariables),
    ) {
        let kept = &self.terms[term.index()].free[usize::from(after.is_some())];
        if let Some(free) = kept.get() {
            return visit(free);
        }
        let free = self.find_free(term, after);
        visit(&free);
        if free.hops.len() + free.statics.len() <= LARGEST_KEPT {
            kept.get_or_init(|| Box::new(free));
        }
    }

    fn find_free(&self, term: TermId, after: Option<TermId>) -> FreeVariables {
        let whole = &self.terms[term.index()].positions;
        let start = after.map_or(whole.start, |after| self.terms[after.index()].positions.end);
        let minima = self.minima.get_or_init(|| self.tree_of_minima());
        let mut free = FreeVariables::default();
        let mut subtrees = vec![(1, 0..minima.len() as u32 / 2)];
        while let Some((node, covered)) = subtrees.pop() {
            if covered.end <= start || covered.start >= whole.end || minima[node] >= start {
                continue;
            }
            if covered.len() > 1 {
                let middle = covered.start.midpoint(covered.end);
                subtrees.extend([
                    (2 * node + 1, middle..covered.end),
                    (2 * node, covered.start..middle),
                ]);
                continue;
            }
            let (var, _) = self.mentions[covered.start as usize];
            match self.hops(term, var) {
                Some(hops) => free.hops.push(hops),
                None => free.statics.push(var),
            }
        }
        free.hops.sort_unstable();
        free
    }

    /// Node `n` has the children `2n` and `2n + 1`, and the leaves are the positions.
    fn tree_of_minima(&self) -> Vec<u32> {
        let leaves = self.mentions.len().next_power_of_two();
        let mut minima = vec![NOT_A_MENTION; 2 * leaves];
        for (leaf, &(_, previous)) in minima[leaves..].iter_mut().zip(&self.mentions) {
            *leaf = previous;
        }
        for node in (1..leaves).rev() {
            minima[node] = minima[2 * node].min(minima[2 * node + 1]);
        }
        minima
    }
}
