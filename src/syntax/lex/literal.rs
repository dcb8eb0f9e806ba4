//! Integer, character and string literals.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{anychar, char, digit1, none_of, one_of, satisfy};
use nom::combinator::{map_opt, opt, recognize, value};
use nom::multi::{fold_many0, many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

/// The names of the characters from code 0 to the space.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                             DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

/// Digits, which may have `_` between them, and their radix.
pub(super) fn numeral(input: &str) -> IResult<&str, (&str, u32)> {
    alt((
        preceded(tag_no_case("0x"), digits(16)),
        preceded(tag_no_case("0o"), digits(8)),
        preceded(tag_no_case("0b"), digits(2)),
        digits(10),
    ))
    .parse(input)
}

fn digits(radix: u32) -> impl Fn(&str) -> IResult<&str, (&str, u32)> {
    move |input| {
        let run = || take_while1(move |c: char| c.is_digit(radix));
        let runs = recognize((run(), many0_count((many1_count(char('_')), run()))));
        runs.map(|digits| (digits, radix)).parse(input)
    }
}

pub(crate) fn integer(input: &str) -> IResult<&str, BigInt> {
    map_opt(numeral, |(digits, radix)| value_of(digits.replace('_', "").as_bytes(), radix))
        .parse(input)
}

/// Halves a long numeral, since reading one digit by digit takes quadratic time.
fn value_of(digits: &[u8], radix: u32) -> Option<BigInt> {
    const SHORT: usize = 2000;
    if digits.len() <= SHORT || radix.is_power_of_two() {
        return BigInt::parse_bytes(digits, radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = BigInt::from(radix).pow(low.len() as u32);
    Some(value_of(high, radix)? * shift + value_of(low, radix)?)
}

pub(super) fn floating(input: &str) -> IResult<&str, &str> {
    let exponent = || recognize((one_of("eE"), opt(one_of("+-")), digit1));
    let fraction = recognize((char('.'), digit1, opt(exponent())));
    recognize((digits(10), alt((fraction, exponent())))).parse(input)
}

pub(in crate::syntax) fn character(input: &str) -> IResult<&str, char> {
    delimited(char('\''), alt((none_of("'\\\n"), escape)), char('\'')).parse(input)
}

/// A string up to its closing quote, or to whatever cannot be part of it.
pub(in crate::syntax) fn open_string(input: &str) -> IResult<&str, String> {
    let gap = recognize((char('\\'), take_while1(char::is_whitespace), char('\\')));
    let nothing = value(None, alt((tag("\\&"), gap)));
    let part = alt((none_of("\"\\\n").map(Some), escape.map(Some), nothing));
    let append = |mut string: String, part: Option<char>| {
        string.extend(part);
        string
    };
    preceded(char('"'), fold_many0(part, String::new, append)).parse(input)
}

fn escape(input: &str) -> IResult<&str, char> {
    let letter = map_opt(anychar, |letter| {
        "abfnrtv\\\"'".find(letter).and_then(|at| "\x07\x08\x0c\n\r\t\x0b\\\"'".chars().nth(at))
    });
    let caret = preceded(char('^'), satisfy(|c| ('@'..='_').contains(&c)));
    let caret = caret.map(|letter| char::from(letter as u8 - b'@'));
    let code = alt((preceded(char('x'), code(16)), preceded(char('o'), code(8)), code(10)));
    preceded(char('\\'), alt((letter, caret, code, value('\x7f', tag("DEL")), control_name)))
        .parse(input)
}

fn code(radix: u32) -> impl Fn(&str) -> IResult<&str, char> {
    move |input| {
        let decode = |digits| u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        map_opt(take_while1(|c: char| c.is_digit(radix)), decode).parse(input)
    }
}

/// `SOH` comes before `SO` in the table, so the first name that fits is the longest.
fn control_name(input: &str) -> IResult<&str, char> {
    let mut names = CONTROL_NAMES.split(' ').zip('\0'..);
    let found = names.find_map(|(name, control)| Some((input.strip_prefix(name)?, control)));
    found.map_or_else(|| nom::combinator::fail().parse(input), Ok)
}
