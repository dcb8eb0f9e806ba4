//! The program's files: watching them, loading them again, and opening one in an editor.

use std::path::PathBuf;

use super::App;
use crate::report;
use crate::term::{Refusal, SourceLine, Sources, Span};
use crate::tui::panes::{OpenAnswer, focus_site};

const NOT_RELOADED: &str = "Not reloaded: this is still the old run";
const NO_FILE: &str = "this program has no file; `byneed samples NAME` prints a sample, to save";

/// What has come of reading the file again.
#[derive(PartialEq, Eq)]
enum Reload {
    Unchanged,
    Replaced,
    Failed,
}

impl App<'_> {
    /// Watches the program's file and its modules, and those of a newer version that was `refused`.
    pub(super) fn watch_files(&mut self, refused: Option<&Sources>) {
        let mut paths: Vec<_> = self.session.path().into_iter().collect();
        if !paths.is_empty() {
            for sources in refused.into_iter().chain([self.session.sources()]) {
                paths.extend(
                    sources.imported_files().map(|it| PathBuf::from(&sources.file(it).name)),
                );
            }
        }
        if let Err(error) = self.terminal.watch(&paths) {
            self.warn(format!("saving the file will not reload it: {error}"));
        }
    }

    /// Shows the notes on a guessed encoding and on type errors, and the `warnings` about breakpoints
    /// and marks.
    pub(super) fn warn_after_loading(&mut self, warnings: Vec<String>) {
        let notes =
            [report::encoding_note(&self.session.source()), self.reporter().warnings_note()];
        for warning in notes.into_iter().flatten().chain(warnings) {
            self.warn(warning);
        }
    }

    /// Reloads for a key, which deserves a reply even when there is nothing to do.
    pub(super) fn reload_on_request(&mut self) {
        if self.session.path().is_none() {
            self.warn(NO_FILE);
        } else if self.reload() == Reload::Unchanged {
            self.inform("the file has not changed");
        }
    }

    /// Reloads after a save, and is silent if the text is the same.
    pub(super) fn reload_if_changed(&mut self) {
        self.reload();
    }

    /// Reads the file again. The run is kept if the text is the same, or has an error.
    fn reload(&mut self) -> Reload {
        if self.view.answer().is_some_and(|answer| answer.title == NOT_RELOADED) {
            self.view.close_answer();
        }
        let opened = (self.open)(&self.session.location);
        self.session.is_stale = opened.is_err();
        match opened {
            Err(error) => {
                let message = report::error(error.as_ref(), self.report_style());
                self.view.notices.clear();
                self.view.open_answer(OpenAnswer::error(NOT_RELOADED, &message));
                let refused = error.downcast_ref().and_then(|it: &Refusal| it.errors.first());
                self.watch_files(refused.map(|first| &first.sources));
                Reload::Failed
            }
            Ok(debugger) if self.session.is_same_program(&debugger) => Reload::Unchanged,
            Ok(debugger) => {
                let warnings = self.session.replace(debugger);
                self.view.forget_run();
                self.ask_for_input_if_due();
                self.inform(format!("reloaded {}", self.session.source().name));
                self.warn_after_loading(warnings);
                self.watch_files(None);
                Reload::Replaced
            }
        }
    }

    pub(super) fn edit(&mut self) {
        let Some(path) = self.session.path() else {
            return self.warn(NO_FILE);
        };
        let line = self.line_to_edit().unwrap_or(SourceLine { file: Sources::MAIN, number: 1 });
        let path = match line.file {
            Sources::MAIN => path,
            module => PathBuf::from(&self.session.sources().file(module).name),
        };
        let edited = self.terminal.edit(&path, line.number);
        self.reload_if_changed();
        if let Err(error) = edited {
            self.report_error(error);
        }
    }

    /// The line of the user's files that is selected or shown, or else that of the innermost demand
    /// made there.
    fn line_to_edit(&self) -> Option<SourceLine> {
        let debugger = &self.session.debugger;
        let line_in_file = |span: Span| self.session.sources().user_line(span);
        let of_demand = || {
            debugger.machine().each_demand().filter_map(|demand| line_in_file(demand.site)).last()
        };
        let shown = self.view.drawn.source.into_iter().chain(focus_site(debugger));
        self.view.drawn.selected_line().or(shown.filter_map(line_in_file).next()).or_else(of_demand)
    }
}
