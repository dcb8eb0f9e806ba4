//! Tests on whole Haskell programs. Each one in tests/haskell must print what `runghc` printed,
//! which is in the `.out` file beside it.

use std::fs;

use crate::support::{byneed, byneed_with_input, files_in};

#[test]
fn every_program_prints_what_ghc_prints() {
    for program in files_in("tests/haskell", &["hs", "lhs"]) {
        let expected = fs::read_to_string(program.with_extension("out")).unwrap();
        let run = byneed(&["run", program.to_str().unwrap()]).exits(0);
        assert_eq!(run.stdout, expected, "{}", program.display());
    }
}

#[test]
fn a_failure_in_the_library_is_blamed_on_the_line_that_names_the_function() {
    for (definition, message) in [
        ("each = map head", "Prelude.head: empty list"),
        ("each = map (maximum . tail)", "Prelude.tail: empty list"),
        ("each = map (foldr1 (+))", "Prelude.foldr1: empty list"),
        ("each rows = map (last rows !!) [0]", "Prelude.!!: index too large"),
        ("each rows = [last $ last rows]", "last: empty list"),
    ] {
        let program = format!("{definition}\nrows = [[1, 2], []]\ntotal = sum (each rows)\n");
        let run = byneed_with_input(&["run", "--lang", "hs", "-", "-e", "total"], program).exits(1);
        for part in [message, &format!("1 | {definition}"), "total"] {
            assert!(run.stderr.contains(part), "{part} is not in {}", run.stderr);
        }
    }
}
