//! The one table of commands, behind parsing, completion, help, the keys and the reference page.
//!
//! A prefix that has named a command must go on naming it. If a new command would make one
//! ambiguous, add that prefix to the aliases of the older command.

use super::Direction::{Backward, Forward};
use super::Movement::{Continue, Finish, Next, Over, Step};
use super::error::ParseError;
use super::words::{Words, choose, split_word};
use super::{Command, Shown, breakpoint};

/// Everything that there is to know of a command, apart from how it is carried out.
pub(crate) struct Entry {
    pub name: &'static str,
    /// Other spellings, mostly gdb's. An alias wins over a prefix of another command.
    pub aliases: &'static [&'static str],
    pub keys: &'static [Key],
    /// What follows the name, as the help shows it.
    pub syntax: &'static str,
    pub summary: &'static str,
    /// More about the command, as Markdown that also reads well as it is, in lines that fit 80
    /// columns.
    pub help: &'static str,
    pub(super) completes: Completable,
    /// Reads the operands, and makes the command.
    pub(super) read: fn(&mut Words<'_>) -> Result<Command, ParseError>,
}

/// A default key of the screen, and the command line that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub key: &'static str,
    pub line: &'static str,
}

/// What can be completed after a command's name.
#[derive(Clone, Copy)]
pub(super) enum Completable {
    None,
    /// The first operand is one of the first list of words, the second of the second, and so on.
    Words(&'static [&'static [&'static str]]),
    Pane,
    Name,
    Expression,
    Destination,
    Breakpoint,
    Command,
}

impl Entry {
    pub(crate) fn usage(&self) -> String {
        format!("{} {}", self.name, self.syntax).trim_end().to_owned()
    }
}

/// Finds the entry that a name, a short form or a unique prefix stands for.
pub(crate) fn find(word: &str) -> Result<&'static Entry, ParseError> {
    if let Some(entry) = TABLE.iter().find(|entry| entry.aliases.contains(&word)) {
        return Ok(entry);
    }
    let names: Vec<_> = TABLE.iter().map(|entry| (entry.name, entry)).collect();
    let long_aliases: Vec<_> = TABLE
        .iter()
        .flat_map(|entry| entry.aliases.iter().map(move |&alias| (alias, entry)))
        .collect();
    choose("command", word, &names).or_else(|error| match error {
        ParseError::Unknown { .. } => choose("command", word, &long_aliases).or(Err(error)),
        _ => Err(error),
    })
}

/// Reads the command that `help` is asked about, if there is one.
fn help_topic(words: &mut Words<'_>) -> Result<Option<String>, ParseError> {
    match split_word(std::mem::take(&mut words.rest)).0 {
        "" => Ok(None),
        word => Ok(Some(find(word)?.name.to_owned())),
    }
}

pub(super) const SHOWABLE: [(&str, Shown); 7] = [
    ("term", Shown::Term),
    ("context", Shown::Context),
    ("names", Shown::Names),
    ("source", Shown::Source),
    ("output", Shown::Output),
    ("files", Shown::Files),
    ("warnings", Shown::Warnings),
];

const fn key(key: &'static str, line: &'static str) -> Key {
    Key { key, line }
}

/// The fields that an entry has unless it says otherwise.
const PLAIN: Entry = Entry {
    name: "",
    aliases: &[],
    keys: &[],
    syntax: "",
    summary: "",
    help: "",
    completes: Completable::None,
    read: |_| Ok(Command::Help(None)),
};

const ALL: Completable = Completable::Words(&[&["all"]]);

pub(crate) static TABLE: &[Entry] = &[
    Entry {
        name: "step",
        aliases: &["s", "si", "stepi"],
        keys: &[key("s", "step"), key("right", "step")],
        syntax: "[N]",
        summary: "Fire one rule, or N",
        help: "Like `back` and `goto`, it passes breakpoints by.",
        read: |words| Ok(Command::Move(Step(words.count()?), Forward)),
        ..PLAIN
    },
    Entry {
        name: "back",
        aliases: &["rs", "reverse-step"],
        keys: &[key("S", "back"), key("left", "back")],
        syntax: "[N]",
        summary: "Undo one rule, or N",
        help: "History reaches back to step 0, however long the run.",
        read: |words| Ok(Command::Move(Step(words.count()?), Backward)),
        ..PLAIN
    },
    Entry {
        name: "next",
        aliases: &["n"],
        keys: &[key("n", "next")],
        syntax: "[N]",
        summary: "Go to just before the next reduction in your code",
        help: "That is a D rule that does work: not D.left, not the look-up of a value,\n\
               and not one that belongs to the folded library.",
        read: |words| Ok(Command::Move(Next(words.count()?), Forward)),
        ..PLAIN
    },
    Entry {
        name: "previous",
        aliases: &["rn", "reverse-next"],
        keys: &[key("N", "previous")],
        syntax: "[N]",
        summary: "Go back to just before the previous reduction in your code",
        read: |words| Ok(Command::Move(Next(words.count()?), Backward)),
        ..PLAIN
    },
    Entry {
        name: "over",
        keys: &[key("o", "over")],
        summary: "Run until the focus has become a value",
        help: "If it is one already, this is one step. It does not stop inside the folded\n\
               library, except with the value of a term of yours.",
        read: |_| Ok(Command::Move(Over, Forward)),
        ..PLAIN
    },
    Entry {
        name: "reverse-over",
        aliases: &["ro"],
        keys: &[key("O", "reverse-over")],
        summary: "Go back to where the work on the focus began",
        read: |_| Ok(Command::Move(Over, Backward)),
        ..PLAIN
    },
    Entry {
        name: "finish",
        keys: &[key("f", "finish")],
        summary: "Run until the innermost binder under evaluation has its value",
        read: |_| Ok(Command::Move(Finish, Forward)),
        ..PLAIN
    },
    Entry {
        name: "reverse-finish",
        aliases: &["rf"],
        keys: &[key("F", "reverse-finish")],
        summary: "Go back to the demand for the innermost binder under evaluation",
        read: |_| Ok(Command::Move(Finish, Backward)),
        ..PLAIN
    },
    Entry {
        name: "continue",
        keys: &[key("c", "continue")],
        summary: "Run to the next breakpoint, or to the end",
        help: "It moves at least one step if it can. Ctrl-C pauses it where it is.",
        read: |_| Ok(Command::Move(Continue, Forward)),
        ..PLAIN
    },
    Entry {
        name: "reverse-continue",
        aliases: &["rc"],
        keys: &[key("C", "reverse-continue")],
        summary: "Run back to the previous breakpoint, or to step 0",
        read: |_| Ok(Command::Move(Continue, Backward)),
        ..PLAIN
    },
    Entry {
        name: "goto",
        keys: &[key("g", "goto start"), key("G", "goto end")],
        syntax: "N|start|end|MARK",
        summary: "Go to any step",
        help: "Step N is the configuration after N rules.",
        completes: Completable::Destination,
        read: |words| words.destination().map(Command::Goto),
        ..PLAIN
    },
    Entry {
        name: "mark",
        keys: &[key("m", "mark")],
        syntax: "NAME",
        summary: "Name this step, for goto",
        read: |words| words.new_mark().map(Command::Mark),
        ..PLAIN
    },
    Entry {
        name: "break",
        aliases: &["b", "br", "bre", "brea"],
        keys: &[key("b", "break need")],
        syntax: "KIND [NAME] [if EXPR] [hit N] [log EXPR]",
        summary: "Stop just before a rule fires, in either direction",
        help: breakpoint::HELP,
        completes: Completable::Breakpoint,
        read: |words| breakpoint::read(words).map(Command::Break),
    },
    Entry {
        name: "delete",
        aliases: &["d"],
        syntax: "[N...]",
        summary: "Delete these breakpoints, or all",
        read: |words| words.breakpoint_numbers().map(Command::Delete),
        ..PLAIN
    },
    Entry {
        name: "enable",
        syntax: "[N...]",
        summary: "Enable these breakpoints, or all",
        read: |words| words.breakpoint_numbers().map(Command::Enable),
        ..PLAIN
    },
    Entry {
        name: "disable",
        syntax: "[N...]",
        summary: "Disable these breakpoints, or all",
        read: |words| words.breakpoint_numbers().map(Command::Disable),
        ..PLAIN
    },
    Entry {
        name: "breakpoints",
        summary: "List the breakpoints",
        read: |_| Ok(Command::Breakpoints),
        ..PLAIN
    },
    Entry {
        name: "print",
        aliases: &["p"],
        syntax: "NAME",
        summary: "Show a binder as it stands, evaluating nothing",
        help: "`_` stands for what is unevaluated. `x` is the binder in scope at the focus.\n\
               If none is, it is the latest, and the answer says so. Any other has a name\n\
               like `x#3` or `hd#2`.",
        completes: Completable::Name,
        read: |words| words.name().map(Command::Print),
        ..PLAIN
    },
    Entry {
        name: "eval",
        syntax: "EXPR",
        summary: "Evaluate an expression on a scratch copy of the run",
        help: "It may use any binder and the whole prelude, and the run itself does not change.\n\
               It stops at 100 million steps, 100,000 bytes of output, or 256 MiB of memory.",
        completes: Completable::Expression,
        read: |words| words.rest("an expression").map(Command::Eval),
        ..PLAIN
    },
    Entry {
        name: "type",
        syntax: "EXPR",
        summary: "Show the type of an expression, as GHCi's :type does",
        help: "It may use the program's definitions and imports, and the variables in scope.",
        completes: Completable::Expression,
        read: |words| words.rest("an expression").map(Command::Type),
        ..PLAIN
    },
    Entry {
        name: "why",
        aliases: &["w"],
        keys: &[key("w", "why")],
        syntax: "NAME",
        summary: "Tell where a binder was made, first needed and given its value",
        help: "Each step is the one that the rule led to, and `goto` takes it.",
        completes: Completable::Name,
        read: |words| words.name().map(Command::Why),
    },
    Entry {
        name: "where",
        aliases: &["bt", "backtrace"],
        syntax: "[all]",
        summary: "List the binders under evaluation, outermost first",
        help: "`all` adds the binders of the library and those that lowering invents.",
        completes: ALL,
        read: |words| Ok(Command::Where { all: words.all() }),
        ..PLAIN
    },
    Entry {
        name: "stall",
        syntax: "[all]",
        summary: "Show the cycle of a stall, and its lead-in",
        help: "`all` is as in `where`.",
        completes: ALL,
        read: |words| Ok(Command::Stall { all: words.all() }),
        ..PLAIN
    },
    Entry {
        name: "retainers",
        aliases: &["r"],
        keys: &[key("r", "retainers")],
        syntax: "NAME",
        summary: "Show the shortest chain that keeps a binder live",
        help: "It starts at the focus, a waiting frame, the printer or a binder under\n\
               evaluation.",
        completes: Completable::Name,
        read: |words| words.name().map(Command::Retainers),
    },
    Entry {
        name: "show",
        syntax: "term|context|names|source|output|files|warnings",
        summary: "Show a pane as text, the files that the program has written, or its warnings",
        help: "A pane that would take over a quarter of `--max-memory` is cut to its latest\n\
               part, and says so. The screen cuts one sooner, to stay quick.\n\n\
               `show output` has standard error too. `show files` gives each file as it is at\n\
               this step. The debugger keeps them in memory, and never writes them.",
        completes: Completable::Pane,
        read: |words| words.choice("pane", &SHOWABLE).map(Command::Show),
        ..PLAIN
    },
    Entry {
        name: "list",
        summary: "Show the source around the focus, as show source does",
        read: |_| Ok(Command::Show(Shown::Source)),
        ..PLAIN
    },
    Entry {
        name: "info",
        syntax: "breakpoints|locals|stack",
        summary: "Do breakpoints, show names or where, in gdb's words",
        completes: Completable::Words(&[&["breakpoints", "locals", "stack"]]),
        read: |words| {
            let topics = [
                ("breakpoints", Command::Breakpoints),
                ("locals", Command::Show(Shown::Names)),
                ("stack", Command::Where { all: false }),
            ];
            words.choice("topic", &topics)
        },
        ..PLAIN
    },
    Entry {
        name: "stats",
        summary: "Count the rules fired, and the binders made and live",
        read: |_| Ok(Command::Stats),
        ..PLAIN
    },
    Entry {
        name: "profile",
        summary: "Chart live binders over time, and work by source line",
        help: "It covers the whole run, or of an endless one at least 200 million steps.\n\
               To explain a leak, `goto` the peak and ask `retainers` there.",
        read: |_| Ok(Command::Profile),
        ..PLAIN
    },
    Entry {
        name: "export",
        syntax: "dot FILE",
        summary: "Write the graph of the live binders, for Graphviz",
        help: "An arrow leads from a binder to each that it mentions. A dashed box is\n\
               unevaluated, a filled one under evaluation, and a rounded one a value.\n\
               The file must be new, or an earlier export.",
        completes: Completable::Words(&[&["dot"]]),
        read: |words| {
            words.choice("format", &[("dot", ())])?;
            words.path().map(Command::ExportDot)
        },
        ..PLAIN
    },
    Entry {
        name: "set",
        syntax: "library on|off",
        summary: "Unfold or fold the library",
        help: "While it is on, movements stop inside library code, and answers list its\n\
               binders and those that lowering invents.",
        completes: Completable::Words(&[&["library"], &["on", "off"]]),
        read: |words| {
            words.choice("setting", &[("library", ())])?;
            words.choice("value", &[("on", true), ("off", false)]).map(Command::SetLibrary)
        },
        ..PLAIN
    },
    Entry {
        name: "help",
        aliases: &["?"],
        keys: &[key("?", "help")],
        syntax: "[COMMAND]",
        summary: "List the commands, or explain one",
        completes: Completable::Command,
        read: |words| help_topic(words).map(Command::Help),
        ..PLAIN
    },
    Entry {
        name: "quit",
        aliases: &["exit"],
        keys: &[key("q", "quit")],
        summary: "Leave the debugger",
        read: |_| Ok(Command::Quit),
        ..PLAIN
    },
];
