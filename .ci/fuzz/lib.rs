//! What every fuzz target does with its input.

#[rustfmt::skip]
pub mod grammar;

use byneed::{Language, Program};

/// Few enough that squaring cannot make a number that takes long.
const STEPS: u64 = 200;

/// Reads a text, and starts its run. Nothing may panic, and a `.need` term must read back.
pub fn exercise(text: &str, language: Language) {
    let is_literate = language == Language::Haskell && text.starts_with('>');
    let language = if is_literate { Language::LiterateHaskell } else { language };
    let Ok(mut run) = Program::load(text, language).and_then(|program| program.start()) else {
        return;
    };
    run.finish(STEPS);
    let term = run.term();
    // A term does not carry its program's declarations, whose constructors may hide the library's.
    let declares = text.contains("data") || text.contains("newtype");
    if language == Language::Need && !declares {
        Program::load(&term, language).unwrap_or_else(|error| panic!("{term}\n{error}"));
    }
}
