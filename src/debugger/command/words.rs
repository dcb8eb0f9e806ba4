//! Reads the operands of a command: numbers, names, paths, and choices among fixed words.
//!
//! Nothing here knows which commands there are. Each entry of the table says how to read its own
//! operands, by calling the methods of [`Words`].

use std::path::PathBuf;
use std::str::FromStr;

use super::Destination;
use super::error::{ParseError, alternatives};
use crate::term::nearest;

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
    /// How the command is written, which an error quotes.
    pub usage: &'a str,
    pub rest: &'a str,
}

impl<'a> Words<'a> {
    /// Makes the error for an operand of the wrong kind, with the command's usage.
    pub(super) fn expected(&self, wanted: &str, found: &str) -> ParseError {
        let (wanted, found) = (wanted.to_owned(), found.to_owned());
        ParseError::Expected { wanted, found, usage: self.usage.to_owned() }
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
}
