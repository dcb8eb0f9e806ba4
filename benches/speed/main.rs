//! `cargo bench`: times whole processes side by side, and checks every result.
//! `cargo bench -- nfib leak` takes only those workloads, and `-- screen` only the screen.

mod contender;
mod history;
mod process;
#[cfg(unix)]
mod screen;
mod workload;

use std::fmt::Display;

use anyhow::Result;

use contender::{Contender, PEERS};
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
    let workloads = Workload::all(&wanted)?;
    let recorded = against_peers(&workloads)?;
    cost_of_debugging(&workloads, &recorded)?;
    history::report(&workloads)?;
    #[cfg(unix)]
    if wanted.is_empty() {
        screen::report()?;
    }
    Ok(())
}

fn row(label: &str, cells: impl IntoIterator<Item = impl Display>) {
    println!(
        "{label:10}{}",
        cells.into_iter().map(|cell| format!("{cell:>19}")).collect::<String>()
    );
}

/// Gives byneed's time for each workload.
fn against_peers(workloads: &[Workload]) -> Result<Vec<f64>> {
    let (peers, missing): (Vec<_>, Vec<_>) =
        PEERS.into_iter().partition(|peer| peer.is_installed());
    for peer in missing {
        println!("{} is not installed, and is skipped.", peer.name());
    }
    println!("\nSeconds, and how many times as fast byneed is while it records history");
    row("", ["byneed"].into_iter().chain(peers.iter().map(|peer| peer.name())));
    let (mut recorded, mut failures) = (Vec::new(), Vec::new());
    for workload in workloads {
        let own = Contender::Recording(None).seconds(workload)?;
        let mut cells = vec![format!("{own:.2}")];
        for peer in &peers {
            cells.push(match peer.source(workload).map(|_| peer.seconds(workload)) {
                Some(Ok(seconds)) => format!("{seconds:.2} {:5.1}x", seconds / own),
                Some(Err(error)) => {
                    let reason = error.to_string().lines().next().unwrap_or_default().to_owned();
                    failures.push(format!("{} failed: {reason}", peer.name()));
                    "failed".to_owned()
                }
                None => "-".to_owned(),
            });
        }
        row(&workload.name, cells);
        recorded.push(own);
    }
    failures.iter().for_each(|failure| println!("{failure}"));
    Ok(recorded)
}

fn cost_of_debugging(workloads: &[Workload], recorded: &[f64]) -> Result<()> {
    /// Neither stops: the first rule never fires, and the second counts every demand that forces.
    const BREAKPOINTS: [&str; 2] = ["break rule D.cdr", "break force hit 1000000000000"];
    println!("\nSeconds, and how many times as long as `byneed run`");
    row("", ["run", "recording", "idle breakpoint", "busy breakpoint"]);
    for (workload, &recorded) in workloads.iter().zip(recorded) {
        let plain = Contender::Run.seconds(workload)?;
        let cell = |seconds: f64| format!("{seconds:.2} {:5.2}x", seconds / plain);
        let mut cells = vec![format!("{plain:.2}"), cell(recorded)];
        for breakpoint in BREAKPOINTS {
            cells.push(cell(Contender::Recording(Some(breakpoint)).seconds(workload)?));
        }
        row(&workload.name, cells);
    }
    Ok(())
}
