//! Runs a process, and finds its peak memory.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub const BYNEED: &str = env!("CARGO_BIN_EXE_byneed");

/// What a command printed on standard output and standard error, if it succeeded.
pub fn output_of(command: &mut Command) -> Result<(String, String)> {
    let output = command.stdin(Stdio::null()).output().with_context(|| format!("{command:?}"))?;
    let stdout = String::from_utf8(output.stdout)?;
    let stderr = String::from_utf8(output.stderr)?;
    ensure!(output.status.success(), "{command:?}: {}: {stderr}", output.status);
    Ok((stdout, stderr))
}

/// A command for byneed under GNU time, which adds the peak memory as the last line of standard
/// error. Where GNU time is missing, byneed runs alone.
pub fn byneed_under_gnu_time() -> Command {
    let timed = |program| {
        let mut time = Command::new("time");
        time.args(["-f", "%M", program]);
        time
    };
    if output_of(&mut timed("true")).is_ok() { timed(BYNEED) } else { Command::new(BYNEED) }
}

/// Reads the peak memory that GNU time has reported, as the text of a cell.
pub fn peak_memory(stderr: &str) -> String {
    let kibibytes = stderr.lines().next_back().and_then(|line| line.parse::<u64>().ok());
    kibibytes.map_or("needs GNU time".to_owned(), |peak| format!("{} MiB", peak.div_ceil(1024)))
}
