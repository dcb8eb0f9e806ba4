//! An environment machine whose three strategies differ in two places: whether a binder keeps its
//! value, and whether it is evaluated as soon as it is made.

use super::store::{Answer, Binder, Scope, State, Store, Value};
use super::{Cost, Ending, Strategy};
use crate::machine::{Goal, Printer, Request};
use crate::term::delta::{self, Reduct};
use crate::term::{Alternative, Binding, ConId, Form, Op, Origin, Program, TermId, VarId};

#[derive(Clone)]
enum Focus {
    Term(TermId, Scope),
    Need(Binder),
    Value(Value),
}

enum Frame {
    /// The form whose first strict position is being evaluated.
    Strict(TermId, Scope),
    Right(Op, Value),
    Update(Binder),
    /// What comes next, whatever the value.
    Then(Focus),
}

pub(super) struct Evaluator<'p> {
    program: &'p Program,
    strategy: Strategy,
    store: Store,
    focus: Focus,
    frames: Vec<Frame>,
    printer: Printer<Binder>,
    pub cost: Cost,
}

type Next = Result<Focus, Ending>;

impl<'p> Evaluator<'p> {
    pub(super) fn new(program: &'p Program, goal: Goal, strategy: Strategy) -> Self {
        Evaluator {
            program,
            strategy,
            store: Store::new(program),
            focus: Focus::Term(program.root, Scope::default()),
            frames: Vec::new(),
            printer: Printer::new(goal),
            cost: Cost::default(),
        }
    }

    pub(super) fn memory(&self) -> usize {
        self.store.bytes() + size_of_val(&*self.frames) + self.printer.memory()
    }

    pub(super) fn step(&mut self) -> Result<(), Ending> {
        self.cost.steps += 1;
        self.focus = match self.focus.clone() {
            Focus::Term(term, scope) => self.evaluate(term, scope),
            Focus::Need(binder) => self.need(binder),
            Focus::Value(value) => self.give(value),
        }?;
        Ok(())
    }

    fn evaluate(&mut self, term: TermId, scope: Scope) -> Next {
        let first = self.store.next();
        Ok(match &self.program[term] {
            Form::Var(var) => Focus::Need(self.look_up(*var, scope)?),
            Form::Lam(parameter, body) => Focus::Value(Value::Function(*parameter, *body, scope)),
            Form::Const(constant) => Focus::Value(Value::Const(constant.clone())),
            Form::Let(binding, body) => {
                let inner = self.store.extend(scope, binding.var, first);
                self.define(std::slice::from_ref(binding), scope, Focus::Term(*body, inner))
            }
            Form::Letrec(bindings, body) => {
                let extend = |binding: &Binding<_, _>| self.store.extend(scope, binding.var, first);
                let inner = bindings.first().map_or(scope, extend);
                self.define(bindings, inner, Focus::Term(*body, inner))
            }
            Form::Con(con, fields) => {
                let fields = fields.iter().map(|field| (self.strategy, field.term));
                self.delay(fields.collect(), scope, Focus::Value(Value::Cell(*con, first)))
            }
            Form::Cell(con, fields) => {
                for &field in fields {
                    self.store.make(State::Alias(self.look_up(field, scope)?), false);
                }
                Focus::Value(Value::Cell(*con, first))
            }
            Form::App(strict, _)
            | Form::Select(_, strict)
            | Form::Prim(_, strict)
            | Form::Op(_, strict, _)
            | Form::If(strict, ..)
            | Form::Seq(strict, _)
            | Form::Case(strict, ..) => {
                self.frames.push(Frame::Strict(term, scope));
                Focus::Term(*strict, scope)
            }
            Form::Error(_) | Form::Gap(_) => return Err(Ending::Stuck),
        })
    }

    fn look_up(&self, var: VarId, scope: Scope) -> Result<Binder, Ending> {
        self.store.look_up(var, scope).ok_or(Ending::Stuck)
    }

    /// What lowering defines for itself, such as the next equation to try, is always by need. Nor
    /// is a definition of the library evaluated ahead of time: it may be meant for other types.
    fn define(&mut self, bindings: &[Binding<VarId, TermId>], scope: Scope, next: Focus) -> Focus {
        let terms = bindings.iter().map(|binding| {
            match (self.program[binding.var].origin, self.strategy) {
                (Origin::Invented, _) | (Origin::Library, Strategy::Value) => {
                    (Strategy::Need, binding.term)
                }
                (_, strategy) => (strategy, binding.term),
            }
        });
        self.delay(terms.collect(), scope, next)
    }

    /// Makes a binder for each term. Those that are by value are evaluated in order, before `next`.
    fn delay(&mut self, terms: Vec<(Strategy, TermId)>, scope: Scope, mut next: Focus) -> Focus {
        let first = self.store.next();
        for &(strategy, term) in &terms {
            self.store.make(State::Delayed(term, scope), strategy != Strategy::Name);
        }
        for offset in (0..terms.len()).rev().filter(|&at| terms[at].0 == Strategy::Value) {
            self.frames.push(Frame::Then(next));
            next = Focus::Need(first.plus(offset));
        }
        next
    }

