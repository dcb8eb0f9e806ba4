//! However the debugger ends or is suspended, it restores the terminal. While idle, it uses no CPU.

use rustix::process::{Signal, WaitOptions, waitpid};

use super::ENDLESS;
use super::pty::Home;

#[test]
fn quitting_restores_the_terminal() {
    let home = Home::new();
    let mut terminal = home.open("sample:bill");
    assert!(terminal.shows(&["step 0"]).screen().alternate_screen());
    assert!(terminal.press("q").is_restored().ends().success());
}

#[test]
fn a_signal_restores_the_terminal_even_during_a_run() {
    for (signal, keys, awaited) in [
        (Signal::TERM, "s", "step 1"),
        (Signal::TERM, "c", "running"),
        (Signal::INT, "c", "running"),
    ] {
        let home = Home::new();
        let mut terminal = home.open(ENDLESS);
        terminal.shows(&["step 0"]).press(keys).shows(&[awaited]).process.send(signal);
        assert!(terminal.is_restored().ends().signal().is_some());
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_job_is_continued() {
    for (keys, awaited) in [("s", "step 1"), ("c", "running")] {
        let home = Home::new();
        let mut terminal = home.open(ENDLESS);
        terminal.shows(&["step 0"]).press(keys).shows(&[awaited]).press("\x1a").is_restored();
        let (_, status) =
            waitpid(Some(terminal.process.id()), WaitOptions::UNTRACED).unwrap().unwrap();
        assert!(status.stopped());
        terminal.process.send(Signal::CONT);
        assert!(terminal.shows(&[awaited, "Term"]).screen().alternate_screen());
        assert!(terminal.press("\x03q").is_restored().ends().success());
    }
}

#[test]
fn a_suspended_debugger_can_be_killed_from_its_shell() {
    let home = Home::new();
    // `jobs` makes the shell notice that the job has ended.
    let script = "set -m; \"$BYNEED\" sample:bill; kill %1; kill -CONT %1; \
                  while jobs >/dev/null; kill -0 %1; do sleep 0.1; done; echo ended";
    let mut terminal = home.shell(script, (80, 24));
    terminal.shows(&["step 0"]).press("\x1a").is_restored().shows(&["ended"]);
}

#[test]
fn a_hang_up_ends_the_process_even_if_it_ignores_the_signal() {
    for (trap, keys, awaited) in
        [("", "s", "step 1"), ("trap '' HUP;", "s", "step 1"), ("trap '' HUP;", "c", "running")]
    {
        let home = Home::new();
        let mut terminal = home.shell(&format!("{trap} exec \"$BYNEED\" {ENDLESS}"), (80, 24));
        terminal.shows(&["step 0"]).press(keys).shows(&[awaited]);
        terminal.hang_up().ends();
    }
}

/// A program that spins, or wakes on a timer, never gets through a whole second asleep.
#[cfg(target_os = "linux")]
#[test]
fn an_idle_debugger_is_never_scheduled() {
    use std::time::{Duration, Instant};

    let home = super::home_with_bill();
    let mut terminal = home.open("bill.need");
    let threads = format!("/proc/{}/task", terminal.process.id().as_raw_nonzero());
    let activity = || {
        let threads = std::fs::read_dir(&threads).unwrap().flatten();
        let statuses = threads.flat_map(|task| std::fs::read_to_string(task.path().join("status")));
        let shows_activity =
            |line: &&str| line.starts_with("State") || line.contains("ctxt_switches");
        statuses.collect::<String>().lines().filter(shows_activity).collect::<String>()
    };
    let (mut last, mut since) = (String::new(), Instant::now());
    terminal.shows(&["step 0"]).wait_until("a second of sleep", |_| {
        let now = activity();
        if now != last || now.contains("running") {
            (last, since) = (now, Instant::now());
        }
        since.elapsed() > Duration::from_secs(1)
    });
    terminal.press("s").shows(&["step 1"]);
}
