//! Tests of Haskell's modules: where they are found, what they export, and what is refused.

use byneed::{Outcome, Program};

use crate::support::Folder;

/// What the program in the first of the files prints. It must be free of warnings.
#[track_caller]
fn output(files: &[(&str, &str)], flags: &[&str]) -> String {
    let run = Folder::with(files).byneed(&[&["run", files[0].0], flags].concat()).exits(0);
    assert_eq!(run.stderr, "");
    run.stdout
}

/// Checks that the program in the first of the files is refused, in a report that has these parts.
#[track_caller]
fn is_refused(files: &[(&str, &str)], parts: &[&str]) {
    let report =
        Folder::with(files).byneed(&["run", "--types", "error", files[0].0]).exits(2).stderr;
    for part in parts {
        assert!(report.contains(part), "{part} is not in {report}");
    }
}

const USES_A_B: &str = "import A.B\nmain = print x";
const A_B: &str = "module A.B where\nx = 1";

#[test]
fn a_module_is_found_beside_the_file_under_a_flag_or_in_the_working_directory() {
    assert_eq!(output(&[("src/M.hs", USES_A_B), ("src/A/B.hs", A_B)], &[]), "1\n");
    assert_eq!(output(&[("src/M.hs", USES_A_B), ("A/B.hs", A_B)], &[]), "1\n");
    assert_eq!(output(&[("M.hs", USES_A_B), ("lib/A/B.hs", A_B)], &["-i", "no", "-ilib"]), "1\n");
    let literate = "Prose.\n\n> module A.B where\n> x = 1\n";
    assert_eq!(output(&[("M.hs", USES_A_B), ("A/B.lhs", literate)], &[]), "1\n");
}

#[test]
fn the_name_of_the_main_module_implies_the_root() {
    let main = format!("module App.Cli.Main where\n{USES_A_B}");
    assert_eq!(output(&[("src/App/Cli/Main.hs", &main), ("src/A/B.hs", A_B)], &[]), "1\n");
}

#[test]
fn the_users_module_wins_over_the_librarys_but_not_inside_the_library() {
    let main = "import Data.List\nimport qualified Data.Map as M\n\
                main = print (sort, M.toList (M.fromList [(2, ()), (1, ())]))";
    let files = [("M.hs", main), ("Data/List.hs", "module Data.List where\nsort = 'x'")];
    assert_eq!(output(&files, &[]), "('x',[(1,()),(2,())])\n");
}

const SHAPES: &str = "\
module Shapes (Shape (Dot), Box (..), Sized (..), (<+>), module Data.Maybe) where
import Data.Maybe (fromMaybe)
data Shape = Dot | Secret deriving Show
data Box = Box { width :: Int } deriving Show
class Sized a where { size :: a -> Int; size _ = 0 }
instance Sized Shape
infixr 5 <+>
a <+> b = a - b
hidden = ()
";

#[test]
fn exports_carry_members_fixities_and_other_modules() {
    let main = "import Shapes\nimport qualified Shapes as S (Box (..))\n\
                instance Sized Box where size = S.width\n\
                main = print (9 <+> 3 <+> 1, size Dot, size (Box 1) { width = 4 }, fromMaybe 5 Nothing)";
    assert_eq!(output(&[("M.hs", main), ("Shapes.hs", SHAPES)], &[]), "(7,0,4,5)\n");
}

#[test]
fn what_is_not_exported_or_not_imported_is_not_in_scope() {
    for (main, complaint) in [
        ("import Shapes\nmain = print hidden", "`hidden` is not in scope"),
        ("import Shapes\nmain = print Secret", "`Secret` is not declared"),
        ("import Shapes hiding (Dot)\nmain = print Dot", "`Dot` is not declared"),
        ("import Shapes (Box)\nmain = print (Box 1)", "`Box` is not declared"),
        ("import Shapes (Shape (Secret))\nmain = pure ()", "Shapes does not export `Secret`"),
        ("import Shapes (Dot)\nmain = pure ()", "import `Shape (Dot)`"),
        ("import qualified Shapes as S\nmain = print Dot", "did you mean `S.Dot`?"),
        ("module Main (mian) where\nmain = pure ()", "did you mean `main`?"),
        ("{-# LANGUAGE NoImplicitPrelude #-}\nmain = print 1", "import it from Prelude"),
        ("main = when True (pure ())", "import it from Control.Monad"),
        ("import Base\nmain = pure ()", "`Base` cannot be found"),
    ] {
        is_refused(&[("M.hs", main), ("Shapes.hs", SHAPES)], &[complaint]);
    }
}

#[test]
fn two_imports_of_a_name_are_ambiguous_unless_the_module_defines_it() {
    is_refused(&[("M.hs", "import Data.Map\nmain = print (filter odd [1])")], &["ambiguous"]);
    let own = "import Data.Map\nfilter = 'x'\nmain = print (filter, Prelude.filter odd [1])";
    assert_eq!(output(&[("M.hs", own)], &[]), "('x',[1])\n");
    let newer = "import Data.Set (foldl', singleton)\nmain = print (foldl' (+) 1 (singleton 2))";
    assert_eq!(output(&[("M.hs", newer)], &[]), "3\n");
}

#[test]
fn modules_may_define_the_same_names() {
    let main =
        "import qualified A\nimport qualified B\nx = 3\nmain = print (A.x, B.x, x, A.T, B.T 1)";
    let a = "module A where\ndata T = T deriving Show\nx = 1";
    let b = "module B where\nimport qualified A\ndata T = T Int deriving Show\nx = A.x + 1";
    assert_eq!(output(&[("M.hs", main), ("A.hs", a), ("B.hs", b)], &[]), "(1,2,3,T,T 1)\n");
}

#[test]
fn every_missing_module_and_cycle_is_in_one_report() {
    let files = [
        ("M.hs", "import Nowhere\nimport Data.Text\nimport A\nimport Misnamed\nmain = pure ()"),
        ("A.hs", "module A where\nimport B\nimport Data.Lsit"),
        ("B.hs", "module B where\nimport A\nforeign import ccall \"f\" f :: Int"),
        ("Misnamed.hs", "module Other where"),
    ];
    let parts = [
        "`Nowhere` cannot be found",
        "`Data.Text` is not supported",
        "A imports B, which imports A",
        "did you mean `Data.List`?",
        "`foreign`",
        "holds the module `Other`",
    ];
    is_refused(&files, &parts);
}

#[test]
fn cycles_of_synonyms_and_of_classes_are_refused() {
    is_refused(
        &[("M.hs", "type A = [B]\ntype B = (A, Int)\nmain = pure ()")],
        &["synonym `A`", "cycle"],
    );
    is_refused(
        &[("M.hs", "class D a => C a\nclass C a => D a\nmain = pure ()")],
        &["class `C`", "cycle"],
    );
}

#[test]
fn an_expression_sees_the_files_imports_and_the_common_modules() {
    let files = [("M.hs", "import qualified Data.Set as S\nimport A.B"), ("A/B.hs", A_B)];
    assert_eq!(output(&files, &["-e", "(S.size (S.singleton x), sort [2, 1])"]), "(1,[1,2])\n");
}

#[test]
fn a_program_that_the_library_opens_finds_its_modules() {
    let folder = Folder::with(&[("M.hs", USES_A_B), ("A/B.hs", A_B)]);
    let mut run = Program::open(folder.0.path().join("M.hs")).unwrap().start().unwrap();
    assert_eq!((run.finish(1_000_000), run.output()), (Outcome::Value, "1\n"));
}
