//! Derives `Eq` and `Ord`.
//!
//! Each constructor with fields gets one equation, for two values that are both built with it. A
//! last equation compares the tags of any other pair, so the text is linear in the declaration.

use super::declaration::{Declaration, Variant, joined};

pub(super) fn eq(data: &Declaration, method: &str) -> Option<String> {
    (method == "==").then(|| {
        comparison(data, "(==)", "Base.True", |variant| {
            joined(field_pairs(variant).map(|(x, y)| format!("{x} == {y}")), " && ")
        })
    })
}

/// As in GHC, the other operators go through `<` and not `compare`. That shows on a NaN.
pub(super) fn ord(data: &Declaration, method: &str) -> Option<String> {
    Some(match method {
        "compare" => comparison(data, "compare", "Base.EQ", |variant| {
            lexicographic(variant, "compare", "order -> order")
        }),
        "<" => comparison(data, "(<)", "Base.False", |variant| {
            lexicographic(variant, "(<)", "Base.LT -> Base.True; Base.GT -> Base.False")
        }),
        "<=" => "x <= y = not (y < x)".to_owned(),
        ">" => "x > y = y < x".to_owned(),
        ">=" => "x >= y = not (x < y)".to_owned(),
        _ => return None,
    })
}

/// Writes the equations of `function`. On a type with no constructors it gives `when_empty`.
fn comparison(
    data: &Declaration,
    function: &str,
    when_empty: &str,
    on_fields: impl Fn(&Variant) -> String,
) -> String {
    if data.variants.is_empty() {
        return format!("{function} _ _ = {when_empty}");
    }
    let with_fields = data.variants.iter().filter(|variant| !variant.fields.is_empty());
    let alike = with_fields.map(|variant| {
        let (left, right) = (variant.pattern("x"), variant.pattern("y"));
        format!("{function} {left} {right} = {}", on_fields(variant))
    });
    let has_other_pairs = data.variants.len() > 1 || data.is_enumeration();
    let others = format!("{function} x y = {function} (tagOf x) (tagOf y)");
    joined(alike.chain(has_other_pairs.then_some(others)), "\n")
}

/// Compares fields from left to right, and the last pair by `function`. The alternatives in
/// `when_unequal` give the result at a pair that differs.
fn lexicographic(variant: &Variant, function: &str, when_unequal: &str) -> String {
    let leading = variant.fields.len().saturating_sub(1);
    let steps = field_pairs(variant).enumerate().map(|(position, (x, y))| {
        if position < leading {
            format!("case compare {x} {y} of {{ Base.EQ ->")
        } else {
            format!("{function} {x} {y}")
        }
    });
    joined(steps, "\n  ") + &format!("\n  ; {when_unequal} }}").repeat(leading)
}

fn field_pairs(variant: &Variant) -> impl Iterator<Item = (String, String)> {
    variant.variables("x").into_iter().zip(variant.variables("y"))
}
