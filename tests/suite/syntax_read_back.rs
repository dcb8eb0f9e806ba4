//! Tests that a printed term reads back as a `.need` program with the same value.
//!
//! Random programs are built from phrases whose names are chosen to clash with each other, with the
//! library's and with the core's. Each is printed at several steps of its run.

use byneed::{Language, Outcome, Program};
use proptest::prelude::*;

use crate::support::{byneed, seeded};
use crate::syntax::{gives, run};

/// Binds every name that the phrases below use. Some of them are also names that the machine makes.
const SCOPE: &str = "let x = 1, x#2 = 2, hd = 3, xs = [4, 5], (<+>) = (-) in";

/// Phrases for an integer. In these and the next two tables, `%I` is a hole for an integer, `%L`
/// for a list of integers, and `%B` for a truth value.
#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "x", "x#2", "hd", "(-7)", "99999999999999999999",
    "(%I + %I)", "(%I - %I)", "(%I * %I)", "(- %I)", "(%I <+> %I)", "(add1 %I)", "(div %I 3)",
    "((λx.%I) %I)", "((\\hd x#2 -> %I) %I %I)", "(let x = %I, hd = %I in %I)",
    "(letrec x#2 = %I, xs = %L in %I)", "(let !x = %I in %I)", "(if %B then %I else %I)",
    "(let seq = %I in (\\ !x -> seq) %I)", "(let (+) = (*) in sum %L + %I)",
    "(let rem = %I in if even rem then rem else 0)", "(let error = %I in case 0 of 0 -> error)",
    "(car (%I : %L))", "(length %L)", "(foldr (<+>) %I %L)", "(fromEnum '\\'' + %I)",
    "(case %L of { [] -> %I; [x] -> %I; hd : xs | %B -> %I; _ -> %I })",
    "(case (%I, Just %I) of (x, Just hd) -> %I)", "(let (x, ~[hd]) = (%I, [%I]) in %I)",
    "(case Node Leaf %I of { Leaf -> 0; Node _ x -> %I })", "(case %I :+ () of x :+ () -> %I)",
];
#[rustfmt::skip]
const LISTS: &[&str] = &[
    "xs", "[]", "[1 .. 2]", "(map fromEnum \"\\1234\\&5\\\"\\n\")", "⟨x, xs⟩",
    "[%I, %I]", "(%I : %L)", "(%L ++ %L)", "(map (+ %I) %L)", "(cdr (0 : %L))",
    "(let cons = %I in [cons, %I])", "(let map = %L in fmap succ map)",
    "[%I | x <- %L, %B]", "(take 2 (letrec xs = %I : xs in xs))",
];
#[rustfmt::skip]
const TRUTHS: &[&str] = &[
    "True", "False", "('a' < 'b')", "(\"ab\" == \"ac\")", "otherwise",
    "(%I < %I)", "(%L == %L)", "(%B && %B)", "(%B || %B)", "((%I, %L) >= (%I, %L))",
    "(compare %I %I /= GT)", "(let (==) = (<) in %I == 1 || elem %I %L)",
];
/// This many phrases at the start of each table have no holes.
const WITHOUT_HOLES: usize = 5;

/// Fills the holes of a phrase with the phrases that `choices` picks, down to this depth.
fn fill(phrase: &str, depth: usize, choices: &mut impl Iterator<Item = usize>) -> String {
    let mut pieces = phrase.split('%');
    let mut filled = pieces.next().unwrap().to_owned();
    for (hole, rest) in pieces.map(|piece| piece.split_at(1)) {
        let phrases = [INTEGERS, LISTS, TRUTHS]["ILB".find(hole).unwrap()];
        let options = if depth == 0 { WITHOUT_HOLES } else { phrases.len() };
        let chosen = phrases[choices.next().unwrap_or(0) % options];
        filled += &(fill(chosen, depth.saturating_sub(1), choices) + rest);
    }
    filled
}

/// Whether a program ends in a value, and what it prints. The report of a failure is left out,
/// since its places differ between a program and its printed term.
fn ending(source: &str) -> (bool, String) {
    let (outcome, output) = run(source, Language::Need);
    (outcome == Outcome::Value, output)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_term_reads_back_at_any_step(
        choices in prop::collection::vec(0..1000_usize, 60),
        stride in 5..60_u64,
    ) {
        let source = fill(&format!("{SCOPE} %I"), 3, &mut choices.into_iter());
        let expected = ending(&source);
        let mut run = Program::load(&source, Language::Need).unwrap().start().unwrap();
        for _ in 0..8 {
            prop_assert_eq!(&ending(&run.term()), &expected, "{}\n{}", source, run.term());
            run.finish(run.steps() * 2 + stride);
        }
    }
}

#[test]
fn a_haskell_program_reads_back() {
    let source =
        "cons = 'c'\nf (c : cs) = [c, cons] ++ cs\nmain = putStrLn (f \"a\") >> print (1, [2])";
    let term = Program::load(source, Language::Haskell).unwrap().start().unwrap().term();
    gives(&term, Language::Need, "ac\n(1,[2])");
}

#[test]
fn a_constructor_with_too_many_arguments_reads_back_as_stuck() {
    let mut stuck =
        Program::load("let p = 1 :+ 2 in p ((3 :+ 4) 5)", Language::Need).unwrap().start().unwrap();
    assert!(matches!(stuck.finish(100), Outcome::Stuck(_)));
    assert!(matches!(run(&stuck.term(), Language::Need), (Outcome::Stuck(_), _)));
}

#[test]
fn a_term_in_ascii_reads_back() {
    let source = "(λf.case Just (f 1, 2) of Just p -> snd p + car (cdr [3, 4])) λx.x";
    let steps = byneed(&["trace", "--ascii", "--format", "json", "-e", source]).json_lines();
    let terms: Vec<_> = steps.iter().map(|step| step["term"].as_str().unwrap()).collect();
    assert!(terms.iter().any(|term| term.contains("<hd, tl>")) && terms.concat().is_ascii());
    terms.into_iter().for_each(|term| gives(term, Language::Need, "6"));
}
