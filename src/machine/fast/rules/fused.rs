//! Shortcuts, each of which takes several steps as one move. None of this is in the paper.
//!
//! A shortcut counts all the steps that it stands for, and leaves the state that those rules would.
//! It is taken only if the observer ignores everything on the way, and otherwise falls back on the
//! plain rules. Deleting this file in favour of the fall-backs would change nothing but the speed.

use super::delta::small_binary;
use super::stepper::{FUEL_RESERVE, Flow, Stepper};
use crate::machine::Rule;
use crate::machine::fast::code::Node;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, NO_TERM};
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::word::{BinderId, Word};
use crate::term::TermId;

/// Looking up a binder takes an N rule, an F rule on its term, a B rule and a D rule.
const STEPS_PER_BINDER: u64 = 4;
/// An operand of an operator takes an F rule, a B rule, and D.left or D.op.
const STEPS_PER_OPERAND: u64 = 3;
/// An argument of a call takes F.3, an F rule on the function or the next λ, B.2 and D.3.
const STEPS_PER_ARGUMENT: u64 = 4;
/// How many binders one look-up may update.
const MAX_UPDATES: usize = 3;

/// The shortcuts that the rules call.
impl<O: Observer> Stepper<'_, O> {
    /// Pushes `frame` and refocuses on `operand`, the term for its hole.
    ///
    /// If the operand is a constant or an evaluated variable, its value would come straight back to
    /// the frame. Then the frame is never pushed, and `reduce`, its D rule, is called at once.
    #[inline(always)]
    pub(super) fn fused_operand_or_push(
        &mut self,
        frame: Frame,
        operand: TermId,
        reduce: impl FnOnce(&mut Self, Frame, Word) -> Flow,
    ) -> Flow {
        let is_ignored = self.observer.ignores_term(operand, self.state.previous_term);
        let value = match self.node(operand) {
            Node::Constant(value) if is_ignored => {
                self.count_refocus(operand);
                value
            }
            node if is_ignored && let Some(binder) = self.binder_of(node, frame.env) => {
                self.count_refocus(operand);
                let Some(value) = self.look_up(binder) else {
                    self.state.last_rule = Some(Rule::F1);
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
        // This counts the B rule that would have brought the value back to the frame.
        self.fuel -= 1;
        self.state.last_rule = Some(rebuild_rule(frame.kind));
        reduce(self, frame, value)
    }

    /// Goes from the need phase to the rebuild phase, if the binder's value takes no real work.
    #[inline(always)]
    pub(super) fn fused_look_up_or_demand(
        &mut self,
        x: BinderId,
        site: TermId,
        env: BinderId,
    ) -> Flow {
        let Some(value) = self.look_up(x) else { return self.demand(x, site, env) };
        self.state.changed = x;
        self.state.last_rule = Some(Rule::D1);
        self.rebuild(value)
    }

    /// Goes from the call of a known function, `f a b`, to the function's body. `call` is its
    /// place in [`Code::calls`](crate::machine::fast::code::Code::calls).
    #[inline(never)]
    pub(super) fn fused_call_or_f3(
        &mut self,
        term: TermId,
        env: BinderId,
        function: TermId,
        call: u32,
    ) -> Flow {
        let call = &self.code.calls[call as usize];
        let last = BinderId(self.state.heap.top().0 + call.arguments.len - 1);
        let can_fuse = last < self.state.collect_at && self.observer.ignores_call(self.code, call);
        let Some(mut inner) = self.closure_env(call.function, env).filter(|_| can_fuse) else {
            return self.f3(term, env, function);
        };
        for &(parameter, argument) in &self.code.bindings[call.arguments.range()] {
            inner = self.state.bind(self.code, parameter, Word::thunk(argument, env), inner);
        }
        self.fuel -= STEPS_PER_ARGUMENT * u64::from(call.arguments.len) + STEPS_PER_BINDER;
        self.state.last_rule = Some(Rule::D3);
        self.state.changed = last;
        self.state.previous_term = call.last_refocus;
        self.collect_or_refocus(call.body, inner)
    }

    /// Refocuses on the term of a binder that has just been needed. While that term only names
    /// another unevaluated binder, it fires F.1 and the next need rule in a loop.
    #[inline(always)]
    pub(super) fn fused_renamings_or_refocus(&mut self, mut bound: Word) -> Flow {
        loop {
            let (next, site, env) = match (bound.as_thunk(), bound.as_alias()) {
                (Some((term, env)), _) => match self.node(term) {
                    Node::Local(hops)
                        if let next = self.state.heap.up(env, hops)
                            && self.can_loop_on(next) =>
                    {
                        self.fire_refocus(Rule::F1, term, env)?;
                        (next, term, env)
                    }
                    _ => return self.refocus(term, env),
                },
                (None, Some(next)) if self.can_loop_on(next) => {
                    self.fire(Rule::F1, NO_TERM, None, || Focus::Refocus(bound))?;
                    (next, NO_TERM, BinderId::NONE)
                }
                (None, _) => return self.refocus_word(bound),
            };
            bound = self.n1_or_n2(next, site, env)?;
        }
    }

    /// Rebuilds with a value that has just been stored. While the next frame is another demand,
    /// which waits for the same value, it fires B.3 and D.1 in a loop.
    #[inline(always)]
    pub(super) fn fused_updates_or_rebuild(&mut self, value: Word) -> Flow {
        while self.has_spare_fuel()
            && self.state.stack.peek().is_some_and(|next| next.kind == FrameKind::Cont)
        {
            let frame = self.pop(Rule::B3, value)?;
            self.end_demand(Rule::D1, frame, value)?;
        }
        self.rebuild(value)
    }
}

/// The parts that the shortcuts are made of.
impl<O: Observer> Stepper<'_, O> {
    /// Counts a refocus rule on `term` that the observer does not see.
    #[inline(always)]
    fn count_refocus(&mut self, term: TermId) {
        self.fuel -= 1;
        self.state.previous_term = term;
    }

    #[inline(always)]
    fn has_spare_fuel(&self) -> bool {
        !O::CHECKS_FUEL_AT_EVERY_STEP && self.fuel > FUEL_RESERVE
    }

    /// Whether a loop may go on to demand `next`. For a value, a look-up is quicker.
    #[inline(always)]
    fn can_loop_on(&self, next: BinderId) -> bool {
        self.has_spare_fuel() && !self.state.heap[next].content.is_value()
    }

    /// Gives a binder's value and counts the steps of its demand, if that takes no real work.
    #[inline(always)]
    fn look_up(&mut self, binder: BinderId) -> Option<Word> {
        let content = self.content_if_ignored(binder)?;
        if !content.is_value() {
            return self.look_through(binder, content);
        }
        self.fuel -= STEPS_PER_BINDER;
        Some(content)
    }

    /// Follows a few binders of which each only names the next, as in `a = b, b = n - 1`. If the
    /// last has a value, or is arithmetic on operands that have one, they all get that value.
    #[inline(never)]
    fn look_through(&mut self, binder: BinderId, mut content: Word) -> Option<Word> {
        let (mut passed, mut count) = ([binder; MAX_UPDATES], 1);
        let (mut previous, mut steps) = (self.state.previous_term, 0);
        let value = loop {
            let next = match content.as_thunk() {
                None => content.as_alias()?,
                Some((term, env)) => match self.node_if_ignored(term, &mut previous)? {
                    Node::Local(hops) => self.state.heap.up(env, hops),
                    Node::Constant(value) => break value,
                    Node::Op(op, left, right) => {
                        let left = self.evaluated_operand(left, env, &mut previous, &mut steps)?;
                        let right =
                            self.evaluated_operand(right, env, &mut previous, &mut steps)?;
                        break small_binary(op, left, right)?;
                    }
                    _ => return None,
                },
            };
            content = self.content_if_ignored(next)?;
            if content.is_value() {
                steps = STEPS_PER_BINDER;
                break content;
            }
            *passed.get_mut(count)? = next;
            count += 1;
        };
        for &binder in &passed[..count] {
            self.state.heap.update(binder, value);
        }
        self.fuel -= steps + count as u64 * STEPS_PER_BINDER;
        self.state.previous_term = previous;
        Some(value)
    }

    /// Gives the value of an operand that is a constant or an evaluated variable, and adds the
    /// steps that it takes to `steps`.
    #[inline(always)]
    fn evaluated_operand(
        &self,
        operand: TermId,
        env: BinderId,
        previous: &mut TermId,
        steps: &mut u64,
    ) -> Option<Word> {
        *steps += STEPS_PER_OPERAND;
        match self.node_if_ignored(operand, previous)? {
            Node::Constant(value) => Some(value),
            variable => {
                *steps += STEPS_PER_BINDER;
                let content = self.content_if_ignored(self.binder_of(variable, env)?)?;
                content.is_value().then_some(content)
            }
        }
    }

    /// Gives what a binder holds, unless the observer wants to see demands for it.
    #[inline(always)]
    fn content_if_ignored(&self, binder: BinderId) -> Option<Word> {
        let binder = &self.state.heap[binder];
        self.observer.ignores_binder(binder).then_some(binder.content)
    }

    /// Gives a term's node, unless the observer wants to see it. The term becomes `previous`.
    #[inline(always)]
    fn node_if_ignored(&self, term: TermId, previous: &mut TermId) -> Option<Node> {
        let is_ignored = self.observer.ignores_term(term, std::mem::replace(previous, term));
        is_ignored.then(|| self.node(term))
    }

    /// Gives the environment of the λ that a variable has been evaluated to.
    #[inline(always)]
    fn closure_env(&self, variable: TermId, env: BinderId) -> Option<BinderId> {
        let binder = self.binder_of(self.node(variable), env)?;
        self.content_if_ignored(binder)?.as_lambda().map(|(_, env)| env)
    }

    /// Gives the binder of a node that is a variable, unless it is a distant one.
    #[inline(always)]
    fn binder_of(&self, variable: Node, env: BinderId) -> Option<BinderId> {
        match variable {
            Node::Local(hops) => Some(self.state.heap.up(env, hops)),
            Node::Static(place) => Some(self.state.statics[place as usize]),
            _ => None,
        }
    }
}

/// The rebuild rule that takes a value to a frame of this kind.
#[inline(always)]
fn rebuild_rule(kind: FrameKind) -> Rule {
    match kind {
        FrameKind::Bottom => Rule::B1,
        FrameKind::Operand => Rule::B2,
        FrameKind::Cont => Rule::B3,
        FrameKind::Chain => Rule::B4,
        FrameKind::Car => Rule::BCar,
        FrameKind::Cdr => Rule::BCdr,
        FrameKind::Prim => Rule::BPrim,
        FrameKind::Left => Rule::BLeft,
        FrameKind::Right => Rule::BOp,
        FrameKind::If => Rule::BIf,
        FrameKind::Seq => Rule::BSeq,
        FrameKind::Case => Rule::BCase,
    }
}
