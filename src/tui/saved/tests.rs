//! Saved state across restarts, edits, other debuggers and other versions of byneed.

use std::fs;
use std::path::PathBuf;

use serde_json::json;
use tempfile::TempDir;

use super::fingerprint::numbering;
use super::format1::{LABELS, Recogniser, SEARCH_BUDGET};
use super::{Digest, Fingerprint};
use crate::debugger::{Debugger, Unmonitored, command};
use crate::machine::Goal;
use crate::semantics::SemanticsKind;
use crate::tui::launch::Location;
use crate::tui::session::Session;
use crate::tui::tests::load;

const TEXT: &str = "a = 1\nb = 2\nmain = a + b\n";

fn debugger(text: &str) -> Debugger {
    load("test.need", text, SemanticsKind::Letrec).unwrap()
}

/// A data folder.
struct Data(TempDir);

impl Data {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("programs")).unwrap();
        Data(folder)
    }

    /// The file of saved state of the program with this name.
    fn file_of(&self, program: &str) -> PathBuf {
        self.0.path().join(format!("programs/{}.json", Digest::of([program]).as_str()))
    }

    /// The file that [`Data::open`] uses.
    fn file(&self) -> PathBuf {
        self.file_of("sample:test")
    }

    fn open_at(&self, location: Location, debugger: Debugger) -> (Session, Vec<String>) {
        Session::start(debugger, location, "", Some(self.0.path()))
    }

    fn open_with_warnings(&self, text: &str) -> (Session, Vec<String>) {
        self.open_at(Location::Sample("test".into()), debugger(text))
    }

    fn open(&self, text: &str) -> Session {
        self.open_with_warnings(text).0
    }

    /// Writes a file of format 1 that has a breakpoint on line 2, a mark and a line of history.
    fn write_format_1(&self, program: &str, fingerprint: &str, mark: &str) -> String {
        let contents = json!({
            "version": 1,
            "program": program,
            "fingerprint": fingerprint,
            "breakpoints": [{ "on": "line 2", "enabled": true }],
            "marks": { mark: 3 },
            "history": ["step 3"],
        });
        fs::write(self.file_of(program), contents.to_string()).unwrap();
        contents.to_string()
    }
}

/// Types commands at the prompt, and saves after each as the screen does.
fn type_in(session: &mut Session, lines: &[&str]) {
    for &line in lines {
        session.history.push(line.into());
        session.debugger.execute(&command::parse(line).unwrap(), &mut Unmonitored).unwrap();
        session.save().unwrap();
    }
}

fn breakpoints(session: &Session) -> Vec<String> {
    let all = session.debugger.breakpoints().into_iter();
    all.map(|one| format!("{}{}", one.spec, if one.enabled { "" } else { " off" })).collect()
}

/// The fingerprint that format 1 gave a text on the letrec machine, if it was lowered so.
fn old_fingerprint(text: &str, size: &str, root: &str) -> Digest {
    Digest::of([text, size, root].into_iter().chain(LABELS[0].split(' ')))
}

#[test]
fn a_session_that_changes_nothing_writes_nothing() {
    let data = Data::new();
    data.open(TEXT).save().unwrap();
    assert!(!data.file().exists());

    type_in(&mut data.open(TEXT), &["break line 2", "mark m"]);
    let before = fs::read(data.file()).unwrap();
    data.open(&format!("\n{TEXT}")).save().unwrap();
    assert_eq!(fs::read(data.file()).unwrap(), before);
}

#[test]
fn each_debugger_writes_only_what_it_changed() {
    let data = Data::new();
    type_in(&mut data.open(TEXT), &["break need a", "break need b", "break reduce", "mark m"]);
    let (mut first, mut second) = (data.open(TEXT), data.open(TEXT));
    type_in(&mut first, &["delete 1", "disable 2", "step 2", "mark m"]);
    type_in(&mut second, &["disable 1 3", "break bind", "mark n"]);

    let later = data.open(TEXT);
    assert_eq!(breakpoints(&later), ["need b off", "reduce off", "bind"]);
    assert_eq!(*later.debugger.marks(), [("m".into(), 2), ("n".into(), 0)].into());
    assert_eq!(later.history[6..9], ["step 2", "mark m", "disable 1 3"]);
    assert_eq!(later.history.len(), 11);
}

