//! The Answer pane: the debugger's latest answer, as a list that Enter jumps from.

use super::content::{Content, Row, RowTarget};
use super::excerpt::Excerpt;
use super::input::{PaneInput, ViewOptions};
use super::open_answer::AnswerBody;
use super::{profile, stall};
use crate::debugger::Debugger;
use crate::report::{self, Tone};
use crate::term::Sources;
use crate::tui::config::StyleKey;
use crate::tui::text::wrap;

/// Each frame wraps the answer again, so one with more lines or bytes than these is left as is.
const MAX_WRAPPED_LINES: usize = 300;
const MAX_WRAPPED_BYTES: usize = 100_000;
/// A line is cut off after this many characters.
const MAX_LINE_LENGTH: usize = 20_000;
/// The indentation of the rows that continue a wrapped line.
const HANGING_INDENT: usize = 3;

pub(super) fn is_shown(_: &Debugger, options: ViewOptions<'_>) -> bool {
    options.answer.is_some()
}

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let Some(answer) = input.options.answer else { return Content::of(Vec::new(), 0) };
    let content = match &answer.body {
        AnswerBody::Lines(lines) => list(input, lines),
        AnswerBody::Stall { stall, step, needed_at } => {
            stall::content(input, stall, *step, needed_at)
        }
        AnswerBody::Profile(profile) => profile::content(input, profile),
    };
    content.title(&answer.title)
}

/// A short answer is fitted to the pane's width. A long one has one row for each line, which is
/// made only when it is seen.
fn list<'a>(input: PaneInput<'a>, lines: &'a [report::Line]) -> Content<'a> {
    let bytes = || lines.iter().map(|line| line.text.len().min(MAX_LINE_LENGTH)).sum::<usize>();
    if lines.len() > MAX_WRAPPED_LINES || bytes() > MAX_WRAPPED_BYTES {
        return Content::lazy(lines.len(), 0, move |wanted| {
            lines[wanted].iter().map(|line| row(&input, line, &text(&input, line))).collect()
        });
    }
    let rows = fitted_rows(&input, lines);
    let first_step = rows.iter().position(|row| row.target.step.is_some());
    let first_span = rows.iter().position(|row| row.target.span.is_some());
    Content::of(rows, first_step.or(first_span).unwrap_or(0))
}

/// Wraps the lines, but clips a quoted source line and its carets, which wrapping would part.
fn fitted_rows(input: &PaneInput<'_>, mut lines: &[report::Line]) -> Vec<Row> {
    let mut rows = Vec::new();
    while let Some(first) = lines.first() {
        let Some(excerpt) = Excerpt::starting(lines) else {
            rows.extend(wrapped(input, first, &text(input, first)));
            lines = &lines[1..];
            continue;
        };
        // The pointer takes the first column of every row.
        let width = input.size.width.saturating_sub(1);
        let clipped = excerpt.clip(width, &input.styler.report_style(false).ellipsis());
        lines = &lines[clipped.len()..];
        for part in clipped {
            rows.push(row(input, part.line, &part.text));
            if let Some(label) = part.label_below {
                rows.extend(wrapped(input, part.line, &label));
            }
        }
    }
    rows
}

fn wrapped(input: &PaneInput<'_>, line: &report::Line, text: &str) -> Vec<Row> {
    let Row { line, target, .. } = row(input, line, text);
    let parts = wrap(line, input.size.width, HANGING_INDENT).into_iter();
    parts.map(|part| Row::new(part).target(target.clone())).collect()
}

/// The text of a line, with the user's file named without its folder.
fn text(input: &PaneInput<'_>, line: &report::Line) -> String {
    let path = &input.program.sources.file(Sources::MAIN).name;
    let text = input.styler.report_style(false).shorten(&line.text, MAX_LINE_LENGTH);
    text.replace(&format!("{path}:"), &format!("{}:", input.short_name()))
}

/// A row that shows `text` in the tone of `line`, and leads where that line does.
fn row(input: &PaneInput<'_>, line: &report::Line, text: &str) -> Row {
    let role = match line.tone {
        Tone::Plain => StyleKey::Text,
        Tone::Heading => StyleKey::Title,
        Tone::Faint => StyleKey::Faint,
        Tone::Error => StyleKey::Error,
    };
    let is_current = line.step == Some(input.debugger.position().step);
    let target = RowTarget { span: line.span, ..RowTarget::default() };
    Row::new(vec![input.styler.pointer(is_current), input.styler.verbatim(role, text)])
        .target(target.step(line.step).binder(line.name))
}
