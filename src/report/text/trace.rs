//! A step of a trace, as text.

use crate::machine::{Extent, Semantics};
use crate::report::{Reporter, Tone};
use crate::term::{Mark, Piece, Text};

impl Reporter<'_> {
    /// The step, the rule that led to it, the phase and the term; under them, what it printed.
    pub(crate) fn step(&self, machine: &dyn Semantics, output: &str) -> String {
        let paint = |tone: Tone, text: String| tone.paint(&text, self.style.colour);
        let width =
            machine.rules().iter().map(|rule| rule.label.chars().count()).max().unwrap_or(0);
        let rule = machine.last_rule().map_or("", |rule| rule.label);
        let mut text = format!(
            "{:>4}  {}  {}  {}",
            machine.steps(),
            paint(Tone::Heading, self.style.fit(&format!("{rule:width$}"))),
            paint(Tone::Faint, format!("{:7}", machine.phase().name())),
            self.style.fit(&with_focus_marked(&machine.term(Extent::Whole))),
        );
        if !output.is_empty() {
            let printed = format!("\n{:4}  {:width$}  {:7}  ", "", "", "prints");
            text += &(printed + &self.style.fit(output));
        }
        text
    }
}

fn with_focus_marked(term: &Text) -> String {
    let mut closers = Vec::new();
    let spellings = term.pieces().map(|(piece, spelling)| match piece {
        Piece::Mark(mark) => {
            let (opener, closer) = if mark == Mark::Focus { ("«", "»") } else { ("", "") };
            closers.push(closer);
            opener
        }
        Piece::EndMark => closers.pop().unwrap_or_default(),
        _ => spelling,
    });
    spellings.collect()
}
