//! Tests of the provenance that lowering records.

use super::{FileFormat, load};
use crate::term::{Construct, FileKind, Program, SourceFile};

fn lowered(source: &str, language: FileFormat) -> Program {
    let file = SourceFile::new("test", source, FileKind::User);
    Program::clone(&load(file, language, None).unwrap().program)
}

/// Each entry of the provenance as `construct: its source -> the source of its term`.
fn provenance(source: &str, language: FileFormat) -> Vec<String> {
    let program = lowered(source, language);
    let entries = program.provenance.iter().map(|entry| {
        let construct = match entry.construct {
            Construct::Equation(var) => {
                format!("equation of {}", &program.symbols[program[var].symbol])
            }
            Construct::Alternative => "alternative".into(),
            Construct::RightHandSide => "result".into(),
            Construct::Statement => "statement".into(),
        };
        let text = |span| program.sources.text(span);
        format!("{construct}: {} -> {}", text(entry.span), text(program.span(entry.term)))
    });
    entries.collect()
}

#[test]
fn an_equation_is_reached_before_its_guards_and_its_result_after_them() {
    let source = "f [] = 0\nf (x : _) | x > 0 = x | otherwise = 1\nmain = ()";
    assert_eq!(
        provenance(source, FileFormat::Haskell),
        [
            "result: f [] = 0 -> 0",
            "equation of f: f [] = 0 -> 0",
            "result: | x > 0 = x -> x",
            "result: | otherwise = 1 -> 1",
            "equation of f: f (x : _) | x > 0 = x | otherwise = 1 -> x > 0 = x",
            "result: main = () -> ()",
            "equation of main: main = () -> ()",
        ]
    );
}

#[test]
fn alternatives_and_statements_are_recorded_but_not_the_library() {
    let source = "do { print 1; case [] of [] -> print 2 }";
    assert_eq!(
        provenance(source, FileFormat::Haskell),
        [
            "result: [] -> print 2 -> print 2",
            "alternative: [] -> print 2 -> print 2",
            "statement: print 1 -> print 1",
            "statement: case [] of [] -> print 2 -> case [] of [] -> print 2",
        ]
    );
}

#[test]
fn an_equation_that_is_copied_has_a_term_for_each_copy() {
    let entries = provenance("f 0 0 = 1\nf _ _ = 2\nmain = f 0 1", FileFormat::Haskell);
    assert_eq!(entries.iter().filter(|entry| *entry == "equation of f: f _ _ = 2 -> 2").count(), 2);
}

#[test]
fn the_papers_own_forms_have_no_provenance() {
    let source = "f x = case x of { [] -> λy.y }\nmain = let a = 1 in f a";
    assert_eq!(provenance(source, FileFormat::Need), [""; 0]);
}

/// The second `n` is given a `let`, which must be made before its equation counts as reached.
#[test]
fn an_equation_is_reached_inside_the_bindings_that_avoid_a_clash() {
    let source = "f (x : n) | x > 0 = n\nf n = 0 : n\nmain = ()";
    assert!(
        provenance(source, FileFormat::Haskell)
            .contains(&"equation of f: f n = 0 : n -> 0 : n".into())
    );
}
