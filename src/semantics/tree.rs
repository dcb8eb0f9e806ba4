//! Walks over terms: renaming, free variables, weight, and equality up to bound names.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::delta::Operand;
use crate::term::{Binding, Const, Expr, Form, Name, Program, Term, TermId, VarId, deep};

const NODE_BYTES: usize = size_of::<Form<Name, Expr>>() + 32;

/// Replaces names, and shares every subterm that has none of them. Nothing is captured: the new
/// names are fresh, and no place in a program binds the same variable as another.
pub(super) fn rename(term: &Expr, renaming: &FxHashMap<Name, Name>, allocated: &mut usize) -> Expr {
    renamed(term, renaming, allocated).unwrap_or_else(|| term.clone())
}

fn renamed(term: &Expr, renaming: &FxHashMap<Name, Name>, allocated: &mut usize) -> Option<Expr> {
    let changed = Cell::new(false);
    let name = |x: &Name| *renaming.get(x).inspect(|_| changed.set(true)).unwrap_or(x);
    let subterm = |t: &Expr| {
        let new = deep(|| renamed(t, renaming, allocated));
        new.inspect(|_| changed.set(true)).unwrap_or_else(|| t.clone())
    };
    let form = term.form().map(name, subterm);
    changed.get().then(|| {
        *allocated += NODE_BYTES;
        Expr::at(form, term.span)
    })
}

/// The terms that a program's root reaches. Its arena may hold others.
pub(super) fn terms_of(program: &Program) -> impl Iterator<Item = &Term> {
    let mut pending = vec![program.root];
    std::iter::from_fn(move || {
        let term = &program[pending.pop()?];
        term.each_subterm(|&subterm| pending.push(subterm));
        Some(term)
    })
}

/// The bindings of each letrec of a program.
pub(super) fn letrecs_of(program: &Program) -> impl Iterator<Item = &[Binding<VarId, TermId>]> {
    terms_of(program).filter_map(|term| match term {
        Form::Letrec(bindings, _) => Some(&**bindings),
        _ => None,
    })
}

pub(super) fn subterms(term: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    term.form().each_subterm(|subterm| all.push(subterm.clone()));
    all
}

/// The variables that this form itself uses.
pub(super) fn uses(term: &Expr) -> &[Name] {
    match term.form() {
        Form::Var(name) => std::slice::from_ref(name),
        Form::Cell(_, fields) => fields,
        _ => &[],
    }
}

/// The variables that this form itself binds.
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

/// Visits each node once, however often it is shared.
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

/// FV(t), for a term in which no variable is both free and bound.
pub(super) fn free_variables(term: &Expr) -> Vec<Name> {
    let (mut used, mut bound) = (Vec::new(), FxHashSet::default());
    each_node(term, |node| {
        used.extend(uses(node));
        bound.extend(binds(node));
    });
    used.retain(|name| !bound.contains(name));
    used
}

pub(super) fn bytes(term: &Expr) -> usize {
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

pub(super) fn constant_bytes(constant: &Const) -> usize {
    match constant {
        Const::Int(n) => (n.bits() / 8) as usize,
        _ => 0,
    }
}

/// What δ sees of a value.
pub(super) fn operand(value: &Expr) -> Operand {
    match value.form() {
        Form::Const(constant) => Operand::Const(constant.clone()),
        Form::Cell(con, _) => Operand::Cell(*con),
        _ => Operand::Function,
    }
}

/// Whether two closed terms differ only in the names of their bound variables.
pub(super) fn alpha_equivalent(left: &Expr, right: &Expr) -> bool {
    Alpha::default().terms(left, right)
}

/// For each side, how deep each variable in scope is bound.
#[derive(Default)]
struct Alpha {
    depths: [FxHashMap<Name, Vec<usize>>; 2],
    depth: usize,
}

impl Alpha {
    fn terms(&mut self, left: &Expr, right: &Expr) -> bool {
        let shape = |term: &Expr| term.form().map(|_| (), |_| ());
        let depth_of = |side: usize, name| self.depths[side].get(name).and_then(|all| all.last());
        let same_variable = |(x, y)| depth_of(0, x) == depth_of(1, y);
        if shape(left) != shape(right) || !uses(left).iter().zip(uses(right)).all(same_variable) {
            return false;
        }
        let bound: Vec<_> = binds(left).into_iter().zip(binds(right)).collect();
        for &(x, y) in &bound {
            self.depth += 1;
            self.depths[0].entry(x).or_default().push(self.depth);
            self.depths[1].entry(y).or_default().push(self.depth);
        }
        let mut pairs = subterms(left).into_iter().zip(subterms(right));
        let equal = pairs.all(|(left, right)| deep(|| self.terms(&left, &right)));
        for (x, y) in bound {
            self.depths[0].entry(x).or_default().pop();
            self.depths[1].entry(y).or_default().pop();
        }
        equal
    }
}
