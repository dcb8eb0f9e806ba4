//! `cargo bench`: times whole processes side by side, and checks every result.
//! `cargo bench -- nfib leak` takes only those workloads, `-- start` only the start of a program,
//! and `-- screen` only the screen.

mod contender;
mod history;
mod process;
mod race;
#[cfg(unix)]
mod screen;
mod start;
mod workload;

use std::fmt::Display;

use anyhow::Result;

use contender::{Contender, PEERS};
use race::race;
use workload::Workload;

fn main() -> Result<()> {
    let (flags, wanted): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    // `cargo test --all-targets` runs this program too, unoptimized and without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return Ok(());
    }
    #[cfg(unix)]
    if wanted == ["screen"] {
        return screen::report();
    }
    if wanted == ["start"] {
        return start::report();
    }
    let workloads = Workload::all(&wanted)?;
    against_peers(&workloads)?;
    cost_of_debugging(&workloads)?;
    history::report(&workloads)?;
    if wanted.is_empty() {
        start::report()?;
        #[cfg(unix)]
        screen::report()?;
    }
    Ok(())
}

/// Prints one row of a table.
fn row(label: &str, cells: impl IntoIterator<Item = impl Display>) {
    println!(
        "{label:10}{}",
        cells.into_iter().map(|cell| format!("{cell:>19}")).collect::<String>()
    );
}

/// Prints the time of the debugger beside that of each peer that is installed.
fn against_peers(workloads: &[Workload]) -> Result<()> {
    let (peers, missing): (Vec<_>, Vec<_>) =
        PEERS.into_iter().partition(|peer| peer.is_installed());
    for peer in missing {
        println!("{} is not installed, and is skipped.", peer.name());
    }
    println!("\nSeconds, and how many times as fast byneed is while it records history");
    row("", ["byneed"].into_iter().chain(peers.iter().map(|peer| peer.name())));
    let contenders = [&[Contender::Recording(None)], &peers[..]].concat();
    let mut failures = Vec::new();
    for workload in workloads {
        let mut times = race(&contenders, workload);
        let own = times.remove(0)?;
        let cells = peers.iter().zip(times).map(|(peer, time)| match time {
            Ok(seconds) => format!("{seconds:.2} {:5.1}x", seconds / own),
            Err(_) if peer.source(workload).is_none() => "-".to_owned(),
            Err(error) => {
                let reason = error.to_string().lines().next().unwrap_or_default().to_owned();
                failures.push(format!("{} failed: {reason}", peer.name()));
                "failed".to_owned()
            }
        });
        row(&workload.name, [format!("{own:.2}")].into_iter().chain(cells));
    }
    for failure in failures {
        println!("{failure}");
    }
    Ok(())
}

/// Prints how much slower a run is with history, and with breakpoints.
fn cost_of_debugging(workloads: &[Workload]) -> Result<()> {
    println!("\nSeconds, and how many times as long as `byneed run`");
    row("", ["run", "recording", "idle breakpoint", "busy breakpoint"]);
    for workload in workloads {
        // Neither breakpoint ever stops the run. The first waits for a rule that the workload's
        // language never fires, and the second counts every demand that forces a binder.
        let is_lambda = workload.source("lam").is_some();
        let idle = if is_lambda { "break rule D.cdr" } else { "break rule D.free" };
        let contenders = [
            Contender::Run,
            Contender::Recording(None),
            Contender::Recording(Some(idle)),
            Contender::Recording(Some("break force hit 1000000000000")),
        ];
        let times = race(&contenders, workload).into_iter().collect::<Result<Vec<_>>>()?;
        let cell = |seconds: &f64| format!("{seconds:.2} {:5.2}x", seconds / times[0]);
        row(&workload.name, times.iter().map(cell));
    }
    Ok(())
}
