//! Runs a process, and finds its peak memory.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub const BYNEED: &str = env!("CARGO_BIN_EXE_byneed");

/// What a command printed on standard output and standard error, if it succeeded.
pub fn output_of(command: &mut Command) -> Result<(String, String)> {
    let output = command.stdin(Stdio::null()).output().with_context(|| format!("{command:?}"))?;
    let (stdout, stderr) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    ensure!(output.status.success(), "{command:?}: {}: {stderr}", output.status);
    Ok((stdout, stderr))
}

/// byneed under GNU time, which ends standard error with the peak memory; or alone, without it.
pub fn byneed_with_memory_gauge() -> Command {
    let gauge = |program| {
        let mut time = Command::new("time");
        time.args(["-f", "%M", program]);
        time
    };
    if output_of(&mut gauge("true")).is_ok() { gauge(BYNEED) } else { Command::new(BYNEED) }
}

pub fn peak_memory(stderr: &str) -> String {
    let kibibytes = stderr.lines().next_back().and_then(|line| line.parse::<u64>().ok());
    kibibytes.map_or("needs GNU time".to_owned(), |peak| format!("{} MiB", peak.div_ceil(1024)))
}
