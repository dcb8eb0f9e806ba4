//! The library: Haskell files that are embedded in the program and share one namespace.
//!
//! To start fast, the files are only cut into top-level declarations. A definition is parsed when a
//! program first uses it.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Block, Data, Declaration, Fixity, Module};
use super::fault::Result;
use super::lex::{Kind, Passage, lexeme};
use super::{Dialect, parse};
use crate::term::{FileId, FileKind, SourceFile, Sources};

macro_rules! embed {
    ($($path:literal),*) => { &[$(($path, include_str!(concat!("library/", $path)))),*] };
}

const FILES: &[(&str, &str)] = embed![
    "Prelude.hs",
    "Prelude/Fold.hs",
    "Prelude/Lex.hs",
    "Prelude/List.hs",
    "Prelude/Number.hs",
    "Prelude/Overloaded.hs",
    "Prelude/Show.hs",
    "Char.hs",
    "Function.hs",
    "List.hs",
    "List/Set.hs",
    "List/Zip.hs",
    "Maybe.hs"
];

pub(super) const PRELUDE: &str = "Prelude";

/// How many arguments a function takes, if it fails on some of the right type; otherwise 0.
pub(super) fn partial_arity(spelling: &str) -> usize {
    match spelling {
        "head" | "tail" | "last" | "init" | "cycle" | "maximum" | "minimum" | "mconcat"
        | "fromJust" | "chr" | "digitToInt" | "intToDigit" | "succ" | "pred" => 1,
        "(!!)" | "genericIndex" | "foldr1" | "foldl1" | "foldl1'" | "maximumBy" | "minimumBy"
        | "(^)" | "divMod" | "quotRem" => 2,
        _ => 0,
    }
}

/// Adds the library's files to sources that hold only the user's, so that each has a known id.
pub(super) fn add_files(sources: &mut Sources) {
    for &(name, text) in FILES {
        sources.add(SourceFile::new(name, text, FileKind::Library));
    }
}

/// A module that a program may import.
#[derive(Debug)]
pub(super) struct Offer {
    pub module: Rc<str>,
    pub names: FxHashSet<Rc<str>>,
}

#[derive(Debug, Default)]
pub(super) struct Library {
    pub offers: Vec<Offer>,
    pub types: Vec<Data>,
    pub fixities: FxHashMap<Rc<str>, Fixity>,
    /// Where each definition's equations are.
    definitions: FxHashMap<Rc<str>, Passage<'static>>,
}

impl Library {
    pub(super) fn get() -> Result<Rc<Library>> {
        thread_local!(static LIBRARY: Result<Rc<Library>> = Library::index().map(Rc::new));
        LIBRARY.with(Clone::clone)
    }

    fn index() -> Result<Library> {
        let mut library = Library::default();
        for (position, &(_, text)) in FILES.iter().enumerate() {
            let file = FileId::at(Sources::MAIN.index() + 1 + position);
            for bytes in top_level_declarations(text) {
                library.add(Passage { text, bytes, file, dialect: Dialect::Internal })?;
            }
        }
        Ok(library)
    }

    fn add(&mut self, passage: Passage<'static>) -> Result<()> {
        match glance(&passage.text[passage.bytes.clone()]) {
            Glance::Signature => {}
            Glance::Equation(name) => self.add_equation(name.into(), &passage),
            Glance::Unknown => self.add_parsed(parse::module(&passage)?, &passage),
        }
        Ok(())
    }

    fn add_parsed(&mut self, mut parsed: Module, passage: &Passage<'static>) {
        if let Some(module) = parsed.name.filter(|_| !parsed.exports.is_empty()) {
            let names = parsed.exports.into_iter().map(|name| name.text).collect();
            self.offers.push(Offer { module: module.text, names });
        }
        for declaration in parsed.body.declarations.drain(..) {
            match declaration {
                Declaration::Equation(name, _) => self.add_equation(name.text, passage),
                Declaration::Data(data) => self.types.push(data),
                Declaration::Fixity(fixity, names) => {
                    self.fixities.extend(names.into_iter().map(|name| (name.text, fixity)));
                }
                _ => {}
            }
        }
    }

    fn add_equation(&mut self, name: Rc<str>, passage: &Passage<'static>) {
        let equations = self.definitions.entry(name).or_insert_with(|| passage.clone());
        if equations.file == passage.file {
            equations.bytes.end = passage.bytes.end;
        }
    }

    pub(super) fn defines(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    pub(super) fn equations(&self, name: &str) -> Result<Block> {
        let parsed = self.definitions.get(name).map(parse::module).transpose()?;
        Ok(parsed.unwrap_or_default().body)
    }

    /// The first module that exports a name.
    pub(super) fn home_of(&self, name: &str) -> Option<&Offer> {
        self.offers.iter().find(|offer| offer.names.contains(name))
    }
}

/// Each declaration runs from a line that starts with code to the next such line.
fn top_level_declarations(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        if rest.starts_with("{-") {
            at += lexeme::block_comment_length(rest).unwrap_or(rest.len());
            continue;
        }
        if !rest.starts_with(char::is_whitespace) && !rest.starts_with("--") {
            starts.push(at);
        }
        at += rest.find('\n').map_or(rest.len(), |end| end + 1);
    }
    starts.push(text.len());
    (1..starts.len()).map(move |next| starts[next - 1]..starts[next])
}

/// What the first words of a declaration tell about it.
enum Glance<'s> {
    Signature,
    Equation(&'s str),
    Unknown,
}

fn glance(declaration: &str) -> Glance<'_> {
    let mut words = declaration.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_name = first.starts_with(char::is_lowercase)
        && first.chars().all(lexeme::is_in_word)
        && Kind::reserved(first).is_none();
    let starts_pattern = |c| lexeme::is_in_word(c) || "([\"".contains(c);
    match second {
        "::" => Glance::Signature,
        "=" | "|" if is_name => Glance::Equation(first),
        _ if is_name && second.starts_with(starts_pattern) => Glance::Equation(first),
        _ => Glance::Unknown,
    }
}
