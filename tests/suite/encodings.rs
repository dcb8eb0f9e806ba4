//! A file in any encoding gives the right text, a guess is named, and `--encoding` overrides it.

use crate::support::{Finished, byneed, byneed_with_input};

const POLISH: &[u8] = b"main = putStrLn \"Dzie\xf1 dobry, prosz\xea poda\xe6 liczb\xea\"\n";
const POLISH_TEXT: &str = "Dzień dobry, proszę podać liczbę\n";

fn run_haskell(flags: &[&str], program: &[u8]) -> Finished {
    byneed_with_input(&[&["run", "--lang", "hs", "-"], flags].concat(), program)
}

fn note(name: &str, encoding: &str) -> String {
    format!("note: {name} is not UTF-8, and was read as {encoding}; --encoding names another\n")
}

#[test]
fn a_code_page_is_guessed_and_named() {
    let ruled = [b"-- ", &[0xb7; 12][..], b"\nmain = putStrLn \"caf\xe9\"\n"].concat();
    for (program, text, encoding) in [
        (&ruled[..], "café\n", "windows-1252"),
        (b"main = putStrLn \"Spa\xdf\x85\"\n", "Spaß…\n", "windows-1252"),
        (POLISH, POLISH_TEXT, "windows-1250"),
        (b"main = putStrLn \"\xf0\xd2\xc9\xd7\xc5\xd4\"\n", "Привет\n", "KOI8-R"),
    ] {
        let finished = run_haskell(&[], program).exits(0);
        assert_eq!(finished.stdout, text);
        assert_eq!(finished.stderr, note("<stdin>", encoding));
    }
}

#[test]
fn every_subcommand_has_the_note_on_standard_error_alone() {
    let subcommands: [&[&str]; 6] = [
        &["run"],
        &["trace"],
        &["check"],
        &["compare"],
        &["translate", "--to", "core"],
        &["debug", "--batch", "-x", "continue"],
    ];
    for subcommand in subcommands {
        let arguments = [subcommand, &["-", "--format", "json"]].concat();
        let guessed = byneed_with_input(&arguments, b"(\xa2x.x) 1").exits(0);
        let certain = byneed_with_input(&arguments, "(λx.x) 1").exits(0);
        assert_eq!(guessed.stdout, certain.stdout);
        assert_eq!((guessed.stderr, certain.stderr), (note("<stdin>", "IBM737"), String::new()));
    }
}

#[test]
fn the_note_comes_before_a_syntax_error() {
    let error = run_haskell(&[], b"main = caf\xe9 +").exits(2).stderr;
    assert!(error.starts_with(&note("<stdin>", "windows-1252")), "{error}");
}

#[test]
fn a_named_encoding_is_obeyed_without_a_note() {
    let wide: Vec<u8> = "main = putStrLn \"é\"".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (encoding, program, text) in [
        ("cp1250", POLISH, POLISH_TEXT),
        ("latin1", POLISH, "Dzieñ dobry, proszê podaæ liczbê\n"),
        ("utf8", b"main = putStrLn \"Spa\xdf\x85\"", "Spa\u{7c5}\n"),
        ("cp1252", b"main = putStrLn \"S\xc4\x85\"", "SÄ…\n"),
        ("utf-16le", &wide, "é\n"),
        ("cp1250", "\u{feff}main = putStrLn \"é\"".as_bytes(), "é\n"),
    ] {
        let finished = run_haskell(&["--encoding", encoding], program).exits(0);
        assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), (text, ""));
    }
}

#[test]
fn an_argument_or_a_sample_has_no_encoding() {
    let said = byneed(&["run", "--encoding", "cp1252", "-e", "putStr \"Spa\u{7c5}\""]).exits(0);
    assert_eq!((said.stdout.as_str(), said.stderr.as_str()), ("Spa\u{7c5}", ""));
    let sample = byneed(&["run", "--encoding", "cp1252", "sample:self-application"]).exits(0);
    assert_eq!(sample.stdout, "λz.z\n");
}

#[test]
fn a_wrong_name_or_wrong_bytes_are_refused() {
    for (encoding, program, cause) in [
        ("klingon", POLISH, "no encoding has this name"),
        ("utf-8", b"main = 1\n-- caf\xe9", "line 2 of <stdin> is not UTF-8"),
        ("cp1252", b"main = 1\n\n-- \x81", "line 3 of <stdin> is not windows-1252"),
        ("sjis", b"main = 1 -- \x83", "line 1 of <stdin> is not Shift_JIS"),
        ("utf-16le", b"main = 1", "line 1 of <stdin> is not UTF-16LE"),
    ] {
        let error = run_haskell(&["--encoding", encoding], program).exits(2).stderr;
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn commands_are_guessed_and_overridden_too() {
    for source in [&[][..], &["--script", "-"]] {
        let answer = |flags: &[&str], commands: &[u8]| {
            let arguments = [&["--batch", "-e", "1"], source, flags].concat();
            let finished = byneed_with_input(&arguments, commands).exits(0);
            (finished.stdout, finished.stderr)
        };
        let commands = b"eval '\xf1'\neval '\xf1'\n";
        assert_eq!(answer(&[], commands), ("'\\241'\n".repeat(2), note("<stdin>", "windows-1252")));
        let named = ["--encoding", "cp1250"];
        assert_eq!(answer(&named, commands), ("'\\324'\n".repeat(2), String::new()));
        assert_eq!(answer(&named, "eval 'ñ'".as_bytes()), ("'\\241'\n".to_owned(), String::new()));
    }
}
