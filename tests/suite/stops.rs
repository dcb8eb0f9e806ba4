//! Where breakpoints and movements stop in a Haskell program, and which variables they see there.

use serde_json::{Value, json};

use crate::batch::last;
use crate::folding::text;
use crate::support::{assert_fields, batch, byneed};

const SIZE: &str = r#"size [] = 0
size (x : xs) = 1 + size xs
main = do
  print (size "ab")
  print (size [10, 20, 30])"#;

const GRADE: &str = r#"grade n
  | n > 90 = 'a'
  | n > half = 'b'
  where half = 50
grade n = case n of
  0 -> 'z'
  k ->
    let rest = k `mod` 2
    in "eo" !! rest
main = putStrLn (map grade [95, 60, 70, 0, 3, 4, 5])"#;

fn haskell(source: &str) -> [&str; 4] {
    ["--lang", "hs", "-e", source]
}

/// What a `log` breakpoint writes in the whole run, having checked that it does so backward too.
#[track_caller]
fn logged(source: &str, breakpoint: &str) -> Vec<String> {
    let answers = batch(&haskell(source), &[breakpoint, "continue", "reverse-continue"]);
    assert_eq!(answers[0].get("error"), None);
    let texts = |answer: &Value| -> Vec<String> {
        let logs = answer["log"].as_array().into_iter().flatten();
        logs.map(|log| log["text"].as_str().unwrap().to_owned()).collect()
    };
    let (forward, mut backward) = (texts(&answers[1]), texts(&answers[2]));
    backward.reverse();
    assert_eq!(forward, backward);
    forward
}

/// How often a breakpoint on each line of the program matches, or `None` where it is refused.
fn stops_by_line(source: &str) -> Vec<Option<usize>> {
    let count = |line| {
        let answers = batch(&haskell(source), &[&format!("break {line} log 0"), "continue"]);
        answers[0].get("error").is_none().then(|| answers[1]["log"].as_array().map_or(0, Vec::len))
    };
    (1..=source.lines().count()).map(count).collect()
}

#[test]
fn a_variable_of_an_equation_is_read_once_that_equation_has_matched() {
    let elements = ["'a'", "'b'", "10", "20", "30"];
    assert_eq!(logged(SIZE, "break size log x"), elements);
    assert_eq!(logged(SIZE, "break line 2 log x"), elements);
    assert_eq!(logged(SIZE, "break bind xs log x"), elements);
    assert_eq!(logged(SIZE, "break need size log x"), elements);
    assert_eq!(logged(SIZE, "break size if null xs log x"), ["'b'", "30"]);
    assert_eq!(logged(SIZE, "break size hit 3 log x"), ["10"]);
    assert_eq!(logged(SIZE, "break size log 0").len(), 7);
}

#[test]
fn variables_of_a_where_a_let_and_a_case_are_read_where_they_are_bound() {
    assert_eq!(logged(GRADE, "break grade log half").len(), 7);
    assert_eq!(logged(GRADE, "break grade log rest"), ["1", "0", "1"]);
    assert_eq!(logged(GRADE, "break grade log k"), ["3", "4", "5"]);
    let one_line = "f n = let m = n * 2 in m + 1\nmain = print (f 1 + f 2)";
    assert_eq!(logged(one_line, "break 1 log m"), ["2", "4"]);
}

#[test]
fn an_equations_variable_wins_over_a_top_level_one_and_over_the_callers() {
    let shadowed = format!("x = 0\n{SIZE}\n  print x");
    assert_eq!(logged(&shadowed, "break size log x"), ["'a'", "'b'", "10", "20", "30"]);
    let pairs = "go a b = if a == 0 then b else go (a - 1) (b + 1)\nmain = print (go 2 0)";
    assert_eq!(logged(pairs, "break bind b log a"), ["2", "1", "0"]);
}

#[test]
fn a_variable_that_is_never_in_scope_at_a_breakpoint_is_refused() {
    let source = format!("other y = y\n{SIZE}");
    for (breakpoint, place) in
        [("break size log y", "in `size`"), ("break 2 if x == 1", "on line 2")]
    {
        let error = last(&haskell(&source), &[breakpoint])["error"].to_string();
        assert!(error.contains(&format!("is not in scope {place}")), "{error}");
    }
}

