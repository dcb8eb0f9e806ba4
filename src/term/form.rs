//! The forms of the core language, over any kind of variable `V` and subterm `T`.

use super::{ConId, Const, Op, Prim};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form<V, T> {
    Var(V),
    Lam(V, T),
    App(T, T),
    /// Not recursive: the variable is in scope in the body only.
    Let(Binding<V, T>, T),
    Letrec(Box<[Binding<V, T>]>, T),
    Const(Const),
    /// `cons a b`, or another constructor with all of its one or more arguments. Each argument
    /// comes with the variable that its field's binder is named for, which is in scope nowhere.
    Con(ConId, Box<[Binding<V, T>]>),
    /// The value of a constructor: `⟨x, y⟩` for `cons`, `⟨Just x⟩` for the others.
    Cell(ConId, Box<[V]>),
    /// `car t` or `cdr t`.
    Select(Side, T),
    Prim(Prim, T),
    Op(Op, T, T),
    If(T, T, T),
    Seq(T, T),
    /// The scrutinee, at most one alternative a constructor, and the branch for `_`.
    Case(T, Box<[Alternative<V, T>]>, Option<T>),
    Error(T),
    /// Only in terms that are shown, never in a program.
    Gap(Gap),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binding<V, T> {
    pub var: V,
    pub term: T,
}

/// `C x _ z -> body`. A wildcard makes no binder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alternative<V, T> {
    pub con: ConId,
    pub fields: Box<[Option<V>]>,
    pub body: T,
}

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

    pub(crate) fn field(self) -> usize {
        self as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// `□`, the hole of a context.
    Hole,
    /// `…`, a part that is folded away.
    Folded,
    /// As the term of a binding: `…` in place of it and of others that are left out.
    Bindings,
}

impl<V, T> Form<V, T> {
    pub(crate) fn is_value(&self) -> bool {
        matches!(self, Form::Lam(..) | Form::Const(_) | Form::Cell(..))
    }

    /// The bindings of a `let` or a `letrec`.
    pub(crate) fn definitions(&self) -> &[Binding<V, T>] {
        match self {
            Form::Let(binding, _) => std::slice::from_ref(binding),
            Form::Letrec(bindings, _) => bindings,
            _ => &[],
        }
    }

    /// The same form over other variables, bound or free, and other subterms, left to right.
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
            Form::Error(message) => Form::Error(term(message)),
            Form::Gap(gap) => Form::Gap(*gap),
        }
    }

    /// Visits the subterms, left to right.
    pub(crate) fn each_subterm(&self, visit: impl FnMut(&T)) {
        self.map(|_| (), visit);
    }
}
