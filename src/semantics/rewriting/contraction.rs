//! What each kind of redex contracts to: β, `let`, constructors, and the strict extensions.
//!
//! The calculi and the machines agree on this, and differ only in where the new binders go. So each
//! function here returns a [`Contractum`], whose binders a machine pushes as frames and a calculus
//! writes around the term.

use super::context::{Bindings, as_binder};
use super::{Hole, StrictFrame};
use crate::machine::{Cause, Forcer, Identity, Request, Rule};
use crate::semantics::common::configuration::Failure;
use crate::semantics::common::globals::Globals;
use crate::semantics::common::walk::{operand, uses};
use crate::term::delta::{self, Reduct};
use crate::term::{Alternative, Binding, ConId, Const, Expr, Form, Name, Op, Prim, Side, Span};

/// The result of contracting a redex: a body under some new binders.
pub(super) struct Contractum {
    /// The new binders, from the outermost to the innermost.
    pub binders: Bindings,
    pub body: Body,
}

/// What evaluation continues with. The three cases tell a machine which rules apply next.
pub(super) enum Body {
    /// A term to refocus on.
    Term(Expr),
    /// A value to rebuild with.
    Value(Expr),
    /// A field of a cell, which is needed at once. If no forcer is given, the debugger takes the
    /// surrounding context to be what needs the field.
    Needed(Name, Option<Forcer>),
}

impl From<Body> for Contractum {
    fn from(body: Body) -> Self {
        Contractum { binders: Vec::new(), body }
    }
}

impl StrictFrame {
    /// Contracts the redex that this frame forms with `value` in its hole.
    pub(super) fn contract(
        &self,
        value: &Expr,
        globals: &mut Globals,
    ) -> Result<Contractum, Failure> {
        let site = self.site;
        let contractum = match &self.hole {
            Hole::Operator(argument) => apply(value, argument, site, globals),
            Hole::Select(side) => select(*side, value),
            Hole::Prim(prim) => primitive(*prim, value, site, globals),
            Hole::Left(op, right) => operate(*op, value, right, site, globals),
            Hole::Right(op, left) => operate(*op, left, value, site, globals),
            Hole::If(yes, no) => choose(value, yes, no),
            Hole::Seq(second) => Ok(Body::Term(second.clone()).into()),
            Hole::Case(alternatives, default) => case(value, alternatives, default, globals),
        };
        contractum.map_err(|cause| Failure::Stuck(cause, site))
    }
}

/// Binds `x` to the unevaluated `argument`: the result is `body[x′/x]` under the binder
/// `x′ = argument`, for a fresh `x′`.
///
/// A calculus may go under the same `(λx.t₁) t₂` many times. It is renamed only the first time,
/// while `x` still has the name of the source.
pub(super) fn bind(x: Name, argument: &Expr, body: &Expr, globals: &mut Globals) -> Contractum {
    let (var, body) = if x.nth == 0 {
        let fresh = globals.fresh(x.var);
        (fresh, globals.rename(body, &[fresh]))
    } else {
        (x, body.clone())
    };
    Contractum { binders: vec![Binding { var, term: argument.clone() }], body: Body::Term(body) }
}

/// Gives a fresh name to each variable of a letrec that has none yet, and returns the renamed
/// bindings and body.
pub(super) fn rename_letrec(
    bindings: &[Binding<Name, Expr>],
    body: &Expr,
    globals: &mut Globals,
) -> (Bindings, Expr) {
    let unnamed = bindings.iter().filter(|binding| binding.var.nth == 0);
    let fresh: Vec<_> = unnamed.map(|binding| globals.fresh(binding.var.var)).collect();
    let letrec = Expr::new(Form::Letrec(bindings.into(), body.clone()));
    as_binder(&globals.rename(&letrec, &fresh)).unwrap_or_else(|| (Vec::new(), body.clone()))
}

/// Contracts a constructor with its arguments: each argument gets a binder, and the body is the
/// cell of their names. `cons t₁ t₂` gives `⟨hd, tl⟩` under `hd = t₁` and `tl = t₂`.
pub(super) fn construct(
    con: ConId,
    fields: &[Binding<Name, Expr>],
    site: Span,
    globals: &mut Globals,
) -> Contractum {
    let binder = |field: &Binding<Name, Expr>| Binding {
        var: globals.fresh(field.var.var),
        ..field.clone()
    };
    let binders: Bindings = fields.iter().map(binder).collect();
    let cell = Form::Cell(con, binders.iter().map(|binder| binder.var).collect());
    Contractum { binders, body: Body::Value(Expr::at(cell, site)) }
}

/// Carries out the printer's request on the value of an answer, and says by which rule and at which
/// place. P.1 needs a field of a cell. P.2 goes under a λ, and binds its parameter to an inert
/// constant.
pub(super) fn print(
    request: Request<Name>,
    value: &Expr,
    globals: &mut Globals,
) -> (Rule, Span, Contractum) {
    match (request, value.form()) {
        (Request::Field(name), _) => (
            Rule::P1,
            globals.program[name.var].span,
            Body::Needed(name, Some(Forcer::Printer)).into(),
        ),
        (Request::Body(constant), Form::Lam(x, body)) => {
            let parameter = Expr::at(Form::Const(constant), value.span);
            (Rule::P2, value.span, bind(*x, &parameter, body, globals))
        }
        (Request::Body(_), _) => (Rule::P2, value.span, Body::Value(value.clone()).into()),
    }
}

