//! Whole programs in the control language and in continuation-passing style, as text.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::cps_machine;
use super::lexeme::quote_name;
use super::notation::write_whole;
use super::simulation::Simulation;
use super::term::{self, Head, Term};
use crate::semantics::ledger::Ledger;
use crate::term::{Class, ConId, Const, Expr, Program, Style, Text};

/// Nᴾ⟦·⟧ of a program with no letrec, as a `.ctl` file.
pub(crate) fn to_control(program: &Program) -> Text {
    let term = Simulation::program(&Expr::of(program, program.root));
    let mut text = Text::default();
    declarations(&term, program).for_each(|declaration| _ = text.append(&declaration).space());
    text.token(Class::Keyword, "runCC").token(Class::Punctuation, " (").open(1);
    text.append(&write_whole(&term, program, false)).close().token(Class::Punctuation, ")");
    text
}

/// Λᴾ⟦·⟧ of a program with no letrec.
pub(crate) fn to_cps(program: &Rc<Program>) -> Text {
    let mut ledger = Ledger::new(program.clone());
    write_whole(&cps_machine::program(&Expr::of(program, program.root), &mut ledger), program, true)
}

/// `data Leaf | Node left right;` for each type that the term uses, apart from those built in.
fn declarations<'p>(term: &Term, program: &'p Program) -> impl Iterator<Item = Text> + use<'p> {
    let mut used = Vec::new();
    term::each_node(vec![term.clone()], |node| match &node.head {
        Head::Cell(con) | Head::Const(Const::Con(con)) => used.push(*con),
        Head::Case(all) => used.extend(all.iter().flatten()),
        _ => {}
    });
    let declared = used.into_iter().filter(|&con| con > ConId::APPLY);
    let types: BTreeSet<_> = declared.map(|con| program[con].family.start).collect();
    types.into_iter().map(|first| {
        let constructors = program[ConId(first)].family.clone().map(|con| {
            let constructor = &program[ConId(con)];
            let name = &program.symbols[constructor.name];
            let fields = constructor
                .fields
                .iter()
                .map(|&it| format!(" {}", quote_name(&program.symbols[it])));
            let fields: String = fields.collect();
            match constructor.style {
                Style::Infix { precedence } => format!("{name} {precedence}{fields}"),
                Style::Record => format!("{name} {{{fields} }}"),
                Style::Prefix | Style::Tuple => format!("{name}{fields}"),
            }
        });
        Text::plain(&format!("data {};", constructors.collect::<Vec<_>>().join(" | ")))
    })
}
