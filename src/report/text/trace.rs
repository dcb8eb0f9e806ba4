//! Writes the rows of `byneed trace` as text, one for each step.

use crate::machine::{Extent, Semantics};
use crate::report::{Reporter, Tone, printable};

impl Reporter<'_> {
    /// Writes the step's number, the rule that led to it, the phase and the whole term. If the step
    /// printed `output`, that follows on a second row.
    pub(crate) fn step(&self, machine: &dyn Semantics, output: &str) -> String {
        let paint = |tone: Tone, text: String| tone.paint(&text, self.style.colour);
        let width = machine.rules().iter().map(|rule| rule.label.len()).max().unwrap_or(0);
        let rule = machine.last_rule().map_or("", |rule| rule.label);
        let term = machine.term(Extent::Whole).with_focus_in_brackets();
        let mut text = format!(
            "{:>4}  {}  {}  {}",
            machine.steps(),
            paint(Tone::Heading, format!("{rule:width$}")),
            paint(Tone::Faint, format!("{:7}", machine.phase().name())),
            printable(self.style.term(&term).as_str()),
        );
        if !output.is_empty() {
            let output = self.style.output(output, machine.performs());
            text += &format!("\n{:4}  {:width$}  {:7}  {}", "", "", "prints", printable(&output));
        }
        text
    }
}
