//! The boundary of the supported subset of Haskell.
//!
//! Programs run without types, so a feature that depends on types could silently give a wrong
//! result. The tables here list such features by their names, which have no qualifier. The lexer,
//! the parser and `resolve` look up the names that they meet, and refuse each with the reason.

use super::error::{Result, SourceError, quote};
use crate::term::Span;

pub(crate) const ONLY_INTEGERS: &str = "there is no floating point: numbers are unbounded integers";
pub(crate) const NO_CLASSES: &str = "programs run without types, so there are no classes; \
    `show`, `==` and `compare` are as derived";
pub(crate) const ONLY_OUTPUT: &str =
    "there are no monads but output: `do` and `>>` run `print`, `putStr` and `putStrLn` in turn";
const BY_RESULT_TYPE: &str =
    "its meaning depends on its result type, and programs run without types";
const NO_INPUT: &str = "a program reads no input and no files, and can only print";

/// Well-known functions that the library lacks. Each row has a reason and the names that it covers.
const NAMES: &[(&str, &str)] = &[
    (
        BY_RESULT_TYPE,
        "read reads readsPrec readList readParen readMaybe toEnum minBound maxBound mempty",
    ),
    (
        ONLY_INTEGERS,
        "/ ** ^^ recip sqrt exp log logBase pi sin cos tan asin acos atan atan2 sinh cosh tanh \
         asinh acosh atanh fromRational toRational realToFrac truncate round ceiling floor \
         properFraction floatRadix floatDigits floatRange decodeFloat encodeFloat exponent \
         significand scaleFloat isNaN isInfinite isDenormalized isNegativeZero isIEEE",
    ),
    (
        NO_INPUT,
        "getLine getChar getContents interact readLn readIO readFile writeFile appendFile \
         ioError userError",
    ),
    (ONLY_OUTPUT, ">>= =<< <*> *> <* fail mapM sequence sequenceA traverse"),
    (
        "it belongs to a module that the library lacks",
        "comparing when unless forM_ forM foldM printf trace",
    ),
];

/// The types and classes whose arithmetic is not that of the integers.
const TYPES: &[(&str, &str)] = &[
    (ONLY_INTEGERS, "Double Float Rational Fractional Floating RealFrac RealFloat"),
    ("its arithmetic wraps around, and numbers here are unbounded integers", "Word"),
];

/// The classes whose derived instances need no types.
const DERIVABLE: &str = "Eq Ord Show Read Enum Bounded Ix";

/// The extensions that change what accepted text means. The others only add constructs, which are
/// accepted or refused where they stand.
const EXTENSIONS: &str = "Arrows CPP LexicalNegation MagicHash MonadComprehensions \
    NegativeLiterals OverloadedRecordDot QuasiQuotes RebindableSyntax Strict StrictData \
    TemplateHaskell TemplateHaskellQuotes UnboxedTuples";

/// Those of the extensions that change a result in silence. Text that uses one of the others fails
/// to parse, and is refused where it stands.
const SILENT_EXTENSIONS: &str =
    "LexicalNegation NegativeLiterals RebindableSyntax Strict StrictData";

/// Whether a list of words, which spaces separate, contains this one.
fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

fn reason(table: &[(&'static str, &str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, names)| lists(names, name)).map(|&(why, _)| why)
}

/// Refuses the name of a well-known function that the library lacks.
pub(crate) fn check_name(name: &str, span: Span) -> Result<()> {
    match reason(NAMES, name) {
        Some(why) => Err(SourceError::unsupported(span, &quote(name), why)),
        None => Ok(()),
    }
}

/// Refuses the name of a numeric type or class that unbounded integers cannot stand in for.
pub(crate) fn check_type_name(name: &str, span: Span) -> Result<()> {
    match reason(TYPES, name) {
        Some(why) => Err(SourceError::unsupported(span, &format!("the type {}", quote(name)), why)),
        None => Ok(()),
    }
}

/// Refuses to derive a class whose instance would need types.
pub(crate) fn check_derived_class(class: &str, span: Span) -> Result<()> {
    if lists(DERIVABLE, class) {
        return Ok(());
    }
    Err(SourceError::unsupported(span, &format!("deriving {}", quote(class)), NO_CLASSES))
}

/// Refuses a comment that is a pragma and changes the language.
pub(crate) fn check_pragma(comment: &str, span: Span) -> Result<()> {
    match extensions_of(comment).into_iter().find(|extension| lists(EXTENSIONS, extension)) {
        Some(extension) => {
            let what = format!("the extension {}", quote(extension));
            Err(SourceError::unsupported(span, &what, "it changes what a program means"))
        }
        None => Ok(()),
    }
}

/// Lists the extensions that a comment turns on. GHC takes `{-# LANGUAGE Strict #-}`,
/// `{-# OPTIONS_GHC -XStrict #-}` and `{-# OPTIONS -XStrict #-}` alike. It also takes flags in
/// quotes, and in a list such as `["-Wall", "-XStrict"]`.
fn extensions_of(comment: &str) -> Vec<&str> {
    let pragma = comment.strip_prefix("{-#").and_then(|inside| inside.strip_suffix("#-}"));
    let pragma = pragma.unwrap_or_default().trim_start();
    let name_end = pragma.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(pragma.len());
    let (name, arguments) = pragma.split_at(name_end);
    let words = arguments.split(|c: char| c.is_whitespace() || ",\"[]".contains(c));
    let flags = words.clone().filter_map(|flag| flag.strip_prefix("-X"));
    match name.to_uppercase().as_str() {
        "LANGUAGE" => words.collect(),
        "OPTIONS_GHC" => flags.collect(),
        // A released byneed has run programs with this pragma, so only a wrong answer is refused.
        "OPTIONS" => flags.filter(|extension| lists(SILENT_EXTENSIONS, extension)).collect(),
        _ => Vec::new(),
    }
}
