//! Completes the word before the cursor.

use super::breakpoint::{CLAUSES, KINDS, Kind};
use super::table::{Completable, SHOWABLE};
use super::words::choose;
use super::{TABLE, find};

/// The words to offer that depend on the run.
#[derive(Clone, Debug, Default)]
pub(crate) struct KnownWords {
    pub rules: Vec<String>,
    pub marks: Vec<String>,
    pub names: Vec<String>,
}

/// What can be put in place of the word before the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Completion {
    /// The byte at which the word starts.
    pub start: usize,
    /// What the whole word could be, in sorted order.
    pub candidates: Vec<String>,
}

/// Completes the last word of `line`, which is the text before the cursor.
pub(crate) fn complete(line: &str, known_words: &KnownWords) -> Completion {
    let mut start = line.trim_end_matches(|c: char| !c.is_whitespace()).len();
    let before: Vec<_> = line[..start].split_whitespace().collect();
    let words = match before.split_first() {
        None => Some(command_names()),
        Some((name, operands)) => match find(name) {
            Ok(entry) => words_after(entry.completes, operands, known_words),
            Err(_) => Some(Vec::new()),
        },
    };
    let words = words.unwrap_or_else(|| {
        start = line.trim_end_matches(|c: char| c.is_alphanumeric() || "_'#".contains(c)).len();
        borrowed(&known_words.names)
    });
    let matching = words.into_iter().filter(|word| word.starts_with(&line[start..]));
    let mut candidates: Vec<_> = matching.map(str::to_owned).collect();
    candidates.sort();
    candidates.dedup();
    Completion { start, candidates }
}

fn command_names() -> Vec<&'static str> {
    TABLE.iter().map(|entry| entry.name).collect()
}

fn borrowed(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}

/// Lists the words that may follow the operands `given`. It is `None` inside an expression, where
/// any name may.
fn words_after<'v>(
    operand: Completable,
    given: &[&str],
    known_words: &'v KnownWords,
) -> Option<Vec<&'v str>> {
    Some(match (operand, given) {
        (Completable::Expression, _) => return None,
        (Completable::Breakpoint, [kind, rest @ ..]) => {
            return words_in_break(kind, rest, known_words);
        }
        // As in gdb, the name of a function may stand in place of the kind.
        (Completable::Breakpoint, []) => {
            [KINDS.map(|(kind, _)| kind).into(), borrowed(&known_words.names)].concat()
        }
        (Completable::Words(places), _) => {
            places.get(given.len()).copied().unwrap_or_default().into()
        }
        (Completable::Pane, []) => SHOWABLE.map(|(pane, _)| pane).into(),
        (Completable::Name, []) => borrowed(&known_words.names),
        (Completable::Destination, []) => {
            [vec!["start", "end"], borrowed(&known_words.marks)].concat()
        }
        (Completable::Command, []) => command_names(),
        _ => Vec::new(),
    })
}

/// Does the same for the words after the kind of a breakpoint.
fn words_in_break<'v>(
    kind: &str,
    given: &[&str],
    known_words: &'v KnownWords,
) -> Option<Vec<&'v str>> {
    if given.iter().any(|&word| word == "if" || word == "log") {
        return None;
    }
    Some(match (choose("kind", kind, &KINDS), given) {
        (Ok(Kind::Binder(_) | Kind::Call), []) => borrowed(&known_words.names),
        (Ok(Kind::Rule), []) => borrowed(&known_words.rules),
        (Ok(Kind::Line), []) | (_, [.., "hit"]) => Vec::new(),
        _ => CLAUSES.into(),
    })
}
