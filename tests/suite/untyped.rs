//! Tests of Haskell under `--types off`: what only a type could decide is refused by name, or stuck.

use crate::refusals::{NOT_TRIVIAL, TRIVIAL};
use crate::support::{Finished, byneed_with_input};

fn run(source: &str) -> Finished {
    byneed_with_input(&["run", "--lang", "hs", "--types", "off", "-"], source)
}

#[track_caller]
fn gives(source: &str, value: &str) {
    assert_eq!(run(source).exits(0).stdout.trim_end(), value, "{source}");
}

#[track_caller]
fn is_refused(source: &str, parts: &[&str]) {
    let report = run(source).exits(2).stderr;
    assert!(parts.iter().all(|part| report.contains(part)), "{parts:?} in {report}");
}

/// Checks that each line is refused as unsupported, even in a program that never uses it.
#[track_caller]
fn are_outside_the_subset(cases: &[(&str, &str)]) {
    for (line, what) in cases {
        let parts = [&format!("{what} is not supported"), "<stdin>:2:"];
        is_refused(&format!("-- First.\n{line}\nmain = print 1"), &parts);
    }
}

#[test]
fn classes_are_refused() {
    are_outside_the_subset(&[
        ("class Shape a where area :: a -> Int", "`class` declaration"),
        ("instance Show T where show _ = \"t\"", "`instance` declaration"),
        ("deriving instance Show T", "`deriving` declaration"),
        ("default (Double)", "`default` declaration"),
        ("newtype N = N Int deriving (Show, Num)", "deriving `Num`"),
        ("data T = forall a. Show a => T a", "an existential type"),
        ("data T where { A :: T }", "GADT syntax"),
        ("type family F a", "a type family"),
    ]);
}

#[test]
fn floating_point_is_refused() {
    are_outside_the_subset(&[
        ("x = 1.5", "literal `1.5`"),
        ("x = 1e3", "literal `1e3`"),
        ("x = 4 / 2", "`/`"),
        ("x = round (sqrt 4)", "`round`"),
        ("x = 1 :: Double", "`Double`"),
        ("x :: Fractional a => a", "`Fractional`"),
        ("data P = P { x, y :: Float }", "`Float`"),
        ("type Real = Rational", "`Rational`"),
        ("x = 0 - 1 :: Word", "`Word`"),
    ]);
}

#[test]
fn other_monads_and_input_are_refused() {
    are_outside_the_subset(&[
        ("x = do { y <- Just 1; Just y }", "`<-` in a `do` block"),
        ("x = do { Nothing; Just 1 }", "`do` on a list, `Maybe` or other data"),
        ("x = [1] >> [2]", "`>>` on a list, `Maybe` or other data"),
        ("x = Just 1 >>= Just", "`>>=`"),
        ("x = return 1", "`return` of anything but `()`"),
        ("x = map pure [1]", "`pure` of anything but `()`"),
        ("x = sequence [Just 1]", "`sequence`"),
        ("x = do { line <- getLine; putStrLn line }", "`getLine`"),
        ("x = interact id", "`interact`"),
        ("foreign import ccall \"abs\" x :: Int -> Int", "`foreign` declaration"),
    ]);
}

#[test]
fn another_monad_that_only_types_show_is_stuck() {
    for term in ["return () :: Maybe ()", "id [1] >> id [2]", "mapM_ Just [1]"] {
        assert_eq!(run(&format!("main = print ({term})")).exits(1).stdout, "", "{term}");
    }
}

#[test]
fn a_function_that_is_chosen_by_its_result_type_is_refused() {
    are_outside_the_subset(&[
        ("x = read \"1\"", "`read`"),
        ("x = toEnum 1", "`toEnum`"),
        ("x = [minBound ..]", "`minBound`"),
        ("x = Prelude.maxBound", "`maxBound`"),
        ("x = mempty", "`mempty`"),
    ]);
    gives("mempty = 1\nmain = print mempty", "1");
}

#[test]
fn other_modules_and_syntax_are_refused() {
    are_outside_the_subset(&[
        ("import qualified Data.Map as M", "`Data.Map`"),
        ("import Control.Monad (when)", "`Control.Monad`"),
        ("x = comparing fst", "`comparing`"),
        ("x = if | True -> 1", "a multi-way `if`"),
        ("f P {..} = 1", "the record wildcard `..`"),
        ("f (length -> n) = n", "a view pattern"),
        ("x = show @Int", "a type application"),
    ]);
}

#[test]
fn return_takes_whatever_is_just_the_unit() {
    let program = |result: &str| {
        format!("newtype N = N Int\nmain = return ({}) >> print 1", result.replace('?', "()"))
    };
    for result in TRIVIAL {
        gives(&program(result), "1");
    }
    for result in NOT_TRIVIAL {
        is_refused(&program(result), &["`return` of anything but `()`"]);
    }
}
