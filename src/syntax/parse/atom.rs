//! Atoms, the expressions that can be arguments: names, literals, and whatever stands in brackets.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::preceded;

use super::expression::{annotated, chain, expression, starts_expression, statements};
use super::input::{Input, Parsed, bracketed, failure, token};
use super::name::{infix_operator, label, prefix_name};
use super::pattern::to_constructor;
use crate::syntax::ast::{ConstructorName, Expr, ExprKind, Name};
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
pub(super) fn atoms(input: Input) -> Parsed<Vec<Expr>> {
    input.repeat_while(starts_atom, atom)
}

/// An atom, with any record braces after it: `p { x = 1 }`.
fn atom(input: Input) -> Parsed<Expr> {
    let (mut rest, mut atom) = match input.peek() {
        Kind::Open(Bracket::Round) => parenthesized(input)?,
        _ => {
            let (rest, kind) = plain_atom(input)?;
            (rest, Expr::new(kind, rest.since(input)))
        }
    };
    while rest.peek() == Kind::Open(Bracket::Curly) {
        let (after, fields) = bracketed(rest, Bracket::Curly, record_fields)?;
        atom = Expr::new(ExprKind::Record(atom, fields), after.since(input));
        rest = after;
    }
    Ok((rest, atom))
}

fn plain_atom(input: Input) -> Parsed<ExprKind> {
    let rest = input.skip();
    match input.peek() {
        Kind::Variable if rest.peek() == Kind::At => {
            marked(rest.skip(), |pattern| ExprKind::As(input.name(), pattern))
        }
        Kind::Bang => marked(rest, ExprKind::Bang),
        Kind::Tilde => marked(rest, ExprKind::Lazy),
        Kind::Variable | Kind::Constructor => Ok((rest, ExprKind::Name(input.name()))),
        Kind::Wildcard => Ok((rest, ExprKind::Wildcard)),
        Kind::Open(Bracket::Square) => bracketed(input, Bracket::Square, list),
        Kind::Open(Bracket::Angle) => bracketed(input, Bracket::Angle, cell),
        _ => literal(input).map_or_else(|| input.expected("a pattern"), |kind| Ok((rest, kind))),
    }
}

/// The pattern after `x@`, `!` or `~`.
fn marked(input: Input, mark: impl FnOnce(Expr) -> ExprKind) -> Parsed<ExprKind> {
    input.nested(atom).map(|(rest, pattern)| (rest, mark(pattern)))
}

fn literal(input: Input) -> Option<ExprKind> {
    let text = input.text();
    Some(match input.peek() {
        Kind::Integer => ExprKind::Constant(Const::int(literal::integer(text).ok()?.1)),
        Kind::Character => ExprKind::Constant(Const::Char(literal::character(text).ok()?.1)),
        Kind::String => ExprKind::String(literal::open_string(text).ok()?.1),
        _ => return None,
    })
}

/// What stands in round brackets.
enum Inside {
    /// An expression that the brackets only group: `(a + b)`.
    Grouped(Expr),
    /// A tuple or a section, to which the brackets belong.
    Form(ExprKind),
}

fn parenthesized(input: Input) -> Parsed<Expr> {
    if let Some((rest, operator)) = prefix_name(input) {
        return Ok((rest, Expr::named(operator)));
    }
    let (rest, inside) = bracketed(input, Bracket::Round, inside_parentheses)?;
    match inside {
        Inside::Form(kind) => Ok((rest, Expr::new(kind, rest.since(input)))),
        Inside::Grouped(mut inner) => {
            inner.extent = rest.since(input);
            Ok((rest, inner))
        }
    }
}

fn inside_parentheses(input: Input) -> Parsed<Inside> {
    if !starts_expression(input) {
        return without_first_operand(input).map(|(rest, kind)| (rest, Inside::Form(kind)));
    }
    let (rest, first) = chain(input)?;
    after_first_operand(rest, first)
}

