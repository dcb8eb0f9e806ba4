//! The rules that involve no control operator: β, `let`, δ, `if` and `case`, all by value.
//!
//! The control machine and the reduction of CPS terms share them.

use super::read_back::read_back;
use super::simulation::Simulation;
use super::term::{Aux, NODE_BYTES, Pattern, REDEX_PROMPT, Term, TermKind, Var};
use crate::machine::{Cause, ControlFault, RuleInfo};
use crate::semantics::common::configuration::{Failure, Step, StepResult};
use crate::semantics::common::globals::Globals;
use crate::semantics::common::rule_table::rules;
use crate::term::delta::{self, Operand, Reduct};
use crate::term::{ConId, Const, Expr, Name, Op, Prim, Side, Span};

rules! { TABLE:
    BETA "beta" Reduce "substitutes the argument for the parameter" "(λx.t) v" => "t[v/x]";
    LET "let" Reduce "substitutes the value for the variable" "let x = v in t" => "t[v/x]";
    DELTA "delta" Reduce "applies a primitive or an operator" "f v" => "δ(f, v)";
    IO "io" Reduce "reads or writes, and goes on with what the world answers"
        "v₁ op v₂" => "io(op, v₁, v₂)";
    IF "if" Reduce "takes the branch that the condition picks"
        "if b then t₁ else t₂" => "t₁ or t₂";
    CASE "case" Reduce "takes the alternative that matches"
        "case C vᵢ of { C xᵢ -> t; … }" => "t[vᵢ/xᵢ]";
    OPERATE "operate" Reduce "returns what the operator gives, or turns to the operands' fields"
        "operate (v₁ op v₂)" => "N⟦δ(op, v₁, v₂)⟧";
    FREE "free" Reduce "applies an inert constant, which only makes a larger one"
        "v p" => "return (Apply p p′), with v delayed as p, and what p held as a new p′";
}

/// The pure rules of one of the two languages.
pub(super) struct PureRules<'a> {
    pub globals: &'a mut Globals,
    /// Converts a piece of N⟦·⟧ to the language that is running. It is the identity for the control
    /// machine, and the CPS translation for CPS terms.
    pub convert: fn(&Term) -> Term,
}

