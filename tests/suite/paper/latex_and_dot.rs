//! Tests of `trace --format latex` and `export dot`. They check the text, above all its escaping,
//! and do not run LaTeX or Graphviz on it.

use crate::support::{batch, byneed};

/// A program whose names and string have the characters that are special in LaTeX and DOT.
const AWKWARD: &str = r#"let a_b' = "%&#_{}\\^~$'\"" in let x#2 = λ名.a_b' in cons x#2 a_b'"#;

fn latex(arguments: &[&str]) -> String {
    byneed(&[&["trace", "--format", "latex"], arguments].concat()).stdout
}

/// Returns the row for one step of a LaTeX trace, without its fonts, spaces and line breaks.
fn plain(document: &str, step: usize) -> String {
    let row = document.split("\\step{").nth(step).unwrap().split("\\row").next().unwrap();
    let noise =
        ["\\allowbreak", "\\textrm", "\\textit", "\\textsf", "\\ ", "\n", "%", "$", "{", "}"];
    noise.iter().fold(row.to_owned(), |row, noise| row.replace(noise, ""))
}

#[test]
fn a_derivation_has_the_paper_s_configurations() {
    let document = latex(&["--whnf", "-e", "letrec y be cons 1 y in y"]);
    assert_eq!(plain(&document, 4), r"4N.1\langle\y\|[LRy=\squarein[]],cons1y\rangle_f");
    let document = latex(&["--machine", "initial", "-e", "(λx.x) λy.y"]);
    assert_eq!(plain(&document, 8), r"8B.4\langle[],(\kappax.[])(\lambday.y)\rangle_d");
}

#[test]
fn a_document_is_whole_and_holds_no_raw_text() {
    for flags in [&["--max-steps", "3"][..], &["--machine", "cps", "--max-steps", "3"], &[]] {
        let document = latex(&[&["-e", AWKWARD], flags].concat());
        assert!(document.starts_with("\\documentclass") && document.ends_with("\\end{document}\n"));
        let body = document.split("\\begin{document}").nth(1).unwrap();
        let harmless = ["\\#", "\\_", "\\{", "\\}", "%\n", "\\rangle_", "$_"];
        let body = harmless.iter().fold(body.to_owned(), |body, it| body.replace(it, ""));
        assert!(body.is_ascii() && !body.contains(['#', '_', '%', '&', '^', '~', '"']), "{body}");
        assert_eq!(body.matches('{').count(), body.matches('}').count());
    }
}

#[test]
fn the_graph_quotes_its_labels() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("live.dot");
    batch(&["-e", AWKWARD], &["step 4", &format!("export dot {}", path.display())]);
    let graph = std::fs::read_to_string(path).unwrap();
    assert!(graph.contains(r#"b0 [label="a_b' = \"%&amp;#_{}\\\\^~$'\\\"\"""#), "{graph}");
    assert!(graph.contains("b1 -> b0"), "{graph}");
}
