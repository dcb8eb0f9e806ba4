//! The error that the passes of the front end report, and helpers that word its message.

use crate::term::{Diagnostic, Sources, Span};

/// The error is boxed because every frame of a deep recursion reserves room for one.
pub(crate) type Result<T> = std::result::Result<T, Box<SourceError>>;

/// Something that is wrong with a source text. It has spans but not the text that they point into:
/// [`SourceError::among`] adds that.
#[derive(Clone, Debug)]
pub(crate) struct SourceError {
    message: String,
    span: Span,
    /// A few words that are shown under the place at fault, which may be empty.
    own_label: String,
    related: Vec<(Span, String)>,
    help: Option<String>,
}

impl SourceError {
    pub(crate) fn at(span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(SourceError {
            message: message.into(),
            span,
            own_label: String::new(),
            related: Vec::new(),
            help: None,
        })
    }

    /// Refuses something that is valid Haskell but lies outside the supported subset.
    pub(crate) fn unsupported(span: Span, what: &str, why: &str) -> Box<Self> {
        SourceError::at(span, format!("{what} is not supported")).with_help(why)
    }

    /// Points at a second place, such as the first of two definitions of a name.
    pub(crate) fn with_label(
        mut self: Box<Self>,
        span: Span,
        label: impl Into<String>,
    ) -> Box<Self> {
        self.related.push((span, label.into()));
        self
    }

    pub(crate) fn with_own_label(mut self: Box<Self>, label: impl Into<String>) -> Box<Self> {
        self.own_label = label.into();
        self
    }

    pub(crate) fn with_help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    /// Asks "did you mean …?", if there is a similar name.
    pub(crate) fn with_suggestion(self: Box<Self>, similar: Option<&str>) -> Box<Self> {
        match similar {
            Some(similar) => self.with_help(format!("did you mean {}?", quote(similar))),
            None => self,
        }
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    /// Joins the error with the files that its spans point into, so that it can be shown.
    pub(crate) fn among(self, sources: &Sources) -> Diagnostic {
        let labels = std::iter::once((self.span, self.own_label)).chain(self.related).collect();
        Diagnostic { message: self.message, labels, help: self.help, sources: sources.clone() }
    }
}

/// Quotes source text for a message: in backticks, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).take_while(|c| !c.is_control()).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}

/// Writes a number with its noun: `1 field`, `2 fields`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
