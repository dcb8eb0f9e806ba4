//! Turns words, terms and source lines into styled lines that are safe to draw.

mod ascii;
mod highlight;
mod layout;
mod source;
mod term;
mod wrap;

pub(super) use ascii::redraw_in_ascii;
pub(super) use highlight::is_word;
use ratatui::style::Style;
use ratatui::text::Span;
pub(super) use source::SourceLines;
pub(super) use wrap::wrap;

use super::config::{Config, Role};
use crate::machine::BinderState;
use crate::report;

/// A focus of more columns than this is shown by its brackets alone, and keeps its own colours.
const LONGEST_PAINTED_FOCUS: usize = 48;

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The one way from a string to the screen, so that no control character gets there.
#[derive(Clone, Copy)]
pub(super) struct Ink<'c> {
    config: &'c Config,
}

impl<'c> Ink<'c> {
    pub(super) fn new(config: &'c Config) -> Self {
        Ink { config }
    }

    pub(super) fn ground(self) -> Style {
        self.config.theme[Role::Text]
    }

    /// [`Role::Text`] is the ground that everything is drawn on, so it adds nothing here.
    pub(super) fn style(self, role: Role) -> Style {
        if role == Role::Text { Style::new() } else { self.config.theme[role] }
    }

    pub(super) fn span(self, role: Role, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(self.report_style(false).fit(text.as_ref()), self.style(role))
    }

    pub(super) fn report_style(self, library: bool) -> report::Style {
        report::Style { colour: false, ascii: self.config.ascii, library }
    }

    pub(super) fn state(self, state: BinderState) -> Span<'static> {
        match state {
            BinderState::Unevaluated => self.span(Role::Unevaluated, "○ "),
            BinderState::Evaluating => self.span(Role::Evaluating, "◐ "),
            BinderState::Value => self.span(Role::Value, "● "),
        }
    }

    /// The margin of a list that has a current row.
    pub(super) fn pointer(self, is_current: bool) -> Span<'static> {
        self.span(Role::Current, if is_current { "▶" } else { " " })
    }
}
