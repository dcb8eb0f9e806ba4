//! Tests of what the type checker says about programs that are wrong.

use std::fmt::Write;

use crate::support::{Finished, byneed_with_input};

fn check(source: &str) -> Finished {
    let run = ["run", "--lang", "hs", "--types", "error", "--max-steps", "100000", "-"];
    byneed_with_input(&run, source)
}

/// The usual slips of a beginner, each in a program that is otherwise right.
const SLIPS: &[&str] = &[
    "both :: [Int] -> [Int] -> [Int]\nboth xs ys = xs : ys",
    "push :: Int -> [Int] -> [Int]\npush x xs = x ++ xs",
    "snoc :: [Int] -> Int -> [Int]\nsnoc xs x = xs : x",
    "total :: [Int] -> Int\ntotal xs = foldr (+) xs",
    "doubles :: [Int] -> [Int]\ndoubles xs = map (* 2)",
    "size :: [Int] -> Int\nsize xs = length tail xs",
    "add :: Int -> Int -> Int\nadd x y = x + y\nthree = add (1, 2)",
    "first :: [a] -> a\nfirst x xs = x",
    "data Colour = Red | Green\nname = show Red",
    "data Colour = Red\ndata Light = Light Colour deriving Eq",
    "data Colour = Red deriving Ord",
    "same :: a -> a -> Bool\nsame x y = x == y",
    "zero :: a\nzero = 'z'",
    "mean :: [Int] -> Int\nmean xs = sum xs / length xs",
    "mean :: [Double] -> Double\nmean xs = sum xs / length xs",
    "label :: Int -> String\nlabel n = \"n = \" ++ n",
    "isSpace :: Char -> Bool\nisSpace c = c == \" \"",
    "sign n = if n < 0 then \"minus\" else '+'",
    "count :: [Int] -> Int\ncount xs = if length xs then 1 else 0",
    "age :: Int\nage = lookup \"Ann\" [(\"Ann\", 30)]",
    "greet = putStrLn (\"Hello, \" ++ getLine)",
    "shout :: IO ()\nshout = do\n  text <- reverse \"olleh\"\n  putStrLn text",
    "twice :: IO ()\ntwice =\n  putStrLn \"once\"\n  putStrLn \"twice\"",
    "mixed = ['a', \"b\"]",
    "nest x = nest [x]\n  where go y = y y",
    "parsed :: String\nparsed = show (read \"1\")",
    "shown :: String\nshown = show (max 1)",
    "data Shape = Circle { size :: Int } | Square { size :: Double }",
    "size :: Maybe a -> Int\nsize [] = 0",
];

#[test]
fn a_slip_is_shown_with_its_place_its_reason_and_its_cure() {
    let mut all = String::new();
    for slip in SLIPS {
        let finished = check(&format!("{slip}\nmain = return ()"));
        assert_eq!(finished.code, 2, "{slip}");
        writeln!(all, "{}", finished.stderr).unwrap();
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("slips", all);
    });
}

#[test]
fn one_slip_makes_one_message_and_two_make_two() {
    let errors = |source: &str| check(source).stderr.matches("error: ").count();
    assert_eq!(errors("f x = x + not x\ng = f 1\nh = f 'a'\nmain = print (g, h)"), 1);
    assert_eq!(errors("f = not 'a'\ng = not \"b\"\nmain = print (f, g)"), 2);
}

#[test]
fn a_type_that_would_escape_its_scope_is_refused() {
    for source in [
        "import Control.Monad.ST\nimport Data.STRef\nleaked = runST (newSTRef 1)",
        "data Box = forall a. Box a\nopen (Box x) = x",
        "both :: (forall a. a -> a) -> (Int, Bool)\nboth f = (f 1, f True)\npair = both not",
    ] {
        let finished = check(&format!("{source}\nmain = return ()"));
        assert_eq!(finished.code, 2, "{source}");
        assert!(finished.stderr.starts_with("error: expected"), "{}", finished.stderr);
    }
}

#[test]
fn what_could_be_checked_for_ever_is_refused() {
    let doubling: String = (1..60).map(|n| format!("x{n} = (x{0}, x{0})\n", n - 1)).collect();
    let squaring: String = (1..60).map(|n| format!("f{n} x = f{0} (f{0} x)\n", n - 1)).collect();
    let synonyms: String =
        (1..60).map(|n| format!("type T{n} a = T{0} (T{0} a)\n", n - 1)).collect();
    for (source, cause) in [
        (format!("x0 = ()\n{doubling}"), "too large"),
        (format!("f0 x = (x, x)\n{squaring}"), "too large"),
        (format!("type T0 a = (a, a)\n{synonyms}"), "too large"),
        (
            "class C a where c :: a -> ()\ninstance C [[a]] => C [a]\nx = c \"\"".into(),
            "never ends",
        ),
        (
            "class C a where c :: a -> ()\ninstance (C [a], C (a, a)) => C a\nx = c ()".into(),
            "instance",
        ),
        ("data T f a = T (f a) (T f [a]) deriving Eq".into(), "ever more constraints"),
    ] {
        let finished = check(&format!("{source}\nmain = return ()"));
        assert_eq!(finished.code, 2, "{source}");
        assert!(finished.stderr.contains(cause), "{cause} in {}", finished.stderr);
    }
}
