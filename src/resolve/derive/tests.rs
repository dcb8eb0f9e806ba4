//! Tests of the text that is generated, and of the refusals. What derived instances do when they
//! run is held to GHC by the programs in `tests/typed`.

use crate::resolve::declarations::MethodId;
use crate::resolve::{self, Environment};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{Dialect, parse};
use crate::term::{FileKind, SourceFile, Sources};

/// The text of every method that the declarations derive, or the messages of their errors.
fn derive(declarations: &str) -> Result<String, Vec<String>> {
    let text = format!("import Data.Ix\n{declarations}\nmain = main\n");
    let mut environment = Environment::new(Sources::default(), true).unwrap();
    let file = environment.add_source(SourceFile::new("test.hs", text.clone(), FileKind::User));
    let dialect = Dialect::Haskell;
    let module = parse::module(&SourceSlice { text: &text, bytes: 0..text.len(), file, dialect });
    let resolved = resolve::module(&mut environment, &[], &module.unwrap(), None, dialect);
    let resolved = resolved.map_err(|errors| {
        errors.into_iter().map(|it| it.among(environment.sources()).message).collect::<Vec<_>>()
    })?;
    let mut texts = Vec::new();
    for id in resolved.declared.instances {
        let class = environment.instance(id).unwrap().class;
        for position in 0..environment.class(class).unwrap().methods.len() {
            if let Some(body) = environment.method_body(id, MethodId { class, position }).unwrap() {
                let file = environment.sources().file(body.equations.name.span.file);
                texts.push(format!("-- {}\n{}\n", file.name, file.text));
            }
        }
    }
    Ok(texts.concat())
}

#[test]
fn the_generated_text_is_readable_haskell() {
    let declarations = "
data Colour = Red | Green deriving (Eq, Show, Enum, Bounded, Ix)
data Point = Point {x, (%) :: Int} deriving (Ord, Read, Bounded, Ix)
data Tree a = Leaf | Tree a :^ [(a, Int)] | Node (Tree a) a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)
newtype Action a = Action (IO a) deriving Monad";
    let text = derive(declarations).unwrap();
    // The number of a type depends on how many the library declares, so it is left out.
    let (before, after) = text.split_once("surveyOnce ").unwrap();
    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    insta::assert_snapshot!(format!("{before}surveyOnce N{after}"));
}

#[test]
fn the_text_grows_in_proportion_to_the_declaration() {
    let length = |constructors: usize, fields: usize| {
        let variant = |number| format!("C{number}{}", " a".repeat(fields));
        let variants: Vec<_> = (0..constructors).map(variant).collect();
        let classes = "Eq, Ord, Show, Read, Functor, Foldable, Traversable";
        derive(&format!("data T a = {} deriving ({classes})", variants.join(" | "))).unwrap().len()
    };
    assert!(length(200, 2) < 12 * length(20, 2));
    assert!(length(2, 200) < 12 * length(2, 20));
}

#[test]
fn a_refusal_says_why() {
    let doubling =
        format!("type D a = (a, a)\ndata T a = T ({}a{})", "D (".repeat(40), ")".repeat(40));
    let cases = [
        ("data T = A | B Int", "Enum", "its constructor `B` has fields"),
        ("data T", "Bounded", "it has no constructors"),
        ("data T = A | B Int", "Ix", "it has several constructors, and `B` has fields"),
        ("data T = T Int", "Functor", "it has no type parameter"),
        ("data T a = T (a -> Int)", "Functor", "`a` is in a function's argument"),
        ("data T a = T (Int -> a)", "Foldable", "`a` is in the type of a function"),
        ("data T a = T (Either a ())", "Functor", "`a` is in an argument of a type other than the"),
        ("data T = T Int", "Num", "the classes that a `data` type can derive are Eq, Ord,"),
        ("class C a where c :: Either a ()\nnewtype T = T Int", "C", "`a` is in an argument"),
        (&doubling, "Functor", "a type is too large when it is written out"),
    ];
    for (declaration, class, reason) in cases {
        let errors = derive(&format!("{declaration} deriving {class}")).unwrap_err();
        let expected = format!("`T` cannot derive `{class}`: {reason}");
        assert!(errors.len() == 1 && errors[0].starts_with(&expected), "{errors:?}");
    }
}
