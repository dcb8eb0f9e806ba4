//! What the screen keeps, and says, across a reload and a restart.

use super::{Case, bill, bill_text, program};
use crate::semantics::SemanticsKind;

const SESSION: &str = ":break need rate<enter>:break need tax<enter>:disable 2<enter>cmhere<enter>";

#[test]
fn breakpoints_marks_and_history_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let case = Case { saved: Some(folder.path()), ..bill() };
    case.after(SESSION);
    case.after("B").shows(&["breakpoint 1: need rate", "breakpoint 2: need tax (disabled)"]);
    case.after(":goto here<enter>").shows(&["step 19 "]);
    case.after(":dis<up>").shows(&[":disable 2"]);
    Case { file: "other.need", ..case }.after("B").shows(&["no breakpoints"]);
}

#[test]
fn marks_are_dropped_with_a_word_when_the_text_has_changed() {
    let folder = tempfile::tempdir().unwrap();
    let saved = Some(folder.path());
    Case { saved, ..bill() }.after("mhere<enter>");
    let later = Case { saved, ..program("bill.need", &bill_text().replace("100", "50 + 50")) };
    later.after("").shows(&["1 mark dropped, as the program has changed"]);
    later.after(":goto here<enter>").shows(&["no mark `here`"]);
}

#[test]
fn marks_are_kept_with_one_warning_when_only_the_semantics_has_changed() {
    let folder = tempfile::tempdir().unwrap();
    let case = Case { saved: Some(folder.path()), ..bill() };
    case.after("ssmhere<enter>");
    let other = case.clone().on(SemanticsKind::LetrecCalculus);
    other.after("").shows(&["1 mark may have moved"]);
    other.after("").lacks(&["may have moved"]);
    other.after(":goto here<enter>").shows(&["step 2 "]);
    case.after("").lacks(&["may have moved"]);
}

#[test]
fn a_reload_keeps_breakpoints_and_moves_those_on_lines() {
    let case = bill().then(&format!("-- A new first line.\n{}", bill_text()));
    let screen = case.after(&format!("{SESSION}:break line 4<enter><save>"));
    screen.shows(&["step 0 ", "reloaded", "1 mark dropped"]);
    case.after(&format!("{SESSION}:break line 4<enter><save>B")).shows(&["need rate", "line 5"]);
}

#[test]
fn a_save_that_changes_nothing_keeps_the_run() {
    bill().after("sss<save>").shows(&["step 3 "]).lacks(&["reloaded"]);
}

#[test]
fn a_version_with_an_error_leaves_the_old_run() {
    let case = bill().then(&bill_text().replace("+ 5", "+ (5")).then(&bill_text());
    case.after("sss<save>").shows(&["step 3 ", "Not reloaded", "bill.need:"]);
    case.after("sss<save>s").shows(&["step 4 ", "old text"]);
    case.after("sss<save><save>").shows(&["step 3 "]).lacks(&["Not reloaded", "old text"]);
}

#[test]
fn a_breakpoint_on_a_lost_name_waits_for_it_to_come_back() {
    let case = bill().then(&bill_text().replace("rate", "ratio")).then(&bill_text());
    case.after(":break need rate<enter><save>").shows(&["`break need rate` is set aside"]);
    case.after(":break need rate<enter><save><save>c").shows(&["step 19 "]);
}

#[test]
fn another_sample_can_be_chosen() {
    bill().after("sss<ctrl-o>j").shows(&["▶second"]);
    bill().after("sss<ctrl-o><click second><click second>").shows(&["step 0 "]);
}
