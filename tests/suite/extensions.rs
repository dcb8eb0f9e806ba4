//! Tests that an extension which byneed lacks is refused by name where it is used, and only there.

use byneed::Language;

use crate::refusals::is_refused;
use crate::support::byneed_with_input;
use crate::syntax::gives;

/// An extension, a use of it, and the name that its refusal has.
const LACKING: &[(&str, &str, &str)] = &[
    ("ConstraintKinds", "type Both a = (Eq a, Show a)", "a synonym for constraints"),
    ("DataKinds", "data P a = P\ntype T = P True", "a promoted constructor"),
    ("DataKinds", "data P a = P\ntype T = P 3", "a literal in a type"),
    ("DefaultSignatures", "class D a where { m :: a; default m :: a }", "a default signature"),
    ("DerivingVia", "newtype N = N Int deriving Eq via Int", "`deriving via`"),
    ("ImplicitParams", "x = ?y", "an implicit parameter"),
    ("LinearTypes", "f :: a %1 -> a\nf x = x", "a linear function"),
    ("NPlusKPatterns", "f (n + 1) = n", "an n+k pattern"),
    ("NumDecimals", "x = 1e3", "a fractional literal under `NumDecimals`"),
    ("ParallelListComp", "x = [a | a <- [] | b <- []]", "a parallel comprehension"),
    ("PatternSynonyms", "pattern P = 1", "a pattern synonym"),
    ("QualifiedDo", "x = Prelude.do print 1", "a qualified `do`"),
    ("QuantifiedConstraints", "class (forall a. Eq (f a)) => D f", "a quantified constraint"),
    ("TransformListComp", "x = [a | a <- [], then id]", "`then` in a comprehension"),
    ("TypeFamilies", "data family F a", "a type family"),
    ("TypeFamilies", "x :: a ~ Int => a\nx = 1", "an equality constraint"),
    ("TypeOperators", "data a :+: b = L a | R b", "the type operator `:+:`"),
];

/// The class keeps the program from running without types.
fn program(extension: &str, declarations: &str) -> String {
    format!("{{-# LANGUAGE {extension} #-}}\nclass C a\n{declarations}\nmain = print 1")
}

#[test]
fn a_use_is_refused_by_name() {
    for (extension, declarations, what) in LACKING {
        let message = format!("{what} is not supported");
        is_refused(&program(extension, declarations), Language::Haskell, &[&message]);
    }
}

#[test]
fn a_pragma_alone_is_accepted() {
    let all: Vec<_> = LACKING.iter().map(|(extension, ..)| *extension).collect();
    gives(&program(&all.join(", "), ""), Language::Haskell, "1");
}

#[test]
fn a_missing_pragma_is_named() {
    for (extension, declarations) in [
        ("FunctionalDependencies", "class D a b | a -> b"),
        ("MultiWayIf", "x = if | True -> ()"),
        ("RecordWildCards", "data R = R { a :: Int }\nf R {..} = a"),
        ("RecursiveDo", "x = mdo { a <- Just (1 : a); Just a }"),
        ("ViewPatterns", "f (length -> n) = n"),
    ] {
        let pragma = format!("LANGUAGE {extension}");
        is_refused(&program("Haskell2010", declarations), Language::Haskell, &[&pragma]);
        gives(&program(extension, declarations), Language::Haskell, "1");
    }
}

#[test]
fn extended_default_rules_choose_the_unit() {
    gives(&program("ExtendedDefaultRules", "x = show []"), Language::Haskell, "1");
}

#[test]
fn a_space_may_stand_around_the_at_sign_of_a_pattern() {
    let source = "f a @(b:_) c @ d = (a, b, c, d)\nmain = print (f [1] 2)";
    gives(source, Language::Haskell, "([1],1,2,2)");
}

#[test]
fn an_invalid_section_runs_with_a_warning() {
    let run = |section: &str| {
        let source = format!("main = print ({section} 3)");
        byneed_with_input(&["run", "--lang", "hs", "-"], source).exits(0)
    };
    for (section, value) in
        [("(* 1 + 2)", "9"), ("(1 + 2 *)", "9"), ("(+ 1 + 2)", "6"), ("(* -1)", "-3")]
    {
        let run = run(section);
        assert_eq!(run.stdout.trim(), value);
        assert!(run.stderr.contains("warning: this section is not valid"), "{}", run.stderr);
    }
    for section in ["(* (1 + 2))", "(1 + 2 +)", "(+ 1 * 2)", "(^ 1 ^ 2)", "(-1 +)", "(== -1)"] {
        assert_eq!(run(section).stderr, "", "{section}");
    }
}
