//! The frames that wait for the value of a subterm.
//!
//! The paper's core has one such frame, the operand frame `□ t`. Each strict extension adds
//! another, such as `car □` or `if □ then t₁ else t₂`. All are pushed, reached and contracted
//! alike, so the semantics treat them as one kind of frame.

use crate::machine::Forcer;
use crate::term::{Alternative, Expr, Form, Name, Op, Prim, Side, Span};

/// A term with a hole in a strict position: a place whose value it needs before it can reduce.
#[derive(Clone)]
pub(crate) struct StrictFrame {
    pub hole: Hole,
    /// The span of the whole term.
    pub site: Span,
}

/// Where the hole of a strict frame is, with the rest of the term around it.
#[derive(Clone)]
pub(crate) enum Hole {
    /// `□ t`: the hole is the operator of an application. The paper calls this an operand frame.
    Operator(Expr),
    /// `car □` or `cdr □`
    Select(Side),
    /// `f □`, for a primitive `f`
    Prim(Prim),
    /// `□ op t`
    Left(Op, Expr),
    /// `v op □`
    Right(Op, Expr),
    /// `if □ then t₁ else t₂`
    If(Expr, Expr),
    /// `seq □ t`
    Seq(Expr),
    /// `case □ of A`, with the alternatives and the branch for `_`
    Case(Box<[Alternative<Name, Expr>]>, Option<Expr>),
}

impl StrictFrame {
    /// Splits a term at its first strict position, into the frame and the subterm that stood in the
    /// hole. Returns `None` for a term that has no strict position.
    pub(crate) fn split(term: &Expr) -> Option<(StrictFrame, Expr)> {
        let (hole, subterm) = match term.form().clone() {
            Form::App(operator, operand) => (Hole::Operator(operand), operator),
            Form::Select(side, pair) => (Hole::Select(side), pair),
            Form::Prim(prim, operand) => (Hole::Prim(prim), operand),
            Form::Op(op, left, right) => (Hole::Left(op, right), left),
            Form::If(test, yes, no) => (Hole::If(yes, no), test),
            Form::Seq(first, second) => (Hole::Seq(second), first),
            Form::Case(scrutinee, all, default) => (Hole::Case(all, default), scrutinee),
            _ => return None,
        };
        Some((StrictFrame { hole, site: term.span }, subterm))
    }

    /// Fills the hole, which undoes [`Self::split`].
    pub(crate) fn plug(&self, term: Expr) -> Expr {
        let form = match self.hole.clone() {
            Hole::Operator(operand) => Form::App(term, operand),
            Hole::Select(side) => Form::Select(side, term),
            Hole::Prim(prim) => Form::Prim(prim, term),
            Hole::Left(op, right) => Form::Op(op, term, right),
            Hole::Right(op, left) => Form::Op(op, left, term),
            Hole::If(yes, no) => Form::If(term, yes, no),
            Hole::Seq(second) => Form::Seq(term, second),
            Hole::Case(alternatives, default) => Form::Case(term, alternatives, default),
        };
        Expr::at(form, self.site)
    }

    /// Moves from `□ op t` with the value `v` on to the frame `v op □` and the term `t`. Returns
    /// `None` for every other frame, as none has a second strict position.
    pub(super) fn next_operand(&self, value: &Expr) -> Option<(StrictFrame, Expr)> {
        let Hole::Left(op, right) = &self.hole else { return None };
        Some((
            StrictFrame { hole: Hole::Right(*op, value.clone()), site: self.site },
            right.clone(),
        ))
    }

    /// Names the construct, so that the debugger can say what a variable is needed by.
    pub(crate) fn forcer(&self) -> Forcer {
        match self.hole {
            Hole::Operator(_) => Forcer::Application,
            Hole::Select(side) => Forcer::Select(side),
            Hole::Prim(prim) => Forcer::Prim(prim),
            Hole::Left(op, _) => Forcer::LeftOperand(op),
            Hole::Right(op, _) => Forcer::RightOperand(op),
            Hole::If(..) => Forcer::If,
            Hole::Seq(_) => Forcer::Seq,
            Hole::Case(..) => Forcer::Case,
        }
    }
}
