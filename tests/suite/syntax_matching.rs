//! A property test of the pattern-match compiler.
//!
//! It calls random equations on arguments that are partly `undefined`, and compares the result with
//! a direct reading of the Haskell report's rules. The undefined parts show in which order the
//! patterns were tested.

use std::fmt;

use byneed::{Language, Outcome};
use proptest::prelude::*;

use crate::support::seeded;
use crate::syntax::run;

/// A pattern, or a value, of `data T = L | M | N T T`.
#[derive(Clone, Debug)]
enum Tree {
    /// `_` in a pattern, `undefined` in a value.
    Blank,
    Leaf(char),
    Node(Box<[Tree; 2]>),
    Lazy(Box<Tree>),
    Bang(Box<Tree>),
}

impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Blank => write!(formatter, "_"),
            Tree::Leaf(name) => write!(formatter, "{name}"),
            Tree::Node(fields) => write!(formatter, "(N {} {})", fields[0], fields[1]),
            Tree::Lazy(inner) => write!(formatter, "(~{inner})"),
            Tree::Bang(inner) => write!(formatter, "(!{inner})"),
        }
    }
}

/// Whether a pattern matches a value, or `None` if it evaluates an undefined part.
fn matches(pattern: &Tree, value: &Tree) -> Option<bool> {
    match (pattern, value) {
        (Tree::Blank | Tree::Lazy(_), _) => Some(true),
        (_, Tree::Blank) => None,
        (Tree::Bang(inner), _) => matches(inner, value),
        (Tree::Leaf(wanted), Tree::Leaf(found)) => Some(wanted == found),
        (Tree::Node(patterns), Tree::Node(values)) => all_match(&**patterns, &**values),
        _ => Some(false),
    }
}

/// Matches from left to right, and stops at the first pattern that fails or is undefined.
fn all_match(patterns: &[Tree], values: &[Tree]) -> Option<bool> {
    let mut results = patterns.iter().zip(values).map(|(pattern, value)| matches(pattern, value));
    results.find(|&result| result != Some(true)).unwrap_or(Some(true))
}

/// Random trees. `blanks` is the weight of [`Tree::Blank`], and `marks` that of `~` and `!`.
fn trees(blanks: u32, marks: u32) -> impl Strategy<Value = Tree> {
    let leaves = prop::sample::select(&['L', 'M'][..]).prop_map(Tree::Leaf);
    prop_oneof![blanks => Just(Tree::Blank), 4 => leaves].prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            4 => [inner.clone(), inner.clone()].prop_map(|fields| Tree::Node(fields.into())),
            marks => inner.clone().prop_map(|inner| Tree::Lazy(inner.into())),
            marks => inner.prop_map(|inner| Tree::Bang(inner.into())),
        ]
    })
}

/// Two patterns, and perhaps a guard that holds or fails.
type Equation = ([Tree; 2], Option<bool>);

fn equations() -> impl Strategy<Value = Equation> {
    ([trees(12, 1), trees(12, 1)], prop::option::of(any::<bool>()))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn equations_are_tried_in_haskells_order(
        rows in prop::collection::vec(equations(), 1..8),
        values in [trees(1, 0), trees(1, 0)],
    ) {
        let mut source = "data T = L | M | N T T\n".to_owned();
        for (row, ([left, right], guard)) in rows.iter().enumerate() {
            let guard = guard.map_or("", |holds| if holds { "| 0 < 1" } else { "| 1 < 0" });
            source += &format!("f {left} {right} {guard} = 0 + {row}\n");
        }
        source += &format!("main = f {} {}", values[0], values[1]).replace('_', "undefined");

        let verdict = |(patterns, guard): &Equation| {
            all_match(patterns, &values).map(|matched| matched && *guard != Some(false))
        };
        let decisive = rows.iter().map(verdict).enumerate().find(|(_, it)| *it != Some(false));
        let is_right = match (decisive, run(&source, Language::Haskell)) {
            (Some((row, Some(_))), (_, output)) => output == row.to_string(),
            (Some(_), (Outcome::Stuck(report), _)) => report.contains("Prelude.undefined"),
            (None, (Outcome::Stuck(report), _)) => report.contains("matches"),
            _ => false,
        };
        prop_assert!(is_right, "{source}");
    }
}
