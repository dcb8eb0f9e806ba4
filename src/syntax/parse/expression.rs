//! Expressions, and the declarations that they hold: the recursive part of the grammar.
//!
//! An expression holds declarations, in a `let`, and atoms, which in brackets hold expressions
//! again. The rules follow in the order of this outline:
//!
//! ```text
//! expression   = chain [:: type]
//! chain        = [-] application {operator [-] application}
//! application  = {atom | @type} [λ … | if … | case … | do … | mdo … | let …]
//! statement    = let declarations | rec statements | [pattern <-] expression
//! declaration  = fixity | signature | expression body
//! atom         = name | literal | ( … ) | [ … ] | ⟨ … ⟩ | atom { fields }
//! ```

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many0_count, many1, separated_list1};
use nom::sequence::preceded;

use super::declaration::{as_signature, definition, fixity, signature_of_several};
use super::input::{Input, Parsed, bracketed, expect, failure, token};
use super::layout::{BlockStyle, Items, block, guard_block};
use super::lookahead::{
    associativity, starts_atom, starts_binding, starts_declaration, starts_expression,
    starts_keyword_form, starts_pattern,
};
use super::name::{infix_operator, label, prefix_name};
use super::pattern::{to_constructor, to_parameter, to_parameters};
use super::strict;
use super::types::{self, whole_type};
use crate::syntax::ast::{
    Annotated, Block, Body, Branch, ChainItem, Clause, ConstructorName, Declaration, Expr,
    ExprKind, Extension, Fraction, Name, Pattern, PatternKind, Statement,
};
use crate::syntax::error::SourceError;
use crate::syntax::lex::{Bracket, Kind, literal};
use crate::term::{ConId, Const, Span};

const CLOSE_ROUND: Kind = Kind::Close(Bracket::Round);

// Operators and applications.

pub(super) fn expression(input: Input) -> Parsed<Expr> {
    let (rest, chain) = chain(input)?;
    annotated(rest, chain)
}

/// Wraps `inner` in its type annotation, if a `::` comes next.
fn annotated(input: Input, inner: Expr) -> Parsed<Expr> {
    if input.peek() != Kind::HasType {
        return Ok((input, inner));
    }
    let (rest, annotation) = whole_type(input.skip())?;
    let span = inner.extent.to(rest.since(input));
    let annotated = Annotated { inner, annotation: Rc::new(annotation) };
    Ok((rest, Expr::new(ExprKind::Annotated(annotated), span)))
}

/// An expression between brackets or commas, where a view pattern may stand.
fn component(input: Input) -> Parsed<Expr> {
    let (rest, first) = expression(input)?;
    viewed(rest, first)
}

/// Makes the view pattern `function -> pattern`, if an arrow comes next.
fn viewed(input: Input, function: Expr) -> Parsed<Expr> {
    if input.peek() != Kind::Arrow {
        return Ok((input, function));
    }
    input.require(Extension::ViewPatterns, "a view pattern");
    let (rest, pattern) = input.skip().nested(component)?;
    let span = function.extent.to(pattern.extent);
    Ok((rest, Expr::new(ExprKind::View(function, pattern), span)))
}

