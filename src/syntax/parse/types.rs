//! Types, and the `type`, `data` and `newtype` declarations.
//!
//! A program runs whatever its types say, so this grammar is lenient: any row of type atoms, arrows
//! and operators is a type. A row that has no usual form becomes [`TypeKind::Unstructured`].

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::preceded;

use super::input::{Input, Parsed, bracketed, expect, failure, token};
use super::name::{capitalized, infix_operator, label, prefix_name};
use crate::syntax::ast::{
    Data, Declaration, Deriving, Field, Name, Strategy, Type, TypeBody, TypeDeclaration, TypeKind,
    Variant, tuple_name,
};
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::subset;
use crate::term::Span;

fn starts_atom(input: Input) -> bool {
    use Kind::*;
    matches!(input.peek(), Variable | Constructor | Open(Bracket::Round | Bracket::Square))
}

fn starts_type(input: Input) -> bool {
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
        if input.sees("forall") {
            let (rest, variables) = atoms(input.skip())?;
            prefixes.push((start, Prefix::Forall(variables)));
            input = rest.skip_if(".").0;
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
fn application(start: Input) -> Parsed<Type> {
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
fn applied(atoms: Vec<Type>) -> Option<Type> {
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

fn atoms(input: Input) -> Parsed<Vec<Type>> {
    input.repeat_while(starts_atom, atom)
}

fn atom(input: Input) -> Parsed<Type> {
    let span = input.token().span;
    match input.peek() {
        Kind::Constructor => Ok((input.skip(), constructor(input.text(), span))),
        Kind::Variable => Ok((input.skip(), Type::new(TypeKind::Variable(input.name()), span))),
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

/// `type Name = String`.
pub(super) fn synonym(input: Input) -> Parsed<Declaration> {
    if input.skip().sees("family") || input.skip().peek() == Kind::Instance {
        return input.unsupported("a type family", subset::NO_CLASSES);
    }
    let (rest, (head, (), meaning)) =
        (whole_type, expect(Kind::Equals), whole_type).parse(input.skip())?;
    let declaration = TypeDeclaration { head, kind: None, body: TypeBody::Synonym(meaning) };
    Ok((rest, Declaration::Type(Rc::new(declaration))))
}

/// A `data` or `newtype` declaration.
pub(super) fn data(input: Input) -> Parsed<Declaration> {
    let (rest, head) = whole_type(input.skip())?;
    if rest.peek() == Kind::Where {
        return rest.unsupported("GADT syntax", "list the constructors after `=`");
    }
    let variants = preceded(token(Kind::Equals), separated_list1(token(Kind::Bar), variant));
    let (rest, variants) = opt(variants).map(Option::unwrap_or_default).parse(rest)?;
    let (rest, deriving) = many0(preceded(token(Kind::Deriving), whole_type)).parse(rest)?;
    let derived = |mut clause: Type| match &mut *clause.kind {
        TypeKind::Tuple(classes) => std::mem::take(classes),
        _ => vec![clause],
    };
    let deriving = deriving
        .into_iter()
        .flat_map(derived)
        .map(|class| Deriving { class, strategy: Strategy::Unstated })
        .collect();
    let data = Data { is_newtype: input.peek() == Kind::Newtype, variants, deriving };
    for class in data.deriving.iter().flat_map(|derived| derived.class.constructors()) {
        subset::check_derived_class(class.base(), class.span).map_err(failure)?;
    }
    let declaration = TypeDeclaration { head, kind: None, body: TypeBody::Data(data) };
    Ok((rest, Declaration::Type(Rc::new(declaration))))
}

fn variant(input: Input) -> Parsed<Variant> {
    if input.sees("forall") {
        return input.unsupported("an existential type", subset::NO_CLASSES);
    }
    // Only an operator after the first atoms shows that the constructor is infix.
    let (rest, left) = marked_atoms(input)?;
    if let (rest, Some(name)) = infix_operator(rest)? {
        let (rest, right) = marked_atoms(rest)?;
        return match (infix_field(left), infix_field(right)) {
            (Some(left), Some(right)) if name.is_constructor() => Ok((
                rest,
                Variant {
                    name,
                    is_infix: true,
                    fields: vec![left, right],
                    existentials: Rc::new([]),
                    context: None,
                    result: None,
                },
            )),
            _ => input.expected("a constructor"),
        };
    }
    let (rest, name) = match prefix_name(input) {
        Some((rest, name)) if name.is_constructor() => (rest, name),
        _ => capitalized(input)?,
    };
    let (rest, fields) = match rest.peek() {
        Kind::Open(Bracket::Curly) => bracketed(rest, Bracket::Curly, labelled_fields)?,
        _ => positional_fields(rest)?,
    };
    Ok((
        rest,
        Variant {
            name,
            is_infix: false,
            fields,
            existentials: Rc::new([]),
            context: None,
            result: None,
        },
    ))
}

/// Type atoms side by side, each with whether it has a `!` before it.
fn marked_atoms(input: Input) -> Parsed<Vec<(bool, Type)>> {
    input.repeat_while(
        |next| starts_atom(next) || next.sees("!"),
        |start| {
            let (rest, is_strict) = start.skip_if("!");
            let (rest, atom) = atom(rest)?;
            Ok((rest, (is_strict, atom)))
        },
    )
}

/// The field on one side of an infix constructor, where `Tree a` is one field and not two.
fn infix_field(marked: Vec<(bool, Type)>) -> Option<Field> {
    let &(is_strict, _) = marked.first()?;
    let whole = applied(marked.into_iter().map(|(_, atom)| atom).collect())?;
    Some(Field { label: None, is_strict, declared_type: Rc::new(whole) })
}

fn positional_fields(input: Input) -> Parsed<Vec<Field>> {
    let (rest, marked) = marked_atoms(input)?;
    let field = |(is_strict, atom)| Field { label: None, is_strict, declared_type: Rc::new(atom) };
    Ok((rest, marked.into_iter().map(field).collect()))
}

fn labelled_fields(input: Input) -> Parsed<Vec<Field>> {
    if input.peek() == Kind::Close(Bracket::Curly) {
        return Ok((input, Vec::new()));
    }
    let (rest, groups) = separated_list1(token(Kind::Comma), fields_of_one_type).parse(input)?;
    Ok((rest, groups.into_iter().flatten().collect()))
}

/// `x, y :: !Int`.
fn fields_of_one_type(input: Input) -> Parsed<Vec<Field>> {
    let labels = separated_list1(token(Kind::Comma), label);
    let (rest, (labels, ())) = (labels, expect(Kind::HasType)).parse(input)?;
    let (rest, is_strict) = rest.skip_if("!");
    let (rest, shared) = whole_type.map(Rc::new).parse(rest)?;
    let field = |label| Field { label: Some(label), is_strict, declared_type: Rc::clone(&shared) };
    Ok((rest, labels.into_iter().map(field).collect()))
}
