//! byneed keeps the conventions of command-line programs: line ends, colours, dumb terminals, and
//! leaving the user's own text alone.

use std::io::{BufRead, BufReader, Write};

use crate::support::{Running, byneed, byneed_with_input, command, finish, project};

#[test]
fn standard_input_is_read_as_a_script_is() {
    let answers = |flags: &[&str], commands: &[u8]| {
        let arguments = [&["--batch", "sample:bill", "--format", "json"], flags].concat();
        byneed_with_input(&arguments, commands).exits(0).json_lines()
    };
    let script = "step 3\n# a comment\n\neval (λx.x) 'é'\nwhere\n";
    let expected = answers(&[], script.as_bytes());
    assert_eq!(expected.len(), 3);
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", script.replace('\n', line_end));
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [little, big, text.clone().into_bytes()] {
                assert_eq!(answers(&[], &bytes), expected, "{bytes:?}");
                assert_eq!(answers(&["--script", "-"], &bytes), expected, "{bytes:?}");
            }
        }
    }
}

#[test]
fn a_command_is_answered_before_the_next_is_sent() {
    let mut batch = Running::start(&["--batch", "sample:bill", "--format", "json"]);
    let mut commands = batch.child.stdin.take().unwrap();
    let mut answers = BufReader::new(batch.child.stdout.take().unwrap()).lines();
    for (command, step) in [("s\r", 1), ("\ns\n", 2), ("s\r\n", 3)] {
        commands.write_all(command.as_bytes()).unwrap();
        let answer = answers.next().unwrap().unwrap();
        assert!(answer.contains(&format!("\"step\":{step},")), "{answer}");
    }
    drop(commands);
    batch.finish().exits(0);
}

#[test]
fn the_colour_variables_are_obeyed_alike_by_help_and_by_reports() {
    let cases: [(&[(&str, &str)], bool); 5] = [
        (&[], false),
        (&[("CLICOLOR", "1")], false),
        (&[("CLICOLOR_FORCE", "1")], true),
        (&[("CLICOLOR_FORCE", "1"), ("CLICOLOR", "0"), ("TERM", "dumb")], true),
        (&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], false),
    ];
    let calls: [&[&str]; 5] = [
        &["--help"],
        &["run", "-e", "unknown"],
        &["run", "sample:bill"],
        &["trace", "-e", "1"],
        &["--batch", "sample:bill", "-x", "continue"],
    ];
    for (variables, is_coloured) in cases {
        for arguments in calls {
            let finished = finish(command(arguments).envs(variables.iter().copied()), "");
            let said = finished.stdout + &finished.stderr;
            assert_eq!(said.contains("\x1b["), is_coloured, "{variables:?} {arguments:?}");
        }
    }
    let mut never = command(&["run", "--color", "never", "sample:bill"]);
    assert!(!finish(never.env("CLICOLOR_FORCE", "1"), "").stderr.contains('\x1b'));
}

/// All that byneed writes to a terminal when it has these arguments and no other variables.
#[cfg(unix)]
fn on_a_terminal(arguments: &[&str], variables: &[(&str, &str)]) -> String {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use crate::support::{BINARY, Watchdog};

    let home = tempfile::tempdir().unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args(arguments);
    command.env_clear();
    command.env("HOME", home.path());
    for (name, value) in variables {
        command.env(name, value);
    }
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let _watchdog = Watchdog::over(child.process_id().unwrap());
    let written = std::io::read_to_string(terminal.master.try_clone_reader().unwrap()).unwrap();
    child.wait().unwrap();
    written
}

#[cfg(unix)]
#[test]
fn a_terminal_has_colours_unless_it_declines_them() {
    let is_coloured =
        |variables| on_a_terminal(&["run", "sample:bill"], variables).contains('\x1b');
    assert!(is_coloured(&[("TERM", "xterm")]));
    assert!(!is_coloured(&[("TERM", "xterm"), ("CLICOLOR", "0")]));
    assert!(!is_coloured(&[("TERM", "dumb")]));
    assert!(is_coloured(&[("TERM", "dumb"), ("CLICOLOR", "1")]));
}

#[cfg(unix)]
#[test]
fn a_dumb_terminal_gets_no_screen() {
    let said = on_a_terminal(&["sample:bill"], &[("TERM", "dumb")]);
    assert!(said.contains("`byneed debug --batch`") && !said.contains('\x1b'), "{said:?}");
}

#[test]
fn ascii_respells_a_term_and_never_what_an_action_prints() {
    let text = "λ → β, 3 × 4 … «a» x₁";
    let action = format!("putStrLn \"{text}\"");
    for (program, printed) in [(action.as_str(), text), ("λx.x", "\\x.x")] {
        for machine in ["letrec", "letrec-calculus"] {
            let flags = ["--ascii", "--machine", machine, "-e", program];
            let run = byneed(&[&["run"], &flags[..]].concat()).exits(0);
            assert_eq!(run.stdout, format!("{printed}\n"));
            let batch = byneed(&[&["--batch", "-x", "continue"], &flags[..]].concat()).exits(0);
            assert_eq!(batch.stdout.lines().next(), Some(printed));
        }
    }
}

#[test]
fn ascii_leaves_a_sample_as_it_is() {
    let text = std::fs::read_to_string(project("samples/self-application.need")).unwrap();
    assert!(text.contains('λ'));
    assert_eq!(byneed(&["samples", "--ascii", "self-application"]).exits(0).stdout, text);
}
