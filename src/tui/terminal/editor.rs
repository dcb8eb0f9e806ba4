//! The user's editor, opened at a line.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, bail, ensure};

pub(super) fn edit(path: &Path, line: u32) -> anyhow::Result<()> {
    let set = |name| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    let fallback = if cfg!(windows) { "notepad" } else { "vi" };
    let editor = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| fallback.into());
    let mut command = command(&editor, &std::path::absolute(path)?, line)?;
    let status = command
        .stdin(File::open("/dev/tty").map_or_else(|_| Stdio::inherit(), Stdio::from))
        .status()
        .with_context(|| format!("cannot start the editor `{editor}` (set $EDITOR)"))?;
    ensure!(status.success(), "the editor `{editor}` ended with {status}");
    Ok(())
}

fn command(editor: &str, path: &Path, line: u32) -> anyhow::Result<Command> {
    let is_one_path = Path::new(editor).is_file();
    let words = if is_one_path { vec![editor.to_owned()] } else { shell_words::split(editor)? };
    let [program, arguments @ ..] = words.as_slice() else { bail!("$EDITOR names no program") };
    let mut place = path.as_os_str().to_owned();
    place.push(format!(":{line}"));
    let mut command = Command::new(program);
    command.args(arguments);
    match Path::new(program).file_stem().and_then(|stem| stem.to_str()) {
        Some("code" | "codium") => command.arg("--goto").arg(place),
        Some("subl" | "zed") => command.arg(place),
        Some("notepad") => command.arg(path),
        _ => command.arg(format!("+{line}")).arg(path),
    };
    Ok(command)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        for (editor, expected) in [
            ("vim", &["+4", "my bill.need"][..]),
            ("'/opt/my emacs' -nw", &["-nw", "+4", "my bill.need"]),
            ("code --wait", &["--wait", "--goto", "my bill.need:4"]),
        ] {
            let command = command(editor, Path::new("my bill.need"), 4).unwrap();
            assert_eq!(command.get_args().collect::<Vec<_>>(), expected);
        }
    }
}
