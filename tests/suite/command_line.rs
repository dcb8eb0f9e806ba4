//! What `run`, `trace` and `samples` print, and what the shared flags do to it.

use serde_json::json;

use crate::support::{assert_fields, byneed, byneed_with_input, project};

const LOOP: &str = "(λx.x x) λx.x x";

/// Checks that a call succeeds, prints exactly this, and has nothing to report.
#[track_caller]
fn prints(arguments: &[&str], expected: &str) {
    let finished = byneed(arguments).exits(0);
    assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), (expected, ""));
}

#[test]
fn a_shown_value_ends_its_line() {
    prints(&["run", "-e", "1 + 2"], "3\n");
    prints(&["run", "-e", "cons 1 2"], "[1|2]\n");
    prints(&["run", "-e", "letrec xs = 1 : 2 : xs in xs"], "[1,2,<cycle>]\n");
    prints(&["run", "-e", "-1"], "-1\n");
}

#[test]
fn an_action_prints_only_what_it_says() {
    prints(&["run", "--lang", "hs", "-e", "main = print 1"], "1\n");
    prints(&["run", "--lang", "hs", "-e", "main = putStr \"ab\""], "ab");
    prints(&["run", "--lang", "hs", "-e", "main = return ()"], "");
}

#[test]
fn a_program_comes_from_anywhere() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Double.HS");
    std::fs::write(&path, "double x = x + x\nmain = print (double 2)\n").unwrap();
    prints(&["run", path.to_str().unwrap()], "4\n");
    prints(&["run", path.to_str().unwrap(), "-e", "double 5"], "10\n");
    prints(&["run", "sample:bill", "-e", "price * rate"], "200\n");
    prints(&["run", "--lang", "hs", "-e", "let ones = 1 : ones in take 2 ones"], "[1,1]\n");
    assert_eq!(byneed_with_input(&["run", "-"], "main = 7").exits(0).stdout, "7\n");
    assert_eq!(byneed_with_input(&["run", "-", "-e", "x"], "x = 8").exits(0).stdout, "8\n");
}

#[test]
fn shared_flags_stand_on_either_side() {
    prints(&["--ascii", "-e", "λx.x", "run"], "\\x.x\n");
    prints(&["run", "-e", "λx.x", "--ascii"], "\\x.x\n");
    prints(&["--batch", "sample:bill", "--ascii", "-x", "eval λx.x"], "\\x.x\n");
}

#[test]
fn ascii_terms_read_back() {
    let arguments = ["trace", "--ascii", "--whnf", "--format", "json"];
    let trace = byneed(&[&arguments[..], &["-e", "car ((λx.cons x x) 1)"]].concat());
    assert!(trace.stdout.is_ascii() && trace.stdout.contains("<hd, tl>"), "{trace:#?}");
    for step in trace.json_lines() {
        prints(&["run", "-e", step["term"].as_str().unwrap()], "1\n");
    }
}

#[test]
fn each_outcome_has_its_status_and_its_json() {
    let cases = [
        ("1", 0, "value"),
        ("car 1", 1, "stuck"),
        ("letrec x = x in x", 3, "stall"),
        (LOOP, 4, "limit"),
    ];
    for (program, code, outcome) in cases {
        for subcommand in ["run", "trace"] {
            let finished = byneed(&[subcommand, "--max-steps", "50", "-e", program]).exits(code);
            assert_eq!(finished.stderr.is_empty(), code == 0);
        }
        let run =
            byneed(&["run", "--max-steps=50", "--format=json", "-e", program]).exits(code).json();
        assert_eq!(run["outcome"], outcome);
        assert_eq!(run["message"].is_string(), code != 0);
        let fired = run["rules"].as_object().unwrap().values().map(|count| count.as_u64().unwrap());
        assert_eq!(run["steps"], fired.sum::<u64>());
    }
}

#[test]
fn json_has_the_text_without_its_last_line_end() {
    let run = byneed(&["run", "--format=json", "-e", "print 1 >> print 2"]).json();
    assert_eq!(run["value"], "1\n2");
    let run = byneed(&["run", "--format=json", "-e", "[1, div 1 0]"]).exits(1).json();
    assert_eq!(run["value"], "[1,");
}

#[test]
fn a_run_may_end_exactly_at_its_step_limit() {
    let run = |limit| byneed(&["run", "--format=json", "--max-steps", limit, "-e", "1"]).json();
    assert_fields(&run("2"), json!({ "outcome": "value", "steps": 2 }));
    assert_fields(&run("1"), json!({ "outcome": "limit", "steps": 1 }));
    assert_fields(&run("0"), json!({ "outcome": "limit", "steps": 0 }));
}

