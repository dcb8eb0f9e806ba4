//! Every command and key, from the tables that define them, with the keys as the user has them.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::{Row, Scene, Sheet};
use crate::debugger::command::{self, TABLE};
use crate::tui::action::ACTIONS;
use crate::tui::config::{Binding, Keymap, Role};
use crate::tui::text::wrap;

const LEGEND: [(&str, &str); 6] = [
    ("« »", "The focus: what the next rule works on. What the last one changed is underlined"),
    ("○ ◐ ●", "A binder that is unevaluated, being evaluated, or a value"),
    ("dead", "Nothing can reach the binder any more"),
    ("□ …", "The hole of a context, and a part that is folded away"),
    ("● ○", "In the gutter of Source: a breakpoint, and a disabled one"),
    ("◆", "A mark, in History and on the timeline under it"),
];

/// Keys, a name and a summary.
type Entry = [String; 3];

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let actions = actions(scene.keymap).map(|[keys, _, summary]| [keys, String::new(), summary]);
    let legend = LEGEND.iter().map(|&(symbol, meaning)| [symbol, "", meaning].map(str::to_owned));
    let sections = [
        section(scene, "Commands (:help COMMAND tells more)", commands(scene.keymap).collect()),
        section(scene, "The screen", actions.collect()),
        section(scene, "Symbols", legend.collect()),
    ];
    Sheet::of(sections.join(&Row::default()), 0)
}

pub(in crate::tui) fn commands(keymap: &Keymap) -> impl Iterator<Item = Entry> {
    TABLE.iter().map(|entry| {
        let runs_it = |binding: &Binding| {
            let Binding::Command(line) = binding else { return false };
            let word = line.split_whitespace().next().unwrap_or_default();
            command::find(word).is_ok_and(|found| found.name == entry.name)
        };
        [keys(keymap, runs_it), entry.name.to_owned(), entry.summary.to_owned()]
    })
}

pub(in crate::tui) fn actions(keymap: &Keymap) -> impl Iterator<Item = Entry> {
    ACTIONS.iter().map(|entry| {
        let keys = keys(keymap, |binding| *binding == Binding::Action(entry.action));
        [keys, entry.name.to_owned(), entry.summary.to_owned()]
    })
}

fn keys(keymap: &Keymap, wanted: impl Fn(&Binding) -> bool) -> String {
    keymap.keys(wanted).map(|key| key.to_string()).collect::<Vec<_>>().join(" ")
}

fn section(scene: &Scene<'_>, heading: &str, entries: Vec<Entry>) -> Vec<Row> {
    let ink = scene.ink;
    let fitted = |text: &str| ink.span(Role::Text, text).content;
    let [keys_width, name_width] = [0, 1].map(|column| {
        let widths = entries.iter().map(|entry| fitted(&entry[column]).width());
        widths.max().filter(|&widest| widest > 0).map_or(0, |widest| widest + 2)
    });
    let lines = entries.iter().flat_map(|[keys, name, summary]| {
        let line = Line::from(vec![
            ink.span(Role::Key, format!(" {:keys_width$}", fitted(keys))),
            ink.span(Role::Keyword, format!("{name:name_width$}")),
            ink.span(Role::Text, summary),
        ]);
        wrap(line, scene.width, 1 + keys_width + name_width)
    });
    [ink.span(Role::Title, format!(" {heading}")).into()]
        .into_iter()
        .chain(lines)
        .map(Row::new)
        .collect()
}
