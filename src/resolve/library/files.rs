//! The files of `library/`, which the build script embeds.

use crate::term::{FileKind, SourceFile};

pub(super) struct LibraryFile {
    /// Its path inside `library/`.
    pub file: &'static str,
    pub text: &'static str,
}

/// All the files, in the order of their paths.
static FILES: &[LibraryFile] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

impl LibraryFile {
    pub(super) fn source(&self, name: &str) -> SourceFile {
        SourceFile::new(name, self.text, FileKind::Library)
    }
}

/// The files whose paths start with `prefix`.
pub(super) fn starting_with(prefix: &str) -> impl Iterator<Item = &'static LibraryFile> {
    FILES.iter().filter(move |it| it.file.starts_with(prefix) && it.file.ends_with(".hs"))
}

/// The files that are each a module of the typed library.
fn of_modules() -> impl Iterator<Item = &'static LibraryFile> {
    starting_with("").filter(|it| !it.file.starts_with("Base/") && !it.file.starts_with("Untyped/"))
}

pub(super) fn of_module(name: &str) -> Option<&'static LibraryFile> {
    let path = format!("{}.hs", name.replace('.', "/"));
    of_modules().find(|it| it.file == path)
}

pub(super) fn module_names() -> impl Iterator<Item = String> {
    of_modules().map(|it| it.file.trim_end_matches(".hs").replace('/', "."))
}
