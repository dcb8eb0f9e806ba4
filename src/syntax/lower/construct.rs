//! Making data: constructors, lists and cells.

use super::Lowering;
use super::undeclared::Given;
use crate::syntax::ast::{Expr, Shape};
use crate::syntax::fault::{Fault, Result};
use crate::term::{Binding, ConId, Const, Form, Span, Term, TermId};

impl Lowering<'_> {
    /// A constructor with all of its arguments, of which the strict ones are evaluated first.
    pub(super) fn construct(&mut self, con: ConId, mut fields: Vec<TermId>, span: Span) -> TermId {
        let (mut shared, mut forced) = (Vec::new(), Vec::new());
        let strictness = self.types.strictness.get(&con).cloned().unwrap_or_default();
        for (field, _) in fields.iter_mut().zip(&*strictness).filter(|(_, is_strict)| **is_strict) {
            if !self.draft[*field].is_value() && !matches!(self.draft[*field], Form::Con(..)) {
                *field = self.share(*field, "strict", &mut shared);
                forced.push(self.draft.repeat(*field));
            }
        }
        let form = self.cell_form(con, fields);
        let cell = self.draft.add(form, span);
        let body =
            forced.into_iter().rfold(cell, |rest, x| self.draft.add(Form::Seq(x, rest), span));
        self.draft.lets(shared, body, span)
    }

    pub(super) fn cell_form(&mut self, con: ConId, fields: Vec<TermId>) -> Term {
        if fields.is_empty() {
            return Form::Const(Const::Con(con));
        }
        let bindings = fields.into_iter().enumerate().map(|(position, term)| {
            let field = self.program[con].fields[position];
            Binding { var: self.field_variable(field, self.draft.span(term)), term }
        });
        Form::Con(con, bindings.collect())
    }

    /// Each cell spans the list from its element on.
    pub(super) fn list(&mut self, elements: &[Expr], span: Span) -> Result<TermId> {
        let operands: Vec<_> = elements.iter().map(|e| self.operand(e)).collect::<Result<_>>()?;
        let nil = self.draft.constant(Const::Con(ConId::NIL), Span { start: span.end - 1, ..span });
        let list = operands.into_iter().rfold(nil, |tail, head| {
            self.construct(ConId::CONS, vec![head.term, tail], head.extent.to(span))
        });
        self.draft.set_span(list, span);
        Ok(list)
    }

    /// `⟨x, y⟩` or `⟨Just x⟩`.
    pub(super) fn cell(
        &mut self,
        head: Option<&Expr>,
        fields: &[Expr],
        span: Span,
    ) -> Result<TermId> {
        let con = match head {
            Some(head) => self.constructor_of(head, fields.len())?,
            None => ConId::CONS,
        };
        self.check_arity(con, fields.len(), span)?;
        let variables = fields.iter().map(|field| {
            let term = self.expression(field)?;
            match self.draft[term] {
                Form::Var(var) => Ok(var),
                _ => Err(Fault::at(field.span, "the fields of a cell are variables")
                    .help("`cons a b` makes a cell of any two terms")),
            }
        });
        let form = match variables.collect::<Result<Box<[_]>>>()? {
            variables if variables.is_empty() => Form::Const(Const::Con(con)),
            variables => Form::Cell(con, variables),
        };
        Ok(self.draft.add(form, span))
    }

    /// The constructor at the head of a cell or a pattern.
    pub(super) fn constructor_of(&mut self, head: &Expr, fields: usize) -> Result<ConId> {
        match &*head.shape {
            Shape::Constructor(name) => self.constructor(name, Given::Fields(fields)),
            Shape::TupleConstructor(arity) => Ok(self.tuple(*arity)),
            Shape::Variable(name) if &*name.text == "cons" && self.is_need() => Ok(ConId::CONS),
            _ => Err(Fault::at(head.span, "expected a constructor")),
        }
    }
}
