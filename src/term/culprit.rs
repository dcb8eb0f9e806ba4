//! What a handler is told about a failure in the user's code.
//!
//! A program can print an exception that it has caught, and must then print what GHC does, such as
//! "t.hs:3:1-13: Non-exhaustive patterns in function f". The report of a stuck run has other words,
//! so GHC's are kept beside the terms, and are written out only when a handler catches the failure.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{Const, Fault, Program, Sources, Span};

/// The kinds of source that can fail.
#[derive(Clone, Debug)]
pub(crate) enum Culprit {
    Error,
    Undefined,
    Function(Rc<str>),
    Case,
    Lambda,
    MultiWayIf,
    Guards,
    /// A lazy pattern, with its own span.
    Pattern(Span),
    Update,
    /// A record's selector, with its label.
    Selector(Rc<str>),
    /// A record that lacks the field with this label.
    Field(Rc<str>),
    /// An instance that lacks a method.
    Method,
}

/// For each term that can fail, known by its span and its fault, the culprit and its source.
pub(crate) type Culprits = FxHashMap<(Span, Fault), (Culprit, Span)>;

/// How many kinds of exception a code has room for.
const KINDS: u8 = 16;
/// The library's `unpackLiteral` must agree with this.
const BITS_PER_CHARACTER: u8 = 21;

impl Program {
    /// Gives the code that D.catch hands to a handler, which the library's `raisedException` reads.
    /// Its remainder by [`KINDS`] is the kind of exception, and its quotient is GHC's text, packed.
    /// If the text is empty, the code is just the kind.
    pub(crate) fn caught_code(&self, fault: Fault, site: Span) -> Const {
        let Some((culprit, span)) = self.culprits.get(&(site, fault)) else {
            return Const::int(fault as u8);
        };
        let kind = match culprit {
            Culprit::Selector(_) => 6,
            Culprit::Field(_) => 7,
            Culprit::Method => 8,
            _ => fault as u8,
        };
        match self.sources.exception_text(culprit, *span) {
            Some(text) => Const::int(packed(text.chars()) * KINDS + kind),
            None => Const::int(kind),
        }
    }
}

/// Packs characters as the digits of a number. The first is the lowest digit, and a leading 1 marks
/// the end.
pub(crate) fn packed(characters: impl DoubleEndedIterator<Item = char>) -> BigInt {
    characters
        .rfold(BigInt::from(1), |higher, next| (higher << BITS_PER_CHARACTER) + u32::from(next))
}

impl Sources {
    /// Writes GHC's text for a failure. For a call of `error` that is what follows the message.
    fn exception_text(&self, culprit: &Culprit, span: Span) -> Option<String> {
        const CALL_STACK: &str = "CallStack (from HasCallStack):\n  error, called at";
        const IN_BASE: &str = "libraries/base/GHC/Err.hs:75:14 in base:GHC.Err";
        let range = self.ghc_range(span);
        let unmatched = |what: &str| format!("{range}: Non-exhaustive patterns in {what}\n");
        let call = || {
            let (file, (line, column)) = (self.file(span.file), self.ghc_place(span, span.start));
            let module = file.module.as_deref().unwrap_or("Main");
            format!("{}:{line}:{column} in main:{module}", file.name)
        };
        Some(match culprit {
            Culprit::Error => format!("{CALL_STACK} {}", call()),
            Culprit::Undefined => {
                format!("{CALL_STACK} {IN_BASE}\n  undefined, called at {}", call())
            }
            Culprit::Function(name) => {
                unmatched(&format!("function {}", name.trim_matches(['(', ')'])))
            }
            Culprit::Case => unmatched("case"),
            Culprit::Lambda => unmatched("lambda"),
            Culprit::MultiWayIf => format!("{range}: Non-exhaustive guards in multi-way if\n"),
            Culprit::Guards => format!("{range}: Non-exhaustive guards in \n"),
            Culprit::Pattern(pattern) => unmatched(self.text(*pattern)),
            Culprit::Update => unmatched("record update"),
            Culprit::Selector(label) => format!("No match in record selector {label}"),
            Culprit::Field(label) => {
                format!("{range}: Missing field in record construction {label}\n")
            }
            Culprit::Method => return None,
        })
    }

    /// Writes a span as GHC does: `t.hs:3:1-13`, or `t.hs:(3,1)-(4,9)` over several lines.
    pub(crate) fn ghc_range(&self, span: Span) -> String {
        let name = &self.file(span.file).name;
        let (line, column) = self.ghc_place(span, span.start);
        let (last_line, after) = self.ghc_place(span, span.end);
        match after - 1 {
            last if last_line != line => format!("{name}:({line},{column})-({last_line},{last})"),
            last if last > column => format!("{name}:{line}:{column}-{last}"),
            _ => format!("{name}:{line}:{column}"),
        }
    }

    /// Gives the line and the column of an offset in the span's file, with a tab stop every eight
    /// columns.
    fn ghc_place(&self, span: Span, offset: u32) -> (u32, u32) {
        const TAB: u32 = 8;
        let file = self.file(span.file);
        let line = file.line_of(offset);
        let before =
            file.text.get(file.line_bytes(line).start..offset as usize).unwrap_or_default();
        let advance =
            |width: u32, next| if next == '\t' { width - width % TAB + TAB } else { width + 1 };
        (line, before.chars().fold(0, advance) + 1)
    }
}
