//! Turns any [`Configuration`] into a [`Semantics`], the interface that traces and the debugger
//! use.
//!
//! A [`Run`] adds what the paper's rules leave out. It counts steps, hands each final answer to the
//! printer and resumes with the printer's next request, and estimates the memory in use.
//!
//! The debugger must be able to say what the next step will do before it is taken. So a run always
//! computes one step ahead, and taking a step only moves to the result that is already there.

mod error_message;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::common::configuration::{
    AnswerValue, Configuration, Failure, Step, StepResult, Transition, ValueTerm, View,
};
use super::common::fold;
use super::common::globals::Globals;
use crate::machine::world::World;
use crate::machine::{
    BinderRow, BinderState, Cause, ContextRow, Demand, Effect, ErrorText, Event, Extent, Goal,
    Identity, Outcome, Phase, Printable, Printer, Request, Role, RowKind, RuleInfo, RuleKind,
    Semantics, Stall, Stuck,
};
use crate::term::delta::Operand;
use crate::term::{Expr, Name, Program, Span, Text, TokenClass, VarId};

/// An estimate of what every step allocates, besides what it reports in `Globals::allocated`.
const STEP_BYTES: usize = 256;
/// A configuration is not measured again until at least this much has been allocated.
const LEAST_BYTES_BETWEEN_MEASUREMENTS: usize = 64 << 10;

/// A run of a program in the semantics `C`, paused between two rules.
#[derive(Clone)]
pub(super) struct Run<C> {
    transition: Transition<C>,
    /// The current configuration.
    pub state: C,
    /// The globals as they are after the look-ahead, so with the names that the next step makes.
    pub globals: Globals,
    /// The length of X in the current configuration.
    binders: usize,
    lookahead: Lookahead<C>,
    printer: Printer<Name>,
    steps: u64,
    last_rule: Option<&'static RuleInfo>,
    /// The size of the configuration when it was last measured.
    measured_bytes: usize,
}

/// What comes after the current configuration.
#[derive(Clone)]
enum Lookahead<C> {
    Step(Event, C),
    Failure(Failure),
    /// The configuration is an answer, and the printer has printed all of it.
    Finished,
}

/// Starts a run by the rules of `C`. `load` turns the program's term into the first configuration.
pub(super) fn boxed_run<C: Configuration>(
    program: &Rc<Program>,
    goal: Goal,
    load: impl FnOnce(Expr, &mut Globals) -> C,
) -> Box<dyn Semantics> {
    Box::new(Run::start(C::transition, program, goal, load))
}

impl<C: Configuration> Run<C> {
    /// Starts a run at step 0 of a program. The transition function is a parameter so that the
    /// tests of `check` can pass one with a broken rule.
    pub(super) fn start(
        transition: Transition<C>,
        program: &Rc<Program>,
        goal: Goal,
        load: impl FnOnce(Expr, &mut Globals) -> C,
    ) -> Self {
        let mut globals = Globals::new(program.clone());
        let state = load(Expr::of(program, program.root), &mut globals);
        Run::new(transition, state, globals, goal)
    }

    fn new(transition: Transition<C>, state: C, globals: Globals, goal: Goal) -> Self {
        let mut run = Run {
            measured_bytes: state.view().bytes(&globals),
            transition,
            state,
            globals,
            binders: 0,
            lookahead: Lookahead::Finished,
            printer: Printer::new(goal),
            steps: 0,
            last_rule: None,
        };
        run.look_ahead();
        run
    }

    /// Computes the step from the current configuration. If that is an answer, its value is printed
    /// first, and the step is the one that the printer asks for.
    fn look_ahead(&mut self) {
        self.binders = self.globals.names().len();
        let step = match self.state.answer(&self.globals) {
            None => self.transition(),
            Some(value) => {
                let mut value =
                    PrintableValue { value, state: &self.state, globals: &self.globals };
                self.printer.accept(&self.globals.program, &mut value);
                let Some(request) = self.printer.request() else {
                    self.lookahead = Lookahead::Finished;
                    return;
                };
                self.state.resume(request, &mut self.globals)
            }
        };
        self.lookahead = match step.and_then(|step| self.unless_refused(step)) {
            Ok(Step { event, next }) => Lookahead::Step(event, next),
            Err(failure) => Lookahead::Failure(failure),
        };
    }

