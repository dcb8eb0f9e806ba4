//! Tests of the Haskell library, function by function, against GHC.
//!
//! Each line of a `.cases` file in tests/library is `expression ==> what GHC shows`, as recorded by
//! record.sh there. A failure is written as the output before it, `_|_`, and its message.

use std::fs;

use crate::support::{Finished, batch, byneed, byneed_with_input, files_in, project};

/// The values of `--types` that choose the typed library and the untyped one.
const TYPED: &str = "error";
const UNTYPED: &str = "off";

/// Runs a `main` among the declarations of scope.hs.
fn run(main: &str, types: &str) -> Finished {
    let scope = fs::read_to_string(project("tests/library/scope.hs")).unwrap();
    let pragma = "{-# LANGUAGE ExtendedDefaultRules #-}";
    let arguments = ["run", "--lang", "hs", "--types", types, "--max-steps", "10000000", "-"];
    byneed_with_input(&arguments, format!("{pragma}\n{scope}\nmain = {main}"))
}

/// Each expression of the `.cases` files, with what GHC showed.
fn cases() -> Vec<(String, String)> {
    let files = files_in("tests/library", &["cases"]);
    let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let cases = text.lines().map(|line| line.split_once(" ==> ").unwrap());
    cases.map(|(expression, shown)| (expression.to_owned(), shown.to_owned())).collect()
}

#[test]
fn values_are_printed_and_shown_as_in_ghc() {
    let values: Vec<_> = cases().into_iter().filter(|(_, shown)| !shown.contains("_|_")).collect();
    for (action, types) in [("print", TYPED), ("print", UNTYPED), ("putStrLn $ show", UNTYPED)] {
        let actions = values.iter().map(|(expression, _)| format!("\n  {action} ({expression})"));
        let output = run(&format!("do{}", actions.collect::<String>()), types).exits(0).stdout;
        // Without types, an empty string is an empty list.
        let seen = |text: &str| text.replace(r#""""#, if types == TYPED { r#""""# } else { "[]" });
        for ((expression, shown), line) in values.iter().zip(output.lines()) {
            assert_eq!(seen(line), seen(shown), "{action} ({expression}), --types {types}");
        }
        assert_eq!(output.lines().count(), values.len());
    }
}

#[test]
fn without_types_failures_come_after_the_same_output_and_with_the_same_message() {
    // The opening `[` or `"` is not printed until the first element is known.
    let without_opener = |text: &str| text.trim_end().trim_end_matches(['[', '"']).to_owned();
    for (expression, shown) in cases() {
        let Some((before, message)) = shown.split_once(" _|_ ") else { continue };
        let message = message.replace("divide by zero", "division by zero");
        let failed = run(&format!("print ({expression})"), UNTYPED).exits(1);
        assert_eq!(without_opener(&failed.stdout), without_opener(before), "{expression}");
        let headline = failed.stderr.lines().next().unwrap();
        assert!(headline.ends_with(&format!(" {message}")), "{expression}: {}", failed.stderr);
    }
}

#[test]
fn every_released_function_is_still_there_without_types() {
    let text = fs::read_to_string(project("tests/library/released.txt")).unwrap();
    let names: Vec<_> = text.split_whitespace().collect();
    let run = byneed(&["run", "-e", &format!("length [{}]", names.join(", "))]).exits(0);
    assert_eq!(run.stdout.trim(), names.len().to_string());
}

#[test]
fn without_types_what_only_a_type_could_decide_is_stuck() {
    for (main, message) in [
        ("print (id (Just 1) >> id Nothing)", "other monads"),
        ("print (mapM_ Just [1])", "other monads"),
        ("putStr (show [return ()])", "other monads"),
        ("print (case return () of { Just _ -> 1; _ -> 2 })", "an output action"),
        ("print [() | Right _ <- [mapM_ Left []]]", "an output action"),
        ("print (mconcat [])", "only a type"),
        ("print (fmap succ (Age 1))", "fmap needs"),
        ("print (Age 1 <> Age 2)", "(<>) needs"),
        ("print (length Leaf)", "a fold needs"),
        ("putStr (show id)", "a function cannot be shown"),
        ("print (succ Black)", "succ: bad argument"),
        ("print (pred False)", "pred: bad argument"),
    ] {
        let report = run(main, UNTYPED).exits(1).stderr;
        assert!(report.contains(message), "{main}: {report}");
    }
}

#[test]
fn walks_along_an_endless_list_hold_few_binders() {
    const FEW: u64 = 200;
    let walks = fs::read_to_string(project("tests/library/endless.txt")).unwrap();
    for walk in walks.lines().filter(|line| !line.starts_with("--")) {
        let answers = batch(&["tests/library/scope.hs", "-e", walk], &["step 60000", "stats"]);
        assert_eq!(answers[1]["status"], "paused", "{walk}");
        assert!(answers[1]["live"].as_u64().unwrap() < FEW, "{walk}: {}", answers[1]);
    }
}

#[test]
fn sorting_takes_n_log_n_steps_and_its_first_element_n() {
    let steps = |consumer: &str, n: u32| {
        let term = format!("{consumer} (sort [i * 7919 `mod` {n} | i <- [1 .. {n}]])");
        byneed(&["run", "--format", "json", "-e", &term]).json()["steps"].as_u64().unwrap()
    };
    assert!(steps("head", 2048) < 9 * steps("head", 256));
    assert!(steps("last", 2048) < 14 * steps("last", 256));
}

#[test]
fn a_surrogate_is_no_character() {
    let run = byneed(&["run", "-e", "chr 0xD800"]).exits(1);
    assert!(run.stderr.contains("surrogate code points are not supported"), "{}", run.stderr);
}
