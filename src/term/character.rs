//! Characters as Haskell sees them. Its case mappings give one character, where Rust's may give
//! several.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The abbreviations of Haskell's `GeneralCategory`, in its order.
const CATEGORIES: &str = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po \
                          Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn";

/// The position of its category in Haskell's `GeneralCategory`.
pub(super) fn category(letter: char) -> Option<usize> {
    let category = get_general_category(letter).abbreviation();
    CATEGORIES.split(' ').position(|known| known == category)
}

pub(super) fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

/// `ß` stays as it is.
pub(super) fn upper(letter: char) -> char {
    let mut mapped = letter.to_uppercase();
    let single = if mapped.len() == 1 { mapped.next() } else { titlecase_letter(letter) };
    single.unwrap_or(letter)
}

pub(super) fn title(letter: char) -> char {
    // Georgian has capitals only for whole words.
    let is_georgian = ('\u{10D0}'..='\u{10FF}').contains(&letter);
    if is_georgian { letter } else { titlecase_letter(letter).unwrap_or_else(|| upper(letter)) }
}

/// The form such as `ǅ` that a few letters have. Unicode puts it close to their other cases.
fn titlecase_letter(letter: char) -> Option<char> {
    let code = u32::from(letter);
    (code.saturating_sub(1)..=code + 9).filter_map(char::from_u32).find(|&near| {
        get_general_category(near) == GeneralCategory::TitlecaseLetter
            && lower(near) == lower(letter)
    })
}
