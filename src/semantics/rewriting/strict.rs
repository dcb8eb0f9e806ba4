//! The strict positions: where a form needs the value of a subterm before it can go on.

use crate::machine::Forcer;
use crate::term::{Alternative, Expr, Form, Name, Op, Prim, Side, Span};

/// A form with a hole in its strict position.
#[derive(Clone)]
pub(crate) struct Strict {
    pub hole: Hole,
    pub site: Span,
}

#[derive(Clone)]
pub(crate) enum Hole {
    /// `□ t`, the paper's operand frame.
    Operator(Expr),
    Select(Side),
    Prim(Prim),
    /// `□ op t`
    Left(Op, Expr),
    /// `v op □`
    Right(Op, Expr),
    If(Expr, Expr),
    Seq(Expr),
    Case(Box<[Alternative<Name, Expr>]>, Option<Expr>),
}

impl Strict {
    /// A term's first strict position, and the subterm that stands in it.
    pub(crate) fn split(term: &Expr) -> Option<(Strict, Expr)> {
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
        Some((Strict { hole, site: term.span }, subterm))
    }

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

    /// The strict position after this one, once it holds `value`, and the subterm there.
    pub(super) fn following(&self, value: &Expr) -> Option<(Strict, Expr)> {
        let Hole::Left(op, right) = &self.hole else { return None };
        Some((Strict { hole: Hole::Right(*op, value.clone()), site: self.site }, right.clone()))
    }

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
