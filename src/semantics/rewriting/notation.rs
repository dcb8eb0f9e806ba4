//! Writes configurations as the paper's rules do: `⟨X | E, t⟩f`, with the context frame by frame.

use super::context::{Cont, Plug};
use super::{Answer, Context, Dialect, Frame};
use crate::term::{Binding, Class, Expr, Form, Gap, Name, Piece, Text, deep};

pub(super) struct Notation<'a> {
    plug: Plug<'a>,
    text: Text,
}

impl<'a> Notation<'a> {
    pub(super) fn of(plug: Plug<'a>, write: impl FnOnce(&mut Self) -> &mut Self) -> Text {
        let mut notation = Notation { plug, text: Text::default() };
        write(&mut notation);
        notation.text
    }

    pub(super) fn sign(&mut self, spelling: &str) -> &mut Self {
        self.text.token(Class::Punctuation, spelling);
        self
    }

    pub(super) fn name(&mut self, name: Name) -> &mut Self {
        self.term(&Expr::var(name))
    }

    pub(super) fn term(&mut self, term: &Expr) -> &mut Self {
        self.text.append(&self.plug.ledger.program.write(term));
        self
    }

    /// A term in the hole of a frame.
    pub(super) fn operand(&mut self, term: &Expr) -> &mut Self {
        match term.form() {
            Form::Const(_) | Form::Cell(..) => self.term(term),
            _ => self.sign("(").term(term).sign(")"),
        }
    }

    /// X
    pub(super) fn names(&mut self, names: &[Name]) -> &mut Self {
        let Some((&first, others)) = names.split_first() else { return self.sign("∅") };
        self.sign("{").name(first);
        others.iter().fold(self, |it, &name| it.sign(", ").name(name)).sign("}")
    }

    /// `[f₁] ∘ … ∘ [fₙ]`
    pub(super) fn context(&mut self, context: &Context) -> &mut Self {
        if context.is_empty() {
            return self.sign("[ ]");
        }
        for (position, frame) in context.rising().enumerate() {
            self.sign(if position == 0 { "[" } else { " ∘ [" });
            deep(|| self.frame(frame, |it| it.sign("□"))).sign("]");
        }
        self
    }

    /// `⟦Eb, v⟧`
    pub(super) fn answer(&mut self, Answer { binders, value }: &Answer) -> &mut Self {
        self.sign("⟦").context(binders).sign(", ").term(value).sign("⟧")
    }

    /// A frame, with what `hole` writes in its hole.
    pub(super) fn frame(
        &mut self,
        frame: &Frame,
        hole: impl Fn(&mut Self) -> &mut Self,
    ) -> &mut Self {
        match (frame, self.plug.dialect) {
            (Frame::Cont(cont), Dialect::Lambda) => hole(
                self.sign("(κ").name(cont.needed.name()).sign(".").context(&cont.body).sign(") "),
            ),
            (Frame::Cont(cont), Dialect::Letrec) => {
                hole(self.keyword("LR ").name(cont.needed.name()).sign(" = ")).chain(cont);
                self.bindings(", ", &cont.bindings).keyword(" in ").context(&cont.body)
            }
            (Frame::Binder(bindings), Dialect::Letrec) => {
                hole(self.keyword("LR ").bindings("", bindings).keyword(" in "))
            }
            _ => {
                let term = self.plug.frame(frame, Expr::gap(Gap::Hole));
                for piece in self.plug.ledger.program.write(&term).pieces() {
                    match piece {
                        (Piece::Token(Class::Punctuation), "□") => _ = hole(self),
                        (Piece::Token(class), spelling) => _ = self.text.token(class, spelling),
                        (Piece::Break, _) => _ = self.text.space(),
                        _ => {}
                    }
                }
                self
            }
        }
    }

    /// `⟨xₙ, Eₙ⟩ :: … :: ⟨x₀, E₀⟩`
    fn chain(&mut self, cont: &Cont) {
        for (position, (needed, context)) in cont.chain.iter().enumerate() {
            self.sign(if position == 0 { ", ⟨" } else { " :: ⟨" });
            self.name(needed.name()).sign(", ").context(context).sign("⟩");
        }
    }

    fn bindings(&mut self, before: &str, bindings: &[Binding<Name, Expr>]) -> &mut Self {
        for (position, Binding { var, term }) in bindings.iter().enumerate() {
            self.sign(if position == 0 { before } else { ", " }).name(*var).sign(" = ").term(term);
        }
        self
    }

    fn keyword(&mut self, spelling: &str) -> &mut Self {
        self.text.token(Class::Keyword, spelling);
        self
    }
}
