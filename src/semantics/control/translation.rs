//! Writes whole programs in the control language and in continuation-passing style, for the command
//! `translate`.

use std::rc::Rc;

use super::cps_machine;
use super::notation::{Calculus, write_whole};
use super::simulation::Simulation;
use crate::semantics::common::globals::Globals;
use crate::syntax::control::quote_name;
use crate::term::{Constructor, ConstructorSyntax, Expr, Program, Text, TokenClass};

/// Writes Nᴾ⟦t⟧ as the term of a `.ctl` file. `source` must have no letrec.
pub(crate) fn to_control(source: &Expr, program: &Program) -> Text {
    let mut text = Text::default();
    text.token(TokenClass::Keyword, "runCC").token(TokenClass::Punctuation, " (").open(1);
    text.append(&write_whole(&Simulation::program(source), program, Calculus::Control));
    text.close().token(TokenClass::Punctuation, ")");
    text
}

/// Writes Λᴾ⟦t⟧. `source` must have no letrec.
pub(crate) fn to_cps(source: &Expr, program: &Rc<Program>) -> Text {
    let term = cps_machine::program(source, &mut Globals::new(program.clone()));
    write_whole(&term, program, Calculus::Cps)
}

/// Writes the declaration of a data type for a `.ctl` file, such as `data Leaf | Node left right;`.
pub(crate) fn declaration(family: &[&Constructor], program: &Program) -> String {
    let constructors = family.iter().map(|Constructor { name, fields, syntax, .. }| {
        let name = &program.symbols[*name];
        let fields =
            fields.iter().map(|&field| format!(" {}", quote_name(&program.symbols[field])));
        let fields: String = fields.collect();
        match syntax {
            ConstructorSyntax::Infix { precedence } => format!("{name} {precedence}{fields}"),
            ConstructorSyntax::Record => format!("{name} {{{fields} }}"),
            ConstructorSyntax::Prefix | ConstructorSyntax::Tuple => format!("{name}{fields}"),
        }
    });
    format!("data {};", constructors.collect::<Vec<_>>().join(" | "))
}
