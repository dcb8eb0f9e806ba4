//! Whole programs in the control language and in continuation-passing style, as text.

use std::rc::Rc;

use super::cps_machine;
use super::lexeme::quote_name;
use super::notation::write_whole;
use super::simulation::Simulation;
use crate::semantics::ledger::Ledger;
use crate::term::{Class, Constructor, Expr, Program, Style, Text};

/// Nᴾ⟦·⟧ of a term with no letrec, as a `.ctl` file has it.
pub(crate) fn to_control(source: &Expr, program: &Program) -> Text {
    let mut text = Text::default();
    text.token(Class::Keyword, "runCC").token(Class::Punctuation, " (").open(1);
    text.append(&write_whole(&Simulation::program(source), program, false));
    text.close().token(Class::Punctuation, ")");
    text
}

/// Λᴾ⟦·⟧ of a term with no letrec.
pub(crate) fn to_cps(source: &Expr, program: &Rc<Program>) -> Text {
    write_whole(&cps_machine::program(source, &mut Ledger::new(program.clone())), program, true)
}

/// `data Leaf | Node left right;`
pub(crate) fn declaration(family: &[&Constructor], program: &Program) -> String {
    let constructors = family.iter().map(|Constructor { name, fields, style, .. }| {
        let name = &program.symbols[*name];
        let fields = fields.iter().map(|&it| format!(" {}", quote_name(&program.symbols[it])));
        let fields: String = fields.collect();
        match style {
            Style::Infix { precedence } => format!("{name} {precedence}{fields}"),
            Style::Record => format!("{name} {{{fields} }}"),
            Style::Prefix | Style::Tuple => format!("{name}{fields}"),
        }
    });
    format!("data {};", constructors.collect::<Vec<_>>().join(" | "))
}
