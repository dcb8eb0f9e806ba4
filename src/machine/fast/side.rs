//! Evaluation on the side, which leaves the run as it was: for `eval`, for the conditions and logs
//! of breakpoints, and for the message of an `error`.
//!
//! An expression is compiled as a function of the binders that it names. To evaluate it, the
//! machine drops its context and focuses on that function's body. It does so either in a copy,
//! which may run long and collect, or in place with every write logged and undone, which is much
//! cheaper to start.

use std::rc::Rc;

use super::code::compile::compile;
use super::code::{Code, Node};
use super::driver::Machine;
use super::memory::heap::BinderKey;
use super::memory::state::{Focus, Next};
use super::word::{BinderId, Content, Word};
use crate::machine::{Cause, Goal, Interrupted, Poll, Printer};
use crate::term::{ConId, Fault, Name, Program, Symbol};

/// An evaluation on the side stops when it has printed this many bytes.
pub(crate) const MAX_SIDE_OUTPUT: usize = 100_000;
/// The limits are checked, and the user is polled, after this many steps at most.
const STEPS_PER_CHECK: u64 = 10_000;

/// A function of some binders, compiled beside a machine's program.
#[derive(Clone, Debug)]
pub(crate) struct CompiledExpression(Rc<Code>);

/// What to evaluate on the side, and within which limits.
#[derive(Clone, Copy)]
pub(crate) struct SideRequest<'a> {
    pub expression: &'a CompiledExpression,
    /// The binders that the expression's parameters stand for.
    pub arguments: &'a [BinderKey],
    pub goal: Goal,
    pub max_steps: u64,
    /// How many bytes it may take beyond those of the run.
    pub max_memory: usize,
}

/// What an evaluation on the side has come to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SideResult {
    /// The value as `show` writes it, as far as it has come.
    pub output: String,
    /// The outermost constructor of the value, such as `True`.
    pub constructor: Option<ConId>,
    /// Whether the value is an action, whose output that is.
    pub performs: bool,
    pub failure: Option<SideFailure>,
}

/// Why an evaluation on the side has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SideFailure {
    Limit(SideLimit),
    /// The machine has no binder for the argument at this position.
    MissingArgument(usize),
    /// It needs a binder that the run itself is evaluating.
    Blocked(Name),
    /// It needs a binder that it is evaluating itself.
    Stalled(Name),
    Stuck(Cause),
}

/// The limit that an evaluation on the side has reached, in steps or in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SideLimit {
    Steps(u64),
    Output(usize),
    Memory(usize),
    /// It reads more input than has come so far.
    Input,
}

/// Evaluates the user's expressions among the binders of a paused run.
pub(crate) trait SideEvaluation {
    /// Compiles `grown`, which is this machine's program with the expression added as its root.
    fn compile_expression(&self, grown: Rc<Program>) -> CompiledExpression;

    /// Evaluates on a copy of the machine.
    fn evaluate_on_copy(
        &self,
        request: SideRequest<'_>,
        poll: Poll<'_>,
    ) -> Result<SideResult, Interrupted>;

    /// Evaluates in place and undoes it, at a cost that the size of the heap does not change. With
    /// `after_next_rule`, the run's next rule fires first, which must be a D rule or a P rule.
    fn evaluate_in_place(
        &mut self,
        request: SideRequest<'_>,
        after_next_rule: bool,
        poll: Poll<'_>,
    ) -> Result<SideResult, Interrupted>;

    /// Finds the binder that a spelling will mean at the focus once the next D rule has fired.
    fn in_scope_after_next_rule(&mut self, symbol: Symbol) -> Option<BinderKey>;
}

impl SideEvaluation for Machine {
    fn compile_expression(&self, grown: Rc<Program>) -> CompiledExpression {
        CompiledExpression(Rc::new(compile(grown, self.code.main)))
    }

    fn evaluate_on_copy(
        &self,
        request: SideRequest<'_>,
        poll: Poll<'_>,
    ) -> Result<SideResult, Interrupted> {
        self.clone().evaluate(request, poll)
    }

