//! Functions that walk over terms: renaming, free variables, size in memory, and α-equivalence.
//!
//! They rely on the program's hygiene: no two places in it bind the same `VarId`.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::delta::Operand;
use crate::term::{Binding, Const, Expr, Feature, Form, Name, Program, Term, TermId, VarId, deep};

/// An estimate of the memory that one node of an `Expr` takes, with its allocator's overhead.
const NODE_BYTES: usize = size_of::<Form<Name, Expr>>() + 32;

/// Replaces names as `renaming` says, and adds the bytes of the new nodes to `allocated`. A subterm
/// in which nothing changes is shared with the old term.
///
/// No capture is possible: the new names are fresh, and no two places bind the same variable.
pub(crate) fn rename(term: &Expr, renaming: &FxHashMap<Name, Name>, allocated: &mut usize) -> Expr {
    renamed(term, renaming, allocated).unwrap_or_else(|| term.clone())
}

/// Does the work of [`rename`], but returns `None` if nothing in the term changes.
fn renamed(term: &Expr, renaming: &FxHashMap<Name, Name>, allocated: &mut usize) -> Option<Expr> {
    let changed = Cell::new(false);
    let rename_variable = |old: &Name| match renaming.get(old) {
        Some(&new) => {
            changed.set(true);
            new
        }
        None => *old,
    };
    let rename_subterm = |old: &Expr| match deep(|| renamed(old, renaming, allocated)) {
        Some(new) => {
            changed.set(true);
            new
        }
        None => old.clone(),
    };
    let form = term.form().map(rename_variable, rename_subterm);
    if !changed.get() {
        return None;
    }
    *allocated += NODE_BYTES;
    Some(Expr::at(form, term.span))
}

/// Iterates over the terms that are reachable from the program's root. The program's arena may also
/// hold terms that nothing uses.
pub(crate) fn terms_of(program: &Program) -> impl Iterator<Item = &Term> {
    let mut pending = vec![program.root];
    std::iter::from_fn(move || {
        let term = &program[pending.pop()?];
        term.each_subterm(|&subterm| pending.push(subterm));
        Some(term)
    })
}

/// Finds something in the program that only the letrec machine can run.
pub(crate) fn first_feature(program: &Program) -> Option<Feature> {
    terms_of(program).find_map(Term::feature)
}

/// Iterates over the letrecs of a program, and gives the bindings of each.
pub(crate) fn letrecs_of(program: &Program) -> impl Iterator<Item = &[Binding<VarId, TermId>]> {
    terms_of(program).filter_map(|term| match term {
        Form::Letrec(bindings, _) => Some(&**bindings),
        _ => None,
    })
}

/// Lists the immediate subterms, from left to right.
pub(crate) fn subterms(term: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    term.form().each_subterm(|subterm| all.push(subterm.clone()));
    all
}

/// Returns the variables that the top node of a term uses: a variable itself, or the fields of a
/// cell. It does not look into subterms.
pub(crate) fn uses(term: &Expr) -> &[Name] {
    match term.form() {
        Form::Var(name) => std::slice::from_ref(name),
        Form::Cell(_, fields) => fields,
        _ => &[],
    }
}

/// Returns the variables that the top node of a term binds. It does not look into subterms.
fn binds(term: &Expr) -> Vec<Name> {
    match term.form() {
        Form::Lam(parameter, _) => vec![*parameter],
        Form::Let(binding, _) => vec![binding.var],
        Form::Letrec(bindings, _) => bindings.iter().map(|binding| binding.var).collect(),
        Form::Case(_, alternatives, _) => {
            alternatives.iter().flat_map(|a| a.fields.iter().flatten().copied()).collect()
        }
        _ => Vec::new(),
    }
}

/// Visits each node of a term once, even if the term shares it in many places.
fn each_node(term: &Expr, mut visit: impl FnMut(&Expr)) {
    let mut seen = FxHashSet::default();
    let mut pending = vec![term.clone()];
    while let Some(term) = pending.pop() {
        if seen.insert(std::ptr::from_ref(term.form())) {
            visit(&term);
            term.form().each_subterm(|subterm| pending.push(subterm.clone()));
        }
    }
}

/// Computes FV(t), for a term in which no variable is both free and bound. The list may have
/// duplicates.
pub(crate) fn free_variables(term: &Expr) -> Vec<Name> {
    let (mut used, mut bound) = (Vec::new(), FxHashSet::default());
    each_node(term, |node| {
        used.extend(uses(node));
        bound.extend(binds(node));
    });
    used.retain(|name| !bound.contains(name));
    used
}

/// Estimates the memory that a term takes, counting shared nodes once.
pub(crate) fn bytes(term: &Expr) -> usize {
    let mut bytes = 0;
    each_node(term, |node| {
        bytes += NODE_BYTES;
        match node.form() {
            Form::Const(constant) => bytes += constant_bytes(constant),
            Form::Letrec(bindings, _) => bytes += size_of_val(&**bindings),
            _ => {}
        }
    });
    bytes
}

/// Returns the memory that a constant takes outside its node, which only an integer does.
pub(crate) fn constant_bytes(constant: &Const) -> usize {
    match constant {
        Const::Int(n) => (n.bits() / 8) as usize,
        _ => 0,
    }
}

/// Describes a value as an operand of δ.
pub(crate) fn operand(value: &Expr) -> Operand {
    match value.form() {
        Form::Const(constant) => Operand::Const(constant.clone()),
        Form::Cell(con, _) => Operand::Cell(*con),
        _ => Operand::Function,
    }
}

/// Tests whether two closed terms differ only in the names of their bound variables.
pub(crate) fn alpha_equivalent(left: &Expr, right: &Expr) -> bool {
    Alpha::default().terms(left, right)
}

/// The state of a test for α-equivalence, which walks both terms in step. Binders that correspond
/// get the same number, and two variables are equal if their binders' numbers are.
#[derive(Default)]
struct Alpha {
    /// For each name in the left term, the numbers of the binders in scope, the innermost last.
    left: FxHashMap<Name, Vec<usize>>,
    /// The numbers of the binders in scope in the right term.
    right: FxHashMap<Name, Vec<usize>>,
    /// How many pairs of binders have been numbered.
    binders: usize,
}

impl Alpha {
    fn terms(&mut self, left: &Expr, right: &Expr) -> bool {
        let shape = |term: &Expr| term.form().map(|_| (), |_| ());
        let same_binder = |(x, y)| {
            self.left.get(x).and_then(|numbers| numbers.last())
                == self.right.get(y).and_then(|numbers| numbers.last())
        };
        if shape(left) != shape(right) || !uses(left).iter().zip(uses(right)).all(same_binder) {
            return false;
        }
        let bound: Vec<_> = binds(left).into_iter().zip(binds(right)).collect();
        for &(x, y) in &bound {
            self.binders += 1;
            self.left.entry(x).or_default().push(self.binders);
            self.right.entry(y).or_default().push(self.binders);
        }
        let mut pairs = subterms(left).into_iter().zip(subterms(right));
        let equal = pairs.all(|(left, right)| deep(|| self.terms(&left, &right)));
        for (x, y) in bound {
            self.left.entry(x).or_default().pop();
            self.right.entry(y).or_default().pop();
        }
        equal
    }
}
