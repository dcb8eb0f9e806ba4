//! Unicode categories and case conversion, as Haskell's `Data.Char` defines them.
//!
//! Haskell's conversions always give one character, where Rust's may give several: Rust's upper
//! case of `ß` is `SS`.

use unicode_general_category::{GeneralCategory, get_general_category};

/// Unicode's abbreviations for the constructors of Haskell's `GeneralCategory`, in their order.
const CATEGORIES: &str = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po \
                          Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn";

/// Returns the position of a character's category in Haskell's `GeneralCategory`.
pub(super) fn category(letter: char) -> Option<usize> {
    let category = get_general_category(letter).abbreviation();
    CATEGORIES.split(' ').position(|known| known == category)
}

/// Computes Haskell's `toLower`.
pub(super) fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

/// Computes Haskell's `toUpper`. A letter whose upper case is several characters gives its
/// titlecase letter if it has one, and otherwise stays as it is, as `ß` does.
pub(super) fn upper(letter: char) -> char {
    let mut mapped = letter.to_uppercase();
    let single = if mapped.len() == 1 { mapped.next() } else { titlecase_letter(letter) };
    single.unwrap_or(letter)
}

/// Computes Haskell's `toTitle`, the form of a letter at the start of a capitalized word.
pub(super) fn title(letter: char) -> char {
    // Georgian uses its capitals only for whole words, so a first letter stays as it is.
    let is_georgian = ('\u{10D0}'..='\u{10FF}').contains(&letter);
    if is_georgian { letter } else { titlecase_letter(letter).unwrap_or_else(|| upper(letter)) }
}

/// Finds the special titlecase form that a few letters have, such as `ǅ` for `ǆ`. Rust has no such
/// conversion, but Unicode puts each of these within a few code points of its other cases.
fn titlecase_letter(letter: char) -> Option<char> {
    let code = u32::from(letter);
    (code.saturating_sub(1)..=code + 9).filter_map(char::from_u32).find(|&near| {
        get_general_category(near) == GeneralCategory::TitlecaseLetter
            && lower(near) == lower(letter)
    })
}
