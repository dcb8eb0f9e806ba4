//! The rules between the machine and the printer: B.1, P.1 and P.2.

use smallvec::SmallVec;

use super::code::{Code, Node};
use super::observer::Observer;
use super::reduce::binding;
use super::reify::{Reader, UNLIMITED};
use super::run::{Going, Run};
use super::state::{Focus, NO_TERM, Next, State};
use super::word::{BinderId, Content, Word};
use crate::machine::{Identity, Printable, Printer, Request, Rule};
use crate::term::VarId;
use crate::term::delta::Operand;

impl<O: Observer> Run<'_, O> {
    /// B.1.
    pub(super) fn answer(&mut self, value: Word, printer: &mut Printer<BinderId>) -> Going {
        if printer.refusal(&self.state.operand(self.code, value)).is_some() {
            return self.end(Focus::Rebuild(value));
        }
        self.fire(Rule::B1, NO_TERM, None, || Focus::Rebuild(value))?;
        let last_field = value.as_cell().map(|(_, last)| last).filter(|_| printer.stamps_cells());
        let stamp = last_field.map(|last| self.state.heap[last].stamp);
        let mut answer = Answer { code: self.code, state: self.state, value, stamp };
        printer.accept(&self.code.program, &mut answer);
        if let (Some(last), Some(new)) =
            (last_field, answer.stamp.filter(|&new| Some(new) != stamp))
        {
            self.state.heap[last].stamp = new;
        }
        self.leave(Focus::Done(value), Next::Resumption)
    }

    /// P.1 and P.2.
    pub(super) fn print(&mut self, value: Word, printer: &mut Printer<BinderId>) -> Going {
        let here = || Focus::Done(value);
        let lambda =
            value.as_lambda().map(|(term, env)| (term, self.code.nodes[term.index()], env));
        match (printer.request(), lambda) {
            (Some(Request::Field(binder)), _) => {
                self.fire(Rule::P1, NO_TERM, None, here)?;
                printer.begin();
                self.need(binder, NO_TERM, BinderId::NONE)
            }
            (Some(Request::Body(inert)), Some((term, Node::Lam(parameter, body), env))) => {
                self.fire(Rule::P2, term, binding(parameter), here)?;
                printer.begin();
                self.state.touched = self.state.heap.top();
                let inert = self.state.store(inert);
                let env = self.state.bind(self.code, parameter, inert, env);
                self.refocus_anew(body, env)
            }
            _ => self.end(here()),
        }
    }
}

/// A value, as the printer sees it.
pub(super) struct Answer<'m> {
    pub code: &'m Code,
    pub state: &'m State,
    pub value: Word,
    /// The cell's, where the printer may stamp it.
    pub stamp: Option<u32>,
}

impl Printable for Answer<'_> {
    type Field = BinderId;

    fn operand(&self) -> Operand {
        self.state.operand(self.code, self.value)
    }

    fn fields(&self) -> SmallVec<[BinderId; 2]> {
        self.state.fields(self.code, self.value)
    }

    fn identity(&mut self) -> Identity<'_> {
        match &mut self.stamp {
            Some(stamp) => Identity::Stamp(stamp),
            None => {
                let fields = self.state.fields(self.code, self.value);
                Identity::Fields(
                    fields.iter().map(|&field| self.state.heap[field].name()).collect(),
                )
            }
        }
    }

    fn parameter(&self) -> Option<VarId> {
        let Content::Lambda(term, _) = self.value.content() else { return None };
        let Node::Lam(parameter, _) = self.code.nodes[term.index()] else { return None };
        Some(parameter)
    }

    fn as_term(&self) -> String {
        let reader = Reader::new(self.code, self.state, UNLIMITED);
        self.code.program.write(&reader.closed(self.value)).to_string()
    }
}
