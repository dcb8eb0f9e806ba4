//! The History pane: the rules that led to this step, and in faint type those that follow it.

use ratatui::text::Span;

use super::content::{Content, Row, RowTarget};
use super::focus::binder_of;
use super::input::PaneInput;
use crate::debugger::HistoryRow;
use crate::machine::{Effect, RuleKind};
use crate::term::Name;
use crate::tui::config::StyleKey;

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let now = input.debugger.position().step;
    let reductions_only = input.options.reductions_only;
    let history = input.debugger.history(input.size.rows_to_fetch, reductions_only);
    let past = history.partition_point(|entry| entry.step <= now);
    let digits = history.last().map_or(1, |last| last.step.to_string().len());
    let labels = input.debugger.machine().rules().iter().map(|rule| rule.label.len());
    let label_width = labels.max().unwrap_or(0);
    let margin = |step: u64, is_current| {
        let number = input.styler.span(StyleKey::Faint, format!("{step:>digits$} "));
        vec![input.styler.pointer(is_current), number]
    };

    let mut rows = Vec::new();
    // A past that is shorter than was asked for has reached step 0, unless the debugger gave up
    // replaying it.
    if past < input.size.rows_to_fetch {
        let is_cut_short = !reductions_only && (past as u64) < now;
        rows.push(if is_cut_short {
            Row::new(vec![input.styler.pointer(past == 0), input.styler.span(StyleKey::Faint, "…")])
        } else {
            let spans =
                [margin(0, past == 0), vec![input.styler.span(StyleKey::Faint, "start")]].concat();
            row_with_mark(&input, spans, RowTarget::default().step(0))
        });
    }
    let anchor = (rows.len() + past).saturating_sub(1);
    for (index, entry) in history.iter().enumerate() {
        let mut spans =
            [margin(entry.step, index + 1 == past), describe(&input, entry, label_width)].concat();
        if index >= past {
            spans.iter_mut().for_each(|span| span.style = input.styler.style(StyleKey::Faint));
        }
        let target =
            RowTarget::at(entry.event.site).step(entry.step).binder(binder_of(&entry.event));
        rows.push(row_with_mark(&input, spans, target));
    }
    Content::of(rows, anchor).partial().subtitle(if reductions_only {
        "without F and B"
    } else {
        ""
    })
}

/// A row with the name of its step's mark beside it, if the step has one.
fn row_with_mark(input: &PaneInput<'_>, spans: Vec<Span<'static>>, target: RowTarget) -> Row {
    let mark = input.debugger.marks().iter().find(|(_, step)| Some(**step) == target.step);
    let row = Row::new(spans).target(target);
    match mark {
        Some((name, _)) => row.note(vec![
            input.styler.span(StyleKey::Mark, "◆ "),
            input.styler.verbatim(StyleKey::Mark, name),
        ]),
        None => row,
    }
}

/// The label of a rule, and the binders or the term that it works on.
fn describe(input: &PaneInput<'_>, entry: &HistoryRow, label_width: usize) -> Vec<Span<'static>> {
    const MAX_NAMES: usize = 12;
    let (styler, rule) = (input.styler, entry.event.rule);
    let style_key = match rule.kind {
        RuleKind::Refocus | RuleKind::Rebuild => StyleKey::Text,
        RuleKind::Need => StyleKey::Evaluating,
        RuleKind::Reduce | RuleKind::Print => StyleKey::Success,
    };
    let verb_and_names = |verb, names: &[Name]| {
        let mut spans = vec![styler.span(StyleKey::Keyword, verb)];
        for (index, &name) in names.iter().take(MAX_NAMES).enumerate() {
            if index > 0 {
                spans.push(Span::raw(", "));
            }
            spans.push(input.name(name));
        }
        spans
    };
    let subject = match &entry.event.effect {
        Effect::Need { name, .. } => verb_and_names("need ", &[*name]),
        Effect::Update { name, .. } => verb_and_names("update ", &[*name]),
        Effect::Bind(names) if !names.is_empty() => verb_and_names("bind ", names),
        Effect::Bind(_) | Effect::None => styler.term_on_one_line(&entry.subject),
    };
    [vec![styler.span(style_key, format!("{:label_width$} ", rule.label))], subject].concat()
}
