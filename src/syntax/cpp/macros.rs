//! The macros that a condition of CPP can name: the file's own, and those of GHC 9.0.2 on Linux.

use rustc_hash::FxHashMap;

const CONSTANTS: &[(&str, &str)] = &[
    ("__GLASGOW_HASKELL__", "900"),
    ("__GLASGOW_HASKELL_PATCHLEVEL1__", "2"),
    ("linux_HOST_OS", "1"),
    ("linux_BUILD_OS", "1"),
    ("x86_64_HOST_ARCH", "1"),
    ("x86_64_BUILD_ARCH", "1"),
];

/// The versions that `MIN_VERSION_base(4,15,0)` and its like compare with.
const VERSIONS: &[(&str, &[i64])] = &[
    ("GLASGOW_HASKELL", &[9, 0, 2, 0]),
    ("array", &[0, 5, 4]),
    ("base", &[4, 15, 1]),
    ("containers", &[0, 6, 4]),
    ("deepseq", &[1, 4, 5]),
    ("ghc_prim", &[0, 7, 0]),
    ("mtl", &[2, 2, 2]),
    ("transformers", &[0, 5, 6]),
];

pub(super) enum Macro {
    /// A macro that stands for this text.
    Text(String),
    /// A macro that says whether this version is at least the one that its arguments spell.
    MinimumVersion(&'static [i64]),
    /// A macro that we cannot expand, such as one with parameters.
    Opaque,
}

pub(super) struct Macros(FxHashMap<String, Macro>);

impl Macros {
    /// GHC's macros, and those of flags such as `DEBUG` and `SIZE=3`.
    pub(super) fn predefined(flags: &[String]) -> Self {
        let flags = flags.iter().map(|flag| flag.split_once('=').unwrap_or((flag, "1")));
        let texts = CONSTANTS.iter().copied().chain(flags);
        let mut macros: FxHashMap<_, _> =
            texts.map(|(name, text)| (name.to_owned(), Macro::Text(text.to_owned()))).collect();
        for (package, version) in VERSIONS {
            macros.insert(format!("MIN_VERSION_{package}"), Macro::MinimumVersion(version));
            macros.insert(format!("VERSION_{package}"), Macro::Opaque);
        }
        macros.extend(["__FILE__", "__LINE__"].map(|name| (name.to_owned(), Macro::Opaque)));
        Macros(macros)
    }

    /// Adds the macro that follows a `#define`.
    pub(super) fn define(&mut self, definition: &str) {
        let (name, text) = split_name(definition);
        let meaning = if text.starts_with('(') { Macro::Opaque } else { Macro::Text(text.into()) };
        self.0.insert(name.to_owned(), meaning);
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.0.remove(split_name(name).0);
    }

    pub(super) fn get(&self, name: &str) -> Option<&Macro> {
        self.0.get(name)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
}

pub(super) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Splits a text after the name of C that it starts with, which may be empty.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()))
}