#[test]
fn the_trace_of_the_paper() {
    let trace = byneed(&["trace", "--whnf", "-e", "letrec y be cons 1 y in y"]).exits(0).stdout;
    let rules = trace.lines().skip(1).take(9).filter_map(|line| line.split_whitespace().nth(1));
    assert_eq!(rules.collect::<Vec<_>>().join(" "), "F.4 D.4 F.1 N.1 F.cons D.cons B.3 D.1 B.1");
}

#[test]
fn a_stall_shows_every_link_and_the_lead_in_apart() {
    let bill = "bill = total + 5\ntotal = price + tax\nprice = 100\ntax = rate * total\nrate = 2\nmain = bill";
    let expected = "\
stall at step 26: total needs itself
 --> <stdin>
2 | total = price + tax
  |                 ^^^ total needs tax, the right operand of +
4 | tax = rate * total
  |              ^^^^^ tax needs total, which is still being evaluated
  = reached from: bill
";
    assert_eq!(byneed_with_input(&["run", "-"], bill).exits(3).stderr, expected);
}

#[test]
fn a_long_stall_is_folded_in_text_and_whole_in_json() {
    let links: String = (0..1000).map(|n| format!("x{n} = x{}\n", n + 1)).collect();
    let program = links + "x1000 = x500\nmain = x0\n";
    let report = byneed_with_input(&["run", "-"], program.as_str()).exits(3).stderr;
    assert!(report.lines().count() < 50 && report.contains("481 more links"), "{report}");
    assert!(report.contains("x0 → x1 → x2 → x3 → … 492 more … → x496"), "{report}");
    let run = byneed_with_input(&["run", "-", "--format=json"], program).json();
    assert_eq!(["cycle", "lead_in"].map(|field| run[field].as_array().unwrap().len()), [501, 500]);
}

#[test]
fn library_binders_are_folded_unless_asked_for() {
    let cycle = |flags: &[&str]| {
        let arguments = ["run", "--format=json", "-e", "letrec n = length (take n [1]) in n"];
        byneed(&[&arguments, flags].concat()).exits(3).json()["cycle"].clone()
    };
    assert_eq!(cycle(&[]), json!(["n"]));
    assert!(cycle(&["--library"]).as_array().unwrap().len() > 1);
}

#[test]
fn a_fault_in_the_library_names_the_users_line_and_the_demands() {
    let program = "first = head []\ntotal = first + 1\nmain = print total\n";
    let report = byneed_with_input(&["run", "--lang=hs", "-"], program).exits(1).stderr;
    for part in ["empty list", "--> <stdin>:1:9", "1 | first = head []", "evaluating total"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn the_memory_limit_names_the_lines_that_hold_most() {
    let program = "grow n = 1 + grow (n + 1)\nmain = grow 0\n";
    let report = byneed_with_input(&["run", "-", "--max-memory", "8M"], program).exits(4).stderr;
    assert!(report.contains("8 MiB") && report.contains("1 | grow n"), "{report}");
}

#[test]
fn collected_output_counts_as_memory() {
    let line = format!("letrec go = λn.print {} >> go n in go 0", "9".repeat(2000));
    let run = byneed(&["run", "--format=json", "--max-memory=8M", "-e", &line]).exits(4).json();
    assert_eq!(run["limit"], "memory");
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    for program in ["letrec x = x in x", "y"] {
        assert!(!byneed(&["run", "-e", program]).stderr.contains('\x1b'));
        assert!(byneed(&["run", "--color=always", "-e", program]).stderr.contains("\x1b["));
    }
    let run = byneed(&["run", "--color=always", "--format=json", "-e", "car 1"]);
    assert!(!run.stdout.contains("u001b"), "{run:#?}");
}

#[test]
fn every_sample_is_listed_with_its_summary() {
    let samples = byneed(&["samples", "--format=json"]).exits(0).json_lines();
    assert_eq!(samples.len(), std::fs::read_dir(project("samples")).unwrap().count());
    for sample in samples {
        let text =
            std::fs::read_to_string(project("samples").join(sample["file"].as_str().unwrap()));
        let text = text.unwrap();
        let summary = sample["summary"].as_str().unwrap();
        assert!(text.starts_with(&format!("-- {summary}\n")), "{sample}");
        prints(&["samples", sample["name"].as_str().unwrap()], &text);
    }
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = byneed(&["completions", shell]).exits(0).stdout;
        assert!(script.contains("max-memory") && script.contains("encoding"), "{shell}");
    }
    let page = byneed(&["man"]).exits(0).stdout;
    assert!(page.contains(r"\-\-max\-memory") && page.contains(r"\-\-encoding"));
}
