//! The errors of the command language, with their messages.

/// Why a line is no command.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ParseError {
    #[error("there is no {what} `{word}`; {advice}")]
    Unknown { what: &'static str, word: String, advice: String },
    #[error("`{word}` is ambiguous: it could be {}", alternatives(candidates))]
    Ambiguous { word: String, candidates: Vec<&'static str> },
    #[error("expected {wanted}{}; usage: {usage}", instead(found))]
    Expected { wanted: String, found: String, usage: String },
    #[error("`{0}` is too large")]
    TooLarge(String),
    #[error("`{0}` is an expression, not a name; `eval` takes expressions")]
    NotAName(String),
    #[error("`{0}` cannot be a mark, as `goto` gives it another meaning")]
    ReservedMark(String),
    #[error("a breakpoint takes only one `{0}`")]
    RepeatedClause(&'static str),
}

/// Lists words as `a, b or c`.
pub(super) fn alternatives(words: &[&str]) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// Words what was found in place of what was expected, unless the line had ended.
fn instead(found: &str) -> String {
    if found.is_empty() { String::new() } else { format!(", found `{found}`") }
}
