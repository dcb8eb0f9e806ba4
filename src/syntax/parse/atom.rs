//! Atoms: names, literals, and whatever stands in brackets.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::preceded;

use super::expression::{
    annotated, chain, expression, infix_operator, starts_expression, statements,
};
use super::input::{Input, Parsed, bracketed, expect, token};
use crate::syntax::ast::{Expr, Name, Shape};
use crate::syntax::lex::{Bracket, Kind, literal};
use crate::term::{ConId, Const};

const CLOSE_ROUND: Kind = Kind::Close(Bracket::Round);

pub(super) fn starts_atom(input: Input) -> bool {
    use Kind::*;
    match input.peek() {
        Open(bracket) => bracket != Bracket::Curly,
        kind => matches!(
            kind,
            Variable | Constructor | Integer | Character | String | Wildcard | Bang | Tilde
        ),
    }
}

/// As many atoms as come next.
pub(super) fn atoms(mut input: Input) -> Parsed<Vec<Expr>> {
    let mut atoms = Vec::with_capacity(1);
    while starts_atom(input) {
        let (rest, next) = atom(input)?;
        atoms.push(next);
        input = rest;
    }
    Ok((input, atoms))
}

fn atom(input: Input) -> Parsed<Expr> {
    let (mut rest, mut atom) = match input.peek() {
        Kind::Open(Bracket::Round) => parenthesized(input)?,
        _ => {
            let (rest, shape) = plain_atom(input)?;
            (rest, Expr::new(shape, rest.since(input)))
        }
    };
    while rest.peek() == Kind::Open(Bracket::Curly) {
        let (after, fields) = bracketed(rest, Bracket::Curly, record_fields)?;
        (rest, atom) = (after, Expr::new(Shape::Record(atom, fields), after.since(input)));
    }
    Ok((rest, atom))
}

fn plain_atom(input: Input) -> Parsed<Shape> {
    let rest = input.skip();
    match input.peek() {
        Kind::Variable if rest.peek() == Kind::At => {
            marked(rest.skip(), |pattern| Shape::As(input.name(), pattern))
        }
        Kind::Bang => marked(rest, Shape::Bang),
        Kind::Tilde => marked(rest, Shape::Lazy),
        Kind::Variable => Ok((rest, Shape::Variable(input.name()))),
        Kind::Constructor => Ok((rest, Shape::Constructor(input.name()))),
        Kind::Wildcard => Ok((rest, Shape::Wildcard)),
        Kind::Open(Bracket::Square) => bracketed(input, Bracket::Square, list),
        Kind::Open(Bracket::Angle) => bracketed(input, Bracket::Angle, cell),
        _ => literal(input).map_or_else(|| input.expected("a pattern"), |shape| Ok((rest, shape))),
    }
}

/// The pattern after `x@`, `!` or `~`.
fn marked(input: Input, mark: impl FnOnce(Expr) -> Shape) -> Parsed<Shape> {
    input.nested(atom).map(|(rest, pattern)| (rest, mark(pattern)))
}

fn literal(input: Input) -> Option<Shape> {
    let text = input.text();
    Some(match input.peek() {
        Kind::Integer => Shape::Constant(Const::int(literal::integer(text).ok()?.1)),
        Kind::Character => Shape::Constant(Const::Char(literal::character(text).ok()?.1)),
        Kind::String => Shape::String(literal::open_string(text).ok()?.1),
        _ => return None,
    })
}

/// `x`, `C` or `(+)`, if one comes next.
pub(super) fn prefix_name(input: Input) -> Option<(Input, Name)> {
    let (second, third) = (input.skip(), input.skip().skip());
    match (input.peek(), second.peek(), third.peek()) {
        (Kind::Variable | Kind::Constructor, ..) => Some((second, input.name())),
        (Kind::Open(Bracket::Round), Kind::Operator, CLOSE_ROUND) => {
            Some((third.skip(), Name { span: third.skip().since(input), ..second.name() }))
        }
        _ => None,
    }
}

/// What stands in round brackets.
enum Inside {
    Grouped(Expr),
    Form(Shape),
}

fn parenthesized(input: Input) -> Parsed<Expr> {
    if let Some((rest, operator)) = prefix_name(input) {
        return Ok((rest, Expr::named(operator)));
    }
    let (rest, inside) = bracketed(input, Bracket::Round, inside_parentheses)?;
    match inside {
        Inside::Form(shape) => Ok((rest, Expr::new(shape, rest.since(input)))),
        Inside::Grouped(mut inner) => {
            inner.extent = rest.since(input);
            Ok((rest, inner))
        }
    }
}

