//! Reads the structure of a term off its pieces, as far as the layout of a pane depends on it.

use crate::term::{Mark, Piece, Text};

/// Finds the groups that enclose the focus, but for as many of the innermost as a pane of this
/// width can indent. The others would push the focus to the right for no gain.
pub(super) fn groups_far_from_focus(term: &Text, width: usize) -> Vec<usize> {
    const COLUMNS_PER_GROUP: usize = 10;
    let mut open = Vec::new();
    for (index, (piece, _)) in term.pieces().enumerate() {
        match piece {
            Piece::Group(_) => open.push(index),
            Piece::EndGroup => drop(open.pop()),
            Piece::Mark(Mark::Focus) => break,
            _ => {}
        }
    }
    open.truncate(open.len().saturating_sub(width / COLUMNS_PER_GROUP));
    open
}

/// Tells whether the break at `index` stands before a binding, an alternative or a branch.
pub(super) fn separates_clauses(term: &Text, index: usize) -> bool {
    let mut later = (index + 1..term.pieces().len()).map(|index| term.piece(index).1);
    let next = later.find(|spelling| !spelling.is_empty()).unwrap_or_default();
    spelling_before(term, index).ends_with([',', ';', '{'])
        || ["in ", "then ", "else "].contains(&next)
}

/// Returns the spelling just before the piece at `index`, or nothing if a group opens there.
pub(super) fn spelling_before(term: &Text, index: usize) -> &str {
    let mut earlier = (0..index).rev().map(|index| term.piece(index));
    let found =
        earlier.find(|(piece, spelling)| matches!(piece, Piece::Group(_)) || !spelling.is_empty());
    found.map_or("", |(_, spelling)| spelling)
}
