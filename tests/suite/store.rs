//! References, arrays and exceptions in Haskell programs: how they are shown, and where their
//! failures are reported. What they compute is held to GHC under tests/typed.

use serde_json::Value;

use crate::support::{batch, byneed};

const TABLE: &str = "\
import Data.Array
import Data.IORef
table = listArray (0, 4) [if i < 2 then i else table ! (i - 1) + table ! (i - 2) | i <- [0 .. 4]]
add total i = modifyIORef' total (+ table ! i)
main = do
  total <- newIORef 0
  mapM_ (add total) [1, 2, 3]
  readIORef total >>= print";

fn haskell(source: &str) -> [&str; 4] {
    ["--lang", "hs", "-e", source]
}

/// The report of a run that ends with this status.
#[track_caller]
fn report(source: &str, status: i32) -> String {
    byneed(&[&["run"], &haskell(source)[..]].concat()).exits(status).stderr
}

fn text(answer: &Value) -> &str {
    answer["text"].as_str().unwrap_or_else(|| panic!("{answer}"))
}

#[test]
fn print_shows_a_reference_and_an_array_as_they_were_at_the_step() {
    let look = ["print total#1", "print table"];
    let commands =
        [&["break 8", "continue"][..], &look, &["break call add", "reverse-continue"], &look];
    let answers = batch(&haskell(TABLE), &commands.concat());
    let shown = [2, 3, 6, 7].map(|position| text(&answers[position]));
    let (late, early) =
        ("Array (0,4) 5 <ref#2 = [0,1,1,2,_]>", "Array (0,4) 5 <ref#2 = [0,1,1,_,_]>");
    assert_eq!(shown, ["<ref#1 = 4>", late, "<ref#1 = 2>", early]);
}

#[test]
fn print_shows_a_reference_that_holds_itself() {
    let source = "import Data.IORef\ndata Ring = Ring (IORef Ring)\nmain = do\n  r <- newIORef undefined\n  \
                  writeIORef r $! Ring r\n  readIORef r >>= \\(Ring s) -> print (r == s)";
    let answers = batch(&haskell(source), &["break 6", "continue", "print r"]);
    assert_eq!(text(&answers[2]), "<ref#1 = Ring ref#1>");
}

#[test]
fn an_exception_that_no_handler_accepts_is_reported_where_it_arose() {
    let failures = [
        ("throw Overflow", "arithmetic overflow"),
        ("head (drop n [1])", "Prelude.head: empty list"),
        ("n `div` 0", "division by zero"),
        ("error \"mine\"", "mine"),
    ];
    for (failure, message) in failures {
        let source = format!(
            "import Control.Exception\nf n = 1 + ({failure})\n\
             quietly = throwIO Underflow `catch` \\Underflow -> return ()\n\
             main = handle (\\(AssertionFailed _) -> return ()) (print (f 3) `finally` quietly)"
        );
        let report = report(&source, 1);
        assert!(report.lines().next().unwrap().ends_with(message), "{report}");
        assert!(report.contains("2 | f n ="), "{report}");
    }
}

#[test]
fn a_cycle_through_a_lazy_array_is_a_stall() {
    let source = "import Data.Array\na = listArray (0, 1) [a ! 1, a ! 0 + 1]\nmain = print (a ! 0)";
    assert!(report(source, 3).contains("needs itself"));
}

#[test]
fn the_other_semantics_refuse_references_and_handlers_by_name() {
    let handler = "import Control.Exception\nmain = return () `finally` return ()";
    for (source, name) in [(TABLE, "no references or arrays"), (handler, "no exception handlers")] {
        for command in [&["run", "--machine", "letrec-calculus"][..], &["compare"]] {
            let refused = byneed(&[command, &haskell(source)[..]].concat()).exits(2);
            assert!(refused.stderr.contains(name), "{}", refused.stderr);
        }
    }
}
