//! Reads off a paused machine what its next rule will do, or why there is none.

use smallvec::SmallVec;

use super::Machine;
use super::code::Node;
use super::stack::{Frame, FrameKind};
use super::state::{Focus, NO_TERM, Next, constructor, needs_work};
use super::word::{BinderId, Content, Word};
use crate::machine::{Cause, Demand, Effect, Event, Forcer, Outcome, Rule, Stall, Stuck};
use crate::term::delta::Reduct;
use crate::term::{Name, Span, Symbol, TermId, VarId};

impl Machine {
    pub(super) fn next_event(&self) -> Option<Event> {
        let Next::Rule(rule) = self.state.next else { return None };
        let rule = self.state.label(rule, false);
        Some(Event { rule: rule.info(), effect: self.effect(rule), site: self.site() })
    }

    fn effect(&self, rule: Rule) -> Effect {
        let (heap, owner) = (&self.state.heap, self.state.owner);
        match (rule, self.state.focus) {
            (_, Focus::Need { binder, .. }) => Effect::Need {
                name: self.name(binder),
                forces: needs_work(&self.code, heap[binder].content),
                by: (owner != BinderId::NONE).then(|| self.name(owner)),
            },
            (Rule::D1 | Rule::D2, _) => {
                Effect::Update { name: self.name(owner), forced: heap[owner].content.is_forced() }
            }
            _ => match self.variables_to_bind(rule) {
                variables if variables.is_empty() => Effect::None,
                variables => Effect::Bind(self.fresh_names(&variables)),
            },
        }
    }

