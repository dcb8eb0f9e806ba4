//! Tests of the files around a session: the program, the editor, the config and the saved state.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use super::pty::Home;
use super::{BILL, home_with_bill};
use crate::support::project;

#[cfg(not(target_os = "macos"))]
const FOLDERS: [&str; 2] = [".config/byneed", ".local/share/byneed"];
#[cfg(target_os = "macos")]
const FOLDERS: [&str; 2] = ["Library/Application Support/byneed"; 2];
const CONFIG: &str = FOLDERS[0];
const DATA: &str = FOLDERS[1];

#[test]
fn breakpoints_come_back_on_the_next_start_but_not_in_a_batch() {
    let home = home_with_bill();
    let mut first = home.open("bill.need");
    assert!(first.shows(&["step 0"]).press(":break need rate\rq").ends().success());
    home.open("./bill.need").shows(&["need rate"]).press("c").shows(&["step 19"]);
    home.open("debug --batch bill.need -x breakpoints").shows(&["no breakpoints"]);
}

/// The files that the release wrote, each with the folder that it belongs in.
const RELEASED: [(&str, &str, &str); 4] = [
    ("config", CONFIG, "config.toml"),
    ("config", CONFIG, "themes/mine.toml"),
    ("data", DATA, "programs/098ad15ee4e79837.json"),
    ("data", DATA, "programs/ff78726557375b0a.json"),
];

#[test]
fn the_releases_config_theme_and_saved_state_open_whole_and_are_not_rewritten() {
    let home = Home::new();
    let released = RELEASED.map(|(kind, folder, file)| {
        let text =
            fs::read_to_string(project(format!("tests/released/stored/{kind}/byneed/{file}")));
        (format!("{folder}/{file}"), text.unwrap())
    });
    released.iter().for_each(|(path, text)| home.write(path, text));

    let mut bill = home.open("sample:bill -x 'goto before'");
    let screen = bill.shows(&["step 19 ", "◆ before"]).screen();
    assert_eq!(screen.cell(1, 0).unwrap().bgcolor(), vt100::Color::Rgb(0x00, 0x2b, 0x36));
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    bill.press("V").shows(&["step 11 "]).press(" ").shows(&["step 14 "]);
    bill.press("\x1b[15~").shows(&["step 19 ", "breakpoint 1: need rate"]);
    bill.press("x").shows(&["x does nothing"]);
    bill.press("B").shows(&["breakpoint 2: force tax hit 1 (disabled)"]);
    bill.press(":\x1b[A").shows(&[":mark before"]).press("\x1b[A").shows(&[":disable 2"]);
    assert!(bill.press("\x03q").ends().success());

    let mut memo = home.open("sample:memo -x 'goto second'");
    memo.shows(&["step 1409 "]).press("B").shows(&["breakpoint 1: bind table"]);
    memo.press(":b\x1b[A").shows(&[":break bind table"]);
    assert!(memo.press("\x03q").ends().success());

    for (path, text) in released {
        assert_eq!(fs::read_to_string(home.path(&path)).unwrap(), text);
    }
}

/// The path of the only file of saved state in this home.
fn saved_file(home: &Home) -> PathBuf {
    let files = home.path(&format!("{DATA}/programs")).read_dir().unwrap();
    let [file] = Vec::from_iter(files).try_into().unwrap();
    file.unwrap().path()
}

#[test]
fn a_batch_saves_nothing() {
    let home = home_with_bill();
    assert!(home.open("debug --batch bill.need -x 'break reduce' -x 'mark m'").ends().success());
    assert!(!home.path(DATA).exists());
}

#[test]
fn two_debuggers_at_once_keep_each_others_breakpoints() {
    let home = home_with_bill();
    let mut both = [("rate", home.open("bill.need")), ("tax", home.open("bill.need"))];
    for (name, terminal) in &mut both {
        terminal.shows(&["step 0"]).press(&format!(":break need {name}\rq"));
    }
    assert!(both.iter_mut().all(|(_, terminal)| terminal.ends().success()));
    home.open("bill.need").shows(&["restored 2"]).press("B").shows(&["need rate", "need tax"]);
}