#[test]
fn a_reload_does_not_bring_back_what_another_debugger_deleted() {
    let (data, edited) = (Data::new(), format!("\n{TEXT}"));
    type_in(&mut data.open(TEXT), &["break line 1", "break line 2"]);
    let (mut first, mut second) = (data.open(TEXT), data.open(TEXT));
    type_in(&mut first, &["delete 1"]);
    second.replace(debugger(&edited));
    assert_eq!(breakpoints(&data.open(&edited)), ["line 3"]);
    // The first debugger still has the old text, and its line 2 is the file's line 3.
    type_in(&mut first, &["disable 2"]);
    assert_eq!(breakpoints(&data.open(&edited)), ["line 3 off"]);
}

#[test]
#[cfg(unix)]
fn writers_at_once_lose_nothing() {
    let data = Data::new();
    let write_often = |name: &str| {
        let mut session = data.open(TEXT);
        (0..20).for_each(|round| type_in(&mut session, &[&format!("mark {name}{round}")]));
    };
    std::thread::scope(|scope| {
        scope.spawn(|| write_often("a"));
        write_often("b");
    });
    assert_eq!(data.open(TEXT).debugger.marks().len(), 40);
}

#[test]
#[cfg(unix)]
fn a_symbolic_link_stays_one_even_before_its_target_exists() {
    let data = Data::new();
    std::os::unix::fs::symlink("../kept.json", data.file()).unwrap();
    type_in(&mut data.open(TEXT), &["break need a", "break need b"]);
    assert!(data.file().is_symlink());
    assert!(fs::read_to_string(data.0.path().join("kept.json")).unwrap().contains("need b"));
}

#[test]
fn a_damaged_or_newer_file_is_reported_once_and_left_alone() {
    for (contents, word) in
        [("{\"version\": 1, \"mar", "damaged"), ("", "damaged"), ("{\"version\": 3}", "newer")]
    {
        let data = Data::new();
        fs::write(data.file(), contents).unwrap();
        let (mut session, warnings) = data.open_with_warnings(TEXT);
        assert!(warnings[0].contains(word));
        type_in(&mut session, &["break reduce"]);
        assert_eq!(fs::read_to_string(data.file()).unwrap(), contents);
    }
}

#[test]
fn a_breakpoint_follows_its_line_while_byneed_is_closed_or_waits_for_it() {
    let data = Data::new();
    type_in(&mut data.open(TEXT), &["break line 2 hit 1"]);
    assert_eq!(breakpoints(&data.open(&format!("c = 3\n{TEXT}"))), ["line 3 hit 1"]);

    let (edited, warnings) = data.open_with_warnings(&TEXT.replace("b = 2", "b = 5"));
    assert_eq!(breakpoints(&edited), ["line 2 hit 1"]);
    assert_eq!(warnings, ["line 2 has been edited, and keeps its breakpoint"]);

    let (mut without, warnings) = data.open_with_warnings("a = 1\nmain = a\n");
    assert!(breakpoints(&without).is_empty() && warnings[0].contains("could not be followed"));
    type_in(&mut without, &["step"]);
    assert_eq!(breakpoints(&data.open(&format!("\n\n{TEXT}"))), ["line 4 hit 1"]);
}

#[test]
fn the_numbering_covers_the_terms_the_rules_and_the_goal() {
    let (plus, minus) = (debugger("main = 1 + 2"), debugger("main = 1 - 2"));
    let (program, rules) = (plus.machine().program(), plus.machine().rules());
    let usual = numbering(program, rules, Goal::Value);
    assert_eq!(usual, Fingerprint::of(&debugger("-- A remark.\nmain = 1 + 2")).numbering);
    assert_ne!(usual, numbering(minus.machine().program(), rules, Goal::Value));
    assert_ne!(usual, numbering(program, &rules[1..], Goal::Value));
    assert_ne!(usual, numbering(program, rules, Goal::NormalForm));
}

