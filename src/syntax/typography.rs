//! Characters that typesetting puts in place of ASCII, as in text copied from a PDF.

use super::error::SourceError;
use crate::term::Span;

/// Each typographic character, with its name and the ASCII that it stands for.
const TYPOGRAPHIC: &[(char, &str, &str)] = &[
    ('‘', "left single quotation mark", "'"),
    ('’', "right single quotation mark", "'"),
    ('“', "left double quotation mark", "\""),
    ('”', "right double quotation mark", "\""),
    ('„', "low double quotation mark", "\""),
    ('′', "prime", "'"),
    ('´', "acute accent", "'"),
    ('‐', "hyphen", "-"),
    ('‑', "non-breaking hyphen", "-"),
    ('‒', "figure dash", "-"),
    ('–', "en dash", "-"),
    ('—', "em dash", "--"),
    ('−', "minus sign", "-"),
    ('∗', "asterisk operator", "*"),
    ('…', "ellipsis", ".."),
];

fn entry(character: char) -> Option<(char, &'static str, &'static str)> {
    TYPOGRAPHIC.iter().copied().find(|entry| entry.0 == character)
}

/// The ASCII that a typographic character stands for.
pub(super) fn ascii_of(character: char) -> Option<&'static str> {
    entry(character).map(|(_, _, ascii)| ascii)
}

/// Words the error for a character that belongs to no token. A typographic one is named, and the
/// help gives the ASCII to write.
pub(crate) fn stray(character: char, span: Span) -> Box<SourceError> {
    let code = format!("U+{:04X}", character as u32);
    match entry(character) {
        Some((_, name, ascii)) => {
            SourceError::at(span, format!("unexpected typographic {name} {character} ({code})"))
                .with_help(format!("write {ascii} in its place; text from a PDF often has these"))
        }
        None => SourceError::at(span, format!("unexpected character {character:?} ({code})")),
    }
}