#[test]
fn print_and_eval_say_when_a_name_is_out_of_scope() {
    let commands =
        ["break size", "c", "print x", "c", "print x", "eval x", "break 2", "c", "print x"];
    let answers = batch(&haskell(SIZE), &commands);
    assert!(answers[2]["error"].as_str().unwrap().contains("not in scope"), "{}", answers[2]);
    assert_fields(&answers[4], json!({ "name": "x", "out_of_scope": ["x"] }));
    assert_fields(&answers[5], json!({ "text": "'a'", "out_of_scope": ["x"] }));
    assert_eq!((&answers[8]["name"], answers[8].get("out_of_scope")), (&json!("x#2"), None));

    let arguments = [&haskell(SIZE)[..], &["--batch", "-x", "continue", "-x", "print x"]].concat();
    assert!(byneed(&arguments).exits(0).stdout.contains("x is not in scope here"));
}

#[test]
fn a_line_stops_once_each_time_that_it_is_run() {
    assert_eq!(stops_by_line(SIZE), [2, 5, 1, 1, 1].map(Some));
    assert_eq!(stops_by_line(GRADE), [7, 1, 2, 6, 4, 1, 3, 3, 3, 1].map(Some));
    let literals = "fact 0 = 1\nfact n =\n  n *\n    fact (n - 1)\n\nmain = print (fact 4)";
    assert_eq!(stops_by_line(literals), [Some(1), Some(4), Some(4), Some(4), None, Some(1)]);
    let local =
        "main = print (go 3)\n  where go 0 = 0\n        go n | even n = 1 | otherwise = go (n - 3)";
    assert_eq!(stops_by_line(local), [1, 1, 1].map(Some));
}

#[test]
fn a_statement_stops_each_time_that_it_is_performed() {
    let source = "report n = do\n  let twice = n * 2\n  print n\n  print twice\nmain = do\n  report 3\n  report 5";
    assert_eq!(stops_by_line(source), [2, 2, 2, 2, 1, 1, 1].map(Some));
    assert_eq!(logged(source, "break 3 log twice"), ["6", "10"]);
}

#[test]
fn a_statement_of_a_shared_action_stops_each_time_too() {
    let source = "greet = do\n  putStrLn \"a\"\n  return ()\n  let b = \"b\"\n  putStrLn b\nmain = do\n  greet\n  mapM_ (const greet) [1, 2]";
    assert_eq!(stops_by_line(source), [1, 3, 3, 1, 3, 1, 1, 1].map(Some));
    let answers = batch(&haskell(source), &["break 5 hit 3", "continue", "show output", "list"]);
    assert_eq!(answers[2]["output"], "a\nb\na\nb\na\n");
    assert_eq!(answers[3]["place"]["line"], 5);
}

#[test]
fn the_profile_charges_matching_to_the_equation_that_is_chosen() {
    let source = "total acc [] = acc\ntotal acc (x : xs) = total (acc + x) xs\nunused 0 = 0\nunused n = n\nmain = print (total (unused 1) [1 .. 500])";
    let profile = last(&haskell(source), &["profile"]);
    let lines = profile["lines"].as_array().unwrap();
    let cost = |line: u64, field: &str| {
        let on_line = lines.iter().find(|it| it["file"] == "<expression>" && it["line"] == line);
        on_line.map_or(0, |it| it[field].as_u64().unwrap())
    };
    assert!(cost(1, "steps") * 100 < cost(2, "steps"), "{profile}");
    assert!(cost(1, "live") * 100 < cost(2, "live"), "{profile}");
    assert_eq!(cost(3, "steps"), 0, "{profile}");
    let charged: u64 = lines.iter().map(|it| it["steps"].as_u64().unwrap()).sum();
    assert!(profile["steps"].as_u64().unwrap() - charged < 10, "{profile}");
}

#[test]
fn why_tells_the_users_places() {
    let source = "a = 1 : a\n\nmain = print (head a + 1)";
    let arguments = [&haskell(source)[..], &["--batch", "-x", "continue", "-x", "why a"]].concat();
    let said = byneed(&arguments).exits(0).stdout;
    assert!(said.contains("made at step 4  <expression>:1:1  a\n"), "{said}");
    let demand = said.lines().find(|line| line.contains("first needed through head at step"));
    assert!(demand.is_some_and(|line| line.ends_with("<expression>:3:20  a")), "{said}");

    let answer = last(&haskell(SIZE), &["continue", "why xs#2"]);
    assert_fields(&answer, json!({ "demanded_by": null, "through": "size" }));
    let unfolded = last(&haskell(source), &["set library on", "continue", "why a"]);
    assert_eq!((&unfolded["demanded_by"], unfolded.get("through")), (&json!("arg1#head"), None));
}

