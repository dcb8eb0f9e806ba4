//! The semantics that rewrite call-by-need terms: the paper's two calculi and three machines.
//!
//! All five keep a term as an evaluation context, which is a list of frames, around a focus. A
//! module imports only from those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `strict` | The frames that wait for the value of a subterm, such as `□ t` and `car □` |
//! | `context` | All frames, contexts, answers, and C⟦·⟧, which plugs a term into a context |
//! | `contraction` | What each redex contracts to, shared by the calculi and the machines |
//! | `effects` | The same for references, arrays and exceptions, which only the letrec machine has |
//! | `rules` | The tables of rules, with their labels and equations |
//! | `view`, `notation` | How a configuration is shown: in the panes, and as the paper writes it |
//! | `notion` | The notions of reduction of the calculi (§2, §5.4) |
//! | `calculus` | Standard reduction, which finds the next redex for those notions |
//! | `initial` | The initial machine (§3.2) |
//! | `machine` | The call-by-need machine (Figure 1) and the letrec machine (Figure 2) |

mod calculus;
mod context;
mod contraction;
mod effects;
mod initial;
mod machine;
mod notation;
mod notion;
pub(super) mod rules;
mod strict;
mod view;

pub(super) use calculus::Calculus;
pub(crate) use context::Variant;
pub(super) use context::{Answer, Context, Frame};
pub(super) use effects::is_out_of_reach;
pub(super) use initial::Initial;
pub(super) use machine::{Focus, Machine};
pub(super) use strict::{Hole, StrictFrame};
