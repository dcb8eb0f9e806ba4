//! Pins whole error messages, each together with the program that causes it.
//!
//! The expected text is in `snapshots/`. After a change that is meant, run the tests with
//! `INSTA_UPDATE=always` and read the difference.

use crate::support::byneed_with_input;

/// Runs byneed on `source`, and compares all that it says with the snapshot `name`.
#[track_caller]
fn assert_snapshot(name: &str, arguments: &str, source: &str) {
    let words = shell_words::split(arguments).unwrap();
    let words: Vec<_> = words.iter().map(String::as_str).chain(["-"]).collect();
    let finished = byneed_with_input(&words, source);
    let shown = format!(
        "{}\n\n$ byneed {arguments} -\n{}{}[status {}]",
        source.trim_end(),
        finished.stdout,
        finished.stderr,
        finished.code
    );
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, shown);
    });
}

/// Declares a test for each snapshot, from its name, the arguments and the source.
macro_rules! snapshots {
    ($($name:ident: $arguments:literal, $source:expr;)*) => {
        $(
            #[test]
            fn $name() {
                assert_snapshot(stringify!($name), $arguments, $source);
            }
        )*
    };
}

// Haskell.
snapshots! {
    haskell_unclosed_string: "run --lang hs", "main = putStrLn \"hello\n";
    haskell_unclosed_comment: "run --lang hs", "{- a note\nmain = print 1\n";
    haskell_bad_escape: "run --lang hs", "main = putStrLn \"a\\qb\"\n";
    haskell_typographic_quote: "run --lang hs", "main = putStrLn “hello”\n";
    haskell_offside_statement: "run --lang hs", "main = do\n    print 1\n  print 2\n";
    haskell_offside_binding: "run --lang hs", "main = print x\n  where\n    x = 1\n     y = 2\n";
    haskell_unclosed_bracket: "run --lang hs", "main = print (1 +\n  (2 * 3)\n\nother = 4\n";
    haskell_missing_else: "run --lang hs", "main = print (if True then 1)\n";
    haskell_operators_that_do_not_associate: "run --lang hs", "main = print (1 == 2 == 3)\n";
    haskell_misspelt_name: "run --lang hs", "total = 1\nmain = print (totl + 1)\n";
    haskell_defined_twice: "run --lang hs", "a = 1\n\n\n\n\n\n\n\nb = 2\na = 3\nmain = print a\n";
    haskell_equations_of_different_lengths: "run --lang hs", "f 0 = 1\nf x y = 2\nmain = print (f 0)\n";
    haskell_unsupported_foreign_import: "run --lang hs", "foreign import ccall \"f\" f :: Int\nmain = print f\n";
    haskell_unknown_module: "run --lang hs", "import Network.Socket\nmain = print 1\n";
    haskell_tabs_and_wide_characters: "run --lang hs", "main =\tputStrLn (\"世界\" ++\tmissing)\n";
}

// The paper's notation, lambda files and the control language.
snapshots! {
    need_let_is_not_recursive: "run --lang need", "let xs = 1 : xs in car xs";
    need_lambda_without_a_dot: "run --lang need", "(λx y) 1";
    need_ends_too_early: "run --lang need", "letrec x = 1 in";
    need_long_line: "run --lang need", &format!("{0}oops + {0}1", "1 + ".repeat(30));
    lambda_unclosed_bracket: "run --lang lam", "(λx.x (λy.y)";
    lambda_stray_character: "run --lang lam", "λx.x + x";
    control_unclosed_bracket: "run --lang ctl", "runCC (let p = newPrompt\n  in pushPrompt p 1";
    control_unbound_variable: "run --lang ctl", "runCC (pushPrompt p 1)";
}

// Expressions typed into the debugger.
snapshots! {
    debugger_expression_that_does_not_parse: "debug --batch -x 'eval 1 + * 2'", "1";
    debugger_expression_out_of_scope: "debug --batch -x step -x step -x 'eval prize'", "letrec price = 1 in price";
}

// Runs that end without a value. Programs in the core keep their step numbers for good.
snapshots! {
    stall: "run", "letrec bill = total + 5,\n  total = 100 + tax,\n  tax = 2 * total\nin bill";
    stuck_on_an_operand: "run", "letrec a = b + 1,\n  b = car 2\nin a";
    stuck_on_an_error: "run", "let x = error \"first line\\nsecond line\" in x";
    step_limit: "run --max-steps 100", "letrec loop = λn.loop n,\n  result = loop 0\nin result";
}

/// The step and the counts depend on the size of the machine's records, so digits are left out.
#[test]
fn memory_limit() {
    let source = "letrec grow = λn.grow (n + 1)\nin grow 0";
    let report = byneed_with_input(&["run", "--max-memory", "4M", "-"], source).exits(4).stderr;
    let is_count = |word: &str| {
        word.len() > 4 && word.chars().all(|character| "0123456789,:".contains(character))
    };
    let words = report.split(' ').map(|word| if is_count(word) { "[count]" } else { word });
    let shown = format!("{source}\n\n{}", words.collect::<Vec<_>>().join(" "));
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("memory_limit", shown);
    });
}
