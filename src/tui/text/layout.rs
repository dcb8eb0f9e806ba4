//! Chooses where a term's lines break, in one pass, after Oppen's pretty-printer.
//!
//! Terms of a run nest far deeper than those that people write. So the groups far outside the focus
//! add no indentation, and any group gives up its alignment before that would push it out of the pane.

use unicode_width::UnicodeWidthStr;

/// The indentation of a group that is not aligned.
const STEP: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part<'t> {
    Token(&'t str),
    /// The bracket that opens the focus.
    Focus(&'t str),
    /// A space where the line may break.
    Break,
    /// Its later lines start this far right of where it does.
    Open(usize),
    Close,
}

#[derive(Clone, Copy)]
struct Group {
    indent: usize,
    fits: bool,
}

/// For each part, the indentation of the new line that starts with it or in its place, if one does.
pub(super) fn line_starts(parts: &[Part<'_>], width: usize) -> Vec<Option<usize>> {
    let (stretches, mut starts) = (stretches(parts), Vec::with_capacity(parts.len()));
    let (mut group, mut enclosing) = (Group { indent: 0, fits: false }, Vec::new());
    let (mut column, mut previous) = (0, "");
    let (outermost, deepest) = (far_from_focus(parts, width), width * 2 / 5);
    for (index, &part) in parts.iter().enumerate() {
        let overflows = |column| column + stretches[index] > width;
        let next = || next_token(&parts[index..]);
        let start = match part {
            _ if group.fits => None,
            Part::Break => {
                (overflows(column) || separates(previous, next())).then_some(group.indent)
            }
            // A long right-hand side starts a line, if that gains it much room.
            Part::Open(_) | Part::Focus(_) | Part::Token("(") if introduces(previous) => {
                let indent = (group.indent + STEP).min(deepest);
                (overflows(column) && column > indent + width / 8).then_some(indent)
            }
            _ => None,
        };
        starts.push(start);
        column = start.unwrap_or(column + usize::from(part == Part::Break));
        match part {
            Part::Token(text) | Part::Focus(text) => {
                (column, previous) = (column + text.width(), text)
            }
            Part::Break => previous = " ",
            Part::Open(hang) => {
                let indent = match column + hang {
                    _ if outermost.binary_search(&index).is_ok() => hang.min(STEP),
                    // A run of lets reads as a list, and not as a staircase.
                    _ if hang == 0 && previous == "in " => group.indent,
                    aligned if aligned <= deepest => aligned,
                    _ => (group.indent + hang.min(STEP)).min(deepest),
                };
                enclosing.push(group);
                (group, previous) = (Group { indent, fits: group.fits || !overflows(column) }, "");
            }
            Part::Close => group = enclosing.pop().unwrap_or(group),
        }
    }
    starts
}

/// Where the groups open that are around the focus, but for as many innermost as `width` can indent.
fn far_from_focus(parts: &[Part<'_>], width: usize) -> Vec<usize> {
    const COLUMNS_A_GROUP: usize = 10;
    let mut open = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        match part {
            Part::Open(_) => open.push(index),
            Part::Close => drop(open.pop()),
            Part::Focus(_) => break,
            Part::Token(_) | Part::Break => {}
        }
    }
    open.truncate(open.len().saturating_sub(width / COLUMNS_A_GROUP));
    open
}

/// Bindings, alternatives and branches get a line each, where arguments and operands fill lines.
fn separates(previous: &str, next: &str) -> bool {
    previous.ends_with([',', ';', '{']) || ["in ", "then ", "else "].contains(&next)
}

fn introduces(token: &str) -> bool {
    [" = ", " -> ", "."].contains(&token)
}

fn next_token<'t>(parts: &[Part<'t>]) -> &'t str {
    let token = |part: &Part<'t>| if let Part::Token(text) = *part { Some(text) } else { None };
    parts.iter().find_map(token).unwrap_or_default()
}

/// For each part, the width from its start to the next break of its own group or an outer one.
fn stretches(parts: &[Part<'_>]) -> Vec<usize> {
    let mut stretches = vec![0; parts.len()];
    let (mut ahead, mut outer) = (0, Vec::new());
    // Backwards, `ahead` is the stretch so far. An inner break hides `passed` from its own group only.
    let mut passed = 0;
    for (index, part) in parts.iter().enumerate().rev() {
        match part {
            Part::Token(text) | Part::Focus(text) => ahead += text.width(),
            Part::Break => ahead += 1,
            Part::Close => outer.push(std::mem::take(&mut passed)),
            Part::Open(_) => ahead += std::mem::replace(&mut passed, outer.pop().unwrap_or(0)),
        }
        stretches[index] = ahead;
        if *part == Part::Break {
            passed += std::mem::take(&mut ahead);
        }
    }
    stretches
}
