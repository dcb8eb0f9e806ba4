//! Runs the binary in a pseudo-terminal, and reads its screen as a terminal would.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use filedescriptor::{POLLIN, poll, pollfd};
use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use crate::support::{BINARY, TIMEOUT};

/// A user's home, which is also where the debugger is started.
pub struct Home(tempfile::TempDir);

impl Home {
    pub fn new() -> Self {
        Home(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, text: &str) {
        std::fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        std::fs::write(self.path(relative), text).unwrap();
    }

    /// Starts `byneed` with these arguments, as a shell would read them, at 80×24.
    pub fn open(&self, arguments: &str) -> Terminal {
        self.shell(&format!("exec \"$BYNEED\" {arguments}"), (80, 24))
    }

    /// Runs a line of shell in a terminal of this size. `$BYNEED` is the binary.
    pub fn shell(&self, line: &str, (cols, rows): (u16, u16)) -> Terminal {
        let mut command = CommandBuilder::new("/bin/sh");
        command.args(["-c", line]);
        command.cwd(self.0.path());
        command.env_clear();
        command.env("PATH", std::env::var_os("PATH").unwrap());
        command.env("HOME", self.0.path());
        command.env("TERM", "xterm-256color");
        command.env("BYNEED", BINARY);
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() });
        let portable_pty::PtyPair { master, slave } = pair.unwrap();
        Terminal {
            original_modes: format!("{:?}", master.get_termios()),
            process: Process(slave.spawn_command(command).unwrap()),
            reader: master.try_clone_reader().unwrap(),
            writer: master.take_writer().unwrap(),
            parser: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
            unfinished_frame: Vec::new(),
            master,
        }
    }
}

/// A pseudo-terminal with a process in it, and an emulator that keeps its screen.
pub struct Terminal {
    pub process: Process,
    master: Box<dyn MasterPty + Send>,
    reader: Box<dyn Read + Send>,
    writer: Box<dyn Write + Send>,
    parser: vt100::Parser,
    unfinished_frame: Vec<u8>,
    original_modes: String,
}

impl Terminal {
    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.writer.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits until all of these are on the screen at once.
    #[track_caller]
    pub fn shows(&mut self, texts: &[&str]) -> &mut Self {
        self.wait_until(&format!("{texts:?} to show"), |terminal| {
            let contents = terminal.screen().contents();
            texts.iter().all(|text| contents.contains(text))
        })
    }

    /// Waits until the terminal is as it was found.
    #[track_caller]
    pub fn is_restored(&mut self) -> &mut Self {
        self.wait_until("the terminal to be restored", |terminal| {
            let screen = terminal.screen();
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
                && format!("{:?}", terminal.master.get_termios()) == terminal.original_modes
        })
    }

    #[track_caller]
    pub fn ends(&mut self) -> ExitStatus {
        self.wait_until("the end", |terminal| terminal.process.0.try_wait().unwrap().is_some());
        self.process.0.wait().unwrap()
    }

    #[track_caller]
    pub fn wait_until(
        &mut self,
        what: &str,
        mut holds: impl FnMut(&mut Self) -> bool,
    ) -> &mut Self {
        let start = Instant::now();
        while !holds(self) {
            assert!(start.elapsed() < TIMEOUT, "waited for {what}:\n{}", self.screen().contents());
            self.read();
        }
        self
    }

    /// Reads what the process has written, waiting a moment if there is nothing yet.
    fn read(&mut self) {
        const POLL_INTERVAL: Duration = Duration::from_millis(20);
        let fd = self.master.as_raw_fd().unwrap();
        if poll(&mut [pollfd { fd, events: POLLIN, revents: 0 }], Some(POLL_INTERVAL))
            .is_ok_and(|n| n > 0)
        {
            let mut bytes = [0; 1 << 16];
            match self.reader.read(&mut bytes).unwrap() {
                0 => std::thread::sleep(POLL_INTERVAL),
                count => self.show(&bytes[..count]),
            }
        }
    }

    /// Feeds the emulator. A frame is held back until all of it has come, so no test sees half of
    /// one.
    fn show(&mut self, bytes: &[u8]) {
        self.unfinished_frame.extend(bytes);
        let last = |code: &[u8]| {
            self.unfinished_frame.windows(code.len()).rposition(|window| window == code)
        };
        let unfinished = last(b"\x1b[?2026h").filter(|&start| Some(start) > last(b"\x1b[?2026l"));
        let shown =
            self.unfinished_frame.drain(..unfinished.unwrap_or(self.unfinished_frame.len()));
        self.parser.process(shown.as_slice());
    }

    /// Resizes the terminal and blanks it, so that a test can wait for the next frame.
    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser.set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.parser.process(b"\x1b[2J");
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// Closes the terminal under the process.
    pub fn hang_up(self) -> Process {
        self.process
    }
}

/// A child process, which is killed if a test leaves it running.
pub struct Process(Box<dyn Child + Send + Sync>);

impl Process {
    pub fn id(&self) -> Pid {
        Pid::from_raw(self.0.process_id().unwrap() as i32).unwrap()
    }

    pub fn send(&self, signal: Signal) {
        kill_process(self.id(), signal).unwrap();
    }

    #[track_caller]
    pub fn ends(mut self) {
        let start = Instant::now();
        while self.0.try_wait().unwrap().is_none() {
            assert!(start.elapsed() < TIMEOUT, "the process is still running");
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Ok(None) = self.0.try_wait() {
            self.send(Signal::KILL);
            let _ = self.0.wait();
        }
    }
}