    fn need(&mut self, binder: Binder) -> Next {
        let entry = self.store.entry(binder);
        let next = match &entry.state {
            State::Evaluated(value) => return Ok(Focus::Value(value.clone())),
            State::Evaluating => return Err(Ending::Stall),
            State::Delayed(term, scope) => Focus::Term(*term, *scope),
            State::Alias(other) => Focus::Need(*other),
        };
        if entry.is_shared {
            entry.state = State::Evaluating;
            self.frames.push(Frame::Update(binder));
        }
        Ok(next)
    }

    /// Gives a value to the innermost frame.
    fn give(&mut self, value: Value) -> Next {
        match self.frames.pop() {
            Some(Frame::Strict(term, scope)) => self.contract(term, scope, value),
            Some(Frame::Right(op, left)) => self.operate(op, &left, &value),
            Some(Frame::Update(binder)) => {
                self.store.entry(binder).state = State::Evaluated(value.clone());
                Ok(Focus::Value(value))
            }
            Some(Frame::Then(next)) => Ok(next),
            None => self.print(value),
        }
    }

    fn contract(&mut self, term: TermId, scope: Scope, value: Value) -> Next {
        let con = value.operand().constructor();
        Ok(match (&self.program[term], &value) {
            (Form::App(_, argument), _) => return self.apply(value, *argument, scope),
            (Form::Select(side, _), Value::Cell(ConId::CONS, head)) => {
                Focus::Need(head.plus(side.field()))
            }
            (Form::Prim(prim, _), _) => {
                let result = delta::unary(self.program, *prim, &value.operand());
                let result = result.map_err(|_| Ending::Stuck)?;
                self.cost.operations += 1;
                Focus::Value(self.store.made(result))
            }
            (Form::Op(op, _, right), _) => {
                self.frames.push(Frame::Right(*op, value));
                Focus::Term(*right, scope)
            }
            (Form::If(_, yes, _), _) if con == Some(ConId::TRUE) => Focus::Term(*yes, scope),
            (Form::If(_, _, no), _) if con == Some(ConId::FALSE) => Focus::Term(*no, scope),
            (Form::Seq(_, second), _) => Focus::Term(*second, scope),
            (Form::Case(_, alternatives, default), _) => {
                match alternatives.iter().find(|alternative| Some(alternative.con) == con) {
                    Some(Alternative { fields, body, .. }) => {
                        let named = fields.iter().copied().zip(value.fields(self.program));
                        self.enter(named.filter_map(|(var, it)| Some((var?, it))), *body, scope)
                    }
                    None => Focus::Term(default.ok_or(Ending::Stuck)?, scope),
                }
            }
            _ => return Err(Ending::Stuck),
        })
    }

    fn apply(&mut self, function: Value, argument: TermId, scope: Scope) -> Next {
        let next = match function {
            Value::Function(parameter, body, outer) => {
                self.cost.beta += 1;
                self.enter([(parameter, self.store.next())], body, outer)
            }
            _ if function.operand().is_inert() => {
                let first = self.store.make(State::Evaluated(function), true);
                Focus::Value(Value::Cell(ConId::APPLY, first))
            }
            _ => return Err(Ending::Stuck),
        };
        Ok(self.delay(vec![(self.strategy, argument)], scope, next))
    }

    fn operate(&mut self, op: Op, left: &Value, right: &Value) -> Next {
        let reduct = delta::binary(self.program, op, &left.operand(), &right.operand());
        let reduct = reduct.map_err(|_| Ending::Stuck)?;
        self.cost.operations += 1;
        Ok(match reduct {
            Reduct::Const(result) => Focus::Value(self.store.made(result)),
            Reduct::Field(index) => Focus::Need(left.fields(self.program)[index]),
            Reduct::Fieldwise(comparison) => {
                let fields =
                    left.fields(self.program).into_iter().chain(right.fields(self.program));
                let named = comparison.fields.iter().copied().zip(fields);
                self.enter(named, comparison.body, Scope::default())
            }
        })
    }

    /// `body`, with a binder for each of these variables.
    fn enter(
        &mut self,
        named: impl IntoIterator<Item = (VarId, Binder)>,
        body: TermId,
        outer: Scope,
    ) -> Focus {
        let extend = |scope, (var, binder)| self.store.extend(scope, var, binder);
        Focus::Term(body, named.into_iter().fold(outer, extend))
    }

    fn print(&mut self, value: Value) -> Next {
        if self.printer.refusal(&value.operand()).is_some() {
            return Err(Ending::Stuck);
        }
        let mut answer = Answer { value: &value, store: &mut self.store, program: self.program };
        self.printer.accept(self.program, &mut answer);
        self.printer.take_output();
        let request = self.printer.request().ok_or(Ending::Value)?;
        self.printer.begin();
        match (request, value) {
            (Request::Field(binder), _) => Ok(Focus::Need(binder)),
            (Request::Body(constant), Value::Function(parameter, body, scope)) => {
                let binder = self.store.make(State::Evaluated(Value::Const(constant)), true);
                Ok(self.enter([(parameter, binder)], body, scope))
            }
            (Request::Body(_), _) => Err(Ending::Stuck),
        }
    }
}
