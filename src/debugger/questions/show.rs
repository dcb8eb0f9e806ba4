//! `show`, which gives a pane as text: whole if that fits in memory, and otherwise abridged.

use super::BYTES_PER_ROW;
use crate::debugger::command::Shown;
use crate::debugger::{Answer, Debugger, Monitor};
use crate::machine::{Extent, FastMachine, Interrupted, Ticker};

/// About how many bytes the term and the context take for each node, once they have been reported.
const BYTES_PER_NODE: usize = 160;
/// The part of a configuration that stands in for one that is too large.
const NEAR_THE_FOCUS: Extent = Extent::Near { rows: 100, library: true };

impl Debugger {
    pub(in crate::debugger) fn show(
        &mut self,
        shown: Shown,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, Interrupted> {
        let room = self.room_for_answer(monitor);
        let abridged = |part| Answer::Abridged { part: Box::new(part), room };
        let fits = |machine: &dyn FastMachine| {
            machine.node_count(room / BYTES_PER_NODE) <= room / BYTES_PER_NODE
        };
        let machine = &self.cursor.machine;
        Ok(match (shown, machine.fast()) {
            (Shown::Term, None) => Answer::Term(machine.term(Extent::Whole)),
            (Shown::Term, Some(fast)) if fits(fast) => {
                Answer::Term(fast.whole_term(&mut self.poll_here(monitor))?)
            }
            (Shown::Term, Some(_)) => abridged(Answer::Term(machine.term(NEAR_THE_FOCUS))),
            (Shown::Context, None) => Answer::Context(machine.context(Extent::Whole)),
            (Shown::Context, Some(fast)) if fits(fast) => {
                Answer::Context(fast.whole_context(&mut self.poll_here(monitor))?)
            }
            (Shown::Context, Some(_)) => abridged(Answer::Context(machine.context(NEAR_THE_FOCUS))),
            (Shown::Names, _) => {
                let first = self.binder_count().saturating_sub(room / BYTES_PER_ROW);
                let names = self.names_from(first, monitor)?;
                if first > 0 { abridged(names) } else { names }
            }
            (Shown::Source, _) => Answer::Source(self.position.site),
            (Shown::Warnings, _) => Answer::Warnings,
            // Any byte of a file may be a line of the answer.
            (Shown::Files, _) => Answer::Files(machine.world().files(room / BYTES_PER_NODE)),
            (Shown::Output, _) => {
                let text = last_part(self.output(), room).to_owned();
                let errors = last_part(self.errors(), room).to_owned();
                let is_whole =
                    text.len() + errors.len() == self.output().len() + self.errors().len();
                let output = Answer::Output { text, performs: machine.performs(), errors };
                if is_whole { output } else { abridged(output) }
            }
        })
    }

    /// Lists the binders of the Names pane from the row `first` on, each marked live or dead.
    fn names_from(
        &mut self,
        first: usize,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, Interrupted> {
        let mut poll = self.poll_here(monitor);
        self.compute_live(&mut poll)?;
        let Some(machine) = self.cursor.machine.fast() else {
            return Ok(Answer::Names(self.binders(first..usize::MAX)));
        };
        let (mut rows, mut ticker) = (Vec::new(), Ticker::new(&mut poll));
        for &binder in &machine.listed(&mut self.listing.binders)[first..] {
            rows.push(machine.row(binder, self.listing.live.as_ref()));
            ticker.tick()?;
        }
        Ok(Answer::Names(rows))
    }
}

/// Gives as much of the end of a program's output as can be reported in `room` bytes.
fn last_part(output: &str, room: usize) -> &str {
    const COPIES: usize = 8;
    const BYTES_PER_LINE: usize = 256;
    let output = &output[output.ceil_char_boundary(output.len().saturating_sub(room / COPIES))..];
    match output.rmatch_indices('\n').nth(room / BYTES_PER_LINE) {
        Some((end_of_line, _)) => &output[end_of_line + 1..],
        None => output,
    }
}
