//! `--ascii` respells byneed's own notation and nothing of the user's.

use serde_json::json;

use crate::support::{assert_fields, batch, byneed, byneed_with_input};

/// Text with many of the characters that the notation has too.
const LOOKALIKE: &str = "λx.β → x₁ × «a» … ⟨□⟩";

/// Returns the term at each step of a trace in ASCII.
fn terms(language: &str, source: &str) -> Vec<String> {
    let arguments = ["trace", "--ascii", "--whnf", "--format=json", "--lang", language, "-"];
    let steps = byneed_with_input(&arguments, source).exits(0).json_lines();
    steps.iter().map(|step| step["term"].as_str().unwrap().to_owned()).collect()
}

fn value_of(language: &str, source: &str) -> String {
    byneed_with_input(&["run", "--lang", language, "-"], source).exits(0).stdout
}

#[test]
fn a_normal_form_is_respelt_and_its_names_stay_apart() {
    let arguments = ["run", "--ascii", "--lang=lam", "-e", "λx₁.λx1.λβ.λbeta.x₁ β"];
    let expected = r"\x₁.\x1.\β.\beta.x₁ β";
    assert_eq!(byneed(&arguments).exits(0).stdout.trim_end(), expected);
    assert_eq!(byneed(&[&arguments[..], &["--format=json"]].concat()).json()["value"], expected);
    assert_eq!(value_of("lam", expected).trim_end(), "λx₁.λx1.λβ.λbeta.x₁ β");
}

#[test]
fn every_term_of_a_trace_reads_back_with_the_same_value() {
    for source in [
        "(λx₁.λx1.x₁) 7 0",
        "let β = 7, beta = 0, δx = β, deltax = 0 in car (cons δx deltax)",
        "(λκ.λkappa.λxᵢ'.λxi'.κ + xᵢ') 3 0 4 0",
        "let (∘) = (+), o = 1, (×) = (*), x = 3, (→→) = (-), (□) = 0 in ((x × x) ∘ o) →→ x",
        "data T = C₁ a | C1 a | a :→ a\nmain = case C₁ 7 :→ 0 of { C1 _ :→ _ -> 0; C₁ n :→ _ -> n }",
    ] {
        for term in terms("need", source) {
            assert!(!term.contains(['λ', '⟨', '⟩']), "{term}");
            assert_eq!(value_of("need", &term), "7\n", "{term}");
        }
    }
}

#[test]
fn a_translation_reads_back_with_the_same_value() {
    let source = "let x₁ = 7, x1 = 0, (∘) = λβ.λbeta.β in car (cons (x₁ ∘ x1) 0)";
    for (target, language) in [("core", "need"), ("control", "ctl")] {
        let translate = ["translate", "--ascii", "--to", target, "-e", source];
        let translation = byneed(&translate).exits(0).stdout;
        assert!(!translation.contains('λ') && translation.contains("x₁"), "{translation}");
        assert!(value_of(language, &translation).contains('7'), "{translation}");
    }
}

#[test]
fn a_haskell_name_may_have_a_lambda_in_it() {
    let term = terms("hs", "f λ λx = λx\nmain = f 1 2").remove(0);
    assert!(term.contains(r"\λ.\λx.λx"), "{term}");
}

#[test]
fn the_continuations_of_a_cps_term_stay_apart_from_the_programs_names() {
    let first_term = |source: &str| {
        let arguments = ["trace", "--ascii", "--format=json", "--machine=cps", "-e", source];
        let steps = byneed(&arguments).exits(0).json_lines();
        steps[0]["term"].as_str().unwrap().to_owned()
    };
    let term = first_term("λkappa.kappa");
    assert!(term.is_ascii() && term.contains(r"\kappa.") && term.contains(r"\kappa'."), "{term}");
    let term = first_term("λκ.κ");
    assert!(term.contains(r"\κ.") && term.contains(r"\kappa'."), "{term}");
}

