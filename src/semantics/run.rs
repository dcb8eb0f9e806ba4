//! Drives any of the paper's semantics: counts steps, feeds the printer, and looks one step ahead.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::ledger::Ledger;
use super::system::{Halt, Step, System, Transition, Value, View};
use super::{fold, message};
use crate::machine::{
    BinderRow, BinderState, Cause, ContextRow, Demand, Effect, Event, Extent, Goal, Identity,
    Outcome, Phase, Printable, Printer, Request, Role, RowKind, RuleInfo, RuleKind, Semantics,
    Stall, Stuck,
};
use crate::term::delta::Operand;
use crate::term::{Class, Expr, Name, Program, Span, Text, VarId};

/// What a step is taken to allocate, apart from what it enters in the ledger.
const STEP_BYTES: usize = 256;
const LEAST_WEIGHT: usize = 64 << 10;

#[derive(Clone)]
pub(super) struct Run<S> {
    transition: Transition<S>,
    pub state: S,
    /// It is a step ahead too: X is its first `binders` names.
    pub ledger: Ledger,
    binders: usize,
    ahead: Ahead<S>,
    printer: Printer<Name>,
    steps: u64,
    last_rule: Option<&'static RuleInfo>,
    /// The bytes of the state when it was last weighed.
    weight: usize,
}

#[derive(Clone)]
enum Ahead<S> {
    Step(Event, S),
    Halt(Halt),
    Finished,
}

impl<S: System> Run<S> {
    /// Step 0 of a program. The rules are an argument since the checker takes none on trust.
    pub(super) fn start(
        transition: Transition<S>,
        program: &Rc<Program>,
        goal: Goal,
        load: impl FnOnce(Expr, &mut Ledger) -> S,
    ) -> Self {
        let mut ledger = Ledger::new(program.clone());
        let state = load(Expr::of(program, program.root), &mut ledger);
        Run::new(transition, state, ledger, goal)
    }

    pub(super) fn new(transition: Transition<S>, state: S, ledger: Ledger, goal: Goal) -> Self {
        let printer = Printer::new(goal);
        let (weight, ahead) = (state.picture().bytes(&ledger), Ahead::Finished);
        let mut run = Run {
            transition,
            state,
            ledger,
            binders: 0,
            ahead,
            printer,
            steps: 0,
            last_rule: None,
            weight,
        };
        run.arrive();
        run
    }

    /// Prints the state if it is an answer, and works out the step after it.
    fn arrive(&mut self) {
        self.binders = self.ledger.names().len();
        let step = match self.state.answer(&self.ledger) {
            None => Some((self.transition)(&self.state, &mut self.ledger)),
            Some(value) => {
                let mut answer = Answer { value, state: &self.state, ledger: &self.ledger };
                self.printer.accept(&self.ledger.program, &mut answer);
                self.printer.request().map(|request| self.state.resume(request, &mut self.ledger))
            }
        };
        self.ahead = match step.map(|step| self.unless_refused(step?)) {
            Some(Ok(Step { event, next })) => Ahead::Step(event, next),
            Some(Err(halt)) => Ahead::Halt(halt),
            None => Ahead::Finished,
        };
    }

    fn unless_refused(&self, step: Step<S>) -> Result<Step<S>, Halt> {
        let printing = step.event.rule.kind == RuleKind::Print;
        let value = step.next.answer(&self.ledger).filter(|_| !printing);
        match value.and_then(|value| self.printer.refusal(&value.operand)) {
            Some(cause) => Err(Halt::Stuck(cause, step.event.site)),
            None => Ok(step),
        }
    }

    /// Weighing takes as long as the state is large, so it waits until as much has been allocated.
    fn weigh_if_due(&mut self) {
        self.ledger.allocated += STEP_BYTES;
        if self.ledger.allocated > self.weight.max(LEAST_WEIGHT) {
            self.weight = self.state.picture().bytes(&self.ledger);
            self.ledger.allocated = 0;
        }
    }

    fn stuck(&self, cause: Cause, site: Span) -> Outcome {
        Outcome::Stuck(Stuck { cause, site, called_from: None, demands: self.demands() })
    }

