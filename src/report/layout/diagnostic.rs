//! Writes an error as the user sees it: its message, the source lines at fault, and a help.
//!
//! A message quotes the user's text and names the user's files, so `--ascii` respells none of it.

use std::error::Error;

use super::excerpt::place;
use super::margin::Margin;
use crate::debugger::CommandError;
use crate::report::{Line, Style, Tone};
use crate::term::{Diagnostic, Refusal, Sources, Span};

/// A message is cut to this many characters. It may quote a name, and a name may fill the file.
const MAX_MESSAGE_LENGTH: usize = 600;

/// Writes any error, with no line end after it. A [`Diagnostic`] is shown with its source lines,
/// and another error with the chain of its causes.
pub(crate) fn error(error: &(dyn Error + 'static), style: Style) -> String {
    let lines = if let Some(CommandError::Expression(diagnostic)) = error.downcast_ref() {
        diagnostic_lines("error", diagnostic, style)
    } else if let Some(diagnostic) = error.downcast_ref() {
        diagnostic_lines("error", diagnostic, style)
    } else if let Some(Refusal { errors, .. }) = error.downcast_ref() {
        let each = errors.iter().map(|error| diagnostic_lines("error", error, style));
        each.collect::<Vec<_>>().join(&Line::default())
    } else {
        let causes = std::iter::successors(Some(error), |&error| error.source());
        vec![title("error", &causes.map(ToString::to_string).collect::<Vec<_>>().join(": "), style)]
    };
    Line::join(&lines, style.colour)
}

pub(in crate::report) fn warning_lines(diagnostic: &Diagnostic, style: Style) -> Vec<Line> {
    diagnostic_lines("warning", diagnostic, style)
}

fn title(severity: &str, message: &str, style: Style) -> Line {
    Line::verbatim(&format!("{severity}: {}", style.shorten(message, MAX_MESSAGE_LENGTH)))
        .tone(Tone::Error)
}

fn diagnostic_lines(severity: &str, diagnostic: &Diagnostic, style: Style) -> Vec<Line> {
    let Diagnostic { message, labels, help, sources } = diagnostic;
    let shorten = |text: &str| style.shorten(text, MAX_MESSAGE_LENGTH);
    let labels = labels.iter().filter(|(span, _)| *span != Span::NOWHERE);
    let labels: Vec<_> = labels.map(|(span, label)| (*span, shorten(label))).collect();
    let margin = Margin::new(sources, style, labels.iter().map(|&(span, _)| span));

    let mut lines = vec![title(severity, message, style)];
    lines.extend(quotes(labels, sources, margin));
    if let Some(help) = help {
        lines.push(margin.note(&format!("help: {}", shorten(help))));
    }
    lines
}

/// Quotes the labelled spans, file by file and in the order of the source. The first label is the
/// primary one, which is at fault: its file comes first, and its place heads that file.
fn quotes(mut labels: Vec<(Span, String)>, sources: &Sources, margin: Margin<'_>) -> Vec<Line> {
    let Some(&(primary, _)) = labels.first() else { return Vec::new() };
    labels.sort_by_key(|(span, _)| (span.file != primary.file, span.file, span.start));

    let mut lines = Vec::new();
    for in_file in labels.chunk_by(|(one, _), (other, _)| one.file == other.file) {
        let first = in_file[0].0;
        let heading = if first.file == primary.file { primary } else { first };
        lines.push(margin.origin(&place(sources, heading)));

        let mut last_source = String::new();
        for (span, label) in in_file {
            let tone = if *span == primary { Tone::Error } else { Tone::Heading };
            let mut quote = margin.quote(*span, label, tone);
            // Labels on the same line share one copy of it.
            if quote[0].text == last_source {
                quote.remove(0);
            } else {
                last_source = quote[0].text.clone();
            }
            lines.extend(quote);
        }
    }
    lines
}