#[test]
fn format_1_survives_another_lowering_and_warns_once() {
    let data = Data::new();
    let fingerprint = old_fingerprint(TEXT, "4321", "main");
    let contents = data.write_format_1("sample:test", fingerprint.as_str(), "m");
    let (mut session, warnings) = data.open_with_warnings(TEXT);
    assert_eq!(warnings, ["1 mark may have moved, as byneed or its flags have changed"]);
    session.save().unwrap();
    assert_eq!(fs::read_to_string(data.file()).unwrap(), contents);

    for typed in ["step", "back"] {
        let (mut session, warnings) = data.open_with_warnings(TEXT);
        assert_eq!((warnings, session.debugger.marks()["m"]), (vec![], 3));
        assert_eq!(breakpoints(&session), ["line 2"]);
        type_in(&mut session, &[typed]);
    }
    assert!(fs::read_to_string(data.file()).unwrap().contains("\"version\": 2"));
    assert_eq!(data.open(TEXT).history, ["step 3", "step", "back"]);
    assert_eq!(breakpoints(&data.open(&format!("\n{TEXT}"))), ["line 3"]);
}

#[test]
fn format_1_of_another_text_says_what_it_cannot_keep() {
    let data = Data::new();
    data.write_format_1("sample:test", old_fingerprint(TEXT, "9", "a + b").as_str(), "m");
    let (session, warnings) = data.open_with_warnings(&format!("c = 3\n{TEXT}"));
    assert_eq!(
        warnings,
        [
            "`break line 2` is set aside: the program has changed, and that line could not be \
             followed",
            "1 mark dropped, as the program has changed"
        ]
    );
    assert_eq!(session.history, ["step 3"]);
}

/// The released byneed gave these fingerprints to `-e '(\x.x x) (\y.y)'`, one for each `--machine`.
const RELEASED_TERM: &str = r"(\x.x x) (\y.y)";
const RELEASED_FINGERPRINTS: [&str; 7] = [
    "f01f6542ffe6363d",
    "b010dd2c195ebf8b",
    "34cb7edf2bde3ff0",
    "890b3ec0cb073390",
    "8edf60daffd66814",
    "c328938ac28c1e2a",
    "e2a95dcd635c5019",
];

#[test]
fn released_fingerprints_are_recognised_with_any_size_root_and_labels() {
    let haskell = "double x = x + x\n\nmain = do\n  print (double 1) -- two\n  print y\n  \
                   where y = 3 -- end\n\nother = 1\n";
    let terms = RELEASED_FINGERPRINTS.map(|old| ("test.need", RELEASED_TERM, old));
    for (file, text, old) in terms.into_iter().chain([("test.hs", haskell, "790747b7313fe148")]) {
        let debugger = load(file, text, SemanticsKind::Letrec).unwrap();
        let current = Fingerprint::of(&debugger);
        let mut later_byneed = Recogniser::new(&debugger, current.clone());
        later_byneed.size += 1000;
        later_byneed.root = "another root";
        later_byneed.labels.push("D.new");

        let old: Digest = serde_json::from_value(json!(old)).unwrap();
        let run = later_byneed.recognise(&old, SEARCH_BUDGET).unwrap().run;
        assert_eq!(run, Fingerprint { text: current.text, numbering: old });
    }
}

#[test]
fn a_program_with_no_file_is_known_by_its_text_alone() {
    let data = Data::new();
    for old in RELEASED_FINGERPRINTS {
        data.write_format_1(&format!("given:{old}"), old, &format!("m{old}"));
    }
    let open = |text: &str, machine| {
        data.open_at(Location::Given, load("given", text, machine).unwrap()).0
    };
    assert!(open("main = 1\n", SemanticsKind::Letrec).history.is_empty());

    type_in(&mut open(RELEASED_TERM, SemanticsKind::Letrec), &["break reduce"]);
    let on_another_machine = open(RELEASED_TERM, SemanticsKind::Basic);
    assert_eq!(breakpoints(&on_another_machine), ["reduce"]);
    assert_eq!(on_another_machine.debugger.marks().len(), RELEASED_FINGERPRINTS.len());
}
