//! The declarations of types: `type`, `data` and `newtype`.

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::preceded;
use rustc_hash::FxHashSet;

use super::input::{Input, Parsed, bracketed, expect, token};
use super::layout::{BlockStyle, Items, block};
use super::name::{capitalized, infix_operator, label, prefix_name};
use super::types::{
    NO_FAMILIES, application, applied, atom, atoms, quantified_variables, starts_atom, whole_type,
};
use crate::syntax::ast::{
    Data, Declaration, Deriving, Extension, Field, Name, Strategy, Type, TypeBody, TypeDeclaration,
    TypeKind, Variant,
};
use crate::syntax::lex::{Bracket, Kind};

/// `type Name = String`. A declaration that only states the kind or the roles of a type is read and
/// left out, since kinds are inferred and nothing here depends on roles.
pub(super) fn synonym(input: Input) -> Parsed<Option<Declaration>> {
    let (rest, head) = head(input)?;
    if input.skip().sees("role") && rest.peek() != Kind::Equals {
        return Ok((rest, None));
    }
    if rest.peek() == Kind::HasType {
        return whole_type(rest.skip()).map(|(rest, _)| (rest, None));
    }
    let (rest, meaning) = preceded(expect(Kind::Equals), whole_type).parse(rest)?;
    let declaration = TypeDeclaration { head, kind: None, body: TypeBody::Synonym(meaning) };
    Ok((rest, Some(Declaration::Type(Rc::new(declaration)))))
}

/// The keyword of a declaration, and the name and the parameters after it.
fn head(input: Input) -> Parsed<Type> {
    let rest = input.skip();
    if rest.sees("family") || rest.peek() == Kind::Instance {
        return input.unsupported("a type family", NO_FAMILIES);
    }
    whole_type(rest)
}

/// A `data` or `newtype` declaration.
pub(super) fn data(input: Input) -> Parsed<Declaration> {
    let is_newtype = input.peek() == Kind::Newtype;
    let (rest, head) = head(input)?;
    let (rest, kind) = opt(preceded(token(Kind::HasType), whole_type)).parse(rest)?;
    let (rest, mut variants) = match rest.peek() {
        Kind::Equals => separated_list1(token(Kind::Bar), variant).parse(rest.skip())?,
        Kind::Where => signatures(rest.skip())?,
        _ => (rest, Vec::new()),
    };
    if is_newtype && input.has(Extension::StrictData) {
        let fields = variants.iter_mut().flat_map(|variant| &mut variant.fields);
        fields.for_each(|field| field.is_strict = false);
    }
    let (rest, clauses) = many0(preceded(token(Kind::Deriving), deriving_clause)).parse(rest)?;
    let data = Data { is_newtype, variants, deriving: clauses.into_iter().flatten().collect() };
    let declaration = TypeDeclaration { head, kind, body: TypeBody::Data(data) };
    Ok((rest, Declaration::Type(Rc::new(declaration))))
}

// Deriving.

/// What follows a `deriving`: perhaps a strategy, and then a class or a tuple of classes.
fn deriving_clause(input: Input) -> Parsed<Vec<Deriving>> {
    let (start, strategy) = strategy(input);
    let (rest, _) = atom(start)?;
    refuse_via(rest)?;
    let (rest, mut written) = application(start)?;
    let classes = match &mut *written.kind {
        TypeKind::Tuple(classes) => std::mem::take(classes),
        _ => vec![written],
    };
    Ok((rest, classes.into_iter().map(|class| Deriving { class, strategy }).collect()))
}

pub(super) fn strategy(input: Input) -> (Input, Strategy) {
    match input.peek() {
        Kind::Newtype => (input.skip(), Strategy::Newtype),
        _ if input.sees("stock") => (input.skip(), Strategy::Stock),
        _ if input.sees("anyclass") => (input.skip(), Strategy::AnyClass),
        _ => (input, Strategy::Unstated),
    }
}

pub(super) fn refuse_via(input: Input) -> Parsed<()> {
    if input.sees("via") {
        return input.unsupported("`deriving via`", "write the instance out");
    }
    Ok((input, ()))
}

// Constructors in the usual syntax.

/// `forall a. Show a => C a`, where only the constructor must be there.
fn variant(input: Input) -> Parsed<Variant> {
    let (start, existentials) = quantified_variables(input)?;
    let (rest, first) = atoms(start)?;
    let (start, context) = match (rest.peek(), applied(first)) {
        (Kind::Implies, Some(context)) => (rest.skip(), Some(Rc::new(context))),
        _ => (start, None),
    };
    let (rest, plain) = plain_variant(start)?;
    Ok((rest, Variant { existentials: existentials.unwrap_or_default().into(), context, ..plain }))
}

fn plain_variant(input: Input) -> Parsed<Variant> {
    // Only an operator after the first atoms shows that the constructor is infix.
    let (rest, left) = marked_atoms(input)?;
    if let (rest, Some(name)) = infix_operator(rest)? {
        let (rest, right) = marked_atoms(rest)?;
        return match (infix_field(left), infix_field(right)) {
            (Some(left), Some(right)) if name.is_constructor() => {
                Ok((rest, Variant { is_infix: true, ..Variant::plain(name, vec![left, right]) }))
            }
            _ => input.expected("a constructor"),
        };
    }
    let (rest, name) = constructor(input)?;
    let (rest, fields) = match rest.peek() {
        Kind::Open(Bracket::Curly) => bracketed(rest, Bracket::Curly, labelled_fields)?,
        _ => positional_fields(rest)?,
    };
    Ok((rest, Variant::plain(name, fields)))
}

