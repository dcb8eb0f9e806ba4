//! Spells byneed's own notation in ASCII, for `--ascii`.
//!
//! What the user wrote must not change: if `x₁` became `x1`, it could capture another variable. Yet
//! the user's names and the paper's notation share many characters. `β`, `₁` and `ᵢ` can be in a
//! name in every language, `∘` and `→` in an operator, and `λ` in a Haskell name. So how much is
//! respelt depends on what is known about the text:
//!
//! | The text is | It goes through | What is respelt |
//! |---|---|---|
//! | wholly ours, such as a rule | [`Style::formula`] | every character of the notation |
//! | a term that still has its tokens | [`Style::term`] | the tokens that are ours |
//! | a string that mixes terms and words | [`Style::notation`] | what cannot be part of a name |
//! | the user's, such as a source line | none of them | nothing |

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::characters::replace;
use crate::report::Style;
use crate::term::{Piece, Text, TokenClass};

impl Style {
    /// Spells text that has nothing of the user's in it: `δ(op, v₁)` becomes `delta(op, v1)`.
    pub(crate) fn formula(self, text: &str) -> Cow<'_, str> {
        if !self.ascii {
            return Cow::Borrowed(text);
        }
        replace(text, |character| symbol_in_ascii(character).or(formula_in_ascii(character)))
    }

    /// Spells a term token by token, and leaves the tokens that come from the program as they are.
    pub(crate) fn term(self, term: &Text) -> Cow<'_, Text> {
        if !self.ascii {
            return Cow::Borrowed(term);
        }
        let spellings = term.pieces().map(|(_, spelling)| spelling);
        let taken: FxHashSet<_> = spellings.filter(|word| word.starts_with("kappa")).collect();
        Cow::Owned(term.respelt(|piece, spelling| match (piece, spelling.trim_end_matches('\'')) {
            (Piece::Token(TokenClass::Punctuation) | Piece::Mark(_) | Piece::EndMark, _)
            | (Piece::Token(TokenClass::Keyword), "λ") => self.formula(spelling),
            // The continuations of a CPS term are names, so they must not meet one of the
            // program's.
            (Piece::Token(TokenClass::Library), "κ")
            | (Piece::Token(TokenClass::Keyword), "κ₀") => {
                let mut name = self.formula(spelling).into_owned();
                while taken.contains(name.as_str()) {
                    name.push('\'');
                }
                name.into()
            }
            _ => spelling.into(),
        }))
    }

    /// Spells the terms in a string, and leaves every name as it is: `λx₁.⟨x₁, (→→)⟩` becomes
    /// `\x₁.<x₁, (→→)>`. Spelling the result again changes nothing.
    pub(crate) fn notation(self, text: &str) -> Cow<'_, str> {
        if !self.ascii || text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let mut spelt = String::with_capacity(text.len());
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let name = operator_name(rest);
            if !name.is_empty() {
                spelt += name;
                rest = &rest[name.len()..];
                continue;
            }
            rest = &rest[first.len_utf8()..];
            match symbol_in_ascii(first) {
                Some(symbol) => spelt += symbol,
                None if first == 'λ' && is_abstraction(&spelt, rest) => spelt.push('\\'),
                None => spelt.push(first),
            }
        }
        Cow::Owned(spelt)
    }

    /// Spells what a run has printed. A value may be a λ-term, which is notation. What a program
    /// that `performs` actions writes with `putStr` is its own.
    pub(crate) fn output(self, text: &str, performs: bool) -> Cow<'_, str> {
        if performs { Cow::Borrowed(text) } else { self.notation(text) }
    }
}

/// Spells the symbols that stand between names in terms and in messages.
fn symbol_in_ascii(character: char) -> Option<&'static str> {
    Some(match character {
        // No language has these in a name.
        '⟨' => "<",
        '⟩' => ">",
        '⟦' => "[[",
        '⟧' => "]]",
        '«' => "<<",
        '»' => ">>",
        '…' => "...",
        // These can be in the name of an operator, which `operator_name` recognises.
        '□' => "[_]",
        '→' => "->",
        '←' => "<-",
        '↑' => "^",
        '↓' => "v",
        '▶' => ">",
        '█' => "#",
        _ => return None,
    })
}

