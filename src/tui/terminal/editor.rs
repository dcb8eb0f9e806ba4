//! Opens the user's editor at a line.
//!
//! `$VISUAL` or `$EDITOR` is a piece of shell, as it is for git, so `~/bin/e` and `emacs -nw` work.

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, bail};

/// The statuses with which a shell says that it could not run, or not find, a command.
const SHELL_COULD_NOT_START: [i32; 2] = [126, 127];

/// Runs the editor, and waits until it ends.
pub(super) fn edit(path: &Path, line: u32) -> anyhow::Result<()> {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    let fallback = if cfg!(windows) { "notepad" } else { "vi" };
    let editor = variable("VISUAL").or_else(|| variable("EDITOR")).unwrap_or(fallback.into());
    let cannot_start = || format!("cannot start the editor `{editor}` (set $EDITOR)");
    // Standard input may be a pipe, but the editor needs the terminal.
    let terminal = File::open("/dev/tty").map_or_else(|_| Stdio::inherit(), Stdio::from);
    let status = command(&editor)
        .args(arguments(&editor, &std::path::absolute(path)?, line))
        .stdin(terminal)
        .status()
        .with_context(cannot_start)?;
    match status.code() {
        Some(0) => Ok(()),
        Some(code) if SHELL_COULD_NOT_START.contains(&code) => bail!(cannot_start()),
        _ => bail!("the editor `{editor}` ended with {status}"),
    }
}

/// The command that starts the editor. The file's name is added as an argument, so the shell
/// never interprets it.
fn command(editor: &str) -> Command {
    if cfg!(unix) && !is_one_path(editor) {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!("{editor} \"$@\""), editor]);
        return shell;
    }
    let mut words = words(editor).into_iter();
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words);
    command
}

/// Whether the setting is just the path of a program, which may then hold spaces without quotes.
fn is_one_path(editor: &str) -> bool {
    Path::new(editor).is_file()
}

/// The program and its arguments, as far as they can be told without a shell.
fn words(editor: &str) -> Vec<String> {
    match shell_words::split(editor) {
        Ok(words) if !is_one_path(editor) => words,
        _ => vec![editor.to_owned()],
    }
}

/// The arguments that name the file and the line, in the way that this editor understands.
fn arguments(editor: &str, path: &Path, line: u32) -> Vec<OsString> {
    let program = words(editor).into_iter().next().unwrap_or_default();
    let mut path_and_line = path.as_os_str().to_owned();
    path_and_line.push(format!(":{line}"));
    match Path::new(&program).file_stem().and_then(|stem| stem.to_str()) {
        Some("code" | "codium") => vec!["--goto".into(), path_and_line],
        Some("subl" | "zed") => vec![path_and_line],
        Some("notepad") => vec![path.into()],
        _ => vec![format!("+{line}").into(), path.into()],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        for (editor, expected) in [
            ("vim", &["+4", "my bill.need"][..]),
            ("'/opt/my emacs' -nw", &["+4", "my bill.need"]),
            ("~/bin/code --wait", &["--goto", "my bill.need:4"]),
            ("subl -w", &["my bill.need:4"]),
        ] {
            assert_eq!(arguments(editor, Path::new("my bill.need"), 4), expected);
        }
    }
}