    fn variables_to_bind(&self, rule: Rule) -> SmallVec<[VarId; 2]> {
        let code = &*self.code;
        let (term, left, value) = match (rule, self.state.focus) {
            (Rule::DFree, _) => return code.program.inert_fields.into(),
            (Rule::D3 | Rule::P2, Focus::Reduce(_, value) | Focus::Done(value)) => {
                (value.as_lambda().map_or(NO_TERM, |(term, _)| term), value, value)
            }
            (Rule::DCase | Rule::DOp, Focus::Reduce(frame, value)) => {
                (frame.term, frame.held, value)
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

    fn fresh_names(&self, variables: &[VarId]) -> SmallVec<[Name; 2]> {
        let mut made = rustc_hash::FxHashMap::<Symbol, u64>::default();
        let fresh = |&var: &VarId| {
            let symbol = self.code.program[var].symbol;
            let nth = made.entry(symbol).or_insert(self.state.made[symbol.index()]);
            *nth += 1;
            Name { var, nth: *nth }
        };
        variables.iter().map(fresh).collect()
    }

    /// The term of the program that the focus is on, in the refocus phase, and the one before it.
    pub(crate) fn refocusing(&self) -> Option<(TermId, TermId)> {
        let Focus::Refocus(word) = self.state.focus else { return None };
        word.as_thunk().map(|(term, _)| (term, self.state.previous))
    }

    /// The source of the term or frame that the next rule works on.
    pub(crate) fn site(&self) -> Span {
        let program = &self.code.program;
        match self.state.focus {
            Focus::Refocus(word) => word
                .as_thunk()
                .map_or_else(|| self.origin(self.state.owner), |(term, _)| program.span(term)),
            Focus::Redex(term, _) => program.span(term),
            Focus::Need { binder, site, .. } => self.demand_site(binder, site, self.state.owner),
            Focus::Rebuild(_) | Focus::Reduce(..) | Focus::Done(_) => self
                .state
                .frames()
                .next()
                .map_or(program.span(self.state.previous), |frame| self.frame_site(frame)),
        }
    }

    /// Where a binder's variable is bound.
    pub(super) fn origin(&self, binder: BinderId) -> Span {
        self.code.program[self.state.heap[binder].var].span
    }

    /// A demand that no term spells is made by a pattern's variable, or else by the printer.
    fn demand_site(&self, binder: BinderId, site: TermId, demander: BinderId) -> Span {
        match (site, demander) {
            (NO_TERM, BinderId::NONE) => self.origin(binder),
            (NO_TERM, _) => self.origin(demander),
            _ => self.code.program.span(site),
        }
    }

    pub(super) fn frame_site(&self, frame: &Frame) -> Span {
        match frame.demanded() {
            Some(binder) => self.demand_site(binder, frame.term, frame.held.as_demand().1),
            None => self.code.program.span(frame.term),
        }
    }

    /// What is waiting for a demand that `site` makes just inside `around`.
    fn forcer(&self, site: TermId, around: &Frame) -> Forcer {
        match self.code.nodes[site.index()] {
            Node::Select(side, _) if site != NO_TERM => Forcer::Select(side),
            _ if around.kind == FrameKind::Bottom && site == NO_TERM => Forcer::Printer,
            _ => self.forcer_of(around),
        }
    }

    /// The construct whose hole a frame is.
    pub(super) fn forcer_of(&self, frame: &Frame) -> Forcer {
        match (frame.kind, self.code.nodes[frame.term.index()]) {
            (FrameKind::Operand, _) => Forcer::Application,
            (FrameKind::Select, Node::Select(side, _)) => Forcer::Select(side),
            (FrameKind::Prim, Node::Prim(prim, _)) => Forcer::Prim(prim),
            (FrameKind::Left, Node::Op(op, ..)) => Forcer::LeftOperand(op),
            (FrameKind::Right, Node::Op(op, ..)) => Forcer::RightOperand(op),
            (FrameKind::If, _) => Forcer::If,
            (FrameKind::Seq, _) => Forcer::Seq,
            (FrameKind::Case, _) => Forcer::Case,
            _ => Forcer::Result,
        }
    }

    /// The waiting demands, outermost first, each with the step that its N rule led to.
    pub(crate) fn timed_demands(&self) -> Vec<(Demand, u64)> {
        // A binder that is only looked up keeps its value, but has been needed just now.
        let since_look_up = match self.state.focus {
            Focus::Refocus(_) => 0,
            Focus::Rebuild(_) => 1,
            _ => 2,
        };
        let around = std::iter::once(&Frame::BOTTOM).chain(self.state.frames().rev());
        let demand = |(frame, around): (&Frame, &Frame)| {
            let binder = frame.demanded()?;
            let step = match self.state.heap[binder].content.content() {
                Content::Evaluating { since, .. } => since,
                _ => self.state.steps - since_look_up,
            };
            let forcer = self.forcer(frame.term, around);
            Some((Demand { name: self.name(binder), site: self.frame_site(frame), forcer }, step))
        };
        self.state.frames().rev().zip(around).filter_map(demand).collect()
    }

    /// The outcome of a machine to which no rule applies.
    pub(super) fn ending(&self) -> Outcome {
        use crate::machine::Semantics;
        match self.state.focus {
            Focus::Done(_) => Outcome::Value,
            Focus::Need { binder, site, .. } => {
                let forcer =
                    self.forcer(site, self.state.frames().next().unwrap_or(&Frame::BOTTOM));
                let closing = Demand { name: self.name(binder), site: self.site(), forcer };
                Outcome::Stall(Stall::new(self.demands(), closing))
            }
            _ => {
                let cause = self.cause().unwrap_or_else(|| Cause::Error(self.error_message()));
                Outcome::Stuck(Stuck {
                    cause,
                    site: self.site(),
                    called_from: None,
                    demands: self.demands(),
                })
            }
        }
    }

    /// Why it is stuck, unless that is a call of `error`.
    pub(super) fn cause(&self) -> Option<Cause> {
        let (code, state) = (&*self.code, &self.state);
        let (frame, value) = match state.focus {
            Focus::Rebuild(value) => return self.printer.refusal(&state.operand(code, value)),
            Focus::Reduce(frame, value) => (frame, value),
            _ => return None,
        };
        let operand = state.operand(code, value);
        Some(match code.nodes[frame.term.index()] {
            Node::Select(side, _) => Cause::NotAPair(side, operand),
            Node::If(..) => Cause::NotABoolean(operand),
            Node::Case(..) => Cause::NoMatch(operand),
            Node::Prim(prim, _) => Cause::Undefined(state.unary(code, prim, value).err()?),
            Node::Op(op, ..) => Cause::Undefined(state.binary(code, op, frame.held, value).err()?),
            _ => Cause::NotAFunction(operand),
        })
    }
}
