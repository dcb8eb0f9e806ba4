//! The command `translate`: writes a program out as text in the core, in the control language, or
//! in continuation-passing style. The first two can be read back and run.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::common::walk;
use super::control;
use super::kind::SemanticsKind;
use crate::machine::infix_spelling;
use crate::term::{
    ConId, Const, Constructor, ConstructorSyntax, Diagnostic, Expr, Form, Program, Text,
};

/// A language that a program can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum TargetLanguage {
    /// The core, with the part of the library that it uses, as a .need file
    Core,
    /// N⟦·⟧: call by value with delimited control, as a .ctl file
    Control,
    /// Λ⟦·⟧: continuation-passing style
    Cps,
}

/// A translated program: its declarations, followed by one term.
pub(crate) struct Translation {
    /// The lines that declare the data types that the term uses.
    pub declarations: Vec<String>,
    pub term: Text,
}

/// Translates a program. The targets other than the core refuse a program that has a letrec.
pub(crate) fn translate(
    program: &Rc<Program>,
    target: TargetLanguage,
) -> Result<Translation, Diagnostic> {
    let source = Expr::of(program, program.root);
    let types = declared_types(program);
    Ok(match target {
        TargetLanguage::Core => {
            // Tuples need no declaration in a `.need` file.
            let types = types.iter().filter(|family| family[0].syntax != ConstructorSyntax::Tuple);
            let mut declarations = Vec::new();
            for (number, family) in types.enumerate() {
                declarations.extend(haskell_declaration(number, family, program));
            }
            let mut term = Text::plain(if declarations.is_empty() { "" } else { "main = " });
            term.append(&program.write(&source));
            Translation { declarations, term }
        }
        TargetLanguage::Control => {
            SemanticsKind::Control.admit(program)?;
            let declarations =
                types.iter().map(|family| control::declaration(family, program)).collect();
            Translation { declarations, term: control::to_control(&source, program) }
        }
        TargetLanguage::Cps => {
            SemanticsKind::Cps.admit(program)?;
            Translation { declarations: Vec::new(), term: control::to_cps(&source, program) }
        }
    })
}

/// Lists the data types that the program uses, each as its constructors. The built-in types, whose
/// last constructor is `ConId::APPLY`, are left out.
fn declared_types(program: &Program) -> Vec<Vec<&Constructor>> {
    let used = walk::terms_of(program).flat_map(|term| match term {
        Form::Con(con, _) | Form::Cell(con, _) | Form::Const(Const::Con(con)) => vec![*con],
        Form::Case(_, alternatives, _) => {
            alternatives.iter().map(|alternative| alternative.con).collect()
        }
        _ => Vec::new(),
    });
    let declared = used.filter(|&con| con > ConId::APPLY);
    let firsts: BTreeSet<_> = declared.map(|con| ConId(program[con].family.start)).collect();
    let family =
        |first: ConId| program[first].family.clone().map(|con| &program[ConId(con)]).collect();
    firsts.into_iter().map(family).collect()
}

/// Writes a `data` declaration, followed by a fixity declaration for each infix constructor. The
/// core keeps no names for types, so they are called `T0`, `T1` and so on, after `number`.
fn haskell_declaration(number: usize, family: &[&Constructor], program: &Program) -> Vec<String> {
    let mut fixities = Vec::new();
    let constructors = family.iter().map(|Constructor { name, fields, syntax, .. }| {
        let name = &program.symbols[*name];
        match syntax {
            ConstructorSyntax::Infix { precedence } => {
                fixities.push(format!("infix {precedence} {}", infix_spelling(name)));
                format!("a {} a", infix_spelling(name))
            }
            ConstructorSyntax::Record => {
                let labels: Vec<_> = fields.iter().map(|&label| &program.symbols[label]).collect();
                let typed = if labels.is_empty() { "" } else { " :: a" };
                format!("{name} {{{}{typed}}}", labels.join(", "))
            }
            ConstructorSyntax::Prefix | ConstructorSyntax::Tuple => {
                format!("{name}{}", " a".repeat(fields.len()))
            }
        }
    });
    let data = format!("data T{number} a = {}", constructors.collect::<Vec<_>>().join(" | "));
    [vec![data], fixities].concat()
}
