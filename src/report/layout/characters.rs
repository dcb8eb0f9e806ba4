//! Makes text fit for a terminal: no control characters, and plain ASCII for those who ask.

use std::borrow::Cow;

use crate::report::Style;
use crate::term::escape_in_string;

/// Whether a terminal would obey the character rather than show it.
pub(in crate::report) fn is_control(character: char) -> bool {
    let reorders = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    character.is_control() || reorders || matches!(character, '\u{2028}' | '\u{2029}')
}

/// One line of text, with each control character written as Haskell escapes it.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    replace(text, |character| is_control(character).then(|| escape_in_string(None, character)))
}

/// The notation in ASCII. Terms still read back; a program's own letters stay as they are.
pub(crate) fn to_ascii(text: &str) -> Cow<'_, str> {
    replace(text, ascii_spelling)
}

fn ascii_spelling(character: char) -> Option<&'static str> {
    const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
    Some(match character {
        'λ' => "\\",
        '⟨' => "<",
        '⟩' => ">",
        '⟦' => "[[",
        '⟧' => "]]",
        '«' => "<<",
        '»' => ">>",
        '□' => "[_]",
        '…' => "...",
        '→' => "->",
        '←' => "<-",
        '↑' => "^",
        '↓' => "v",
        '∷' => "::",
        '∘' => "o",
        '×' => "x",
        '·' => ".",
        '′' => "'",
        'β' => "beta",
        'γ' => "gamma",
        'δ' => "delta",
        'κ' => "kappa",
        'Λ' => "Lambda",
        'ᵢ' => "i",
        'ₙ' => "n",
        '▶' => ">",
        '█' => "#",
        '₀'..='₉' => DIGITS[character as usize - '₀' as usize],
        _ => return None,
    })
}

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

impl Style {
    /// The text in the notation that the reader chose.
    pub(crate) fn notation(self, text: &str) -> Cow<'_, str> {
        if self.ascii { to_ascii(text) } else { Cow::Borrowed(text) }
    }

    /// One line of a message, as it may reach the terminal.
    pub(crate) fn fit(self, text: &str) -> String {
        printable(&self.notation(text)).into_owned()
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
    fn the_notation_has_an_ascii_form() {
        assert_eq!(to_ascii("λé.⟨x, y⟩ t₁′ …"), "\\é.<x, y> t1' ...");
    }
}
