//! Λ⟦C⟧: the CPS term that a configuration of the call-by-need machine denotes (Figures 6 to 8).

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cps;
use super::cps_machine::{CpsMachine, base, delimited};
use super::notation::write;
use super::prompts::{REDEX, meta, prompt};
use super::pure::Pure;
use super::simulation::{Simulation, variable};
use super::term::{Head, Meta, Own, Term, Var};

use crate::semantics::ledger::Ledger;
use crate::semantics::rewriting::{Answer, Context, Focus, Frame, Machine};
use crate::semantics::system::System;
use crate::semantics::tree::free_variables;
use crate::term::{Expr, Gap, Name, Span, deep};

/// Works out denotations, and remembers those of frames, most of which outlast a step.
#[derive(Default)]
pub(crate) struct Denotations {
    frames: FxHashMap<*const Frame, (Rc<Frame>, Vec<Term>)>,
}

/// A denotation, reduced until it is about to capture a subcontinuation, or can go no further.
pub(crate) struct Reduced(CpsMachine);

impl Denotations {
    /// Λ⟦⟨X | E, ?⟩⟧, where X is the first `binders` names of the ledger.
    pub(crate) fn of(&mut self, machine: &Machine, binders: usize, ledger: &mut Ledger) -> Reduced {
        self.frames.retain(|_, (frame, _)| Rc::strong_count(frame) > 1);
        let context = self.context(&machine.context, ledger);
        let counter = REDEX + 1 + binders as u64;
        let focus = match &machine.focus {
            Focus::Refocus(term) | Focus::Rebuild(term) | Focus::Reduce(term) => {
                denote(ledger, cps::computation, term, [], |_| Simulation::term(term))
            }
            Focus::Need(demand) => {
                let term = Expr::var(demand.name);
                denote(ledger, cps::computation, &term, [], |_| Simulation::term(&term))
            }
            Focus::Return(frame, answer) => self.redex(frame, answer, ledger),
            Focus::Done(value) => {
                let answer =
                    Term::new(Head::Tuple, [meta(context), self::value(value, ledger)], value.span);
                return Reduced(CpsMachine::new(answer, counter));
            }
        };
        let machine = CpsMachine::new(delimited(focus, &context, counter), counter);
        Reduced::new(machine, &mut Ledger::new(ledger.program.clone()))
    }

    fn context(&mut self, context: &Context, ledger: &mut Ledger) -> Meta {
        let mut entries = Meta::default();
        for frame in context.rising() {
            if !self.frames.contains_key(&Rc::as_ptr(frame)) {
                let denotation = deep(|| self.frame(frame, ledger));
                self.frames.insert(Rc::as_ptr(frame), (frame.clone(), denotation));
            }
            let (_, denotation) = &self.frames[&Rc::as_ptr(frame)];
            entries = denotation.iter().rfold(entries, |entries, it| entries.with(it.clone()));
        }
        entries
    }

    /// A prompt and a continuation; for a ghost, κ₀ alone.
    fn frame(&mut self, frame: &Frame, ledger: &mut Ledger) -> Vec<Term> {
        let to_base = |lambda: &Term| cps::continuation(lambda, base());
        match frame {
            Frame::Ghost => vec![base()],
            Frame::Binder(bindings) => {
                let entries = bindings.iter().rev().flat_map(|binding| {
                    let supply = |n: Simulation| n.supply(n.suspension(&binding.term));
                    [iota(binding.var, ledger), denote(ledger, to_base, &binding.term, [], supply)]
                });
                entries.collect()
            }
            _ => vec![prompt(REDEX), self.awaiting(frame, None, to_base, ledger)],
        }
    }

    /// The computation that the frame's continuation turns to when it is given the answer.
    fn redex(&mut self, frame: &Frame, answer: &Answer, ledger: &mut Ledger) -> Term {
        let answer = (meta(self.context(&answer.binders, ledger)), value(&answer.value, ledger));
        self.awaiting(frame, Some(answer), cps::computation, ledger)
    }

    /// What an operand frame or a cont does with `answer`; with none, as a function of the answer.
    fn awaiting(
        &mut self,
        frame: &Frame,
        answer: Option<(Term, Term)>,
        lower: fn(&Term) -> Term,
        ledger: &mut Ledger,
    ) -> Term {
        let n = Simulation { site: Span::NOWHERE };
        let (source, (own, rest), mut values) = match frame {
            Frame::Cont(cont) => {
                let (name, captured) = (cont.needed.name(), meta(self.context(&cont.body, ledger)));
                (Expr::var(name), (Own::Va, n.update(variable(name))), vec![(Own::K, captured)])
            }
            Frame::Strict(strict) => {
                (strict.plug(Expr::gap(Gap::Hole)), n.after(strict), Vec::new())
            }
            _ => return base(),
        };
        let term = match answer {
            Some((binders, value)) => {
                values.extend([(Own::Ka, binders), (own, value)]);
                n.reinstate(rest)
            }
            None => n.receive(own, rest),
        };
        denote(ledger, lower, &source, values, |_| term)
    }
}

/// ι(x, X)
fn iota(name: Name, ledger: &Ledger) -> Term {
    prompt(REDEX + 1 + ledger.position(name).unwrap_or_default() as u64)
}

fn value(value: &Expr, ledger: &mut Ledger) -> Term {
    denote(ledger, cps::value, value, [], |n| n.value(value))
}

/// A piece of Λ⟦·⟧, with its prompt for each free variable of `source`.
fn denote(
    ledger: &mut Ledger,
    lower: fn(&Term) -> Term,
    source: &Expr,
    values: impl IntoIterator<Item = (Own, Term)>,
    build: impl FnOnce(Simulation) -> Term,
) -> Term {
    let prompts = BTreeSet::from_iter(free_variables(source))
        .into_iter()
        .map(|x| (Var::Source(x), iota(x, ledger)));
    let values: Vec<_> = prompts.chain(values.into_iter().map(|(x, v)| (x.into(), v))).collect();
    Pure { ledger, lower }.expand(source.span, values.iter().map(|(x, v)| (*x, v)), build)
}

impl Reduced {
    fn new(mut machine: CpsMachine, scratch: &mut Ledger) -> Reduced {
        while !machine.is_done() && !machine.is_capturing() {
            let Ok(step) = machine.transition(scratch) else { break };
            machine = step.next;
        }
        Reduced(machine)
    }

    /// Whether `later` is this term, or what it reduces to after one capture. As reduction is
    /// deterministic, the two then run to the same answer, or both to none.
    pub(crate) fn meets(&self, later: &Reduced, ledger: &Ledger) -> bool {
        let scratch = &mut Ledger::new(ledger.program.clone());
        let is_later = |reduced: &Reduced| reduced.0.as_term() == later.0.as_term();
        is_later(self)
            || self
                .0
                .transition(scratch)
                .is_ok_and(|step| is_later(&Reduced::new(step.next, scratch)))
    }

    pub(crate) fn write(&self, ledger: &Ledger) -> String {
        write(&self.0.as_term(), &ledger.program, true).to_string()
    }
}
