//! A program as text in another language.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{Kind, control, tree};
use crate::machine::infix_spelling;
use crate::term::{ConId, Const, Constructor, Diagnostic, Expr, Form, Program, Style, Text};

/// A language that a program can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// The core, with the part of the library that it uses, as a .need file
    Core,
    /// N⟦·⟧: call by value with delimited control, as a .ctl file
    Control,
    /// Λ⟦·⟧: continuation-passing style
    Cps,
}

pub(crate) struct Translation {
    /// The types that the term uses, a line each.
    pub declarations: Vec<String>,
    pub term: Text,
}

pub(crate) fn translate(program: &Rc<Program>, target: Target) -> Result<Translation, Diagnostic> {
    let (source, types) = (Expr::of(program, program.root), declared_types(program));
    Ok(match target {
        Target::Core => {
            let types = types.iter().filter(|family| family[0].style != Style::Tuple).enumerate();
            let declare = |(number, family): (_, &Vec<_>)| declaration(number, family, program);
            let declarations: Vec<_> = types.flat_map(declare).collect();
            let mut term = Text::plain(if declarations.is_empty() { "" } else { "main = " });
            term.append(&program.write(&source));
            Translation { declarations, term }
        }
        Target::Control => {
            Kind::Control.admit(program)?;
            let declarations = types.iter().map(|it| control::declaration(it, program)).collect();
            Translation { declarations, term: control::to_control(&source, program) }
        }
        Target::Cps => {
            Kind::Cps.admit(program)?;
            Translation { declarations: Vec::new(), term: control::to_cps(&source, program) }
        }
    })
}

/// The constructors of each type that the program uses, apart from those built in.
fn declared_types(program: &Program) -> Vec<Vec<&Constructor>> {
    let used = tree::terms_of(program).flat_map(|term| match term {
        Form::Con(con, _) | Form::Cell(con, _) | Form::Const(Const::Con(con)) => vec![*con],
        Form::Case(_, alternatives, _) => alternatives.iter().map(|it| it.con).collect(),
        _ => Vec::new(),
    });
    let declared = used.filter(|&con| con > ConId::APPLY);
    let firsts: BTreeSet<_> = declared.map(|con| ConId(program[con].family.start)).collect();
    let family =
        |first: ConId| program[first].family.clone().map(|con| &program[ConId(con)]).collect();
    firsts.into_iter().map(family).collect()
}

/// A type as Haskell declares it, with its fixities. The core has no names for types.
fn declaration(number: usize, family: &[&Constructor], program: &Program) -> Vec<String> {
    let mut fixities = Vec::new();
    let constructors = family.iter().map(|Constructor { name, fields, style, .. }| {
        let name = &program.symbols[*name];
        match style {
            Style::Infix { precedence } => {
                fixities.push(format!("infix {precedence} {}", infix_spelling(name)));
                format!("a {} a", infix_spelling(name))
            }
            Style::Record => {
                let labels: Vec<_> = fields.iter().map(|&label| &program.symbols[label]).collect();
                let typed = if labels.is_empty() { "" } else { " :: a" };
                format!("{name} {{{}{typed}}}", labels.join(", "))
            }
            Style::Prefix | Style::Tuple => format!("{name}{}", " a".repeat(fields.len())),
        }
    });
    let data = format!("data T{number} a = {}", constructors.collect::<Vec<_>>().join(" | "));
    [vec![data], fixities].concat()
}