/// `Just` or `(:+)`.
fn constructor(input: Input) -> Parsed<Name> {
    match prefix_name(input) {
        Some((rest, name)) if name.is_constructor() => Ok((rest, name)),
        _ => capitalized(input),
    }
}

// Constructors in GADT syntax.

/// The block of signatures after the `where`.
fn signatures(input: Input) -> Parsed<Vec<Variant>> {
    let can_start = |next: Input| prefix_name(next).is_some();
    let items = Items { style: BlockStyle::Haskell, can_start, item: signature };
    block(input, &items).map(|(rest, groups)| (rest, groups.into_iter().flatten().collect()))
}

/// `A, B :: forall a. Show a => a -> !Int -> T`, or `A :: { x :: Int } -> T`.
fn signature(input: Input) -> Parsed<Vec<Variant>> {
    let names = separated_list1(token(Kind::Comma), constructor);
    let (rest, (names, ())) = (names, expect(Kind::HasType)).parse(input)?;
    let (mut rest, existentials) = quantified_variables(rest)?;
    let mut contexts = Vec::new();
    let mut fields = Vec::new();
    let result = loop {
        if rest.peek() == Kind::Open(Bracket::Curly) {
            (rest, fields) = bracketed(rest, Bracket::Curly, labelled_fields)?;
            (rest, ()) = expect(Kind::Arrow)(rest)?;
        }
        let (start, is_strict) = strictness(rest);
        if !starts_atom(start) {
            return start.expected("a type");
        }
        let (after, part) = application(start)?;
        rest = after;
        match rest.peek() {
            Kind::Implies => contexts.push(part),
            Kind::Arrow => fields.push(unlabelled(is_strict, part)),
            _ => break Rc::new(part),
        }
        rest = rest.skip();
    };
    let span = contexts.first().map(|first| first.extent);
    let context = span.map(|span| Rc::new(Type::new(TypeKind::Tuple(contexts), span)));
    let existentials: Rc<[Type]> = existentials.unwrap_or_default().into();
    let variant = |name| Variant {
        existentials: Rc::clone(&existentials),
        context: context.clone(),
        result: Some(Rc::clone(&result)),
        ..Variant::plain(name, fields.clone())
    };
    Ok((rest, names.into_iter().map(variant).collect()))
}

/// Marks the constructors in GADT syntax that count as infix, as GHC has it: the operators that
/// have two unlabelled fields and a fixity declaration.
pub(super) fn mark_infix_signatures(declarations: &mut [Declaration]) {
    let mut with_fixity = FxHashSet::default();
    for declaration in &*declarations {
        if let Declaration::Fixity(_, names) = declaration {
            with_fixity.extend(names.iter().map(|name| name.text.clone()));
        }
    }
    for declaration in declarations {
        let Declaration::Type(declared) = declaration else { continue };
        let Some(TypeDeclaration { body: TypeBody::Data(data), .. }) = Rc::get_mut(declared) else {
            continue;
        };
        for variant in data.variants.iter_mut().filter(|variant| variant.result.is_some()) {
            variant.is_infix = variant.name.text.starts_with(':')
                && with_fixity.contains(&variant.name.text)
                && matches!(variant.fields[..], [Field { label: None, .. }, _]);
        }
    }
}

// Fields.

/// Moves past the `!` or the `~` of a field, and says whether the field is strict.
fn strictness(input: Input) -> (Input, bool) {
    if input.sees("!") || input.sees("~") {
        return (input.skip(), input.sees("!"));
    }
    (input, input.has(Extension::StrictData))
}

/// Type atoms side by side, each with whether it is strict.
fn marked_atoms(input: Input) -> Parsed<Vec<(bool, Type)>> {
    input.repeat_while(
        |next| starts_atom(strictness(next).0) || next.sees("!"),
        |start| {
            let (rest, is_strict) = strictness(start);
            let (rest, atom) = atom(rest)?;
            Ok((rest, (is_strict, atom)))
        },
    )
}

fn unlabelled(is_strict: bool, declared_type: Type) -> Field {
    Field { label: None, is_strict, declared_type: Rc::new(declared_type) }
}

/// The field on one side of an infix constructor, where `Tree a` is one field and not two.
fn infix_field(marked: Vec<(bool, Type)>) -> Option<Field> {
    let &(is_strict, _) = marked.first()?;
    Some(unlabelled(is_strict, applied(marked.into_iter().map(|(_, atom)| atom).collect())?))
}

fn positional_fields(input: Input) -> Parsed<Vec<Field>> {
    let (rest, marked) = marked_atoms(input)?;
    Ok((rest, marked.into_iter().map(|(is_strict, atom)| unlabelled(is_strict, atom)).collect()))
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
    let (rest, shared) = whole_type.map(Rc::new).parse(rest)?;
    let field = |label| Field { label: Some(label), is_strict, declared_type: Rc::clone(&shared) };
    Ok((rest, labels.into_iter().map(field).collect()))
}
