//! The keys that the bottom line offers.

use ratatui::text::{Line, Span};

use super::View;
use crate::tui::action::Action;
use crate::tui::config::{Binding, Config, Role};
use crate::tui::panes::{Body, Pane};
use crate::tui::text::Ink;

/// The keys that matter most in the active pane, as the user has them.
pub(super) fn hints(view: &View, config: &Config) -> Vec<(String, String)> {
    let command = |line: &str, word| (Binding::Command(line.into()), word);
    let action = |action, word| (Binding::Action(action), word);
    let on_name =
        || [command("why", "why"), command("retainers", "retainers"), command("print", "print")];
    let moves = || {
        vec![
            command("step", "step"),
            command("back", "back"),
            command("next", "next"),
            command("continue", "continue"),
        ]
    };
    let breaks = || command("break need", "break");
    let mut hints = match (view.keyed(), view.panel().map(|panel| &panel.body)) {
        (Pane::Help, _) => {
            vec![
                action(Action::Close, "close"),
                action(Action::Down, "down"),
                action(Action::PageDown, "page"),
                action(Action::Search, "search"),
            ]
        }
        (Pane::Answer, Some(Body::Profile(_))) => {
            vec![
                action(Action::Open, "go to the peak"),
                command("retainers", "retainers"),
                action(Action::Close, "close"),
            ]
        }
        (Pane::Answer, _) => {
            let own = vec![
                action(Action::Open, "jump"),
                action(Action::Down, "down"),
                action(Action::Close, "close"),
            ];
            [own, on_name().into(), vec![action(Action::Zoom, "zoom")]].concat()
        }
        (Pane::Names | Pane::Context, _) => {
            [vec![breaks()], on_name().into(), vec![action(Action::Open, "source")], moves()]
                .concat()
        }
        (Pane::History, _) => [
            vec![
                action(Action::Open, "jump"),
                action(Action::Reductions, "F and B"),
                command("mark", "mark"),
            ],
            moves(),
        ]
        .concat(),
        (Pane::Source, _) => {
            [vec![command("break need", "break on line"), action(Action::Edit, "edit")], moves()]
                .concat()
        }
        _ => [moves(), vec![breaks(), command("why", "why"), action(Action::Source, "source")]]
            .concat(),
    };
    hints.extend(
        [
            action(Action::NextPane, "pane"),
            action(Action::Zoom, "zoom"),
            action(Action::Rule, "rule"),
            command("profile", "profile"),
        ]
        .into_iter()
        .filter(|_| !matches!(view.keyed(), Pane::Help | Pane::Answer)),
    );
    if !view.shows_help {
        hints.extend([
            action(Action::CommandLine, "command"),
            command("help", "help"),
            command("quit", "quit"),
        ]);
    }
    let hint = |(wanted, word): (Binding, &str)| {
        let key = config.keymap.keys(|binding| *binding == wanted).next()?;
        Some((key.to_string(), word.to_owned()))
    };
    hints.into_iter().filter_map(hint).collect()
}

/// As many as fit. The last few, which lead to all the others, are the last to go.
pub(in crate::tui) fn hint_line(
    ink: Ink<'_>,
    hints: &[(String, String)],
    width: u16,
) -> Line<'static> {
    const KEPT: usize = 3;
    let hint = |(key, word): &(String, String)| {
        [ink.span(Role::Key, format!(" {key}")), ink.span(Role::Faint, format!(" {word} "))]
    };
    let (others, kept) = hints.split_at(hints.len().saturating_sub(KEPT));
    let mut room = usize::from(width);
    let mut fits = |hint: &[Span<'_>; 2]| {
        let left = room.checked_sub(hint.iter().map(Span::width).sum());
        left.inspect(|&left| room = left).is_some()
    };
    let kept: Vec<_> = kept.iter().rev().map(hint).filter(&mut fits).collect();
    others.iter().map(hint).filter(fits).chain(kept.into_iter().rev()).flatten().collect()
}
