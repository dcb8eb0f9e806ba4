//! The syntax of the core language, which every source language is lowered to.
//!
//! The core is the paper's λ-calculus with `let`, `letrec`, constants and lazy pairs, extended with
//! other constructors, `case`, `if`, `seq`, operators and `error`.

use super::{ConId, Const, Fault, Op, Prim, VarId};

/// One level of a core term, generic in its variables `V` and its subterms `T`. A program's arena
/// uses indices for both, and an `Expr` uses names and trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form<V, T> {
    Var(V),
    Lam(V, T),
    App(T, T),
    /// `let x = t₁ in t₂`, which is not recursive: `x` is in scope in `t₂` only.
    Let(Binding<V, T>, T),
    /// `letrec D in t`, whose variables are in scope in all of `D` and in `t`.
    Letrec(Box<[Binding<V, T>]>, T),
    Const(Const),
    /// `cons a b`, or another constructor applied to all of its arguments, of which there is at
    /// least one. It is not a value: it reduces to a `Cell`. Each argument is paired with a
    /// variable that is in scope nowhere, and only gives a name to the binder that will hold the
    /// field.
    Con(ConId, Box<[Binding<V, T>]>),
    /// A constructor whose fields are binders, which is a value: `⟨x, y⟩` for `cons`, and
    /// `⟨Just x⟩` for any other.
    Cell(ConId, Box<[V]>),
    /// `car t` or `cdr t`.
    Select(Side, T),
    /// A primitive applied to its one operand, such as `add1 t`.
    Prim(Prim, T),
    /// A primitive applied to its two operands, such as `t₁ + t₂`.
    Op(Op, T, T),
    If(T, T, T),
    /// `seq t₁ t₂`, which evaluates `t₁` to a value and then goes on with `t₂`.
    Seq(T, T),
    /// `case`, with its scrutinee, at most one alternative for each constructor, and the branch for
    /// `_` if it has one.
    Case(T, Box<[Alternative<V, T>]>, Option<T>),
    /// `error t`, which ends the run with the string `t` as its message, unless a handler catches
    /// it. The fault tells the handler what kind of failure this is.
    Error(Fault, T),
    /// A placeholder, which occurs only in terms that are shown and never in a program.
    Gap(Gap),
}

super::index_type! {
    /// A term in a program's arena.
    TermId
}

/// One node of a program, whose variables and subterms are given by their ids.
pub(crate) type Term = Form<VarId, TermId>;

/// `var = term`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binding<V, T> {
    pub var: V,
    pub term: T,
}

/// One branch of a `case`, such as `C x _ z -> body`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alternative<V, T> {
    pub con: ConId,
    /// The variable for each field, or `None` for a wildcard, which makes no binder.
    pub fields: Box<[Option<V>]>,
    pub body: T,
}

/// Which field of a pair is selected: the head by `car`, or the tail by `cdr`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Car,
    Cdr,
}

impl Side {
    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Side::Car => "car",
            Side::Cdr => "cdr",
        }
    }

    /// Returns the position of the selected field in the cell.
    pub(crate) fn field(self) -> usize {
        self as usize
    }
}

/// A placeholder in a term that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// `□`, the hole of a context.
    Hole,
    /// `…`, a part that is folded away.
    Folded,
    /// Marks a binding that stands for several that are left out. The whole binding is written `…`.
    Bindings,
}

impl<V, T> Form<V, T> {
    pub(crate) fn is_value(&self) -> bool {
        matches!(self, Form::Lam(..) | Form::Const(_) | Form::Cell(..))
    }

    /// Returns the bindings of a `let` or a `letrec`, and none for any other form.
    pub(crate) fn definitions(&self) -> &[Binding<V, T>] {
        match self {
            Form::Let(binding, _) => std::slice::from_ref(binding),
            Form::Letrec(bindings, _) => bindings,
            _ => &[],
        }
    }

    /// Builds the same form with `var` applied to each variable, bound or free, and `term` to each
    /// immediate subterm. They are called from left to right.
    pub(crate) fn map<W, U>(
        &self,
        mut var: impl FnMut(&V) -> W,
        mut term: impl FnMut(&T) -> U,
    ) -> Form<W, U> {
        let mut bind = |b: &Binding<V, T>| Binding { var: var(&b.var), term: term(&b.term) };
        match self {
            Form::Let(binding, body) => Form::Let(bind(binding), term(body)),
            Form::Letrec(all, body) => Form::Letrec(all.iter().map(bind).collect(), term(body)),
            Form::Con(con, fields) => Form::Con(*con, fields.iter().map(bind).collect()),
            Form::Var(x) => Form::Var(var(x)),
            Form::Lam(x, body) => Form::Lam(var(x), term(body)),
            Form::App(function, argument) => Form::App(term(function), term(argument)),
            Form::Const(constant) => Form::Const(constant.clone()),
            Form::Cell(con, fields) => Form::Cell(*con, fields.iter().map(var).collect()),
            Form::Select(side, pair) => Form::Select(*side, term(pair)),
            Form::Prim(prim, operand) => Form::Prim(*prim, term(operand)),
            Form::Op(op, left, right) => Form::Op(*op, term(left), term(right)),
            Form::If(test, yes, no) => Form::If(term(test), term(yes), term(no)),
            Form::Seq(first, second) => Form::Seq(term(first), term(second)),
            Form::Case(scrutinee, alternatives, default) => {
                let scrutinee = term(scrutinee);
                let alternatives = alternatives.iter().map(|alternative| Alternative {
                    con: alternative.con,
                    fields: alternative.fields.iter().map(|x| x.as_ref().map(&mut var)).collect(),
                    body: term(&alternative.body),
                });
                Form::Case(scrutinee, alternatives.collect(), default.as_ref().map(term))
            }
            Form::Error(fault, message) => Form::Error(*fault, term(message)),
            Form::Gap(gap) => Form::Gap(*gap),
        }
    }

    /// Visits the immediate subterms, from left to right.
    pub(crate) fn each_subterm(&self, visit: impl FnMut(&T)) {
        self.map(|_| (), visit);
    }
}
