//! Measures how soon the screen answers. It asserts no time, and is run by hand:
//! `cargo test --release --test suite latency -- --ignored --nocapture`.

use std::time::{Duration, Instant};

use super::pty::{Home, Terminal};

const ROUNDS: u32 = 100;

/// When the last call is made, a million additions wait, each with a live binder.
const MILLION: &str = "\
total acc n = if n == 0 then finish acc else total (acc + 1) (n - 1)
finish result = result
main = total 0 1000000
";

#[test]
#[ignore = "a measurement"]
fn latency() {
    let home = Home::new();
    report("first screen", |_| {
        drop(home.open("sample:primes").shows(&["step 0", "q quit"]).screen())
    });

    home.write("million.need", MILLION);
    for size in [(80, 24), (200, 60)] {
        let line = "exec \"$BYNEED\" million.need -x 'break call finish' -x continue -x delete";
        let mut terminal = home.shell(line, size);
        let start = step(terminal.shows(&["deleted", "breakpoint 1"])).unwrap();
        let mut press = |key, expected| {
            terminal.press(key).wait_until("the step", |terminal| step(terminal) == Some(expected));
        };
        report(&format!("s at {size:?}"), |round| press("s", start + round));
        report(&format!("S at {size:?}"), |round| press("S", start + ROUNDS - round));
    }
}

/// The one on the top line.
fn step(terminal: &Terminal) -> Option<u32> {
    let top = terminal.screen().rows(0, u16::MAX).next()?;
    top.split_once("step ")?.1.split(' ').next()?.parse().ok()
}

fn report(what: &str, mut work: impl FnMut(u32)) {
    let time = |round| {
        let start = Instant::now();
        work(round);
        start.elapsed()
    };
    let mut times: Vec<Duration> = (1..=ROUNDS).map(time).collect();
    times.sort();
    let [median, high, worst] = [50, 95, 100].map(|percent| times[times.len() * percent / 100 - 1]);
    println!("{what:16} median {median:.1?}, 95% within {high:.1?}, worst {worst:.1?}");
}
