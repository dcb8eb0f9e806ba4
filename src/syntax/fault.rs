//! What is wrong with a source text, before it is joined with the sources that show it.

use crate::term::{Diagnostic, Sources, Span};

/// Faults are boxed because every frame of a deep recursion holds room for one.
pub(super) type Result<T> = std::result::Result<T, Box<Fault>>;

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    message: String,
    span: Span,
    related: Vec<(Span, String)>,
    help: Option<String>,
}

impl Fault {
    pub(super) fn at(span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(Fault { message: message.into(), span, related: Vec::new(), help: None })
    }

    /// Refuses something that is Haskell, but not of the subset.
    pub(super) fn unsupported(span: Span, what: &str, why: &str) -> Box<Self> {
        Fault::at(span, format!("{what} is not supported")).help(why)
    }

    pub(super) fn also(mut self: Box<Self>, span: Span, label: impl Into<String>) -> Box<Self> {
        self.related.push((span, label.into()));
        self
    }

    pub(super) fn help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    pub(super) fn suggest(self: Box<Self>, similar: Option<&str>) -> Box<Self> {
        match similar {
            Some(similar) => self.help(format!("did you mean {}?", quote(similar))),
            None => self,
        }
    }

    pub(super) fn span(&self) -> Span {
        self.span
    }

    pub(crate) fn among(self, sources: &Sources) -> Diagnostic {
        let labels = std::iter::once((self.span, String::new())).chain(self.related).collect();
        Diagnostic { message: self.message, labels, help: self.help, sources: sources.clone() }
    }
}

/// Source text as a message quotes it: in backticks, and cut short if it is long.
pub(super) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).take_while(|c| !c.is_control()).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}

/// `1 field`, `2 fields`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
