//! Expressions: chains of operators, applications, and the forms that start with a keyword.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::preceded;

use super::atom::{atoms, starts_atom};
use super::declaration::{body, local_block};
use super::input::{Input, Parsed, expect, token};
use super::layout::{Items, Style, block};
use super::types::whole_type;
use crate::syntax::ast::{Block, Body, Branch, Clause, Expr, Link, Name, Shape, Statement};
use crate::syntax::lex::{Bracket, Kind};

fn starts_keyword_form(input: Input) -> bool {
    use Kind::*;
    matches!(input.peek(), Lambda | Let | Letrec | If | Case | Do)
}

pub(super) fn starts_pattern(input: Input) -> bool {
    starts_atom(input) || input.sees("-")
}

pub(super) fn starts_expression(input: Input) -> bool {
    starts_pattern(input) || starts_keyword_form(input)
}

pub(super) fn expression(input: Input) -> Parsed<Expr> {
    let (rest, chain) = chain(input)?;
    annotated(rest, chain)
}

pub(super) fn annotated(input: Input, inner: Expr) -> Parsed<Expr> {
    if input.peek() != Kind::HasType {
        return Ok((input, inner));
    }
    let (rest, annotation) = whole_type(input.skip())?;
    let span = inner.extent.to(rest.since(input));
    Ok((rest, Expr::new(Shape::Annotated(inner, annotation), span)))
}

/// Operands and operators, up to the operator of a section such as `(a +)`.
pub(super) fn chain(mut input: Input) -> Parsed<Expr> {
    let mut links = Vec::new();
    loop {
        if input.sees("-") {
            links.push(Link::Negation(input.token().span));
            input = input.skip();
        }
        let (rest, operand) = application(input)?;
        links.push(Link::Operand(operand));
        match infix_operator(rest)? {
            (after, Some(operator)) if after.peek() != Kind::Close(Bracket::Round) => {
                links.push(Link::Operator(operator));
                input = after;
            }
            _ => {
                return Expr::chain(links)
                    .map_or_else(|| rest.expected("a term"), |e| Ok((rest, e)));
            }
        }
    }
}

/// `+`, or a name in backticks, if one comes next.
pub(super) fn infix_operator(input: Input) -> Parsed<Option<Name>> {
    match (input.peek(), input.skip()) {
        (Kind::Operator, rest) => Ok((rest, Some(input.name()))),
        (Kind::Backtick, name) if matches!(name.peek(), Kind::Variable | Kind::Constructor) => {
            let (rest, ()) = expect(Kind::Backtick)(name.skip())?;
            Ok((rest, Some(name.name())))
        }
        (Kind::Backtick, name) => name.expected("a name"),
        _ => Ok((input, None)),
    }
}

/// Atoms side by side, of which the last may be a keyword form without brackets.
fn application(input: Input) -> Parsed<Expr> {
    let (mut rest, mut parts) = atoms(input)?;
    if starts_keyword_form(rest) {
        let (after, shape) = rest.nested(keyword_form)?;
        parts.push(Expr::new(shape, after.since(rest)));
        rest = after;
    }
    let mut parts = parts.into_iter();
    let Some(mut function) = parts.next() else { return input.expected("an expression") };
    if parts.len() == 0 {
        return Ok((rest, function));
    }
    let shape = match &mut *function.shape {
        Shape::Apply(_, arguments) => {
            arguments.extend(parts);
            std::mem::take(&mut *function.shape)
        }
        _ => Shape::Apply(function, parts.collect()),
    };
    Ok((rest, Expr::new(shape, rest.since(input))))
}

fn keyword_form(input: Input) -> Parsed<Shape> {
    let rest = input.skip();
    match input.peek() {
        Kind::Lambda if rest.peek() == Kind::Case => lambda_case(rest.skip()),
        Kind::Lambda => lambda(input),
        Kind::If => conditional(rest),
        Kind::Case => case(rest),
        Kind::Do => do_block(rest),
        _ => {
            let style = if input.is_need() { Style::Paper } else { Style::Haskell };
            let (rest, bindings) = local_block(input, style)?;
            let_body(rest, bindings)
        }
    }
}