#[test]
fn what_a_program_writes_is_left_alone_in_json_and_in_a_trace() {
    let program = format!("putStr \"{LOOKALIKE}\"");
    let run = byneed(&["run", "--ascii", "--format=json", "-e", &program]).exits(0).json();
    assert_eq!(run["value"], LOOKALIKE);

    let steps = byneed(&["trace", "--ascii", "--format=json", "-e", &program]).json_lines();
    let written: String = steps.iter().filter_map(|step| step["output"].as_str()).collect();
    assert_eq!(written, LOOKALIKE);

    let trace = byneed(&["trace", "--ascii", "-e", "putStr \"…\""]).exits(0).stdout;
    assert!(trace.contains("prints   …\n"), "{trace}");

    let answers = batch(&["--ascii", "-e", &program], &["continue", "show output"]);
    assert_eq!(answers[1]["output"], LOOKALIKE);
}

#[test]
fn the_message_of_an_error_and_the_quoted_source_are_left_alone() {
    let program = format!("error \"{LOOKALIKE}\"");
    let report = byneed(&["run", "--ascii", "-e", &program]).exits(1).stderr;
    assert_eq!(report, byneed(&["run", "-e", &program]).stderr);
    assert_eq!(report.matches(LOOKALIKE).count(), 2, "{report}");

    let run = byneed(&["run", "--ascii", "--format=json", "-e", &program]).json();
    assert_eq!(run["message"], report.trim_end());
}

#[test]
fn an_error_in_a_program_and_the_name_of_its_file_are_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("λx.β→«1».need");
    std::fs::write(&file, "λx1.⟨x1, x₁⟩").unwrap();
    let report = byneed(&["run", "--ascii", file.to_str().unwrap()]).exits(2).stderr;
    for part in ["`x₁` is not in scope", "λx.β→«1».need:1:10", "1 | λx1.⟨x1, x₁⟩\n  |          ^^"]
    {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_stall_keeps_its_names_and_respells_its_arrows() {
    let program = "letrec α = β + 1, β = x₁ + 1, x₁ = x₁ + 1 in α";
    let report = byneed(&["run", "--ascii", "-e", program]).exits(3).stderr;
    assert!(report.contains("x₁ needs itself") && report.contains("from: α -> β"), "{report}");
    let run = byneed(&["run", "--ascii", "--format=json", "-e", program]).json();
    assert_fields(&run, json!({ "cycle": ["x₁"], "lead_in": ["α", "β"] }));
}

#[test]
fn the_debugger_echoes_its_command_and_keeps_names() {
    let commands = ["eval λx₁.x₁", "continue", "print δ"];
    let answers = batch(&["--ascii", "-e", "let δ = λβ.β in δ 1"], &commands);
    assert_fields(&answers[0], json!({ "command": "eval λx₁.x₁", "text": r"\x₁.x₁" }));
    assert_fields(&answers[2], json!({ "name": "δ", "text": r"\β.β" }));
}

#[test]
fn the_claims_of_check_are_in_ascii() {
    for format in ["--format=text", "--format=json"] {
        let verdicts = byneed(&["check", "--ascii", format, "-e", "(λx.x) 1"]).exits(0).stdout;
        assert!(verdicts.is_ascii() && verdicts.contains("Lambda[[.]]"), "{verdicts}");
    }
}

#[test]
fn the_debugger_leaves_source_and_output_alone_and_respells_a_normal_form() {
    let program = format!("putStr \"{LOOKALIKE}\"");
    let answers = batch(&["--ascii", "-e", &program], &["show source"]);
    assert!(answers[0]["text"].as_str().unwrap().contains(&program), "{answers:#?}");

    let arguments = ["--batch", "--ascii", "-e", &program, "-x", "c", "-x", "show output"];
    let said = byneed(&arguments).exits(0).stdout;
    assert_eq!(said.lines().last(), Some(LOOKALIKE));

    let answers = batch(&["--ascii", "--lang=lam", "-e", "λβ.β"], &["continue", "show output"]);
    assert_eq!(answers[1]["output"], r"\β.β");
}

#[test]
fn a_translation_into_cps_is_in_ascii() {
    for format in ["--format=text", "--format=json"] {
        let term =
            byneed(&["translate", "--ascii", format, "--to=cps", "-e", "λx.x"]).exits(0).stdout;
        assert!(term.is_ascii() && term.contains("kappa0"), "{term}");
    }
}
