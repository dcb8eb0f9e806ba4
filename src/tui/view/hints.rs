//! The hints on the bottom line: the keys that matter most in the active pane.

use ratatui::text::{Line, Span};

use super::state::View;
use crate::tui::action::Action;
use crate::tui::config::{Binding, Keymap, StyleKey};
use crate::tui::panes::{OpenAnswer, Pane};
use crate::tui::text::Styler;

/// Something that a key may be bound to, and the word that the bottom line has for it.
#[derive(Clone, Copy)]
enum Hint {
    Command(&'static str, &'static str),
    Action(Action, &'static str),
}

const fn command(name: &'static str) -> Hint {
    Hint::Command(name, name)
}

const BREAK: Hint = Hint::Command("break need", "break");
const BREAK_ON_LINE: Hint = Hint::Command("break need", "break on line");
const CLOSE: Hint = Hint::Action(Action::Close, "close");
const DOWN: Hint = Hint::Action(Action::Down, "down");
const EDIT: Hint = Hint::Action(Action::Edit, "edit");
const F_AND_B: Hint = Hint::Action(Action::Reductions, "F and B");
const GO_TO_PEAK: Hint = Hint::Action(Action::Open, "go to the peak");
const JUMP: Hint = Hint::Action(Action::Open, "jump");
const NEXT_PANE: Hint = Hint::Action(Action::NextPane, "pane");
const PAGE: Hint = Hint::Action(Action::PageDown, "page");
const RULE: Hint = Hint::Action(Action::Rule, "rule");
const SEARCH: Hint = Hint::Action(Action::Search, "search");
const SOURCE: Hint = Hint::Action(Action::Open, "source");
const ZOOM: Hint = Hint::Action(Action::Zoom, "zoom");

const MOVES: &[Hint] = &[command("step"), command("back"), command("next"), command("continue")];
const QUESTIONS: &[Hint] = &[command("why"), command("retainers"), command("print")];
const VIEWS: &[Hint] = &[NEXT_PANE, ZOOM, RULE, command("profile")];
/// With these keys the user can find all the others, or leave. They end the line.
const ESSENTIALS: &[Hint] =
    &[Hint::Action(Action::CommandLine, "command"), command("help"), command("quit")];

/// The hints for the active pane, each as the user's key and a word. An unbound one is left out.
pub(super) fn hints(view: &View, keymap: &Keymap) -> Vec<(String, &'static str)> {
    let groups: &[&[Hint]] = match view.input_pane() {
        Pane::Help => &[&[CLOSE, DOWN, PAGE, SEARCH]],
        Pane::Answer if view.answer().is_some_and(OpenAnswer::is_profile) => {
            &[&[GO_TO_PEAK, command("retainers"), CLOSE], ESSENTIALS]
        }
        Pane::Answer => {
            let row = view.drawn.selected.clone().unwrap_or_default();
            let enter: &[Hint] = match (row.step, row.span) {
                (Some(_), _) => &[JUMP],
                (None, Some(_)) => &[SOURCE],
                (None, None) => &[],
            };
            let questions = if row.name.is_some() { QUESTIONS } else { &[] };
            &[enter, &[DOWN, CLOSE], questions, &[ZOOM], MOVES, ESSENTIALS]
        }
        Pane::Names | Pane::Context => &[&[BREAK], QUESTIONS, &[SOURCE], MOVES, VIEWS, ESSENTIALS],
        Pane::History => &[&[JUMP, F_AND_B, command("mark")], MOVES, VIEWS, ESSENTIALS],
        Pane::Source => &[&[BREAK_ON_LINE, EDIT], MOVES, VIEWS, ESSENTIALS],
        _ => &[MOVES, &[BREAK, command("why")], VIEWS, ESSENTIALS],
    };
    let with_key = |hint| {
        let (binding, word) = match hint {
            Hint::Command(line, word) => (Binding::Command(line.into()), word),
            Hint::Action(action, word) => (Binding::Action(action), word),
        };
        Some((keymap.key_for(&binding)?.to_string(), word))
    };
    groups.concat().into_iter().filter_map(with_key).collect()
}

/// Lays out as many hints as fit in `width`. The last few, which are the essential ones, get their
/// room first.
pub(in crate::tui) fn hint_line(
    styler: Styler<'_>,
    hints: &[(impl AsRef<str>, &str)],
    width: u16,
) -> Line<'static> {
    let spans = |(key, word): &(_, &str)| {
        let key = styler.span(StyleKey::Key, format!(" {}", AsRef::<str>::as_ref(key)));
        [key, styler.span(StyleKey::Faint, format!(" {word} "))]
    };
    let first_essential = hints.len().saturating_sub(ESSENTIALS.len());
    let by_priority = (first_essential..hints.len()).rev().chain(0..first_essential);

    let mut room = usize::from(width);
    let mut shown = Vec::new();
    for index in by_priority {
        let needed: usize = spans(&hints[index]).iter().map(Span::width).sum();
        if needed <= room {
            room -= needed;
            shown.push(index);
        }
    }
    shown.sort_unstable();
    shown.into_iter().flat_map(|index| spans(&hints[index])).collect()
}
