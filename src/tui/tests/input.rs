//! Input other than single keys: pasted text, dragging the timeline, and the program's input.

use super::{Case, bill, endless, program};

#[test]
fn pasted_lines_run_as_commands_whatever_ends_them() {
    for end in ["\r", "\n", "\r\n"] {
        let pasted = format!(":<paste break need rate{end}continue{end}>");
        bill().after(&pasted).shows(&["step 19 ", "breakpoint 1: need rate"]);
        bill().after(&format!("{pasted}:<up><up>")).shows(&[":break need rate"]);
    }
}

#[test]
fn an_unfinished_pasted_line_waits_for_enter() {
    bill().after(":st<paste ep 2\rstep\t5>").shows(&["step 2 ", ":step 5"]);
    bill().after(":st<paste ep 2\rstep\t5><enter>").shows(&["step 7 "]);
}

#[test]
fn pasted_text_never_runs_as_keys() {
    bill().after("<paste sss\rq>").shows(&["step 0 ", "the pasted text is ignored"]);
    bill().after("/<paste rate\rsss>").shows(&["step 0 ", "/rate\n"]);
    endless().after("c<!g><!paste sss><!esc>").shows(&["step 0 ", "is ignored"]);
}

/// A run with output that appears on the way, and a stall at its end.
fn eventful() -> Case<'static> {
    program("knot.hs", "knot = knot + 1\nmain = print 1 >> print 2 >> print knot").sized(80, 30)
}

/// The row of the screen on which the timeline is.
fn timeline_row(screen: &str) -> usize {
    screen.lines().position(|row| row.contains("╰ 0 ")).unwrap()
}

#[test]
fn the_timeline_stays_under_the_pointer_until_the_button_is_released() {
    let row = timeline_row(&eventful().after("Gg").0);
    let dragged = format!("Gg<at 45,{row}><drag 60,{row}><drag 200,3>");
    let during = eventful().after(&dragged).shows(&["━● "]).lacks(&["cycle   "]);
    assert_eq!(timeline_row(&during.0), row);
    eventful().after(&format!("{dragged}<drag 0,0>")).shows(&["step 0 "]);
    eventful().after(&format!("{dragged}<release>")).shows(&["cycle   ", "Output"]);
}

#[test]
fn a_drag_that_did_not_start_on_the_timeline_moves_nothing() {
    let row = timeline_row(&eventful().after("Gg").0);
    eventful().after(&format!("Gg<at 5,5><drag 60,{row}>")).shows(&["step 0 "]);
}

fn greeter() -> Case<'static> {
    let text = "main = do\n  putStr \"name? \"\n  name <- getLine\n  print name\n";
    program("greet.hs", text).sized(80, 30)
}

#[test]
fn a_line_of_input_is_passed_on_as_it_is_typed() {
    greeter().after("c<backspace> a<tab>b <enter>").shows(&["name?  a", r#"" a\tb ""#, "value"]);
    greeter().after("c<enter>").shows(&[r#""""#, "value"]);
    greeter().after("c<ctrl-d>").shows(&["<stdin>: hGetLine: end of file"]);
}

#[test]
fn a_program_can_be_left_waiting() {
    greeter().after("c<esc>").shows(&["waits for input"]).lacks(&["input>"]);
    greeter().after("c<esc>:profile<enter>").shows(&["Profile"]).lacks(&["input>"]);
    greeter().after("c<esc>s").shows(&["input>"]);
    greeter().after("c<esc>gGx<enter>").shows(&[r#""x""#, "value"]);
}

#[test]
fn the_screen_says_that_a_written_file_is_in_memory() {
    let writer = program("write.hs", "main = writeFile \"out\" \"kept\"");
    writer.after("c").shows(&["in memory only"]);
    writer.after("c:show files<enter>").shows(&["out: 4 bytes, in memory", "  kept"]);
}
