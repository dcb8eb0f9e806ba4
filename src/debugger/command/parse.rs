//! Reads a command line: first the command, by any unique prefix, and then what its entry in the
//! table asks for.

use std::path::PathBuf;
use std::str::FromStr;

use super::{Command, Destination, Entry, TABLE};
use crate::term::nearest;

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
fn alternatives(words: &[&str]) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

fn instead(found: &str) -> String {
    if found.is_empty() { String::new() } else { format!(", found `{found}`") }
}

/// Whether a line of a script is blank or a comment.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with('#') || line.starts_with("--")
}

/// Reads one command, with or without a `:` before it.
pub(crate) fn parse(line: &str) -> Result<Command, ParseError> {
    let line = line.trim();
    let (name, rest) = split_word(line.strip_prefix(':').unwrap_or(line));
    let entry = find(name)?;
    let mut words = Words { entry, rest };
    let command = (entry.read)(&mut words)?;
    match words.rest {
        "" => Ok(command),
        extra => Err(words.expected("the end of the command", extra)),
    }
}

/// Finds the entry that a name, a short form or a unique prefix stands for.
pub(crate) fn find(word: &str) -> Result<&'static Entry, ParseError> {
    if let Some(entry) = TABLE.iter().find(|entry| entry.aliases.contains(&word)) {
        return Ok(entry);
    }
    let names: Vec<_> = TABLE.iter().map(|entry| (entry.name, entry)).collect();
    let long_aliases: Vec<_> = TABLE
        .iter()
        .flat_map(|entry| entry.aliases.iter().map(move |&alias| (alias, entry)))
        .collect();
    choose("command", word, &names).or_else(|error| match error {
        ParseError::Unknown { .. } => choose("command", word, &long_aliases).or(Err(error)),
        _ => Err(error),
    })
}

/// Picks the choice that `word` spells or is a prefix of. `what` names the choices in an error.
pub(super) fn choose<T: Clone>(
    what: &'static str,
    word: &str,
    choices: &[(&'static str, T)],
) -> Result<T, ParseError> {
    const MAX_LISTED: usize = 8;
    let extended = |choice: &&(&str, T)| !word.is_empty() && choice.0.starts_with(word);
    let matches: Vec<_> = choices.iter().filter(extended).collect();
    match (choices.iter().find(|choice| choice.0 == word), matches.as_slice()) {
        (Some(choice), _) | (None, &[choice]) => Ok(choice.1.clone()),
        (None, []) => {
            let spellings: Vec<_> = choices.iter().map(|choice| choice.0).collect();
            let advice = match nearest(word, spellings.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if choices.len() <= MAX_LISTED => format!("try {}", alternatives(&spellings)),
                None => "`help` lists them".to_owned(),
            };
            Err(ParseError::Unknown { what, word: word.to_owned(), advice })
        }
        (None, _) => {
            let candidates = matches.iter().map(|choice| choice.0).collect();
            Err(ParseError::Ambiguous { word: word.to_owned(), candidates })
        }
    }
}

/// Splits the first word from the rest of the text.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

/// Whether a word is meant as a number, even a bad one.
pub(super) fn is_numeric(word: &str) -> bool {
    word.trim_start_matches(['-', '+']).starts_with(|first: char| first.is_ascii_digit())
}

/// The text after the name of a command. Each method reads one operand off its front.
pub(super) struct Words<'a> {
    entry: &'static Entry,
    pub rest: &'a str,
}

impl<'a> Words<'a> {
    /// Makes the error for an operand of the wrong kind, with the command's usage.
    pub(super) fn expected(&self, wanted: &str, found: &str) -> ParseError {
        let (wanted, found) = (wanted.to_owned(), found.to_owned());
        ParseError::Expected { wanted, found, usage: self.entry.usage() }
    }

    pub(super) fn peek(&self) -> &'a str {
        split_word(self.rest).0
    }

    pub(super) fn word(&mut self, wanted: &str) -> Result<&'a str, ParseError> {
        let word;
        (word, self.rest) = split_word(self.rest);
        if word.is_empty() { Err(self.expected(wanted, "")) } else { Ok(word) }
    }

    /// Reads all that is left, which must be something.
    pub(super) fn rest(&mut self, wanted: &str) -> Result<String, ParseError> {
        match std::mem::take(&mut self.rest) {
            "" => Err(self.expected(wanted, "")),
            rest => Ok(rest.to_owned()),
        }
    }

    pub(super) fn choice<T: Clone>(
        &mut self,
        what: &'static str,
        choices: &[(&'static str, T)],
    ) -> Result<T, ParseError> {
        let spellings: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        choose(what, self.word(&alternatives(&spellings))?, choices)
    }

    /// Reads a whole number, whose digits may be grouped as reports group them.
    pub(super) fn number<N: FromStr>(&mut self, wanted: &str) -> Result<N, ParseError> {
        let word = self.word(wanted)?;
        let digits = word.replace([',', '_'], "");
        if !is_numeric(word) || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(self.expected(wanted, word));
        }
        digits.parse().map_err(|_| ParseError::TooLarge(word.to_owned()))
    }

    /// Reads a count, which is 1 if it is left out.
    pub(super) fn count(&mut self) -> Result<u64, ParseError> {
        if self.rest.is_empty() { Ok(1) } else { self.number("a count") }
    }

    /// Reads the word `all`, and says whether it was there.
    pub(super) fn all(&mut self) -> bool {
        self.peek() == "all" && self.word("all").is_ok()
    }

    /// Reads the numbers of breakpoints. It gives none for `all`, as for nothing.
    pub(super) fn breakpoint_numbers(&mut self) -> Result<Vec<u32>, ParseError> {
        if self.all() {
            return Ok(Vec::new());
        }
        let numbers = self.rest.split(|c: char| c == ',' || c.is_whitespace());
        self.rest = "";
        let numbers = numbers.filter(|number| !number.is_empty());
        numbers.map(|rest| Words { rest, ..*self }.number("a breakpoint's number")).collect()
    }

    pub(super) fn name(&mut self) -> Result<String, ParseError> {
        let name = self.rest("a name")?;
        if name.contains(char::is_whitespace) { Err(ParseError::NotAName(name)) } else { Ok(name) }
    }

    pub(super) fn destination(&mut self) -> Result<Destination, ParseError> {
        const WANTED: &str = "a step, start, end or a mark";
        if is_numeric(self.peek()) {
            return self.number(WANTED).map(Destination::Step);
        }
        Ok(match self.word(WANTED)? {
            "start" => Destination::Start,
            "end" => Destination::End,
            mark => Destination::Mark(mark.to_owned()),
        })
    }

    pub(super) fn new_mark(&mut self) -> Result<String, ParseError> {
        match self.word("a name for the mark")? {
            word if is_numeric(word) || matches!(word, "start" | "end") => {
                Err(ParseError::ReservedMark(word.to_owned()))
            }
            mark => Ok(mark.to_owned()),
        }
    }

    /// Reads the rest of the line as a path, with or without quotes around it.
    pub(super) fn path(&mut self) -> Result<PathBuf, ParseError> {
        let path = self.rest("a file")?;
        Ok(path.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(&path).into())
    }

    /// Reads the command that `help` is asked about, if there is one.
    pub(super) fn topic(&mut self) -> Result<Option<String>, ParseError> {
        match split_word(std::mem::take(&mut self.rest)).0 {
            "" => Ok(None),
            word => Ok(Some(find(word)?.name.to_owned())),
        }
    }
}
