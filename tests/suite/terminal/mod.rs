//! Tests of the screen through the real binary, in a pseudo-terminal. Every test waits for a
//! condition, and none for a time.

mod files;
mod lifecycle;
mod picture;
mod pty;

use pty::Home;

use crate::support::byneed;

const BILL: &str = "\
bill  = total + 5
total = price + tax
price = 100
tax   = rate * total
rate  = 2
main  = bill
";

const ENDLESS: &str = "-e '(\\x.x x) (\\x.x x)'";

fn home_with_bill() -> Home {
    let home = Home::new();
    home.write("bill.need", BILL);
    home
}

#[test]
fn a_breakpoint_and_then_the_stall() {
    let home = home_with_bill();
    let mut terminal = home.open("bill.need");
    terminal.shows(&["step 0", "Term", "Context", "Names", "History"]);
    terminal.press(":break need rate\rc").shows(&["step 19", "breakpoint 1: need rate", "«rate»"]);
    terminal.press("c").shows(&[
        "step 26",
        "lead-in     bill needs total",
        "cycle   ╭─▶ total needs tax",
        "│   tax needs total",
    ]);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn ctrl_c_and_esc_pause_an_endless_run() {
    for pause in ["\x03", "\x1b"] {
        let home = Home::new();
        let mut terminal = home.open(ENDLESS);
        terminal.shows(&["step 0"]).press("c").shows(&["running"]).press(pause).shows(&["paused"]);
        assert!(terminal.press("q").ends().success());
    }
}

#[test]
fn keys_typed_during_a_run_are_not_lost() {
    let home = Home::new();
    let mut terminal = home.open(ENDLESS);
    terminal.shows(&["step 0"]).press("c").shows(&["running"]);
    terminal.press("gsss\x03").shows(&["step 3 "]);
}

#[test]
fn output_shows_while_the_run_goes_on() {
    let home = Home::new();
    home.write("loop.hs", "spin n = spin n\nmain = print (6 * 7007) >> print (spin 0)");
    let mut terminal = home.open("loop.hs");
    terminal.shows(&["step 0"]).press("c").shows(&["running", "Output", "42042"]);
    assert!(terminal.press("\x03q").ends().success());
}

#[test]
fn the_screen_asks_for_each_line_of_input_once() {
    let home = Home::new();
    home.write(
        "shout.hs",
        "main = putStr \"word? \" >> interact (concatMap (\\c -> c : [c | c > ' ']))",
    );
    let mut terminal = home.open("shout.hs");
    terminal.shows(&["step 0"]).press("c").shows(&["waits for input", "word?", "input>"]);
    terminal.press("sq\r").shows(&["word? sq", "ssqq", "input>"]);
    terminal.press("\x1b[200~a\rb\rc\x1b[201~").shows(&["aa", "bb", "input> c"]);
    terminal.press("\x04").shows(&["value", "cc"]).press("g").shows(&["step 0 "]);
    terminal.press("c").shows(&["value", "ssqq"]);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn two_pasted_lines_are_two_commands() {
    let home = home_with_bill();
    let mut terminal = home.open("bill.need");
    assert!(terminal.shows(&["step 0"]).screen().bracketed_paste());
    terminal.press("\x1b[200~sq\x1b[201~").shows(&["step 0", "pasted text is ignored"]);
    terminal.press(":\x1b[200~break need rate\rcontinue\r\x1b[201~").shows(&["step 19"]);
    assert!(terminal.press("q").is_restored().ends().success());
}

#[test]
fn it_starts_in_one_cell_and_follows_every_change_of_size() {
    let home = home_with_bill();
    let mut terminal = home.shell("exec \"$BYNEED\" bill.need -x continue", (1, 1));
    let is_drawn = |terminal: &mut pty::Terminal| !terminal.screen().contents().trim().is_empty();
    terminal.wait_until("a frame", is_drawn);
    for (columns, rows) in [(2, 2), (1, 30), (90, 1), (7, 3), (20, 9), (44, 12), (79, 23)] {
        terminal.resize(columns, rows).wait_until("a frame", is_drawn);
    }
    terminal.resize(200, 60).shows(&["step 26", "Source", "main  = bill", "q quit"]);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn with_the_program_on_standard_input_keys_come_from_the_terminal() {
    let home = home_with_bill();
    let mut terminal = home.shell("cat bill.need | \"$BYNEED\" -", (80, 24));
    terminal.shows(&["step 0"]).press("c").shows(&["total needs itself"]);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn with_no_file_a_sample_is_chosen() {
    let home = Home::new();
    home.open("").shows(&["Samples", "bill", "sharing"]).press("\r").shows(&["step 0", "bill"]);
}

#[test]
fn a_click_in_the_gutter_sets_a_breakpoint() {
    let home = home_with_bill();
    let mut terminal = home.open("bill.need");
    terminal.shows(&["step 0"]).press("v").shows(&["4 tax"]);
    terminal.press("\x1b[<0;2;6M\x1b[<0;2;6m").shows(&["breakpoint 1: line 4"]);
}

#[test]
fn with_no_terminal_it_points_to_run_and_batch() {
    let advice = byneed(&["sample:bill"]).exits(2).stderr;
    assert!(advice.contains("byneed run") && advice.contains("--batch"), "{advice}");
}

#[test]
fn no_color_leaves_out_colours_but_keeps_the_focus_marked() {
    let home = home_with_bill();
    let mut terminal = home.shell("NO_COLOR=1 exec \"$BYNEED\" bill.need -x 'goto 19'", (80, 24));
    let screen = terminal.shows(&["step 19", "«rate»", "q quit"]).screen();
    let cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    for cell in cells {
        assert_eq!([cell.fgcolor(), cell.bgcolor()], [vt100::Color::Default; 2]);
        assert!(cell.contents() != "«" || !cell.dim());
    }
    assert!(screen.cell(0, 1).unwrap().inverse());
}

#[test]
fn the_flag_for_colour_wins_over_no_color() {
    let home = home_with_bill();
    let mut terminal = home.shell("NO_COLOR=1 exec \"$BYNEED\" --color always bill.need", (80, 24));
    let title = terminal.shows(&["step 0"]).screen().cell(0, 1).unwrap();
    assert_ne!(title.fgcolor(), vt100::Color::Default);
}
