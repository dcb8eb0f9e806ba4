//! Measures what it costs to move through a recorded run, and the memory that runs take.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process::{byneed_under_gnu_time, output_of, peak_memory};
use crate::row;
use crate::workload::Workload;

const JUMPS: u64 = 20;
const BACKS_PER_JUMP: u64 = 20;

pub fn report(workloads: &[Workload]) -> Result<()> {
    println!("\nAfter a recorded run: the mean time of a move, and its share of that run");
    row("", ["steps", "goto", "slowest goto", "back", "peak memory"]);
    for workload in workloads {
        let source = workload.own_source().context("the workload has no source")?;
        row(&workload.name, time_movements(&source, &[])?);
        if workload.name == "nfib" {
            row("nfib 35", time_movements(&source, &["-e", "nfib 35"])?);
        }
    }
    report_stream_memory()
}

/// Runs a program to its end, jumps about in the run, and steps back after each jump. It gives the
/// cells of a row.
fn time_movements(source: &Path, flags: &[&str]) -> Result<[String; 5]> {
    let mut debugger = Debugger::open(source, flags)?;
    debugger.time("goto start", Some(0))?;
    let (forward, end) = debugger.time("continue", None)?;
    let mut jumps = Vec::new();
    let mut backs = Vec::new();
    for jump in 1..=JUMPS {
        // Multiples of the golden ratio scatter evenly, and are the same on every run.
        let share = (jump as f64 * 0.618_033_988_75).fract();
        let step = ((end as f64 * share) as u64).max(BACKS_PER_JUMP);
        jumps.push(debugger.time(&format!("goto {step}"), Some(step))?.0);
        for back in 1..=BACKS_PER_JUMP {
            backs.push(debugger.time("back", Some(step - back))?.0);
        }
    }
    let mean = |times: &[f64]| times.iter().sum::<f64>() / times.len() as f64;
    let slowest = jumps.iter().copied().fold(0.0, f64::max);
    let cell = |seconds: f64| format!("{:.1} ms 1/{:.0}", seconds * 1000.0, forward / seconds);
    Ok([end.to_string(), cell(mean(&jumps)), cell(slowest), cell(mean(&backs)), debugger.close()?])
}

/// Measures a run that consumes a long list. The cells that it has passed must be collected,
/// although `xs` is in scope to the end.
fn report_stream_memory() -> Result<()> {
    const PROGRAM: &str = "let k = 1 in let xs = [1 .. 5000000] in length (map (+ k) xs) + k";
    let (printed, stderr) = output_of(byneed_under_gnu_time().args(["run", "-e", PROGRAM]))?;
    ensure!(printed.trim() == "5000001", "the stream gave {printed:?}");
    println!(
        "\nPeak memory of `run` on a stream of five million elements: {}",
        peak_memory(&stderr)
    );
    Ok(())
}

/// A batch that is given one command at a time.
struct Debugger {
    process: Child,
    answers: Lines<BufReader<ChildStdout>>,
}

impl Debugger {
    fn open(source: &Path, flags: &[&str]) -> Result<Self> {
        let mut command = byneed_under_gnu_time();
        command.args(["debug", "--batch", "--format", "json"]).args(flags).arg(source);
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let answers = BufReader::new(process.stdout.take().context("no pipe")?).lines();
        Ok(Debugger { process, answers })
    }

    /// Gives the seconds that a command takes, and the step that it reaches. That must be `target`,
    /// or without one the end of the run.
    fn time(&mut self, command: &str, target: Option<u64>) -> Result<(f64, u64)> {
        let start = Instant::now();
        writeln!(self.process.stdin.as_mut().context("no pipe")?, "{command}")?;
        let answer = self.answers.next().context("the debugger has ended")??;
        let seconds = start.elapsed().as_secs_f64();
        let answer: Value = serde_json::from_str(&answer)?;
        let arrived = target.map_or(answer["status"] == "value", |step| answer["step"] == step);
        ensure!(arrived, "`{command}` gave {answer}");
        Ok((seconds, answer["step"].as_u64().unwrap_or_default()))
    }

    /// Ends the batch, and gives its peak memory.
    fn close(self) -> Result<String> {
        Ok(peak_memory(&String::from_utf8(self.process.wait_with_output()?.stderr)?))
    }
}
