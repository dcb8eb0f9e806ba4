//! Every sample ends as its comment promises.

use crate::support::{batch, byneed, files_in};

/// Each sample's name, its exit status, and what it prints.
const ENDINGS: &[(&str, i32, &str)] = &[
    ("bill", 3, ""),
    ("church", 0, "λf.λx.f (f (f (f (f (f x)))))\n"),
    ("control", 0, "9\n"),
    ("fibs", 0, "[0,1,1,2,3,5,8,13,21,34]\n"),
    ("foldl", 0, "125250\n125250\n"),
    ("lazy-pattern", 3, "[1,2,4,8,16,32]\n"),
    ("memo", 0, "233\n233\n"),
    ("naturals", 0, "3\n"),
    ("ones", 0, "[1,<cycle>]\n"),
    ("primes", 0, "[2,3,5,7,11,13,17,19,23,29,31,37,41,43,47]\n"),
    ("repmin", 0, "Fork (Fork (Leaf 3) (Leaf 3)) (Leaf 3)\n"),
    ("ring", 0, "[1,2,<cycle>]\n"),
    ("self-application", 0, "λz.z\n"),
    ("shadow", 3, ""),
    ("sharing", 0, "126\n"),
    ("y-duplicates", 0, "1\n"),
];

#[test]
fn every_sample_has_its_ending() {
    assert_eq!(files_in("samples", &["need", "hs", "lam", "ctl"]).len(), ENDINGS.len());
    for &(name, code, output) in ENDINGS {
        assert_eq!(
            byneed(&["run", &format!("sample:{name}")]).exits(code).stdout,
            output,
            "{name}"
        );
    }
}

#[test]
fn breakpoints_stop_as_often_as_the_comments_say() {
    for (name, command, stops) in [
        ("bill", "break need rate", 1),
        ("primes", "break call isPrime if n == 25", 1),
        ("repmin", "break force least", 1),
        ("sharing", "break force x", 1),
        ("sharing", "break need x", 3),
    ] {
        let answers = batch(&[&format!("sample:{name}")], &[command, "c", "c", "c", "c"]);
        let found = answers.iter().filter(|answer| answer["status"] == "breakpoint").count();
        assert_eq!(found, stops, "{name}: {command}");
    }
}

#[test]
fn y_makes_a_cell_for_every_one_that_letrec_shares() {
    let cells = |recursion| {
        let flags = ["run", "sample:y-duplicates", "--format", "json", "--recursion", recursion];
        byneed(&flags).json()["rules"]["D.cons"].as_u64()
    };
    assert_eq!((cells("letrec"), cells("y")), (Some(1), Some(3)));
}
