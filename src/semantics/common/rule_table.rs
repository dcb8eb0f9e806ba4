//! Declares the table of rules of a semantics. A table only describes rules, for traces and for
//! `break rule`; the transition function of the semantics implements them.

use crate::machine::{Rule, RuleInfo};

/// Joins the tables of a semantics, and adds the printer's rules P.1 and P.2, which every semantics
/// has.
pub(crate) fn with_printing(tables: &[&[RuleInfo]]) -> Vec<RuleInfo> {
    tables.concat().into_iter().chain([*Rule::P1.info(), *Rule::P2.info()]).collect()
}

/// Declares a constant for each rule, and one more for the table of them all. A row gives the
/// constant's name, the rule's label, its `RuleKind`, a summary, and the two sides of its equation:
///
/// ```text
/// rules! { TABLE:
///     CAR "car" Reduce "takes the head of the pair" "car ⟨x₁, x₂⟩" => "x₁";
/// }
/// ```
macro_rules! rules {
    ($table:ident:
     $($name:ident $label:literal $kind:ident $summary:literal $from:literal => $to:literal;)*) => {
        $(pub(crate) const $name: &$crate::machine::RuleInfo = &$crate::machine::RuleInfo {
            label: $label,
            id: None,
            kind: $crate::machine::RuleKind::$kind,
            summary: $summary,
            from: $from,
            to: $to,
        };)*
        pub(crate) const $table: &[$crate::machine::RuleInfo] = &[$(*$name),*];
    };
}
pub(crate) use rules;
