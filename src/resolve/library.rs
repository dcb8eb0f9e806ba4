//! The index of the Haskell library, whose files are in `library/` and are embedded here.
//!
//! The files share one namespace, and their export lists say what a program can import. To start
//! fast, the index only cuts them into top-level declarations, mostly by looking at the first two
//! words of each. A definition is parsed when a program reaches it.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::ast::{Block, Declaration, Export, Fixity, Listed, Module, TypeDeclaration};
use crate::syntax::error::Result;
use crate::syntax::lex::{Kind, SourceSlice, lexeme};
use crate::syntax::{Dialect, parse};
use crate::term::{FileId, FileKind, SourceFile, Sources};

macro_rules! embed {
    ($($path:literal),*) => { &[$(($path, include_str!(concat!("../../library/Untyped/", $path)))),*] };
}

/// The path and the text of each file.
const FILES: &[(&str, &str)] = embed![
    "Prelude.hs",
    "Prelude/Fold.hs",
    "Prelude/Lex.hs",
    "Prelude/List.hs",
    "Prelude/Number.hs",
    "Prelude/Overloaded.hs",
    "Prelude/Show.hs",
    "Data/Char.hs",
    "Data/Function.hs",
    "Data/List.hs",
    "Data/List/Set.hs",
    "Data/List/Zip.hs",
    "Data/Maybe.hs",
    "Prelude/Newtype.hs"
];

/// How many arguments a function takes, if it is partial: if it fails on some arguments of the
/// right type, as `head` does on `[]`.
pub(super) fn partial_arity(name: &str) -> Option<usize> {
    match name {
        "head" | "tail" | "last" | "init" | "cycle" | "maximum" | "minimum" | "mconcat"
        | "fromJust" | "chr" | "digitToInt" | "intToDigit" | "succ" | "pred" | "newtypeSucc"
        | "newtypePred" => Some(1),
        "!!" | "genericIndex" | "foldr1" | "foldl1" | "foldl1'" | "maximumBy" | "minimumBy"
        | "^" | "divMod" | "quotRem" => Some(2),
        _ => None,
    }
}

/// The variant of a method of `Enum` that also works on a newtype which derives that class.
pub(super) fn for_enum_newtypes(name: &str) -> Option<&'static str> {
    match name {
        "succ" => Some("newtypeSucc"),
        "pred" => Some("newtypePred"),
        "fromEnum" => Some("newtypeFromEnum"),
        "enumFrom" => Some("newtypeEnumFrom"),
        "enumFromTo" => Some("newtypeEnumFromTo"),
        "enumFromThen" => Some("newtypeEnumFromThen"),
        "enumFromThenTo" => Some("newtypeEnumFromThenTo"),
        _ => None,
    }
}

/// Adds the library's files to sources that hold just the user's file, which gives them the ids
/// that the index expects. `Data/List.hs` is shown as `List.hs`.
pub(crate) fn add_library_files(sources: &mut Sources) {
    for &(path, text) in FILES {
        let name = path.strip_prefix("Data/").unwrap_or(path);
        sources.add(SourceFile::new(name, text, FileKind::Library));
    }
}

/// A module that a program may import.
#[derive(Debug)]
pub(super) struct LibraryModule {
    pub name: Rc<str>,
    pub exports: FxHashSet<Rc<str>>,
    /// The entries of its export list, which say what the methods of each class are.
    entries: Vec<Listed>,
}

impl LibraryModule {
    /// The methods that the export list names after a class.
    pub(super) fn members_of(&self, class: &str) -> impl Iterator<Item = &Rc<str>> {
        let entries = self.entries.iter().filter(move |entry| &*entry.name.text == class);
        entries.flat_map(|entry| &entry.members).map(|member| &member.text)
    }
}

#[derive(Debug, Default)]
pub(super) struct Library {
    pub modules: Vec<LibraryModule>,
    pub types: Vec<Rc<TypeDeclaration>>,
    pub fixities: FxHashMap<Rc<str>, Fixity>,
    /// The part of a file that holds the equations of each definition.
    definitions: FxHashMap<Rc<str>, SourceSlice<'static>>,
}

