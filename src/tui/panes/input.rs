//! What a pane is given to make its rows from: the debugger, the user's options and its size.

use std::rc::Rc;

use super::open_answer::OpenAnswer;
use crate::debugger::Debugger;
use crate::machine::Extent;
use crate::report::Reporter;
use crate::term::{FileId, Name, Origin, Program, Sources, Span};
use crate::tui::config::{Config, Keymap, StyleKey};
use crate::tui::text::{Styler, file_name};

/// What the user has chosen to see.
#[derive(Clone, Copy)]
pub(in crate::tui) struct ViewOptions<'a> {
    /// The answer that is on top.
    pub answer: Option<&'a OpenAnswer>,
    /// The span that Source marks.
    pub source: Option<Span>,
    /// History leaves out the F and B steps.
    pub reductions_only: bool,
    pub shows_rule: bool,
}

/// The space that a pane has for its rows.
#[derive(Clone, Copy)]
pub(in crate::tui) struct PaneSize {
    pub width: usize,
    pub height: usize,
    /// How many rows to fetch around the focus, for a pane that cannot have them all.
    pub rows_to_fetch: usize,
    /// The pane is folded to one line, and has no title.
    pub is_folded: bool,
}

pub(in crate::tui) struct PaneInput<'a> {
    pub(super) debugger: &'a mut Debugger,
    pub(super) program: Rc<Program>,
    pub(super) styler: Styler<'a>,
    pub(super) keymap: &'a Keymap,
    pub(super) options: ViewOptions<'a>,
    pub(super) size: PaneSize,
}

impl<'a> PaneInput<'a> {
    pub(in crate::tui) fn new(
        debugger: &'a mut Debugger,
        config: &'a Config,
        options: ViewOptions<'a>,
        size: PaneSize,
    ) -> Self {
        let program = Rc::clone(debugger.machine().program());
        PaneInput {
            debugger,
            program,
            styler: Styler::new(config),
            keymap: &config.keymap,
            options,
            size,
        }
    }

    /// How much of the configuration to ask the machine for.
    pub(super) fn extent(&self) -> Extent {
        Extent::Near { rows: self.size.rows_to_fetch, library: self.debugger.shows_library() }
    }

    /// A binder's name, styled as the user's own or as the library's.
    pub(super) fn name(&self, name: Name) -> ratatui::text::Span<'static> {
        let is_users = self.program[name.var].origin == Origin::User;
        let style_key = if is_users { StyleKey::Variable } else { StyleKey::Library };
        self.styler.verbatim(style_key, self.program.spell(name))
    }

    /// The name of the user's file without its folder, which the top line shows already.
    pub(super) fn short_name(&self) -> &str {
        file_name(&self.program.sources.file(Sources::MAIN).name)
    }

    /// The short name of any of the program's files.
    pub(super) fn file_label(&self, id: FileId) -> String {
        let file = self.program.sources.file(id);
        match id {
            Sources::MAIN => self.short_name().to_owned(),
            _ => file.module_path().unwrap_or_else(|| file.name.clone()),
        }
    }

    /// The number of a site's line: `4` in the user's file, and `Queue.hs:4` in another.
    pub(super) fn line_label(&self, site: Span) -> String {
        let sources = &self.program.sources;
        match site.file {
            Sources::MAIN => sources.line(site).to_string(),
            file => format!("{}:{}", self.file_label(file), sources.line(site)),
        }
    }

    pub(super) fn reporter(&self) -> Reporter<'_> {
        Reporter::new(&self.program, self.styler.report_style(self.debugger.shows_library()))
    }
}
