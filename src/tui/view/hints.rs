//! The keys that the bottom line offers.

use ratatui::text::{Line, Span};

use super::View;
use crate::tui::action::Action;
use crate::tui::config::{Binding, Keymap, Role};
use crate::tui::panes::{Body, Pane};
use crate::tui::text::Ink;

/// What a key is bound to, and the word for it.
#[derive(Clone, Copy)]
enum Offer {
    Command(&'static str, &'static str),
    Action(Action, &'static str),
}

const fn command(name: &'static str) -> Offer {
    Offer::Command(name, name)
}

const MOVES: &[Offer] = &[command("step"), command("back"), command("next"), command("continue")];
const QUESTIONS: &[Offer] = &[command("why"), command("retainers"), command("print")];
const VIEWS: &[Offer] = &[
    Offer::Action(Action::NextPane, "pane"),
    ZOOM,
    Offer::Action(Action::Rule, "rule"),
    command("profile"),
];
const WAYS_ON: &[Offer] =
    &[Offer::Action(Action::CommandLine, "command"), command("help"), command("quit")];
const BREAK: Offer = Offer::Command("break need", "break");
const CLOSE: Offer = Offer::Action(Action::Close, "close");
const DOWN: Offer = Offer::Action(Action::Down, "down");
const JUMP: Offer = Offer::Action(Action::Open, "jump");
const SOURCE: Offer = Offer::Action(Action::Open, "source");
const ZOOM: Offer = Offer::Action(Action::Zoom, "zoom");

/// The keys that matter most in the active pane, as the user has them.
pub(super) fn hints(view: &View, keymap: &Keymap) -> Vec<(String, &'static str)> {
    let does = Offer::Action;
    let offers: &[&[Offer]] = match (view.keyed(), view.panel().map(|panel| &panel.body)) {
        (Pane::Help, _) => {
            &[&[CLOSE, DOWN, does(Action::PageDown, "page"), does(Action::Search, "search")]]
        }
        (Pane::Answer, Some(Body::Profile(_))) => {
            &[&[does(Action::Open, "go to the peak"), command("retainers"), CLOSE], WAYS_ON]
        }
        (Pane::Answer, _) => {
            let row = view.drawn.selected.clone().unwrap_or_default();
            let enter = row.step.map(|_| JUMP).or(row.span.map(|_| SOURCE));
            let questions = if row.subject.is_some() { QUESTIONS } else { &[] };
            &[&Vec::from_iter(enter), &[DOWN, CLOSE], questions, &[ZOOM], MOVES, WAYS_ON]
        }
        (Pane::Names | Pane::Context, _) => {
            &[&[BREAK], QUESTIONS, &[SOURCE], MOVES, VIEWS, WAYS_ON]
        }
        (Pane::History, _) => {
            &[&[JUMP, does(Action::Reductions, "F and B"), command("mark")], MOVES, VIEWS, WAYS_ON]
        }
        (Pane::Source, _) => {
            let line = Offer::Command("break need", "break on line");
            &[&[line, does(Action::Edit, "edit")], MOVES, VIEWS, WAYS_ON]
        }
        _ => &[MOVES, &[BREAK, command("why")], VIEWS, WAYS_ON],
    };
    let hint = |offer| {
        let (binding, word) = match offer {
            Offer::Command(line, word) => (Binding::Command(line.into()), word),
            Offer::Action(action, word) => (Binding::Action(action), word),
        };
        Some((keymap.key_for(&binding)?.to_string(), word))
    };
    offers.concat().into_iter().filter_map(hint).collect()
}

/// As many as fit. The last few, which lead to all the others, are the last to go.
pub(in crate::tui) fn hint_line(
    ink: Ink<'_>,
    hints: &[(impl AsRef<str>, &str)],
    width: u16,
) -> Line<'static> {
    let hints = hints.iter().map(|(key, word)| {
        [
            ink.span(Role::Key, format!(" {}", key.as_ref())),
            ink.span(Role::Faint, format!(" {word} ")),
        ]
    });
    let mut room = usize::from(width);
    let mut fits = |hint: &[Span<'_>; 2]| {
        let left = room.checked_sub(hint.iter().map(Span::width).sum());
        left.inspect(|&left| room = left).is_some()
    };
    let others = hints.clone().take(hints.len().saturating_sub(WAYS_ON.len()));
    let kept: Vec<_> = hints.rev().take(WAYS_ON.len()).filter(&mut fits).collect();
    others.filter(fits).chain(kept.into_iter().rev()).flatten().collect()
}
