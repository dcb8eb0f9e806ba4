//! Errors in a program or an expression, with the source line and a caret.

use super::excerpt::{Margin, first_characters, place};
use crate::debugger::CommandError;
use crate::report::{Line, Style, Tone};
use crate::term::{Diagnostic, Span};

/// A message may quote a name, and a name may be as long as the file.
const LONGEST_MESSAGE: usize = 600;

/// The whole message, with no line end after it.
pub(crate) fn diagnostic(diagnostic: &Diagnostic, style: Style) -> String {
    let Diagnostic { message, labels, help, sources } = diagnostic;
    let short = |text: &str| first_characters(text, LONGEST_MESSAGE);
    let mut labels: Vec<_> = labels.iter().filter(|(span, _)| *span != Span::NOWHERE).collect();
    let primary = labels.first().map(|&&(span, _)| span);
    labels.sort_by_key(|(span, _)| {
        (Some(span.file) != primary.map(|it| it.file), span.file, span.start)
    });

    let margin = Margin::new(sources, style, labels.iter().map(|&&(span, _)| span));
    let mut lines =
        vec![Line::new(style.fit(&format!("error: {}", short(message)))).tone(Tone::Fault)];
    let (mut file, mut quoted) = (None, String::new());
    for &(span, ref label) in labels {
        if file.replace(span.file) != Some(span.file) {
            let at = primary.filter(|primary| primary.file == span.file).unwrap_or(span);
            lines.push(margin.origin(&place(sources, at)));
        }
        let tone = if Some(span) == primary { Tone::Fault } else { Tone::Heading };
        let is_quoted = quoted == margin.source(span).text;
        lines.extend(
            margin.quote(span, &short(label), tone).into_iter().skip(usize::from(is_quoted)),
        );
        quoted = margin.source(span).text;
    }
    lines.extend(help.iter().map(|help| margin.note(&format!("help: {}", short(help)))));
    Line::join(&lines, style.colour)
}

/// Any error with its causes, as a diagnostic if it is one.
pub(crate) fn error(error: &(dyn std::error::Error + 'static), style: Style) -> String {
    if let Some(CommandError::Expression(fault)) = error.downcast_ref() {
        return diagnostic(fault, style);
    }
    if let Some(fault) = error.downcast_ref() {
        return diagnostic(fault, style);
    }
    let causes = std::iter::successors(Some(error), |error| error.source());
    let message = causes.map(ToString::to_string).collect::<Vec<_>>().join(": ");
    let plain = Diagnostic { message, labels: Vec::new(), help: None, sources: Default::default() };
    diagnostic(&plain, style)
}