#[test]
fn a_damaged_or_newer_file_is_reported_and_left_as_it_is() {
    let home = home_with_bill();
    let session =
        |awaited| home.open("bill.need").shows(&[awaited]).press(":break reduce\rq").ends();
    assert!(session("step 0").success());
    for (contents, word) in [("{\"version\": 1, \"bre", "damaged"), ("{\"version\": 3}", "newer")] {
        fs::write(saved_file(&home), contents).unwrap();
        assert!(session(word).success());
        assert_eq!(fs::read_to_string(saved_file(&home)).unwrap(), contents);
    }
}

#[test]
fn a_home_that_cannot_be_written_costs_only_a_warning() {
    let home = home_with_bill();
    // A file in the folder's place stops even root, whom permissions do not.
    home.write(DATA, "");
    let mut terminal = home.open("bill.need");
    terminal.shows(&["step 0", "not saved"]).press(":break need rate\rc").shows(&["step 19"]);
    assert!(terminal.press("q").ends().success());
}

#[test]
fn a_bad_config_is_refused_before_the_screen_is_taken() {
    let home = home_with_bill();
    home.write(&format!("{CONFIG}/config.toml"), "mouse = false\nthem = 'dark'");
    let mut terminal = home.shell("exec \"$BYNEED\" bill.need", (300, 24));
    assert_eq!(terminal.shows(&["config.toml:2: `them`"]).is_restored().ends().exit_code(), 2);
}

#[test]
fn the_users_theme_and_keys_apply() {
    let home = home_with_bill();
    home.write(&format!("{CONFIG}/config.toml"), "[keys]\nspace = 'step 7'");
    home.write(&format!("{CONFIG}/themes/mine.toml"), "[styles]\ntext = 'on #102030'");
    let mut terminal = home.open("--theme mine bill.need");
    let corner = terminal.shows(&["step 0"]).press(" ").shows(&["step 7"]).screen().cell(0, 0);
    assert_eq!(corner.unwrap().bgcolor(), vt100::Color::Rgb(0x10, 0x20, 0x30));
}

#[test]
fn saving_the_file_reloads_it_whether_in_place_or_by_renaming() {
    let home = home_with_bill();
    let mut terminal = home.open("bill.need");
    terminal.shows(&["step 0"]).press(":break need rate\rc").shows(&["step 19"]);
    home.write("bill.need", &BILL.replace("+ 5", "+ (5"));
    terminal.shows(&["step 19", "Not reloaded", "error"]);
    home.write("new", &BILL.replace("rate * total", "rate * price"));
    fs::rename(home.path("new"), home.path("bill.need")).unwrap();
    terminal.shows(&["step 0", "reloaded"]).press("c").shows(&["breakpoint 1: need rate"]);
    terminal.press("c").shows(&["305"]);
}

#[test]
fn saving_a_module_reloads_the_program_and_its_breakpoints_follow_their_lines() {
    const RATE: &str = "module Rate where\nrate :: Int -> Int\nrate n = n * 20\n";
    let home = Home::new();
    home.write("Main.hs", "import Rate\nmain = print (rate 2)\n");
    home.write("Rate.hs", RATE);
    let mut terminal = home.open("Main.hs");
    terminal.shows(&["step 0"]).press(":break Rate.hs:3\rc").shows(&["Rate.hs", "n * 20"]);
    home.write("Rate.hs", &RATE.replace("where", "where\nimport Extra"));
    terminal.shows(&["Not reloaded", "`Extra` cannot be found"]);
    home.write("Rate.hs", &RATE.replace("where", "where\n-- The rate."));
    terminal.shows(&["step 0", "reloaded"]).press("c").shows(&["line Rate.hs:4"]);
    assert!(terminal.press("q").ends().success());
    home.open("Main.hs").shows(&["restored breakpoint 1: line Rate.hs:4"]);
}

