//! Breaks a term into lines, in time linear in its length however deep it is.

use crate::term::{Piece, Text};

const WIDTH: usize = 100;
const DEEPEST_INDENT: usize = 76;

/// What a group's lines are indented from.
#[derive(Clone, Copy)]
pub(crate) enum Indentation {
    /// Where it starts, as the layout rule requires. A group that starts too deep is not broken.
    Hanging,
    /// The lines of the group around it, which keeps a deep term narrow.
    Nested,
}

/// A group that does not fit on its line takes all of its breaks. Only the first line starts in
/// column 1, where a `.need` file would start a definition.
pub(crate) fn lay_out(term: &Text, indentation: Indentation) -> Vec<String> {
    let mut widths = group_widths(term).into_iter();
    let (mut lines, mut line, mut column) = (Vec::new(), String::new(), 0);
    // For each open group, its indentation if it is broken.
    let mut groups = vec![Some(0)];
    for (piece, spelling) in term.pieces() {
        match (piece, groups.last()) {
            (Piece::Group(indent), _) => {
                let fits = column + widths.next().unwrap_or(0) <= WIDTH;
                let outer = groups.last().copied().flatten().filter(|_| !fits);
                let outer = match indentation {
                    Indentation::Hanging => outer.and((column <= DEEPEST_INDENT).then_some(column)),
                    Indentation::Nested => outer.map(|outer: usize| outer.min(DEEPEST_INDENT)),
                };
                groups.push(outer.map(|outer| outer + usize::from(indent)));
            }
            (Piece::EndGroup, _) => _ = groups.pop(),
            (Piece::Break, Some(&Some(indent))) => {
                column = indent.max(1);
                lines.push(std::mem::replace(&mut line, " ".repeat(column)));
            }
            _ => {
                line += spelling;
                column += spelling.chars().count();
            }
        }
    }
    lines.push(line);
    lines
}

/// The width of each group on one line, in the order in which they open.
fn group_widths(term: &Text) -> Vec<usize> {
    let (mut widths, mut open, mut column) = (Vec::new(), Vec::new(), 0);
    for (piece, spelling) in term.pieces() {
        column += spelling.chars().count();
        match piece {
            Piece::Group(_) => {
                open.push((widths.len(), column));
                widths.push(0);
            }
            Piece::EndGroup if let Some((group, start)) = open.pop() => {
                widths[group] = column - start;
            }
            _ => {}
        }
    }
    widths
}
