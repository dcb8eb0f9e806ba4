//! The conditionals of the C preprocessor, for a file with the extension `CPP`.
//!
//! Directives and the lines that they leave out are replaced by spaces, so every byte of code keeps
//! its offset. For the same reason a macro can stand in a condition, but not in the code.

mod condition;
mod macros;
#[cfg(test)]
mod tests;

use self::macros::Macros;
use super::error::{Result, SourceError, quote};
use super::lex::{Class, Kind, Scanner, SourceSlice};
use crate::term::Span;

const ONLY_CONDITIONALS: &str = "of CPP there are only the conditionals, such as `#if` and `#else`";

const DIRECTIVES: &[&str] = &[
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error",
    "warning", "pragma", "line",
];

/// A file after preprocessing.
pub(super) struct Preprocessed {
    /// A text of the same length as the file's.
    pub code: String,
    pub refusals: Vec<SourceError>,
}

/// An `#if` whose `#endif` has not come yet.
struct Conditional {
    span: Span,
    state: State,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No branch has been chosen so far.
    Waiting,
    /// The lines at hand are kept.
    Keeping,
    /// An earlier branch was chosen, or the whole conditional is left out.
    Finished,
}

struct Preprocessor<'s> {
    slice: &'s SourceSlice<'s>,
    macros: Macros,
    open: Vec<Conditional>,
    open_comments: usize,
    refusals: Vec<SourceError>,
}

/// Preprocesses a file. `flags` are the macros of the command line, such as `SIZE=3`.
pub(super) fn preprocess(slice: &SourceSlice, flags: &[String]) -> Result<Preprocessed> {
    let mut preprocessor = Preprocessor {
        slice,
        macros: Macros::predefined(flags),
        open: Vec::new(),
        open_comments: 0,
        refusals: Vec::new(),
    };
    let mut code = slice.text[..slice.bytes.start].to_owned();
    while code.len() < slice.bytes.end {
        let rest = &slice.text[code.len()..slice.bytes.end];
        let line = first_line(rest, directive(rest).is_some());
        let span = Span::new(slice.file, code.len()..code.len() + line.trim_end().len());
        if let Some((name, arguments)) = directive(line) {
            preprocessor.obey(name, &without_comments(arguments), span)?;
        } else if preprocessor.is_keeping() {
            preprocessor.refuse_macros(span);
            code.push_str(line);
            continue;
        }
        code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    match preprocessor.open.last() {
        Some(unclosed) => Err(SourceError::at(unclosed.span, "this conditional has no `#endif`")),
        None => Ok(Preprocessed { code, refusals: preprocessor.refusals }),
    }
}

/// The name of the directive that starts a text, and what follows the name.
pub(super) fn directive(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = macros::split_name(text.strip_prefix('#')?.trim_start_matches([' ', '\t']));
    DIRECTIVES.contains(&name).then_some((name, rest))
}

/// The first line of a text, with its newline. A directive goes on after a closing backslash.
fn first_line(text: &str, is_directive: bool) -> &str {
    let mut length = 0;
    for line in text.split_inclusive('\n') {
        length += line.len();
        if !is_directive || !line.trim_end().ends_with('\\') {
            break;
        }
    }
    &text[..length]
}

/// The arguments of a directive without C's comments, and without the backslashes that join lines.
fn without_comments(mut arguments: &str) -> String {
    let mut kept = String::new();
    while let Some((before, comment)) = arguments.split_once("/*") {
        kept.extend([before, " "]);
        arguments = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    (kept + arguments).replace('\\', " ").trim().to_owned()
}

impl Preprocessor<'_> {
    fn is_keeping(&self) -> bool {
        self.open.last().is_none_or(|innermost| innermost.state == State::Keeping)
    }

    fn obey(&mut self, name: &str, arguments: &str, span: Span) -> Result<()> {
        match name {
            "if" | "ifdef" | "ifndef" => {
                let before = if self.is_keeping() { State::Waiting } else { State::Finished };
                let state = self.next_state(before, name, arguments, span)?;
                self.open.push(Conditional { span, state, has_else: false });
            }
            "elif" | "else" | "endif" => {
                let open = self.open.pop().filter(|open| name == "endif" || !open.has_else);
                let unmatched = || SourceError::at(span, format!("this `#{name}` has no `#if`"));
                let open = open.ok_or_else(unmatched)?;
                if name != "endif" {
                    let state = self.next_state(open.state, name, arguments, span)?;
                    self.open.push(Conditional { state, has_else: name == "else", ..open });
                }
            }
            _ if !self.is_keeping() => {}
            "define" => self.macros.define(arguments),
            "undef" => self.macros.undefine(arguments),
            "error" => return Err(SourceError::at(span, "the program stops itself with `#error`")),
            "include" => self.refuse(span, "`#include`"),
            _ => {}
        }
        Ok(())
    }

    /// The state of a conditional after the directive that starts one of its branches.
    fn next_state(&self, before: State, name: &str, arguments: &str, span: Span) -> Result<State> {
        if before != State::Waiting {
            return Ok(State::Finished);
        }
        let holds = match name {
            "else" => true,
            "ifdef" => self.macros.has(macros::split_name(arguments).0),
            "ifndef" => !self.macros.has(macros::split_name(arguments).0),
            _ => condition::holds(arguments, &self.macros, span)?,
        };
        Ok(if holds { State::Keeping } else { State::Waiting })
    }

    /// Refuses each macro that a line of code uses.
    fn refuse_macros(&mut self, line: Span) {
        let SourceSlice { text, file, dialect, .. } = *self.slice;
        let mut scanner =
            Scanner::new(text, line.bytes(), dialect).inside_comments(self.open_comments);
        for lexeme in scanner.by_ref() {
            let name = &text[lexeme.bytes.clone()];
            let is_name = matches!(lexeme.class, Class::Token(Kind::Variable | Kind::Constructor));
            if is_name && self.macros.has(name) {
                let what = format!("the macro {} in code", quote(name));
                self.refuse(Span::new(file, lexeme.bytes), &what);
            }
        }
        self.open_comments = scanner.open_comments();
    }

    fn refuse(&mut self, span: Span, what: &str) {
        self.refusals.push(*SourceError::unsupported(span, what, ONLY_CONDITIONALS));
    }
}