/// The rest of `(a)`, `(a +)`, `(a :: t)` or `(a, b)`, after the `a`.
fn after_first_operand(input: Input, first: Expr) -> Parsed<Inside> {
    if let (rest, Some(operator)) = infix_operator(input)? {
        return Ok((rest, Inside::Form(ExprKind::LeftSection(first, operator))));
    }
    if input.peek() == Kind::Arrow {
        return input.unsupported("a view pattern", "match the function's result in a guard");
    }
    match annotated(input, first)? {
        (rest, first) if rest.peek() != Kind::Comma => Ok((rest, Inside::Grouped(first))),
        (rest, first) => tuple(rest, Some(first)).map(|(rest, kind)| (rest, Inside::Form(kind))),
    }
}

/// The inside of `()`, `(,)`, `(, b)` or `(+ b)`.
fn without_first_operand(input: Input) -> Parsed<ExprKind> {
    if let (rest, Some(operator)) = infix_operator(input)? {
        let (rest, right) = chain(rest)?;
        return Ok((rest, ExprKind::RightSection(operator, right)));
    }
    let (rest, commas) = many0_count(token(Kind::Comma)).parse(input)?;
    match (commas, rest.peek()) {
        (0, CLOSE_ROUND) => Ok((rest, ExprKind::Constant(Const::Con(ConId::UNIT)))),
        (0, _) => input.expected("an expression"),
        (_, CLOSE_ROUND) => Ok((rest, ExprKind::TupleConstructor(commas + 1))),
        _ => tuple(input, None),
    }
}

fn optional_expression(input: Input) -> Parsed<Option<Expr>> {
    input.optional(starts_expression, expression)
}

fn tuple(input: Input, first: Option<Expr>) -> Parsed<ExprKind> {
    let (rest, others) = many0(preceded(token(Kind::Comma), optional_expression)).parse(input)?;
    Ok((rest, ExprKind::Tuple(std::iter::once(first).chain(others).collect())))
}

/// The inside of square brackets: a list, a range or a comprehension.
fn list(input: Input) -> Parsed<ExprKind> {
    if input.peek() == Kind::Close(Bracket::Square) {
        return Ok((input, ExprKind::Constant(Const::Con(ConId::NIL))));
    }
    let (rest, first) = expression(input)?;
    after_first_element(rest, first)
}

fn after_first_element(input: Input, first: Expr) -> Parsed<ExprKind> {
    if input.peek() == Kind::Bar {
        let (rest, qualifiers) = statements(input.skip())?;
        return Ok((rest, ExprKind::Comprehension(first, qualifiers)));
    }
    let (rest, mut others) = many0(preceded(token(Kind::Comma), expression)).parse(input)?;
    if rest.peek() == Kind::DotDot && others.len() <= 1 {
        let (rest, to) = optional_expression(rest.skip())?;
        return Ok((rest, ExprKind::Range { from: first, then: others.pop(), to }));
    }
    others.insert(0, first);
    Ok((rest, ExprKind::List(others)))
}

/// The inside of `⟨x, y⟩` or `⟨Just x⟩`.
fn cell(input: Input) -> Parsed<ExprKind> {
    let (rest, first) = atom(input)?;
    if rest.peek() == Kind::Comma {
        let (rest, second) = atom(rest.skip())?;
        return Ok((rest, ExprKind::Cell(ConstructorName::Cons, vec![first, second])));
    }
    let (rest, fields) = atoms(rest)?;
    let constructor = to_constructor(&first, input.dialect()).map_err(failure)?;
    Ok((rest, ExprKind::Cell(constructor, fields)))
}

fn record_fields(input: Input) -> Parsed<Vec<(Name, Expr)>> {
    if input.peek() == Kind::Close(Bracket::Curly) {
        return Ok((input, Vec::new()));
    }
    separated_list1(token(Kind::Comma), record_field).parse(input)
}

/// `label = value`, or just `label`, which is short for `label = label`.
fn record_field(input: Input) -> Parsed<(Name, Expr)> {
    if input.peek() == Kind::DotDot {
        return input.unsupported("the record wildcard `..`", "name each field that is needed");
    }
    let (rest, label) = label(input)?;
    let (rest, value) = opt(preceded(token(Kind::Equals), expression)).parse(rest)?;
    Ok((rest, (label.clone(), value.unwrap_or_else(|| Expr::named(label)))))
}
