//! Writes configurations as the paper's rules do, frame by frame: `⟨{x} | [(λx.□) 1], x⟩f`.
//!
//! `trace --format latex` typesets this text.

use super::context::{Cont, Plug};
use super::{Answer, Context, Frame, Variant};
use crate::term::{Binding, Expr, Form, Gap, Name, Piece, Text, TokenClass, deep};

/// A text under construction. Each method appends to it and returns `self`, so calls can be
/// chained.
pub(super) struct Notation<'a> {
    plug: Plug<'a>,
    text: Text,
}

impl<'a> Notation<'a> {
    /// Returns the text that `write` appends to an empty notation.
    pub(super) fn of(plug: Plug<'a>, write: impl FnOnce(&mut Self) -> &mut Self) -> Text {
        let mut notation = Notation { plug, text: Text::default() };
        write(&mut notation);
        notation.text
    }

    pub(super) fn punctuation(&mut self, spelling: &str) -> &mut Self {
        self.text.token(TokenClass::Punctuation, spelling);
        self
    }

    pub(super) fn name(&mut self, name: Name) -> &mut Self {
        self.term(&Expr::var(name))
    }

    pub(super) fn term(&mut self, term: &Expr) -> &mut Self {
        self.text.append(&self.plug.globals.program.write(term));
        self
    }

    /// Writes a term for the hole of a frame, in parentheses unless it is a constant or a cell.
    pub(super) fn operand(&mut self, term: &Expr) -> &mut Self {
        match term.form() {
            Form::Const(_) | Form::Cell(..) => self.term(term),
            _ => self.punctuation("(").term(term).punctuation(")"),
        }
    }

    /// Writes the list X, as `{x, y}` or `∅`.
    pub(super) fn names(&mut self, names: &[Name]) -> &mut Self {
        let Some((&first, others)) = names.split_first() else { return self.punctuation("∅") };
        self.punctuation("{").name(first);
        for &name in others {
            self.punctuation(", ").name(name);
        }
        self.punctuation("}")
    }

    /// Writes a context, as `[f₁] ∘ … ∘ [fₙ]` or `[ ]`.
    pub(super) fn context(&mut self, context: &Context) -> &mut Self {
        if context.is_empty() {
            return self.punctuation("[ ]");
        }
        for (position, frame) in context.bottom_up().enumerate() {
            self.punctuation(if position == 0 { "[" } else { " ∘ [" });
            deep(|| self.frame(frame, |out| out.punctuation("□"))).punctuation("]");
        }
        self
    }

    /// Writes an answer, as `⟦Eb, v⟧`.
    pub(super) fn answer(&mut self, Answer { binders, value }: &Answer) -> &mut Self {
        self.punctuation("⟦").context(binders).punctuation(", ").term(value).punctuation("⟧")
    }

    /// Writes a frame, and calls `hole` to write what stands in its hole.
    pub(super) fn frame(
        &mut self,
        frame: &Frame,
        hole: impl Fn(&mut Self) -> &mut Self,
    ) -> &mut Self {
        match (frame, self.plug.variant) {
            (Frame::Cont(cont), Variant::Basic) => hole(
                self.punctuation("(κ")
                    .name(cont.needed.name())
                    .punctuation(".")
                    .context(&cont.body)
                    .punctuation(") "),
            ),
            (Frame::Cont(cont), Variant::Letrec) => {
                hole(self.keyword("LR ").name(cont.needed.name()).punctuation(" = ")).chain(cont);
                self.bindings(", ", &cont.bindings).keyword(" in ").context(&cont.body)
            }
            (Frame::Binder(bindings), Variant::Letrec) => {
                hole(self.keyword("LR ").bindings("", bindings).keyword(" in "))
            }
            // Any other frame looks like a term with a hole, so it is written as a term and copied.
            _ => {
                let term = self.plug.frame(frame, Expr::gap(Gap::Hole));
                for piece in self.plug.globals.program.write(&term).pieces() {
                    match piece {
                        (Piece::Token(TokenClass::Punctuation), "□") => {
                            hole(self);
                        }
                        (Piece::Token(class), spelling) => {
                            self.text.token(class, spelling);
                        }
                        (Piece::Break, _) => {
                            self.text.space();
                        }
                        _ => {}
                    }
                }
                self
            }
        }
    }

    /// Writes a cont's chain of dependencies, as `, ⟨xₙ, Eₙ⟩ :: … :: ⟨x₀, E₀⟩`, or nothing if it is
    /// empty.
    fn chain(&mut self, cont: &Cont) {
        for (position, (needed, context)) in cont.chain.iter().enumerate() {
            self.punctuation(if position == 0 { ", ⟨" } else { " :: ⟨" });
            self.name(needed.name()).punctuation(", ").context(context).punctuation("⟩");
        }
    }

    /// Writes `x₁ = t₁, x₂ = t₂`, preceded by `before` unless there are no bindings.
    fn bindings(&mut self, before: &str, bindings: &[Binding<Name, Expr>]) -> &mut Self {
        for (position, Binding { var, term }) in bindings.iter().enumerate() {
            self.punctuation(if position == 0 { before } else { ", " })
                .name(*var)
                .punctuation(" = ")
                .term(term);
        }
        self
    }

    fn keyword(&mut self, spelling: &str) -> &mut Self {
        self.text.token(TokenClass::Keyword, spelling);
        self
    }
}
