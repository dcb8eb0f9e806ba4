//! Measures how soon the screen answers: the time from writing a key to a pseudo-terminal until the
//! frame that shows its effect has ended.

use std::io::{Read, Write};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::process::BYNEED;
use crate::row;
use crate::start::WITH_IMPORTS;
use crate::workload::Workload;

const ROUNDS: u64 = 100;
const SIZES: [(u16, u16); 2] = [(80, 24), (200, 60)];
/// A frame of the screen ends with this, which tells the terminal to show it.
const FRAME_END: &[u8] = b"\x1b[?2026l";

/// Two programs that each have a million live binders or more when they call `finish`.
const HEAPS: [(&str, &str); 2] = [
    ("deep", "count n = if n == 0 then finish n else 1 + count (n - 1) + n; main = count 1000000"),
    ("wide", "pile a n = if n == 0 then finish a else pile (a + n) (n - 1); main = pile 0 500000"),
];

pub fn report() -> Result<()> {
    println!("\nMilliseconds until the screen is drawn: median, 95th percentile and worst");
    row("", ["", "first screen"]);
    let with_imports = Workload::named(WITH_IMPORTS)?.own_source().context("it has no source")?;
    for (name, file) in [("sample", "sample:primes"), ("imports", &with_imports.to_string_lossy())]
    {
        for size in SIZES {
            let start = |_| Screen::open(&[file], size)?.until_step(0);
            row(name, [label(size), percentiles(start)?]);
        }
    }
    row("", ["", "step", "back", "step after a pause"]);
    for (name, definitions) in HEAPS {
        for size in SIZES {
            row(name, [label(size)].into_iter().chain(time_keys(definitions, size)?));
        }
    }
    Ok(())
}

fn label((columns, rows): (u16, u16)) -> String {
    format!("{columns}x{rows}")
}

/// Times `step`, `back`, and `step` after a pause, at the call of `finish`.
fn time_keys(definitions: &str, size: (u16, u16)) -> Result<[String; 3]> {
    let program = format!("finish x = x\n{}", definitions.replace("; ", "\n"));
    let arguments = ["-e", &program, "-x", "break call finish", "-x", "continue"];
    let mut screen = Screen::open(&arguments, size)?;
    screen.until(|top| top.contains("breakpoint 1"))?;
    let start = screen.step().context("the top line has no step")?;
    let steps = percentiles(|round| screen.press(b"s", start + round))?;
    let backs = percentiles(|round| screen.press(b"S", start + ROUNDS - round))?;
    // The screen looks for dead binders when the user pauses. These keys fall before, during and
    // after that search.
    let after_pauses = percentiles(|round| {
        std::thread::sleep(Duration::from_millis(140 + round / 2));
        screen.press(b"s", start + round)
    })?;
    Ok([steps, backs, after_pauses])
}

/// Takes a time in each round, and gives the median, the 95th percentile and the worst.
fn percentiles(time: impl FnMut(u64) -> Result<Duration>) -> Result<String> {
    let mut times = (1..=ROUNDS).map(time).collect::<Result<Vec<_>>>()?;
    times.sort();
    let at = |percent: usize| times[times.len() * percent / 100 - 1].as_secs_f64() * 1000.0;
    Ok(format!("{:.1} {:.1} {:.1}", at(50), at(95), at(100)))
}

/// The debugger in a pseudo-terminal.
struct Screen {
    process: Box<dyn Child + Send + Sync>,
    reader: Box<dyn Read + Send>,
    writer: Box<dyn Write + Send>,
    parser: vt100::Parser,
    /// When the debugger was started, or was given its latest key.
    asked_at: Instant,
    _terminal: Box<dyn MasterPty + Send>,
    _home: tempfile::TempDir,
}

impl Screen {
    fn open(arguments: &[&str], (cols, rows): (u16, u16)) -> Result<Self> {
        let home = tempfile::tempdir()?;
        let mut command = CommandBuilder::new(BYNEED);
        command.args(arguments);
        command.env_clear();
        command.env("HOME", home.path());
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() })?;
        Ok(Screen {
            reader: pair.master.try_clone_reader()?,
            writer: pair.master.take_writer()?,
            parser: vt100::Parser::new(rows.try_into()?, cols.try_into()?, 0),
            asked_at: Instant::now(),
            process: pair.slave.spawn_command(command)?,
            _terminal: pair.master,
            _home: home,
        })
    }

    fn press(&mut self, key: &[u8], step: u64) -> Result<Duration> {
        self.asked_at = Instant::now();
        self.writer.write_all(key)?;
        self.until_step(step)
    }

    fn until_step(&mut self, step: u64) -> Result<Duration> {
        self.until(|top| step_on(top) == Some(step))
    }

    /// Reads up to the end of a frame whose top line is the awaited one, and gives the time since
    /// that frame was asked for.
    fn until(&mut self, is_awaited: impl Fn(&str) -> bool) -> Result<Duration> {
        let mut frames = Vec::new();
        let mut bytes = [0; 1 << 16];
        loop {
            let count = self.reader.read(&mut bytes)?;
            ensure!(count > 0, "the debugger has ended: {}", self.parser.screen().contents());
            frames.extend(&bytes[..count]);
            if frames.ends_with(FRAME_END) {
                let waited = self.asked_at.elapsed();
                self.parser.process(&std::mem::take(&mut frames));
                if is_awaited(&self.top_line()) {
                    return Ok(waited);
                }
            }
        }
    }

    fn top_line(&self) -> String {
        self.parser.screen().rows(0, u16::MAX).next().unwrap_or_default()
    }

    fn step(&self) -> Option<u64> {
        step_on(&self.top_line())
    }
}

fn step_on(top_line: &str) -> Option<u64> {
    top_line.split_once("step ")?.1.split(' ').next()?.parse().ok()
}

impl Drop for Screen {
    fn drop(&mut self) {
        // These fail only if the debugger has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
