//! Measures how soon a Haskell program starts: a small one with large imports beside `runghc`, and
//! large ones of two sizes, to show that checking takes time in proportion.

use std::io::Write;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::contender::Contender;
use crate::process::{BYNEED, output_of};
use crate::race::race;
use crate::row;
use crate::workload::Workload;

pub const WITH_IMPORTS: &str = "start/words";
const LINES: [usize; 2] = [2_000, 20_000];
const ROUNDS: usize = 3;

pub fn report() -> Result<()> {
    if Contender::RunGhc.is_installed() {
        let times = race(&[Contender::Run, Contender::RunGhc], &Workload::named(WITH_IMPORTS)?);
        let times = times.into_iter().collect::<Result<Vec<_>>>()?;
        println!("\nSeconds to start and end, and how many times as fast byneed is");
        row("", ["byneed", "runghc"]);
        let (own, peer) = (times[0], times[1]);
        row("imports", [format!("{own:.3}"), format!("{peer:.3} {:5.1}x", peer / own)]);
    }
    println!("\nSeconds to check, lower and run a program of so many lines");
    row("", LINES);
    for (name, part) in [("functions", functions as fn(usize) -> String), ("classes", classes)] {
        let times = LINES.map(|lines| Ok(format!("{:.2}", time_to_run(part, lines)?)));
        row(name, times.into_iter().collect::<Result<Vec<_>>>()?);
    }
    Ok(())
}

/// A function without a signature that calls the one before it.
fn functions(n: usize) -> String {
    format!("f{n} x = f{} x + length (show x)\n", n - 1)
}

/// A type with derived instances and one of its own, which a function keeps in a map.
fn classes(n: usize) -> String {
    format!(
        "data T{n} a = A{n} a | B{n} (T{n} a) deriving (Eq, Ord, Show)\n\
         instance Sized (T{n} a) where\n  size (A{n} _) = 0\n  size (B{n} t) = 1 + size t\n\
         f{n} x = f{} x + sum (Map.fromList [(t, size t) | t <- [A{n} x, B{n} (A{n} x)]])\n",
        n - 1
    )
}

/// Times a program of numbered parts, each of which adds 1 to its result.
fn time_to_run(part: fn(usize) -> String, lines: usize) -> Result<f64> {
    let count = lines / part(1).lines().count();
    let mut file = tempfile::Builder::new().suffix(".hs").tempfile()?;
    writeln!(file, "import qualified Data.Map as Map\nclass Sized a where size :: a -> Int")?;
    writeln!(file, "f0 _ = 0\nmain = print (f{count} 7)")?;
    file.write_all((1..=count).map(part).collect::<String>().as_bytes())?;
    let mut best = f64::INFINITY;
    for _ in 0..ROUNDS {
        let start = Instant::now();
        let (printed, _) =
            output_of(Command::new(BYNEED).args(["run", "--types", "error"]).arg(file.path()))?;
        best = best.min(start.elapsed().as_secs_f64());
        ensure!(printed.trim() == count.to_string(), "{count} parts gave {printed:?}");
    }
    Ok(best)
}
