//! Turns a [`Text`] into a document of the `pretty` crate.
//!
//! The terms of a run nest far deeper than those that people write, which calls for three things:
//!
//! - The document is built without recursion, in one pass from the last piece to the first.
//! - `pretty` is never asked whether a group fits that is wider than the page. It would descend to
//!   the first token each time, which takes quadratic time on `((1 + 2) + 3) + …`.
//! - Indentation is capped, so that a deep term stays on the page.

use pretty::{Arena, Doc, DocAllocator, DocBuilder, RefDoc};

use super::clauses::{groups_far_from_focus, separates_clauses, spelling_before};
use super::page::{Indentation, Page};
use crate::term::{Mark, Piece, Text};

/// In a pane, a group that cannot be aligned is indented by at most this much.
const SMALL_INDENT: usize = 2;

/// A document of `pretty`. Each possible line break is annotated with the index of its piece.
type Document<'a> = RefDoc<'a, usize>;

/// A document together with its arena, to which `pretty`'s combinators apply.
type Building<'a> = DocBuilder<'a, Arena<'a, usize>, usize>;

/// Builds the document that lays a term out on a page.
pub(super) fn build<'a>(arena: &'a Arena<'a, usize>, term: &'a Text, page: Page) -> Document<'a> {
    let far_from_focus = match page {
        Page::File(_) => Vec::new(),
        Page::Pane { width } => groups_far_from_focus(term, width),
    };
    Builder { arena, term, page, far_from_focus }.document()
}

/// Some consecutive pieces as a document, which grows at its front.
#[derive(Clone, Copy, Default)]
struct Fragment<'a> {
    /// The width of the leading tokens. They are not in `document` yet, so that a run of tokens
    /// becomes a single node.
    leading: usize,
    /// What follows the leading tokens. It is `None` as long as there is no break.
    document: Option<Document<'a>>,
    /// The width of the whole fragment on one line.
    width: usize,
}

/// The part of a group that has been read, going backwards from its end.
#[derive(Default)]
struct OpenGroup<'a> {
    /// The pieces up to the group's next break.
    item: Fragment<'a>,
    /// The pieces from that break to the end of the group.
    rest: Fragment<'a>,
}

/// Turns a text into a document.
struct Builder<'a> {
    arena: &'a Arena<'a, usize>,
    term: &'a Text,
    page: Page,
    /// The indices, in order, of the groups that a pane does not indent for.
    far_from_focus: Vec<usize>,
}

