//! Tests that a program is refused before it runs if it is wrong, and that the message names the
//! cause and the place.

use byneed::{Language, Program};

use crate::syntax::gives;

/// Checks that loading fails with a report that contains all the `parts`, and returns the report.
#[track_caller]
pub fn is_refused(source: &str, language: Language, parts: &[&str]) -> String {
    let Err(error) = Program::load(source, language) else { panic!("{source} was accepted") };
    let report = error.to_string();
    assert!(parts.iter().all(|part| report.contains(part)), "{parts:?} in {report}");
    report
}

/// Sugar that takes no step, and so is the same as the expression that replaces its `?`.
pub const TRIVIAL: [&str; 8] = [
    "case 1 of { _ -> ? }",
    "case undefined of { ~(_, _) -> ?; _ -> undefined }",
    "case undefined of { N _ -> ? }",
    "case 1 of { _ | otherwise, let {}, _ <- 2 -> ? }",
    "case ? of { x -> x }",
    "case ? of { x@_ -> case 1 of { _ -> x } }",
    "let {} in ?",
    "do { let {}; ? }",
];

/// Expressions that may fail, or may give something else than the expression that replaces `?`.
pub const NOT_TRIVIAL: [&str; 7] = [
    "case 1 of { 2 -> ? }",
    "case undefined of { !_ -> ? }",
    "case 1 of { _ | False -> ? }",
    "case 1 of { x -> x }",
    "case ? of { N x -> x }",
    "case ? of { ~x@(_, _) -> x }",
    "case ? of { _ -> x where x = 2 }",
];

#[test]
fn a_cell_takes_whatever_is_just_a_variable() {
    let program = |field: &str| {
        format!("newtype N = N Int\nmain = let x = 1, y = 2 in ⟨({}), y⟩", field.replace('?', "x"))
    };
    for field in TRIVIAL {
        gives(&program(field), Language::Need, "[1|2]");
    }
    for field in NOT_TRIVIAL {
        is_refused(&program(field), Language::Need, &["the fields of a cell are variables"]);
    }
}

#[test]
fn a_syntax_error_says_where_and_what_was_expected() {
    let haskell = |source, parts| is_refused(source, Language::Haskell, parts);
    haskell("f x = (x + 1\nmain = f 1", &["expected `)`", ":2:1", "bracket is not closed"]);
    haskell("main = [1, 2)", &["expected `]`, found `)`", ":1:13", "bracket is not closed"]);
    haskell("main = 1)", &["`)` closes no bracket", ":1:9"]);
    haskell("main = if True then 1", &["expected `else`"]);
    haskell("f x | x -> 1", &["expected `=`, found `->`", ":1:9"]);
    haskell("main = do\n  let x = 1\n    y = 2\n  print x", &[":3:5", "indented"]);
    haskell("main = \"open\n", &["no closing `\"`", ":1:8"]);
    haskell("main = \"\\q\"", &["escape", ":1:9"]);
    haskell("main = 1 {- open", &["no closing `-}`", ":1:10"]);
    haskell("main = 1 == 2 == 3", &["without brackets", ":1:15"]);
    haskell("main = 2 * -1", &["`(-1)`"]);
    haskell("f (n + 1) = n", &["an n+k pattern is not supported"]);
    haskell("f (n * 2) = n", &["`*` cannot stand in a pattern"]);
    is_refused("(λx.x", Language::Need, &["expected `)`", "bracket is not closed"]);
    is_refused("λx x", Language::Need, &["expected `.` or `->`"]);
    is_refused("(λx.x", Language::Lambda, &["expected `)`", "`(` is not closed"]);
}

#[test]
fn a_wrong_definition_is_named() {
    let haskell = |source, parts| is_refused(source, Language::Haskell, parts);
    haskell("f x x = 1", &["`x` is defined twice", ":1:5"]);
    haskell("f 1 = 1\ng = 2\nf 2 = 2", &["`f` is defined twice", ":3:1"]);
    haskell("f 1 = 1\nf 1 2 = 2", &["2 parameters", ":2:1"]);
    haskell("f (Just x y) = 1", &["`Just` has 1 field, but is given 2"]);
    haskell("data T = A | A", &["`A` is declared twice"]);
    haskell("data T = T { a :: Int }\nx = T { b = 1 }", &["`b` is no field of `T`"]);
    haskell("mian = print 1", &["there is no `main`", "-e"]);
}

