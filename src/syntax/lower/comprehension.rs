//! List comprehensions, by Wadler's scheme: a local function for each generator, and no `++`.

use super::Lowering;
use super::row::Row;
use crate::syntax::ast::{Expr, Statement};
use crate::syntax::fault::Result;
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

#[derive(Clone, Copy)]
struct Comprehension<'e> {
    element: &'e Expr,
    qualifiers: &'e [Statement],
    span: Span,
}

impl Lowering<'_> {
    pub(super) fn comprehension(
        &mut self,
        element: &Expr,
        qualifiers: &[Statement],
        span: Span,
    ) -> Result<TermId> {
        let list = self.elements(Comprehension { element, qualifiers, span }, Tail::Empty)?;
        self.draft.set_span(list, span);
        Ok(list)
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

    fn elements(&mut self, whole: Comprehension, tail: Tail) -> Result<TermId> {
        let Some((first, qualifiers)) = whole.qualifiers.split_first() else {
            let fields = vec![self.expression(whole.element)?, self.tail(tail, whole.span)];
            return Ok(self.construct(ConId::CONS, fields, whole.element.span));
        };
        let inner = Comprehension { qualifiers, ..whole };
        deep(|| match first {
            Statement::Plain(test) => {
                let (condition, yes) = (self.expression(test)?, self.elements(inner, tail)?);
                let no = self.tail(tail, test.span);
                Ok(self.draft.add(Form::If(condition, yes, no), test.span))
            }
            Statement::Let(block) => {
                self.with_block(block, block.span, |this| this.elements(inner, tail))
            }
            Statement::Draw { pattern, source } => self.generator(pattern, source, inner, tail),
        })
    }

    /// `letrec each = λlist. case list of { [] -> tail; x : rest -> … each rest } in each source`
    fn generator(
        &mut self,
        pattern: &Expr,
        source: &Expr,
        inner: Comprehension,
        tail: Tail,
    ) -> Result<TermId> {
        let span = pattern.extent.to(source.extent);
        let (source, pattern) = (self.expression(source)?, self.pattern(pattern)?);
        let [function, list, rest] = ["each", "list", "rest"].map(|stem| self.invent(stem, span));
        let resume = Tail::Resume { function, rest };

        let item = self.subject(pattern.names.first(), "item", span);
        let row = Row::new([(item, pattern)], move |this| this.elements(inner, resume))?;
        let skip = Row::new([], move |this| Ok(this.tail(resume, span)))?;
        let on_item = self.match_rows(vec![row, skip])?;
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
        Ok(self.draft.letrec(vec![Binding { var: function, term }], start, span))
    }
}
