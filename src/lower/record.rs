//! Lowers records: selection, construction and update. In the core a record is an ordinary
//! constructor, so selecting and updating are done by `case`.

use std::rc::Rc;

use super::Lowering;
use super::call::Callee;
use super::draft::Bindings;
use crate::resolve::tree::{Expr, Update};
use crate::resolve::{Constructor, Selector};
use crate::term::{Alternative, ConId, Culprit, Fault, Form, Span, TermId, VarId};

impl Lowering<'_> {
    /// `y r` becomes `case r of { Point _ field -> field }`.
    pub(super) fn select(&mut self, selector: &Selector, record: TermId, span: Span) -> TermId {
        if selector.iter().any(|&(id, _)| self.checker.environment.data_types()[id].is_erased) {
            return record;
        }
        let alternatives = selector.iter().map(|&(id, position)| {
            let con = self.constructor(Constructor::Named(id));
            let field = self.invent("field", span);
            let mut fields = vec![None; self.program[con].fields.len()];
            fields[position] = Some(field);
            Alternative { con, fields: fields.into(), body: self.draft.mention(field, span) }
        });
        let alternatives = alternatives.collect();
        if let Some(&(id, position)) = selector.first() {
            let con = self.constructor(Constructor::Named(id));
            let culprit = Culprit::Selector(self.label(con, position));
            self.note_culprit(span, Fault::NoAlternative, culprit, span);
        }
        self.draft.add(Form::Case(record, alternatives, None), span)
    }

    fn label(&self, con: ConId, position: usize) -> Rc<str> {
        self.program.symbols[self.program[con].fields[position]].into()
    }

    /// Puts values that are given with their positions into the order of the fields of `con`.
    pub(super) fn in_field_order<T>(
        &self,
        con: ConId,
        given: impl Iterator<Item = (usize, T)>,
    ) -> Vec<Option<T>> {
        let mut fields: Vec<_> = self.program[con].fields.iter().map(|_| None).collect();
        for (position, value) in given {
            fields[position] = Some(value);
        }
        fields
    }

    /// `Point { y = 1 }`. A field that is left out fails when it is needed.
    pub(super) fn record(
        &mut self,
        whole: &Expr,
        constructor: Constructor,
        given: &[(usize, Expr)],
    ) -> TermId {
        let (con, span) = (self.constructor(constructor), whole.span);
        let kept = self.passed(whole);
        let mut values = self.in_field_order(con, given.iter().map(|(at, value)| (*at, value)));
        values.truncate(values.len() - kept.len());
        if let Some(missing) = values.iter().position(Option::is_none) {
            self.note_culprit(span, Fault::Match, Culprit::Field(self.label(con, missing)), span);
        }
        let fields = values.into_iter().map(|value| match value {
            Some(value) => self.expression(value),
            None => self.error("this record was made without the field", span),
        });
        let mut fields: Vec<_> = fields.collect();
        fields.extend(kept.iter().map(|dictionary| self.dictionary_term(dictionary, span)));
        self.construct(con, fields, span)
    }

    /// `r { y = 1 }` becomes `case r of { Point x _ -> Point x 1 }`, with an alternative for each
    /// constructor that has the labels.
    pub(super) fn update(&mut self, update: &Update, span: Span) -> TermId {
        let record = self.expression(&update.record);
        let is_repeated = update.constructors.len() > 1;
        let mut shared = Bindings::new();
        let mut values = Vec::new();
        for value in &update.values {
            let term = self.expression(value);
            values.push(if is_repeated { self.share(term, "new", &mut shared) } else { term });
        }
        let alternatives = update.constructors.iter().map(|(id, positions)| {
            let con = self.constructor(Constructor::Named(*id));
            let new =
                self.in_field_order(con, positions.iter().copied().zip(values.iter().copied()));
            self.rebuild(con, new, span)
        });
        let form = Form::Case(record, alternatives.collect(), None);
        self.note_culprit(span, Fault::NoAlternative, Culprit::Update, span);
        let body = self.draft.add(form, span);
        self.draft.lets(shared, body, span)
    }

    /// The alternative that makes `con` again, with its `new` fields where there are any.
    fn rebuild(
        &mut self,
        con: ConId,
        new: Vec<Option<TermId>>,
        span: Span,
    ) -> Alternative<VarId, TermId> {
        let fields = new.into_iter().enumerate().map(|(position, value)| match value {
            Some(term) if self.draft.is_atomic(term) => (None, self.draft.repeat(term)),
            Some(term) => (None, term),
            None => {
                let stem = self.parameter_stem(&Callee::Constructor(con, Vec::new()), position);
                let old = self.invent(&stem, span);
                (Some(old), self.draft.mention(old, span))
            }
        });
        let (kept, terms): (Vec<_>, _) = fields.unzip();
        Alternative { con, fields: kept.into(), body: self.construct(con, terms, span) }
    }
}
