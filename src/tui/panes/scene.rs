//! What a pane is given: the debugger, the user's choices and its room.

use std::rc::Rc;

use super::Panel;
use crate::debugger::Debugger;
use crate::machine::Extent;
use crate::report::Reporter;
use crate::term::{Name, Origin, Program, Sources, Span};
use crate::tui::config::{Config, Keymap, Role};
use crate::tui::text::{Ink, file_name};

/// What the user has chosen to see.
#[derive(Clone, Copy)]
pub(in crate::tui) struct Choices<'a> {
    pub panel: Option<&'a Panel>,
    pub source: Option<Span>,
    pub reductions_only: bool,
}

pub(in crate::tui) struct Scene<'a> {
    pub(super) debugger: &'a mut Debugger,
    pub(super) program: Rc<Program>,
    pub(super) ink: Ink<'a>,
    pub(super) keymap: &'a Keymap,
    pub(super) choices: Choices<'a>,
    pub(super) width: usize,
    pub(super) height: usize,
    /// How many rows to fetch around the focus, for a pane that cannot have them all.
    pub(super) reach: usize,
    pub(super) is_folded: bool,
}

impl<'a> Scene<'a> {
    pub(in crate::tui) fn new(
        debugger: &'a mut Debugger,
        config: &'a Config,
        choices: Choices<'a>,
        room: Room,
    ) -> Self {
        let program = Rc::clone(debugger.machine().program());
        let (ink, keymap, Room { width, height, reach, is_folded }) =
            (Ink::new(config), &config.keymap, room);
        Scene { debugger, program, ink, keymap, choices, width, height, reach, is_folded }
    }

    pub(super) fn extent(&self) -> Extent {
        Extent::Near { rows: self.reach, library: self.debugger.shows_library() }
    }

    pub(super) fn name(&self, name: Name) -> ratatui::text::Span<'static> {
        let is_users = self.program[name.var].origin == Origin::User;
        self.ink
            .span(if is_users { Role::Variable } else { Role::Library }, self.program.spell(name))
    }

    /// The user's file without its folder, which the top line has.
    pub(super) fn short_name(&self) -> &str {
        file_name(&self.program.sources.file(Sources::MAIN).name)
    }

    /// The number of the site's line, after the name of its file unless that is the user's.
    pub(super) fn line_label(&self, site: Span) -> String {
        let sources = &self.program.sources;
        match site.file {
            Sources::MAIN => sources.line(site).to_string(),
            file => format!("{}:{}", sources.file(file).name, sources.line(site)),
        }
    }

    pub(super) fn reporter(&self) -> Reporter<'_> {
        Reporter::new(&self.program, self.ink.report_style(self.debugger.shows_library()))
    }
}

#[derive(Clone, Copy)]
pub(in crate::tui) struct Room {
    pub width: usize,
    pub height: usize,
    pub reach: usize,
    /// To one line, with no title.
    pub is_folded: bool,
}
