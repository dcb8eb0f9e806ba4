//! Tests of which written types are refused for their kinds, and in what words.

use crate::resolve::{self, Environment};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{Dialect, parse};
use crate::term::{FileKind, SourceFile, Sources};
use crate::types::Checker;

/// Each error of a program, as the text that it points at, its message and its help.
fn errors(declarations: &str) -> Vec<String> {
    let text = format!("{declarations}\ndata Tree a = Leaf | Node (Tree a) a\nmain = print ()");
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("test.hs", text.as_str(), FileKind::User));
    let module = parse::module(&SourceSlice::whole(&text, file, Dialect::Haskell)).unwrap();
    let mut environment = Environment::new(sources.clone(), true).unwrap();
    let resolved = resolve::module(&mut environment, &[], &module, None, Dialect::Haskell).unwrap();
    let errors = Checker::new(environment).check_program(&resolved).err().unwrap_or_default();
    let describe = |error: crate::syntax::error::SourceError| {
        let place = &text[error.span().bytes()];
        let error = error.among(&sources);
        format!("{place}: {}; {}", error.message, error.help.unwrap_or_default())
    };
    errors.into_iter().map(describe).collect()
}

#[track_caller]
fn is_refused(declarations: &str, start: &str, part: &str) {
    let errors = errors(declarations);
    let [only] = &errors[..] else { panic!("{errors:?}") };
    assert!(only.starts_with(start) && only.contains(part), "{only}");
}

#[test]
fn a_missing_argument_is_found_wherever_a_type_is_written() {
    for declarations in [
        "f :: Maybe -> Int\nf _ = 1",
        "f = let { g :: [Maybe]; g = [] } in 1",
        "f = (undefined :: Maybe)",
        "f (x :: Maybe) = 1",
        "f = length @[] @[Maybe] []",
        "data T = T Maybe",
        "type T = (Int, Maybe)",
        "class C a where m :: a -> Maybe",
        "class C a where m :: a\ninstance C Maybe",
        "f :: Eq Maybe => Int\nf = 1",
    ] {
        is_refused(declarations, "Maybe: `Maybe` needs one more argument", "`Maybe _`");
    }
    is_refused("data T a = T a T", "T: `T` needs one more argument", "");
    is_refused("type T = [Either]", "Either: `Either` needs 2 more arguments", "`Either _ _`");
}

#[test]
fn too_many_arguments_suggest_brackets_or_an_arrow() {
    let start = "Maybe Tree a: `Maybe` takes 1 argument, but is given 2";
    is_refused("type T a = Maybe Tree a", start, "`(Tree a)`");
    is_refused("f :: Int Int\nf = 1", "Int Int: `Int` takes no arguments", "`->`");
    is_refused("instance Show Tree a", "Tree a: the class `Show` takes 1 argument", "`(Tree a)`");
}

#[test]
fn a_constructor_class_wants_a_type_without_its_last_argument() {
    let start = "Tree a: `Functor` needs a type that still takes 1 argument";
    is_refused("instance Functor (Tree a)", start, "write `Tree`");
    is_refused("instance Monad Int", "Int: `Monad` needs", "`Type -> Type`");
}

#[test]
fn a_variable_has_one_kind() {
    is_refused("f :: Monad m => m -> Int\nf _ = 1", "m: `m` needs one more", "everywhere");
    is_refused("data T a = T a (a Int)", "a Int: `a` takes no arguments", "everywhere");
    is_refused("data T a = T (a a)", "a: `a` is applied to itself", "");
}

#[test]
fn the_variables_of_a_declaration_are_its_parameters() {
    is_refused("data T = T a", "a: the type variable `a` is not in scope", "parameter of `T`");
    is_refused("type T item = [itme]", "itme: the type variable", "did you mean `item`?");
    is_refused("class Eq b => C a", "b: the type variable", "");
}

#[test]
fn a_synonym_needs_all_its_arguments() {
    is_refused("type P a = (a, a)\ninstance Functor P", "P: the synonym `P` needs one more", "");
}

#[test]
fn higher_kinds_are_inferred_across_declarations() {
    let declarations = "\
        data Odd f = Odd (f (Even f))\n\
        data Even f = Zero | Even (Odd f)\n\
        newtype Over t = Over (t Maybe)\n\
        type Choice = Either String\n\
        data Tag a = Tag\n\
        data Sized (f :: * -> *) :: * -> * where Sized :: f b -> Sized f b\n\
        x :: (Over Even, Choice Int, Tag Maybe, Tag Int, Sized ((->) Int) ())\n\
        x = undefined";
    assert_eq!(errors(declarations), [""; 0]);
}
