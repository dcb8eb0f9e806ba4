//! The lexical grammar of names, operators and comments, as nom parsers over text.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while_m_n, take_while1};
use nom::character::complete::{char, satisfy};
use nom::combinator::{not, peek, recognize, verify};
use nom::multi::{many0_count, many1_count};
use nom::{IResult, Parser};
use unicode_general_category::{GeneralCategory, get_general_category};

use crate::syntax::{Dialect, typography};

/// The text after a lexeme, and the lexeme's own text.
type Lexed<'s> = IResult<&'s str, &'s str>;

/// Whether it separates tokens. A byte-order mark inside a file counts as a space.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// Whether it can be part of an operator. A typographic dash or quote cannot, so that it gets an
/// error that names it.
pub(crate) fn is_symbol(character: char) -> bool {
    use GeneralCategory::*;
    if character.is_ascii() {
        return "!#$%&*+./<=>?@\\^|-~:".contains(character);
    }
    let is_symbolic = matches!(
        get_general_category(character),
        MathSymbol
            | CurrencySymbol
            | ModifierSymbol
            | OtherSymbol
            | DashPunctuation
            | OtherPunctuation
    );
    is_symbolic && typography::ascii_of(character).is_none()
}

/// Whether it can be part of a name. A combining accent stays with its letter.
pub(crate) fn is_in_word(character: char) -> bool {
    let is_mark = || get_general_category(character) == GeneralCategory::NonspacingMark;
    character.is_alphanumeric()
        || matches!(character, '_' | '\'')
        || (!character.is_ascii() && is_mark())
}

/// Whether it is `λ`, or one of the mathematical forms of that letter that text from a PDF has.
pub(crate) fn is_lambda(character: char) -> bool {
    !character.is_ascii() && "λ𝛌𝜆𝝀𝝺𝞴".contains(character)
}

/// Whether it can be part of a name in this dialect. In `.need`, a `λ` always starts a function.
pub(crate) fn is_letter_of(dialect: Dialect, character: char) -> bool {
    is_in_word(character) && (!is_lambda(character) || dialect != Dialect::Need)
}

fn identifier(dialect: Dialect) -> impl Fn(&str) -> Lexed {
    move |input| {
        let first = satisfy(|c| (c.is_alphabetic() || c == '_') && is_letter_of(dialect, c));
        recognize((first, take_while(|c| is_letter_of(dialect, c)))).parse(input)
    }
}

pub(super) fn operator(input: &str) -> Lexed<'_> {
    take_while1(is_symbol)(input)
}

/// The `Data.List.` of a qualified name; it may be empty.
pub(crate) fn qualifier(input: &str) -> Lexed<'_> {
    let name_follows = peek(satisfy(|c| c.is_alphabetic() || c == '_' || is_symbol(c)));
    let module = (satisfy(char::is_uppercase), take_while(is_in_word), char('.'), name_follows);
    recognize(many0_count(module)).parse(input)
}

/// The `#map` of `xs#map`, or the `#2` of `x#2`.
fn suffix(input: &str) -> Lexed<'_> {
    recognize((char('#'), take_while1(is_in_word))).parse(input)
}

fn bracketed_operator(input: &str) -> Lexed<'_> {
    recognize((char('('), operator, char(')'))).parse(input)
}

/// An identifier, with its `#` parts where the dialect has them: `xs#map#3`, `(++)#lib`.
pub(super) fn name(dialect: Dialect) -> impl Fn(&str) -> Lexed {
    move |input| match dialect {
        Dialect::Haskell => identifier(dialect)(input),
        _ => alt((
            recognize((identifier(dialect), many0_count(suffix))),
            recognize((bracketed_operator, many1_count(suffix))),
        ))
        .parse(input),
    }
}

/// A cell as `--ascii` prints it: `<x, y>` or `<Just x>`. Only that exact spacing is taken for a
/// cell, since `<` and `>` are operators too.
pub(super) fn ascii_cell(input: &str) -> Lexed<'_> {
    let field = || alt((name(Dialect::Need), bracketed_operator));
    let tuple = recognize((char('('), many1_count(char(',')), char(')')));
    let named = verify(field(), |name: &str| {
        name.starts_with(char::is_uppercase) || name.starts_with("(:")
    });
    let pair = recognize((field(), tag(", "), field()));
    let other = recognize((alt((tuple, named)), many1_count((char(' '), field()))));
    recognize((char('<'), alt((pair, other)), char('>'))).parse(input)
}

pub(super) fn rest_of_line(input: &str) -> Lexed<'_> {
    take_till(|c| c == '\n')(input)
}

/// Dashes start a comment unless they are part of an operator, such as `-->`.
pub(super) fn line_comment(input: &str) -> Lexed<'_> {
    let dashes = take_while_m_n(2, usize::MAX, |c| c == '-');
    recognize((dashes, not(satisfy(is_symbol)), rest_of_line)).parse(input)
}

/// Scans a block comment, which either starts the input with `{-` or is already `open` levels deep.
/// Returns its length, and how many levels are still open if the input ends before it does.
pub(crate) fn block_comment(input: &str, mut open: usize) -> (usize, usize) {
    let mut at = 0;
    while let Some(pair) = input.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => open += 1,
            b"-}" if open <= 1 => return (at + 2, 0),
            b"-}" => open -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    (input.len(), open)
}
