//! Scopes and free variables, in space that is linear in the program.
//!
//! Liveness follows free variables, but storing the set for every term would take quadratic space.
//! So the program is read once, left to right, as a row of positions: one for each term, each
//! binding and each mention of a variable. A term is a range of positions, and so is a scope.
//!
//! Each mention remembers where its variable was last mentioned or bound. If that lies before a
//! term's range, the mention is the first one of a free variable of that term. A tree of minima
//! over those earlier positions finds all such mentions without visiting the others.

use std::cell::OnceCell;
use std::ops::Range;

use crate::term::{Program, TermId, VarId};

/// Stands for the earlier position of a term or a binding, which have none.
const NOT_A_MENTION: u32 = u32::MAX;
/// A set of free variables is cached if it has at most this many. Caching them all could take
/// quadratic space.
const LARGEST_KEPT: usize = 64;

#[derive(Clone, Debug, Default)]
struct TermScope {
    positions: Range<u32>,
    /// The length of the term's environment.
    depth: u32,
    /// The cached free variables of the whole term, and of the frame that it leaves.
    free: [OnceCell<Box<FreeVariables>>; 2],
}

#[derive(Clone, Debug, Default)]
struct VariableScope {
    positions: Range<u32>,
    /// The length of the environment that the variable extends, or `None` if it is static.
    level: Option<u32>,
    /// The position of its latest mention, or else of its binding, while the program is being read.
    last_seen: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct FreeVariables {
    /// How far up the environment each local variable is, in ascending order.
    pub hops: Vec<u32>,
    pub statics: Vec<VarId>,
}

/// The scopes of a program. The compiler fills it in through [`Self::enter`] and the like.
#[derive(Debug)]
pub(crate) struct Scopes {
    terms: Vec<TermScope>,
    variables: Vec<VariableScope>,
    /// For each position, the variable that is mentioned there, and where it was last seen before.
    mentions: Vec<(VarId, u32)>,
    /// The tree of minima, which is built when it is first needed.
    minima: OnceCell<Vec<u32>>,
}

impl Scopes {
    pub(crate) fn new(program: &Program) -> Self {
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

    pub(crate) fn enter(&mut self, term: TermId, depth: u32) {
        let position = self.next_position(VarId(0), NOT_A_MENTION);
        self.terms[term.index()] =
            TermScope { positions: position..position, depth, ..TermScope::default() };
    }

    pub(crate) fn leave(&mut self, term: TermId) {
        self.terms[term.index()].positions.end = self.mentions.len() as u32;
    }

    pub(crate) fn bind(&mut self, var: VarId, level: Option<u32>) {
        let position = self.next_position(var, NOT_A_MENTION);
        self.variables[var.index()] =
            VariableScope { positions: position..position, level, last_seen: position };
    }

    pub(crate) fn unbind(&mut self, var: VarId) {
        self.variables[var.index()].positions.end = self.mentions.len() as u32;
    }

    pub(crate) fn mention(&mut self, var: VarId) {
        let position = self.next_position(var, self.variables[var.index()].last_seen);
        self.variables[var.index()].last_seen = position;
    }

    /// Whether `var` is bound around `term`.
    pub(crate) fn encloses(&self, var: VarId, term: TermId) -> bool {
        self.variables[var.index()].positions.contains(&self.terms[term.index()].positions.start)
    }

    /// Whether the variable has a scope at all, as one that only names a field has not.
    pub(crate) fn has_scope(&self, var: VarId) -> bool {
        !self.variables[var.index()].positions.is_empty()
    }

    /// A measure of the size of `term`: its subterms, bindings and mentions.
    pub(crate) fn size(&self, term: TermId) -> usize {
        self.terms[term.index()].positions.len()
    }

    /// The length of `term`'s environment.
    pub(crate) fn depth(&self, term: TermId) -> u32 {
        self.terms[term.index()].depth
    }

    /// Says how far up the environment of `term` an enclosing variable is, unless it is static.
    pub(crate) fn hops(&self, term: TermId, var: VarId) -> Option<u32> {
        self.variables[var.index()].level.map(|level| self.depth(term) - 1 - level)
    }

    /// Visits the free variables of `term`, or of its frame, which is all of it that follows the
    /// subterm `after`.
    #[inline]
    pub(crate) fn with_free(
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

    /// Builds the tree in an array: node `n` has the children `2n` and `2n + 1`, and the leaves are
    /// the positions.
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
