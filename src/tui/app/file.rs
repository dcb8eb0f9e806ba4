//! The program's file: watching it, reading it again, and editing it.

use super::App;
use crate::report;
use crate::term::Sources;
use crate::tui::panes::{Panel, focus_site};

const NOT_RELOADED: &str = "Not reloaded: this is still the old run";
const NO_FILE: &str = "this program has no file; `byneed samples NAME` prints a sample, to save";

impl App<'_> {
    pub(super) fn watch_file(&mut self) {
        if let Err(error) = self.console.watch(self.session.path().as_deref()) {
            self.warn(format!("saving the file will not reload it: {error}"));
        }
    }

    /// A text that has not changed keeps its run, and says so only if the user `asked`.
    pub(super) fn reload(&mut self, asked: bool) {
        if asked && self.session.path().is_none() {
            return self.warn(NO_FILE);
        }
        if self.view.panel().is_some_and(|panel| panel.title == NOT_RELOADED) {
            self.view.close_panel();
        }
        let opened = (self.open)(&self.session.location);
        self.session.is_stale = opened.is_err();
        match opened {
            Err(error) => {
                let message = report::error(error.as_ref(), self.report_style());
                self.view.notices.clear();
                self.view.open_panel(Panel::error(NOT_RELOADED, &message));
            }
            Ok(same) if self.session.is_same_program(&same) && asked => {
                self.inform("the file has not changed");
            }
            Ok(same) if self.session.is_same_program(&same) => {}
            Ok(debugger) => {
                let warnings = self.session.replace(debugger);
                self.view.forget_run();
                self.inform(format!("reloaded {}", self.session.source().name));
                warnings.into_iter().for_each(|warning| self.warn(warning));
            }
        }
    }

    pub(super) fn edit(&mut self) {
        let Some(path) = self.session.path() else {
            return self.warn(NO_FILE);
        };
        let selected = self.view.drawn.selected.as_ref().and_then(|target| target.line);
        let sources = &self.session.debugger.machine().program().sources;
        let demands = || {
            self.session.debugger.machine().demands().into_iter().rev().map(|demand| demand.site)
        };
        let shown = self.view.drawn.source.into_iter().chain(focus_site(&self.session.debugger));
        let in_file = shown.chain(demands()).find(|span| span.file == Sources::MAIN);
        let line = selected.or(in_file.map(|span| sources.line(span))).unwrap_or(1);
        let edited = self.console.edit(&path, line);
        self.reload(false);
        if let Err(error) = edited {
            self.complain(error);
        }
    }
}
