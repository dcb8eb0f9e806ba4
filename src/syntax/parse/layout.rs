//! The layout rule, by which indentation stands in for braces and semicolons.
//!
//! The Haskell report inserts those tokens; this parser does not. While an item is read,
//! [`Input::peek`] hides the lines that would end it. A block ends wherever its next token neither
//! separates two items nor starts one, which gives the effect of the report's parse-error clause.

use super::input::{Input, Layout, Parsed, bracketed};
use crate::syntax::lex::{Bracket, Kind};

/// The kinds of block, whose layout rules differ slightly.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BlockStyle {
    Haskell,
    /// As GHC allows, a `do` may be indented no further than the block around it.
    Do,
    /// The paper's `let` and `letrec`: commas separate too, and only `in` ends the block.
    Paper,
}

/// Describes the items that a block holds, and how to read one.
pub(super) struct Items<'t, T> {
    pub style: BlockStyle,
    pub can_start: fn(Input<'t>) -> bool,
    pub item: fn(Input<'t>) -> Parsed<'t, T>,
}

/// Reads a block, either in braces or by its indentation.
pub(super) fn block<'t, T>(input: Input<'t>, items: &Items<'t, T>) -> Parsed<'t, Vec<T>> {
    let first = input.token();
    let outer = input.layout;
    if first.kind == Kind::Open(Bracket::Curly) {
        let input = input.under(Layout { first: input.at, ..outer });
        return bracketed(input, Bracket::Curly, |inside| items_of(inside, inside.layout, items));
    }
    // A block that is not indented beyond the one around it is empty.
    if first.column + u32::from(items.style == BlockStyle::Do) <= outer.margin {
        return Ok((input, Vec::new()));
    }
    let margin = if items.style == BlockStyle::Paper { outer.margin } else { first.column };
    let (rest, items) = items_of(input, Layout { margin, aligned: first.column, first: 0 }, items)?;
    Ok((rest.under(outer), items))
}

/// Reads items and their separators until the block ends.
fn items_of<'t, T>(
    mut input: Input<'t>,
    layout: Layout,
    items: &Items<'t, T>,
) -> Parsed<'t, Vec<T>> {
    let mut read = Vec::new();
    let mut is_separated = true;
    loop {
        let next = input.token();
        if next.starts_line && next.column < layout.margin {
            return Ok((input, read));
        }
        is_separated |= next.starts_line && next.column == layout.aligned;
        let start = input.under(Layout { first: input.at, ..layout });
        if next.kind == Kind::Semicolon
            || (next.kind, items.style) == (Kind::Comma, BlockStyle::Paper)
        {
            input = input.skip();
            is_separated = true;
        } else if is_separated && (items.can_start)(start) {
            let (rest, item) = (items.item)(start)?;
            read.push(item);
            input = rest;
            is_separated = false;
        } else {
            return Ok((input, read));
        }
    }
}

/// Reads a declaration. Once something has been refused the program cannot run, so a declaration
/// that does not parse is skipped, in order to find the refusals after it.
pub(super) fn past_refusal<'t, T>(
    input: Input<'t>,
    item: fn(Input<'t>) -> Parsed<'t, T>,
) -> Parsed<'t, Option<T>> {
    match item(input) {
        Ok((rest, parsed)) if !input.has_refusals() || end_of_item(rest).at == rest.at => {
            Ok((rest, Some(parsed)))
        }
        Err(error) if !input.has_refusals() => Err(error),
        _ => Ok((end_of_item(input.skip()), None)),
    }
}

/// Moves to the end of the current item of a block.
fn end_of_item(mut input: Input) -> Input {
    let mut open_braces = 0_u32;
    loop {
        match input.peek() {
            Kind::End => return input,
            Kind::Semicolon | Kind::Close(Bracket::Curly) if open_braces == 0 => return input,
            Kind::Open(Bracket::Curly) => open_braces += 1,
            Kind::Close(Bracket::Curly) => open_braces -= 1,
            _ => {}
        }
        input = input.skip();
    }
}

/// Reads the guards of a multi-way `if`. They are a block without separators: a line that starts
/// left of the first guard ends them.
pub(super) fn guard_block<'t, T>(
    input: Input<'t>,
    guards: fn(Input<'t>) -> Parsed<'t, T>,
) -> Parsed<'t, T> {
    if input.peek() == Kind::Open(Bracket::Curly) {
        return bracketed(input, Bracket::Curly, guards);
    }
    let margin = input.token().column.saturating_sub(1).max(input.layout.margin);
    let (rest, parsed) = guards(input.under(Layout { margin, aligned: 0, first: input.at }))?;
    Ok((rest.under(input.layout), parsed))
}
