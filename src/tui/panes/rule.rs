//! The next rule as the paper states it; at the end of the run, the last.

use ratatui::text::Line;

use super::{Row, Scene, Sheet};
use crate::tui::config::Role;
use crate::tui::text::wrap;

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let (ink, position) = (scene.ink, scene.debugger.position());
    let Some(rule) = position.next.as_ref().map(|next| next.rule).or(position.rule) else {
        return Sheet::of(vec![Row::new(ink.span(Role::Faint, " no rule applies"))], 0);
    };
    let arrow = ink.span(Role::Keyword, " → ");
    let margin = arrow.width();
    let sides = [
        Line::from(ink.span(Role::Text, " ".repeat(margin) + rule.from)),
        Line::from(vec![arrow, ink.span(Role::Text, rule.to)]),
    ];
    let rows = sides.into_iter().flat_map(|side| wrap(side, scene.width, margin + 2)).map(Row::new);
    let title = Some(format!("Rule {}", rule.label));
    Sheet { title, ..Sheet::of(rows.collect(), 0) }.subtitle(rule.summary)
}
