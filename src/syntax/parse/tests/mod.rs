//! Tests of what the parser decides and no run shows: the shapes of trees, and lists of refusals.

mod types;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use self::types::tree;
use crate::syntax::Dialect;
use crate::syntax::ast::{
    Declaration, Export, ExprKind, Extension, Fraction, Module, Strategy, TypeBody, Variant,
};
use crate::syntax::lex::SourceSlice;
use crate::syntax::parse;
use crate::term::Sources;

fn slice(text: &str) -> SourceSlice<'_> {
    SourceSlice::whole(text, Sources::MAIN, Dialect::Haskell)
}

#[track_caller]
fn module(text: &str) -> Module {
    let module = parse::module(&slice(text)).unwrap();
    assert!(module.refusals.is_empty(), "{:?}", module.refusals);
    module
}

/// The text that each refusal points at.
fn refused(text: &str) -> Vec<&str> {
    let module = parse::module(&slice(text)).unwrap();
    module.refusals.iter().map(|refusal| &text[refusal.span().bytes()]).collect()
}

/// The constructors of the module's first declaration, each with its parts in one line.
fn constructors(text: &str) -> Vec<String> {
    let describe = |variant: &Variant| {
        let mut words = vec![variant.name.text.to_string()];
        words.extend(variant.is_infix.then(|| "infix".into()));
        words.extend(variant.existentials.iter().map(|it| format!("∃{}", tree(it))));
        words.extend(variant.context.iter().map(|it| format!("{}=>", tree(it))));
        let mark = |is_strict| if is_strict { "!" } else { "" };
        words.extend(
            variant
                .fields
                .iter()
                .map(|it| format!("{}{}", mark(it.is_strict), tree(&it.declared_type))),
        );
        words.extend(variant.result.iter().map(|it| format!("->{}", tree(it))));
        words.join(" ")
    };
    let module = module(text);
    let Declaration::Type(declared) = &module.body.declarations[0] else { panic!("{module:?}") };
    let TypeBody::Data(data) = &declared.body else { panic!("{declared:?}") };
    data.variants.iter().map(describe).collect()
}

#[test]
fn a_constructor_may_have_a_forall_and_a_context() {
    assert_eq!(
        constructors("data T = forall a. Show a => A a {-# UNPACK #-} !Int | Eq b => [b] :+ T"),
        ["A ∃a (apply Show a)=> a !Int", ":+ infix (apply Eq b)=> (list b) T"]
    );
}

#[test]
fn gadt_syntax_gives_the_same_constructors() {
    let text = "data T :: * -> * where\n  A, B :: !a -> (a -> a) -> T a\n  \
                (:>) :: a -> T a -> T a\n  R :: { x :: a } -> T a\n  deriving Eq\ninfixr 5 :>";
    assert_eq!(
        constructors(text),
        [
            "A !a (function a a) ->(apply T a)",
            "B !a (function a a) ->(apply T a)",
            ":> infix a (apply T a) ->(apply T a)",
            "R a ->(apply T a)"
        ]
    );
}

#[test]
fn strict_data_spares_a_tilde_and_a_newtype() {
    assert_eq!(constructors("{-# LANGUAGE Strict #-}\ndata T = T a ~b !c"), ["T !a b !c"]);
    assert_eq!(constructors("{-# LANGUAGE StrictData #-}\nnewtype T = T a"), ["T a"]);
}

#[test]
fn an_instance_keeps_its_pragma_and_its_strategy() {
    let text =
        "instance {-# OVERLAPPING #-} C [a]\nderiving newtype instance C T\ninstance C a where";
    let describe = |declaration: &Declaration| match declaration {
        Declaration::Instance(instance) => (instance.may_overlap, instance.strategy),
        other => panic!("{other:?}"),
    };
    let found: Vec<_> = module(text).body.declarations.iter().map(describe).collect();
    assert_eq!(found, [(true, None), (false, Some(Strategy::Newtype)), (false, None)]);
}