#[test]
fn a_demand_reads_as_made_through_the_function_that_was_called() {
    let source = "xs = [1, 2, 3]\nmain = print (take 2 xs)";
    let arguments = [
        &haskell(source)[..],
        &["--batch", "-x", "b need xs", "-x", "c", "-x", "s", "-x", "where"],
    ];
    let said = byneed(&arguments.concat()).exits(0).stdout;
    assert!(said.ends_with("through take  <expression>:2:22\n"), "{said}");
}

#[test]
fn no_movement_shows_the_folded_library() {
    let program = "take 3 (map (* 2) [1 ..])";
    for (first, movement) in [
        ("goto 0", "next"),
        ("next", "over"),
        ("goto end", "previous"),
        ("goto end", "reverse-over"),
    ] {
        let mut arguments = vec!["--batch", "-e", program, "-x", first];
        for _ in 0..12 {
            arguments.extend(["-x", movement, "-x", "where", "-x", "list"]);
        }
        let said = byneed(&arguments).exits(0).stdout;
        assert!(!said.contains('#') && !said.contains(".hs"), "{said}");
    }
    let stops = batch(&["-e", program], &["next"; 4]);
    let rules: Vec<_> = stops.iter().map(|stop| stop["next"].clone()).collect();
    assert_eq!(rules, [json!("D.op"), json!("D.op"), json!("D.op"), Value::Null]);
}

#[test]
fn the_patterns_before_a_guard_are_no_stop() {
    let look = r#"look k [] = "none"
look k ((j, v) : r) | k == j = v
look k (_ : r) = look k r
main = putStrLn (look 2 [(1, "a"), (2, "b")])"#;
    assert_eq!(logged(look, "break line 2 log v"), ["\"b\""]);
    assert_eq!(stops_by_line(look)[..3], [Some(0), Some(1), Some(1)]);
}

#[test]
fn a_call_of_error_is_logged_once_although_no_rule_fires() {
    let down = "down n\n  | n < 0 = error \"below\"\n  | otherwise = down (n - 2)\n\
        main = print (down 3 + 1)";
    assert_eq!(stops_by_line(down)[1..3], [Some(1), Some(2)]);
    let commands = ["break call stop log n", "continue", "continue"];
    let answers = batch(&haskell("stop n = error \"no\"\nmain = print (stop 7)"), &commands);
    assert_eq!(answers[1]["log"][0]["text"], "7");
    assert_eq!(answers[2]["log"].as_array().map_or(0, Vec::len), 0);
}

#[test]
fn the_work_of_printing_belongs_to_its_statement() {
    let source = "main = do\n  print 1\n  putStrLn (replicate 100 'x')\n  print 2\n  \
        putStrLn (replicate 100 'y')";
    for types in ["error", "off"] {
        let program = [&haskell(source)[..], &["--types", types]].concat();
        let shown = |command: &str| {
            byneed(&[&["debug", "--batch", "-x", command], &program[..]].concat()).stdout
        };
        let steps = last(&program, &["continue"])["step"].as_u64().unwrap();
        assert!(!shown("goto 7").contains("\n5 |"));
        assert!(shown(&format!("goto {}", steps / 4)).contains("\n3 |"));
        assert!(shown(&format!("goto {}", steps / 4 * 3)).contains("\n5 |"));
        let profile = shown("profile");
        let mut rows = profile.lines().skip_while(|row| !row.contains("at the peak")).skip(1);
        assert!(rows.by_ref().take(2).all(|row| row.contains("replicate 100")), "{profile}");
    }
}

#[test]
fn a_log_line_is_cut_at_the_limit_on_output() {
    let log = "break need rate log 10^100000";
    let kept = format!(": 1{}… (cut at the limit of 100,000 bytes)\n", "0".repeat(99_999));
    let arguments = ["debug", "--batch", "sample:bill", "-x", log, "-x", "continue"];
    assert!(byneed(&arguments).stdout.contains(&kept));
}

#[test]
fn a_kind_that_is_also_a_function_gets_a_note() {
    let program = haskell("f n = n + 1\ng u = u\nmain = print (g (f 1))");
    let note = "`f` is read as the kind `force`; `break call f` names your function";
    let answer = last(&program, &["break f log n"]);
    assert_eq!(answer["breakpoints"][0]["spec"], "force log n");
    assert_eq!(answer["note"], note);
    assert!(text(&program, &["b f"]).ends_with(&format!("note: {note}\n")));
    for plain in ["break force", "break f n", "break call f", "break u", "break g"] {
        assert_eq!(last(&program, &[plain]).get("note"), None, "{plain}");
    }
}
