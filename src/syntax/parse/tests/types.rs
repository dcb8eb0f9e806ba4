//! Tests of the trees for types, whose shape no run shows.

use crate::syntax::Dialect;
use crate::syntax::ast::{ExprKind, Type, TypeKind};
use crate::syntax::lex::SourceSlice;
use crate::syntax::parse::expression;
use crate::term::Sources;

/// A type with each of its nodes as `(kind parts…)`.
pub(super) fn tree(written: &Type) -> String {
    let node = |kind: &str, parts: Vec<&Type>| {
        let parts: String = parts.into_iter().map(|part| format!(" {}", tree(part))).collect();
        format!("({kind}{parts})")
    };
    match &*written.kind {
        TypeKind::Wildcard => "_".into(),
        TypeKind::Variable(name) | TypeKind::Constructor(name) => name.text.to_string(),
        TypeKind::Apply(function, arguments) => {
            node("apply", [function].into_iter().chain(arguments).collect())
        }
        TypeKind::Function(argument, result) => node("function", vec![argument, result]),
        TypeKind::List(element) => node("list", vec![element]),
        TypeKind::Tuple(components) => node("tuple", components.iter().collect()),
        TypeKind::Constrained { context, body } => node("constrained", vec![context, body]),
        TypeKind::Forall(variables, body) => {
            node("forall", variables.iter().chain([body]).collect())
        }
        TypeKind::Kinded(inner, kind) => node("kinded", vec![inner, kind]),
        TypeKind::Unstructured(parts) => node("unstructured", parts.iter().collect()),
    }
}

/// Checks a type's tree, and that the tree's extent is all of its text.
#[track_caller]
fn check(written: &str, expected: &str) {
    let text = format!("x :: {written}");
    let parsed = expression(&SourceSlice::whole(&text, Sources::MAIN, Dialect::Haskell)).unwrap();
    let ExprKind::Annotated(annotated) = &*parsed.kind else { panic!("{parsed:?}") };
    assert_eq!(tree(&annotated.annotation), expected);
    assert_eq!(&text[annotated.annotation.extent.bytes()], written);
}

#[test]
fn arrows_associate_to_the_right_and_bind_less_than_application() {
    check(
        "(a -> b) -> Maybe a -> [b]",
        "(function (function a b) (function (apply Maybe a) (list b)))",
    );
}

#[test]
fn a_forall_and_a_context_reach_over_the_rest() {
    check(
        "forall a (f :: K). (Eq a, C f) => a -> ()",
        "(forall a (kinded f K) (constrained (tuple (apply Eq a) (apply C f)) \
         (function a (tuple))))",
    );
}

#[test]
fn brackets_without_components_are_constructors() {
    check("T [] (->) (,,) (a)", "(apply T [] -> (,,) a)");
}

#[test]
fn kinds_wildcards_and_unicode_are_read() {
    check("∀ (f ∷ ★ → *). f _", "(forall (kinded f (function * *)) (apply f _))");
}

#[test]
fn a_type_of_no_usual_form_is_kept_as_a_row() {
    check("a :+: b `T` c", "(unstructured a :+: b T c)");
    check("[a, b] -> -> c", "(function (unstructured a b) (function (unstructured) c))");
}
