//! The declarations about classes: `class`, `instance`, standalone `deriving` and `default`.

use std::rc::Rc;

use nom::Parser;
use nom::multi::separated_list1;

use super::data::{refuse_via, strategy};
use super::expression::declaration;
use super::input::{Input, Parsed, bracketed, expect, token};
use super::layout::{BlockStyle, Items, block, past_refusal};
use super::lookahead::starts_declaration;
use super::types::{NO_FAMILIES, starts_type, whole_type};
use crate::syntax::ast::{Block, Class, Declaration, Extension, Instance, Name, Strategy, Type};
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::pragmas;

pub(super) fn class(input: Input) -> Parsed<Declaration> {
    let (mut rest, head) = whole_type(input.skip())?;
    let mut dependencies = Vec::new();
    if rest.peek() == Kind::Bar {
        rest.require(Extension::FunctionalDependencies, "a functional dependency");
        (rest, dependencies) =
            separated_list1(token(Kind::Comma), dependency).parse(rest.skip())?;
    }
    let (rest, body) = members(rest)?;
    let class = Class { head, dependencies, body, span: rest.since(input) };
    Ok((rest, Declaration::Class(Rc::new(class))))
}

/// `a b -> c`.
fn dependency(input: Input) -> Parsed<(Vec<Name>, Vec<Name>)> {
    let (rest, (from, (), to)) = (variables, expect(Kind::Arrow), variables).parse(input)?;
    Ok((rest, (from, to)))
}

fn variables(input: Input) -> Parsed<Vec<Name>> {
    input.repeat_while(|next| next.peek() == Kind::Variable, |next| Ok((next.skip(), next.name())))
}

/// `instance C t where …`.
pub(super) fn instance(input: Input) -> Parsed<Declaration> {
    instance_from(input, input, None)
}

/// `deriving instance C t`, perhaps with a strategy after the `deriving`.
pub(super) fn standalone_deriving(input: Input) -> Parsed<Declaration> {
    let (rest, strategy) = strategy(input.skip());
    let (rest, ()) = refuse_via(rest)?;
    instance_from(input, rest, Some(strategy))
}

/// The part from the keyword `instance` on, of a declaration that began at `start`.
fn instance_from<'t>(
    start: Input<'t>,
    input: Input<'t>,
    strategy: Option<Strategy>,
) -> Parsed<'t, Declaration> {
    let (before_head, ()) = expect(Kind::Instance)(input)?;
    let may_overlap = input.has(Extension::OverlappingInstances) || has_overlap_pragma(before_head);
    let (rest, head) = whole_type(before_head)?;
    if input.has(Extension::OverloadedStrings) && is_of_class(&head, "IsString") {
        let what = "an instance of `IsString` under `OverloadedStrings`";
        return input.unsupported(what, "a string literal is always a `String`: call `fromString`");
    }
    let (rest, body) = if strategy.is_some() { (rest, Block::default()) } else { members(rest)? };
    let instance = Instance { head, strategy, may_overlap, body, span: rest.since(start) };
    Ok((rest, Declaration::Instance(Rc::new(instance))))
}

fn is_of_class(head: &Type, class: &str) -> bool {
    head.as_head().is_some_and(|head| head.name.base() == class)
}

fn has_overlap_pragma(input: Input) -> bool {
    pragmas::name_and_arguments(input.text_before().trim()).is_some_and(|(name, _)| {
        matches!(name.as_str(), "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT")
    })
}

/// The `where` of a class or an instance, if it has one, and the declarations after that.
fn members(input: Input) -> Parsed<Block> {
    if input.peek() != Kind::Where {
        return Ok((input, Block::default()));
    }
    let (rest, mut body) = member_block(input.skip())?;
    body.span = rest.since(input);
    Ok((rest, body))
}

/// The declarations of a class or an instance.
fn member_block(input: Input) -> Parsed<Block> {
    let can_start = |next: Input| {
        use Kind::*;
        starts_declaration(next) || matches!(next.peek(), Type | Data | Newtype | Default)
    };
    let item = |next| past_refusal(next, member);
    let (rest, members) = block(input, &Items { style: BlockStyle::Haskell, can_start, item })?;
    let declarations = members.into_iter().flatten().collect();
    Ok((rest, Block { declarations, is_sequential: false, span: rest.since(input) }))
}

fn member(input: Input) -> Parsed<Declaration> {
    match input.peek() {
        Kind::Type | Kind::Data | Kind::Newtype => {
            input.unsupported("an associated type family", NO_FAMILIES)
        }
        Kind::Default => {
            input.unsupported("a default signature", "define the method in each instance")
        }
        _ => declaration(input),
    }
}

/// `default (Int, Double)`.
pub(super) fn default(input: Input) -> Parsed<Declaration> {
    let (rest, types) = bracketed(input.skip(), Bracket::Round, |inside| {
        if !starts_type(inside) {
            return Ok((inside, Vec::new()));
        }
        separated_list1(token(Kind::Comma), whole_type).parse(inside)
    })?;
    Ok((rest, Declaration::Default(types, rest.since(input))))
}
