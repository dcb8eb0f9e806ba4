//! The denotations of §7: the CPS term Λ⟦C⟧ for a configuration `C` of the call-by-need machine
//! (Figures 6 to 8).
//!
//! The focus denotes a computation, the context denotes a metacontinuation, and each name in X
//! denotes a prompt. The paper proves that a step of the machine does not change the denotation,
//! and `check` tests that with the functions here.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cps;
use super::cps_machine::{CpsMachine, base, delimited};
use super::notation::{Calculus, write};
use super::pure_rules::PureRules;
use super::simulation::{Simulation, variable};
use super::term::{Aux, Metacont, REDEX_PROMPT, Term, TermKind, Var};
use crate::semantics::common::configuration::Configuration;
use crate::semantics::common::globals::Globals;
use crate::semantics::common::walk::free_variables;
use crate::semantics::rewriting::{Answer, Context, Focus, Frame, Machine};
use crate::term::{Expr, Gap, Name, Span, deep};

/// Computes denotations for the successive configurations of one run.
#[derive(Default)]
pub(crate) struct Denotations {
    /// The denotations of the frames, by address, since a step leaves most frames as they were.
    /// Each entry holds on to its frame, so that the address cannot be reused.
    frames: FxHashMap<*const Frame, (Rc<Frame>, Vec<Term>)>,
}

/// A denotation that has been reduced until its next step is a `withSubCont`, or until it has no
/// next step. Denotations are compared in this form.
pub(crate) struct Reduced(CpsMachine);

impl Denotations {
    /// Computes the denotation of a configuration (Figure 6). X is the first `binders` names in
    /// `globals`.
    ///
    /// ```text
    /// Λ⟦⟨X | E, ?⟩⟧    = D⟦?⟧ κ₀ (D⟦E⟧ ++ (0 : [])) (|X| + 1)
    /// Λ⟦⟨X | ⟦E, v⟧⟩⟧  = ⟨D⟦E⟧, D⟦v⟧⟩
    /// ```
    pub(crate) fn of(
        &mut self,
        machine: &Machine,
        binders: usize,
        globals: &mut Globals,
    ) -> Reduced {
        // Forget the frames that nothing but this cache holds.
        self.frames.retain(|_, (frame, _)| Rc::strong_count(frame) > 1);
        let context = self.context(&machine.context, globals);
        let counter = REDEX_PROMPT + 1 + binders as u64;
        let focus = match &machine.focus {
            Focus::Refocus(term) | Focus::Rebuild(term) | Focus::ReduceTerm(term) => {
                denote(globals, cps::computation, term, [], &Simulation::term(term))
            }
            Focus::Need(demand) => {
                let term = Expr::var(demand.name);
                denote(globals, cps::computation, &term, [], &Simulation::term(&term))
            }
            Focus::ReduceFrame(frame, answer) => self.redex(frame, answer, globals),
            Focus::Done(value) => {
                let answer = Term::new(
                    TermKind::Tuple,
                    [Term::metacont(context), self::value(value, globals)],
                    value.span,
                );
                return Reduced(CpsMachine::new(answer, counter));
            }
        };
        let machine = CpsMachine::new(delimited(focus, &context, counter), counter);
        Reduced::new(machine, &mut Globals::new(globals.program.clone()))
    }

    /// Computes D⟦E⟧, the metacontinuation that a context denotes: `D⟦E ∘ [f]⟧ = D⟦[f]⟧ ++ D⟦E⟧`.
    fn context(&mut self, context: &Context, globals: &mut Globals) -> Metacont {
        let mut entries = Metacont::default();
        for frame in context.bottom_up() {
            if !self.frames.contains_key(&Rc::as_ptr(frame)) {
                let denotation = deep(|| self.frame(frame, globals));
                self.frames.insert(Rc::as_ptr(frame), (frame.clone(), denotation));
            }
            let (_, denotation) = &self.frames[&Rc::as_ptr(frame)];
            entries =
                denotation.iter().rfold(entries, |entries, entry| entries.with(entry.clone()));
        }
        entries
    }

    /// Computes `D⟦[f]⟧` (Figure 7), with the innermost entry first. A binder frame denotes its
    /// variable's prompt and a continuation that supplies the suspension. A strict frame or a cont
    /// denotes the redex prompt and a continuation that receives an answer. A ghost denotes κ₀.
    fn frame(&mut self, frame: &Frame, globals: &mut Globals) -> Vec<Term> {
        let to_base = |lambda: &Term| cps::continuation(lambda, base());
        match frame {
            Frame::Ghost => vec![base()],
            Frame::Binder(bindings) => {
                let entries = bindings.iter().rev().flat_map(|binding| {
                    let simulation = Simulation { site: binding.term.span };
                    let supply = simulation.supply(simulation.suspension(&binding.term));
                    [
                        iota(binding.var, globals),
                        denote(globals, to_base, &binding.term, [], &supply),
                    ]
                });
                entries.collect()
            }
            _ => vec![Term::prompt(REDEX_PROMPT), self.awaiting(frame, None, to_base, globals)],
        }
    }

