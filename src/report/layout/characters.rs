//! Makes text safe to print.
//!
//! A program, its output and even its file's name may hold control characters, which a terminal
//! would obey, and may be megabytes long. So every line of a report passes through [`printable`],
//! and text of unbounded length is shortened first.

use std::borrow::Cow;

use crate::report::Style;
use crate::term::escape_in_string;

/// Tells whether a terminal would obey the character rather than show it.
pub(in crate::report) fn is_control(character: char) -> bool {
    let changes_direction = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let separates_lines = matches!(character, '\u{2028}' | '\u{2029}');
    character.is_control() || changes_direction || separates_lines
}

/// Writes each control character as Haskell escapes it, such as `\ESC` or `\n`, and changes nothing
/// else. The result is one line.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    replace(text, |character| is_control(character).then(|| escape_in_string(None, character)))
}

/// Replaces each character for which `replacement` has a spelling. It copies only if there is one.
pub(in crate::report) fn replace<S: AsRef<str>>(
    text: &str,
    replacement: impl Fn(char) -> Option<S>,
) -> Cow<'_, str> {
    if !text.chars().any(|character| replacement(character).is_some()) {
        return Cow::Borrowed(text);
    }
    let mut replaced = String::with_capacity(text.len());
    for character in text.chars() {
        match replacement(character) {
            Some(spelling) => replaced.push_str(spelling.as_ref()),
            None => replaced.push(character),
        }
    }
    Cow::Owned(replaced)
}

/// Shortens a text as [`Style::shorten`] does, for a caller that has no style. The ellipsis is `…`.
pub(crate) fn first_characters(text: &str, most: usize) -> String {
    Style::default().shorten(text, most)
}

impl Style {
    /// Prepares one line of a message that may have terms in it: the notation is spelt as the
    /// reader chose, and control characters are escaped.
    pub(crate) fn message_line(self, text: &str) -> String {
        printable(&self.notation(text)).into_owned()
    }

    /// Returns the sign that stands for text that is left out.
    pub(crate) fn ellipsis(self) -> Cow<'static, str> {
        self.formula("…")
    }

    /// Keeps the first `most` characters, and adds an ellipsis if there were more.
    pub(crate) fn shorten(self, text: &str, most: usize) -> String {
        match text.char_indices().nth(most) {
            Some((cut, _)) => format!("{}{}", &text[..cut], self.ellipsis()),
            None => text.to_owned(),
        }
    }

    /// Keeps the last `most` characters, and puts an ellipsis before them if there were more.
    pub(super) fn shorten_from_start(self, text: &str, most: usize) -> String {
        match text.char_indices().nth_back(most) {
            Some((cut, last_dropped)) => {
                format!("{}{}", self.ellipsis(), &text[cut + last_dropped.len_utf8()..])
            }
            None => text.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}\né"), "a\\ESC[2J\\155\\8238\\né");
    }

    #[test]
    fn only_the_ellipsis_that_shortening_adds_is_respelt() {
        let style = Style { ascii: true, ..Style::default() };
        assert_eq!(style.shorten("a…bc", 3), "a…b...");
        assert_eq!(style.shorten_from_start("ab…c", 3), "...b…c");
        assert_eq!(style.shorten("abc", 3), "abc");
    }
}
