//! An answer of the debugger, as a list that Enter jumps from.

use super::{Row, Scene, Sheet, Target, profile, stall};
use crate::debugger::Profile;
use crate::debugger::command::Command;
use crate::machine::Stall;
use crate::report::{self, Tone, first_characters};
use crate::term::Sources;
use crate::tui::config::Role;
use crate::tui::text::wrap;

pub(in crate::tui) struct Panel {
    pub title: String,
    pub body: Body,
    /// The question, if it is asked again after every move.
    pub watched: Option<Command>,
}

pub(in crate::tui) enum Body {
    Lines(Vec<report::Line>),
    /// Found at `step`. `needed_at` has a step for each of the lead-in and the cycle, or is empty.
    Stall {
        stall: Stall,
        step: u64,
        needed_at: Vec<u64>,
    },
    Profile(Profile),
}

impl Panel {
    pub(in crate::tui) fn new(title: impl Into<String>, body: Body) -> Self {
        Panel { title: title.into(), body, watched: None }
    }

    /// A message of several lines, of which the first is the complaint.
    pub(in crate::tui) fn error(title: impl Into<String>, message: &str) -> Self {
        let line = |(index, text): (usize, &str)| {
            let tone = if index == 0 { Tone::Fault } else { Tone::Plain };
            report::Line { text: text.to_owned(), tone, ..report::Line::default() }
        };
        Panel::new(title, Body::Lines(message.lines().enumerate().map(line).collect()))
    }
}

pub(super) fn sheet(scene: Scene<'_>) -> Sheet<'_> {
    let Some(panel) = scene.choices.panel else { return Sheet::of(Vec::new(), 0) };
    let sheet = match &panel.body {
        Body::Lines(lines) => list(scene, lines),
        Body::Stall { stall, step, needed_at } => stall::sheet(scene, stall, *step, needed_at),
        Body::Profile(profile) => profile::sheet(scene, profile),
    };
    Sheet { title: Some(panel.title.clone()), ..sheet }
}

/// A short answer is wrapped to the pane. A long one has a row a line, made when it is seen.
fn list<'a>(scene: Scene<'a>, lines: &'a [report::Line]) -> Sheet<'a> {
    const MOST_WRAPPED: usize = 300;
    if lines.len() > MOST_WRAPPED {
        return Sheet::lazy(lines.len(), 0, move |wanted| {
            lines[wanted].iter().map(|line| row(&scene, line)).collect()
        });
    }
    let wrapped = lines.iter().flat_map(|line| {
        let Row { line, target, .. } = row(&scene, line);
        let parts = wrap(line, scene.width, 3).into_iter();
        parts.map(move |part| Row::new(part).leading_to(target.clone()))
    });
    let rows: Vec<_> = wrapped.collect();
    let first_jump = rows.iter().position(|row| row.target.step.is_some());
    let first_place = || rows.iter().position(|row| row.target.span.is_some());
    let anchor = first_jump.or_else(first_place).unwrap_or(0);
    Sheet::of(rows, anchor)
}

fn row(scene: &Scene<'_>, line: &report::Line) -> Row {
    const LONGEST: usize = 20_000;
    let role = match line.tone {
        Tone::Plain => Role::Text,
        Tone::Heading => Role::Title,
        Tone::Faint => Role::Faint,
        Tone::Fault => Role::Error,
    };
    let is_now = line.step == Some(scene.debugger.position().step);
    let path = &scene.program.sources.file(Sources::MAIN).name;
    let text = first_characters(&line.text, LONGEST);
    let text = text.replace(&format!("{path}:"), &format!("{}:", scene.short_name()));
    let target =
        Target { span: line.span, ..Target::default() }.at_step(line.step).about(line.name);
    Row::new(vec![scene.ink.pointer(is_now), scene.ink.span(role, text)]).leading_to(target)
}
