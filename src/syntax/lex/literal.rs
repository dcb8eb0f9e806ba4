//! Number, character and string literals, as nom parsers over text.
//!
//! The scanner uses them to find where a literal ends, and the parser to get its value.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of, satisfy};
use nom::combinator::{map_opt, opt, recognize, value};
use nom::multi::{fold_many0, many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

/// The names of the characters from code 0 to the space.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                             DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

/// The digits of an integer literal, which may have `_` between them, and their radix.
pub(super) fn numeral(input: &str) -> IResult<&str, (&str, u32)> {
    alt((
        preceded((tag_no_case("0x"), underscores), digits(16)),
        preceded((tag_no_case("0o"), underscores), digits(8)),
        preceded((tag_no_case("0b"), underscores), digits(2)),
        digits(10),
    ))
    .parse(input)
}

fn underscores(input: &str) -> IResult<&str, usize> {
    many0_count(char('_')).parse(input)
}

fn digits(radix: u32) -> impl Fn(&str) -> IResult<&str, (&str, u32)> {
    move |input| {
        let run = || take_while1(move |c: char| c.is_digit(radix));
        let runs = recognize((run(), many0_count((many1_count(char('_')), run()))));
        runs.map(|digits| (digits, radix)).parse(input)
    }
}

/// An integer literal in any radix, such as `1_000` or `0xff`, and its value.
pub(crate) fn integer(input: &str) -> IResult<&str, BigInt> {
    map_opt(numeral, |(digits, radix)| value_of(digits.replace('_', "").as_bytes(), radix))
        .parse(input)
}

/// The value of some digits. A long numeral is split in halves, because reading it digit by digit
/// takes quadratic time.
fn value_of(digits: &[u8], radix: u32) -> Option<BigInt> {
    const SHORT: usize = 2000;
    if digits.len() <= SHORT || radix.is_power_of_two() {
        return BigInt::parse_bytes(digits, radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = BigInt::from(radix).pow(low.len() as u32);
    Some(value_of(high, radix)? * shift + value_of(low, radix)?)
}

/// The three parts of a literal such as `1.5e-3`. One of the last two may be empty.
pub(super) fn fraction_parts(input: &str) -> IResult<&str, [&str; 3]> {
    let decimal = || recognize(digits(10));
    let decimals = opt(preceded(char('.'), decimal()));
    let exponent =
        opt(preceded((underscores, one_of("eE")), recognize((opt(one_of("+-")), decimal()))));
    map_opt((decimal(), decimals, exponent), |(whole, decimals, exponent)| {
        decimals.or(exponent)?;
        Some([whole, decimals.unwrap_or_default(), exponent.unwrap_or_default()])
    })
    .parse(input)
}

/// The mantissa and the exponent of ten of a literal such as `1.5e-3`. There are none if the
/// exponent is so large that the number would take too long to compute.
pub(crate) fn fraction(text: &str) -> Option<(BigInt, i64)> {
    const MAX_EXPONENT: u64 = 100_000;
    let [whole, decimals, exponent] =
        fraction_parts(text).ok()?.1.map(|part| part.replace('_', ""));
    let exponent: i64 = if exponent.is_empty() { 0 } else { exponent.parse().ok()? };
    let mantissa = value_of((whole + &decimals).as_bytes(), 10)?;
    (exponent.unsigned_abs() <= MAX_EXPONENT).then(|| (mantissa, exponent - decimals.len() as i64))
}

pub(crate) fn character(input: &str) -> IResult<&str, char> {
    delimited(char('\''), alt((none_of("'\\\n"), escape)), char('\'')).parse(input)
}

/// A string literal without its closing quote. It stops at that quote, at an invalid escape or at
/// the end of the line, and the caller looks at which it was.
pub(crate) fn open_string(input: &str) -> IResult<&str, String> {
    // A gap of blanks between two backslashes stands for no character, and so does `\&`.
    let gap = recognize((char('\\'), take_while1(char::is_whitespace), char('\\')));
    let nothing = value(None, alt((tag("\\&"), gap)));
    let part = alt((none_of("\"\\\n").map(Some), escape.map(Some), nothing));
    let append = |mut string: String, part: Option<char>| {
        string.extend(part);
        string
    };
    preceded(char('"'), fold_many0(part, String::new, append)).parse(input)
}

/// A backslash and what follows it: `\n`, `\^A`, `\x41`, `\65` or `\ESC`.
fn escape(input: &str) -> IResult<&str, char> {
    let letter = map_opt(anychar, |letter| {
        "abfnrtv\\\"'".find(letter).and_then(|at| "\x07\x08\x0c\n\r\t\x0b\\\"'".chars().nth(at))
    });
    let caret = preceded(char('^'), satisfy(|c| ('@'..='_').contains(&c)));
    let caret = caret.map(|letter| char::from(letter as u8 - b'@'));
    let code = alt((preceded(one_of("xX"), code(16)), preceded(one_of("oO"), code(8)), code(10)));
    preceded(char('\\'), alt((letter, caret, code, value('\x7f', tag("DEL")), control_name)))
        .parse(input)
}

/// A character that is given by its code point in this radix.
fn code(radix: u32) -> impl Fn(&str) -> IResult<&str, char> {
    move |input| {
        let decode = |digits| u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        map_opt(take_while1(|c: char| c.is_digit(radix)), decode).parse(input)
    }
}

/// The name of a control character, such as `ESC`. The longest name must win, and does, because
/// `SOH` comes before `SO` in the table.
fn control_name(input: &str) -> IResult<&str, char> {
    let mut names = CONTROL_NAMES.split(' ').zip('\0'..);
    let found = names.find_map(|(name, control)| Some((input.strip_prefix(name)?, control)));
    found.map_or_else(|| nom::combinator::fail().parse(input), Ok)
}
