//! Types, which are skipped, and the declarations of data types.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::preceded;

use super::atom::{capitalized, label, prefix_name};
use super::expression::infix_operator;
use super::input::{Input, Parsed, bracketed, expect, failure, token};
use crate::syntax::ast::{Data, Declaration, Field, Name, Type, Variant};
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::subset;

fn starts_type_atom(input: Input) -> bool {
    use Kind::*;
    matches!(input.peek(), Variable | Constructor | Open(Bracket::Round | Bracket::Square))
}

fn type_atom<'t>(input: Input<'t>, mentioned: &mut Type) -> Parsed<'t, ()> {
    match input.peek() {
        Kind::Open(bracket) if starts_type_atom(input) => {
            bracketed(input, bracket, |mut inside| {
                loop {
                    inside = type_parts(inside, mentioned)?.0;
                    if !matches!(inside.peek(), Kind::Comma | Kind::HasType) {
                        return Ok((inside, ()));
                    }
                    inside = inside.skip();
                }
            })
        }
        Kind::Constructor => {
            mentioned.0.push(input.name());
            Ok((input.skip(), ()))
        }
        Kind::Variable => Ok((input.skip(), ())),
        _ => input.expected("a type"),
    }
}

/// Any run of atoms, arrows and operators.
fn type_parts<'t>(mut input: Input<'t>, mentioned: &mut Type) -> Parsed<'t, ()> {
    loop {
        input = match input.peek() {
            Kind::Arrow | Kind::Implies | Kind::Operator | Kind::Backtick => input.skip(),
            _ if starts_type_atom(input) => type_atom(input, mentioned)?.0,
            _ => return Ok((input, ())),
        }
    }
}

pub(super) fn whole_type(input: Input) -> Parsed<Type> {
    let mut mentioned = Type::default();
    match type_parts(input, &mut mentioned)? {
        (rest, ()) if rest.at == input.at => input.expected("a type"),
        (rest, ()) => Ok((rest, mentioned)),
    }
}

/// What stands between `data` or `type` and `=`. Its last capitalized name is the type's, since a
/// context comes first and the parameters are variables.
fn head(input: Input) -> Parsed<Name> {
    let (rest, Type(mut names)) = whole_type(input)?;
    Ok((rest, names.pop().unwrap_or_else(|| input.name())))
}

pub(super) fn synonym(input: Input) -> Parsed<Declaration> {
    if input.skip().sees("family") || input.skip().peek() == Kind::Instance {
        return input.unsupported("a type family", subset::NO_CLASSES);
    }
    let (rest, (name, (), meaning)) =
        (head, expect(Kind::Equals), whole_type).parse(input.skip())?;
    Ok((rest, Declaration::Synonym(name, meaning)))
}

pub(super) fn data(input: Input) -> Parsed<Declaration> {
    let (rest, name) = head(input.skip())?;
    if rest.peek() == Kind::Where {
        return rest.unsupported("GADT syntax", "list the constructors after `=`");
    }
    let variants = preceded(token(Kind::Equals), separated_list1(token(Kind::Bar), variant));
    let (rest, variants) = opt(variants).map(Option::unwrap_or_default).parse(rest)?;
    let (rest, derived) = many0(preceded(token(Kind::Deriving), whole_type)).parse(rest)?;
    for class in derived.iter().flat_map(|Type(classes)| classes) {
        subset::check_derived(class.base(), class.span).map_err(failure)?;
    }
    let is_newtype = input.peek() == Kind::Newtype;
    Ok((rest, Declaration::Data(Data { name, is_newtype, variants })))
}

fn variant(input: Input) -> Parsed<Variant> {
    if input.sees("forall") {
        return input.unsupported("an existential type", subset::NO_CLASSES);
    }
    let (rest, left) = positional_fields(input)?;
    if let (rest, Some(name)) = infix_operator(rest)? {
        let (rest, right) = positional_fields(rest)?;
        return match (merged(left), merged(right)) {
            (Some(left), Some(right)) if name.is_constructor() => {
                Ok((rest, Variant { name, is_infix: true, fields: vec![left, right] }))
            }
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
    Ok((rest, Variant { name, is_infix: false, fields }))
}

/// The one field that an applied type, such as `Tree a`, is beside an infix constructor.
fn merged(atoms: Vec<Field>) -> Option<Field> {
    atoms.into_iter().reduce(|mut whole, part| {
        whole.of_type.0.extend(part.of_type.0);
        whole
    })
}

fn strictness(input: Input) -> (Input, bool) {
    if input.sees("!") { (input.skip(), true) } else { (input, false) }
}

fn positional_fields(mut input: Input) -> Parsed<Vec<Field>> {
    let mut fields = Vec::new();
    while starts_type_atom(input) || input.sees("!") {
        let (rest, is_strict) = strictness(input);
        let mut of_type = Type::default();
        input = type_atom(rest, &mut of_type)?.0;
        fields.push(Field { label: None, is_strict, of_type });
    }
    Ok((input, fields))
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
    let (rest, is_strict) = strictness(rest);
    let (rest, mut of_type) = whole_type(rest)?;
    let field =
        |label| Field { label: Some(label), is_strict, of_type: std::mem::take(&mut of_type) };
    Ok((rest, labels.into_iter().map(field).collect()))
}
