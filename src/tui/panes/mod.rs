//! The panes. Each turns the debugger's state into a [`Sheet`] of rows, and knows nothing of
//! scrolling, borders or keys.

mod answer;
mod context;
pub(super) mod help;
mod history;
mod library;
mod names;
mod output;
mod profile;
mod rule;
mod source;
mod stall;
mod term;
pub(super) mod timeline;

use std::ops::Range;
use std::rc::Rc;

pub(super) use answer::{Body, Panel};
pub(super) use library::focus_site;
use ratatui::text::Line;
pub(super) use source::GUTTER;

use super::config::{Config, Keymap, Role};
use super::text::{Ink, file_name};
use super::view::{Shape, View};
use crate::debugger::Debugger;
use crate::machine::{Effect, Event, Extent};
use crate::report::Reporter;
use crate::term::{Name, Origin, Program, Sources, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pane {
    #[default]
    Term,
    Context,
    Names,
    History,
    Source,
    Output,
    Answer,
    Rule,
    Help,
}

impl Pane {
    pub(super) fn name(self) -> &'static str {
        match self {
            Pane::Term => "Term",
            Pane::Context => "Context",
            Pane::Names => "Names",
            Pane::History => "History",
            Pane::Source => "Source",
            Pane::Output => "Output",
            Pane::Answer => "Answer",
            Pane::Rule => "Rule",
            Pane::Help => "Help",
        }
    }

    /// A list always has a selected row while it is active. Text has one once the user moves in it.
    pub(super) fn is_list(self) -> bool {
        matches!(self, Pane::Context | Pane::Names | Pane::History | Pane::Source | Pane::Answer)
    }

    pub(super) fn sheet(self, scene: Scene<'_>) -> Sheet<'_> {
        match self {
            Pane::Term => term::sheet(&scene),
            Pane::Context => context::sheet(&scene),
            Pane::Names => names::sheet(scene),
            Pane::History => history::sheet(scene),
            Pane::Source => source::sheet(scene),
            Pane::Output => output::sheet(&scene),
            Pane::Answer => answer::sheet(scene),
            Pane::Rule => rule::sheet(&scene),
            Pane::Help => help::sheet(&scene),
        }
    }
}

/// The binder that a rule needs, or gives a value to.
pub(super) fn binder_of(event: &Event) -> Option<Name> {
    match event.effect {
        Effect::Need { name, .. } | Effect::Update { name, .. } => Some(name),
        Effect::Bind(_) | Effect::None => None,
    }
}

/// What a pane is drawn from, and the room that it has.
pub(super) struct Scene<'a> {
    debugger: &'a mut Debugger,
    program: Rc<Program>,
    ink: Ink<'a>,
    keymap: &'a Keymap,
    view: &'a View,
    width: usize,
    height: usize,
    /// How many rows to fetch around the focus, for a pane that cannot have them all.
    reach: usize,
}

impl<'a> Scene<'a> {
    pub(super) fn new(
        debugger: &'a mut Debugger,
        config: &'a Config,
        view: &'a View,
        room: Room,
    ) -> Self {
        let program = Rc::clone(debugger.machine().program());
        let (ink, keymap, Room { width, height, reach }) = (Ink::new(config), &config.keymap, room);
        Scene { debugger, program, ink, keymap, view, width, height, reach }
    }

    fn extent(&self) -> Extent {
        Extent::Near { rows: self.reach, library: self.debugger.shows_library() }
    }

    fn name(&self, name: Name) -> ratatui::text::Span<'static> {
        let is_users = self.program[name.var].origin == Origin::User;
        self.ink
            .span(if is_users { Role::Variable } else { Role::Library }, self.program.spell(name))
    }

    /// The user's file without its folder, which the top line has.
    fn short_name(&self) -> &str {
        file_name(&self.program.sources.file(Sources::MAIN).name)
    }

    /// The number of the site's line, after the name of its file unless that is the user's.
    fn line_label(&self, site: Span) -> String {
        let sources = &self.program.sources;
        match site.file {
            Sources::MAIN => sources.line(site).to_string(),
            file => format!("{}:{}", sources.file(file).name, sources.line(site)),
        }
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter::new(&self.program, self.ink.report_style(self.debugger.shows_library()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: usize,
    pub height: usize,
    pub reach: usize,
}

/// A pane's rows, of which only those asked for need be made.
pub(super) struct Sheet<'a> {
    /// In place of the pane's name.
    pub title: Option<String>,
    pub subtitle: String,
    pub shape: Shape,
    pub rows: Box<dyn FnMut(Range<usize>) -> Vec<Row> + 'a>,
}

impl<'a> Sheet<'a> {
    fn lazy(len: usize, anchor: usize, rows: impl FnMut(Range<usize>) -> Vec<Row> + 'a) -> Self {
        let shape = Shape { len, anchor, grows: false };
        Sheet { title: None, subtitle: String::new(), shape, rows: Box::new(rows) }
    }

    fn of(rows: Vec<Row>, anchor: usize) -> Self {
        Sheet::lazy(rows.len(), anchor, move |wanted| rows.get(wanted).unwrap_or_default().to_vec())
    }

    fn growing(self) -> Self {
        Sheet { shape: Shape { grows: true, ..self.shape }, ..self }
    }

    fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Sheet { subtitle: subtitle.into(), ..self }
    }
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub line: Line<'static>,
    /// A few words at its right.
    pub note: Line<'static>,
    pub target: Target,
}

impl Row {
    fn new(line: impl Into<Line<'static>>) -> Self {
        Row { line: line.into(), ..Row::default() }
    }

    fn note(self, note: impl Into<Line<'static>>) -> Self {
        Row { note: note.into(), ..self }
    }

    fn leading_to(self, target: Target) -> Self {
        Row { target, ..self }
    }
}

/// What a row is about.
#[derive(Clone, Debug, Default)]
pub(super) struct Target {
    pub step: Option<u64>,
    pub span: Option<Span>,
    pub subject: Option<Subject>,
    /// A line of the user's file, to break on.
    pub line: Option<u32>,
}

/// What `why`, `print`, `retainers` and `break` are about, when a key gives them no name.
#[derive(Clone, Debug)]
pub(super) enum Subject {
    Binder(Name),
    /// A name as it stands in a text, which means what it would if it were typed.
    Word(String),
}

impl Target {
    fn about(self, binder: impl Into<Option<Name>>) -> Self {
        Target { subject: binder.into().map(Subject::Binder), ..self }
    }

    fn at_step(self, step: impl Into<Option<u64>>) -> Self {
        Target { step: step.into(), ..self }
    }

    fn at(span: Span) -> Self {
        Target { span: Some(span).filter(|&span| span != Span::NOWHERE), ..Target::default() }
    }
}
