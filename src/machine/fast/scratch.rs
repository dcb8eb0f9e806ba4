//! Evaluation on the side, for `eval`, conditions and the messages of `error`.

use std::rc::Rc;

use super::Machine;
use super::code::{Code, Node};
use super::compile::compile;
use super::state::{Focus, Next};
use super::word::{BinderId, Content, Word};
use crate::machine::{Cause, Goal, Printer};
use crate::term::{Name, Program};

/// A function of some binders, compiled beside a machine's program.
#[derive(Clone, Debug)]
pub(crate) struct Probe(Rc<Code>);

/// How an evaluation on the side ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Trial {
    Finished,
    OutOfBudget,
    /// It needs a binder that the run itself is evaluating.
    Blocked(Name),
    Stalled(Name),
    Stuck(Cause),
}

/// An evaluation on the side stops when it has printed this many bytes.
const LONGEST_OUTPUT: usize = 100_000;
const MEMORY_BUDGET: usize = 256 << 20;
const MESSAGE_BUDGET: u64 = 1_000_000;

impl Machine {
    /// `grown` is this machine's program, with the function as its root.
    pub(crate) fn probe(&self, grown: Rc<Program>) -> Probe {
        Probe(Rc::new(compile(grown, self.code.main)))
    }

    /// Lets `attempt` use the machine, and undoes all that it does, at a cost that does not depend
    /// on the size of the heap. It starts in an empty context, so it may fire a D rule but no B rule
    /// of the run; and nothing is collected meanwhile.
    pub(crate) fn speculate<T>(&mut self, attempt: impl FnOnce(&mut Machine) -> T) -> T {
        let code = self.code.clone();
        let printer = std::mem::replace(&mut self.printer, Printer::aside(Goal::Value));
        let state = &mut self.state;
        let stack = std::mem::take(&mut state.stack);
        let registers = (
            state.focus,
            state.owner,
            state.steps,
            state.next,
            state.last,
            state.touched,
            state.previous,
        );
        let collect_at = std::mem::replace(&mut state.collect_at, BinderId(u32::MAX));
        let savepoint = state.heap.savepoint();

        let result = attempt(self);

        let state = &mut self.state;
        for binder in state.heap.roll_back(savepoint) {
            let slot = self.code.slots[binder.var.index()];
            state.made[slot.symbol.index()] -= 1;
            if let Some(place) = slot.static_place {
                state.statics[place as usize] = BinderId::NONE;
            }
        }
        (
            state.focus,
            state.owner,
            state.steps,
            state.next,
            state.last,
            state.touched,
            state.previous,
        ) = registers;
        (state.stack, state.collect_at, self.printer, self.code) =
            (stack, collect_at, printer, code);
        result
    }

    /// Abandons the run for the probe applied to `arguments`, and shows its value.
    pub(crate) fn begin_trial(&mut self, probe: &Probe, arguments: &[BinderId], goal: Goal) {
        self.code = probe.0.clone();
        let symbols = self.state.made.len().max(self.code.program.symbols.len());
        self.state.made.resize(symbols, 0);
        let (mut term, mut env) = (self.code.program.root, BinderId::NONE);
        for &argument in arguments {
            if let Node::Lam(parameter, body) = self.code.nodes[term.index()] {
                (term, env) = (
                    body,
                    self.state.bind(
                        &self.code,
                        parameter,
                        Word::new(Content::Alias(argument)),
                        env,
                    ),
                );
            }
        }
        self.restart(Word::new(Content::Thunk(term, env)), Printer::aside(goal));
    }

    fn restart(&mut self, term: Word, printer: Printer<BinderId>) {
        self.state.stack = Default::default();
        (self.state.focus, self.state.owner, self.printer) =
            (Focus::Refocus(term), BinderId::NONE, printer);
    }

    /// Runs a trial for at most `budget` steps. What it has shown is then the machine's output.
    pub(crate) fn finish_trial(&mut self, budget: u64) -> Trial {
        let trial = self.run_within(budget);
        trial.unwrap_or_else(|| Trial::Stuck(Cause::Error(self.error_message())))
    }

    /// `None` at a call of `error`.
    fn run_within(&mut self, budget: u64) -> Option<Trial> {
        use crate::machine::Semantics;
        const SLICE: u64 = 10_000;
        let (until, memory) = (self.state.steps + budget, self.memory() + MEMORY_BUDGET);
        loop {
            self.advance(until.min(self.state.steps + SLICE));
            if self.state.next == Next::End {
                break;
            }
            let is_huge = self.state.heap.bigs.young_bytes > MEMORY_BUDGET / 64;
            if self.state.steps == until
                || self.printer.output().len() > LONGEST_OUTPUT
                || self.memory() > memory
                || is_huge
            {
                return Some(Trial::OutOfBudget);
            }
        }
        match self.state.focus {
            Focus::Done(_) => Some(Trial::Finished),
            Focus::Need { binder, .. }
                if self.state.frames().any(|frame| frame.demanded() == Some(binder)) =>
            {
                Some(Trial::Stalled(self.name(binder)))
            }
            Focus::Need { binder, .. } => Some(Trial::Blocked(self.name(binder))),
            _ => self.cause().map(Trial::Stuck),
        }
    }

    /// The message of the call of `error` under the focus. One that fails in its turn is cut short.
    pub(super) fn error_message(&self) -> String {
        let Focus::Refocus(word) = self.state.focus else { return String::new() };
        let Some((Node::Error(message), env)) =
            word.as_thunk().map(|(term, env)| (self.code.nodes[term.index()], env))
        else {
            return String::new();
        };
        let attempt = |printer| {
            let mut copy = self.clone();
            copy.restart(Word::new(Content::Thunk(message, env)), printer);
            let trial = copy.run_within(MESSAGE_BUDGET);
            (copy.printer.take_output(), trial)
        };
        let (text, trial) = match attempt(Printer::writing()) {
            (_, Some(Trial::Stuck(Cause::NotAString(_)))) => attempt(Printer::aside(Goal::Value)),
            written => written,
        };
        if trial == Some(Trial::Finished) { text } else { text + "…" }
    }
}