fn inside_parentheses(input: Input) -> Parsed<Inside> {
    if !starts_expression(input) {
        return without_first_operand(input).map(|(rest, shape)| (rest, Inside::Form(shape)));
    }
    let (rest, first) = chain(input)?;
    after_first_operand(rest, first)
}

fn after_first_operand(input: Input, first: Expr) -> Parsed<Inside> {
    if let (rest, Some(operator)) = infix_operator(input)? {
        return Ok((rest, Inside::Form(Shape::Section(Some(first), operator, None))));
    }
    if input.peek() == Kind::Arrow {
        return input.unsupported("a view pattern", "match the function's result in a guard");
    }
    match annotated(input, first)? {
        (rest, first) if rest.peek() != Kind::Comma => Ok((rest, Inside::Grouped(first))),
        (rest, first) => tuple(rest, Some(first)).map(|(rest, shape)| (rest, Inside::Form(shape))),
    }
}

/// `()`, `(,)`, `(, b)` or `(+ b)`.
fn without_first_operand(input: Input) -> Parsed<Shape> {
    if let (rest, Some(operator)) = infix_operator(input)? {
        let (rest, right) = chain(rest)?;
        return Ok((rest, Shape::Section(None, operator, Some(right))));
    }
    let (rest, commas) = many0_count(token(Kind::Comma)).parse(input)?;
    match (commas, rest.peek()) {
        (0, CLOSE_ROUND) => Ok((rest, Shape::Constant(Const::Con(ConId::UNIT)))),
        (0, _) => input.expected("an expression"),
        (_, CLOSE_ROUND) => Ok((rest, Shape::TupleConstructor(commas + 1))),
        _ => tuple(input, None),
    }
}

fn optional_expression(input: Input) -> Parsed<Option<Expr>> {
    if starts_expression(input) { expression.map(Some).parse(input) } else { Ok((input, None)) }
}

fn tuple(input: Input, first: Option<Expr>) -> Parsed<Shape> {
    let (rest, others) = many0(preceded(token(Kind::Comma), optional_expression)).parse(input)?;
    Ok((rest, Shape::Tuple(std::iter::once(first).chain(others).collect())))
}

fn list(input: Input) -> Parsed<Shape> {
    if input.peek() == Kind::Close(Bracket::Square) {
        return Ok((input, Shape::Constant(Const::Con(ConId::NIL))));
    }
    let (rest, first) = expression(input)?;
    after_first_element(rest, first)
}

fn after_first_element(input: Input, first: Expr) -> Parsed<Shape> {
    if input.peek() == Kind::Bar {
        let (rest, qualifiers) = statements(input.skip())?;
        return Ok((rest, Shape::Comprehension(first, qualifiers)));
    }
    let (rest, mut others) = many0(preceded(token(Kind::Comma), expression)).parse(input)?;
    if rest.peek() == Kind::DotDot && others.len() <= 1 {
        let (rest, to) = optional_expression(rest.skip())?;
        return Ok((rest, Shape::Range { from: first, then: others.pop(), to }));
    }
    others.insert(0, first);
    Ok((rest, Shape::List(others)))
}

fn cell(input: Input) -> Parsed<Shape> {
    let (rest, first) = atom(input)?;
    if rest.peek() == Kind::Comma {
        let (rest, second) = atom(rest.skip())?;
        return Ok((rest, Shape::Cell(None, vec![first, second])));
    }
    let (rest, fields) = atoms(rest)?;
    Ok((rest, Shape::Cell(Some(first), fields)))
}

fn record_fields(input: Input) -> Parsed<Vec<(Name, Expr)>> {
    if input.peek() == Kind::Close(Bracket::Curly) {
        return Ok((input, Vec::new()));
    }
    separated_list1(token(Kind::Comma), record_field).parse(input)
}

/// `label = value`, or the pun `label`.
fn record_field(input: Input) -> Parsed<(Name, Expr)> {
    if input.peek() == Kind::DotDot {
        return input.unsupported("the record wildcard `..`", "name each field that is needed");
    }
    let (rest, label) = label(input)?;
    let (rest, value) = opt(preceded(token(Kind::Equals), expression)).parse(rest)?;
    Ok((rest, (label.clone(), value.unwrap_or_else(|| Expr::named(label)))))
}

pub(super) fn label(input: Input) -> Parsed<Name> {
    let name = prefix_name(input).filter(|(_, name)| !name.is_constructor());
    name.map_or_else(|| input.expected("a name"), Ok)
}

pub(super) fn capitalized(input: Input) -> Parsed<Name> {
    expect(Kind::Constructor)(input).map(|(rest, ())| (rest, input.name()))
}
