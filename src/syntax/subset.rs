//! Where the Haskell subset ends, and why. What lies outside is refused by name, since without
//! types it could run to a wrong result.

use super::fault::{Fault, Result, quote};
use crate::term::Span;

pub(super) const ONLY_INTEGERS: &str = "there is no floating point: numbers are unbounded integers";
pub(super) const NO_CLASSES: &str = "programs run without types, so there are no classes; \
    `show`, `==` and `compare` are as derived";
pub(super) const ONLY_OUTPUT: &str =
    "there are no monads but output: `do` and `>>` run `print`, `putStr` and `putStrLn` in turn";
const BY_RESULT_TYPE: &str =
    "its meaning depends on its result type, and programs run without types";
const NO_INPUT: &str = "a program reads no input and no files, and can only print";

/// Well-known names that the library lacks, by reason.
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

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

fn reason(table: &[(&'static str, &str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, names)| lists(names, name)).map(|&(why, _)| why)
}

pub(super) fn check_name(name: &str, span: Span) -> Result<()> {
    reason(NAMES, name).map_or(Ok(()), |why| Err(Fault::unsupported(span, &quote(name), why)))
}

pub(super) fn check_type(name: &str, span: Span) -> Result<()> {
    let refuse = |why| Err(Fault::unsupported(span, &format!("the type {}", quote(name)), why));
    reason(TYPES, name).map_or(Ok(()), refuse)
}

pub(super) fn check_derived(class: &str, span: Span) -> Result<()> {
    if lists(DERIVABLE, class) {
        return Ok(());
    }
    Err(Fault::unsupported(span, &format!("deriving {}", quote(class)), NO_CLASSES))
}

/// Refuses a comment that is a pragma and changes the language.
pub(super) fn check_pragma(comment: &str, span: Span) -> Result<()> {
    let pragma = comment.strip_prefix("{-#").and_then(|inside| inside.strip_suffix("#-}"));
    let words = pragma.unwrap_or_default().split(|c: char| c.is_whitespace() || c == ',');
    let mut words = words.filter(|word| !word.is_empty());
    let prefix = match words.next().map(str::to_uppercase).as_deref() {
        Some("LANGUAGE") => "",
        Some("OPTIONS_GHC") => "-X",
        _ => return Ok(()),
    };
    let mut extensions = words.filter_map(|word| word.strip_prefix(prefix));
    extensions.find(|extension| lists(EXTENSIONS, extension)).map_or(Ok(()), |extension| {
        let what = format!("the extension {}", quote(extension));
        Err(Fault::unsupported(span, &what, "it changes what a program means"))
    })
}