impl<'a> Builder<'a> {
    fn document(&self) -> Document<'a> {
        let mut group = OpenGroup::default();
        let mut enclosing = Vec::new();
        for (index, (piece, spelling)) in self.term.pieces().enumerate().rev() {
            match piece {
                Piece::EndGroup => enclosing.push(std::mem::take(&mut group)),
                Piece::Group(indent) => {
                    let inner = std::mem::replace(&mut group, enclosing.pop().unwrap_or_default());
                    let body = self.join(inner.item, inner.rest);
                    let indented = self.indent(index, indent.into(), body);
                    group.item = self.join(self.group(indented), group.item);
                }
                Piece::Break => {
                    let item = self.after_break(index, std::mem::take(&mut group.item));
                    group.rest = self.join(item, group.rest);
                }
                Piece::Token(_) | Piece::Mark(_) | Piece::EndMark => {
                    let token = Fragment::tokens(self.page.measure(spelling));
                    group.item = self.join(token, group.item);
                }
            }
            if self.starts_right_hand_side(index) {
                group.item = self.right_hand_side(index, group.item);
            }
        }
        self.finish(self.group(self.join(group.item, group.rest))).into_doc()
    }

    /// Puts a break before an item. If the break is in a group of its own with that item, it is
    /// taken only when the item does not fit, and so the line fills.
    fn after_break(&self, index: usize, item: Fragment<'a>) -> Fragment<'a> {
        let space = Fragment::of(line_break(self.arena, index, 1), 1);
        let spaced = self.join(space, item);
        match self.page {
            Page::Pane { .. } if !separates_clauses(self.term, index) => self.group(spaced),
            _ => spaced,
        }
    }

    /// Indents the body of the group at `index`, which asks for `indent` columns.
    fn indent(&self, index: usize, indent: usize, body: Fragment<'a>) -> Fragment<'a> {
        if body.document.is_none() {
            return body;
        }
        let (arena, page, deepest) = (self.arena, self.page, self.page.deepest());
        let is_far = self.far_from_focus.binary_search(&index).is_ok();
        let continues_lets = indent == 0 && spelling_before(self.term, index) == "in ";
        let small_indent = indent.min(SMALL_INDENT);
        let (width, document) = (body.width, self.finish(body).into_doc());
        let indented = at_position(arena, move |column, outer| {
            let inner = match page {
                Page::File(Indentation::Hanging) if column > deepest => return blank(arena, width),
                Page::File(Indentation::Hanging) => (column + indent).max(1),
                Page::File(Indentation::Nested) => (outer.min(deepest) + indent).max(1),
                Page::Pane { .. } if is_far => small_indent,
                // A run of lets reads as a list, and not as a staircase.
                Page::Pane { .. } if continues_lets => outer,
                Page::Pane { .. } if column + indent <= deepest => column + indent,
                Page::Pane { .. } => (outer + small_indent).min(deepest),
            };
            DocBuilder(arena, document.into()).nest(inner as isize - outer as isize)
        });
        Fragment::of(indented, width)
    }

    /// Tells whether a compound term starts at `index`, after the `=`, `->` or `.` that introduces
    /// it.
    fn starts_right_hand_side(&self, index: usize) -> bool {
        let is_compound = matches!(
            self.term.piece(index),
            (Piece::Group(_) | Piece::Mark(Mark::Focus), _) | (Piece::Token(_), "(")
        );
        matches!(self.page, Page::Pane { .. })
            && is_compound
            && [" = ", " -> ", "."].contains(&spelling_before(self.term, index))
    }

    /// Lets a right-hand side that does not fit start a new line, if that gains it much room.
    fn right_hand_side(&self, index: usize, item: Fragment<'a>) -> Fragment<'a> {
        let (arena, page) = (self.arena, self.page);
        let (width, document) = (item.width, self.finish(item).into_doc());
        let placed = at_position(arena, move |column, outer| {
            let indent = (outer + SMALL_INDENT).min(page.deepest());
            if column <= indent + page.width() / 8 {
                return DocBuilder(arena, document.into());
            }
            let line_break = line_break(arena, index, 0).nest(indent as isize - outer as isize);
            let broken = line_break.append(document);
            if width <= page.width() { broken.group() } else { broken }
        });
        Fragment::of(placed, width)
    }

    /// Keeps a fragment on one line if it fits. One that is wider than the page needs no group: all
    /// that encloses it is too wide as well, so its breaks are taken anyway.
    fn group(&self, fragment: Fragment<'a>) -> Fragment<'a> {
        if fragment.document.is_none() || fragment.width > self.page.width() {
            return fragment;
        }
        Fragment::of(self.finish(fragment).group(), fragment.width)
    }

    fn join(&self, first: Fragment<'a>, second: Fragment<'a>) -> Fragment<'a> {
        let width = first.width + second.width;
        match first.document {
            None => Fragment { leading: first.leading + second.leading, width, ..second },
            Some(document) => {
                let joined = DocBuilder(self.arena, document.into()).append(self.finish(second));
                Fragment { document: Some(joined.into_doc()), width, ..first }
            }
        }
    }

    /// Makes one document of a fragment's leading tokens and what follows them.
    fn finish(&self, fragment: Fragment<'a>) -> Building<'a> {
        let leading = match fragment.leading {
            0 => self.arena.nil(),
            width => blank(self.arena, width),
        };
        leading.append(fragment.document)
    }
}

impl<'a> Fragment<'a> {
    fn tokens(width: usize) -> Self {
        Fragment { leading: width, document: None, width }
    }

    fn of(document: Building<'a>, width: usize) -> Self {
        Fragment { leading: 0, document: Some(document.into_doc()), width }
    }
}

/// Makes a document that takes `width` columns and writes nothing.
fn blank<'a>(arena: &'a Arena<'a, usize>, width: usize) -> Building<'a> {
    DocBuilder(arena, Doc::RenderLen(width, RefDoc(&Doc::BorrowedText(""))).into())
}

/// Makes the break at the piece `index`, which takes `width` columns if it is not taken.
fn line_break<'a>(arena: &'a Arena<'a, usize>, index: usize, width: usize) -> Building<'a> {
    // `pretty` indents a new line as the document after it asks, so there must be one.
    let taken = arena.hardline().append(blank(arena, 0));
    taken.flat_alt(blank(arena, width)).annotate(index)
}

/// Makes a document that depends on the column where it starts and on the indentation there.
fn at_position<'a>(
    arena: &'a Arena<'a, usize>,
    document: impl Fn(usize, usize) -> Building<'a> + Copy + 'a,
) -> Building<'a> {
    arena.column(move |column| {
        arena.nesting(move |indentation| document(column, indentation).into_doc()).into_doc()
    })
}