impl Library {
    /// The index, which each thread builds once.
    pub(super) fn get() -> Result<Rc<Library>> {
        thread_local!(static LIBRARY: Result<Rc<Library>> = Library::index().map(Rc::new));
        LIBRARY.with(Clone::clone)
    }

    fn index() -> Result<Library> {
        let mut library = Library::default();
        for (position, &(_, text)) in FILES.iter().enumerate() {
            let file = FileId::at(Sources::MAIN.index() + 1 + position);
            for bytes in top_level_declarations(text) {
                library.add(SourceSlice { text, bytes, file, dialect: Dialect::Internal })?;
            }
        }
        Ok(library)
    }

    fn add(&mut self, slice: SourceSlice<'static>) -> Result<()> {
        match classify(&slice.text[slice.bytes.clone()]) {
            DeclarationKind::Signature => {}
            DeclarationKind::Equation(name) => self.add_equation(name.into(), &slice),
            DeclarationKind::Unknown => self.add_parsed(parse::module(&slice)?, &slice),
        }
        Ok(())
    }

    /// Adds a declaration that had to be parsed. A module that exports nothing is a part of
    /// another, and cannot be imported.
    fn add_parsed(&mut self, mut parsed: Module, slice: &SourceSlice<'static>) {
        if let (Some(module), Some(exports)) = (parsed.name, parsed.exports)
            && !exports.is_empty()
        {
            let listed = |export| match export {
                Export::Listed(entry) => Some(entry),
                Export::Module(_) => None,
            };
            let entries: Vec<_> = exports.into_iter().filter_map(listed).collect();
            let exports = entries.iter().flat_map(Listed::names).cloned().collect();
            self.modules.push(LibraryModule { name: module.text, exports, entries });
        }
        for declaration in parsed.body.declarations.drain(..) {
            match declaration {
                Declaration::Equation(name, _) => self.add_equation(name.text, slice),
                Declaration::Type(declaration) => self.types.push(declaration),
                Declaration::Fixity(fixity, names) => {
                    self.fixities.extend(names.into_iter().map(|name| (name.text, fixity)));
                }
                _ => {}
            }
        }
    }

    /// Starts a definition with this equation, or extends it to the equation's end.
    fn add_equation(&mut self, name: Rc<str>, slice: &SourceSlice<'static>) {
        let equations = self.definitions.entry(name).or_insert_with(|| slice.clone());
        if equations.file == slice.file {
            equations.bytes.end = slice.bytes.end;
        }
    }

    pub(super) fn defines(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// Parses the equations of a definition.
    pub(super) fn equations(&self, name: &str) -> Result<Block> {
        let parsed = self.definitions.get(name).map(parse::module).transpose()?;
        Ok(parsed.unwrap_or_default().body)
    }

    pub(super) fn module(&self, name: &str) -> Option<&LibraryModule> {
        self.modules.iter().find(|module| &*module.name == name)
    }

    /// The first module that exports a name.
    pub(super) fn exporter_of(&self, name: &str) -> Option<&LibraryModule> {
        self.modules.iter().find(|module| module.exports.contains(name))
    }
}

/// Cuts a file into declarations. Each starts at a line that has code in its first column.
fn top_level_declarations(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        if rest.starts_with("{-") {
            at += lexeme::block_comment(rest, 0).0;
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

/// What kind a declaration is, as far as its first two words tell.
enum DeclarationKind<'s> {
    Signature,
    /// An equation of this name.
    Equation(&'s str),
    /// Anything else, such as an operator's equation, which must be parsed to be understood.
    Unknown,
}

fn classify(declaration: &str) -> DeclarationKind<'_> {
    let mut words = declaration.split_whitespace();
    let first = words.next().unwrap_or_default();
    let second = words.next().unwrap_or_default();
    let is_name = first.starts_with(char::is_lowercase)
        && first.chars().all(lexeme::is_in_word)
        && Kind::reserved(first).is_none();
    let starts_pattern = |c| lexeme::is_in_word(c) || "([\"".contains(c);
    match second {
        "::" => DeclarationKind::Signature,
        "=" | "|" if is_name => DeclarationKind::Equation(first),
        _ if is_name && second.starts_with(starts_pattern) => DeclarationKind::Equation(first),
        _ => DeclarationKind::Unknown,
    }
}
