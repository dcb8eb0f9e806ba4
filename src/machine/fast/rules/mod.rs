//! The rules of the letrec machine, one function a rule, named for its label: D.3 is `d3`.
//!
//! | File | Rules |
//! |---|---|
//! | [`refocus`] | F.1 to F.4, and those of the extensions |
//! | [`rebuild`] | B.2 to B.4, and those of the extensions |
//! | [`need`] | N.1 and N.2 |
//! | [`reduce`] | D.1 to D.4, and those of the extensions |
//! | [`print`](mod@print) | B.1, which hands an answer to the printer, and the printer's P.1 and P.2 |
//! | [`io`] | D.io, which reads and writes |
//! | [`store`] | D.new, D.read, D.write and D.copy, for references and arrays |
//! | [`exception`] | B.fail, D.catch and the others that take a failure to its handler |
//! | [`fused`] | No rules, but shortcuts that take several steps at once |
//! | [`delta`], [`stepper`] | No rules, but δ on machine words, and the state that the rules work on |
//!
//! Above each function stands its equation from Figure 2 of the paper, or ours for an extension.
//! `LR` is a `letrec` frame, `Eb` a context of such frames only, and `F(·)` flattening. `P` is a
//! chain, which may be empty. Where the figure numbers the links of a chain, `⟨xₙ, Eₙ⟩`, we write
//! the last one as `⟨y, E⟩::P`. Its side conditions are left out, because they hold by
//! construction: a variable points to its own binder, and every binder that `bind` makes is fresh.
//!
//! The letter after a configuration is its phase: re**f**ocus, re**b**uild, **n**eed or re**d**uce.
//! To check a function against its equation, read the paper's notation like this:
//!
//! | The paper | Here |
//! |---|---|
//! | `⟼ ⟨X \| E, t⟩f` | a call of `refocus`; likewise `rebuild` and `need` |
//! | `t[x′/x]` | `t` with an environment in which `x` is the new binder |
//! | `X, x′` and `E ∘ [LR x′ = t in □]` | `bind`, which adds a binder to the heap |
//! | `E ∘ [□ t]`, and every other frame | a push on the stack |
//! | `Eb`, `F(E₂)` and `⟦E₂, v⟧` | nothing to do: binders stay in the heap, where they were made |
//! | The binders of one `LR`, a *group* | each points to its *owner*, the demand that it was made under; it joins the owner's group when that demand ends |
//! | `P` | the frames of the demands of one group. N.1 and N.2 do the same work, as do D.1 and D.2; `memory/chains.rs` tells them apart |
//!
//! A rule first makes sure that it applies, then calls [`Stepper::fire`], and only then changes
//! anything. So a run can pause before any rule, and knows which rule that is.

mod delta;
mod exception;
mod fused;
mod io;
mod need;
mod print;
mod rebuild;
mod reduce;
mod refocus;
mod stepper;
mod store;

pub(super) use io::io_operator;
pub(super) use stepper::{FUEL_RESERVE, Flow, Stepper, Suspended};

#[cfg(test)]
mod tests {
    use crate::machine::Rule;

    #[test]
    fn each_rule_has_the_equation_of_its_card_above_a_function_of_its_name() {
        let files = [
            include_str!("refocus.rs"),
            include_str!("rebuild.rs"),
            include_str!("need.rs"),
            include_str!("io.rs"),
            include_str!("reduce.rs"),
            include_str!("print.rs"),
            include_str!("store.rs"),
            include_str!("exception.rs"),
        ];
        let source = files.concat().replace("///", "");
        let source = source.split_whitespace().collect::<Vec<_>>().join(" ");
        for rule in Rule::TABLE {
            let equation = format!("({}) `{}` ⟼ `{}`", rule.label, rule.from, rule.to);
            let (_, after) = source.split_once(&equation).unwrap_or_else(|| panic!("{equation}"));
            let function = after.split_once("fn ").unwrap().1.split_once('(').unwrap().0;
            let letters = |name: &str| name.to_lowercase().replace(['.', '_'], "");
            assert_eq!(letters(function), letters(rule.label));
        }
    }
}
