//! Lowers the expressions that build data: applied constructors, lists and cells.

use super::Lowering;
use super::call::Callee;
use super::draft::Bindings;
use crate::resolve::Constructor;
use crate::resolve::tree::{Expr, Variable};
use crate::term::{Alternative, Binding, ConId, Const, Form, Span, Term, TermId};

impl Lowering<'_> {
    /// The core's id for a constructor.
    pub(super) fn constructor(&mut self, constructor: Constructor) -> ConId {
        self.constructors.in_core(
            constructor,
            self.checker.environment.data_types(),
            &mut self.program,
        )
    }

    /// A constructor with all of its fields. The strict ones are evaluated first, so `C (f x)` may
    /// become `let strict = f x in seq strict (C strict)`.
    pub(super) fn construct(&mut self, con: ConId, mut fields: Vec<TermId>, span: Span) -> TermId {
        if self.constructors.is_erased(con) {
            return fields[0];
        }
        let mut shared = Bindings::new();
        let mut forced = Vec::new();
        for &position in self.constructors.strict_fields(con).as_deref().unwrap_or_default() {
            let form = &self.draft[fields[position]];
            if !form.is_value() && !matches!(form, Form::Con(..)) {
                fields[position] = self.share(fields[position], "strict", &mut shared);
                forced.push(self.draft.repeat(fields[position]));
            }
        }
        let form = self.constructor_form(con, fields);
        let data = self.draft.add(form, span);
        let body = self.draft.seqs(forced, data, span);
        self.draft.lets(shared, body, span)
    }

    /// The core's form for a constructor with these fields, none of which is evaluated.
    pub(super) fn constructor_form(&mut self, con: ConId, fields: Vec<TermId>) -> Term {
        if fields.is_empty() {
            return Form::Const(Const::Con(con));
        }
        let bindings = fields.into_iter().enumerate().map(|(position, term)| {
            let field = self.program[con].fields[position];
            Binding { var: self.field_variable(field, self.draft.span(term)), term }
        });
        Form::Con(con, bindings.collect())
    }

    /// `let new = field in case old of { A _ -> A new; B _ -> B new }`, for all the newtypes.
    pub(super) fn rewrap(&mut self, old: TermId, field: TermId, span: Span) -> Term {
        let new = self.invent("new", span);
        let all = self.checker.environment.data_types().iter();
        let newtypes: Vec<_> = all.filter(|(_, it)| it.is_newtype).map(|(id, _)| id).collect();
        let alternatives = newtypes.into_iter().map(|id| {
            let con = self.constructor(Constructor::Named(id));
            let field = self.draft.mention(new, span);
            Alternative { con, fields: [None].into(), body: self.construct(con, vec![field], span) }
        });
        let case = Form::Case(old, alternatives.collect(), None);
        Form::Let(Binding { var: new, term: field }, self.draft.add(case, span))
    }

    /// `[a, b]`. The span of each cell runs from its element to the end of the list, and that of
    /// the final `[]` is the closing bracket.
    pub(super) fn list(&mut self, elements: &[Expr], span: Span) -> TermId {
        let operands: Vec<_> = elements.iter().map(|element| self.operand(element)).collect();
        let nil = self.draft.constant(Const::Con(ConId::NIL), Span { start: span.end - 1, ..span });
        let list = operands.into_iter().rfold(nil, |tail, head| {
            self.construct(ConId::CONS, vec![head.term, tail], head.extent.to(span))
        });
        self.draft.set_span(list, span);
        list
    }

    /// `⟨x, y⟩` or `⟨Just x⟩`.
    pub(super) fn cell(
        &mut self,
        constructor: Constructor,
        fields: &[(Variable, Span)],
        span: Span,
    ) -> TermId {
        let con = self.constructor(constructor);
        if fields.is_empty() {
            return self.draft.constant(Const::Con(con), span);
        }
        let variables = fields.iter().filter_map(|&(field, span)| {
            let (Callee::Variable(var) | Callee::Partial(var, _)) =
                self.variable_callee(field, &[], span)
            else {
                self.fail(span, "the fields of a cell are variables");
                return None;
            };
            self.draft.count_hidden_mention(var);
            Some(var)
        });
        let form = Form::Cell(con, variables.collect());
        self.draft.add(form, span)
    }
}
