//! A program's arguments, input, files, standard error and exit status, through the binary.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::support::{Finished, Running, assert_fields, command, finish};

/// A working directory with a `Main.hs` in it.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(program: &str) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("Main.hs", program);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn byneed(&self, arguments: &[&str], input: impl Into<Vec<u8>>) -> Finished {
        finish(command(arguments).current_dir(self.0.path()), input)
    }

    fn run(&self, flags: &[&str], input: impl Into<Vec<u8>>) -> Finished {
        self.byneed(&[&["run", "Main.hs"], flags].concat(), input)
    }

    fn batch(&self, flags: &[&str], commands: &[&str]) -> Vec<Value> {
        let arguments = [&["--batch", "--format", "json", "Main.hs"], flags].concat();
        self.byneed(&arguments, commands.join("\n")).json_lines()
    }

    fn start(&self, arguments: &[&str]) -> Running {
        Running::spawn(command(arguments).current_dir(self.0.path()))
    }
}

const ARGUMENTS: &str = "import System.Environment\nmain = getArgs >>= print";

#[test]
fn what_follows_the_dashes_is_the_programs() {
    let folder = Folder::with(ARGUMENTS);
    assert_eq!(folder.run(&["--", "-x", "", "λ b"], "").stdout, "[\"-x\",\"\",\"\\955 b\"]\n");
    assert_eq!(folder.batch(&["--", "a"], &["c", "show output"])[1]["output"], "[\"a\"]\n");
    assert_eq!(folder.byneed(&["run", "--", "Main.hs", "a"], "").stdout, "[\"a\"]\n");
    assert_eq!(folder.byneed(&["run", "-e", "main", "--", "Main.hs"], "").stdout, "[]\n");
}