    fn evaluate_in_place(
        &mut self,
        request: SideRequest<'_>,
        after_next_rule: bool,
        poll: Poll<'_>,
    ) -> Result<SideResult, Interrupted> {
        self.speculate(|machine| {
            if after_next_rule {
                machine.advance(machine.state.steps + 1);
            }
            machine.evaluate(request, poll)
        })
    }

    fn in_scope_after_next_rule(&mut self, symbol: Symbol) -> Option<BinderKey> {
        self.speculate(|machine| {
            machine.advance(machine.state.steps + 1);
            let binder = machine.state.in_scope(&machine.code, symbol)?;
            Some(machine.state.key(&machine.code, binder))
        })
    }
}

impl Machine {
    /// Lets `attempt` use the machine, and then undoes all that it has done. It starts with an
    /// empty stack, so it can fire the run's next D rule but no B rule. Nothing is collected
    /// meanwhile.
    fn speculate<T>(&mut self, attempt: impl FnOnce(&mut Machine) -> T) -> T {
        let (code, world) = (self.code.clone(), self.world.clone());
        let printer = std::mem::replace(&mut self.printer, Printer::on_the_side(Goal::Value));
        let savepoint = self.state.savepoint();

        let result = attempt(self);

        self.state.roll_back(&self.code, savepoint);
        self.printer = printer;
        self.code = code;
        self.world = world;
        result
    }

    /// Abandons the run, and evaluates the request in its place.
    fn evaluate(
        &mut self,
        request: SideRequest<'_>,
        poll: Poll<'_>,
    ) -> Result<SideResult, Interrupted> {
        let mut arguments = Vec::new();
        for (position, &key) in request.arguments.iter().enumerate() {
            let Some(binder) = self.state.find(&self.code, key) else {
                let failure = Some(SideFailure::MissingArgument(position));
                return Ok(SideResult { failure, ..SideResult::default() });
            };
            arguments.push(binder);
        }
        let body = self.apply(request.expression, &arguments);
        self.restart(body, Printer::on_the_side(request.goal));
        let failure = match self.run_within(request.max_steps, request.max_memory, poll)? {
            Some(limit) => Some(SideFailure::Limit(limit)),
            None => self.failure(),
        };
        let constructor = self.printer.outermost_constructor();
        Ok(SideResult {
            output: self.printer.take_output(),
            constructor,
            performs: self.printer.performs(),
            failure,
        })
    }

    /// Binds the expression's parameters to the arguments, and gives the closure of its body.
    fn apply(&mut self, expression: &CompiledExpression, arguments: &[BinderId]) -> Word {
        self.code = expression.0.clone();
        let symbols = self.state.binder_counts.len().max(self.code.program.symbols.len());
        self.state.binder_counts.resize(symbols, 0);
        let (mut term, mut env) = (self.code.program.root, BinderId::NONE);
        for &argument in arguments {
            if let Node::Lam(parameter, body) = self.code.nodes[term.index()] {
                let alias = Word::new(Content::Alias(argument));
                env = self.state.bind(&self.code, parameter, alias, env);
                term = body;
            }
        }
        Word::thunk(term, env)
    }

    /// Focuses on `closure` in an empty context.
    fn restart(&mut self, closure: Word, printer: Printer<BinderId>) {
        self.state.stack = Default::default();
        self.state.focus = Focus::Refocus(closure);
        self.state.owner = BinderId::NONE;
        self.printer = printer;
    }

