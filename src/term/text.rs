//! A term as text, with enough structure left to colour it and to break it into lines.
//!
//! A [`Text`] is one flat string and a list of the [`Piece`]s that it is made of. Tokens and breaks
//! have a spelling. Groups and marks have none, and come in pairs like brackets. So `f x` is
//! `Group(2)`, the token `f`, a `Break`, the token `x` and `EndGroup`. The list is flat so that a
//! term of any depth can be walked without recursion.

use std::borrow::Cow;
use std::fmt;

/// The kind of a token, which decides its colour on the screen and its font in LaTeX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenClass {
    Keyword,
    /// A variable that the user wrote.
    Variable,
    /// A variable of the library, or one that lowering invented.
    Library,
    Constructor,
    Number,
    /// A character or a string.
    Literal,
    Operator,
    /// A sign or a few words of byneed's own. It must hold no name from the program, because
    /// `--ascii` respells all of it.
    Punctuation,
}

/// The reason why a part of a term is highlighted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// The next rule works on this part.
    Focus,
    /// The last step changed this part.
    Changed,
}

/// One element of a [`Text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Token(TokenClass),
    /// A space at which the line may be broken.
    Break,
    /// Opens a group, which stays on one line if it fits. If it does not, its later lines are
    /// indented by this many columns.
    Group(u8),
    EndGroup,
    /// Opens a highlighted part.
    Mark(Mark),
    EndMark,
}

/// A term on one line, divided into pieces.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    flat: String,
    /// Each piece is paired with the offset in `flat` at which its spelling ends.
    pieces: Vec<(Piece, usize)>,
}

impl Text {
    /// Makes a text of a few words that are no term, as one token of [`TokenClass::Punctuation`].
    pub(crate) fn plain(words: &str) -> Self {
        let mut text = Text::default();
        text.token(TokenClass::Punctuation, words);
        text
    }

    pub(crate) fn token(&mut self, class: TokenClass, spelling: &str) -> &mut Self {
        self.push(Piece::Token(class), spelling)
    }

    /// Adds a space at which the line may be broken.
    pub(crate) fn space(&mut self) -> &mut Self {
        self.push(Piece::Break, " ")
    }

    /// Opens a group whose later lines are indented by `indent` columns.
    pub(crate) fn open(&mut self, indent: u8) -> &mut Self {
        self.push(Piece::Group(indent), "")
    }

    /// Closes the innermost open group.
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

    /// Returns the piece at a position, with its spelling.
    pub(crate) fn piece(&self, index: usize) -> (Piece, &str) {
        let start = if index == 0 { 0 } else { self.pieces[index - 1].1 };
        let (piece, end) = self.pieces[index];
        (piece, &self.flat[start..end])
    }

    /// Returns the pieces in order, each with its spelling.
    pub(crate) fn pieces(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Piece, &str)> + ExactSizeIterator {
        (0..self.pieces.len()).map(|index| self.piece(index))
    }

    /// Copies the text, and gives each piece the spelling that `spell` chooses for it.
    pub(crate) fn respelt<'t>(
        &'t self,
        mut spell: impl FnMut(Piece, &'t str) -> Cow<'t, str>,
    ) -> Text {
        let mut text = Text::default();
        for (piece, spelling) in self.pieces() {
            text.push(piece, &spell(piece, spelling));
        }
        text
    }

    /// Copies the text, and spells the two ends of its focus as brackets: `1 + «f x»`.
    pub(crate) fn with_focus_in_brackets(&self) -> Text {
        let mut open_marks = Vec::new();
        self.respelt(|piece, spelling| match piece {
            Piece::Mark(mark) => {
                open_marks.push(mark);
                if mark == Mark::Focus { "«" } else { "" }.into()
            }
            Piece::EndMark => if open_marks.pop() == Some(Mark::Focus) { "»" } else { "" }.into(),
            _ => spelling.into(),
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
