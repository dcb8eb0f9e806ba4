//! What each form reduces to. The machines push the binders that result, and the calculi write them
//! around the term.

use super::context::Bindings;
use super::view::as_binder;
use super::{Hole, Strict};
use crate::machine::{Cause, Forcer, Request, Rule};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::Halt;
use crate::semantics::tree::{operand, uses};
use crate::term::delta::{self, Reduct};
use crate::term::{Alternative, Binding, ConId, Const, Expr, Form, Name, Op, Prim, Side, Span};

/// New binders, outermost first, around what comes next.
pub(super) struct Contractum {
    pub binders: Bindings,
    pub body: Body,
}

pub(super) enum Body {
    Term(Expr),
    Value(Expr),
    /// A field, with what forces it if that is not the context.
    Needed(Name, Option<Forcer>),
}

impl From<Body> for Contractum {
    fn from(body: Body) -> Self {
        Contractum { binders: Vec::new(), body }
    }
}

impl Strict {
    /// What the form reduces to with `value` in its last strict position.
    pub(super) fn contract(&self, value: &Expr, ledger: &mut Ledger) -> Result<Contractum, Halt> {
        let site = self.site;
        let contractum = match &self.hole {
            Hole::Operator(argument) => apply(value, argument, site, ledger),
            Hole::Select(side) => select(*side, value),
            Hole::Prim(prim) => primitive(*prim, value, site, ledger),
            Hole::Left(op, right) => operate(*op, value, right, site, ledger),
            Hole::Right(op, left) => operate(*op, left, value, site, ledger),
            Hole::If(yes, no) => choose(value, yes, no),
            Hole::Seq(second) => Ok(Body::Term(second.clone()).into()),
            Hole::Case(alternatives, default) => case(value, alternatives, default, ledger),
        };
        contractum.map_err(|cause| Halt::Stuck(cause, site))
    }
}

/// `t[x′/x]` under a binder `x′ = argument`. A λ that evaluation has been under keeps its name.
pub(super) fn bind(x: Name, argument: &Expr, body: &Expr, ledger: &mut Ledger) -> Contractum {
    let fresh = (x.nth == 0).then(|| ledger.fresh(x.var));
    let (var, body) = (fresh.unwrap_or(x), ledger.rename(body, fresh.as_slice()));
    Contractum { binders: vec![Binding { var, term: argument.clone() }], body: Body::Term(body) }
}

/// The bindings and the body of a letrec, with fresh names.
pub(super) fn rename_letrec(
    bindings: &[Binding<Name, Expr>],
    body: &Expr,
    ledger: &mut Ledger,
) -> (Bindings, Expr) {
    let unnamed = bindings.iter().filter(|binding| binding.var.nth == 0);
    let fresh: Vec<_> = unnamed.map(|binding| ledger.fresh(binding.var.var)).collect();
    let letrec = Expr::new(Form::Letrec(bindings.into(), body.clone()));
    as_binder(&ledger.rename(&letrec, &fresh)).unwrap_or_else(|| (Vec::new(), body.clone()))
}

/// A binder for each field, around the cell of their names.
pub(super) fn construct(
    con: ConId,
    fields: &[Binding<Name, Expr>],
    site: Span,
    ledger: &mut Ledger,
) -> Contractum {
    let binder =
        |field: &Binding<Name, Expr>| Binding { var: ledger.fresh(field.var.var), ..field.clone() };
    let binders: Bindings = fields.iter().map(binder).collect();
    let cell = Form::Cell(con, binders.iter().map(|binder| binder.var).collect());
    Contractum { binders, body: Body::Value(Expr::at(cell, site)) }
}

/// P.1 needs a field. P.2 goes under a λ, with an inert constant for its parameter.
pub(super) fn print(
    request: Request<Name>,
    value: &Expr,
    ledger: &mut Ledger,
) -> (Rule, Span, Contractum) {
    match (request, value.form()) {
        (Request::Field(name), _) => (
            Rule::P1,
            ledger.program[name.var].span,
            Body::Needed(name, Some(Forcer::Printer)).into(),
        ),
        (Request::Body(constant), Form::Lam(x, body)) => {
            let parameter = Expr::at(Form::Const(constant), value.span);
            (Rule::P2, value.span, bind(*x, &parameter, body, ledger))
        }
        (Request::Body(_), _) => (Rule::P2, value.span, Body::Value(value.clone()).into()),
    }
}

