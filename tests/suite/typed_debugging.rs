//! Tests of the debugger's expressions in a typed program, and of breakpoints in its modules.

use serde_json::Value;

use crate::support::Folder;

const MAIN: &str = "\
import Data.Queue; import Data.Ord; import Data.Ratio; import Control.Monad.State
import qualified Data.Map as M
data Shape = Circle { radius :: Double } | Square Double deriving Show
area :: Shape -> Double
area (Circle r) = 3 * r * r
area (Square s) = s * s
square x = x * x
fill :: Int -> M.Map Int Char -> Int
fill 0 m = M.size m
fill n m = fill (n - 1) (M.insert n 'x' m)
total [] = 0
total (x : xs) = x + total xs
main = do
  print (push 2 (push 1 empty))
  print (area (Circle 0.5), area (Circle 2), square 3, fill 3 M.empty, total [1, 2, 3])
  print (larger (Down 1) (Down 2), larger (1 % 2) (2 % 5), larger \"\" \"a\", swap (1, 2))
  print (limit, twice 1, count empty)
larger x y = if x > y then x else y
swap (a, b) = (b, a)
limit = 7
twice n = 2 * n
tick :: State Int ()
tick = modify (+ 1)
";

const QUEUE: &str = "\
module Data.Queue (Queue, empty, push, count) where
import qualified Data.Set as Set
data Queue a = Queue [a]
instance Show a => Show (Queue a) where show (Queue xs) = \"queue \" ++ show (reverse xs)
empty = Queue []
push item (Queue items) =
  Queue (item : items)
distinct xs = Set.size (Set.fromList xs)
limit = 100
twice n = n + n
count (Queue items) = twice (length items) `min` limit
";

fn answers(commands: &[&str]) -> Vec<Value> {
    Folder::with(&[("Main.hs", MAIN), ("Data/Queue.hs", QUEUE)]).batch("Main.hs", commands)
}

/// Runs the `setup`, and checks one field of the answer to each of the commands that follow.
#[track_caller]
fn check(setup: &[&str], field: &str, cases: &[(&str, &str)]) {
    let commands: Vec<_> = setup.iter().copied().chain(cases.iter().map(|case| case.0)).collect();
    for (answer, (_, expected)) in answers(&commands)[setup.len()..].iter().zip(cases) {
        assert_eq!(answer[field], *expected, "{answer}");
    }
}

#[test]
fn type_answers_as_ghci_does() {
    let cases = [
        ("type square", "Num a => a -> a"),
        (":t map area", "[Shape] -> [Double]"),
        ("type radius", "Shape -> Double"),
        ("type M.size", "M.Map k a -> Int"),
        ("type tick", "State Int ()"),
        ("type distinct", "Ord a => [a] -> Int"),
    ];
    check(&[], "type", &cases);
    check(&["break 5", "continue"], "type", &[("type r", "Double"), ("type Square r", "Shape")]);
    assert!(answers(&["type not 'x'"])[0]["error"].is_string());
}

#[test]
fn eval_uses_classes_and_the_types_of_the_variables() {
    let cases = [
        ("eval r / 4", "0.125"),
        ("eval square r", "0.25"),
        ("eval Circle r", "Circle {radius = 0.5}"),
        ("eval push 'a' empty", "queue \"a\""),
        ("eval Set.toList (Set.fromList (sort [2, 1, 2]))", "[1,2]"),
        ("eval (maxBound :: Int) + 1", "-9223372036854775808"),
    ];
    check(&["break 5", "continue"], "text", &cases);
}

#[test]
fn a_variable_of_an_overloaded_function_has_the_type_of_its_call() {
    let cases = [("eval x > y", "True"), ("eval x", "Down 1")];
    check(&["break larger", "continue"], "text", &cases);
    check(&["break total if x == 2", "continue"], "type", &[("type xs", "[Integer]")]);

    let answers = answers(&["break larger log (x, x > y)", "continue"]);
    let logged: Vec<_> =
        answers[1]["log"].as_array().unwrap().iter().map(|it| &it["text"]).collect();
    assert_eq!(logged, ["(Down 1,True)", "(1 % 2,True)", "(\"\",False)"]);
    assert_eq!(answers[0]["breakpoints"][0].get("untyped"), None);
}

#[test]
fn an_expression_that_is_read_without_types_says_so() {
    let answers = answers(&["break swap if a == 1", "continue", "eval a + b", "eval (a, b)"]);
    assert!(answers[0]["breakpoints"][0]["untyped"].is_string());
    assert_eq!((&answers[2]["text"], answers[2]["untyped"].is_string()), (&"3".into(), true));
    assert_eq!((&answers[3]["text"], answers[3].get("untyped")), (&"(1,2)".into(), None));
}

#[test]
fn a_name_that_two_modules_define_is_never_guessed() {
    let stops = answers(&["break twice", "continue", "continue", "continue"]);
    let statuses: Vec<_> = stops[1..].iter().map(|it| &it["status"]).collect();
    assert_eq!(statuses, ["breakpoint", "breakpoint", "value"]);
    check(&["break Data.Queue.twice", "continue"], "text", &[("eval n", "0")]);
    let cases = [("print Main.limit", "7"), ("eval Data.Queue.limit", "100")];
    check(&["continue"], "text", &cases);
    for refused in answers(&["print limit", "eval limit"]) {
        assert!(refused["error"].as_str().unwrap().contains("Main"), "{refused}");
    }
}

#[test]
fn a_name_of_the_library_that_has_no_binder_is_stopped_in_or_explained() {
    let folder = Folder::with(&[("M.hs", "main = putStrLn (show (max 1 2 `div` 2))")]);
    let answers = folder.batch("M.hs", &["break show", "continue", "break div"]);
    assert_eq!(answers[1]["status"], "breakpoint");
    assert!(answers[2]["error"].as_str().unwrap().contains("`div` is a primitive"));
}

#[test]
fn the_librarys_work_is_shown_at_the_expression_that_it_is_for() {
    let folder = Folder::with(&[("M.hs", "main = print (max 1 2, even 3)")]);
    let answers = folder.batch("M.hs", &["break max", "continue", "show source"]);
    assert_eq!(answers[2]["place"]["column"], 15);
}

#[test]
fn a_condition_and_a_log_are_typed_where_the_breakpoint_is() {
    let answers = answers(&[
        "break fill if M.size m == 2 log m",
        "break area if r > 1.5",
        "c",
        "eval r",
        "c",
    ]);
    assert_eq!(answers[3]["text"], "2.0");
    assert_eq!(answers[4]["log"][0]["text"], "fromList [(2,'x'),(3,'x')]");
}

#[test]
fn a_breakpoint_can_be_on_a_line_of_a_module() {
    for file in ["Queue.hs", "Data/Queue.hs", "Data.Queue"] {
        let answers =
            answers(&[&format!("break {file}:7 if item == 2"), "continue", "show source"]);
        assert_eq!(answers[0]["breakpoints"][0]["spec"], "line Data/Queue.hs:7 if item == 2");
        assert_eq!(answers[1]["status"], "breakpoint");
        assert!(answers[2]["place"]["file"].as_str().unwrap().ends_with("Queue.hs"));
    }
    let answers = answers(&["break line Main.hs:5", "break Other.hs:1"]);
    assert_eq!(answers[0]["breakpoints"][0]["spec"], "line 5");
    assert!(answers[1]["error"].as_str().unwrap().contains("`Other.hs`"));
}
