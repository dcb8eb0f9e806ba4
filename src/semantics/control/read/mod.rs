//! Reads `.ctl` files.
//!
//! ```text
//! file    ::= (data C x… | … ;)* term
//! term    ::= λ pattern+ . term | let pattern = term in term | if term then term else term
//!           | case term of { C x… -> term; …; _ -> term } | term op term | - term | call
//! call    ::= atom+ | newPrompt | pushPrompt atom atom | withSubCont atom atom
//!           | pushSubCont atom atom | runCC atom | operate atom | error "text" | inert x
//! atom    ::= x | n | 'c' | C | ( term, … ) | ⟨ term, … ⟩ | a λ, let, if or case at the end
//! pattern ::= x | ( x, … ) | ⟨ x, … ⟩
//! ```

mod binding;
mod term;
mod token;

use std::rc::Rc;

use nom::combinator::eof;
use rustc_hash::FxHashMap;

use super::notation::{Language, write};
use super::term::Term;
use super::{ControlMachine, lexeme};
use crate::machine::{Goal, Semantics};
use crate::semantics::run::boxed_run;
use crate::term::{ConId, Diagnostic, Program, SourceFile, Sources, Span, VarId};

/// A program in the control language.
#[derive(Clone)]
pub(crate) struct ControlProgram {
    /// Its source, names and constructors.
    program: Rc<Program>,
    term: Term,
}

impl std::fmt::Debug for ControlProgram {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(write(&self.term, &self.program, Language::Control).as_str())
    }
}

impl ControlProgram {
    pub(crate) fn read(file: SourceFile) -> Result<Self, Diagnostic> {
        let mut program = Program::default();
        program.sources.add(file);
        let file = program.sources.file(Sources::MAIN).clone();
        let named =
            program.constructors.iter().map(|(con, it)| (program.symbols[it.name].to_owned(), con));
        let mut reader = Reader {
            constructors: named.collect(),
            program,
            text: &file.text,
            rest: &file.text,
            end: 0,
            scope: FxHashMap::default(),
            depth: 0,
            bracket: None,
        };
        let term = reader.file().map_err(|fault| *fault)?;
        reader.program.finish(reader.program.root);
        Ok(ControlProgram { program: Rc::new(reader.program), term })
    }

    /// The control machine at step 0 of it.
    pub(crate) fn start(&self, goal: Goal) -> Box<dyn Semantics> {
        boxed_run(&self.program, goal, |_, _| ControlMachine::new(self.term.clone()))
    }
}

type Read<T> = Result<T, Box<Diagnostic>>;

struct Reader<'a> {
    program: Program,
    text: &'a str,
    /// What is left, from the next token on.
    rest: &'a str,
    /// Where the last token ends.
    end: usize,
    scope: FxHashMap<&'a str, Vec<VarId>>,
    constructors: FxHashMap<String, ConId>,
    depth: u32,
    /// The innermost bracket that is open.
    bracket: Option<Span>,
}

impl Reader<'_> {
    fn file(&mut self) -> Read<Term> {
        self.rest = lexeme::blank(self.rest).map_or(self.rest, |(rest, _)| rest);
        while self.has("data") {
            self.data()?;
        }
        let term = self.term()?;
        self.expect("an operator or the end of the program", eof)?;
        Ok(term)
    }
}
