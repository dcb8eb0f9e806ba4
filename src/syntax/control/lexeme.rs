//! The tokens of `.ctl` files, as nom parsers.
//!
//! The functions that write a name or a literal are here too, next to those that must read it back.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_while, take_while1};
use nom::character::complete::{char, none_of, one_of, satisfy, u32};
use nom::combinator::{map_opt, recognize, value, verify};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

use super::tree::{BuiltIn, Operator};
use crate::syntax;
use crate::term::{Op, Prim, Side};

/// The result of recognizing a token. A failure has no details: the cursor words the error.
type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The words, besides those of [`built_in`], that cannot be variables.
const RESERVED: [&str; 13] = [
    "let", "in", "if", "then", "else", "case", "of", "data", "runCC", "operate", "error", "inert",
    "cons",
];

/// Looks up the built-in operation that a word names, and how many operands it takes.
pub(super) fn built_in(word: &str) -> Option<(BuiltIn, usize)> {
    if let Some(operator) = Operator::ALL.into_iter().find(|operator| operator.spelling() == word) {
        let operands = if operator == Operator::NewPrompt { 0 } else { 2 };
        return Some((BuiltIn::Control(operator), operands));
    }
    if let Some(side) = [Side::Car, Side::Cdr].into_iter().find(|side| side.spelling() == word) {
        return Some((BuiltIn::Select(side), 1));
    }
    if let Some(prim) = Prim::ALL.into_iter().find(|prim| prim.spelling() == word) {
        return Some((BuiltIn::Prim(prim), 1));
    }
    Op::ALL.into_iter().find(|op| op.spelling() == word).map(|op| (BuiltIn::Op(op), 2))
}

/// Returns the input without the white space, byte order marks and comments at its start.
pub(super) fn skip_blanks(input: &str) -> &str {
    let space = take_while1(|character: char| character.is_whitespace() || character == '\u{feff}');
    let comment = recognize((tag("--"), take_till(|character| character == '\n')));
    let skipped: Lexed<usize> = many0_count(alt((space, comment))).parse(input);
    skipped.map_or(input, |(rest, _)| rest)
}

/// Recognizes any word: a keyword, a variable or a constructor. `λ` is never part of a word.
pub(super) fn word(input: &str) -> Lexed<'_, &str> {
    let is_first =
        |character: char| (character.is_alphabetic() || character == '_') && character != 'λ';
    let is_later = move |character: char| {
        is_first(character) || character.is_numeric() || "'#".contains(character)
    };
    recognize((satisfy(is_first), take_while(is_later))).parse(input)
}

/// Recognizes exactly this word, and not a longer one that starts with it.
pub(super) fn keyword<'a>(wanted: &str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    verify(word, move |word: &str| word == wanted)
}

pub(super) fn arrow(input: &str) -> Lexed<'_, &str> {
    alt((tag("->"), tag("→"))).parse(input)
}

/// Returns the bracket that closes `(` or `⟨`.
pub(super) fn closer(opener: char) -> char {
    if opener == '(' { ')' } else { '⟩' }
}

fn is_variable(word: &str) -> bool {
    !word.starts_with(char::is_uppercase) && !RESERVED.contains(&word) && built_in(word).is_none()
}

/// Recognizes a variable: a word that is neither capitalized nor reserved, or any text in
/// backquotes.
pub(super) fn name(input: &str) -> Lexed<'_, &str> {
    alt((verify(word, is_variable), delimited(char('`'), is_not("`\n"), char('`')))).parse(input)
}

/// Writes a variable so that [`name`] reads it back, which may take backquotes.
pub(crate) fn quote_name(spelling: &str) -> Cow<'_, str> {
    match name(spelling) {
        Ok(("", _)) => spelling.into(),
        _ => format!("`{spelling}`").into(),
    }
}

/// Recognizes a constructor: `Just`, `cons`, `[]`, `()`, `(,)` or `(:+:)`.
pub(super) fn constructor(input: &str) -> Lexed<'_, &str> {
    let named = verify(word, |word: &str| word.starts_with(char::is_uppercase) || word == "cons");
    let inside = take_till(|character: char| character == ')' || character.is_whitespace());
    let bracketed = recognize((char('('), one_of(":,"), inside, char(')')));
    alt((named, tag("[]"), tag("()"), bracketed)).parse(input)
}

pub(super) fn integer(input: &str) -> Lexed<'_, BigInt> {
    syntax::integer(input).map_err(|fault| fault.map(drop))
}

/// Recognizes a character literal, such as `'a'`.
pub(super) fn character(input: &str) -> Lexed<'_, char> {
    quoted('\'').map_opt(|text| text.parse().ok()).parse(input)
}

/// Recognizes text between a pair of these quotes, and decodes its escapes: `\\`, `\'`, `\"`, `\n`,
/// a decimal code such as `\233`, and `\&`, which stands for nothing.
pub(super) fn quoted(quote: char) -> impl Fn(&str) -> Lexed<'_, String> {
    move |input| {
        let escaped = alt((
            one_of("\\'\"").map(Some),
            value(Some('\n'), char('n')),
            map_opt(u32, char::from_u32).map(Some),
            value(None, char('&')),
        ));
        let plain = verify(none_of("\\\n"), |&character| character != quote).map(Some);
        let piece = alt((preceded(char('\\'), escaped), plain));
        let text = fold_many0(piece, String::new, |mut text, character| {
            text.extend(character);
            text
        });
        delimited(char(quote), text, char(quote)).parse(input)
    }
}

/// Writes text between quotes, in ASCII, so that [`quoted`] reads it back.
pub(crate) fn escape(text: &str, quote: char) -> String {
    let mut escaped = String::from(quote);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            _ if character == quote || character == '\\' => escaped.extend(['\\', character]),
            ' '..='~' => escaped.push(character),
            _ => {
                // A digit right after a decimal code would be read as part of it.
                let would_join = characters.peek().is_some_and(char::is_ascii_digit);
                escaped +=
                    &format!("\\{}{}", character as u32, if would_join { "\\&" } else { "" });
            }
        }
    }
    escaped + &quote.to_string()
}
