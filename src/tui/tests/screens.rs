//! Snapshots of whole screens, in the main situations. `cargo insta review` shows what has changed.

use insta::assert_snapshot;

use super::{Case, bill, bill_text, program, sample};
use crate::tui::config::Overrides;

const AT_BREAKPOINT: &str = ":break need rate<enter>c";

#[test]
fn start() {
    assert_snapshot!(bill().after("").0);
}

#[test]
fn breakpoint() {
    assert_snapshot!(bill().after(AT_BREAKPOINT).0);
}

#[test]
fn breakpoint_in_ascii() {
    let flags = Overrides { ascii: true, ..Overrides::default() };
    assert_snapshot!(Case { flags, ..bill() }.after(AT_BREAKPOINT).0);
}

#[test]
fn large_screen_with_why_and_the_rule() {
    assert_snapshot!(bill().sized(120, 36).after(&format!("{AT_BREAKPOINT}R:why tax<enter>")).0);
}

#[test]
fn stall() {
    assert_snapshot!(bill().after("c").0);
}

#[test]
fn stuck_on_a_wide_line() {
    let text = format!("main = {}car 1", "1000 + ".repeat(12));
    assert_snapshot!(program("wide.need", &text).after("c").0);
}

#[test]
fn value_with_output() {
    assert_snapshot!(sample("sharing.need").after("G").0);
}

#[test]
fn profile() {
    let text = "sum a n = if n == 0 then a else sum (a + n) (n - 1)\nmain = sum 0 40";
    assert_snapshot!(program("leak.need", text).after("P").0);
}

#[test]
fn completion_at_the_prompt() {
    assert_snapshot!(bill().after("ss:why t<tab>").0);
}

#[test]
fn failed_reload() {
    assert_snapshot!(bill().then(&bill_text().replace("+ 5", "+ fee")).after("sss<save>").0);
}

#[test]
fn help() {
    assert_snapshot!(bill().after("?").0);
}

#[test]
fn chooser() {
    assert_snapshot!(bill().after("<ctrl-o>").0);
}
