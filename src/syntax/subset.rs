//! The boundary of the subset of Haskell that runs without types.
//!
//! Without types, a feature that depends on them could silently give a wrong result. The tables here
//! list such features by their names, which have no qualifier. When it is told to leave types out,
//! `resolve` looks up the names and the declarations that it meets, and refuses each with the reason.

use super::ast::{Data, Declaration, Module, TypeBody};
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

/// Refuses the first declaration of a module that means nothing without types.
pub(crate) fn check_untyped(module: &Module) -> Result<()> {
    for declaration in &module.body.declarations {
        let (keyword, span) = match declaration {
            Declaration::Class(class) => ("class", class.span),
            Declaration::Instance(instance) if instance.strategy.is_some() => {
                ("deriving", instance.span)
            }
            Declaration::Instance(instance) => ("instance", instance.span),
            Declaration::Default(_, span) => ("default", *span),
            Declaration::Type(declared) => {
                if let TypeBody::Data(data) = &declared.body {
                    check_data(data)?;
                }
                continue;
            }
            _ => continue,
        };
        let at_keyword = Span { end: span.start + keyword.len() as u32, ..span };
        let what = format!("the `{keyword}` declaration");
        return Err(SourceError::unsupported(at_keyword, &what, NO_CLASSES));
    }
    Ok(())
}

fn check_data(data: &Data) -> Result<()> {
    for variant in &data.variants {
        let span = variant.name.span;
        if variant.result.is_some() {
            return Err(SourceError::unsupported(
                span,
                "GADT syntax",
                "list the constructors after `=`",
            ));
        }
        if !variant.existentials.is_empty() || variant.context.is_some() {
            return Err(SourceError::unsupported(span, "an existential type", NO_CLASSES));
        }
    }
    let mut classes = data.deriving.iter().flat_map(|derived| derived.class.constructors());
    classes.try_for_each(|class| check_derived_class(class.base(), class.span))
}