fn lambda(input: Input) -> Parsed<Shape> {
    let (rest, patterns) = atoms(input.skip())?;
    match rest.peek() {
        _ if patterns.is_empty() => return rest.expected("a parameter"),
        Kind::Arrow => {}
        _ => return rest.expected(if input.is_need() { "`.` or `->`" } else { "`->`" }),
    }
    let (rest, result) = expression(rest.skip())?;
    let branches = vec![Branch { guards: Vec::new(), span: result.extent, result }];
    let body = Body { branches, locals: Block::default() };
    Ok((rest, Shape::Lambda(vec![Clause { patterns, body, span: rest.since(input) }])))
}

fn lambda_case(input: Input) -> Parsed<Shape> {
    match alternatives(input)? {
        (_, clauses) if clauses.is_empty() => input.expected("an alternative"),
        (rest, clauses) => Ok((rest, Shape::Lambda(clauses))),
    }
}

fn conditional(input: Input) -> Parsed<Shape> {
    if input.peek() == Kind::Bar {
        return input.unsupported("a multi-way `if`", "write `case () of _ | …` with guards");
    }
    let part = |keyword| preceded((opt(token(Kind::Semicolon)), expect(keyword)), expression);
    let (rest, test) = expression(input)?;
    let (rest, yes) = part(Kind::Then).parse(rest)?;
    let (rest, no) = part(Kind::Else).parse(rest)?;
    Ok((rest, Shape::If(test, yes, no)))
}

fn case(input: Input) -> Parsed<Shape> {
    let (rest, scrutinee) = expression(input)?;
    let (start, ()) = expect(Kind::Of)(rest)?;
    match alternatives(start)? {
        (rest, _) if rest.at == start.at => start.expected("an alternative"),
        (rest, clauses) => Ok((rest, Shape::Case(scrutinee, clauses))),
    }
}

fn alternatives(input: Input) -> Parsed<Vec<Clause>> {
    block(input, &Items { style: Style::Haskell, can_start: starts_pattern, item: alternative })
}

fn alternative(input: Input) -> Parsed<Clause> {
    let (rest, pattern) = chain(input)?;
    let (rest, body) = body(rest, Kind::Arrow)?;
    Ok((rest, Clause { patterns: vec![pattern], body, span: rest.since(input) }))
}

fn do_block(input: Input) -> Parsed<Shape> {
    match block(input, &Items { style: Style::Do, can_start: starts_expression, item: statement })?
    {
        (_, statements) if statements.is_empty() => input.expected("an action"),
        (rest, statements) => Ok((rest, Shape::Do(statements))),
    }
}

fn let_body(input: Input, bindings: Block) -> Parsed<Shape> {
    let (rest, body) = preceded(expect(Kind::In), expression).parse(input)?;
    Ok((rest, Shape::Let(bindings, body)))
}

/// Guards, or the qualifiers of a comprehension.
pub(super) fn statements(input: Input) -> Parsed<Vec<Statement>> {
    separated_list1(token(Kind::Comma), statement).parse(input)
}

fn statement(input: Input) -> Parsed<Statement> {
    if matches!(input.peek(), Kind::Let | Kind::Letrec) {
        return input.nested(let_statement);
    }
    let (rest, first) = expression(input)?;
    let (rest, source) = opt(preceded(token(Kind::DrawnFrom), expression)).parse(rest)?;
    match source {
        Some(source) => Ok((rest, Statement::Draw { pattern: first, source })),
        None => Ok((rest, Statement::Plain(first))),
    }
}

fn let_statement(input: Input) -> Parsed<Statement> {
    let (rest, bindings) = local_block(input, Style::Haskell)?;
    if rest.peek() != Kind::In {
        return Ok((rest, Statement::Let(bindings)));
    }
    let (rest, shape) = let_body(rest, bindings)?;
    Ok((rest, Statement::Plain(Expr::new(shape, rest.since(input)))))
}
