//! Lowers list comprehensions, by Wadler's scheme: a local function for each generator, and no
//! `++`.
//!
//! Each qualifier is lowered with the list that is to follow its own elements, so every cell of the
//! result is made exactly once.

use super::Lowering;
use super::matching::Row;
use crate::resolve::tree::{Expr, Pattern, Qualifier};
use crate::term::{Alternative, Binding, ConId, Const, Form, Span, TermId, VarId, deep};

/// The list that follows the elements being made.
#[derive(Clone, Copy)]
enum Tail {
    Empty,
    /// The innermost generator's function, applied to what is left of its list.
    Resume {
        function: VarId,
        rest: VarId,
    },
}

/// What remains of a comprehension: its element, and the qualifiers that are still to be lowered.
#[derive(Clone, Copy)]
struct Comprehension<'e> {
    element: &'e Expr,
    qualifiers: &'e [Qualifier],
    span: Span,
}

impl Lowering<'_> {
    pub(super) fn comprehension(
        &mut self,
        element: &Expr,
        qualifiers: &[Qualifier],
        span: Span,
    ) -> TermId {
        let list = self.elements(Comprehension { element, qualifiers, span }, Tail::Empty);
        self.draft.set_span(list, span);
        list
    }

    fn tail(&mut self, tail: Tail, span: Span) -> TermId {
        let form = match tail {
            Tail::Empty => Form::Const(Const::Con(ConId::NIL)),
            Tail::Resume { function, rest } => {
                Form::App(self.draft.mention(function, span), self.draft.mention(rest, span))
            }
        };
        self.draft.add(form, span)
    }

    /// The elements of a comprehension, followed by `tail`.
    fn elements(&mut self, whole: Comprehension, tail: Tail) -> TermId {
        let Some((first, qualifiers)) = whole.qualifiers.split_first() else {
            let fields = vec![self.expression(whole.element), self.tail(tail, whole.span)];
            return self.construct(ConId::CONS, fields, whole.element.span);
        };
        let inner = Comprehension { qualifiers, ..whole };
        deep(|| match first {
            Qualifier::Otherwise => self.elements(inner, tail),
            Qualifier::Test(test) => {
                let condition = self.expression(test);
                let yes = self.elements(inner, tail);
                let no = self.tail(tail, test.span);
                self.draft.add(Form::If(condition, yes, no), test.span)
            }
            Qualifier::Let(block) => {
                self.with_block(block, block.span, |this| this.elements(inner, tail))
            }
            Qualifier::Bind { pattern, source } => self.generator(pattern, source, inner, tail),
        })
    }

    /// Lowers `x <- source` to
    /// `letrec each = λlist. case list of { [] -> tail; x : rest -> … each rest } in each source`
    fn generator(
        &mut self,
        pattern: &Pattern,
        source: &Expr,
        inner: Comprehension,
        tail: Tail,
    ) -> TermId {
        let span = pattern.extent.to(source.extent);
        let source = self.expression(source);
        let pattern = self.pattern(pattern);
        let [function, list, rest] = ["each", "list", "rest"].map(|stem| self.invent(stem, span));
        let resume = Tail::Resume { function, rest };

        let item = self.subject(pattern.names.first(), "item", span);
        // An item that does not match the pattern is skipped.
        let row = Row::new([(item, pattern)], move |this| this.elements(inner, resume));
        let skip = Row::new([], move |this| this.tail(resume, span));
        let on_item = self.match_rows(vec![row, skip]);
        let alternatives = [
            Alternative { con: ConId::NIL, fields: Box::default(), body: self.tail(tail, span) },
            Alternative {
                con: ConId::CONS,
                fields: [Some(item), Some(rest)].into(),
                body: on_item,
            },
        ];
        let scrutinee = self.draft.mention(list, span);
        let case = self.draft.add(Form::Case(scrutinee, alternatives.into(), None), span);
        let term = self.draft.lambdas(&[list], case, span);
        let start = Form::App(self.draft.mention(function, span), source);
        let start = self.draft.add(start, span);
        self.draft.letrec(vec![Binding { var: function, term }], start, span)
    }
}
