//! Runs the `console` examples of the manual, and compares their output with what the page shows.
//! `TRYCMD=overwrite cargo test manual` renews their output.

#[test]
fn the_examples_are_true() {
    let cases = trycmd::TestCases::new();
    cases.register_bin("byneed", std::path::Path::new(crate::support::BINARY));
    cases.case("docs/*.md").case("README*.md");
}
