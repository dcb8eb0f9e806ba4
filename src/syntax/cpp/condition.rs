//! The value of the condition after an `#if` or an `#elif`.
//!
//! Its macros are replaced first, as text. What remains is an integer expression of C.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, i64 as decimal, multispace0, one_of};
use nom::combinator::{all_consuming, fail, map_opt};
use nom::error::Error;
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use super::macros::{Macro, Macros, is_in_name, split_name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{Span, deep};

/// Macros that name each other can double a condition's length at each level.
const MAX_EXPANSIONS: usize = 1000;

type Operation = fn(i64, i64) -> Option<i64>;

/// The binary operators with their precedences. One that starts with another comes before it.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| Some((a != 0 || b != 0).into())),
    ("&&", 2, |a, b| Some((a != 0 && b != 0).into())),
    ("|", 3, |a, b| Some(a | b)),
    ("^", 4, |a, b| Some(a ^ b)),
    ("&", 5, |a, b| Some(a & b)),
    ("==", 6, |a, b| Some((a == b).into())),
    ("!=", 6, |a, b| Some((a != b).into())),
    ("<<", 8, |a, b| a.checked_shl(b.try_into().ok()?)),
    (">>", 8, |a, b| a.checked_shr(b.try_into().ok()?)),
    ("<=", 7, |a, b| Some((a <= b).into())),
    (">=", 7, |a, b| Some((a >= b).into())),
    ("<", 7, |a, b| Some((a < b).into())),
    (">", 7, |a, b| Some((a > b).into())),
    ("+", 9, i64::checked_add),
    ("-", 9, i64::checked_sub),
    ("*", 10, i64::checked_mul),
    ("/", 10, i64::checked_div),
    ("%", 10, i64::checked_rem),
];

pub(super) fn holds(condition: &str, macros: &Macros, span: Span) -> Result<bool> {
    let mut expansion = Expansion { macros, span, open: Vec::new(), count: 0, text: String::new() };
    expansion.expand(condition)?;
    match all_consuming(spaced(|input| expression(input, 0))).parse(&expansion.text) {
        Ok((_, value)) => Ok(value != 0),
        Err(_) => Err(SourceError::at(span, "this condition has no value")
            .with_help("write one such as `__GLASGOW_HASKELL__ >= 800 && defined(DEBUG)`")),
    }
}

/// A condition whose macros are being replaced.
struct Expansion<'m> {
    macros: &'m Macros,
    span: Span,
    /// The macros that are being expanded. Such a macro is an ordinary name in its own text.
    open: Vec<&'m str>,
    count: usize,
    text: String,
}

impl<'m> Expansion<'m> {
    fn expand(&mut self, mut rest: &'m str) -> Result<()> {
        while let Some(start) = rest.find(is_in_name) {
            self.text.push_str(&rest[..start]);
            let (name, after) = split_name(&rest[start..]);
            rest = self.replace(name, after)?;
        }
        self.text.push_str(rest);
        Ok(())
    }

    /// Writes what a word stands for, and returns what remains of `rest` after its arguments.
    fn replace(&mut self, name: &'m str, rest: &'m str) -> Result<&'m str> {
        let span = self.span;
        let refusal = || {
            let what = format!("this use of {}", quote(name));
            let why = "a condition takes numbers, `defined`, plain macros and `MIN_VERSION_base`";
            SourceError::unsupported(span, &what, why)
        };
        let (rest, holds) = match self.macros.get(name).filter(|_| !self.open.contains(&name)) {
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => {
                self.text.push_str(name);
                return Ok(rest);
            }
            _ if name == "defined" => {
                let word = || spaced(take_while1(is_in_name));
                let parsed = alt((bracketed(word()), word())).parse(rest);
                parsed.map(|(rest, asked)| (rest, self.macros.has(asked))).map_err(|_| refusal())?
            }
            Some(Macro::MinimumVersion(version)) => {
                let parsed = bracketed(separated_list1(char(','), spaced(decimal))).parse(rest);
                parsed.map(|(rest, least)| (rest, **version >= *least)).map_err(|_| refusal())?
            }
            Some(Macro::Text(text)) if self.count < MAX_EXPANSIONS => {
                self.count += 1;
                self.open.push(name);
                deep(|| self.expand(text))?;
                self.open.pop();
                return Ok(rest);
            }
            None if !rest.trim_start().starts_with('(') => (rest, false),
            _ => return Err(refusal()),
        };
        self.text.push_str(if holds { " 1 " } else { " 0 " });
        Ok(rest)
    }
}

fn spaced<'s, T>(
    parser: impl Parser<&'s str, Output = T, Error = Error<&'s str>>,
) -> impl Parser<&'s str, Output = T, Error = Error<&'s str>> {
    delimited(multispace0, parser, multispace0)
}

fn bracketed<'s, T>(
    parser: impl Parser<&'s str, Output = T, Error = Error<&'s str>>,
) -> impl Parser<&'s str, Output = T, Error = Error<&'s str>> {
    delimited(spaced(char('(')), parser, spaced(char(')')))
}

/// An expression whose operators all have a precedence above `lowest`.
fn expression(input: &str, lowest: u8) -> IResult<&str, i64> {
    let (mut rest, mut value) = spaced(operand).parse(input)?;
    loop {
        let next = OPERATORS.iter().find(|(symbol, ..)| rest.starts_with(symbol));
        let Some(&(symbol, precedence, apply)) = next.filter(|next| next.1 > lowest) else {
            return Ok((rest, value));
        };
        let (after, right) = expression(&rest[symbol.len()..], precedence)?;
        let Some(result) = apply(value, right) else { return fail().parse(rest) };
        (rest, value) = (after, result);
    }
}

fn operand(input: &str) -> IResult<&str, i64> {
    let unary = (one_of("!-+~"), spaced(operand)).map(|(sign, value): (char, i64)| match sign {
        '!' => (value == 0).into(),
        '-' => value.wrapping_neg(),
        '~' => !value,
        _ => value,
    });
    deep(|| alt((number, unary, bracketed(|inside| expression(inside, 0)))).parse(input))
}

fn number(input: &str) -> IResult<&str, i64> {
    let in_radix = |radix| move |digits| i64::from_str_radix(digits, radix).ok();
    let hexadecimal = map_opt(preceded(tag_no_case("0x"), hex_digit1), in_radix(16));
    let octal = map_opt(preceded(tag("0"), digit1), in_radix(8));
    let digits = alt((hexadecimal, octal, map_opt(digit1, in_radix(10))));
    terminated(digits, take_while(|c| "uUlL".contains(c))).parse(input)
}
