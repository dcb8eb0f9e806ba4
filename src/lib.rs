//! A time-travelling debugger for lazy evaluation, on the call-by-need machine of Garcia, Lumsdaine
//! and Sabry. The crate is first of all the `byneed` command. As a library it loads a [`Program`],
//! steps or finishes a [`Run`] of it, and sends commands to a debugger [`Session`].
//!
//! ```
//! use byneed::{Language, Outcome, Program};
//!
//! let program = Program::load("let x = 1 + 2 in x * x", Language::Need)?;
//!
//! let mut run = program.start()?;
//! assert_eq!(run.step(), Some("F.let"));
//! assert_eq!(run.step(), Some("D.let"));
//! assert_eq!(run.term(), "letrec x = 1 + 2 in x * x");
//! assert_eq!(run.finish(1_000), Outcome::Value);
//! assert_eq!(run.output(), "9");
//!
//! let mut session = program.debug(None)?;
//! session.command("continue")?;
//! assert_eq!(session.command("print x")?.text, "x = 3");
//! assert!(session.command("why x")?.json.contains(r#""demands":2"#));
//! # Ok::<(), byneed::Error>(())
//! ```

mod api;
mod cli;
mod debugger;
mod files;
mod load;
mod lower;
mod machine;
mod report;
mod resolve;
mod semantics;
mod syntax;
mod term;
mod tui;
mod types;

pub use api::{Error, Outcome, Program, Reply, Run, Session};
pub use cli::main;
pub use load::Language;
