//! An environment machine that evaluates by need, by name or by value.
//!
//! Its state is a focus, a stack of frames, and a store of binders. The strategies differ only in
//! [`Evaluator::delay`], which decides whether a new binder keeps its value once it has one, and
//! whether it is evaluated as soon as it is made.

use super::store::{Binder, PrintableValue, Scope, State, Store, Value};
use super::{Cost, Ending, Strategy};
use crate::machine::world::{Performed, World};
use crate::machine::{Goal, Printer, Request};
use crate::term::delta::{self, Reduct, Undefined};
use crate::term::{Alternative, Binding, ConId, Const, Form, Op, Origin, Program, TermId, VarId};

/// What the evaluator does next.
#[derive(Clone)]
enum Focus {
    /// Evaluate a term in a scope.
    Term(TermId, Scope),
    /// Get the value of a binder.
    Need(Binder),
    /// Return a value to the innermost frame.
    Value(Value),
}

/// What waits for a value.
enum Frame {
    /// This term waits for the value of its first strict position.
    Strict(TermId, Scope),
    /// `v op □`: an operator has its left operand, and waits for the right one.
    Right(Op, Value),
    /// This binder waits to store the value.
    Update(Binder),
    /// The value is dropped, and evaluation goes on with this focus.
    Then(Focus),
}

pub(super) struct Evaluator<'p> {
    program: &'p Program,
    strategy: Strategy,
    store: Store,
    focus: Focus,
    frames: Vec<Frame>,
    printer: Printer<Binder>,
    pub world: World,
    pub cost: Cost,
}

/// The next focus, or the way in which the run ends.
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
            world: World::default(),
            cost: Cost::default(),
        }
    }

    pub(super) fn memory(&self) -> usize {
        self.store.bytes()
            + size_of_val(&*self.frames)
            + self.printer.memory()
            + self.world.memory()
    }

    /// Takes one step. The error is how the run has ended, even if it ended well.
    pub(super) fn step(&mut self) -> Result<(), Ending> {
        self.cost.steps += 1;
        self.focus = match self.focus.clone() {
            Focus::Term(term, scope) => self.evaluate(term, scope),
            Focus::Need(binder) => self.need(binder),
            Focus::Value(value) => self.return_value(value),
        }?;
        Ok(())
    }

    /// Takes one step on a term.
    fn evaluate(&mut self, term: TermId, scope: Scope) -> Next {
        // If the term makes binders, they get consecutive numbers from this one on.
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
            Form::Error(..) | Form::Gap(_) => return Err(Ending::Stuck),
        })
    }

    fn look_up(&self, var: VarId, scope: Scope) -> Result<Binder, Ending> {
        self.store.look_up(var, scope).ok_or(Ending::Stuck)
    }

    /// Makes the binders of a `let` or a `letrec`, and goes on with `next`.
    ///
    /// The strategy applies to the user's definitions. Those that lowering invents, such as the
    /// next equation to try, are always by need. A library definition is never evaluated in
    /// advance, since it may make sense only for other types.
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

    /// Makes a binder for each term, by that term's strategy, and goes on with `next`. Before that,
    /// the terms that are by value are evaluated, from left to right.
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

    /// Returns the value of a binder, or starts to evaluate its term.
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

    /// Returns a value to the innermost frame, or to the printer if there is no frame.
    fn return_value(&mut self, value: Value) -> Next {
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

    /// Goes on with `term`, now that its first strict position has this value.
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
                Focus::Value(self.store.count_constant(result))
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
                        self.enter(
                            named.filter_map(|(var, field)| Some((var?, field))),
                            *body,
                            scope,
                        )
                    }
                    None => Focus::Term(default.ok_or(Ending::Stuck)?, scope),
                }
            }
            _ => return Err(Ending::Stuck),
        })
    }

    /// Applies a function, or an inert constant, to an argument that `scope` closes.
    fn apply(&mut self, function: Value, argument: TermId, scope: Scope) -> Next {
        // In both cases the argument's binder is the next one to be made, by `delay` below.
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

    /// Applies an operator to two values.
    fn operate(&mut self, op: Op, left: &Value, right: &Value) -> Next {
        let reduct = delta::binary(self.program, op, &left.operand(), &right.operand());
        let reduct = reduct.map_err(|undefined| match undefined {
            Undefined::Exit(_) => Ending::Value,
            _ => Ending::Stuck,
        })?;
        self.cost.operations += u64::from(!op.is_io());
        Ok(match reduct {
            Reduct::Io(request) => {
                let Performed { result, .. } = self.world.perform(request);
                Focus::Value(Value::Const(result))
            }
            Reduct::Mark(mark) => {
                let (store, program) = (&mut self.store, self.program);
                let cell = &mut PrintableValue { value: right, store, program };
                Focus::Value(Value::Const(Const::bool(self.printer.mark(mark, cell))))
            }
            Reduct::Const(result) => Focus::Value(self.store.count_constant(result)),
            Reduct::Field(index) => Focus::Need(left.fields(self.program)[index]),
            Reduct::Fieldwise(comparison) => {
                let fields =
                    left.fields(self.program).into_iter().chain(right.fields(self.program));
                let named = comparison.fields.iter().copied().zip(fields);
                self.enter(named, comparison.body, Scope::default())
            }
        })
    }

    /// Goes on with `body`, in the scope `outer` extended with these variables and their binders.
    fn enter(
        &mut self,
        named: impl IntoIterator<Item = (VarId, Binder)>,
        body: TermId,
        outer: Scope,
    ) -> Focus {
        let extend = |scope, (var, binder)| self.store.extend(scope, var, binder);
        Focus::Term(body, named.into_iter().fold(outer, extend))
    }

    /// Hands a value to the printer, drops the text, and goes on with what the printer needs next.
    fn print(&mut self, value: Value) -> Next {
        if self.printer.refusal(&value.operand()).is_some() {
            return Err(Ending::Stuck);
        }
        let mut answer =
            PrintableValue { value: &value, store: &mut self.store, program: self.program };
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
