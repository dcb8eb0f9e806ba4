//! The paper's semantics, implemented literally, and a checker of the theorems that relate them.
//!
//! The code here is meant to be read beside the paper, and prefers clarity to speed: rules work by
//! substitution and no binder is ever dropped. `machine::fast` is tested against it.
//! `docs/paper.md` maps the paper's sections to files.
//!
//! Each semantics is a type that implements `Configuration`, whose main method is the transition
//! function. `Run` wraps any such type in the `Semantics` interface, which the debugger uses.
//!
//! A module imports only from those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `common` | The trait `Configuration`, and the data structures that all semantics use |
//! | `rewriting` | The two calculi and the three machines (§2 to §5) |
//! | `run` | Drives a semantics: counts its steps and feeds its answers to the printer |
//! | `control` | The simulation by delimited control, and its CPS translation (§6 to §8) |
//! | `y_combinator` | Rewrites `letrec` for the semantics that lack it |
//! | `kind`, `start` | The semantics by name, and how to start a run in each |
//! | `translation` | The command `translate` |
//! | `check` | The command `check`, which tests the paper's theorems on a program |
//! | `compare` | The command `compare`: the cost of a program by need, by name and by value |
//! | `random` | Random programs, for property tests |

pub(crate) mod check;
mod common;
pub(crate) mod compare;
mod control;
mod kind;
#[cfg(test)]
pub(crate) mod random;
mod rewriting;
mod run;
mod start;
mod translation;
mod y_combinator;

pub(crate) use control::ControlProgram;
pub(crate) use kind::{Refusal, SemanticsKind};
pub(crate) use rewriting::Variant;
pub(crate) use start::{literal_letrec, start};
pub(crate) use translation::{TargetLanguage, Translation, translate};
pub(crate) use y_combinator::with_y;
