//! Turns words, terms and source lines into styled lines that are safe to draw.
//!
//! Panes make no spans of their own. They ask a [`Styler`], which gives the text the theme's style
//! for its style key, escapes its control characters, and spells byneed's notation in ASCII if that
//! is wanted.

mod ascii;
mod highlight;
mod source;
mod term;
mod wrap;

pub(super) use ascii::redraw_in_ascii;
pub(super) use highlight::is_word;
use ratatui::style::Style;
use ratatui::text::Span;
pub(super) use source::SourceLines;
pub(super) use wrap::wrap;

use super::config::{Config, StyleKey};
use crate::machine::BinderState;
use crate::report;

/// A focus that is wider than this keeps its syntax colours, and only its brackets are highlighted.
const MAX_PAINTED_FOCUS_LENGTH: usize = 48;

/// Returns a path without its folders.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Makes styled spans of strings. All text takes this way, so no control character reaches the
/// screen.
#[derive(Clone, Copy)]
pub(super) struct Styler<'c> {
    config: &'c Config,
}

impl<'c> Styler<'c> {
    pub(super) fn new(config: &'c Config) -> Self {
        Styler { config }
    }

    /// Returns the style of the background, which everything else is drawn over.
    pub(super) fn background(self) -> Style {
        self.config.theme[StyleKey::Text]
    }

    /// Returns what a style key adds to the background. [`StyleKey::Text`] adds nothing, so plain
    /// text takes the colours of the bar or the selected row that it is in.
    pub(super) fn style(self, style_key: StyleKey) -> Style {
        if style_key == StyleKey::Text { Style::new() } else { self.config.theme[style_key] }
    }

    /// Makes a span of words and symbols. `--ascii` respells the notation in it, but no name.
    pub(super) fn span(self, style_key: StyleKey, text: impl AsRef<str>) -> Span<'static> {
        Span::styled(self.report_style(false).message_line(text.as_ref()), self.style(style_key))
    }

    /// Makes a span of a rule in the paper's letters, such as `E₁` and `δ`, which `--ascii`
    /// respells.
    pub(super) fn formula(self, style_key: StyleKey, text: impl AsRef<str>) -> Span<'static> {
        self.span(style_key, self.report_style(false).formula(text.as_ref()))
    }

    /// Makes a span that `--ascii` leaves alone: the user's names, source and output, and the text
    /// of a report, which is spelt already.
    pub(super) fn verbatim(self, style_key: StyleKey, text: impl AsRef<str>) -> Span<'static> {
        let span =
            Span::styled(report::printable(text.as_ref()).into_owned(), self.style(style_key));
        if self.config.ascii { span.patch_style(ascii::VERBATIM) } else { span }
    }

    /// Returns the style of the reports that the screen shows. `library` unfolds the library's
    /// binders.
    pub(super) fn report_style(self, library: bool) -> report::Style {
        report::Style { colour: false, ascii: self.config.ascii, library }
    }

    /// Makes the symbol that stands before a binder and shows its state.
    pub(super) fn state(self, state: BinderState) -> Span<'static> {
        match state {
            BinderState::Unevaluated => self.span(StyleKey::Unevaluated, "○ "),
            BinderState::Evaluating => self.span(StyleKey::Evaluating, "◐ "),
            BinderState::Value => self.span(StyleKey::Value, "● "),
        }
    }

    /// Makes the first column of a row in a list: an arrow on the current row, and else a space.
    pub(super) fn pointer(self, is_current: bool) -> Span<'static> {
        self.span(StyleKey::Current, if is_current { "▶" } else { " " })
    }
}