    /// Runs until no rule applies, or else gives the limit that it has reached first.
    fn run_within(
        &mut self,
        max_steps: u64,
        max_memory: usize,
        poll: Poll<'_>,
    ) -> Result<Option<SideLimit>, Interrupted> {
        let until = self.state.steps + max_steps;
        let bytes = |it: &Machine| it.state.bytes() + it.printer.memory() + it.world.memory();
        let bytes_at_start = bytes(self);
        loop {
            self.advance(until.min(self.state.steps + STEPS_PER_CHECK));
            if self.state.next == Next::End {
                return Ok(None);
            } else if self.printer.output().len() > MAX_SIDE_OUTPUT {
                return Ok(Some(SideLimit::Output(MAX_SIDE_OUTPUT)));
            } else if bytes(self) > bytes_at_start + max_memory {
                return Ok(Some(SideLimit::Memory(max_memory)));
            } else if self.state.steps == until {
                return Ok(Some(SideLimit::Steps(max_steps)));
            } else if self.state.waits_for_input(&self.code, &self.world) {
                return Ok(Some(SideLimit::Input));
            }
            poll()?;
            self.prepare(poll)?;
        }
    }

    /// Says why an evaluation to which no rule applies has no value, unless it has one.
    fn failure(&self) -> Option<SideFailure> {
        match self.state.focus {
            Focus::Done(_) => None,
            Focus::Need { binder, .. } => {
                let name = self.state.heap[binder].name();
                let is_own = self.state.frames().any(|frame| frame.demanded() == Some(binder));
                Some(if is_own { SideFailure::Stalled(name) } else { SideFailure::Blocked(name) })
            }
            _ => Some(SideFailure::Stuck(self.cause())),
        }
    }

    /// Says why the machine is stuck. For a call of `error`, that takes evaluating its message.
    pub(super) fn cause(&self) -> Cause {
        self.cause_at_redex().unwrap_or_else(|| Cause::Error(self.error_message()))
    }

    /// Says why the machine is stuck, unless that is a call of `error`.
    fn cause_at_redex(&self) -> Option<Cause> {
        match self.state.focus {
            Focus::Rebuild(value) => self.printer.refusal(&self.state.operand(&self.code, value)),
            Focus::Reduce(frame, value) => self.state.misfit(&self.code, frame, value),
            Focus::Refocus(word) if let Content::Failed(_, fault) = word.content() => {
                Some(Cause::Error(fault.message()?.into()))
            }
            _ => None,
        }
    }

    /// Gives the message of the `error` under the focus, or the text of the exception that it throws.
    fn unevaluated_message(&self) -> Option<Word> {
        let Focus::Refocus(word) = self.state.focus else { return None };
        let (Content::Thunk(term, env) | Content::Raised(term, env)) = word.content() else {
            return None;
        };
        let Node::Error(fault, operand) = self.code.nodes[term.index()] else { return None };
        let message = match (fault, self.code.nodes[operand.index()]) {
            (Fault::Throw, Node::Con(_, fields)) => self.code.bindings[fields.range()].first()?.1,
            _ => operand,
        };
        Some(Word::thunk(message, env))
    }

    /// Evaluates the message of the `error` under the focus: as a string, or else as any value. A
    /// message that fails in its turn, or takes long, is cut short with `…`.
    fn error_message(&self) -> String {
        const MAX_STEPS: u64 = 1_000_000;
        const MAX_MEMORY: usize = 256 << 20;
        const MAX_POLLS: usize = 300;

        let Some(message) = self.unevaluated_message() else { return String::new() };
        let attempt = |printer| {
            let mut copy = self.clone();
            copy.restart(message, printer);
            let mut polls = 0..MAX_POLLS;
            let mut poll = || polls.next().map(drop).ok_or(Interrupted);
            let has_ended = copy.run_within(MAX_STEPS, MAX_MEMORY, &mut poll) == Ok(None);
            (copy, has_ended)
        };
        let (mut copy, mut has_ended) = attempt(Printer::for_a_string());
        if has_ended && matches!(copy.cause_at_redex(), Some(Cause::NotAString(_))) {
            (copy, has_ended) = attempt(Printer::on_the_side(Goal::Value));
        }
        let is_whole = has_ended && matches!(copy.state.focus, Focus::Done(_));
        copy.printer.take_output() + if is_whole { "" } else { "…" }
    }
}