type Contracted = Result<Contractum, Cause>;

fn apply(function: &Expr, argument: &Expr, site: Span, ledger: &mut Ledger) -> Contracted {
    match function.form() {
        Form::Lam(x, body) => Ok(bind(*x, argument, body, ledger)),
        _ if operand(function).is_inert() => {
            let fields = ledger.program.inert_fields.into_iter().zip([function, argument]);
            let field =
                |(var, term): (_, &Expr)| Binding { var: Name::source(var), term: term.clone() };
            Ok(construct(ConId::APPLY, &fields.map(field).collect::<Vec<_>>(), site, ledger))
        }
        _ => Err(Cause::NotAFunction(operand(function))),
    }
}

fn select(side: Side, pair: &Expr) -> Contracted {
    match pair.form() {
        Form::Cell(ConId::CONS, fields) => {
            Ok(Body::Needed(fields[side.field()], Some(Forcer::Select(side))).into())
        }
        _ => Err(Cause::NotAPair(side, operand(pair))),
    }
}

fn constant(constant: Const, site: Span, ledger: &mut Ledger) -> Contractum {
    Body::Value(Expr::at(Form::Const(ledger.made(constant)), site)).into()
}

fn primitive(prim: Prim, value: &Expr, site: Span, ledger: &mut Ledger) -> Contracted {
    let result = delta::unary(&ledger.program, prim, &operand(value)).map_err(Cause::Undefined)?;
    Ok(constant(result, site, ledger))
}

fn operate(op: Op, left: &Expr, right: &Expr, site: Span, ledger: &mut Ledger) -> Contracted {
    let program = ledger.program.clone();
    let reduct = delta::binary(&program, op, &operand(left), &operand(right));
    Ok(match reduct.map_err(Cause::Undefined)? {
        Reduct::Const(result) => constant(result, site, ledger),
        Reduct::Field(index) => Body::Needed(uses(left)[index], None).into(),
        Reduct::Fieldwise(comparison) => {
            let variables = comparison.fields.iter().map(|&var| Some(Name::source(var)));
            let fields = uses(left).iter().chain(uses(right));
            alias(variables.zip(fields), &Expr::of(&program, comparison.body), ledger)
        }
    })
}

fn choose(test: &Expr, yes: &Expr, no: &Expr) -> Contracted {
    match operand(test).constructor() {
        Some(ConId::TRUE) => Ok(Body::Term(yes.clone()).into()),
        Some(ConId::FALSE) => Ok(Body::Term(no.clone()).into()),
        _ => Err(Cause::NotABoolean(operand(test))),
    }
}

fn case(
    value: &Expr,
    alternatives: &[Alternative<Name, Expr>],
    default: &Option<Expr>,
    ledger: &mut Ledger,
) -> Contracted {
    let con = operand(value).constructor();
    match (alternatives.iter().find(|alternative| Some(alternative.con) == con), default) {
        (Some(Alternative { fields, body, .. }), _) => {
            Ok(alias(fields.iter().copied().zip(uses(value)), body, ledger))
        }
        (None, Some(default)) => Ok(Body::Term(default.clone()).into()),
        (None, None) => Err(Cause::NoMatch(operand(value))),
    }
}

/// `body` under a binder `x′ = y` for each variable `x` and its field `y`.
fn alias<'a>(
    fields: impl Iterator<Item = (Option<Name>, &'a Name)>,
    body: &Expr,
    ledger: &mut Ledger,
) -> Contractum {
    let binder = |(x, &field): (Option<Name>, &Name)| {
        let var = ledger.fresh(x?.var);
        Some(Binding { var, term: Expr::at(Form::Var(field), ledger.program[var.var].span) })
    };
    let binders: Bindings = fields.filter_map(binder).collect();
    let fresh: Vec<_> = binders.iter().map(|binder| binder.var).collect();
    Contractum { binders, body: Body::Term(ledger.rename(body, &fresh)) }
}