#[test]
fn the_screen_notes_that_a_program_runs_without_types() {
    let home = Home::new();
    home.write("Main.hs", "main = print (length [True, 'x'])\n");
    let mut terminal = home.open("Main.hs");
    terminal.shows(&["1 type error", "without types"]).press(":show warnings\r");
    terminal.shows(&["warning: ", "Main.hs:1:"]);
}

#[test]
fn the_editor_opens_at_the_focus_and_its_change_is_loaded() {
    let home = home_with_bill();
    home.write("editor", "echo \"main = 1000 $1\" > \"$2\"");
    let mut terminal = home.shell("EDITOR='sh editor' exec \"$BYNEED\" bill.need", (80, 24));
    terminal.shows(&["step 0"]).press(":goto 19\re").shows(&["reloaded", "1000 + 4"]);
    assert!(terminal.press("q").is_restored().ends().success());
}

#[test]
fn the_editor_runs_through_the_shell_but_the_files_name_does_not() {
    let home = Home::new();
    home.write("a $b.need", BILL);
    home.write("bin/e", "echo \"main = $1\" > \"$3\"");
    let line = "VISUAL='sh ~/bin/e $((6 * 7007))' EDITOR=false exec \"$BYNEED\" 'a $b.need'";
    home.shell(line, (80, 24)).shows(&["step 0"]).press("e").shows(&["reloaded", "42042"]);

    let mut terminal = home.shell("EDITOR='~/none' exec \"$BYNEED\" 'a $b.need'", (80, 24));
    terminal.shows(&["step 0"]).press("e").shows(&["cannot start the editor `~/none`"]);
}

#[test]
fn saves_are_noticed_after_the_folder_is_removed_and_made_again() {
    for start in ["exec \"$BYNEED\" a/b/n.need", "cd a/b; exec \"$BYNEED\" n.need"] {
        let home = Home::new();
        home.write("a/b/n.need", "main = 1001");
        let mut terminal = home.shell(start, (80, 24));
        terminal.shows(&["1001"]);
        fs::remove_dir_all(home.path("a")).unwrap();
        terminal.shows(&["Not reloaded"]);
        for number in ["1002", "1003"] {
            home.write("a/b/n.need", &format!("main = {number}"));
            terminal.shows(&["reloaded", number]);
        }
    }
}

#[test]
fn saves_are_noticed_through_a_link_and_after_it_is_replaced() {
    let home = Home::new();
    let replace_link = |make: &dyn Fn(PathBuf)| {
        make(home.path("new"));
        fs::rename(home.path("new"), home.path("link.need")).unwrap();
    };
    home.write("first/n.need", "main = 1001");
    home.write("second/n.need", "main = 1003");
    replace_link(&|new| symlink("first/n.need", new).unwrap());
    let mut terminal = home.open("link.need");
    terminal.shows(&["1001"]);
    home.write("first/n.need", "main = 1002");
    terminal.shows(&["1002"]);

    replace_link(&|new| symlink("second/n.need", new).unwrap());
    terminal.shows(&["1003"]);
    home.write("second/n.need", "main = 1004");
    terminal.shows(&["1004"]);

    replace_link(&|new| fs::write(new, "main = 1005").unwrap());
    terminal.shows(&["1005"]);
    home.write("link.need", "main = 1006");
    terminal.shows(&["1006"]);
}

#[test]
fn a_guessed_encoding_is_named_after_a_reload_too() {
    let home = home_with_bill();
    let mut terminal = home.open("bill.need");
    terminal.shows(&["step 0"]);
    fs::write(home.path("bill.need"), b"-- un caf\xe9 cr\xe8me\nmain = 1").unwrap();
    terminal.shows(&["reloaded", "not UTF-8"]);
}
