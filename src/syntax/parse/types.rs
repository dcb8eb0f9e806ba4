//! The grammar of types.
//!
//! A program can run without its types, so this grammar is lenient: any row of type atoms, arrows
//! and operators is a type. A row that has no usual form becomes [`TypeKind::Unstructured`].

use nom::Parser;
use nom::multi::separated_list1;

use super::input::{Input, Parsed, bracketed, token};
use crate::syntax::ast::{Extension, Name, Type, TypeKind, tuple_name};
use crate::syntax::extensions::NO_DATA_KINDS;
use crate::syntax::lex::{Bracket, Kind};
use crate::term::Span;

pub(super) const NO_FAMILIES: &str =
    "a class with a functional dependency can often take its place";

pub(super) fn starts_atom(input: Input) -> bool {
    use Kind::*;
    match input.peek() {
        Variable | Constructor | Wildcard | Integer | String => true,
        Open(bracket) => matches!(bracket, Bracket::Round | Bracket::Square),
        Operator => matches!(input.text(), "*" | "★"),
        _ => false,
    }
}

pub(super) fn starts_type(input: Input) -> bool {
    use Kind::*;
    starts_atom(input) || matches!(input.peek(), Arrow | Implies | Operator | Backtick)
}

/// A part of a type that reaches over all the rest of it.
enum Prefix {
    /// `forall a b.`
    Forall(Vec<Type>),
    /// `Eq a =>`
    Context(Type),
    /// `a ->`
    Argument(Type),
}

/// A type: some prefixes, and then an application.
pub(super) fn whole_type(mut input: Input) -> Parsed<Type> {
    if !starts_type(input) {
        return input.expected("a type");
    }
    let mut prefixes = Vec::new();
    loop {
        let start = input.token().span;
        if let (rest, Some(variables)) = quantified_variables(input)? {
            prefixes.push((start, Prefix::Forall(variables)));
            input = rest;
            continue;
        }
        let (rest, part) = application(input)?;
        match rest.peek() {
            Kind::Implies => prefixes.push((start, Prefix::Context(part))),
            Kind::Arrow => prefixes.push((start, Prefix::Argument(part))),
            _ => return Ok((rest, under_prefixes(prefixes, part))),
        }
        input = rest.skip();
    }
}

/// The variables of `forall a b.`, if that comes next.
pub(super) fn quantified_variables(input: Input) -> Parsed<Option<Vec<Type>>> {
    if !input.sees("forall") && !input.sees("∀") {
        return Ok((input, None));
    }
    let (rest, variables) = atoms(input.skip())?;
    Ok((rest.skip_if(".").0, Some(variables)))
}

/// Puts a type under its prefixes, each of which comes with the span of its first token.
fn under_prefixes(prefixes: Vec<(Span, Prefix)>, mut whole: Type) -> Type {
    for (start, prefix) in prefixes.into_iter().rev() {
        let span = start.to(whole.extent);
        let kind = match prefix {
            Prefix::Forall(variables) => TypeKind::Forall(variables, whole),
            Prefix::Context(context) => TypeKind::Constrained { context, body: whole },
            Prefix::Argument(argument) => TypeKind::Function(argument, whole),
        };
        whole = Type::new(kind, span);
    }
    whole
}

/// Atoms side by side, as in `Either a b`, with any type operators among them.
pub(super) fn application(start: Input) -> Parsed<Type> {
    let (rest, parts) = atoms(start)?;
    after_atoms(start, rest, parts)
}

/// The rest of an application that began at `start`, after its first atoms.
fn after_atoms<'t>(
    start: Input<'t>,
    mut input: Input<'t>,
    mut parts: Vec<Type>,
) -> Parsed<'t, Type> {
    let mut has_operator = false;
    while matches!(input.peek(), Kind::Operator | Kind::Backtick) {
        has_operator = true;
        if input.peek() == Kind::Operator {
            parts.push(constructor(input.text(), input.token().span));
        }
        let (rest, more) = atoms(input.skip())?;
        parts.extend(more);
        input = rest;
    }
    if has_operator {
        return Ok((input, Type::new(TypeKind::Unstructured(parts), input.since(start))));
    }
    let missing = || Type::new(TypeKind::Unstructured(Vec::new()), start.token().span);
    Ok((input, applied(parts).unwrap_or_else(missing)))
}

