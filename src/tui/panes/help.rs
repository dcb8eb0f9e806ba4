//! The Help pane: every command, action and symbol.
//!
//! It is made from the tables that define the commands and actions, with the keys as the user has
//! bound them. The key reference in docs/screen.md is made from the same entries.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::content::{Content, Row};
use super::input::PaneInput;
use crate::debugger::command::{self, TABLE};
use crate::tui::action::ACTIONS;
use crate::tui::config::{Binding, Keymap, StyleKey};
use crate::tui::text::wrap;

const LEGEND: [(&str, &str); 6] = [
    ("« »", "The focus: what the next rule works on. What the last one changed is underlined"),
    ("○ ◐ ●", "A binder that is unevaluated, being evaluated, or a value"),
    ("dead", "Nothing can reach the binder any more"),
    ("□ …", "The hole of a context, and a part that is folded away"),
    ("● ○", "In the gutter of Source: a breakpoint, and a disabled one"),
    ("◆", "A mark, in History and on the timeline under it"),
];

/// A row of the help.
pub(in crate::tui) struct HelpRow {
    /// The keys that are bound to it, separated by spaces.
    pub keys: String,
    pub name: &'static str,
    pub summary: &'static str,
}

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    // An action's name cannot be typed, and matters only in the config file.
    let actions = actions(input.keymap).map(|action| HelpRow { name: "", ..action });
    let legend = LEGEND.map(|(symbol, summary)| HelpRow { keys: symbol.into(), name: "", summary });
    let sections = [
        section(&input, "Commands (:help COMMAND tells more)", commands(input.keymap).collect()),
        section(&input, "The screen", actions.collect()),
        section(&input, "Symbols", legend.into()),
    ];
    Content::of(sections.join(&Row::default()), 0)
}

pub(in crate::tui) fn commands(keymap: &Keymap) -> impl Iterator<Item = HelpRow> {
    TABLE.iter().map(|entry| {
        let runs_it = |binding: &Binding| {
            let Binding::Command(line) = binding else { return false };
            let word = line.split_whitespace().next().unwrap_or_default();
            command::find(word).is_ok_and(|found| found.name == entry.name)
        };
        HelpRow { keys: keys(keymap, runs_it), name: entry.name, summary: entry.summary }
    })
}

pub(in crate::tui) fn actions(keymap: &Keymap) -> impl Iterator<Item = HelpRow> {
    ACTIONS.iter().map(|entry| {
        let keys = keys(keymap, |binding| *binding == Binding::Action(entry.action));
        HelpRow { keys, name: entry.name, summary: entry.summary }
    })
}

fn keys(keymap: &Keymap, wanted: impl Fn(&Binding) -> bool) -> String {
    keymap.keys(wanted).map(|key| key.to_string()).collect::<Vec<_>>().join(" ")
}

/// A heading, and under it the entries in three columns.
fn section(input: &PaneInput<'_>, heading: &str, entries: Vec<HelpRow>) -> Vec<Row> {
    let styler = input.styler;
    let as_drawn = |text: &str| styler.span(StyleKey::Text, text).content;
    let keys_width = column_width(entries.iter().map(|entry| as_drawn(&entry.keys).width()));
    let name_width = column_width(entries.iter().map(|entry| entry.name.width()));

    let mut rows = vec![Row::new(styler.span(StyleKey::Title, format!(" {heading}")))];
    for HelpRow { keys, name, summary } in entries {
        let line = Line::from(vec![
            styler.span(StyleKey::Key, format!(" {:keys_width$}", as_drawn(&keys))),
            styler.span(StyleKey::Keyword, format!("{name:name_width$}")),
            styler.span(StyleKey::Text, summary),
        ]);
        let lines = wrap(line, input.size.width, 1 + keys_width + name_width);
        rows.extend(lines.into_iter().map(Row::new));
    }
    rows
}

/// The width of a column with the gap after it. An empty column takes no room.
fn column_width(widths: impl Iterator<Item = usize>) -> usize {
    match widths.max() {
        None | Some(0) => 0,
        Some(widest) => widest + 2,
    }
}