#[test]
fn a_prompt_is_shown_before_the_read_and_each_line_is_answered_before_the_next() {
    let folder = Folder::with("main = putStr \"> \" >> interact (unlines . map reverse . lines)");
    let mut run = folder.start(&["run", "Main.hs"]);
    let mut input = run.child.stdin.take().unwrap();
    let mut output = BufReader::new(run.child.stdout.take().unwrap());
    let mut prompt = [0; 2];
    output.read_exact(&mut prompt).unwrap();
    assert_eq!(&prompt, b"> ");
    let mut answers = output.lines();
    for (line, answer) in [("abc\n", "cba"), ("xλ\n", "λx")] {
        input.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(input);
    run.finish().exits(0);
}

#[test]
fn a_batch_reads_the_input_file_or_else_nothing() {
    let folder = Folder::with("main = getLine >>= putStrLn");
    folder.write("input", "first\nsecond\n");
    let commands = ["eval getLine >>= putStr", "c", "goto 0", "c", "show output"];
    let answers = folder.batch(&["--input", "input"], &commands);
    assert_eq!((&answers[0]["text"], &answers[4]["output"]), (&json!("first"), &json!("first\n")));
    let message = folder.batch(&[], &["c"])[0]["message"].to_string();
    assert!(message.contains("<stdin>: hGetLine: end of file"), "{message}");
    assert!(folder.run(&["--input", "absent"], "").exits(2).stderr.contains("cannot read absent"));
    assert!(folder.run(&["--input", "."], "").exits(2).stderr.contains("is a directory"));
}

#[test]
fn going_back_is_exact_after_a_file_has_changed() {
    let folder = Folder::with("main = readFile \"data\" >>= putStr");
    folder.write("data", "before");
    let mut batch = folder.start(&["--batch", "--format", "json", "Main.hs"]);
    let mut commands = batch.child.stdin.take().unwrap();
    let mut answers = BufReader::new(batch.child.stdout.take().unwrap()).lines();
    let mut ask = |command: &str| {
        writeln!(commands, "{command}").unwrap();
        serde_json::from_str::<Value>(&answers.next().unwrap().unwrap()).unwrap()
    };
    let end = ask("continue");
    folder.write("data", "something longer");
    ask("goto 0");
    assert_eq!(ask("continue"), end);
    assert_eq!(ask("show output")["output"], "before");
}

const WRITER: &str = "\
main = do
  writeFile \"new\" \"one\\n\"
  appendFile \"old\" \"two\\n\"
  mapM_ (\\name -> readFile name >>= putStr) [\"new\", \"./old\"]
";

#[test]
fn only_run_with_allow_write_touches_the_disk() {
    let folder = Folder::with(WRITER);
    folder.write("old", "zero\n");
    let run = folder.run(&[], "").exits(0);
    assert_eq!(run.stdout, "one\nzero\ntwo\n");
    assert!(run.stderr.starts_with("note: new and old were written in memory only"), "{run:?}");
    folder.batch(&[], &["continue", "eval main", "profile"]);
    folder.byneed(&["check", "--max-steps", "300", "Main.hs"], "").exits(0);
    folder.byneed(&["--batch", "--allow-write", "Main.hs"], "continue").exits(2);
    assert!(!folder.path("new").exists() && folder.read("old") == "zero\n");

    let allowed = folder.run(&["--allow-write"], "").exits(0);
    assert_eq!((allowed.stdout, allowed.stderr), (run.stdout, String::new()));
    assert_eq!(folder.read("new") + &folder.read("old"), "one\nzero\ntwo\n");
}

#[test]
fn show_files_goes_back_in_time_and_one_note_points_to_it() {
    let folder = Folder::with(WRITER);
    let answers = folder.batch(&[], &["c", "show files", "goto 0", "show files", "c"]);
    assert!(answers[0]["note"].as_str().unwrap().contains("show files"));
    assert_fields(&answers[1]["files"][0], json!({ "name": "new", "size": 4, "text": "one\n" }));
    assert_eq!(answers[3]["files"], json!([]));
    assert_eq!(answers[4].get("note"), None);
}

#[test]
fn a_failure_is_blamed_with_the_same_input_and_writes_nothing_twice() {
    let folder = Folder::with(
        "import Debug.Trace\n\
         main = do\n  line <- getLine\n  appendFile \"log\" (trace \"once\" line)\n  \
         print (head (drop 3 line))\n",
    );
    let stderr = folder.run(&["--allow-write"], "abc\n").exits(1).stderr;
    assert!(stderr.starts_with("once\nstuck") && stderr.contains("Main.hs:5:"), "{stderr}");
    assert_eq!(folder.read("log"), "abc");
}

#[test]
fn exit_with_sets_the_status_after_the_handlers_have_run() {
    let folder = Folder::with(
        "import Control.Exception\nimport System.Exit\nimport System.IO.Error\n\
         main = (exitWith (ExitFailure 42) `catchIOError` print) `finally` putStr \"bye\"",
    );
    let run = folder.run(&[], "").exits(42);
    assert_eq!((&*run.stdout, &*run.stderr), ("bye", ""));
    let expected = json!({ "outcome": "exit", "exit_status": 42, "value": "bye" });
    assert_fields(&folder.run(&["--format", "json"], "").exits(42).json(), expected);
    assert_fields(&folder.batch(&[], &["c"])[0], json!({ "status": "exit", "exit_status": 42 }));

    let died = Folder::with("import System.Exit\nmain = die \"no\"").run(&[], "").exits(1);
    assert_eq!((&*died.stdout, &*died.stderr), ("", "no\n"));
}

#[test]
fn standard_error_is_kept_apart_from_the_value() {
    let folder = Folder::with(
        "import Debug.Trace\nimport System.IO\n\
         main = print (trace (\"outer \" ++ trace \"inner\" \"\") 1) >> hPutStr stderr \"end\"",
    );
    let run = folder.run(&["--format", "json"], "").exits(0);
    assert_eq!((&run.json()["value"], &*run.stderr), (&json!("1"), "inner\nouter \nend"));
    let answers = folder.batch(&[], &["c", "show output", "goto 0", "show output"]);
    assert_fields(&answers[1], json!({ "output": "1\n", "stderr": run.stderr }));
    assert_eq!(answers[3].get("stderr"), None);
}

#[test]
fn what_cannot_be_read_is_a_clear_error_at_the_users_line() {
    let folder = Folder::with(
        "import System.Environment\nmain = getArgs >>= mapM readFile >>= mapM_ putStr",
    );
    folder.write("latin", b"caf\xe9");
    for (name, message) in [
        ("absent", "absent: openFile: does not exist (No such file or directory)"),
        ("latin", "latin: hGetContents: invalid argument (invalid byte sequence)"),
    ] {
        let stderr = folder.run(&["--", name], "").exits(1).stderr;
        assert!(stderr.contains(message) && stderr.contains("Main.hs:2:"), "{stderr}");
    }
}

/// Seeks through a sparse file, so that much is read in few steps.
const SKIMMER: &str = "\
import System.IO
main = withFile \"huge\" ReadMode $ \\h -> do
  mapM_ (\\k -> hSeek h AbsoluteSeek (k * 100000) >> hGetChar h) [0 .. 599]
  putStr \"done\"
";

#[test]
fn run_forgets_what_it_has_read_and_the_debugger_keeps_it_within_the_limit() {
    let folder = Folder::with(SKIMMER);
    fs::File::create(folder.path("huge")).unwrap().set_len(60_000_000).unwrap();
    assert_eq!(folder.run(&["--max-memory", "16M"], "").exits(0).stdout, "done");
    assert_eq!(folder.batch(&["--max-memory", "16M"], &["c"])[0]["limit"], "memory");
}

#[test]
fn every_semantics_prints_and_the_others_refuse_input_by_name() {
    let (printer, reader) = (Folder::with("main = putStrLn \"hi\""), Folder::with(ARGUMENTS));
    for machine in ["basic", "initial", "calculus", "letrec-calculus", "control", "cps"] {
        let flags = ["--machine", machine, "--recursion", "y"];
        assert_eq!(printer.run(&flags, "").exits(0).stdout, "hi\n", "{machine}");
        let stderr = reader.run(&flags, "").exits(2).stderr;
        assert!(stderr.contains("has no input, files or arguments"), "{stderr}");
    }
}
