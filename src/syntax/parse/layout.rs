//! The layout rule.
//!
//! No braces or semicolons are inserted. While an item is read, [`Input::peek`] hides the lines
//! that would end it; and a block ends wherever its next token neither separates items nor starts
//! one, which is the Haskell report's parse-error clause.

use super::input::{Input, Layout, Parsed, bracketed};
use crate::syntax::lex::{Bracket, Kind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Haskell,
    /// As GHC allows, a `do` may be indented no further than the block around it.
    Do,
    /// The paper's `let` and `letrec`: commas separate too, and only `in` ends the block.
    Paper,
}

/// What a block holds.
pub(super) struct Items<'t, T> {
    pub style: Style,
    pub can_start: fn(Input<'t>) -> bool,
    pub item: fn(Input<'t>) -> Parsed<'t, T>,
}

pub(super) fn block<'t, T>(input: Input<'t>, items: &Items<'t, T>) -> Parsed<'t, Vec<T>> {
    let (first, outer) = (input.token(), input.layout);
    if first.kind == Kind::Open(Bracket::Curly) {
        let input = input.under(Layout { first: input.at, ..outer });
        return bracketed(input, Bracket::Curly, |inside| run(inside, inside.layout, items));
    }
    if first.column + u32::from(items.style == Style::Do) <= outer.margin {
        return Ok((input, Vec::new()));
    }
    let margin = if items.style == Style::Paper { outer.margin } else { first.column };
    let (rest, items) = run(input, Layout { margin, aligned: first.column, first: 0 }, items)?;
    Ok((rest.under(outer), items))
}

fn run<'t, T>(mut input: Input<'t>, layout: Layout, items: &Items<'t, T>) -> Parsed<'t, Vec<T>> {
    let mut read = Vec::new();
    let mut is_separated = true;
    loop {
        let next = input.token();
        if next.starts_line && next.column < layout.margin {
            return Ok((input, read));
        }
        is_separated |= next.starts_line && next.column == layout.aligned;
        let start = input.under(Layout { first: input.at, ..layout });
        if next.kind == Kind::Semicolon || (next.kind, items.style) == (Kind::Comma, Style::Paper) {
            (input, is_separated) = (input.skip(), true);
        } else if is_separated && (items.can_start)(start) {
            let (rest, item) = (items.item)(start)?;
            read.push(item);
            (input, is_separated) = (rest, false);
        } else {
            return Ok((input, read));
        }
    }
}
