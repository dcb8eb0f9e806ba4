//! Reads what follows `break`: a trigger, and the clauses `if`, `hit` and `log` in any order.

use super::error::ParseError;
use super::words::{Words, choose, is_numeric, split_word};
use super::{BreakSpec, Trigger};
use crate::term::nearest;

/// The help for `break`.
pub(super) const HELP: &str = "\
- `break need [NAME]`: an N rule, so every demand.
- `break force [NAME]`: an N rule whose bound term is not yet a value.
- `break update [NAME]`: the D rule that ends such a demand.
- `break bind [NAME]`: the D rule that makes the binder.
- `break reduce`: any D rule.
- `break rule RULE`: that rule, such as D.3.
- `break call NAME`, or `break NAME`: the first rule on that function's body.
- `break line N`, or `break N`: the first rule once that line's equation, guard
  or alternative is chosen, or its statement or term begun. In the core's
  notation it is the first rule on that line, from another.
- `break FILE:N`: the same in an imported module, such as `break Queue.hs:12`.

`x` means every binder of x, `f.x` those inside the function f, and `x#3` one.

- `if EXPR` is evaluated like `eval`. If it has no result, the run stops there.
- `hit N` stops only at the Nth match since step 0.
- `log EXPR` prints the value and goes on.

A breakpoint matches only where the variables of its EXPRs are in scope. So
`break size log x` waits until an equation of size has bound its x. A whole
argument is in scope in every equation, by the first name that one gives it.
In EXPR, put brackets around a variable of your own named hit or log.";

/// What kind of word follows the kind of a breakpoint.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Binder(fn(Option<String>) -> Trigger),
    Reduce,
    Rule,
    Call,
    Line,
}

pub(super) const KINDS: [(&str, Kind); 8] = [
    ("need", Kind::Binder(Trigger::Need)),
    ("force", Kind::Binder(Trigger::Force)),
    ("update", Kind::Binder(Trigger::Update)),
    ("bind", Kind::Binder(Trigger::Bind)),
    ("reduce", Kind::Reduce),
    ("rule", Kind::Rule),
    ("call", Kind::Call),
    ("line", Kind::Line),
];

pub(super) const CLAUSES: [&str; 3] = ["if", "hit", "log"];

/// Reads all that follows the word `break`.
pub(super) fn read(words: &mut Words<'_>) -> Result<BreakSpec, ParseError> {
    let mut spec = BreakSpec { trigger: trigger(words)?, condition: None, hit: None, log: None };
    while !words.rest.is_empty() {
        match words.word("a clause")? {
            "if" => fill("if", &mut spec.condition, expression(words)?)?,
            "log" => fill("log", &mut spec.log, expression(words)?)?,
            "hit" => match words.number("a count from 1")? {
                0 => return Err(words.expected("a count from 1", "0")),
                count => fill("hit", &mut spec.hit, count)?,
            },
            other => return Err(words.expected("if, hit or log", other)),
        }
    }
    Ok(spec)
}

/// Stores a clause, which may be given only once.
fn fill<T>(clause: &'static str, slot: &mut Option<T>, value: T) -> Result<(), ParseError> {
    slot.replace(value).map_or(Ok(()), |_| Err(ParseError::RepeatedClause(clause)))
}

fn trigger(words: &mut Words<'_>) -> Result<Trigger, ParseError> {
    let kind = match gdb_kind(words.rest) {
        Some(kind) => kind,
        None => words.choice("kind of breakpoint", &KINDS)?,
    };
    Ok(match kind {
        Kind::Binder(trigger) if ends_trigger(words.rest) => trigger(None),
        Kind::Binder(trigger) => trigger(Some(words.word("a name")?.to_owned())),
        Kind::Reduce => Trigger::Reduce,
        Kind::Rule => Trigger::Rule(words.word("a rule, such as D.3")?.to_owned()),
        Kind::Call => Trigger::Call(words.word("a function's name")?.to_owned()),
        Kind::Line => {
            let file = file_before_line(split_word(words.rest).0);
            words.rest = &words.rest[file.map_or(0, |file| file.len() + 1)..];
            Trigger::Line(file.map(str::to_owned), words.number("a line number")?)
        }
    })
}

/// The `Queue.hs` of `Queue.hs:12`.
fn file_before_line(word: &str) -> Option<&str> {
    let (file, line) = word.rsplit_once(':')?;
    (!file.is_empty() && is_numeric(line)).then_some(file)
}

/// Gives the kind that gdb's `break 12` and `break fib` leave out, if the text is of that form.
fn gdb_kind(text: &str) -> Option<Kind> {
    let (word, rest) = split_word(text);
    let is_name = !word.is_empty()
        && word != "if"
        && matches!(choose("kind", word, &KINDS), Err(ParseError::Unknown { .. }))
        && nearest(word, KINDS.map(|(spelling, _)| spelling)).is_none();
    match is_numeric(word) || file_before_line(word).is_some() {
        true => Some(Kind::Line),
        false => (is_name && ends_trigger(rest)).then_some(Kind::Call),
    }
}

/// Whether the text is empty or starts with a clause, and so has nothing more of the trigger.
fn ends_trigger(text: &str) -> bool {
    text.is_empty() || opens_clause(text)
}

/// Whether the text starts with a clause, rather than with a variable named `hit` or `log`.
fn opens_clause(text: &str) -> bool {
    let (word, rest) = split_word(text);
    let next = split_word(rest).0;
    match word {
        "if" => true,
        "hit" => is_numeric(next),
        "log" => !next.chars().all(is_operator),
        _ => false,
    }
}

fn is_operator(character: char) -> bool {
    "!$%&*+./<=>?@\\^|-~:`,;→".contains(character)
}

/// Whether an expression could end with this text.
fn is_complete(text: &str) -> bool {
    const OPENERS: [&str; 8] = ["if", "then", "else", "in", "be", "case", "of", "do"];
    let last = text.split_whitespace().next_back();
    last.is_some_and(|last| !last.ends_with(is_operator) && !OPENERS.contains(&last))
}

/// Reads the text up to the next clause that stands outside all brackets and quotes.
fn expression(words: &mut Words<'_>) -> Result<String, ParseError> {
    let text = words.rest;
    let mut breaks = outer_spaces(text).into_iter().map(|at| text.split_at(at));
    let split = breaks.find(|(before, after)| opens_clause(after) && is_complete(before));
    let (expression, rest) = split.unwrap_or((text, ""));
    words.rest = expression;
    let expression = words.rest("an expression")?;
    words.rest = rest.trim_start();
    Ok(expression)
}

/// Finds where each run of spaces starts, outside all brackets and quotes.
fn outer_spaces(text: &str) -> Vec<usize> {
    let (mut spaces, mut depth, mut quote, mut previous) = (Vec::new(), 0_usize, None, ' ');
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        let in_name = previous.is_alphanumeric() || matches!(previous, '_' | '\'');
        match (quote, character) {
            (Some(_), '\\') => drop(characters.next()),
            (Some(closer), _) => quote = quote.filter(|_| character != closer),
            (None, '"') => quote = Some('"'),
            (None, '\'') if !in_name => quote = Some('\''),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ if depth == 0 && character.is_whitespace() && !previous.is_whitespace() => {
                spaces.push(at)
            }
            _ => {}
        }
        previous = character;
    }
    spaces
}
