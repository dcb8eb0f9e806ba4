//! The lexer of `.need` and Haskell: from text to the tokens that the parser reads.
//!
//! The [`Scanner`] cuts the text into lexemes. [`tokens`] drops the blanks and comments among them,
//! reports the first invalid one, and gives each token the column that the layout rule needs.

pub(crate) mod lexeme;
pub(super) mod literal;
mod scanner;
mod token;

use std::ops::Range;

pub(crate) use self::scanner::{Class, Defect, Scanner};
pub(crate) use self::token::{Bracket, Kind, Token};
use super::error::{Result, SourceError};
use super::extensions::{Extension, Extensions, NO_DATA_KINDS};
use super::{Dialect, limits, typography};
use crate::term::{FileId, Span};

const TAB_WIDTH: u32 = 8;

/// A part of a file, and the dialect to read it in.
#[derive(Clone, Debug)]
pub(crate) struct SourceSlice<'s> {
    /// The text of the whole file, so that spans count from the file's start.
    pub text: &'s str,
    pub bytes: Range<usize>,
    pub file: FileId,
    pub dialect: Dialect,
}

impl<'s> SourceSlice<'s> {
    pub(crate) fn whole(text: &'s str, file: FileId, dialect: Dialect) -> Self {
        SourceSlice { text, bytes: 0..text.len(), file, dialect }
    }
}

/// The tokens of a slice. The last one is [`Kind::End`]. A sign that belongs to an extension which
/// we lack is added to `refusals` and left out, so that the rest can still be read.
pub(super) fn tokens(
    slice: &SourceSlice,
    extensions: Extensions,
    refusals: &mut Vec<SourceError>,
) -> Result<Vec<Token>> {
    let mut scanner = Scanner::new(slice.text, slice.bytes.clone(), slice.dialect);
    let mut tokens = Vec::<Token>::new();
    let mut column = 1;
    while let Some(lexeme) = scanner.next() {
        let span = Span::new(slice.file, lexeme.bytes.clone());
        let text = &slice.text[lexeme.bytes.clone()];
        match lexeme.class {
            _ if let Some((what, why)) =
                refused_sign(text, &slice.text[lexeme.bytes.end..], extensions) =>
            {
                refusals.push(*SourceError::unsupported(span, what, why));
            }
            Class::Blank => {}
            Class::Comment if scanner.open_comments() > 0 => {
                return Err(SourceError::at(part(span, 0..2), "this comment has no closing `-}`"));
            }
            Class::Comment => {}
            Class::Invalid(defect) => return Err(explain(defect, span, slice.text)),
            Class::Token(kind) => {
                let kind = match text {
                    "mdo" if extensions.has(Extension::RecursiveDo) => Kind::Mdo,
                    "rec" if extensions.has(Extension::RecursiveDo) => Kind::Rec,
                    _ => kind,
                };
                limits::check_nesting(scanner.open_brackets(), span)?;
                // The paper's notation is free in form: after a token that no phrase can end with,
                // such as `=`, the next line goes on with the phrase unless it starts in column 1.
                let continues_phrase = slice.dialect == Dialect::Need
                    && column > 1
                    && tokens.last().is_some_and(|last| last.kind.cannot_end_phrase());
                let starts_line =
                    lexeme.is_first_on_line && !kind.cannot_start_phrase() && !continues_phrase;
                tokens.push(Token { kind, span, column, starts_line });
            }
        }
        column = text.chars().fold(column, column_after);
    }
    let end = tokens.last().map_or(slice.bytes.start, |last| last.span.end as usize);
    let span = Span::new(slice.file, end..end);
    tokens.push(Token { kind: Kind::End, span, column: 0, starts_line: true });
    Ok(tokens)
}

/// What a lexeme starts, and why that is refused, if it is the sign of an extension that we lack.
fn refused_sign(
    text: &str,
    after: &str,
    extensions: Extensions,
) -> Option<(&'static str, &'static str)> {
    let is_before_variable = || after.starts_with(char::is_lowercase);
    match text {
        "?" if extensions.has(Extension::ImplicitParams) && is_before_variable() => {
            Some(("an implicit parameter", "pass the value as an argument"))
        }
        "#" if extensions.has(Extension::OverloadedLabels) && is_before_variable() => {
            Some(("an overloaded label", "use the field's own selector"))
        }
        "'" if extensions.has(Extension::DataKinds) => {
            Some(("a promoted constructor", NO_DATA_KINDS))
        }
        _ if extensions.has(Extension::QualifiedDo) && text.ends_with(".do") => {
            Some(("a qualified `do`", "call the module's own `>>=`"))
        }
        _ => None,
    }
}

fn column_after(column: u32, character: char) -> u32 {
    match character {
        '\n' => 1,
        '\t' => column.next_multiple_of(TAB_WIDTH) + 1,
        _ => column + 1,
    }
}

/// The span of some bytes, which are counted from the start of `whole`.
fn part(whole: Span, bytes: Range<usize>) -> Span {
    let start = whole.start as usize;
    Span::new(whole.file, start + bytes.start..start + bytes.end)
}

/// Words the error for the invalid lexeme at `span` of a file's text.
fn explain(defect: Defect, span: Span, file_text: &str) -> Box<SourceError> {
    let text = &file_text[span.bytes()];
    match defect {
        Defect::Stray(character) => typography::stray(character, span),
        Defect::LoneQuote => {
            let nearby = file_text[span.start as usize..].char_indices().take(4);
            typographic_quote("'", nearby, span).unwrap_or_else(|| {
                SourceError::at(span, "this is not a character literal").with_help(
                    "write one character or escape between single quotes, as in 'a' or '\\n'",
                )
            })
        }
        Defect::InvalidEscape(at) => {
            SourceError::at(part(span, at..at + 1), "this escape is not valid")
                .with_help("a backslash itself is written `\\\\`")
        }
        Defect::UnclosedString => typographic_quote("\"", text.char_indices(), span)
            .unwrap_or_else(|| {
                SourceError::at(span, "this string has no closing `\"` on its line")
            }),
    }
}

/// Blames the typographic quote that was meant to close a literal, as in `"a”`, if there is one.
fn typographic_quote(
    ascii_quote: &str,
    mut characters: impl Iterator<Item = (usize, char)>,
    literal: Span,
) -> Option<Box<SourceError>> {
    let (at, found) = characters.find(|&(_, c)| typography::ascii_of(c) == Some(ascii_quote))?;
    Some(typography::stray(found, part(literal, at..at + found.len_utf8())))
}