    /// Applies a rule, which has the printer's open cells on loan in case it marks one.
    fn transition(&mut self) -> StepResult<C> {
        std::mem::swap(self.printer.open_cells(), &mut self.globals.open_cells);
        let step = (self.transition)(&self.state, &mut self.globals);
        std::mem::swap(self.printer.open_cells(), &mut self.globals.open_cells);
        step
    }

    /// Rejects a step that leads to an answer that the printer cannot accept, such as a number
    /// where `putStr` needs a character. The run is then stuck before that step.
    fn unless_refused(&self, step: Step<C>) -> StepResult<C> {
        if step.event.rule.kind != RuleKind::Print
            && let Some(value) = step.next.answer(&self.globals)
            && let Some(cause) = self.printer.refusal(&value.operand)
        {
            return Err(Failure::Stuck(cause, step.event.site));
        }
        Ok(step)
    }

    /// Measuring takes time in proportion to the size of the configuration. It is done only after
    /// as many bytes have been allocated, so that its cost for each step stays constant.
    fn measure_if_due(&mut self) {
        self.globals.allocated += STEP_BYTES;
        if self.globals.allocated > self.measured_bytes.max(LEAST_BYTES_BETWEEN_MEASUREMENTS) {
            self.measured_bytes = self.state.view().bytes(&self.globals);
            self.globals.allocated = 0;
        }
    }

    fn stuck(&self, cause: Cause, site: Span) -> Outcome {
        Stuck { cause, site, called_from: None, demands: self.demands() }.into()
    }

    /// Returns what the printer asks for next, if the current configuration is an answer.
    pub(super) fn request(&self) -> Option<Request<Name>> {
        self.printer.request().filter(|_| self.state.answer(&self.globals).is_some())
    }
}

impl<C: Configuration> Semantics for Run<C> {
    fn program(&self) -> &Rc<Program> {
        &self.globals.program
    }

