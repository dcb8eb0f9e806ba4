//! Source files, and places in them.
//!
//! A term remembers a [`Span`], which counts bytes. [`Sources`] holds the files of a program, and
//! turns a span into the line and column that a reader counts.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

super::index_type! {
    /// One of a program's source files.
    FileId
}

/// A range of bytes in a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The span of terms that no file spells, such as a field-by-field comparison.
    pub(crate) const NOWHERE: Span = Span { file: Sources::NOWHERE, start: 0, end: 0 };

    pub(crate) fn new(file: FileId, bytes: Range<usize>) -> Self {
        Span { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// The span that reaches from the start of this one to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Self {
        Span { end: last.end, ..self }
    }

    /// Whether all of `inner` lies within this span.
    pub(crate) fn covers(self, inner: Span) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub(crate) fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Where the span begins, as a key that sorts in the order of the source.
    pub(crate) fn beginning(self) -> (FileId, u32) {
        (self.file, self.start)
    }
}

/// Where a span starts, as a reader counts: lines and characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub file: FileId,
    pub line: u32,
    pub column: u32,
}

/// A line of a file, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SourceLine {
    pub file: FileId,
    pub number: u32,
}

/// Who wrote a file. Reports fold away what happens in the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    /// The user's file, or an expression that the user typed.
    User,
    Library,
}

/// The decoded text of a file, in which every line end is `\n`.
#[derive(Debug)]
pub(crate) struct SourceFile {
    pub name: String,
    pub text: String,
    pub kind: FileKind,
    /// The name of the encoding that the file was read in, if that had to be guessed.
    pub guessed_encoding: Option<&'static str>,
    /// The name of its module, if it is a file of the user's that the program imports.
    pub module: Option<String>,
    /// The offset of the first byte of each line.
    line_starts: Vec<u32>,
}

impl SourceFile {
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>, kind: FileKind) -> Self {
        let text = text.into();
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| at < text.len());
        let line_starts = std::iter::once(0).chain(breaks).map(|at| at as u32).collect();
        SourceFile {
            name: name.into(),
            text,
            kind,
            guessed_encoding: None,
            module: None,
            line_starts,
        }
    }

    /// The path that the name of an imported module implies: `Data/Queue.hs` for `Data.Queue`.
    pub(crate) fn module_path(&self) -> Option<String> {
        let extension = Path::new(&self.name).extension()?.to_str()?;
        Some(format!("{}.{extension}", self.module.as_ref()?.replace('.', "/")))
    }

    pub(crate) fn line_count(&self) -> u32 {
        self.line_starts.len() as u32
    }

    /// The line, from 1, that holds the byte at `offset`.
    pub(crate) fn line_of(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The bytes of a line, counted from 1, without its end. Past the last line the range is empty.
    pub(crate) fn line_bytes(&self, line: u32) -> Range<usize> {
        let start_of = |line: u32| {
            let start = self.line_starts.get(line.saturating_sub(1) as usize);
            start.map_or(self.text.len(), |&start| start as usize)
        };
        let start = start_of(line);
        let next = start_of(line.saturating_add(1));
        start..next - usize::from(self.text[start..next].ends_with('\n'))
    }

    pub(crate) fn line(&self, line: u32) -> &str {
        &self.text[self.line_bytes(line)]
    }
}

/// The files of a program. The first is an empty one, in which [`Span::NOWHERE`] lies.
#[derive(Clone, Debug)]
pub(crate) struct Sources {
    files: Vec<Arc<SourceFile>>,
}

impl Default for Sources {
    fn default() -> Self {
        Sources { files: vec![Arc::new(SourceFile::new("<built in>", "", FileKind::Library))] }
    }
}

impl Sources {
    const NOWHERE: FileId = FileId(0);
    /// The file that the user opened, which is the first to be added.
    pub(crate) const MAIN: FileId = FileId(1);

    pub(crate) fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(Arc::new(file));
        FileId::at(self.files.len() - 1)
    }

    pub(crate) fn file(&self, file: FileId) -> &Arc<SourceFile> {
        &self.files[file.index()]
    }

    /// The files of the user's modules that the main file imports, directly or not.
    pub(crate) fn imported_files(&self) -> impl Iterator<Item = FileId> {
        (0..self.files.len()).map(FileId::at).filter(|&file| self.file(file).module.is_some())
    }

    /// Finds one of the user's files by the end of its path, or by the name of its module.
    pub(crate) fn user_file(&self, typed: &str) -> Option<FileId> {
        let is_its_module = |&id: &FileId| {
            let file = self.file(id);
            [&file.module, &file.module_path()].iter().any(|name| name.as_deref() == Some(typed))
        };
        let ends_so = |&id: &FileId| Path::new(&self.file(id).name).ends_with(typed);
        let mut all = std::iter::once(Self::MAIN).chain(self.imported_files());
        self.imported_files().find(is_its_module).or_else(|| all.find(ends_so))
    }

    /// The line on which a span starts, if it is in the main file or in a module of the user's.
    pub(crate) fn user_line(&self, span: Span) -> Option<SourceLine> {
        self.is_user_module(span.file)
            .then(|| SourceLine { file: span.file, number: self.line(span) })
    }

    pub(crate) fn is_user_module(&self, file: FileId) -> bool {
        file == Self::MAIN || self.file(file).module.is_some()
    }

    pub(crate) fn is_user(&self, span: Span) -> bool {
        self.file(span.file).kind == FileKind::User
    }

    /// The line, from 1, on which a span starts.
    pub(crate) fn line(&self, span: Span) -> u32 {
        self.file(span.file).line_of(span.start)
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        let file = self.file(span.file);
        let line = self.line(span);
        let before = file.text.get(file.line_bytes(line).start..span.start as usize);
        let column = before.map_or(0, |before| before.chars().count()) as u32 + 1;
        Place { file: span.file, line, column }
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.bytes()).unwrap_or_default()
    }
}
