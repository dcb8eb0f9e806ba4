//! Going back across input and files, on random programs that use the world's primitives.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::sample::select;

use crate::debugger::timeline::Spacing;
use crate::debugger::{AnyMachine, Debugger, Status, Unmonitored, Writer};
use crate::lower::{self, FileFormat, Loaded};
use crate::machine::world::{
    Chunk, Disk, FileSummary, Invocation, IoFault, NotYetTyped, Opened, Outside, Source,
};
use crate::machine::{self, Collection, Goal, Limits, Semantics, Settings};
use crate::semantics::literal_letrec;
use crate::semantics::random::seeded;
use crate::term::{FileKind, SourceFile};

const INPUT: [&str; 3] = ["aλ\n", "\n", "b"];
const FILE: &str = "é12";

/// A stream that gives two bytes at a time, and other bytes if it is ever asked for any again.
struct Fickle {
    bytes: Vec<u8>,
}

impl Source for Fickle {
    fn read(&mut self, offset: u64) -> Chunk {
        let bytes = self.bytes.iter_mut().skip(offset as usize).take(2);
        Chunk::Bytes(bytes.map(|byte| std::mem::replace(byte, b'?')).collect())
    }
}

/// A disk whose files are gone once they have been opened.
#[derive(Default)]
struct FickleDisk {
    opened: RefCell<BTreeSet<PathBuf>>,
}

impl Disk for FickleDisk {
    fn identify(&self, path: &str) -> PathBuf {
        path.into()
    }

    fn open(&self, path: &Path) -> Result<Opened, IoFault> {
        if !self.opened.borrow_mut().insert(path.into()) || path != Path::new("f") {
            return Err(std::io::Error::from(ErrorKind::NotFound).into());
        }
        Ok(Opened {
            source: Box::new(Fickle { bytes: FILE.into() }),
            size: Some(FILE.len() as u64),
        })
    }

    fn check_writable(&self, _: &Path) -> Result<(), IoFault> {
        Ok(())
    }
}

fn outside(input: impl Source + 'static) -> Outside {
    let invocation = Invocation { arguments: vec!["x".into()], ..Invocation::default() };
    Outside::new(invocation, Some(Box::new(input)), Some(Box::<FickleDisk>::default()))
}

fn with_whole_input() -> Outside {
    outside(Fickle { bytes: INPUT.concat().into() })
}

/// In a request, `H` stands for the handle of a file, and `N` for a number below 4.
const REQUESTS: &[&str] = &[
    "get#prim 0 0",
    "get#prim 0 0",
    "get#prim 0 1",
    "put#prim 1 'o'",
    "put#prim 2 'e'",
    "seq (send#prim 'f' ()) (call#prim 0 N)",
    "seq (send#prim 'g' ()) (call#prim 0 N)",
    "get#prim H 0",
    "get#prim H 0",
    "put#prim H 'λ'",
    "put#prim H 'w'",
    "inspect#prim H 5",
    "seq (send#prim 0 ()) (adjust#prim H 0)",
    "seq (send#prim N ()) (adjust#prim H 5)",
    "seq (send#prim N ()) (adjust#prim H 6)",
    "call#prim 1 0",
    "receive#prim () ()",
    "mark#prim N cell",
];

/// Makes programs that open a file, and then print the results of some requests in turn.
fn sources() -> impl Strategy<Value = String> {
    let request = (select(REQUESTS), 3..5_u8, 0..4_u8).prop_map(|(request, handle, number)| {
        request.replace('H', &handle.to_string()).replace('N', &number.to_string())
    });
    (0..4_u8, prop::collection::vec(request, 1..16)).prop_map(|(mode, requests)| {
        let open = format!("seq (send#prim 'f' ()) (call#prim 0 {mode})");
        format!(
            "let cell = cons 1 2; later = get#prim 0 0 in [{open}, {}, later]",
            requests.join(", ")
        )
    })
}

fn load(source: &str) -> Loaded {
    lower::load(SourceFile::new("test.need", source, FileKind::User), FileFormat::Need, None)
        .unwrap()
}

fn debugger_of(loaded: &Loaded, outside: &Outside, is_literal: bool) -> Debugger {
    let (program, goal) = (loaded.program.clone(), Goal::Value);
    let mut machine = match is_literal {
        true => AnyMachine::Literal(literal_letrec(program, goal)),
        false => AnyMachine::Fast(machine::start(
            program,
            Settings { goal, collection: Collection::Every(3) },
        )),
    };
    machine.connect(outside);
    let limits = Limits { steps: None, memory: usize::MAX };
    let spacing = Spacing { stride: 8, nearest_checkpoint: 1 };
    Debugger::with_spacing(machine, Some(loaded.clone()), limits, spacing)
}

