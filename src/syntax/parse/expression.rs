//! Expressions: chains of operators, applications, and the forms that start with a keyword.

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::preceded;

use super::atom::{atoms, starts_atom};
use super::declaration::{body, local_block};
use super::input::{Input, Parsed, expect, failure, token};
use super::layout::{BlockStyle, Items, block};
use super::name::infix_operator;
use super::pattern::{to_pattern, to_patterns};
use super::types::whole_type;
use crate::syntax::ast::{
    Annotated, Block, Body, Branch, ChainItem, Clause, Expr, ExprKind, Statement,
};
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

/// Wraps `inner` in its type annotation, if a `::` comes next.
pub(super) fn annotated(input: Input, inner: Expr) -> Parsed<Expr> {
    if input.peek() != Kind::HasType {
        return Ok((input, inner));
    }
    let (rest, annotation) = whole_type(input.skip())?;
    let span = inner.extent.to(rest.since(input));
    let annotated = Annotated { inner, annotation: Rc::new(annotation) };
    Ok((rest, Expr::new(ExprKind::Annotated(annotated), span)))
}

/// Operands with operators between them. It stops before the operator of a section such as `(a +)`.
pub(super) fn chain(mut input: Input) -> Parsed<Expr> {
    let mut items = Vec::new();
    loop {
        if input.sees("-") {
            items.push(ChainItem::Negation(input.token().span));
            input = input.skip();
        }
        let (rest, operand) = application(input)?;
        items.push(ChainItem::Operand(operand));
        match infix_operator(rest)? {
            (after, Some(operator)) if after.peek() != Kind::Close(Bracket::Round) => {
                items.push(ChainItem::Operator(operator));
                input = after;
            }
            _ => {
                return Expr::chain(items)
                    .map_or_else(|| rest.expected("a term"), |e| Ok((rest, e)));
            }
        }
    }
}

/// A function and its arguments. The last argument may be a λ or another form that starts with a
/// keyword, without brackets.
fn application(input: Input) -> Parsed<Expr> {
    let (mut rest, mut parts) = atoms(input)?;
    if starts_keyword_form(rest) {
        let (after, kind) = rest.nested(keyword_form)?;
        parts.push(Expr::new(kind, after.since(rest)));
        rest = after;
    }
    let mut parts = parts.into_iter();
    let Some(mut function) = parts.next() else { return input.expected("an expression") };
    if parts.len() == 0 {
        return Ok((rest, function));
    }
    // `(f a) b` is the one application `f a b`.
    let kind = match &mut *function.kind {
        ExprKind::Apply(_, arguments) => {
            arguments.extend(parts);
            function.take_kind()
        }
        _ => ExprKind::Apply(function, parts.collect()),
    };
    Ok((rest, Expr::new(kind, rest.since(input))))
}

fn keyword_form(input: Input) -> Parsed<ExprKind> {
    let rest = input.skip();
    match input.peek() {
        Kind::Lambda if rest.peek() == Kind::Case => lambda_case(rest.skip()),
        Kind::Lambda => lambda(input),
        Kind::If => conditional(rest),
        Kind::Case => case(rest),
        Kind::Do => do_block(rest),
        _ => {
            let style = if input.is_need() { BlockStyle::Paper } else { BlockStyle::Haskell };
            let (rest, bindings) = local_block(input, style)?;
            let_body(rest, bindings)
        }
    }
}

fn lambda(input: Input) -> Parsed<ExprKind> {
    let (rest, parameters) = atoms(input.skip())?;
    if parameters.is_empty() {
        return rest.expected("a parameter");
    }
    if rest.peek() != Kind::Arrow {
        return rest.expected(if input.is_need() { "`.` or `->`" } else { "`->`" });
    }
    let (rest, result) = expression(rest.skip())?;
    let patterns = to_patterns(parameters, input.dialect()).map_err(failure)?;
    let branches = vec![Branch { guards: Vec::new(), span: result.extent, result }];
    let body = Body { branches, locals: Block::default() };
    Ok((rest, ExprKind::Lambda(vec![Clause { patterns, body, span: rest.since(input) }])))
}

fn lambda_case(input: Input) -> Parsed<ExprKind> {
    match alternatives(input)? {
        (_, clauses) if clauses.is_empty() => input.expected("an alternative"),
        (rest, clauses) => Ok((rest, ExprKind::Lambda(clauses))),
    }
}

fn conditional(input: Input) -> Parsed<ExprKind> {
    if input.peek() == Kind::Bar {
        return input.unsupported("a multi-way `if`", "write `case () of _ | ...` with guards");
    }
    // In a `do` block with braces, a semicolon may stand before `then` and `else`.
    let part = |keyword| preceded((opt(token(Kind::Semicolon)), expect(keyword)), expression);
    let (rest, test) = expression(input)?;
    let (rest, yes) = part(Kind::Then).parse(rest)?;
    let (rest, no) = part(Kind::Else).parse(rest)?;
    Ok((rest, ExprKind::If(test, yes, no)))
}

fn case(input: Input) -> Parsed<ExprKind> {
    let (rest, scrutinee) = expression(input)?;
    let (start, ()) = expect(Kind::Of)(rest)?;
    match alternatives(start)? {
        (rest, _) if rest.at == start.at => start.expected("an alternative"),
        (rest, clauses) => Ok((rest, ExprKind::Case(scrutinee, clauses))),
    }
}

fn alternatives(input: Input) -> Parsed<Vec<Clause>> {
    block(
        input,
        &Items { style: BlockStyle::Haskell, can_start: starts_pattern, item: alternative },
    )
}

fn alternative(input: Input) -> Parsed<Clause> {
    let (rest, pattern) = chain(input)?;
    let (rest, body) = body(rest, Kind::Arrow)?;
    let pattern = to_pattern(pattern, input.dialect()).map_err(failure)?;
    Ok((rest, Clause { patterns: vec![pattern], body, span: rest.since(input) }))
}

fn do_block(input: Input) -> Parsed<ExprKind> {
    match block(
        input,
        &Items { style: BlockStyle::Do, can_start: starts_expression, item: statement },
    )? {
        (_, statements) if statements.is_empty() => input.expected("an action"),
        (rest, statements) => Ok((rest, ExprKind::Do(statements))),
    }
}

fn let_body(input: Input, bindings: Block) -> Parsed<ExprKind> {
    let (rest, body) = preceded(expect(Kind::In), expression).parse(input)?;
    Ok((rest, ExprKind::Let(bindings, body)))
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
    let (rest, source) = opt(preceded(token(Kind::LeftArrow), expression)).parse(rest)?;
    match source {
        Some(source) => {
            let pattern = to_pattern(first, input.dialect()).map_err(failure)?;
            Ok((rest, Statement::Bind { pattern, source }))
        }
        None => Ok((rest, Statement::Expression(first))),
    }
}

/// A statement that starts with `let`. If an `in` follows the definitions, it is an expression.
fn let_statement(input: Input) -> Parsed<Statement> {
    let (rest, bindings) = local_block(input, BlockStyle::Haskell)?;
    if rest.peek() != Kind::In {
        return Ok((rest, Statement::Let(bindings)));
    }
    let (rest, kind) = let_body(rest, bindings)?;
    Ok((rest, Statement::Expression(Expr::new(kind, rest.since(input)))))
}
