//! Derives `Enum`, `Bounded` and `Ix`. For an enumeration, the work is done on the tags of its
//! constructors, by the functions of `library/Base/Derived.hs`.

use super::declaration::{Declaration, Variant, applied, joined, literal};

pub(super) fn enumeration(data: &Declaration, method: &str) -> Option<String> {
    let name = literal(&data.name);
    let first = data.variants.first()?.function();
    Some(match method {
        "succ" => format!("succ x = derivedSucc {name} x"),
        "pred" => format!("pred x = derivedPred {name} x"),
        "toEnum" => format!("toEnum tag = derivedToEnum {name} {first} tag"),
        "fromEnum" => "fromEnum = tagOf".to_owned(),
        "enumFrom" => "enumFrom from = derivedFromTo from (lastTagOf from)".to_owned(),
        "enumFromTo" => "enumFromTo from to = derivedFromTo from (tagOf to)".to_owned(),
        "enumFromThen" => "enumFromThen = derivedFromThen".to_owned(),
        _ => return None,
    })
}

pub(super) fn bounded(data: &Declaration, method: &str) -> Option<String> {
    let variant = if method == "minBound" { data.variants.first() } else { data.variants.last() }?;
    let bounds = variant.fields.iter().map(|_| method.to_owned());
    Some(format!("{method} = {}", applied(&variant.function(), bounds)))
}

pub(super) fn ix(data: &Declaration, method: &str) -> Option<String> {
    if !data.is_enumeration() {
        return ix_of_product(data.variants.first()?, method);
    }
    let text = match method {
        "range" => "range (low, high) = derivedFromTo low (tagOf high)",
        "unsafeIndex" => "unsafeIndex (low, _) i = tagOf i - tagOf low",
        "inRange" => "inRange (!low, !high) i = tagOf low <= tagOf i && tagOf i <= tagOf high",
        _ => return None,
    };
    Some(text.to_owned())
}

/// A type with one constructor is numbered as the tuple of its fields is.
fn ix_of_product(variant: &Variant, method: &str) -> Option<String> {
    let bounds = format!("({}, {})", variant.pattern("low"), variant.pattern("high"));
    let value = variant.pattern("i");
    let numbers = 1..=variant.fields.len();
    Some(match method {
        "range" => {
            let generators = numbers.map(|n| format!("i{n} <- range (low{n}, high{n})"));
            format!("range {bounds} = [{value} | {}]", joined(generators, ", "))
        }
        "unsafeIndex" => {
            let outer = numbers.rev().map(|n| format!("nextDimension low{n} high{n} i{n} $ "));
            format!("unsafeIndex {bounds} {value} = {}0", joined(outer, ""))
        }
        "inRange" => {
            let tests = numbers.map(|n| format!("inRange (low{n}, high{n}) i{n}"));
            format!("inRange {bounds} {value} = {}", joined(tests, " && "))
        }
        _ => return None,
    })
}
