//! Runs of rules that are taken as one move where nobody is watching. The steps still count, and
//! leave the state that the rules would.

use super::code::Node;
use super::observer::Observer;
use super::reduce::small_binary;
use super::run::{Going, Run};
use super::stack::{Frame, FrameKind};
use super::word::{BinderId, Word};
use crate::machine::Rule;
use crate::term::{Side, TermId};

/// F.1 or F.2, N, B and D, for each binder that a look-up passes.
const STEPS_A_BINDER: u64 = 4;
/// How many binders a look-up updates at most.
const MOST_BINDERS: usize = 3;

impl<O: Observer> Run<'_, O> {
    /// Refocuses on the operand of a frame. If that is a constant or an evaluated variable, it goes
    /// straight on to `reduce`, and the frame is never pushed.
    #[inline(always)]
    pub(super) fn operand(
        &mut self,
        frame: Frame,
        operand: TermId,
        reduce: impl FnOnce(&mut Self, Frame, Word) -> Going,
    ) -> Going {
        let is_overlooked = self.observer.overlooks_term(operand, self.state.previous);
        let value = match self.node(operand) {
            Node::Constant(value) if is_overlooked => {
                (self.fuel, self.state.previous) = (self.fuel - 1, operand);
                value
            }
            node if is_overlooked && let Some(binder) = self.binder_of(node, frame.env) => {
                (self.fuel, self.state.previous) = (self.fuel - 1, operand);
                let Some(value) = self.look_up(binder) else {
                    self.state.last = Some(Rule::F1);
                    self.state.stack.push(frame);
                    return self.demand(binder, operand, frame.env);
                };
                value
            }
            _ => {
                self.state.stack.push(frame);
                return self.refocus(operand, frame.env);
            }
        };
        (self.fuel, self.state.last) = (self.fuel - 1, Some(self.returning(frame)));
        reduce(self, frame, value)
    }

    /// The B rule that returns to the frame of a strict form.
    #[inline(always)]
    fn returning(&self, frame: Frame) -> Rule {
        match frame.kind {
            FrameKind::Select if let Node::Select(Side::Car, _) = self.node(frame.term) => {
                Rule::BCar
            }
            FrameKind::Select => Rule::BCdr,
            FrameKind::Prim => Rule::BPrim,
            FrameKind::Left => Rule::BLeft,
            FrameKind::Right => Rule::BOp,
            FrameKind::If => Rule::BIf,
            FrameKind::Seq => Rule::BSeq,
            FrameKind::Case => Rule::BCase,
            _ => Rule::B2,
        }
    }

    /// From the need phase to the rebuild phase, if the binder has a value or one is at hand.
    #[inline(always)]
    pub(super) fn look_up(&mut self, binder: BinderId) -> Option<Word> {
        let content = self.overlooked(binder)?;
        if !content.is_value() {
            return self.look_through(binder, content);
        }
        self.fuel -= STEPS_A_BINDER;
        Some(content)
    }

    /// A value is at hand through a few binders that only rename the next, if the last has a value or
    /// is simple arithmetic. They all get it.
    #[inline(never)]
    fn look_through(&mut self, binder: BinderId, mut content: Word) -> Option<Word> {
        let (mut passed, mut count) = ([binder; MOST_BINDERS], 1);
        let (mut previous, mut steps) = (self.state.previous, 0);
        let value = loop {
            let target = match content.as_thunk() {
                None => content.as_alias()?,
                Some((term, env)) => match self.overlooked_term(term, &mut previous)? {
                    Node::Local(hops) => self.state.heap.up(env, hops),
                    Node::Constant(value) => break value,
                    Node::Op(op, left, right) => {
                        let left = self.at_hand(left, env, &mut previous, &mut steps)?;
                        let right = self.at_hand(right, env, &mut previous, &mut steps)?;
                        break small_binary(op, left, right)?;
                    }
                    _ => return None,
                },
            };
            content = self.overlooked(target)?;
            if content.is_value() {
                steps = STEPS_A_BINDER;
                break content;
            }
            *passed.get_mut(count)? = target;
            count += 1;
        };
        for &binder in &passed[..count] {
            self.state.heap.update(binder, value);
        }
        self.fuel -= steps + count as u64 * STEPS_A_BINDER;
        self.state.previous = previous;
        Some(value)
    }

    /// An operand that is a constant or an evaluated variable. It adds the steps up to the end of its
    /// frame.
    #[inline(always)]
    fn at_hand(
        &self,
        operand: TermId,
        env: BinderId,
        previous: &mut TermId,
        steps: &mut u64,
    ) -> Option<Word> {
        *steps += 3;
        match self.overlooked_term(operand, previous)? {
            Node::Constant(value) => Some(value),
            variable => {
                *steps += STEPS_A_BINDER;
                self.overlooked(self.binder_of(variable, env)?).filter(|content| content.is_value())
            }
        }
    }

    #[inline(always)]
    fn overlooked(&self, binder: BinderId) -> Option<Word> {
        let binder = &self.state.heap[binder];
        self.observer.overlooks_binder(binder).then_some(binder.content)
    }

    /// `previous` follows the terms that are refocused on.
    #[inline(always)]
    fn overlooked_term(&self, term: TermId, previous: &mut TermId) -> Option<Node> {
        self.observer
            .overlooks_term(term, std::mem::replace(previous, term))
            .then(|| self.node(term))
    }

    /// From a known function with all its arguments to its body: F.3 for each argument, the look-up,
    /// and then F.2, B.2 and D.3 for each, but the first F.2.
    #[inline(never)]
    pub(super) fn on_call(
        &mut self,
        term: TermId,
        env: BinderId,
        function: TermId,
        argument: TermId,
        call: u32,
    ) -> Going {
        let call = &self.code.calls[call as usize];
        let last = BinderId(self.state.heap.top().0 + call.arguments.len - 1);
        let is_fused =
            last < self.state.collect_at && self.observer.overlooks_call(self.code, call);
        let Some(mut inner) = self.closure(call.function, env).filter(|_| is_fused) else {
            return self.on_application(term, env, function, argument);
        };
        for &(parameter, argument) in &self.code.bindings[call.arguments.range()] {
            inner = self.state.bind(self.code, parameter, Word::thunk(argument, env), inner);
        }
        self.fuel -= 4 * u64::from(call.arguments.len) + STEPS_A_BINDER;
        (self.state.last, self.state.touched) = (Some(Rule::D3), last);
        self.state.previous = call.last_refocus;
        self.refocus_anew(call.body, inner)
    }

    /// The environment of the λ that a variable has been evaluated to.
    #[inline(always)]
    fn closure(&self, variable: TermId, env: BinderId) -> Option<BinderId> {
        let binder = self.binder_of(self.node(variable), env)?;
        self.overlooked(binder)?.as_lambda().map(|(_, env)| env)
    }

    #[inline(always)]
    fn binder_of(&self, variable: Node, env: BinderId) -> Option<BinderId> {
        match variable {
            Node::Local(hops) => Some(self.state.heap.up(env, hops)),
            Node::Static(place) => Some(self.state.statics[place as usize]),
            _ => None,
        }
    }
}
