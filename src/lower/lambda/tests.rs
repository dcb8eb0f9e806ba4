//! Tests of how lambda terms are parsed and lowered.

use crate::lower::{FileFormat, Loaded, load, load_terms};
use crate::syntax::Terms;
use crate::term::{Const, FileKind, Form, Program, SourceFile, TermId};

fn file(text: &str) -> SourceFile {
    SourceFile::new("a.lam", text, FileKind::User)
}

/// A term with every bracket written, and `?` before a free variable.
fn shape(program: &Program, term: TermId) -> String {
    let form = program[term]
        .map(|&var| &program.symbols[program[var].symbol], |&term| shape(program, term));
    match form {
        Form::Var(x) => x.into(),
        Form::Const(Const::Free(x)) => format!("?{}", &program.symbols[x]),
        Form::Lam(x, body) => format!("(λ{x}.{body})"),
        Form::App(function, argument) => format!("({function} {argument})"),
        Form::Let(x, body) => format!("(let {} = {} in {body})", x.var, x.term),
        Form::Letrec(x, body) => format!("(letrec {} = {} in {body})", x[0].var, x[0].term),
        other => panic!("{other:?} is no lambda term"),
    }
}

#[track_caller]
fn check(text: &str, expected: &str) {
    let program = load(file(text), FileFormat::Lambda, None).unwrap().program;
    assert_eq!(shape(&program, program.root), expected);
}

/// Checks the message of a syntax error, and the text under each of its labels.
#[track_caller]
fn check_error(text: &str, message: &str, marked: &[&str]) {
    let error = load(file(text), FileFormat::Lambda, None).unwrap_err();
    assert_eq!(error.message, message);
    let texts: Vec<_> = error.labels.iter().map(|(span, _)| error.sources.text(*span)).collect();
    assert_eq!(texts, marked);
}

/// The line on which each term of a file starts.
fn lines_of_terms(text: &str, terms: Option<Terms>) -> Vec<u32> {
    let line = |Loaded { program, .. }| program.sources.line(program.span(program.root));
    load_terms(file(text), terms).map(|loaded| line(loaded.unwrap())).collect()
}

#[test]
fn a_run_of_names_binds_them_all_only_before_a_dot() {
    check(r"\x y. x", "(λx.(λy.x))");
    check(r"λx y -> x", "(λx.(λy.x))");
    check(r"\x\y x", "(λx.(λy.x))");
    check(r"\x y x", "(λx.(?y x))");
    check(r"\x x \y. y", "(λx.(x (λy.y)))");
    check("λfλx f(f x)", "(λf.(λx.(f (f x))))");
}

#[test]
fn only_let_and_in_are_reserved() {
    check("2 if x' _ letter inner α x#2", "(((((((?2 ?if) ?x') ?_) ?letter) ?inner) ?α) ?x#2)");
}

#[test]
fn definitions_are_sequential_and_may_be_recursive() {
    check("let a = b; b = a; in b", "(let a = ?b in (let b = a in b))");
    check("let a = x; a = a in a", "(let a = ?x in (letrec a = a in a))");
    check(r"let a = \a.a in f let b = a in b", "(let a = (λa.a) in (?f (let b = a in b)))");
    check("(let a = x in a) a -- comment", "((let a = ?x in a) ?a)");
}

#[test]
fn an_expression_is_read_among_the_definitions() {
    let program =
        load(file(r"let i = \x.x in \y.i"), FileFormat::Lambda, Some("i y")).unwrap().program;
    assert_eq!(shape(&program, program.root), "(let i = (λx.x) in (i ?y))");
}

#[test]
fn a_fragment_abstracts_over_the_binders_that_it_names() {
    let loaded = load(file(r"\x.x"), FileFormat::Lambda, None).unwrap();
    let read = loaded
        .fragment(r"x#2 (\x.x) y x x#2", &|name| name.starts_with('x').then(Vec::new))
        .unwrap();
    assert_eq!(read.parameters, ["x#2", "x"]);
    assert_eq!(
        shape(&read.program, read.program.root),
        "(λx_2#eval.(λx#eval.((((x_2#eval (λx.x)) ?y) x#eval) x_2#eval)))"
    );
}

#[test]
fn a_file_has_a_term_a_line_if_every_line_parses() {
    let text = "-- two terms\na\n\n  b -- the second\n";
    assert_eq!(lines_of_terms(text, None), [2, 4]);
    assert_eq!(lines_of_terms(text, Some(Terms::One)), [2]);
    assert_eq!(lines_of_terms("\\x.\nx\n", None), [1]);
    assert!(load_terms(file("\\x.\nx\n"), Some(Terms::Lines)).next().unwrap().is_err());
}

#[test]
fn an_error_says_what_was_expected_and_what_is_open() {
    check_error("", "expected a term, found the end of the input", &[""]);
    check_error("f (a (b) in", "expected `)`, found `in`", &["in", "("]);
    check_error("a)", "expected an argument or the end of the term, found `)`", &[")"]);
    check_error(r"\.x", "expected a parameter, found `.`", &["."]);
    check_error("let a = x b = y in a", "expected `;` or `in`, found `=`", &["=", "let"]);
}
