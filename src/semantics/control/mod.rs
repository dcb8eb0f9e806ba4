//! Call by need as a use of delimited control (§6 to §8).
//!
//! The translation N⟦·⟧ turns a call-by-need term into a call-by-value term with four control
//! operators, which [`ControlMachine`] runs. A variable becomes a prompt, and needing it captures
//! the context up to that prompt. A further translation to continuation-passing style (CPS) gives
//! Λ⟦·⟧, whose terms [`CpsMachine`] runs. Users can also write the control language directly, in
//! `.ctl` files.
//!
//! A module imports only from those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `term` | The terms of both languages, and substitution |
//! | `notation` | Writes those terms |
//! | `simulation` | N⟦·⟧ (Figure 3) |
//! | `cps` | The CPS translation, which makes Λ⟦·⟧ of N⟦·⟧ (Figure 5) |
//! | `read_back` | Recovers the call-by-need term that a term stands for |
//! | `prompts`, `pure_rules` | What the two machines share: operations on prompts, and β and δ |
//! | `demands`, `answer`, `view` | What the debugger and the printer see of either machine |
//! | `machine` | The machine for the control language (§6.1) |
//! | `cps_machine` | The reduction of CPS terms (Figure 4) |
//! | `denotation` | Λ⟦·⟧ of a configuration of the call-by-need machine (Figures 6 to 8) |
//! | `program` | Builds the term of a `.ctl` file from the tree that `syntax::control` parses |
//! | `translation` | Writes translated programs as text |

mod answer;
mod cps;
mod cps_machine;
mod demands;
mod denotation;
mod machine;
mod notation;
mod program;
mod prompts;
mod pure_rules;
mod read_back;
mod simulation;
mod term;
mod translation;
mod view;

pub(super) use cps_machine::CpsMachine;
pub(super) use denotation::Denotations;
pub(super) use machine::ControlMachine;
pub(crate) use program::ControlProgram;
pub(super) use translation::{declaration, to_control, to_cps};