    /// Computes D⟦r⟧ for a frame with an answer in its hole (Figure 8): the computation that the
    /// frame's continuation runs when it is given that answer.
    fn redex(&mut self, frame: &Frame, answer: &Answer, globals: &mut Globals) -> Term {
        let answer =
            (Term::metacont(self.context(&answer.binders, globals)), value(&answer.value, globals));
        self.awaiting(frame, Some(answer), cps::computation, globals)
    }

    /// Denotes what a strict frame or a cont does with an answer. Given the denotations of an
    /// answer's binders and value, the result is a computation. Given none, it is a λ that receives
    /// them.
    fn awaiting(
        &mut self,
        frame: &Frame,
        answer: Option<(Term, Term)>,
        convert: fn(&Term) -> Term,
        globals: &mut Globals,
    ) -> Term {
        let simulation = Simulation { site: Span::NOWHERE };
        let (source, (aux, rest), mut values) = match frame {
            Frame::Cont(cont) => {
                let name = cont.needed.name();
                let captured = Term::metacont(self.context(&cont.body, globals));
                (
                    Expr::var(name),
                    (Aux::Va, simulation.update(variable(name))),
                    vec![(Aux::K, captured)],
                )
            }
            Frame::Strict(strict) => {
                (strict.plug(Expr::gap(Gap::Hole)), simulation.after_value(strict), Vec::new())
            }
            _ => return base(),
        };
        let term = match answer {
            Some((binders, value)) => {
                values.extend([(Aux::Ka, binders), (aux, value)]);
                simulation.reinstate(rest)
            }
            None => simulation.receive(aux, rest),
        };
        denote(globals, convert, &source, values, &term)
    }
}

/// Computes ι(x, X), the prompt that a name denotes: its position in X, counted from 1.
fn iota(name: Name, globals: &Globals) -> Term {
    Term::prompt(REDEX_PROMPT + 1 + globals.position(name).unwrap_or_default() as u64)
}

/// Computes the CPS value that a value of the machine denotes.
fn value(value: &Expr, globals: &mut Globals) -> Term {
    denote(globals, cps::value, value, [], &Simulation { site: value.span }.value(value))
}

/// Computes `D⟦t⟧ = Λ⟦t⟧[ι(xᵢ, X)/xᵢ]`. `piece` is the part of N⟦·⟧ that belongs to `source`, and
/// `convert` takes it to CPS. The free variables of `source` are replaced with their prompts, and
/// the auxiliary variables with `values`.
fn denote(
    globals: &mut Globals,
    convert: fn(&Term) -> Term,
    source: &Expr,
    values: impl IntoIterator<Item = (Aux, Term)>,
    piece: &Term,
) -> Term {
    let prompts = BTreeSet::from_iter(free_variables(source))
        .into_iter()
        .map(|x| (Var::Source(x), iota(x, globals)));
    let values: Vec<_> = prompts.chain(values.into_iter().map(|(x, v)| (x.into(), v))).collect();
    PureRules { globals, convert }.instantiate(piece, values.iter().map(|(x, v)| (*x, v)))
}

impl Reduced {
    /// Reduces a CPS term up to its next capture. The names of new prompts go into `scratch`, so
    /// that the run's own X is not disturbed.
    fn new(mut machine: CpsMachine, scratch: &mut Globals) -> Reduced {
        while !machine.is_done() && !machine.is_capturing() {
            let Ok(step) = machine.transition(scratch) else { break };
            machine = step.next;
        }
        Reduced(machine)
    }

    /// Tests whether `later` is this same term, or what this term reduces to after one capture.
    /// Reduction is deterministic, so the two then run to the same answer, or neither has one.
    pub(crate) fn reduces_to(&self, later: &Reduced, globals: &Globals) -> bool {
        let scratch = &mut Globals::new(globals.program.clone());
        let is_later = |reduced: &Reduced| reduced.0.as_term() == later.0.as_term();
        is_later(self)
            || self
                .0
                .transition(scratch)
                .is_ok_and(|step| is_later(&Reduced::new(step.next, scratch)))
    }

    pub(crate) fn write(&self, globals: &Globals) -> String {
        write(&self.0.as_term(), &globals.program, Calculus::Cps).to_string()
    }
}
