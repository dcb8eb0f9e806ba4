//! Why a command cannot be carried out.

use crate::machine::Interrupted;
use crate::semantics::SemanticsKind;
use crate::term::Diagnostic;

/// A command that has failed. The run stays where it was.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum CommandError {
    #[error("there is no {what} `{name}`{}", did_you_mean(suggestion))]
    Unknown { what: &'static str, name: String, suggestion: Option<String> },
    #[error("`{name}` has no binder of its own here: name `{}`", spellings.join("` or `"))]
    SpelledOtherwise { name: String, spellings: Vec<String> },
    #[error("`{0}` is a primitive here, and has no binder; a breakpoint can name its line")]
    Inlined(String),
    #[error("no binder `{0}` has been made by this step")]
    NotYetBound(String),
    #[error("`{0}` is not in scope here, and no binder `{0}` has been made by this step")]
    NotYetInScope(String),
    #[error(
        "`{name}` is not in scope in `{function}`; a name such as `{name}#2` means one binder anywhere"
    )]
    NotInScopeInFunction { name: String, function: String },
    #[error(
        "`{name}` is not in scope on line {line}; a name such as `{name}#2` means one binder anywhere"
    )]
    NotInScopeOnLine { name: String, line: u32 },
    #[error("`{0}` is not defined by a let or a letrec, so it has no body to stop in")]
    NotAFunction(String),
    #[error("no term of the program starts on line {0}")]
    EmptyLine(u32),
    #[error("this program runs without types, so it has none to show")]
    Untyped,
    #[error("no binder is under evaluation")]
    NothingToFinish,
    #[error("the run is not stalled at this step")]
    NotStalled,
    #[error("{0} has no meaning in this semantics; the letrec machine has it (--machine letrec)")]
    OnlyLetrec(&'static str),
    #[error("this semantics has no rule `{label}`; --machine {} has it", .owner.name())]
    ForeignRule { label: String, owner: SemanticsKind },
    #[error(
        "the graph of {0} live binders would not fit in the memory limit; --max-memory raises it"
    )]
    GraphTooLarge(usize),
    #[error("interrupted")]
    Interrupted,
    #[error(transparent)]
    Expression(#[from] Diagnostic),
}

impl From<Interrupted> for CommandError {
    fn from(_: Interrupted) -> Self {
        CommandError::Interrupted
    }
}

fn did_you_mean(suggestion: &Option<String>) -> String {
    suggestion.as_ref().map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default()
}