/// Operands with operators between them. It stops before the operator of a section such as `(a +)`.
fn chain(mut input: Input) -> Parsed<Expr> {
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
    while rest.peek() == Kind::PrefixAt && !parts.is_empty() {
        let (after, argument) = types::atom(rest.skip())?;
        parts.push(Expr::new(ExprKind::TypeArgument(argument), after.since(rest)));
        let (after, more) = atoms(after)?;
        parts.extend(more);
        rest = after;
    }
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

// The forms that start with a keyword.

fn keyword_form(input: Input) -> Parsed<ExprKind> {
    let rest = input.skip();
    match input.peek() {
        Kind::Lambda if rest.peek() == Kind::Case => lambda_case(rest),
        Kind::Lambda => lambda(input),
        Kind::If => conditional(rest),
        Kind::Case => case(rest),
        Kind::Do => actions.map(ExprKind::Do).parse(rest),
        Kind::Mdo => actions.map(ExprKind::RecursiveDo).parse(rest),
        _ => {
            let style = if input.is_need() { BlockStyle::Paper } else { BlockStyle::Haskell };
            let (rest, bindings) = local_block(input, style)?;
            let_body(rest, bindings)
        }
    }
}

fn lambda(input: Input) -> Parsed<ExprKind> {
    let (rest, parameters) = input.skip().in_pattern(atoms)?;
    if parameters.is_empty() {
        return rest.expected("a parameter");
    }
    if rest.peek() != Kind::Arrow {
        return rest.expected(if input.is_need() { "`.` or `->`" } else { "`->`" });
    }
    let (rest, result) = expression(rest.skip())?;
    let patterns = to_parameters(parameters, input).map_err(failure)?;
    Ok((rest, plain_lambda(patterns, result, rest.since(input))))
}

fn plain_lambda(patterns: Vec<Pattern>, result: Expr, span: Span) -> ExprKind {
    let branches = vec![Branch { guards: Vec::new(), span: result.extent, result }];
    let body = Body { branches, where_block: Block::default() };
    ExprKind::Lambda(vec![Clause { patterns, body, span }])
}

/// What follows `\case`. Without alternatives it is read as `\x -> case x of {}`.
fn lambda_case(input: Input) -> Parsed<ExprKind> {
    let (rest, clauses) = alternatives(input.skip())?;
    if !clauses.is_empty() {
        return Ok((rest, ExprKind::Lambda(clauses)));
    }
    let span = rest.since(input);
    let name = Name { text: "x".into(), span };
    let parameter = Pattern::new(PatternKind::Variable(name.clone()), span);
    let result = Expr::new(ExprKind::Case(Expr::named(name), clauses), span);
    Ok((rest, plain_lambda(vec![parameter], result, span)))
}

fn conditional(input: Input) -> Parsed<ExprKind> {
    if matches!(input.peek(), Kind::Bar | Kind::Open(Bracket::Curly)) {
        input.require(Extension::MultiWayIf, "a multi-way `if`");
        let (rest, branches) = guard_block(input, |start| guarded_results(start, Kind::Arrow))?;
        return Ok((rest, ExprKind::MultiIf(branches)));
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
    let (rest, clauses) = preceded(expect(Kind::Of), alternatives).parse(rest)?;
    Ok((rest, ExprKind::Case(scrutinee, clauses)))
}

/// The alternatives of a `case`. Unless there are braces or `EmptyCase` is on, having none is taken
/// for a slip of indentation.
fn alternatives(input: Input) -> Parsed<Vec<Clause>> {
    let items = Items { style: BlockStyle::Haskell, can_start: starts_pattern, item: alternative };
    match block(input, &items)? {
        (rest, _) if rest.at == input.at && !input.has(Extension::EmptyCase) => {
            input.expected("an alternative")
        }
        parsed => Ok(parsed),
    }
}

fn alternative(input: Input) -> Parsed<Clause> {
    let (rest, pattern) = input.in_pattern(chain)?;
    let (rest, body) = body(rest, Kind::Arrow)?;
    let pattern = to_parameter(pattern, input).map_err(failure)?;
    Ok((rest, Clause { patterns: vec![pattern], body, span: rest.since(input) }))
}

/// The block after `do`, `mdo` or `rec`.
fn actions(input: Input) -> Parsed<Vec<Statement>> {
    let can_start = |next: Input| starts_expression(next) || next.peek() == Kind::Rec;
    match block(input, &Items { style: BlockStyle::Do, can_start, item: action })? {
        (_, statements) if statements.is_empty() => input.expected("an action"),
        parsed => Ok(parsed),
    }
}

fn action(input: Input) -> Parsed<Statement> {
    if input.peek() != Kind::Rec {
        return statement(input);
    }
    let (rest, statements) = input.skip().nested(actions)?;
    Ok((rest, Statement::Rec(statements, rest.since(input))))
}

fn let_body(input: Input, bindings: Block) -> Parsed<ExprKind> {
    let (rest, body) = preceded(expect(Kind::In), expression).parse(input)?;
    Ok((rest, ExprKind::Let(bindings, body)))
}

// Statements and declarations.

/// Guards, or the qualifiers of a comprehension.
fn statements(input: Input) -> Parsed<Vec<Statement>> {
    separated_list1(token(Kind::Comma), statement).parse(input)
}

fn statement(input: Input) -> Parsed<Statement> {
    if matches!(input.peek(), Kind::Let | Kind::Letrec) {
        return input.nested(let_statement);
    }
    if input.peek() == Kind::Then {
        return input
            .unsupported("`then` in a comprehension", "apply the function to the whole list");
    }
    let (rest, first) =
        if starts_binding(input) { input.in_pattern(expression)? } else { expression(input)? };
    let (rest, source) = opt(preceded(token(Kind::LeftArrow), expression)).parse(rest)?;
    match source {
        Some(source) => {
            let pattern = to_parameter(first, input).map_err(failure)?;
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

/// The keyword `let`, `letrec` or `where`, and the declarations after it.
fn local_block(input: Input, style: BlockStyle) -> Parsed<Block> {
    let items = Items { style, can_start: starts_declaration, item: declaration };
    let (rest, mut declarations) = block(input.skip(), &items)?;
    if input.has(Extension::Strict) {
        declarations = strict::bindings(declarations);
    }
    let is_sequential = input.is_need() && input.peek() == Kind::Let;
    Ok((rest, Block { declarations, is_sequential, span: rest.since(input) }))
}

/// A declaration that any block may hold: an equation, a pattern binding, a signature or a fixity.
pub(super) fn declaration(input: Input) -> Parsed<Declaration> {
    if let Some(associativity) = associativity(input) {
        return fixity(input.skip(), associativity);
    }
    // Every other declaration starts like an expression, and what follows that tells them apart.
    let (rest, left) = input.in_pattern(expression)?;
    if !matches!(rest.peek(), Kind::Equals | Kind::Bar) {
        if let Some(signature) = as_signature(&left) {
            return Ok((rest, Declaration::Signature(signature)));
        }
        if let (Some(first), Kind::Comma) = (left.as_variable(), rest.peek()) {
            return signature_of_several(rest, first);
        }
    }
    let (rest, body) = body(rest, Kind::Equals)?;
    Ok((rest, definition(left, body, rest.since(input), input).map_err(failure)?))
}

/// A clause's result or guarded results, and its `where` if it has one. `sign` stands before each
/// result: `=` in an equation, and `->` in an alternative.
fn body(input: Input, sign: Kind) -> Parsed<Body> {
    let (rest, branches) = if input.peek() == Kind::Bar {
        guarded_results(input, sign)?
    } else {
        let (rest, result) = preceded(expect(sign), expression).parse(input)?;
        (rest, vec![Branch { guards: Vec::new(), span: result.extent, result }])
    };
    let (rest, where_block) = match rest.peek() {
        Kind::Where => rest.nested(|start| local_block(start, BlockStyle::Haskell))?,
        _ => (rest, Block::default()),
    };
    Ok((rest, Body { branches, where_block }))
}

/// One or more of `| guards = result`, with `sign` in the place of the `=`.
fn guarded_results(input: Input, sign: Kind) -> Parsed<Vec<Branch>> {
    expect(Kind::Bar)(input)?;
    let guarded = |start| {
        let parts = (statements, preceded(expect(sign), expression));
        let (rest, (guards, result)) = preceded(token(Kind::Bar), parts).parse(start)?;
        Ok((rest, Branch { guards, result, span: rest.since(start) }))
    };
    many1(guarded).parse(input)
}

// Atoms, the expressions that can be arguments.

/// As many atoms as come next.
fn atoms(input: Input) -> Parsed<Vec<Expr>> {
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
        let (after, (fields, wildcard)) = bracketed(rest, Bracket::Curly, record_fields)?;
        atom = Expr::new(ExprKind::Record(atom, fields, wildcard), after.since(input));
        rest = after;
    }
    Ok((rest, atom))
}

fn plain_atom(input: Input) -> Parsed<ExprKind> {
    let rest = input.skip();
    match input.peek() {
        Kind::Variable if rest.sees_as_sign() => {
            marked(rest.skip(), |pattern| ExprKind::As(input.name(), pattern))
        }
        Kind::Bang => marked(rest, ExprKind::Bang),
        Kind::Tilde => marked(rest, ExprKind::Lazy),
        Kind::Variable | Kind::Constructor => Ok((rest, ExprKind::Name(input.name()))),
        Kind::Fraction => fraction(input),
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

fn fraction(input: Input) -> Parsed<ExprKind> {
    let span = input.token().span;
    let too_large =
        || failure(SourceError::at(span, "this exponent is beyond the limit of 100,000"));
    let (mantissa, exponent) = literal::fraction(input.text()).ok_or_else(too_large)?;
    if input.has(Extension::NumDecimals) {
        input.refuse(span, "a fractional literal under `NumDecimals`", "write an integer in full");
    }
    Ok((input.skip(), ExprKind::Fraction(Fraction { mantissa, exponent })))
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
    let (rest, first) = annotated(input, first)?;
    match viewed(rest, first)? {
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
    input.optional(starts_expression, component)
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
    let (rest, first) = component(input)?;
    after_first_element(rest, first)
}

fn after_first_element(input: Input, first: Expr) -> Parsed<ExprKind> {
    if input.peek() == Kind::Bar {
        let (rest, qualifiers) = statements(input.skip())?;
        if rest.peek() == Kind::Bar {
            return rest.unsupported("a parallel comprehension", "use `zip`");
        }
        return Ok((rest, ExprKind::Comprehension(first, qualifiers)));
    }
    let (rest, mut others) = many0(preceded(token(Kind::Comma), component)).parse(input)?;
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
    let constructor = to_constructor(&first, input).map_err(failure)?;
    Ok((rest, ExprKind::Cell(constructor, fields)))
}

/// The inside of a record's braces: its fields, and the span of a closing `..`.
type RecordFields = (Vec<(Name, Expr)>, Option<Span>);

fn record_fields(mut input: Input) -> Parsed<RecordFields> {
    let mut fields = Vec::new();
    if input.peek() == Kind::Close(Bracket::Curly) {
        return Ok((input, (fields, None)));
    }
    while input.peek() != Kind::DotDot {
        let (rest, field) = record_field(input)?;
        fields.push(field);
        if rest.peek() != Kind::Comma {
            return Ok((rest, (fields, None)));
        }
        input = rest.skip();
    }
    input.require(Extension::RecordWildCards, "the record wildcard `..`");
    Ok((input.skip(), (fields, Some(input.token().span))))
}

/// `label = value`, or just `label`, which is short for `label = label`.
fn record_field(input: Input) -> Parsed<(Name, Expr)> {
    let (rest, label) = label(input)?;
    let (rest, value) = opt(preceded(token(Kind::Equals), component)).parse(rest)?;
    let pun = || Expr::named(Name { text: label.base().into(), span: label.span });
    let value = value.unwrap_or_else(pun);
    Ok((rest, (label, value)))
}