/// Spells the letters and signs of the paper's formulas, which users like to have in names too.
fn formula_in_ascii(character: char) -> Option<&'static str> {
    const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
    Some(match character {
        'λ' => "\\",
        'β' => "beta",
        'γ' => "gamma",
        'δ' => "delta",
        'κ' => "kappa",
        'Λ' => "Lambda",
        'ᵢ' => "i",
        'ₙ' => "n",
        '₀'..='₉' => DIGITS[character as usize - '₀' as usize],
        '′' => "'",
        '∘' => "o",
        '×' => "x",
        '·' => ".",
        '∷' => "::",
        '∅' => "{}",
        _ => return None,
    })
}

/// Returns the name of an operator that the text starts with, or else nothing. byneed writes an
/// operator in brackets, `(→→)`, or in backquotes. Only a constructor stands bare, as in `1 :→ 2`.
fn operator_name(text: &str) -> &str {
    let is_symbol = |character: char| {
        !is_in_word(character)
            && !character.is_whitespace()
            && !"()[]{},;`\"⟨⟩⟦⟧«»…".contains(character)
    };
    let closer = match text.chars().next() {
        Some('(') => ")",
        Some('`') => "`",
        Some(':') => "",
        _ => return "",
    };
    match text[1..].trim_start_matches(is_symbol).strip_prefix(closer) {
        Some(after) => &text[..text.len() - after.len()],
        None => "",
    }
}

/// Tells whether the `λ` between these texts binds a parameter, as in `λx.x` or `λ(k,v).k`, and is
/// not a letter of a Haskell name such as `λmax`. No name is written with a dot straight after it,
/// unless it is a parameter.
fn is_abstraction(before: &str, after: &str) -> bool {
    if before.ends_with(|character| is_in_word(character) || "\\`".contains(character)) {
        return false;
    }
    let after_parameter = after.trim_start_matches(is_in_word);
    let has_parameter = after_parameter.len() < after.len() && after_parameter.starts_with('.');
    has_parameter || after.starts_with(['(', '`'])
}

/// Tells whether a character can be in a name such as `x₁'#2`. A combining mark has no width.
fn is_in_word(character: char) -> bool {
    character.is_alphanumeric()
        || "_'#".contains(character)
        || unicode_width::UnicodeWidthChar::width(character) == Some(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Rule;

    const ASCII: Style = Style { colour: false, ascii: true, library: false };

    #[test]
    fn the_notation_around_names_is_respelt() {
        for (text, expected) in [
            ("λé.⟨x, y⟩ «t₁'» …", "\\é.<x, y> <<t₁'>> ..."),
            ("λx₁.λx1.λx₁#2.x₁", "\\x₁.\\x1.\\x₁#2.x₁"),
            ("λ(→→).(→→) □ → (□)", "\\(→→).(→→) [_] -> (□)"),
            ("λ(k,v).λ`a b`.k", "\\(k,v).\\`a b`.k"),
            ("λλ.λλmax.λe\u{301}λx.λ λmax", "\\λ.\\λmax.\\e\u{301}λx.λ λmax"),
        ] {
            assert_eq!(ASCII.notation(text), expected);
            assert_eq!(ASCII.notation(expected), expected);
        }
    }

    #[test]
    fn names_are_left_alone() {
        for text in ["β δx κ Λ xᵢ xₙ", "1 :→ 2 :× 3", "(∘) `□` `λ` (▶)#2", "λ needs λx"]
        {
            assert_eq!(ASCII.notation(text), text);
        }
    }

    #[test]
    fn every_rule_of_the_machine_can_be_written_in_ascii() {
        for rule in Rule::TABLE {
            for text in [rule.label, rule.summary, rule.from, rule.to] {
                assert!(ASCII.formula(text).is_ascii(), "{text}");
            }
        }
    }

    #[test]
    fn a_continuation_stays_apart_from_the_programs_names() {
        let mut term = Text::default();
        term.token(TokenClass::Keyword, "λ")
            .token(TokenClass::Library, "κ")
            .token(TokenClass::Punctuation, ".");
        term.token(TokenClass::Library, "κ").space().token(TokenClass::Variable, "kappa");
        term.space().token(TokenClass::Keyword, "κ₀").space().token(TokenClass::Variable, "κ₁");
        assert_eq!(ASCII.term(&term).as_str(), "\\kappa'.kappa' kappa kappa0 κ₁");
    }
}
