//! The rules that use no control, which the control machine and the CPS terms share.

use super::prompts::{REDEX, prompt};
use super::simulation::Simulation;
use super::term::{Head, NODE_BYTES, Own, Pattern, Term, Var};
use super::view::read_back;
use crate::machine::{Cause, ControlFault, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Halt, Step, rules};
use crate::term::delta::{self, Operand, Reduct};
use crate::term::{ConId, Const, Expr, Name, Op, Side, Span};

rules! { TABLE:
    BETA "beta" Reduce "substitutes the argument for the parameter" "(λx.t) v" => "t[v/x]";
    LET "let" Reduce "substitutes the value for the variable" "let x = v in t" => "t[v/x]";
    DELTA "delta" Reduce "applies a primitive or an operator" "f v" => "δ(f, v)";
    IF "if" Reduce "takes the branch that the condition picks"
        "if b then t₁ else t₂" => "t₁ or t₂";
    CASE "case" Reduce "takes the alternative that matches"
        "case C vᵢ of { C xᵢ -> t; … }" => "t[vᵢ/xᵢ]";
    OPERATE "operate" Reduce "returns what the operator gives, or turns to the operands' fields"
        "operate (v₁ op v₂)" => "N⟦δ(op, v₁, v₂)⟧";
    FREE "free" Reduce "applies an inert constant, which only makes a larger one"
        "v p" => "return (Apply p p′), with v delayed as p, and what p held as a new p′";
}

pub(super) struct Pure<'a> {
    pub ledger: &'a mut Ledger,
    /// Turns what N⟦·⟧ gives into a term of the language that runs.
    pub lower: fn(&Term) -> Term,
}

