//! Reads off a paused machine what its next rule will do, or why there is none.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::machine::fast::code::Node;
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::actions::ActionPart;
use crate::machine::fast::memory::raisings::Raising;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, NO_TERM, Next, constructor, needs_work};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::machine::{Demand, Effect, Event, Forcer, Outcome, Rule, Stall, Stuck};
use crate::term::delta::Reduct;
use crate::term::{Name, Span, Symbol, TermId, VarId};

/// Tells where in the program a paused machine stands, and what is waiting for it.
pub(crate) trait Events {
    /// In the refocus phase, gives the term under the focus and the one last refocused on before.
    fn refocusing(&self) -> Option<(TermId, TermId)>;

    /// Says which part of a shared action the next rule begins to perform again, if it does.
    fn repeated_action(&self) -> Option<ActionPart>;

    /// Says which part of an action the printer is busy with. The very last part is not known.
    fn current_action(&self) -> Option<ActionPart>;

    /// The source of the term or frame that the next rule works on.
    fn site(&self) -> Span;

    /// Gives the source of each frame, innermost first. A demand has two: its own and its binder's.
    fn frame_sites(&self) -> Box<dyn Iterator<Item = Span> + '_>;

    /// How many frames other than binders are waiting, not counting that of a redex.
    fn depth(&self) -> usize;

    /// If the focus is a failure that has been raised before, says when it first was.
    fn first_raising(&self) -> Option<Raising>;

    /// Whether the focus is a value on its way back to a frame, or an answer.
    fn is_at_value(&self) -> bool;

    /// Lists the waiting demands, outermost first, each with the step that its N rule led to.
    fn demands_with_steps(&self) -> Box<dyn Iterator<Item = (Demand, u64)> + '_>;

    /// Lists the binders under evaluation, innermost first.
    fn binders_under_evaluation(&self) -> Box<dyn Iterator<Item = Name> + '_>;
}

impl Events for Machine {
    fn refocusing(&self) -> Option<(TermId, TermId)> {
        let Focus::Refocus(word) = self.state.focus else { return None };
        word.as_thunk().map(|(term, _)| (term, self.state.previous_term))
    }

    fn repeated_action(&self) -> Option<ActionPart> {
        self.state.repeated_action(self.printer.pending().next().copied())
    }

    fn current_action(&self) -> Option<ActionPart> {
        /// Data that is nested deeper than this hides the action that prints it.
        const MAX_FIELDS: usize = 1000;
        self.state.current_action(&self.code, self.printer.pending().take(MAX_FIELDS).copied())
    }

    fn site(&self) -> Span {
        let (program, state) = (&self.code.program, &self.state);
        match state.focus {
            Focus::Refocus(word) => match word.content() {
                Content::Thunk(term, _) | Content::Raised(term, _) | Content::Failed(term, _) => {
                    program.span(term)
                }
                _ => self.origin(state.owner),
            },
            Focus::Redex(term, _) => program.span(term),
            Focus::Need { binder, site, .. } => self.demand_site(binder, site, state.owner),
            Focus::Rebuild(_) | Focus::Reduce(..) | Focus::Done(_) => match state.frames().next() {
                Some(frame) => self.frame_site(frame),
                None => program.span(state.previous_term),
            },
        }
    }

    fn frame_sites(&self) -> Box<dyn Iterator<Item = Span> + '_> {
        Box::new(self.state.frames().flat_map(|frame| {
            let demanded = frame.demanded().map(|binder| self.origin(binder));
            std::iter::once(self.frame_site(frame)).chain(demanded)
        }))
    }

    fn depth(&self) -> usize {
        self.state.stack.len()
    }

    fn first_raising(&self) -> Option<Raising> {
        let Focus::Refocus(failure) = self.state.focus else { return None };
        self.state.raisings.find(&self.state.heap, failure)
    }

    fn is_at_value(&self) -> bool {
        matches!(self.state.focus, Focus::Rebuild(_) | Focus::Done(_))
    }

    fn demands_with_steps(&self) -> Box<dyn Iterator<Item = (Demand, u64)> + '_> {
        Box::new(self.timed_demands())
    }

    fn binders_under_evaluation(&self) -> Box<dyn Iterator<Item = Name> + '_> {
        Box::new(
            self.state
                .frames()
                .filter_map(Frame::demanded)
                .map(|binder| self.state.heap[binder].name()),
        )
    }
}