    /// Why the run has ended without a value, if it has.
    pub(super) fn halt(&self) -> Option<&Halt> {
        if let Ahead::Halt(halt) = &self.ahead { Some(halt) } else { None }
    }

    /// What the printer wants next, if the state is an answer.
    pub(super) fn request(&self) -> Option<Request<Name>> {
        self.printer.request().filter(|_| self.state.answer(&self.ledger).is_some())
    }

    /// The next rule, without the cost of working out its effect.
    pub(super) fn next_rule(&self) -> Option<&'static RuleInfo> {
        if let Ahead::Step(event, _) = &self.ahead { Some(event.rule) } else { None }
    }
}

impl<S: System> Semantics for Run<S> {
    fn program(&self) -> &Rc<Program> {
        &self.ledger.program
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
        let Ahead::Step(event, _) = &self.ahead else { return None };
        let mut event = event.clone();
        let made = &self.ledger.names()[self.binders..];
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
        let Ahead::Step(event, next) = &self.ahead else { return false };
        if event.rule.kind == RuleKind::Print {
            self.printer.begin();
        }
        (self.state, self.last_rule) = (next.clone(), Some(event.rule));
        self.steps += 1;
        self.weigh_if_due();
        self.arrive();
        true
    }

    fn outcome(&self) -> Option<Outcome> {
        Some(match &self.ahead {
            Ahead::Step(..) => return None,
            Ahead::Finished => Outcome::Value,
            Ahead::Halt(Halt::Stall(demand)) => Outcome::Stall(Stall::new(self.demands(), *demand)),
            Ahead::Halt(Halt::Stuck(cause, site)) => self.stuck(cause.clone(), *site),
            Ahead::Halt(Halt::Error(term, site)) => {
                let text =
                    message::evaluate(term, &self.state.picture().heap(&self.ledger), &self.ledger);
                self.stuck(Cause::Error(text), *site)
            }
        })
    }

    fn phase(&self) -> Phase {
        self.state.phase()
    }

    fn term(&self, extent: Extent) -> Text {
        self.state.picture().term(&self.ledger, extent)
    }

    fn configuration(&self) -> Text {
        self.state.configuration(&self.ledger.names()[..self.binders], &self.ledger)
    }

    fn focus(&self) -> Text {
        self.state.picture().focus(&self.ledger)
    }

    fn context(&self, extent: Extent) -> Vec<ContextRow> {
        let pending = self.printer.pending().take(fold::rows(extent)).map(|&name| {
            let mut text = Text::default();
            text.token(Class::Variable, &self.program().spell(name));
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
        rows.extend(self.state.picture().context(&self.ledger, extent));
        rows
    }

    fn names(&self) -> Vec<Name> {
        self.ledger.names()[..self.binders].to_vec()
    }

    fn binder_count(&self) -> usize {
        self.binders
    }

    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow> {
        let mut heap = self.state.picture().heap(&self.ledger);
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
        let names = self.ledger.names()[..self.binders].iter();
        names.take(positions.end).skip(positions.start).map(row).collect()
    }

    fn demands(&self) -> Vec<Demand> {
        self.state.picture().demands()
    }

    fn take_output(&mut self) -> String {
        self.printer.take_output()
    }

    fn performs(&self) -> bool {
        self.printer.performs()
    }

    fn memory(&self) -> usize {
        self.weight + self.ledger.allocated + self.ledger.bytes() + self.printer.memory()
    }

    fn prompts(&self) -> Option<u64> {
        self.state.prompts()
    }

    fn duplicate(&self) -> Box<dyn Semantics> {
        Box::new(self.clone())
    }
}

struct Answer<'a, S> {
    value: Value,
    state: &'a S,
    ledger: &'a Ledger,
}

impl<S: System> Printable for Answer<'_, S> {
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
        let closed = |term| self.state.picture().heap(self.ledger).close(term, self.ledger);
        match &self.value.term {
            Ok(term) => self.ledger.program.write(&closed(term)).to_string(),
            Err(text) => text.to_string(),
        }
    }
}