type Reduction = Result<(&'static RuleInfo, Term), Cause>;

impl Pure<'_> {
    /// Contracts a term whose strict parts are values.
    pub(super) fn contract(&mut self, redex: &Term) -> Result<Step<Term>, Halt> {
        let site = redex.span;
        let reduction = match (&redex.head, &redex.parts[..]) {
            (Head::App, [function, argument]) => self.apply(function, argument, site),
            (Head::Let, [value, body]) => self.enter(body, value).map(|term| (LET, term)),
            (Head::If, [test, yes, no]) => choose(test, yes, no),
            (Head::Case(cons), [value, branches @ ..]) => self.case(value, cons, branches),
            (Head::Select(side), [pair]) => select(*side, pair),
            (Head::Prim(prim), [value]) => operand(value).and_then(|value| {
                let result = delta::unary(&self.ledger.program, *prim, &value);
                Ok((DELTA, self.constant(result.map_err(Cause::Undefined)?)))
            }),
            (Head::Op(op), [left, right]) => self.operate(*op, left, right, None),
            (Head::Operate(op), [left, right]) => self.operate(*op, left, right, Some(site)),
            (Head::Error(text), _) => match read_back(redex) {
                Some(message) => return Err(Halt::Error(message, site)),
                None => Err(Cause::Error(text.to_string())),
            },
            _ => Err(Cause::NoRule),
        };
        let (rule, next) = reduction.map_err(|cause| Halt::Stuck(cause, site))?;
        Ok(Step::new(rule, site, next))
    }

    fn apply(&mut self, function: &Term, argument: &Term, site: Span) -> Reduction {
        match operand(function)? {
            Operand::Function => Ok((BETA, self.enter(function, argument)?)),
            inert if inert.is_inert() => {
                let name = self.ledger.program.inert_fields[1];
                let values = [(Own::Va.into(), function), (Own::Xp.into(), argument)];
                Ok((FREE, self.expand(site, values, |n| n.inert_application(name))))
            }
            other => Err(Cause::NotAFunction(other)),
        }
    }

    /// The body of a λ, with a value for its parameter.
    pub(super) fn enter(&mut self, lambda: &Term, value: &Term) -> Result<Term, Cause> {
        let Head::Lam(pattern) = &lambda.head else {
            return Err(Cause::NotAFunction(operand(lambda)?));
        };
        let values = match (pattern, &value.head) {
            (Pattern::Var(_), _) => std::slice::from_ref(value),
            (Pattern::Tuple(_), Head::Tuple | Head::Const(Const::Con(ConId::UNIT))) => &value.parts,
            (Pattern::Tuple(_), _) => return Err(Cause::Control(ControlFault::NotATuple)),
        };
        if values.len() != pattern.variables().len() {
            return Err(Cause::Control(ControlFault::TupleOfAnotherSize));
        }
        Ok(self.substitute(&lambda.parts[0], pattern.variables().iter().copied().zip(values)))
    }

    fn case(&mut self, value: &Term, cons: &[Option<ConId>], branches: &[Term]) -> Reduction {
        let seen = operand(value)?;
        let chosen = cons.iter().position(|&con| con.is_none() || con == seen.constructor());
        let branch = &branches[chosen.ok_or(Cause::NoMatch(seen))?];
        let variables =
            if let Head::Lam(pattern) = &branch.head { pattern.variables() } else { &[] };
        Ok((CASE, self.substitute(&branch.parts[0], variables.iter().copied().zip(&value.parts))))
    }

    /// `v₁ op v₂`; or `operate (v₁ op v₂)`, which is at the place `by_need`.
    fn operate(&mut self, op: Op, left: &Term, right: &Term, by_need: Option<Span>) -> Reduction {
        let program = self.ledger.program.clone();
        let reduct = delta::binary(&program, op, &operand(left)?, &operand(right)?);
        let next = match (reduct.map_err(Cause::Undefined)?, by_need) {
            (Reduct::Const(result), None) => return Ok((DELTA, self.constant(result))),
            (_, None) => return Err(Cause::Control(ControlFault::FieldsNeedOperate)),
            (Reduct::Const(result), Some(site)) => {
                let result = self.constant(result);
                self.expand(site, [], |n| n.return_(result))
            }
            (Reduct::Field(index), Some(site)) => {
                self.expand(site, [(Own::Xp.into(), &left.parts[index])], |n| {
                    n.need(Own::Xp.into())
                })
            }
            (Reduct::Fieldwise(comparison), Some(site)) => {
                let fields = (0..).map(Var::Field).zip(left.parts.iter().chain(&right.parts));
                let variables = comparison.fields.iter().map(|&var| Some(Name::source(var)));
                self.expand(site, fields, |n| {
                    n.aliases(variables, &Expr::of(&program, comparison.body))
                })
            }
        };
        Ok((OPERATE, next))
    }

    /// A piece of N⟦·⟧ that is only known as the program runs, with values for its variables.
    pub(super) fn expand<'t>(
        &mut self,
        site: Span,
        values: impl IntoIterator<Item = (Var, &'t Term)>,
        build: impl FnOnce(Simulation) -> Term,
    ) -> Term {
        let open = (self.lower)(&build(Simulation { site }));
        let open = self.substitute(&open, values);
        self.substitute(&open, [(Own::S.into(), &prompt(REDEX))])
    }

    fn substitute<'t>(
        &mut self,
        term: &Term,
        values: impl IntoIterator<Item = (Var, &'t Term)>,
    ) -> Term {
        let mut made = 0;
        let step = |term: Term, (var, value)| term.substitute(var, value, &mut made);
        let term = values.into_iter().fold(term.clone(), step);
        self.ledger.allocated += made * NODE_BYTES;
        term
    }

    fn constant(&mut self, constant: Const) -> Term {
        Term::leaf(Head::Const(self.ledger.made(constant)))
    }
}

fn choose(test: &Term, yes: &Term, no: &Term) -> Reduction {
    match operand(test)? {
        Operand::Const(Const::Con(ConId::TRUE)) => Ok((IF, yes.clone())),
        Operand::Const(Const::Con(ConId::FALSE)) => Ok((IF, no.clone())),
        other => Err(Cause::NotABoolean(other)),
    }
}

fn select(side: Side, pair: &Term) -> Reduction {
    match operand(pair)? {
        Operand::Cell(ConId::CONS) => Ok((DELTA, pair.parts[side.field()].clone())),
        other => Err(Cause::NotAPair(side, other)),
    }
}

/// What δ sees of a value that call by need has too.
pub(super) fn operand(value: &Term) -> Result<Operand, Cause> {
    match &value.head {
        Head::Const(constant) => Ok(Operand::Const(constant.clone())),
        Head::Cell(con) => Ok(Operand::Cell(*con)),
        Head::Lam(_) => Ok(Operand::Function),
        Head::Prompt(_) => Err(Cause::Control(ControlFault::PromptAsOperand)),
        Head::Meta(_) => Err(Cause::Control(ControlFault::SubcontinuationAsOperand)),
        _ => Err(Cause::Control(ControlFault::TupleAsOperand)),
    }
}