    fn rules(&self) -> &'static [RuleInfo] {
        self.state.rules()
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn last_rule(&self) -> Option<&'static RuleInfo> {
        self.last_rule
    }

    fn next(&self) -> Option<Event> {
        let Lookahead::Step(event, _) = &self.lookahead else { return None };
        let mut event = event.clone();
        let made = &self.globals.names()[self.binders..];
        // Fill in what a rule does not know: who needs the binder, and which binders are new.
        match &mut event.effect {
            Effect::Need { name, by, .. } => {
                *by = self.demands().iter().map(|demand| demand.name).rfind(|by| by != name);
            }
            Effect::None if !made.is_empty() => event.effect = Effect::Bind(made.into()),
            _ => {}
        }
        Some(event)
    }

    fn step(&mut self) -> bool {
        if self.waits_for_input() {
            return false;
        } else if self.globals.awaited.take().is_some() {
            self.look_ahead();
        }
        let Lookahead::Step(event, next) = &self.lookahead else { return false };
        if event.rule.kind == RuleKind::Print {
            self.printer.begin();
        }
        if let Some(printed) = self.globals.printed.take() {
            self.printer.print(printed);
        }
        self.state = next.clone();
        self.last_rule = Some(event.rule);
        self.steps += 1;
        self.measure_if_due();
        self.look_ahead();
        true
    }

    fn outcome(&self) -> Option<Outcome> {
        Some(match &self.lookahead {
            Lookahead::Step(..) => return None,
            Lookahead::Finished => Outcome::Value,
            Lookahead::Failure(Failure::Stall(demand)) => {
                Outcome::Stall(Stall::new(self.demands(), *demand))
            }
            Lookahead::Failure(Failure::Stuck(cause, site)) => self.stuck(cause.clone(), *site),
            Lookahead::Failure(Failure::Error(term, site)) => {
                self.stuck(Cause::Error(self.error_message(term)), *site)
            }
        })
    }

    fn phase(&self) -> Phase {
        self.state.phase()
    }

    fn term(&self, extent: Extent) -> Text {
        self.state.view().term(&self.globals, extent)
    }

    fn configuration(&self) -> Text {
        self.state.notation(&self.globals.names()[..self.binders], &self.globals)
    }

    fn focus(&self) -> Text {
        self.state.view().focus(&self.globals)
    }

    /// The fields that the printer has yet to print come first, as they lie outside every frame.
    fn context(&self, extent: Extent) -> Vec<ContextRow> {
        let pending = self.printer.pending().take(fold::rows(extent)).map(|&name| {
            let mut text = Text::default();
            text.token(TokenClass::Variable, &self.program().spell(name));
            let site = self.program()[name.var].span;
            ContextRow {
                kind: RowKind::Pending(name),
                text,
                role: Some(Role::YetToPrint),
                depth: 0,
                site,
            }
        });
        let mut rows: Vec<_> = pending.collect();
        rows.reverse();
        rows.extend(self.state.view().context(&self.globals, extent));
        rows
    }

    fn names(&self) -> Vec<Name> {
        self.globals.names()[..self.binders].to_vec()
    }

    fn binder_count(&self) -> usize {
        self.binders
    }

    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow> {
        let mut heap = self.state.view().heap(&self.globals);
        let evaluating: FxHashSet<_> = self.demands().iter().map(|demand| demand.name).collect();
        let live = heap.roots.take().map(|mut roots| {
            roots.extend(self.printer.pending().chain(&evaluating));
            heap.reached_from(roots)
        });
        let row = |&name: &Name| {
            let term = heap.terms.get(&name);
            let state = match term {
                None if evaluating.contains(&name) => BinderState::Evaluating,
                Some(term) if term.form().is_value() => BinderState::Value,
                _ => BinderState::Unevaluated,
            };
            let term = match term {
                Some(term) => self.program().write(&fold::line(term)),
                None if state == BinderState::Evaluating => Text::default(),
                None => Text::plain("a prompt that delays no term"),
            };
            BinderRow { name, state, term, live: live.as_ref().map(|live| live.contains(&name)) }
        };
        let names = self.globals.names()[..self.binders].iter();
        names.take(positions.end).skip(positions.start).map(row).collect()
    }

    fn demands(&self) -> Vec<Demand> {
        self.state.view().demands()
    }

    fn take_output(&mut self) -> String {
        self.printer.take_output()
    }

    fn take_errors(&mut self) -> Vec<ErrorText> {
        self.printer.take_errors()
    }

    fn world(&self) -> &World {
        &self.globals.world
    }

    fn world_mut(&mut self) -> &mut World {
        &mut self.globals.world
    }

    fn waits_for_input(&self) -> bool {
        self.globals.awaited.is_some_and(|request| self.globals.world.must_wait(request))
    }

    fn goal(&self) -> Goal {
        self.printer.goal()
    }

    fn performs(&self) -> bool {
        self.printer.performs()
    }

    fn memory(&self) -> usize {
        self.measured_bytes + self.globals.allocated + self.globals.bytes() + self.printer.memory()
    }

    fn prompts(&self) -> Option<u64> {
        self.state.prompts()
    }

    fn duplicate(&self) -> Box<dyn Semantics> {
        Box::new(self.clone())
    }
}

/// Presents the value of an answer to the printer. The configuration is there for a value that is
/// printed as a term, which needs the binders that it uses.
struct PrintableValue<'a, C> {
    value: AnswerValue,
    state: &'a C,
    globals: &'a Globals,
}

impl<C: Configuration> Printable for PrintableValue<'_, C> {
    type Field = Name;

    fn operand(&self) -> Operand {
        self.value.operand.clone()
    }

    fn fields(&self) -> SmallVec<[Name; 2]> {
        self.value.fields.clone()
    }

    fn identity(&mut self) -> Identity<'_> {
        Identity::Fields(self.value.fields.to_vec())
    }

    fn parameter(&self) -> Option<VarId> {
        self.value.parameter
    }

    fn as_term(&self) -> String {
        let closed = |term| self.state.view().heap(self.globals).close(term, self.globals);
        match &self.value.term {
            ValueTerm::ByNeed(term) => self.globals.program.write(&closed(term)).to_string(),
            ValueTerm::Written(text) => text.to_string(),
        }
    }
}