#[test]
fn an_empty_export_list_differs_from_none() {
    assert!(module("module M where").exports.is_none());
    assert!(matches!(module("module M () where").exports.as_deref(), Some([])));
    let exports = module("module M (module N, T (..),) where").exports.unwrap();
    assert!(matches!(exports[..], [Export::Module(_), Export::Listed(_)]));
}

#[test]
fn only_the_pragmas_before_the_first_token_count_and_the_last_wins() {
    let has_strict = |text| module(text).extensions.has(Extension::Strict);
    assert!(has_strict("#!runghc\n{-# options -Wall -XStrict #-}\nx = 1"));
    assert!(!has_strict("{-# LANGUAGE Strict, NoStrict #-}\nx = 1"));
    assert!(!has_strict("x = 1\n{-# LANGUAGE Strict #-}"));
    assert!(has_strict("{-# LANGUAGE CPP #-}\n#if 1\n{-# LANGUAGE Strict #-}\n#endif\nx = 1"));
}

#[test]
fn a_fraction_is_kept_exactly() {
    for (text, mantissa, exponent) in
        [("1.50", 150, -2), ("1e3", 1, 3), ("1_0.2_5E-1_0", 1025, -12)]
    {
        let parsed = parse::expression(&slice(text)).unwrap();
        let expected = Fraction { mantissa: mantissa.into(), exponent };
        assert!(matches!(&*parsed.kind, ExprKind::Fraction(found) if *found == expected), "{text}");
    }
    assert!(parse::expression(&slice("1e99999999999999999999")).is_err());
}

#[test]
fn a_spaced_at_sign_applies_a_type_only_outside_patterns() {
    let count = |text, form| format!("{:?}", module(text)).matches(form).count();
    let patterns =
        "f a @(b:_) c @ d = do { e @[_] <- \\g @h -> g; case e of i @j -> [k | k @l <- j] }";
    assert_eq!((count(patterns, "As("), count(patterns, "TypeArgument")), (6, 0));
    let expressions = "f x = do { y <- g @Int x @[a]; g @_ y }";
    assert_eq!((count(expressions, "As("), count(expressions, "TypeArgument")), (0, 3));
}

#[test]
fn every_refusal_is_listed() {
    let text = "{-# LANGUAGE PatternSynonyms, ImplicitParams, DataKinds #-}\n\
                type family F a where\n  F 'True = Int\n\
                class C a where\n  type G a\n  m :: a\n  default m :: a\n\
                pattern P x <- Just x\n\
                foreign import ccall f :: Int\n\
                f (n + 1) (g -> y) = ?x\n\
                newtype N = N Int deriving Eq via Int\n\
                z = [a | a <- b | c <- d]";
    assert_eq!(
        refused(text),
        ["type", "'", "type", "default", "pattern", "foreign", "n + 1", "->", "?", "via", "|"]
    );
}

#[test]
fn a_refused_pragma_explains_the_text_that_does_not_parse() {
    let text = "{-# LANGUAGE TemplateHaskell #-}\nmakeLenses ''T\n";
    assert_eq!(refused(text), ["{-# LANGUAGE TemplateHaskell #-}"]);
}

/// Pieces of programs, from which random texts are made. A `|` separates them, and `¦` stands for one.
const PIECES: &str = "x|C|1|1.5e|'|\"é|(|)|[|]|{|}|;|,|=|¦|->|<-|=>|::|..|@|!|~|_|*|\\|`|?| | | |\n|\n  |\
    class |instance |data |type |newtype |deriving |default |import |module |where |forall |via |\
    case |of |if |let |in |do |mdo |rec |pattern |\n#if |\n#else|\n#endif|\n#define x |{-|-}";

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 2000,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_complaint_about_any_text_points_into_it(
        pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split('|'))), 0..24),
    ) {
        let pragma = "{-# LANGUAGE CPP, Strict, RecursiveDo, ImplicitParams, PatternSynonyms #-}\n";
        let text = pragma.to_owned() + &pieces.concat().replace('¦', "|");
        let complaints = parse::module(&slice(&text)).map_or_else(|error| vec![*error], |it| it.refusals);
        for complaint in complaints {
            prop_assert!(text.get(complaint.span().bytes()).is_some(), "{complaint:?}");
        }
    }
}
