//! The warnings about a program that runs in spite of them.

use crate::report::layout::diagnostic::warning_lines;
use crate::report::layout::excerpt::place;
use crate::report::{Line, Reporter, Tone, counted};

const WITHOUT_TYPES: &str = "the program runs without types";

impl Reporter<'_> {
    /// Shows each type error and other warning with its source lines.
    pub(crate) fn warnings(&self) -> Vec<Line> {
        let (type_errors, others) = (&self.program.type_errors, &self.program.warnings);
        let each = others.iter().chain(type_errors).map(|it| warning_lines(it, self.style));
        let mut lines = each.collect::<Vec<_>>().join(&Line::default());
        if !type_errors.is_empty() {
            let note = format!("note: {WITHOUT_TYPES}; `--types error` refuses it instead");
            lines.push(Line::verbatim(&note).tone(Tone::Heading));
        }
        lines
    }

    /// Sums up the warnings in one line, for the screen.
    pub(crate) fn warnings_note(&self) -> Option<String> {
        let (type_errors, others) = (&self.program.type_errors, &self.program.warnings);
        let summary = match (type_errors.len(), others.len()) {
            (0, count) => counted(count as u64, "warning"),
            (count, _) => format!("{}, so {WITHOUT_TYPES}", counted(count as u64, "type error")),
        };
        let first = type_errors.first().or(others.first())?;
        let at = place(&first.sources, first.span());
        Some(format!("{summary} (`show warnings`): {at}: {}", first.message))
    }
}
