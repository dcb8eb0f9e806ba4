//! The flags that every subcommand shares, and the settings that they come to.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ColorChoice;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::terminal;
use crate::load::{Language, LoadOptions, Types};
use crate::machine::{Goal, Limits};
use crate::report::Style;
use crate::semantics::SemanticsKind;
use crate::syntax::Terms;
use crate::syntax::decode::Encoding;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Program")]
pub(super) struct Options {
    /// The program; or, with a FILE, the term to evaluate among its definitions
    #[arg(short, long, global = true, value_name = "EXPR", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// The language [default: by the file's extension, or else need]
    #[arg(long, global = true, value_parser = one_of(Language::BY_EXTENSION))]
    pub lang: Option<Language>,
    /// After a type error, warn and run without types, or end; off skips the check
    #[arg(long, global = true, value_name = "HOW", default_value = "warn")]
    #[arg(value_parser = one_of([("warn", Types::Warn), ("error", Types::Error), ("off", Types::Off)]))]
    pub types: Types,
    /// Look for imported modules in DIR too; may be repeated
    #[arg(short, long, global = true, value_name = "DIR")]
    pub import_dir: Vec<OsString>,
    /// The encoding of the program and of scripts: utf-8, cp1250, sjis [default: a guess]
    #[arg(long, global = true, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Whether a .lam file holds one term, or one a line [default: a guess]
    #[arg(long, global = true, value_name = "HOW")]
    #[arg(value_parser = one_of([("one", Terms::One), ("lines", Terms::Lines)]))]
    pub terms: Option<Terms>,
    /// Take only the Nth term of a file that holds one a line
    #[arg(long, global = true, value_name = "N")]
    pub nth: Option<NonZeroUsize>,

    /// The semantics that runs the program [default: letrec]
    #[arg(long, global = true, help_heading = "Run", value_name = "NAME")]
    pub machine: Option<SemanticsKind>,
    /// What a letrec means
    #[arg(long, global = true, help_heading = "Run", value_name = "HOW", default_value = "letrec")]
    pub recursion: Recursion,
    /// The program's standard input [default: byneed's own, for run and trace]
    #[arg(long, global = true, help_heading = "Run", value_name = "FILE")]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    /// Stop at the first answer
    #[arg(long, global = true, help_heading = "Run")]
    pub whnf: bool,
    /// Go under every λ too; the default for .lam
    #[arg(long, global = true, help_heading = "Run")]
    pub normalize: bool,
    /// Keep dead binders, however many there are
    #[arg(long, global = true, help_heading = "Run")]
    pub no_gc: bool,
    /// Stop after N steps
    #[arg(long, global = true, help_heading = "Run", value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// Stop when the run needs more than this: 64M, 64MB, 2GiB
    #[arg(long, global = true, help_heading = "Run", value_name = "SIZE", value_parser = size)]
    #[arg(default_value = "2GiB")]
    pub max_memory: usize,

    /// JSON is one object a line; LaTeX is for trace
    #[arg(long, global = true, help_heading = "Output", default_value = "text")]
    pub format: Format,
    /// Write the notation in ASCII: \x.x and <x, y>
    #[arg(long, global = true, help_heading = "Output")]
    pub ascii: bool,
    /// When to use colours; auto obeys NO_COLOR, CLICOLOR and CLICOLOR_FORCE
    #[arg(long, global = true, help_heading = "Output", value_name = "WHEN")]
    #[arg(default_value = "auto", alias = "colour")]
    pub color: ColorChoice,
    /// Unfold library and invented binders in reports
    #[arg(long, global = true, help_heading = "Output")]
    pub library: bool,
    /// The screen's theme
    #[arg(long, global = true, help_heading = "Output", value_name = "NAME")]
    pub theme: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Latex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Recursion {
    /// Binders that refer to each other
    Letrec,
    /// A fixed point, by the Y combinator
    Y,
}

impl Options {
    pub(super) fn load_options(&self) -> LoadOptions {
        let goal = match (self.whnf, self.normalize) {
            (true, _) => Some(Goal::Whnf),
            (_, true) => Some(Goal::NormalForm),
            _ => None,
        };
        LoadOptions {
            expression: self.expression.clone(),
            terms: self.terms,
            goal,
            keeps_dead: self.no_gc,
            semantics: self.machine,
            uses_y: self.recursion == Recursion::Y,
            types: self.types,
            modules: None,
        }
    }

    pub(super) fn limits(&self) -> Limits {
        Limits { steps: self.max_steps, memory: self.max_memory }
    }

    /// The style of the reports that go to `stream`.
    pub(super) fn style_on(&self, stream: &impl IsTerminal) -> Style {
        let colour = terminal::uses_colour(self.color, stream);
        Style { colour, ascii: self.ascii, library: self.library }
    }
}

/// A parser for one of these words, for a type that does not derive `ValueEnum` because it knows
/// nothing of the command line.
fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|(word, _)| word)).try_map(move |given| {
        let chosen = choices.iter().find(|(word, _)| *word == given);
        chosen.map(|&(_, value)| value).ok_or("no such value")
    })
}

/// Reads a number whose digits may be grouped: `1,000,000` or `1_000_000`.
fn count(text: &str) -> Result<u64, std::num::ParseIntError> {
    text.replace([',', '_'], "").parse()
}

/// Reads a number of bytes. Every unit is a power of 1024, however it is spelled.
fn size(text: &str) -> Result<usize, &'static str> {
    const ADVICE: &str = "expected a size such as 64M, 64MB or 2GiB";
    let (amount, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let amount: f64 = amount.trim().parse().map_err(|_| ADVICE)?;
    let power = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(ADVICE),
    };
    let bytes = (amount * 1024_f64.powi(power)) as usize;
    if bytes > 0 { Ok(bytes) } else { Err(ADVICE) }
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_are_read_in_every_spelling() {
        for text in ["64M", "64MB", "64 MiB", "65536k", "67108864", "0.0625G"] {
            assert_eq!(size(text), Ok(64 << 20), "{text}");
        }
        for text in ["", "M", "-1M", "0", "12Q", "1e9", "inf", "6 4"] {
            assert!(size(text).is_err(), "{text}");
        }
    }
}