/// The rule that applies and the term that it gives, or the reason why the redex is stuck.
type Reduction = Result<(&'static RuleInfo, Term), Cause>;

impl PureRules<'_> {
    /// Contracts a term whose operands have been evaluated to values.
    pub(super) fn contract(&mut self, redex: &Term) -> StepResult<Term> {
        let site = redex.span;
        let reduction = match (&redex.kind, &redex.parts[..]) {
            (TermKind::App, [function, argument]) => self.apply(function, argument, site),
            (TermKind::Let, [value, body]) => self.enter(body, value).map(|term| (LET, term)),
            (TermKind::If, [test, yes, no]) => choose(test, yes, no),
            (TermKind::Case(cons), [value, branches @ ..]) => self.case(value, cons, branches),
            (TermKind::Select(side), [pair]) => select(*side, pair),
            (TermKind::Prim(prim), [value]) => self.primitive(*prim, value),
            (TermKind::Op(op), [left, right]) => self.operator(*op, left, right),
            (TermKind::Operate(op), [left, right]) => self.operate(*op, left, right, site),
            (TermKind::Error(text), _) => match read_back(redex) {
                Some(message) => return Err(Failure::Error(message, site)),
                None => Err(Cause::Error(text.to_string())),
            },
            _ => Err(Cause::NoRule),
        };
        let (rule, next) = reduction.map_err(|cause| Failure::Stuck(cause, site))?;
        Ok(Step::new(rule, site, next))
    }

    /// `beta` takes `(λx.t) v` to `t[v/x]`, and `free` applies an inert constant.
    fn apply(&mut self, function: &Term, argument: &Term, site: Span) -> Reduction {
        match operand(function)? {
            Operand::Function => Ok((BETA, self.enter(function, argument)?)),
            inert if inert.is_inert() => {
                let term =
                    Simulation { site }.inert_application(self.globals.program.inert_fields[1]);
                let values = [(Aux::Va.into(), function), (Aux::Xp.into(), argument)];
                Ok((FREE, self.instantiate(&term, values)))
            }
            other => Err(Cause::NotAFunction(other)),
        }
    }

    /// Matches a value against the pattern of a λ, and returns the λ's body with the pattern's
    /// variables substituted.
    pub(super) fn enter(&mut self, lambda: &Term, value: &Term) -> Result<Term, Cause> {
        let TermKind::Lam(pattern) = &lambda.kind else {
            return Err(Cause::NotAFunction(operand(lambda)?));
        };
        let values = match (pattern, &value.kind) {
            (Pattern::Var(_), _) => std::slice::from_ref(value),
            (Pattern::Tuple(_), TermKind::Tuple | TermKind::Const(Const::Con(ConId::UNIT))) => {
                &value.parts
            }
            (Pattern::Tuple(_), _) => return Err(Cause::Control(ControlFault::NotATuple)),
        };
        if values.len() != pattern.variables().len() {
            return Err(Cause::Control(ControlFault::TupleOfAnotherSize));
        }
        Ok(self.substitute(&lambda.parts[0], pattern.variables().iter().copied().zip(values)))
    }

    /// `case` takes `case C vᵢ of { C xᵢ -> t; … }` to `t[vᵢ/xᵢ]`.
    fn case(&mut self, value: &Term, cons: &[Option<ConId>], branches: &[Term]) -> Reduction {
        let scrutinee = operand(value)?;
        let chosen = cons.iter().position(|&con| con.is_none() || con == scrutinee.constructor());
        let branch = &branches[chosen.ok_or(Cause::NoMatch(scrutinee))?];
        let variables =
            if let TermKind::Lam(pattern) = &branch.kind { pattern.variables() } else { &[] };
        Ok((CASE, self.substitute(&branch.parts[0], variables.iter().copied().zip(&value.parts))))
    }

    /// `delta` takes `f v` to `δ(f, v)`.
    fn primitive(&mut self, prim: Prim, value: &Term) -> Reduction {
        let result = delta::unary(&self.globals.program, prim, &operand(value)?);
        Ok((DELTA, self.constant(result.map_err(Cause::Undefined)?)))
    }

    /// `delta` takes `v₁ op v₂` to `δ(op, v₁, v₂)`, which must be a constant. `io` does the same
    /// with the answer of the world.
    fn operator(&mut self, op: Op, left: &Term, right: &Term) -> Reduction {
        let program = self.globals.program.clone();
        let reduct = delta::binary(&program, op, &operand(left)?, &operand(right)?);
        match reduct.map_err(Cause::Undefined)? {
            Reduct::Const(result) => Ok((DELTA, self.constant(result))),
            Reduct::Io(request) => {
                Ok((IO, Term::leaf(TermKind::Const(self.globals.perform(request)))))
            }
            // Without letrec no data is cyclic, so every cell can be opened.
            Reduct::Mark(_) => Ok((IO, self.constant(Const::bool(true)))),
            _ => Err(Cause::Control(ControlFault::FieldsNeedOperate)),
        }
    }

    /// `operate` takes `operate (v₁ op v₂)` to `N⟦δ(op, v₁, v₂)⟧`. When δ goes on to the fields of
    /// its operands, that is a computation, which can only be translated now.
    fn operate(&mut self, op: Op, left: &Term, right: &Term, site: Span) -> Reduction {
        let program = self.globals.program.clone();
        let simulation = Simulation { site };
        let reduct = delta::binary(&program, op, &operand(left)?, &operand(right)?);
        let next = match reduct.map_err(Cause::Undefined)? {
            Reduct::Const(result) => {
                let term = simulation.return_(self.constant(result));
                self.instantiate(&term, [])
            }
            Reduct::Io(_) | Reduct::Mark(_) => return Err(Cause::NoRule),
            Reduct::Field(index) => {
                let term = simulation.need(Aux::Xp.into());
                self.instantiate(&term, [(Aux::Xp.into(), &left.parts[index])])
            }
            Reduct::Fieldwise(comparison) => {
                let variables = comparison.fields.iter().map(|&var| Some(Name::source(var)));
                let term = simulation.aliases(variables, &Expr::of(&program, comparison.body));
                let fields = (0..).map(Var::Field).zip(left.parts.iter().chain(&right.parts));
                self.instantiate(&term, fields)
            }
        };
        Ok((OPERATE, next))
    }

    /// Makes an open piece of N⟦·⟧ ready to run: converts it to the running language, and
    /// substitutes `values` for its variables and the redex prompt for `s`.
    pub(super) fn instantiate<'t>(
        &mut self,
        piece: &Term,
        values: impl IntoIterator<Item = (Var, &'t Term)>,
    ) -> Term {
        let term = (self.convert)(piece);
        let term = self.substitute(&term, values);
        self.substitute(&term, [(Aux::S.into(), &Term::prompt(REDEX_PROMPT))])
    }

    /// Substitutes each value for its variable, and records the memory that this allocates.
    fn substitute<'t>(
        &mut self,
        term: &Term,
        values: impl IntoIterator<Item = (Var, &'t Term)>,
    ) -> Term {
        let mut term = term.clone();
        let mut new_nodes = 0;
        for (var, value) in values {
            term = term.substitute(var, value, &mut new_nodes);
        }
        self.globals.allocated += new_nodes * NODE_BYTES;
        term
    }

    fn constant(&mut self, constant: Const) -> Term {
        Term::leaf(TermKind::Const(self.globals.count_constant(constant)))
    }
}

/// `if` takes `if b then t₁ else t₂` to one of its branches.
fn choose(test: &Term, yes: &Term, no: &Term) -> Reduction {
    match operand(test)? {
        Operand::Const(Const::Con(ConId::TRUE)) => Ok((IF, yes.clone())),
        Operand::Const(Const::Con(ConId::FALSE)) => Ok((IF, no.clone())),
        other => Err(Cause::NotABoolean(other)),
    }
}

/// `delta` takes `car (cons v₁ v₂)` to `v₁`, and `cdr (cons v₁ v₂)` to `v₂`.
fn select(side: Side, pair: &Term) -> Reduction {
    match operand(pair)? {
        Operand::Cell(ConId::CONS) => Ok((DELTA, pair.parts[side.field()].clone())),
        other => Err(Cause::NotAPair(side, other)),
    }
}

/// Describes a value as an operand of δ. It fails on the values that only the control language has:
/// prompts, subcontinuations and tuples.
pub(super) fn operand(value: &Term) -> Result<Operand, Cause> {
    match &value.kind {
        TermKind::Const(constant) => Ok(Operand::Const(constant.clone())),
        TermKind::Cell(con) => Ok(Operand::Cell(*con)),
        TermKind::Lam(_) => Ok(Operand::Function),
        TermKind::Prompt(_) => Err(Cause::Control(ControlFault::PromptAsOperand)),
        TermKind::Metacont(_) => Err(Cause::Control(ControlFault::SubcontinuationAsOperand)),
        _ => Err(Cause::Control(ControlFault::TupleAsOperand)),
    }
}