/// The first of the atoms applied to the others, or `None` if there are no atoms.
pub(super) fn applied(atoms: Vec<Type>) -> Option<Type> {
    let span = atoms.first()?.extent.to(atoms.last()?.extent);
    let mut atoms = atoms.into_iter();
    let function = atoms.next()?;
    if atoms.len() == 0 {
        return Some(function);
    }
    Some(Type::new(TypeKind::Apply(function, atoms.collect()), span))
}

fn constructor(name: &str, span: Span) -> Type {
    Type::new(TypeKind::Constructor(Name { text: name.into(), span }), span)
}

pub(super) fn atoms(input: Input) -> Parsed<Vec<Type>> {
    input.repeat_while(starts_atom, atom)
}

pub(super) fn atom(input: Input) -> Parsed<Type> {
    let span = input.token().span;
    match input.peek() {
        Kind::Constructor => Ok((input.skip(), constructor(input.text(), span))),
        Kind::Variable => Ok((input.skip(), Type::new(TypeKind::Variable(input.name()), span))),
        Kind::Wildcard => Ok((input.skip(), Type::new(TypeKind::Wildcard, span))),
        Kind::Operator if starts_atom(input) => Ok((input.skip(), constructor("*", span))),
        Kind::Integer if input.has(Extension::LinearTypes) => {
            input.unsupported("a linear function", "write a plain `->`")
        }
        Kind::Integer | Kind::String if input.has(Extension::DataKinds) => {
            input.unsupported("a literal in a type", NO_DATA_KINDS)
        }
        Kind::Open(bracket) if starts_atom(input) => {
            let components = |inside| separated_list1(token(Kind::Comma), component).parse(inside);
            let (rest, components) = bracketed(input, bracket, components)?;
            Ok((rest, in_brackets(bracket, components, rest.since(input))))
        }
        _ => input.expected("a type"),
    }
}

/// What stands between two commas or brackets: a type, perhaps with its kind, or nothing.
fn component(start: Input) -> Parsed<Option<Type>> {
    if start.peek() == Kind::Arrow && start.skip().peek() == Kind::Close(Bracket::Round) {
        return Ok((start.skip(), Some(constructor("->", start.token().span))));
    }
    let (rest, first) = start.optional(starts_type, whole_type)?;
    with_kind(start, rest, first)
}

/// Adds to a component that began at `start` the kind after its `::`, if one comes next.
fn with_kind<'t>(
    start: Input<'t>,
    mut input: Input<'t>,
    mut whole: Option<Type>,
) -> Parsed<'t, Option<Type>> {
    while input.peek() == Kind::HasType {
        let (rest, kind) = input.skip().optional(starts_type, whole_type)?;
        whole = match (whole, kind) {
            (Some(left), Some(kind)) => {
                Some(Type::new(TypeKind::Kinded(left, kind), rest.since(start)))
            }
            (left, kind) => left.or(kind),
        };
        input = rest;
    }
    Ok((input, whole))
}

/// The type that brackets make of their components: `(a)`, `(a, b)`, `()`, `(,)`, `[a]` or `[]`.
fn in_brackets(bracket: Bracket, components: Vec<Option<Type>>, span: Span) -> Type {
    let places = components.len();
    let mut given: Vec<Type> = components.into_iter().flatten().collect();
    let kind = match (bracket, places, given.len()) {
        (Bracket::Square, 1, 0) => return constructor("[]", span),
        (Bracket::Square, 1, 1) => TypeKind::List(given.remove(0)),
        (Bracket::Round, 1, 0) => TypeKind::Tuple(given),
        (Bracket::Round, 1, 1) => {
            let mut inner = given.remove(0);
            inner.extent = span;
            return inner;
        }
        (Bracket::Round, _, 0) => return constructor(&tuple_name(places), span),
        (Bracket::Round, _, count) if count == places => TypeKind::Tuple(given),
        _ => TypeKind::Unstructured(given),
    };
    Type::new(kind, span)
}
