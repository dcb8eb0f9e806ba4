//! `export dot` writes new files and replaces earlier exports, and never loses any other file.

use std::fs;
use std::path::PathBuf;

use crate::support::{Finished, command, finish};

/// An export as the first release wrote it.
const RELEASED_EXPORT: &str = "\
digraph binders {
  rankdir=LR;
  node [shape=box, fontname=\"monospace\"];
  b0 [label=\"old = 1\", style=rounded];
}
";
const PROGRAM: &str = "fresh = 1 + 2\nmain = fresh\n";

/// A folder with a program in it, which is also the home folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("own.need", PROGRAM);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn export(&self, target: &str) -> Finished {
        let export = format!("export dot {target}");
        let mut batch = command(&["--batch", "own.need", "-x", "step 2", "-x", &export]);
        finish(batch.current_dir(self.path("")).env("HOME", self.path("")), "")
    }

    #[track_caller]
    fn refuses(&self, target: &str, cause: &str) {
        let error = self.export(target).exits(2).stderr;
        assert!(error.contains(target) && error.contains(cause), "{error}");
    }
}

#[track_caller]
fn assert_has_the_graph(text: &str) {
    assert!(text.contains("digraph binders {") && text.contains("fresh = 1 + 2"), "{text}");
}

#[test]
fn a_new_file_is_written_and_an_earlier_export_replaced() {
    let folder = Folder::new();
    folder.write("released.dot", RELEASED_EXPORT);
    for target in ["new.dot", "new.dot", "released.dot"] {
        folder.export(target).exits(0);
        assert_has_the_graph(&folder.read(target));
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3, "a draft is left behind");
}

#[test]
fn no_other_file_is_overwritten() {
    let folder = Folder::new();
    let annotated = format!("{RELEASED_EXPORT}// my notes\n");
    for text in [PROGRAM, "", "digraph binders {\n  mine -> yours;\n}\n", &annotated] {
        folder.write("mine.dot", text);
        folder.refuses("mine.dot", "not an earlier export");
        assert_eq!(folder.read("mine.dot"), text);
    }
    fs::hard_link(folder.path("own.need"), folder.path("linked.dot")).unwrap();
    for target in ["own.need", "./own.need", "linked.dot"] {
        folder.refuses(target, "not an earlier export");
    }
    folder.refuses(".", "a folder");
    assert_eq!(folder.read("own.need"), PROGRAM);
}

#[cfg(unix)]
mod unix {
    use std::io::Read;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use super::*;
    use crate::support::BINARY;

    #[test]
    fn a_tilde_is_the_home_folder() {
        let folder = Folder::new();
        fs::create_dir(folder.path("graphs")).unwrap();
        folder.export("~/graphs/a.dot").exits(0);
        assert_has_the_graph(&folder.read("graphs/a.dot"));
        folder.refuses("~/own.need", "not an earlier export");
    }

    #[test]
    fn a_symbolic_link_is_followed_and_stays_a_link() {
        let folder = Folder::new();
        folder.write("old.dot", RELEASED_EXPORT);
        for (link, target) in [("a", "old.dot"), ("b", "own.need"), ("c", "absent.need")] {
            symlink(target, folder.path(link)).unwrap();
        }
        folder.export("a").exits(0);
        folder.refuses("b", "not an earlier export");
        folder.refuses("c", "does not exist");
        assert!(["a", "b", "c"].iter().all(|link| folder.path(link).is_symlink()));
        assert_has_the_graph(&folder.read("old.dot"));
        assert_eq!(folder.read("own.need"), PROGRAM);
        assert!(!folder.path("absent.need").exists());
    }

    #[test]
    fn permissions_are_kept_and_obeyed() {
        let folder = Folder::new();
        let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
        let set_mode =
            |mode| fs::set_permissions(folder.path("a.dot"), PermissionsExt::from_mode(mode));
        folder.export("a.dot").exits(0);
        assert_eq!(mode("a.dot"), mode("own.need"));
        set_mode(0o640).unwrap();
        folder.export("a.dot").exits(0);
        assert_eq!(mode("a.dot"), 0o640);
        set_mode(0o444).unwrap();
        folder.refuses("a.dot", "read-only");
    }

    /// Runs a line of the shell in the folder, with `$0` for the binary.
    fn shell(folder: &Folder, line: &str) -> Finished {
        finish(Command::new("sh").args(["-c", line, BINARY]).current_dir(folder.path("")), "")
    }

    #[test]
    fn a_failed_write_leaves_the_earlier_export_whole() {
        let folder = Folder::new();
        folder.write("old.dot", RELEASED_EXPORT);
        let line =
            "trap '' XFSZ; ulimit -f 0; exec \"$0\" --batch own.need -x 'export dot old.dot'";
        assert!(shell(&folder, line).exits(2).stderr.contains("cannot write old.dot"));
        assert_eq!(folder.read("old.dot"), RELEASED_EXPORT);
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2, "a draft is left behind");
    }

    #[test]
    fn standard_streams_and_the_null_device_take_the_graph() {
        let folder = Folder::new();
        assert_has_the_graph(&folder.export("/dev/stdout").exits(0).stdout);
        assert_has_the_graph(&folder.export("/dev/stderr").exits(0).stderr);
        folder.export("/dev/null").exits(0);

        folder.write("log", "earlier\n");
        let line = "\"$0\" --batch own.need -x 'step 2' -x 'export dot /dev/stdout' >> log";
        shell(&folder, line).exits(0);
        assert!(folder.read("log").starts_with("earlier\nstep 2"));
        assert_has_the_graph(&folder.read("log"));
    }

    #[test]
    fn a_pipe_takes_the_graph_only_if_it_has_a_reader() {
        let folder = Folder::new();
        shell(&folder, "mkfifo pipe").exits(0);
        folder.refuses("pipe", "nothing reads");

        let pipe = folder.path("pipe");
        let reader = std::thread::spawn(|| {
            let mut text = String::new();
            fs::File::open(pipe).unwrap().read_to_string(&mut text).unwrap();
            text
        });
        folder.export("pipe").exits(0);
        assert_has_the_graph(&reader.join().unwrap());
    }
}
