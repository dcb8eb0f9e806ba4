//! Binds once the parameters that a function only passes on to itself.
//!
//! Every call binds every argument. So `each f (x : xs) = f x : each f xs` would build a chain of
//! renamings of `f` as long as the list, which under GHC takes no space at all. The recursion is
//! therefore moved into an inner loop that does not take `f`:
//!
//! ```text
//! each = λf. letrec loop#each = λlist. … loop#each xs in loop#each
//! ```
//!
//! A parameter that is evaluated before each call forms no chain. A function of the user's that has
//! only such parameters stays as it is written, since to enter a loop costs a short recursion more
//! than it saves.

use super::Lowering;
use super::call::Argument;
use crate::term::{Binding, Form, SourceForm, Span, TermId, VarId, deep};

/// A function that is being lowered, with its calls of itself so far.
pub(super) struct Recursion {
    function: VarId,
    calls: Vec<Call>,
}

struct Call {
    /// The [replaceable](super::draft::Draft::replaceable) place that holds the call.
    place: TermId,
    /// Where the function is named.
    at: Span,
    arguments: Vec<Argument>,
}

impl Lowering<'_> {
    /// Notes a call, if it is one that a function makes of itself, and returns the term to use for it.
    pub(super) fn note_call(
        &mut self,
        function: VarId,
        at: Span,
        arguments: &[Argument],
        call: TermId,
    ) -> TermId {
        let Some(recursion) = self.recursions.get_mut(&function) else { return call };
        let place = self.draft.replaceable(call);
        recursion.calls.push(Call { place, at, arguments: arguments.to_vec() });
        place
    }

    /// Lowers the equations of `function`, which take `count` parameters, by `lower`.
    pub(super) fn with_loop(
        &mut self,
        function: VarId,
        count: usize,
        lower: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        if count < 2 || !(self.is_typed() || self.enclosing.in_library) {
            return lower(self);
        }
        self.recursions.insert(function, Recursion { function, calls: Vec::new() });
        let term = lower(self);
        match self.recursions.remove(&function) {
            Some(recursion) => self.hoist(&recursion, count, term).unwrap_or(term),
            None => term,
        }
    }

    /// The function with an inner loop, if some of its parameters never change and some do.
    fn hoist(&mut self, recursion: &Recursion, count: usize, term: TermId) -> Option<TermId> {
        let span = self.draft.span(term);
        let (mut parameters, mut body) = (Vec::new(), term);
        for _ in 0..count {
            let Form::Lam(parameter, inner) = self.draft[body] else { return None };
            parameters.push(parameter);
            body = inner;
        }
        let passes_on = |call: &Call, at: usize| {
            call.arguments.len() >= count
                && matches!(self.draft[call.arguments[at].term], Form::Var(var) if self.draft.original(var) == parameters[at])
        };
        let is_fixed: Vec<_> =
            (0..count).map(|at| recursion.calls.iter().all(|call| passes_on(call, at))).collect();
        let last_fixed =
            is_fixed.iter().rposition(|&it| it).filter(|_| is_fixed.contains(&false))?;
        let changes = |at: usize| !is_fixed.get(at).is_some_and(|&it| it);
        let may_chain =
            |at: usize| self.calls_before_forcing(body, recursion.function, parameters[at]);
        if !self.enclosing.in_library && !(0..count).any(|at| !changes(at) && may_chain(at)) {
            return None;
        }

        let inner = self.invent("loop", self.draft[recursion.function].span);
        for Call { place, at, arguments } in &recursion.calls {
            let whole = self.draft.span(*place);
            let kept = arguments.iter().enumerate().filter(|(position, _)| changes(*position));
            let call = self.stemming_from(SourceForm::Loop, whole, |this| {
                let function = this.draft.mention(inner, *at);
                kept.fold(function, |function, (_, it)| {
                    this.draft.add(Form::App(function, it.term), whole)
                })
            });
            self.draft.fill(*place, call);
        }
        Some(self.stemming_from(SourceForm::Loop, span, |this| {
            let changing: Vec<_> =
                (0..count).filter(|&at| changes(at)).map(|at| parameters[at]).collect();
            let term = this.draft.lambdas(&changing, body, span);
            // The changing parameters that come before a fixed one are handed on to the loop.
            let mut start = this.draft.mention(inner, span);
            let mut outer = parameters[..=last_fixed].to_vec();
            for at in (0..last_fixed).filter(|&at| changes(at)) {
                outer[at] = this.invent("first", this.draft[parameters[at]].span);
                let argument = this.draft.mention(outer[at], span);
                start = this.draft.add(Form::App(start, argument), span);
            }
            let body = this.draft.letrec(vec![Binding { var: inner, term }], start, span);
            this.draft.lambdas(&outer, body, span)
        }))
    }

    /// Whether `term` may call `function` while `parameter` is still unevaluated.
    fn calls_before_forcing(&self, term: TermId, function: VarId, parameter: VarId) -> bool {
        let calls = |inner| deep(|| self.calls_before_forcing(inner, function, parameter));
        match self.draft[term] {
            Form::Var(var) => self.draft.original(var) == function,
            Form::If(first, ..) | Form::Case(first, ..) | Form::Seq(first, _)
                if self.forces(first, parameter) =>
            {
                calls(first)
            }
            ref form => {
                let mut may_call = false;
                form.each_subterm(|&inner| may_call = may_call || calls(inner));
                may_call
            }
        }
    }

    /// Whether `term` surely evaluates `variable` before it has a value.
    fn forces(&self, term: TermId, variable: VarId) -> bool {
        let forces = |inner| deep(|| self.forces(inner, variable));
        match self.draft[term] {
            Form::Var(var) => self.draft.original(var) == variable,
            Form::Op(_, left, right) | Form::Seq(left, right) => forces(left) || forces(right),
            Form::If(first, ..) | Form::Case(first, ..) => forces(first),
            _ => false,
        }
    }
}
