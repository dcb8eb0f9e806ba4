//! Reads a TOML file of settings entry by entry, so that every error can name its file, line and
//! key.

use std::path::Path;
use std::{fs, io};

use toml::de::{DeTable, DeValue};

use crate::syntax::decode::{DecodeError, decode};
use crate::term::nearest;

/// The format of `config.toml` and of themes.
const VERSION: &str = "1";

#[derive(Debug, thiserror::Error)]
pub(in crate::tui) enum ConfigError {
    #[error("{file}:{line}: `{key}`: {problem}")]
    Entry { file: String, line: usize, key: String, problem: String },
    #[error("cannot read {file}: {cause}")]
    Unreadable { file: String, cause: io::Error },
    #[error(transparent)]
    Encoding(#[from] DecodeError),
    /// A theme cannot be found, and no line of a file is to blame.
    #[error("{0}")]
    Theme(String),
}

/// The text of a config file or a theme.
pub(super) struct Document {
    /// The name by which errors call the file.
    pub file: String,
    pub text: String,
    /// The code page that the file was read in, if that had to be guessed.
    pub guessed_encoding: Option<&'static str>,
}

/// A key with its value.
pub(super) struct Entry<'d> {
    document: &'d Document,
    /// Where the key starts in the text.
    offset: usize,
    pub key: String,
    value: DeValue<'d>,
}

impl Document {
    /// Reads a file. The result is `None` if it does not exist.
    pub(super) fn read(path: &Path) -> Result<Option<Self>, ConfigError> {
        use io::ErrorKind::{NotADirectory, NotFound};
        let file = path.display().to_string();
        match fs::read(path) {
            Ok(bytes) => {
                let source = decode(&file, &bytes)?;
                Ok(Some(Document {
                    file,
                    text: source.text,
                    guessed_encoding: source.guessed_encoding,
                }))
            }
            Err(cause) if matches!(cause.kind(), NotFound | NotADirectory) => Ok(None),
            Err(cause) => Err(ConfigError::Unreadable { file, cause }),
        }
    }

    /// Parses the file, checks its `version`, and returns its other top-level entries.
    pub(super) fn entries(&self) -> Result<Vec<Entry<'_>>, ConfigError> {
        let table = DeTable::parse(&self.text).map_err(|error| self.syntax_error(&error))?;
        let mut entries = self.entries_of(table.get_ref());
        if let Some(index) = entries.iter().position(|entry| entry.key == "version") {
            let version = entries.remove(index);
            let number = version.value.as_integer().ok_or_else(|| version.expected("a number"))?;
            if number.as_str() != VERSION {
                return Err(version.error(format!("this byneed reads version {VERSION} only")));
            }
        }
        Ok(entries)
    }

    /// The entries of a table, in the order in which they are written.
    fn entries_of<'d>(&'d self, table: &DeTable<'d>) -> Vec<Entry<'d>> {
        let entries = table.iter().map(|(key, value)| Entry {
            document: self,
            offset: key.span().start,
            key: key.get_ref().to_string(),
            value: value.get_ref().clone(),
        });
        let mut entries: Vec<_> = entries.collect();
        entries.sort_by_key(|entry| entry.offset);
        entries
    }

    fn syntax_error(&self, error: &toml::de::Error) -> ConfigError {
        let line = self.line_at(error.span().map_or(0, |span| span.start));
        let written = self.text.lines().nth(line - 1).unwrap_or_default();
        let key = written.split_once('=').map_or(written, |(key, _)| key).trim().to_owned();
        ConfigError::Entry { file: self.file.clone(), line, key, problem: error.message().into() }
    }

    fn line_at(&self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }
}

impl<'d> Entry<'d> {
    pub(super) fn string(&self) -> Result<&str, ConfigError> {
        self.value.as_str().ok_or_else(|| self.expected("a string"))
    }

    pub(super) fn boolean(&self) -> Result<bool, ConfigError> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub(super) fn table(&self) -> Result<Vec<Entry<'d>>, ConfigError> {
        let table = self.value.as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(self.document.entries_of(table))
    }

    /// Warns that a key outside ASCII may have been misread, if the file's encoding was guessed.
    pub(super) fn encoding_warning(&self) -> Option<String> {
        let encoding = self.document.guessed_encoding.filter(|_| !self.key.is_ascii())?;
        let (file, key) = (&self.document.file, &self.key);
        Some(format!("{file} is not UTF-8, so the key `{key}` was read as {encoding}"))
    }

    /// Makes the error that this key is none of the `known` ones.
    pub(super) fn unknown<'k>(
        &self,
        what: &str,
        known: impl IntoIterator<Item = &'k str>,
    ) -> ConfigError {
        self.error(no_such(what, &self.key, known))
    }

    pub(super) fn error(&self, problem: impl ToString) -> ConfigError {
        ConfigError::Entry {
            file: self.document.file.clone(),
            line: self.document.line_at(self.offset),
            key: self.key.clone(),
            problem: problem.to_string(),
        }
    }

    fn expected(&self, wanted: &str) -> ConfigError {
        self.error(format!("expected {wanted}, and found this {}", self.value.type_str()))
    }
}

/// Says that `wrong` is none of the `known` words, and offers the nearest, or else all of them.
pub(super) fn no_such<'k>(
    what: &str,
    wrong: &str,
    known: impl IntoIterator<Item = &'k str>,
) -> String {
    let known: Vec<_> = known.into_iter().collect();
    match nearest(wrong, known.iter().copied()) {
        Some(meant) => format!("there is no {what} `{wrong}`; did you mean `{meant}`?"),
        None => format!("there is no {what} `{wrong}`; there are {}", known.join(", ")),
    }
}