#[test]
fn a_qualified_name_cannot_be_defined() {
    for (source, place) in [
        ("M.f = 1", ":1:1"),
        ("f M.x = 1", ":1:3"),
        ("a +++ M.x = 1", ":1:7"),
        ("f (M.x, y) = 1", ":1:4"),
        ("f = \\(M.x) -> 1", ":1:7"),
        ("data M.T = A", ":1:6"),
        ("data T = M.A", ":1:10"),
        ("data T = Int M.:+ Int", ":1:14"),
        ("data T = A { M.x :: Int }", ":1:14"),
    ] {
        for language in [Language::Need, Language::Haskell] {
            is_refused(source, language, &["a qualified name cannot be defined", place]);
        }
    }
}

#[test]
fn a_use_declares_no_qualified_constructor() {
    for source in ["M.A", "Main.A 1", "1 M.:+ 2", "case 1 of M.A x -> x"] {
        is_refused(source, Language::Need, &["is not declared"]);
    }
}

#[test]
fn a_pattern_of_an_undeclared_constructor_has_all_its_fields() {
    let source = "case 1 of { K x -> x; K x y -> y }";
    is_refused(source, Language::Need, &["`K` has 2 fields, but is given 1", ":1:13"]);
    is_refused("K { x = 1 }", Language::Need, &["`x` is no field of `K`"]);
}

#[test]
fn a_scope_error_suggests_a_cure() {
    let haskell = |source, parts| is_refused(source, Language::Haskell, parts);
    haskell("main = lenght oops", &["`lenght` is not in scope", "did you mean `length`?"]);
    haskell("main = Jsut 1", &["did you mean `Just`?"]);
    haskell("main = 1 != 2", &["did you mean `/=`?"]);
    haskell("main = sort []", &["import it from Data.List"]);
    haskell("import Data.List (nub)\nmain = sort []", &["import it from Data.List"]);
    haskell("import Prelude hiding (map)\nmain = map", &["`map` is not in scope"]);
    haskell("main = car [1]", &["`car` is not in scope"]);
    for source in ["let f = λn.f n in f", "let f n = f n in f", "let a = b, b = 1 in a"] {
        is_refused(source, Language::Need, &["is not in scope", "`letrec`"]);
    }
}

#[test]
fn a_combinator_with_a_capital_is_not_taken_for_a_pattern() {
    for source in ["let K = 1 in K", "K x y = x\nmain = K 1 2", "(λK.K 1) add1"] {
        is_refused(source, Language::Need, &["`K` cannot name a variable"]);
    }
    gives("let (K x) = K 1, Just y = Just x in (λ(K z).z) (K y)", Language::Need, "1");
}

#[test]
fn a_typographic_character_is_named() {
    for (source, name) in [
        ("x’", "right single quotation mark"),
        ("“a”", "left double quotation mark"),
        ("a – b", "en dash"),
        ("a − b", "minus sign"),
        ("a — comment", "em dash"),
        ("a\u{200b}b", "U+200B"),
    ] {
        for language in [Language::Need, Language::Haskell, Language::Lambda] {
            is_refused(source, language, &[name]);
        }
    }
    is_refused("main = \"a”", Language::Haskell, &["right double quotation mark"]);
}

#[test]
fn an_extension_that_would_change_a_result_is_refused_however_it_is_asked_for() {
    for pragma in [
        "LANGUAGE BangPatterns, NegativeLiterals",
        "OPTIONS_GHC -O2 -XNegativeLiterals",
        "OPTIONS -XNegativeLiterals",
        "options -Wall -XNegativeLiterals",
        "OPTIONS_GHC-XNegativeLiterals",
        "OPTIONS_GHC \"-XNegativeLiterals\"",
        "OPTIONS_GHC [\"-Wall\", \"-XNegativeLiterals\"]",
    ] {
        let source = format!("{{-# {pragma} #-}}\nmain = print 1");
        is_refused(&source, Language::Haskell, &["`NegativeLiterals` is not supported"]);
    }
    for pragma in [
        "LANGUAGE MultiWayIf, GADTs",
        "OPTIONS -Wall -XGADTs -XCPP",
        "OPTIONS_HUGS -XNegativeLiterals",
    ] {
        gives(&format!("{{-# {pragma} #-}}\nmain = print 1"), Language::Haskell, "1");
    }
}
