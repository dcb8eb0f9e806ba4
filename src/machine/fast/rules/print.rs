//! The rules between the machine and the printer: B.1 hands over an answer, and P.1 and P.2 go on
//! with what the printer wants next.

use super::reduce::binds;
use super::stepper::{Flow, Stepper};
use crate::machine::fast::code::Node;
use crate::machine::fast::memory::slow::SlowResult;
use crate::machine::fast::memory::state::{Focus, NO_TERM, Next};
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::printable::PrintableWord;
use crate::machine::fast::word::{BinderId, Word};
use crate::machine::{Printer, Request, Rule};
use crate::term::Const;

impl<O: Observer> Stepper<'_, O> {
    /// (B.1) `⟨X | Eb, v⟩b` ⟼ `⟨X | ⟦Eb, v⟧⟩`
    pub(crate) fn b1(&mut self, value: Word, printer: &mut Printer<BinderId>) -> Flow {
        if printer.refusal(&self.state.operand(self.code, value)).is_some() {
            return self.halt(Focus::Rebuild(value));
        }
        self.await_slow_work(Rule::B1)?;
        self.fire(Rule::B1, NO_TERM, None, || Focus::Rebuild(value))?;
        let code = self.code;
        self.present(value, printer, |printer, value| printer.accept(&code.program, value));
        self.state.note_source_of_action(code, value);
        self.suspend(Focus::Done(value), Next::Driver)
    }

    /// Chooses the printer's rule at an answer. With nothing left to print, the run has ended.
    pub(crate) fn print(&mut self, value: Word, printer: &mut Printer<BinderId>) -> Flow {
        match printer.request() {
            Some(Request::Field(x)) => self.p1(value, x, printer),
            Some(Request::Body(inert)) => self.p2(value, inert, printer),
            None => self.halt(Focus::Done(value)),
        }
    }

    /// (P.1) `⟨X | ⟦Eb, v⟧⟩` ⟼ `⟨X | Eb, x⟩n`
    fn p1(&mut self, value: Word, x: BinderId, printer: &mut Printer<BinderId>) -> Flow {
        self.fire(Rule::P1, NO_TERM, None, || Focus::Done(value))?;
        printer.begin();
        self.need(x, NO_TERM, BinderId::NONE)
    }

    /// (P.2) `⟨X | ⟦Eb, λx.t⟧⟩` ⟼ `⟨X, x′ | Eb ∘ [LR x′ = x#free in □], t[x′/x]⟩f`
    fn p2(&mut self, function: Word, inert: Const, printer: &mut Printer<BinderId>) -> Flow {
        let lambda = function.as_lambda().map(|(term, env)| (term, self.node(term), env));
        let Some((term, Node::Lam(x, body), env)) = lambda else {
            return self.halt(Focus::Done(function));
        };
        self.fire(Rule::P2, term, binds(x), || Focus::Done(function))?;
        printer.begin();
        self.mark_new_binders();
        let inert = self.state.store(inert);
        let env = self.state.bind(self.code, x, inert, env);
        self.collect_or_refocus(body, env)
    }

    /// Shows a value to the printer. The run's own printer finds cyclic data by stamping each cell,
    /// and the stamp is kept in the binder of the cell's last field.
    pub(super) fn present<T>(
        &mut self,
        value: Word,
        printer: &mut Printer<BinderId>,
        show: impl FnOnce(&mut Printer<BinderId>, &mut PrintableWord<'_>) -> T,
    ) -> T {
        let last_field =
            value.as_cell().map(|(_, last)| last).filter(|_| !printer.is_on_the_side());
        let stamp = last_field.map(|last| self.state.heap[last].stamp);
        let is_abridged = printer.is_on_the_side();
        let digits = match self.state.slow_work.take() {
            Some(SlowResult::Digits(digits)) => Some(digits),
            _ => None,
        };
        let (code, state) = (self.code, &*self.state);
        let mut printable = PrintableWord { code, state, value, stamp, digits, is_abridged };
        let result = show(printer, &mut printable);
        // Writing to a binder copies its page if a checkpoint shares it, so only a change is
        // written.
        if let (Some(last), Some(new)) = (last_field, printable.stamp)
            && stamp != Some(new)
        {
            self.state.heap[last].stamp = new;
        }
        result
    }
}
