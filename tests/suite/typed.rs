//! Tests of typed Haskell and its library. Each program under tests/typed must print what `runghc`
//! printed, which is in the `.out` file beside it. A `.in` file is its standard input, and a
//! Haskell file with no `.out` is a module that the programs import.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, thread};

use crate::support::{byneed_with_input, project};

#[test]
fn every_program_prints_what_ghc_prints() {
    let waiting = Mutex::new(programs_under(&project("tests/typed")));
    assert!(!waiting.lock().unwrap().is_empty());
    let next = || waiting.lock().unwrap().pop();
    let work = || std::iter::from_fn(next).filter_map(|path| failure_of(&path)).collect::<Vec<_>>();
    let mut failures: Vec<_> = thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    failures.sort();
    assert!(failures.is_empty(), "{} programs failed:\n\n{}", failures.len(), failures.join("\n"));
}

fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let is_haskell = path.extension().is_some_and(|it| it == "hs" || it == "lhs");
        if path.is_dir() {
            programs.extend(programs_under(&path));
        } else if is_haskell && path.with_extension("out").exists() {
            programs.push(path);
        }
    }
    programs
}

/// Runs a program, and describes the first line in which its output is not GHC's. The exit status
/// is not compared, since a program may end with `exitWith` or an exception.
fn failure_of(program: &Path) -> Option<String> {
    let expected = fs::read_to_string(program.with_extension("out")).unwrap();
    let input = fs::read(program.with_extension("in")).unwrap_or_default();
    let run = byneed_with_input(&["run", "--types", "error", program.to_str().unwrap()], input);
    if run.stdout == expected {
        return None;
    }
    let same = expected.lines().zip(run.stdout.lines()).take_while(|(a, b)| a == b).count();
    let [wanted, found] = [&expected, &run.stdout].map(|text| text.lines().nth(same));
    let (name, line, stderr) = (program.display(), same + 1, &run.stderr);
    Some(format!("{name}, line {line} of the output:\n GHC: {wanted:?}\nours: {found:?}\n{stderr}"))
}

#[test]
fn a_parameter_that_is_only_passed_on_takes_no_space() {
    let never_evaluated = "walk _ [] = 0\nwalk k (_ : xs) = walk k xs";
    let always_evaluated = "walk _ [] = 0\nwalk k (x : xs) = if k > x then 1 else walk k xs";
    for (definition, has_loop) in [(never_evaluated, true), (always_evaluated, false)] {
        let source = format!("{definition}\nmain = print (walk (1 - 1) [1 .. 300000])");
        let command = |words: &[&str]| {
            byneed_with_input(&[words, &["--lang", "hs", "-"]].concat(), &*source).exits(0).stdout
        };
        assert_eq!(command(&["run", "--max-memory", "4M"]), "0\n");
        assert_eq!(command(&["translate", "--to", "core"]).contains("loop#walk"), has_loop);
    }
}
