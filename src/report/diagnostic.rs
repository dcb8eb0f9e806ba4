//! Errors in a program or an expression, with the source line and a caret.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Style;
use super::excerpt::{Excerpt, first_characters};
use crate::debugger::CommandError;
use crate::term::{Diagnostic, Span};

/// A message may quote a name, and a name may be as long as the file.
const LONGEST_MESSAGE: usize = 600;
/// Wide enough that the renderer never cuts an excerpt again.
const WIDTH: usize = 10_000;

/// The whole message, with no line end after it.
pub(crate) fn diagnostic(diagnostic: &Diagnostic, style: Style) -> String {
    let Diagnostic { message, labels, help, sources } = diagnostic;
    let fit = |text: &str| style.fit(&first_characters(text, LONGEST_MESSAGE));
    let mut group = Group::with_title(Level::ERROR.primary_title(fit(message)));
    let mut file = None;
    for (index, (span, label)) in labels.iter().filter(|(at, _)| *at != Span::NOWHERE).enumerate() {
        if file.replace(span.file) != Some(span.file) {
            let place = sources.place(*span);
            let origin = Origin::path(fit(&sources.file(span.file).name));
            group =
                group.element(origin.line(place.line as usize).char_column(place.column as usize));
        }
        let excerpt = Excerpt::new(sources, *span, style);
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = (!label.is_empty()).then(|| fit(label));
        let snippet = Snippet::source(excerpt.text + "\n").line_start(excerpt.line as usize);
        group = group.element(snippet.annotation(kind.span(excerpt.marked).label(label)));
    }
    let group = group.elements(help.iter().map(|help| Level::HELP.message(fit(help))));
    let renderer = if style.colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(WIDTH).render(&[group])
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
