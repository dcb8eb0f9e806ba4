//! Notation as text: one flat line, with what a screen needs to colour it and to break it.

use std::fmt;

/// What a token is, for its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Keyword,
    Variable,
    /// A variable of the library, or one that lowering invented.
    Folded,
    Constructor,
    Number,
    /// A character or a string.
    Literal,
    Operator,
    Punctuation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Focus,
    /// What the last step changed.
    Changed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Token(Class),
    /// A space where the line may break.
    Break,
    /// Opens a group, whose breaks are taken together and indented by this much.
    Group(u8),
    EndGroup,
    Mark(Mark),
    EndMark,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    flat: String,
    /// Each piece, with where it ends in `flat`.
    pieces: Vec<(Piece, usize)>,
}

impl Text {
    pub(crate) fn plain(words: &str) -> Self {
        let mut text = Text::default();
        text.token(Class::Punctuation, words);
        text
    }

    pub(crate) fn token(&mut self, class: Class, spelling: &str) -> &mut Self {
        self.push(Piece::Token(class), spelling)
    }

    pub(crate) fn space(&mut self) -> &mut Self {
        self.push(Piece::Break, " ")
    }

    pub(crate) fn open(&mut self, indent: u8) -> &mut Self {
        self.push(Piece::Group(indent), "")
    }

    pub(crate) fn close(&mut self) -> &mut Self {
        self.push(Piece::EndGroup, "")
    }

    pub(crate) fn begin_mark(&mut self, mark: Mark) -> &mut Self {
        self.push(Piece::Mark(mark), "")
    }

    pub(crate) fn end_mark(&mut self) -> &mut Self {
        self.push(Piece::EndMark, "")
    }

    pub(crate) fn append(&mut self, other: &Text) -> &mut Self {
        for (piece, spelling) in other.pieces() {
            self.push(piece, spelling);
        }
        self
    }

    fn push(&mut self, piece: Piece, spelling: &str) -> &mut Self {
        self.flat.push_str(spelling);
        self.pieces.push((piece, self.flat.len()));
        self
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = (Piece, &str)> {
        self.pieces.iter().scan(0, |start, &(piece, end)| {
            Some((piece, &self.flat[std::mem::replace(start, end)..end]))
        })
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.flat
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.flat)
    }
}
