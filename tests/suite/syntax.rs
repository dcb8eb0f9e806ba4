//! Tests of the syntax of `.need` and Haskell, and of the core terms that it is lowered to.
//!
//! The programs in tests/syntax use every construct. The other tests check what a result cannot
//! show: that lowering adds no needless binder, loses no sharing, and blames the right line.

use std::fs;

use byneed::{Language, Outcome, Program};

use crate::support::{batch, byneed, project};

/// Runs a program, and returns how it ended and what it had printed by then.
#[track_caller]
pub fn run(source: &str, language: Language) -> (Outcome, String) {
    let program = Program::load(source, language).unwrap_or_else(|error| panic!("{error}"));
    let mut run = program.start().unwrap();
    (run.finish(100_000_000), run.output().trim_end().to_owned())
}

/// Checks that a program finishes and prints `value`.
#[track_caller]
pub fn gives(source: &str, language: Language, value: &str) {
    assert_eq!(run(source, language), (Outcome::Value, value.to_owned()));
}

/// Checks the core term that a program starts as.
#[track_caller]
fn lowers(source: &str, language: Language, core: &str) {
    assert_eq!(Program::load(source, language).unwrap().start().unwrap().term(), core);
}

/// The `.out` file beside each program holds what `runghc` 9.0.2 prints.
#[test]
fn every_construct_prints_what_ghc_prints() {
    let files = fs::read_dir(project("tests/syntax")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files.filter(|file| file.extension().unwrap() != "out").collect();
    assert!(!programs.is_empty());
    for program in programs {
        let printed = byneed(&["run", program.to_str().unwrap()]).exits(0).stdout;
        let expected = fs::read_to_string(program.with_extension("out")).unwrap();
        assert_eq!(printed, expected, "{}", program.display());
    }
}

#[test]
fn the_core_is_lowered_as_it_is_written() {
    for core in [
        "(λx.x x) (λy.y)",
        "λx.λx.x",
        "let x = 1 + 2 in let x = x * x in add1 (sub1 x)",
        "letrec y = cons 1 y, z = car (cdr y) in seq z ⟨z, y⟩",
        "if div 1 2 == 0 then 'a' else error \"no\"",
        "case Just 1 of { Just x -> x; Nothing -> 0 }",
        "λl.case l of { x : _ -> x; _ -> -1 }",
    ] {
        lowers(core, Language::Need, core);
    }
}

/// A pattern's variable usually lends its name to the value that is matched, and a clause that is
/// reached from one place stands in that place. Neither may put a variable under another of its
/// name.
#[test]
fn variables_of_one_name_in_two_equations_keep_that_name() {
    let haskell = |source, core| lowers(source, Language::Haskell, core);
    haskell(
        "f (_ : n) | null n = 0\nf n = n\nnull = 1\nmain = f",
        "letrec f = λarg1#f.let next#f = λunit#f.let n = arg1#f in n in case arg1#f of \
         { _ : tl#f -> (let n = tl#f in if null n then 0 else next#f ()); [] -> next#f () }, \
         null = 1 in f",
    );
    haskell(
        "n = 1\nf x | x = n where n = 2\nf _ = [n]\nmain = f",
        "letrec n = 1, f = λx.let next#f = λunit#f.cons n [] in \
         letrec n = 2 in if x then n else next#f () in f",
    );
}

#[test]
fn a_use_declares_a_constructor_in_need() {
    gives("let half = Pair 1 in case half 2 of Pair a b -> a + b", Language::Need, "3");
    gives("[Low < High, compare High Low == GT]", Language::Need, "[True,True]");
    gives("infixr 5 :>\nmain = case 1 :> 2 :> 3 of _ :> b :> _ -> b", Language::Need, "2");
}

#[test]
fn the_papers_notation_has_other_spellings() {
    lowers(r"(\x y->x)\y.y", Language::Need, "(λx.λy.x) (λy.y)");
    lowers("letrec a be 1 : b; b be [] in a", Language::Need, "letrec a = cons 1 b, b = [] in a");
    lowers("let a = 1\n    b = a in\nb -- done", Language::Need, "let a = 1 in let b = a in b");
    lowers("id' x = x\nmain = id' 1", Language::Need, "letrec id' = λx.x in id' 1");
    lowers(r"let f=\_.𝜆y.y in f", Language::Need, "let f = λarg1#f.λy.y in f");
    gives("f = 1 % 2 where\n  infix 5 %\n  a % b = a\nmain = f", Language::Need, "1");
    lowers("let car = 1 in car", Language::Need, "let car = 1 in car");
    lowers("cons 1", Language::Need, "λright#main.cons 1 right#main");
    gives("1 + 2 :: Int", Language::Haskell, "3");
    gives("#!/bin/sh\n#! more\nlet (#!) = (+) in 1\n#! 2", Language::Need, "3");
}

#[test]
fn sugar_adds_no_binder_that_it_can_do_without() {
    let haskell = |source, core| lowers(source, Language::Haskell, core);
    haskell(
        "f a [] = a\nf a (x : xs) | x > a = f x xs | otherwise = f a xs\nmain = f $ 0",
        "letrec f = λa.λarg2#f.case arg2#f of \
         { [] -> a; x : xs -> if x > a then f x xs else f a xs } in f 0",
    );
    haskell(
        "case (1, Just 2) of { (a, Just b) -> a; _ -> 0 }",
        "case (1, Just 2) of \
         { (,) a pair2#main -> case pair2#main of { Just b -> a; Nothing -> 0 } }",
    );
    haskell("f 0 = 1\nf n = n\nmain = f", "letrec f = λn.if n == 0 then 1 else n in f");
}

/// Each of these would take 2^60 steps if it evaluated `t (n - 1)` twice.
#[test]
fn sugar_loses_no_sharing() {
    for twice in [
        "case t (n - 1) of { 0 -> 0; 2 -> 2; m -> m * m }",
        "case [t (n - 1)] of { [0] -> 0; [_, _] -> 0; m : _ | m > 0 -> m }",
        "let (a, b) = case t (n - 1) of 1 -> (1, 1) in a * b",
        "(\\ ~(a, b) -> a * b) (case t (n - 1) of 1 -> (1, 1))",
        "let times = (* t (n - 1)) in times (times 1)",
        "let pair = (,) (t (n - 1)) in fst (pair 0) * fst (pair 1)",
        "case S (t (n - 1)) of S m -> m * m",
        "product [m | let m = t (n - 1), _ <- \"ab\"]",
        "g where { g | m > 1 = 0 | m > 0 = m; m = t (n - 1) }",
    ] {
        let source = format!("data S = S !Int\nt 0 = 1\nt n = {twice}\nmain = print (t 60)");
        gives(&source, Language::Haskell, "1");
    }
}

/// A decision tree for these equations doubles with each of them.
#[test]
fn matching_copies_no_equation() {
    let equation =
        |row| format!("f {}True True {}= [{row}]\n", "_ _ ".repeat(row), "_ _ ".repeat(39 - row));
    let equations: String = (0..40).map(equation).collect();
    let source = format!("{equations}main = f {}True True", "True False ".repeat(39));
    gives(&source, Language::Haskell, "[39]");
}

#[test]
fn a_failure_names_the_users_line() {
    for (failing, cause) in [
        ("f 0 = 0", "no equation of f matches"),
        ("f x | x < 0 = 0", "no equation of f matches"),
        ("f x = case [x] of [] -> 0", "no pattern matches"),
        ("f x = let [_, y] = [x] in y", "no pattern matches"),
        ("f x = let xs@(_ : _) = [] in xs", "no pattern matches"),
        ("f x = let !(0, _) = (x, x) in x", "the pattern does not match"),
        ("f x = if [x] == [] then 0 else (\\\"a long literal\" -> 0) \"a lie\"", "lambda"),
        ("f x = size Empty", "no pattern matches Empty"),
        ("f x = size Sized {}", "without the field"),
        ("f x = error \"mine\"", "mine"),
        ("f x = head []", "empty list"),
    ] {
        let source =
            format!("data T = Empty | Sized {{ size :: Int }}\n{failing}\nmain = print (f 1)");
        let (Outcome::Stuck(report), _) = run(&source, Language::Haskell) else {
            panic!("{source}")
        };
        assert!(report.contains(cause) && report.contains("<program>:2:"), "{report}");
    }
}

#[test]
fn what_haskell_makes_strict_is_strict() {
    for strict in [
        "Strict undefined `seq` 0",
        "map Strict [undefined] !! 0 `seq` 0",
        "(Strict 0) { field = undefined } `seq` 0",
        "Wrap undefined `seq` 0",
        "case undefined of Wrap !x -> 0",
        "let !x = undefined in 0",
        "let !(_, _) = undefined in 0",
        "[0 | !_ <- [undefined]]",
    ] {
        let types = "data Strict = Strict { field :: !Int }\nnewtype Wrap = Wrap Int";
        let (outcome, _) = run(&format!("{types}\nmain = print ({strict})"), Language::Haskell);
        assert!(
            matches!(outcome, Outcome::Stuck(report) if report.contains("undefined")),
            "{strict}"
        );
    }
}

/// Equations may use one name for different things, and fall through to each other.
#[test]
fn a_name_means_what_it_does_in_its_equation() {
    for (definition, value) in [
        ("f (x : n) | x > 0 = hit n\nf n = n\nmain = f [1, 2]", "[2]"),
        ("f (x : n) | x > 1 = n\nf n = hit n\nmain = f [1, 2]", "[1,2]"),
        ("f n = case n of { x : n | x > 0 -> hit n; _ -> n }\nmain = f [1, 2]", "[2]"),
        ("f n [] = n\nf (_ : _) n = hit n\nmain = f [1] [2]", "[2]"),
        ("f m n | m > n = m\nf n m = hit (m + n)\nmain = f 1 2", "1"),
        ("n = 1\nf x | x > 0 = hit n\n  where n = 2\nf _ = n\nmain = f 1", "2"),
    ] {
        let line = definition.lines().position(|line| line.contains("hit")).unwrap();
        let own_line = definition.replacen("hit", "\n          hit", 1);
        let source = format!("hit x = x\n{own_line}");
        let stop = format!("break line {}", line + 3);
        let answers = batch(&["--lang", "hs", "-e", &source], &[&stop, "continue", "eval n"]);
        assert_eq!(answers[1]["status"], "breakpoint", "{source}");
        assert_eq!(answers[2]["text"], value, "{source}");
    }
}
