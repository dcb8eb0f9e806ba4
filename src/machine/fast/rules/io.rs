//! The rule between the machine and the world. A stepper has no world at hand, so D.op leaves an
//! operator of input or output to the driver, which calls this rule.

use super::stepper::{Flow, Stepper};
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, Next, State};
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::word::{BinderId, Word};
use crate::machine::world::{Performed, World};
use crate::machine::{Printer, Rule};
use crate::term::delta::Reduct;
use crate::term::{Const, Op};

impl<O: Observer> Stepper<'_, O> {
    /// (D.io) `⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d` ⟼ `⟨X | E ∘ Eb, io(op, v₁, v₂)⟩b`
    ///
    /// The run pauses before the rule for as long as the input that it reads has not come.
    pub(crate) fn d_io(
        &mut self,
        frame: Frame,
        right: Word,
        op: Op,
        world: &mut World,
        printer: &mut Printer<BinderId>,
    ) -> Flow {
        /// A step that takes more memory than this has read a chunk or begun a page of a file.
        const MANY_BYTES: usize = 1 << 10;
        let (redex, bytes_before) = (Focus::Reduce(frame, right), world.memory());
        let result = match self.state.binary(self.code, op, frame.payload, right) {
            Ok(Reduct::Io(request)) if world.must_wait(request) => {
                return self.suspend(redex, Next::Rule(Rule::DIo));
            }
            Ok(Reduct::Io(request)) => {
                self.fire(Rule::DIo, frame.term, None, || redex)?;
                let Performed { result, printed } = world.perform(request);
                printed.into_iter().for_each(|printed| printer.print(printed));
                result
            }
            Ok(Reduct::Mark(mark)) => {
                self.fire(Rule::DIo, frame.term, None, || redex)?;
                Const::bool(self.present(right, printer, |printer, cell| printer.mark(mark, cell)))
            }
            _ => return self.halt(redex),
        };
        self.mark_new_binders();
        let result = self.state.store(result);
        // The caller keeps the memory limit, and so has to see the world grow.
        if world.memory() > bytes_before + MANY_BYTES {
            return self.collect_or_return(result);
        }
        self.collect_or_rebuild(result)
    }
}

/// Gives the operator of a frame `v op □`, if D.io applies it to `right`, which may be a failure.
pub(crate) fn io_operator(code: &Code, frame: Frame, right: Word) -> Option<Op> {
    let Node::Op(op, ..) = code.nodes[frame.term.index()] else { return None };
    (frame.kind == FrameKind::Right && op.is_io() && right.is_value()).then_some(op)
}

impl State {
    /// Whether the next rule reads input that has not come yet.
    pub(crate) fn waits_for_input(&self, code: &Code, world: &World) -> bool {
        let Focus::Reduce(frame, right) = self.focus else { return false };
        let reduct =
            io_operator(code, frame, right).map(|op| self.binary(code, op, frame.payload, right));
        matches!(reduct, Some(Ok(Reduct::Io(request))) if world.must_wait(request))
    }
}