impl Machine {
    pub(crate) fn next_event(&self) -> Option<Event> {
        let Next::Rule(rule) = self.state.next else { return None };
        let rule = self.state.exact_rule(rule, false);
        Some(Event { rule: rule.info(), effect: self.effect(rule), site: self.site() })
    }

    /// Says what `rule`, the next one, will do to binders.
    fn effect(&self, rule: Rule) -> Effect {
        let (heap, owner) = (&self.state.heap, self.state.owner);
        match (rule, self.state.focus) {
            (_, Focus::Need { binder, .. }) => Effect::Need {
                name: self.state.heap[binder].name(),
                forces: needs_work(&self.code, heap[binder].content),
                by: (owner != BinderId::NONE).then(|| self.state.heap[owner].name()),
            },
            (Rule::D1 | Rule::D2 | Rule::DKeep, _) => Effect::Update {
                name: self.state.heap[owner].name(),
                forced: rule == Rule::DKeep || heap[owner].content.is_forced(),
            },
            _ => match self.variables_to_bind(rule) {
                variables if variables.is_empty() => Effect::None,
                variables => Effect::Bind(self.fresh_names(&variables)),
            },
        }
    }

    /// Lists the variables that `rule`, the next one, will make binders for.
    fn variables_to_bind(&self, rule: Rule) -> SmallVec<[VarId; 2]> {
        let code = &*self.code;
        let (term, left, value) = match (rule, self.state.focus) {
            (Rule::DFree, _) => return code.program.inert_fields.into(),
            (Rule::DCatch, _) => return code.program.caught_fields.into(),
            (Rule::D3 | Rule::P2, Focus::Reduce(_, value) | Focus::Done(value)) => {
                (value.as_lambda().map_or(NO_TERM, |(term, _)| term), value, value)
            }
            (Rule::DCase | Rule::DOp, Focus::Reduce(frame, value)) => {
                (frame.term, frame.payload, value)
            }
            (_, Focus::Redex(term, _)) => (term, Word::FALSE, Word::FALSE),
            _ => return SmallVec::new(),
        };
        match code.nodes[term.index()] {
            Node::Lam(var, _) | Node::Let(var, ..) => SmallVec::from_slice(&[var]),
            Node::Letrec(bindings, _) | Node::Con(_, bindings) => {
                code.bindings[bindings.range()].iter().map(|&(var, _)| var).collect()
            }
            Node::Case(_, branches) => {
                let pattern = code
                    .branch(branches, constructor(code, value))
                    .map_or(0..0, |it| it.pattern.range());
                code.patterns[pattern].iter().map(|variable| variable.var).collect()
            }
            Node::Op(op, ..) if constructor(code, value).is_some() => match self
                .state
                .binary(code, op, left, value)
            {
                Ok(Reduct::Fieldwise(comparison)) => comparison.fields.iter().copied().collect(),
                _ => SmallVec::new(),
            },
            _ => SmallVec::new(),
        }
    }

    /// Gives the names that the next binders of these variables will have.
    fn fresh_names(&self, variables: &[VarId]) -> SmallVec<[Name; 2]> {
        let mut counts = FxHashMap::<Symbol, u64>::default();
        let fresh = |&var: &VarId| {
            let symbol = self.code.program[var].symbol;
            let nth = counts.entry(symbol).or_insert(self.state.binder_counts[symbol.index()]);
            *nth += 1;
            Name { var, nth: *nth }
        };
        variables.iter().map(fresh).collect()
    }

    /// Gives the place where a binder's variable is bound.
    pub(crate) fn origin(&self, binder: BinderId) -> Span {
        self.code.program[self.state.heap[binder].var].span
    }

