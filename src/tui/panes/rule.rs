//! The Rule pane: the next rule as the paper states it, or the last one at the end of the run.

use ratatui::text::Line;

use super::content::{Content, Row};
use super::input::{PaneInput, ViewOptions};
use crate::debugger::Debugger;
use crate::tui::config::StyleKey;
use crate::tui::text::wrap;

pub(super) fn is_shown(_: &Debugger, options: ViewOptions<'_>) -> bool {
    options.shows_rule
}

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let (styler, position) = (input.styler, input.debugger.position());
    let Some(rule) = position.next.as_ref().map(|next| next.rule).or(position.rule) else {
        return Content::of(vec![Row::new(styler.span(StyleKey::Faint, " no rule applies"))], 0);
    };
    let arrow = styler.span(StyleKey::Keyword, " → ");
    let margin = arrow.width();
    let sides = [
        Line::from(styler.formula(StyleKey::Text, " ".repeat(margin) + rule.from)),
        Line::from(vec![arrow, styler.formula(StyleKey::Text, rule.to)]),
    ];
    let lines = sides.into_iter().flat_map(|side| wrap(side, input.size.width, margin + 2));
    let title = format!("Rule {}", rule.label);
    let summary = styler.formula(StyleKey::Faint, rule.summary).content;
    Content::of(lines.map(Row::new).collect(), 0).title(title).subtitle(summary)
}
