//! Deep and long programs, and files as people save them.

use byneed::Language::{self, Haskell, Lambda, Need};

use crate::refusals::is_refused;
use crate::support::byneed_with_input;
use crate::syntax::gives;

/// A debug build is slow, and its frames are large enough to overflow a stack sooner.
const DEEP: usize = if cfg!(debug_assertions) { 8_000 } else { 40_000 };
const LONG: usize = 4 * DEEP;
const LIMIT: usize = 100_000;

fn nest(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

fn deep(open: &str, inside: &str, close: &str) -> String {
    nest(open, inside, close, DEEP)
}

/// `item(1)` to `item(count)`, in a row.
fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect()
}

/// The two share their grammar, so `.need` gets a bare term and Haskell a `main`.
#[track_caller]
fn both_give(term: &str, value: &str) {
    gives(term, Need, value);
    gives(&format!("main = print $ {term}"), Haskell, value);
}

#[test]
fn nested_brackets() {
    both_give(&deep("(1 + ", "0", ")"), &DEEP.to_string());
    let list = deep("[", "0", "]");
    both_give(&list, &list);
}

#[test]
fn nested_lambdas() {
    both_give(&deep("(\\x -> ", "x", ") 1"), "1");
    both_give(&format!("({}){}", deep("\\x -> ", "x", ""), " 1".repeat(DEEP)), "1");
    gives(&deep("(λx.", "x", ") y"), Lambda, "y");
    gives(&deep("(λx.x) (", "y", ")"), Lambda, "y");
}

#[test]
fn nested_lets() {
    let lets = numbered(DEEP, |n| format!("let x{n} = x{} in ", n - 1));
    both_give(&format!("let x0 = 1 in {lets}x{DEEP}"), "1");
    gives(&format!("{lets}x{DEEP}"), Lambda, "x0");
    both_give(&deep("let x = ", "1", " in x"), "1");
    gives(&deep("let x = ", "y", " in x"), Lambda, "y");
    gives(&format!("main = {}", deep("x where { x = ", "1", " }")), Haskell, "1");
}

#[test]
fn nested_choices() {
    both_give(&deep("if False then 0 else ", "1", ""), "1");
    both_give(&deep("case [] of [] -> ", "1", ""), "1");
    both_give(&deep("case ", "1", " of x -> x"), "1");
}

#[test]
fn nested_patterns() {
    let value = deep("Just (", "1", ")");
    both_give(&format!("case {value} of {} -> x", deep("Just (", "x", ")")), "1");
}

#[test]
fn nested_lazy_patterns() {
    for mark in ["", "~"] {
        let pattern = numbered(DEEP, |n| format!("{mark}(x{n}, ")) + "_" + &")".repeat(DEEP);
        gives(&format!("letrec ones = (1, ones), {pattern} = ones in x{DEEP}"), Need, "1");
    }
}

#[test]
fn long_lists() {
    both_give(&format!("length [{}1]", "1, ".repeat(LONG - 1)), &LONG.to_string());
    gives(&format!("length ({}[])", "1 : ".repeat(LONG)), Need, &LONG.to_string());
    gives(&format!("length \"{}\"", "a".repeat(LONG)), Need, &LONG.to_string());
}

#[test]
fn a_very_long_string() {
    let text = "a\u{10ffff}é\\0".repeat(10_001);
    gives(&format!("main = putStr \"{text}\""), Haskell, &text.replace("\\0", "\0"));
}

#[test]
fn long_sums_and_spines() {
    both_give(&format!("{}0", "1 + ".repeat(LONG)), &LONG.to_string());
    both_give(&format!("let i x = x in {}1", "i ".repeat(LONG)), "1");
    gives(&format!("let i = λx.x in {}y", "i ".repeat(LONG)), Lambda, "y");
}

#[test]
fn many_definitions() {
    let definitions = numbered(DEEP, |n| format!("x{n} = x{};\n", n - 1));
    for language in [Need, Haskell] {
        gives(&format!("x0 = 1\n{definitions}main = x{DEEP}"), language, "1");
    }
    gives(&format!("let\n{definitions}in x{DEEP}"), Lambda, "x0");
}

#[test]
fn many_equations_guards_and_statements() {
    let equations = numbered(DEEP, |n| format!("f {n} = {n}\n"));
    gives(&format!("{equations}main = f {DEEP}"), Haskell, &DEEP.to_string());
    let guards = numbered(DEEP, |n| format!(" | x == {n} = {n}\n"));
    gives(&format!("f x\n{guards}main = f {DEEP}"), Haskell, &DEEP.to_string());
    gives(&format!("main = do\n{}", " putStr \"a\"\n".repeat(DEEP)), Haskell, &"a".repeat(DEEP));
}

#[test]
fn the_full_sizes_in_any_build() {
    gives(&nest("(1 + ", "0", ")", 40_000), Need, "40000");
    gives(&format!("length [{}1]", "1, ".repeat(159_999)), Need, "160000");
    gives(&format!("{}0", "1 + ".repeat(160_000)), Need, "160000");
    gives(&(numbered(40_000, |n| format!("x{n} = {n}\n")) + "main = x40000"), Need, "40000");
}

#[test]
fn the_limit_on_nesting_is_exact() {
    for language in [Need, Lambda] {
        gives(&nest("(", "1", ")", LIMIT), language, "1");
        is_refused(&nest("(", "1", ")", LIMIT + 1), language, &["100,000"]);
    }
    is_refused(&nest("λx.", "x", "", LIMIT + 1), Need, &["100,000"]);
}

#[test]
fn two_million_open_brackets_get_a_short_refusal() {
    let refused = |bracket: &str, language: Language| {
        assert!(is_refused(&bracket.repeat(2_000_000), language, &["100,000"]).len() < 500);
    };
    refused("(", Lambda);
    for bracket in ["(", "[", "{"] {
        refused(bracket, Need);
        refused(bracket, Haskell);
    }
}

#[test]
fn a_file_gives_the_same_result_however_it_is_saved() {
    let haskell = "-- café\nmain = do\n        print (f 1)\n        print 2\n  where f é = é\n";
    let need = "-- café\nf é =\n        é\nmain = f 1\n";
    let lambda = "-- café\n(\\é.\n        é) 1\n";
    for (language, text, value) in
        [("hs", haskell, "1\n2\n"), ("need", need, "1\n"), ("lam", lambda, "1\n")]
    {
        let marked = format!("\u{feff}{text}");
        let files: [Vec<u8>; 9] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.into(),
            text.chars().map(|character| character as u8).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replacen("        ", "\t", 1).into(),
            text.replace(' ', "\u{a0}").into(),
            text.trim_end().into(),
        ];
        for file in files {
            let finished = byneed_with_input(&["run", "--lang", language, "-"], file).exits(0);
            assert_eq!(finished.stdout, value);
        }
    }
}
