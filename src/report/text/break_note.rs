//! The note on a `break` that can be read in two ways.
//!
//! The word after `break` is a kind of breakpoint, or a prefix of one, before it is a function's
//! name. So `break f` means `break force`, even in a program that defines `f`.

use crate::debugger::Debugger;
use crate::debugger::command::{Command, Trigger, parse};

/// Says how a command line was read, if it is a `break` whose kind could be meant as a function.
pub(crate) fn break_note(debugger: &Debugger, line: &str) -> Option<String> {
    let Ok(Command::Break(spec)) = parse(line) else { return None };
    let kind = spec.trigger;
    let names_nothing = matches!(
        kind,
        Trigger::Need(None)
            | Trigger::Force(None)
            | Trigger::Update(None)
            | Trigger::Bind(None)
            | Trigger::Reduce
    );
    if !names_nothing {
        return None;
    }
    let word = line.trim_start().trim_start_matches(':').split_whitespace().nth(1)?;
    debugger.defines(word).then(|| {
        format!("`{word}` is read as the kind `{kind}`; `break call {word}` names your function")
    })
}