    /// Gives the source of a demand for `binder`. One that no term makes comes from `demander`, the
    /// variable of a pattern, or else from the printer.
    fn demand_site(&self, binder: BinderId, site: TermId, demander: BinderId) -> Span {
        match (site, demander) {
            (NO_TERM, BinderId::NONE) => self.origin(binder),
            (NO_TERM, _) => self.origin(demander),
            _ => self.code.program.span(site),
        }
    }

    pub(crate) fn frame_site(&self, frame: &Frame) -> Span {
        match frame.demanded() {
            Some(binder) => self.demand_site(binder, frame.term, frame.payload.as_demand().1),
            None => self.code.program.span(frame.term),
        }
    }

    /// Says what is waiting for a demand that `site` makes just inside the frame `around`.
    fn forcer(&self, site: TermId, around: &Frame) -> Forcer {
        match self.code.nodes[site.index()] {
            Node::Select(side, _) if site != NO_TERM => Forcer::Select(side),
            _ if around.kind == FrameKind::Bottom && site == NO_TERM => Forcer::Printer,
            _ => self.forcer_of(around),
        }
    }

    /// Gives the construct whose hole a frame is.
    pub(crate) fn forcer_of(&self, frame: &Frame) -> Forcer {
        match (frame.kind, self.code.nodes[frame.term.index()]) {
            (FrameKind::Operand, _) => Forcer::Application,
            (FrameKind::Car | FrameKind::Cdr, Node::Select(side, _)) => Forcer::Select(side),
            (FrameKind::Prim, Node::Prim(prim, _)) => Forcer::Prim(prim),
            (FrameKind::Left, Node::Op(op, ..)) => Forcer::LeftOperand(op),
            (FrameKind::Right, Node::Op(op, ..)) => Forcer::RightOperand(op),
            (FrameKind::If, _) => Forcer::If,
            (FrameKind::Seq, _) => Forcer::Seq,
            (FrameKind::Case, _) => Forcer::Case,
            _ => Forcer::Result,
        }
    }

    /// Lists the waiting demands, outermost first, each with the step that its N rule led to.
    pub(crate) fn timed_demands(&self) -> impl Iterator<Item = (Demand, u64)> {
        // A binder that is only looked up keeps its value, and not the step of the demand. That
        // demand is the innermost, and the phase tells how many steps ago it began.
        let steps_since_look_up = match self.state.focus {
            Focus::Refocus(_) => 0,
            Focus::Rebuild(_) => 1,
            Focus::Reduce(_, word) if word.is_failure() => 1,
            _ => 2,
        };
        let outer_frames = std::iter::once(&Frame::BOTTOM).chain(self.state.frames().rev());
        self.state.frames().rev().zip(outer_frames).filter_map(move |(frame, outer)| {
            let binder = frame.demanded()?;
            let step = match self.state.heap[binder].content.content() {
                Content::Evaluating { since, .. } => since,
                _ => self.state.steps - steps_since_look_up,
            };
            let forcer = self.forcer(frame.term, outer);
            Some((
                Demand {
                    name: self.state.heap[binder].name(),
                    site: self.frame_site(frame),
                    forcer,
                },
                step,
            ))
        })
    }

    /// Gives the outcome of a machine to which no rule applies.
    pub(crate) fn final_outcome(&self) -> Outcome {
        let demands = || self.timed_demands().map(|(demand, _)| demand).collect();
        match self.state.focus {
            Focus::Done(_) => Outcome::Value,
            Focus::Need { binder, site, .. } => {
                let outer = self.state.frames().next().unwrap_or(&Frame::BOTTOM);
                let forcer = self.forcer(site, outer);
                let closing =
                    Demand { name: self.state.heap[binder].name(), site: self.site(), forcer };
                Outcome::Stall(Stall::new(demands(), closing))
            }
            _ => {
                let (cause, site) = (self.cause(), self.site());
                Stuck { cause, site, called_from: None, demands: demands() }.into()
            }
        }
    }
}
