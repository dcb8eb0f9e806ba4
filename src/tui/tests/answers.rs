//! The `:` line, and the answers that Enter jumps from.

use super::{bill, program, sample};

#[test]
fn tab_completes_commands_kinds_and_names() {
    bill().after(":brea<tab> ne<tab>ra<tab><enter>").shows(&["breakpoint 1: need rate"]);
    bill().after(":why t").shows(&[" tax  total", "why NAME"]);
    bill().after(":why t<tab><tab>").shows(&[":why total"]);
}

#[test]
fn up_recalls_the_lines_that_start_as_this_one_does() {
    let typed = ":goto 5<enter>:back<enter>:step 3<enter>";
    bill().after(&format!("{typed}:<up><up>")).shows(&[":back"]);
    bill().after(&format!("{typed}:g<up><enter>")).shows(&["step 5 "]);
    bill().after(&format!("{typed}:<up><down>x")).shows(&[":x\n"]);
}

#[test]
fn a_mistake_gets_a_suggestion_and_the_run_stays() {
    bill().after("ss:contnue<enter>").shows(&["did you mean `continue`?", "step 2 "]);
    bill().after("ss:why totl<enter>").shows(&["did you mean `total`?", "step 2 "]);
    bill().after("ss:eval 1 +<enter>").shows(&["error", "step 2 "]).lacks(&["Enter jump"]);
}

#[test]
fn each_moment_of_why_is_one_jump_away() {
    for (keys, step) in [("", 2), ("j", 20), ("jj", 23), ("jj<enter>k", 20)] {
        let screen = bill().after(&format!("c:why rate<enter>{keys}<enter>"));
        screen.shows(&[&format!("step {step} of"), "first needed by tax"]);
    }
}

#[test]
fn each_link_of_a_stall_is_one_jump_away() {
    for (keys, step) in [("<home>", 7), ("kk", 17), ("kk<enter>jj", 26)] {
        bill().after(&format!("c{keys}<enter>")).shows(&[&format!("step {step} of"), "╭─▶ total"]);
    }
}

#[test]
fn where_leads_to_each_demand() {
    bill().after(":goto 19<enter>Wj<enter>").shows(&["step 7 ", "tax  needed at step 17"]);
}

#[test]
fn a_printed_binder_is_kept_up_to_date() {
    let case = program("six.need", "six = 2 * 3\nmain = six + six");
    case.after("ss:print six<enter>").shows(&["six = _"]);
    case.after("ss:print six<enter>G").shows(&["print six"]).lacks(&["six = _"]);
}

#[test]
fn esc_goes_back_through_the_answers() {
    bill().after("cw").shows(&["why tax"]).lacks(&["lead-in"]);
    bill().after("cw<esc>").shows(&["lead-in"]);
    bill().after("cw<esc><esc>").lacks(&["lead-in", "why tax"]);
}

#[test]
fn a_stall_in_haskell_is_in_the_users_names() {
    let text = "layout (w, h, _) = (3, 4, w * h)\nbox = layout box\nmain = print box";
    program("knot.hs", text).after("c").shows(&["╭─▶ box needs box", "2 │ box = layout «box»"]);
}

#[test]
fn a_failure_in_the_library_names_the_users_line() {
    let screen = program("head.hs", "main = print (1 + head [])").after("c");
    screen.shows(&["empty list", "print (1 + «head []»)"]);
}

#[test]
fn the_carets_of_a_wide_excerpt_stay_under_their_text() {
    let text = format!("main = print ({}head [])", "1000 + ".repeat(12));
    for width in [50, 80] {
        let screen = program("wide.hs", &text).sized(width, 24).after("cz").0;
        let column = |text| {
            let (before, _) = screen.lines().rev().skip(3).find_map(|row| row.split_once(text))?;
            Some(before.chars().count())
        };
        assert!(column("^^^^^^^").is_some() && screen.contains("this led to it"), "{screen}");
        assert_eq!(column("^^^^^^^"), column("head []"), "{screen}");
    }
}

#[test]
fn a_stall_far_along_a_line_is_in_view() {
    let text = format!("knot = {}knot\nmain = knot", "1000 + ".repeat(30));
    for width in [50, 80] {
        program("wide.need", &text).sized(width, 24).after("cz").shows(&["+ «knot»"]);
    }
}

#[test]
fn a_logging_breakpoint_lists_its_lines() {
    let text = "count n = if n == 0 then 0 else count (n - 1)\nmain = count 2";
    let screen = program("count.need", text).after(":break call count log n * 111<enter>c");
    screen.shows(&["Log", "222", "111", "■ value"]);
}

#[test]
fn a_leak_is_explained_in_two_keys() {
    sample("foldl.hs").after("P").shows(&["▲ peak", "leaky  = foldl", "the library's foldl"]);
    sample("foldl.hs").after("Pr").shows(&["each waiting for the next: leaky", "total#2"]);
    let held = program("held.hs", "ns = [1 .. 100]\nmain = print (sum ns, length ns)");
    held.after("P<enter>r").shows(&["kept live by a waiting frame of the library", "→ ns"]);
}

#[test]
fn the_limit_of_an_eval_is_seen_before_its_output() {
    bill().after(":eval [1..30000]<enter>").shows(&["no result: its output is longer", "[1,2,3,"]);
}

#[test]
fn the_rows_of_retainers_stay_out_of_the_folded_library() {
    let text = "sq x = x * x\nxs = [1,2]\nmain = print (sq 2, xs)";
    for keys in ["", "j", "k", "jj"] {
        let screen = program("two.hs", text).after(&format!(":b sq<enter>c:r xs<enter>{keys}"));
        screen.shows(&["xs is kept live", "of the library"]).lacks(&["Base/"]);
    }
}

#[test]
fn a_kind_of_breakpoint_that_is_also_a_function_gets_a_note() {
    let screen = program("f.hs", "f n = n\nmain = print (f 1)").after(":break f<enter>");
    screen.shows(&["`break call f`"]);
}