/// What the literal machine has done by a step.
#[derive(Clone, Debug, Default, PartialEq)]
struct Truth {
    next: Option<&'static str>,
    output: String,
    errors: String,
    files: Vec<FileSummary>,
}

fn truths(loaded: &Loaded) -> Vec<Truth> {
    let mut literal = literal_letrec(loaded.program.clone(), Goal::Value);
    literal.connect(&with_whole_input());
    let (mut truths, mut truth) = (Vec::new(), Truth::default());
    loop {
        truth.next = literal.next().map(|event| event.rule.label);
        truth.output += &literal.take_output();
        truth.errors.extend(literal.take_errors().into_iter().map(|errors| errors.text));
        truths.push(truth.clone());
        // The literal machine's world is that of its next step.
        truth.files = literal.world().files(usize::MAX);
        if !literal.step() {
            return truths;
        }
    }
}

fn observe(debugger: &Debugger) -> Truth {
    let machine: &dyn Semantics = debugger.machine();
    Truth {
        next: machine.next().map(|event| event.rule.label),
        output: debugger.output().to_owned(),
        errors: debugger.errors().to_owned(),
        files: machine.world().files(usize::MAX),
    }
}

fn written_by(writer: Writer, debugger: &Debugger) -> String {
    let pieces: Vec<_> = debugger.transcript().filter(|piece| piece.0 == writer).collect();
    pieces.into_iter().rev().map(|(_, text)| text).collect()
}

/// `%` stands for a number.
const COMMANDS: &[&str] = &[
    "step %",
    "step %",
    "back %",
    "goto %",
    "goto end",
    "continue",
    "reverse-continue",
    "next 3",
    "break rule D.io if get#prim 0 0 == 98",
    "break reduce log put#prim 3 '!'",
    "eval [later, get#prim 0 0, get#prim 3 0, put#prim 3 '!', put#prim 2 '!']",
    "eval seq (send#prim 'f' ()) (get#prim (call#prim 0 0) 0)",
    "why later",
    "stats",
    "profile",
];

fn commands() -> impl Strategy<Value = Vec<String>> {
    let line = |(command, number): (&str, u64)| command.replace('%', &number.to_string());
    prop::collection::vec((select(COMMANDS), 1..150_u64).prop_map(line), 1..16)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn after_any_commands_the_world_is_that_of_the_step(source in sources(), commands in commands()) {
        let loaded = load(&source);
        let truths = truths(&loaded);
        let mut debugger = debugger_of(&loaded, &with_whole_input(), false);
        for line in commands.iter().map(String::as_str).chain(["goto end"]) {
            let _ = debugger.try_command(line);
            debugger.history(4, false);
            let truth = &truths[debugger.position().step as usize];
            prop_assert_eq!(&observe(&debugger), truth, "after {}", line);
            prop_assert_eq!(&written_by(Writer::Output, &debugger), &truth.output);
            prop_assert_eq!(&written_by(Writer::Errors, &debugger), &truth.errors);
        }
        prop_assert_eq!(debugger.position().step as usize, truths.len() - 1);
    }

    #[test]
    fn a_movement_ends_at_the_same_step_whenever_the_input_comes(
        source in sources(),
        commands in commands(),
        is_literal in any::<bool>(),
    ) {
        let loaded = load(&source);
        let mut given = debugger_of(&loaded, &with_whole_input(), is_literal);
        let mut typed = debugger_of(&loaded, &outside(NotYetTyped), is_literal);
        let mut lines = INPUT.iter();
        // A condition that reads ahead cannot be decided before the input has come.
        for line in commands.iter().filter(|line| !line.contains(" if ")) {
            let _ = (given.try_command(line), typed.try_command(line));
            while typed.position().status == Status::WaitsForInput {
                let line = lines.next();
                typed.give_input(line.unwrap_or(&""), line.is_none());
                typed.resume(&mut Unmonitored);
            }
            prop_assert_eq!(typed.position().step, given.position().step, "after {}", line);
            prop_assert_eq!(typed.output(), given.output());
            prop_assert!(INPUT.concat().starts_with(&written_by(Writer::User, &typed)));
        }
    }
}