/// A contractum, or the reason why the redex is stuck.
type Contracted = Result<Contractum, Cause>;

/// Contracts `v t`. A λ binds its parameter to `t`. An inert constant, such as a free variable of a
/// `.lam` file, only builds the cell `⟨Apply f a⟩`.
fn apply(function: &Expr, argument: &Expr, site: Span, globals: &mut Globals) -> Contracted {
    match function.form() {
        Form::Lam(x, body) => Ok(bind(*x, argument, body, globals)),
        _ if operand(function).is_inert() => {
            let fields = globals.program.inert_fields.into_iter().zip([function, argument]);
            let field =
                |(var, term): (_, &Expr)| Binding { var: Name::source(var), term: term.clone() };
            Ok(construct(ConId::APPLY, &fields.map(field).collect::<Vec<_>>(), site, globals))
        }
        _ => Err(Cause::NotAFunction(operand(function))),
    }
}

/// Contracts `car ⟨x₁, x₂⟩` to `x₁`, and `cdr ⟨x₁, x₂⟩` to `x₂`.
fn select(side: Side, pair: &Expr) -> Contracted {
    match pair.form() {
        Form::Cell(ConId::CONS, fields) => {
            Ok(Body::Needed(fields[side.field()], Some(Forcer::Select(side))).into())
        }
        _ => Err(Cause::NotAPair(side, operand(pair))),
    }
}

/// Wraps a result of δ as a contractum.
fn constant(constant: Const, site: Span, globals: &mut Globals) -> Contractum {
    Body::Value(Expr::at(Form::Const(globals.count_constant(constant)), site)).into()
}

/// Contracts `f v` to `δ(f, v)`.
fn primitive(prim: Prim, value: &Expr, site: Span, globals: &mut Globals) -> Contracted {
    let result = delta::unary(&globals.program, prim, &operand(value)).map_err(Cause::Undefined)?;
    Ok(constant(result, site, globals))
}

/// Contracts `v₁ op v₂` to `δ(op, v₁, v₂)`. That is usually a constant, but `field#prim` needs a
/// field, and a comparison of two cells goes on to compare their fields.
fn operate(op: Op, left: &Expr, right: &Expr, site: Span, globals: &mut Globals) -> Contracted {
    let program = globals.program.clone();
    let reduct = delta::binary(&program, op, &operand(left), &operand(right));
    Ok(match reduct.map_err(Cause::Undefined)? {
        Reduct::Const(result) => constant(result, site, globals),
        Reduct::Io(request) => constant(globals.perform(request), site, globals),
        Reduct::Mark(mark) => {
            let cell = match right.form() {
                Form::Cell(_, fields) => Identity::Fields(fields.to_vec()),
                _ => Identity::Acyclic,
            };
            constant(Const::bool(globals.open_cells.mark(mark, cell)), site, globals)
        }
        Reduct::Field(index) => Body::Needed(uses(left)[index], None).into(),
        Reduct::Fieldwise(comparison) => {
            let variables = comparison.fields.iter().map(|&var| Some(Name::source(var)));
            let fields = uses(left).iter().chain(uses(right));
            alias(variables.zip(fields), &Expr::of(&program, comparison.body), globals)
        }
    })
}

/// Contracts `if v then t₁ else t₂` to one of its branches.
fn choose(test: &Expr, yes: &Expr, no: &Expr) -> Contracted {
    match operand(test).constructor() {
        Some(ConId::TRUE) => Ok(Body::Term(yes.clone()).into()),
        Some(ConId::FALSE) => Ok(Body::Term(no.clone()).into()),
        _ => Err(Cause::NotABoolean(operand(test))),
    }
}

/// Contracts `case v of A` to the alternative that matches, or else to the branch for `_`.
fn case(
    value: &Expr,
    alternatives: &[Alternative<Name, Expr>],
    default: &Option<Expr>,
    globals: &mut Globals,
) -> Contracted {
    let con = operand(value).constructor();
    match (alternatives.iter().find(|alternative| Some(alternative.con) == con), default) {
        (Some(Alternative { fields, body, .. }), _) => {
            Ok(alias(fields.iter().copied().zip(uses(value)), body, globals))
        }
        (None, Some(default)) => Ok(Body::Term(default.clone()).into()),
        (None, None) => Err(Cause::NoMatch(operand(value))),
    }
}

/// Binds the variables of a pattern to the fields of a cell: each pair `(x, y)` gives a binder
/// `x′ = y` around `body[x′/x]`. A wildcard, which is `None`, gives no binder.
fn alias<'a>(
    fields: impl Iterator<Item = (Option<Name>, &'a Name)>,
    body: &Expr,
    globals: &mut Globals,
) -> Contractum {
    let binder = |(x, &field): (Option<Name>, &Name)| {
        let var = globals.fresh(x?.var);
        Some(Binding { var, term: Expr::at(Form::Var(field), globals.program[var.var].span) })
    };
    let binders: Bindings = fields.filter_map(binder).collect();
    let fresh: Vec<_> = binders.iter().map(|binder| binder.var).collect();
    Contractum { binders, body: Body::Term(globals.rename(body, &fresh)) }
}
