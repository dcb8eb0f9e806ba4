//! Call by need as a use of delimited control: the translation N⟦·⟧ and the call-by-value machine
//! with prompts that runs it, and their composition with the continuation semantics, Λ⟦·⟧.

mod cps;
mod cps_machine;
mod denotation;
mod lexeme;
mod machine;
mod notation;
mod prompts;
mod pure;
mod read;
mod simulation;
mod term;
mod translation;
mod view;

pub(super) use cps_machine::CpsMachine;
pub(super) use denotation::Denotations;
pub(super) use machine::ControlMachine;
pub(crate) use read::ControlProgram;
pub(super) use translation::{declaration, to_control, to_cps};
