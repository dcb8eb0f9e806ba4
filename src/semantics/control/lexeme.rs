//! The words of `.ctl` files, to read and to write.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_while, take_while1};
use nom::character::complete::{char, none_of, one_of, satisfy, u32};
use nom::combinator::{map_opt, recognize, value, verify};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

use super::term::{Operator, TermKind};
use crate::syntax;
use crate::term::{ConId, Op, Prim, Side};

type Lexed<'a, T> = IResult<&'a str, T, ()>;

const KEYWORDS: [&str; 12] =
    ["let", "in", "if", "then", "else", "case", "of", "data", "runCC", "operate", "error", "inert"];

/// The form that a built-in name starts, and how many operands it takes.
pub(super) fn built_in(word: &str) -> Option<(TermKind, usize)> {
    use Operator::*;
    let binary =
        [PushPrompt, WithSubCont, PushSubCont].map(|it| (it.spelling(), TermKind::Control(it), 2));
    let others = [
        (NewPrompt.spelling(), TermKind::Control(NewPrompt), 0),
        ("cons", TermKind::Cell(ConId::CONS), 2),
    ];
    let all = binary.into_iter().chain(others);
    let all = all.chain([Side::Car, Side::Cdr].map(|it| (it.spelling(), TermKind::Select(it), 1)));
    let all = all.chain(Prim::ALL.map(|it| (it.spelling(), TermKind::Prim(it), 1)));
    let mut all = all.chain(Op::ALL.map(|it| (it.spelling(), TermKind::Op(it), 2)));
    all.find(|&(spelling, ..)| spelling == word).map(|(_, kind, operands)| (kind, operands))
}

pub(super) fn blank(input: &str) -> Lexed<'_, usize> {
    let comment = recognize((tag("--"), take_till(|character| character == '\n')));
    many0_count(alt((take_while1(|it: char| it.is_whitespace() || it == '\u{feff}'), comment)))
        .parse(input)
}

pub(super) fn word(input: &str) -> Lexed<'_, &str> {
    let is_first = |it: char| (it.is_alphabetic() || it == '_') && it != 'λ';
    let is_later = move |it: char| is_first(it) || it.is_numeric() || "'#".contains(it);
    recognize((satisfy(is_first), take_while(is_later))).parse(input)
}

pub(super) fn keyword<'a>(wanted: &str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    verify(word, move |word: &str| word == wanted)
}

pub(super) fn arrow(input: &str) -> Lexed<'_, &str> {
    alt((tag("->"), tag("→"))).parse(input)
}

pub(super) fn closer(opener: char) -> char {
    if opener == '(' { ')' } else { '⟩' }
}

fn is_variable(word: &str) -> bool {
    !word.starts_with(char::is_uppercase) && !KEYWORDS.contains(&word) && built_in(word).is_none()
}

/// A variable: a word in lower case, or anything in backquotes.
pub(super) fn name(input: &str) -> Lexed<'_, &str> {
    alt((verify(word, is_variable), delimited(char('`'), is_not("`\n"), char('`')))).parse(input)
}

pub(super) fn quote_name(spelling: &str) -> Cow<'_, str> {
    match name(spelling) {
        Ok(("", _)) => spelling.into(),
        _ => format!("`{spelling}`").into(),
    }
}

/// `Just`, `cons`, `[]`, `()`, `(,)` or `(:+:)`.
pub(super) fn constructor(input: &str) -> Lexed<'_, &str> {
    let named = verify(word, |word: &str| word.starts_with(char::is_uppercase) || word == "cons");
    let inside = take_till(|it: char| it == ')' || it.is_whitespace());
    let bracketed = recognize((char('('), one_of(":,"), inside, char(')')));
    alt((named, tag("[]"), tag("()"), bracketed)).parse(input)
}

pub(super) fn integer(input: &str) -> Lexed<'_, BigInt> {
    syntax::integer(input).map_err(|fault| fault.map(drop))
}

/// The text between a pair of these quotes.
pub(super) fn quoted(quote: char) -> impl Fn(&str) -> Lexed<'_, String> {
    move |input| {
        let escaped = alt((
            one_of("\\'\"").map(Some),
            value(Some('\n'), char('n')),
            map_opt(u32, char::from_u32).map(Some),
            value(None, char('&')),
        ));
        let plain = verify(none_of("\\\n"), |&it| it != quote).map(Some);
        let text =
            fold_many0(alt((preceded(char('\\'), escaped), plain)), String::new, |mut text, it| {
                text.extend(it);
                text
            });
        delimited(char(quote), text, char(quote)).parse(input)
    }
}

pub(super) fn escape(text: &str, quote: char) -> String {
    let mut escaped = String::from(quote);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            _ if character == quote || character == '\\' => escaped.extend(['\\', character]),
            ' '..='~' => escaped.push(character),
            _ => {
                let would_join = characters.peek().is_some_and(char::is_ascii_digit);
                escaped +=
                    &format!("\\{}{}", character as u32, if would_join { "\\&" } else { "" });
            }
        }
    }
    escaped + &quote.to_string()
}
