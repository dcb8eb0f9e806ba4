//! Records: selection, construction and update by label.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::call::Callee;
use super::data::Label;
use super::undeclared::Given;
use crate::syntax::ast::{Expr, Name, Shape};
use crate::syntax::fault::{Fault, Result, quote};
use crate::term::{Alternative, ConId, Form, Span, TermId, VarId};

impl Lowering<'_> {
    pub(super) fn select(&mut self, label: &Label, record: TermId, span: Span) -> TermId {
        let alternatives = label.iter().map(|&(con, position)| {
            let field = self.invent("field", span);
            let mut fields = vec![None; self.program[con].fields.len()];
            fields[position] = Some(field);
            Alternative { con, fields: fields.into(), body: self.draft.mention(field, span) }
        });
        let alternatives = alternatives.collect();
        self.draft.add(Form::Case(record, alternatives, None), span)
    }

    /// For each field of `con`, what a record construction or pattern gives it.
    pub(super) fn by_position<'e, T>(
        &self,
        con: ConId,
        given: &'e [(Name, T)],
    ) -> Result<Vec<Option<&'e T>>> {
        let name = &self.program.symbols[self.program[con].name];
        let mut fields = vec![None; self.program[con].fields.len()];
        for (label, value) in given {
            let owners = self.label(&label.text).unwrap_or_default();
            let fault = match owners.binary_search_by_key(&con, |&(owner, _)| owner) {
                Ok(found) if fields[owners[found].1].replace(value).is_none() => continue,
                Ok(_) => "is given twice".into(),
                Err(_) => format!("is no field of {}", quote(name)),
            };
            return Err(Fault::at(label.span, format!("{} {fault}", quote(&label.text))));
        }
        Ok(fields)
    }

    pub(super) fn record(
        &mut self,
        head: &Expr,
        given: &[(Name, Expr)],
        span: Span,
    ) -> Result<TermId> {
        let Shape::Constructor(name) = &*head.shape else { return self.update(head, given, span) };
        let con = self.constructor(name, Given::Arguments(0))?;
        let fields = self.by_position(con, given)?.into_iter().map(|value| match value {
            Some(value) => self.expression(value),
            None => Ok(self.error("this record was made without the field", span)),
        });
        let fields = fields.collect::<Result<_>>()?;
        Ok(self.construct(con, fields, span))
    }

    /// `r { x = e }` makes anew whichever constructor `r` has, of those with all the labels.
    fn update(&mut self, record: &Expr, given: &[(Name, Expr)], span: Span) -> Result<TermId> {
        let owners = self.constructors_with(given, span)?;
        let (record, mut shared, mut values) = (self.expression(record)?, Vec::new(), Vec::new());
        for (label, value) in given {
            let term = self.expression(value)?;
            let term = if owners.len() > 1 { self.share(term, "new", &mut shared) } else { term };
            values.push((label.clone(), term));
        }
        let alternatives = owners.into_iter().map(|con| self.rebuilt(con, &values, span));
        let alternatives = alternatives.collect::<Result<_>>()?;
        let body = self.draft.add(Form::Case(record, alternatives, None), span);
        Ok(self.draft.lets(shared, body, span))
    }

    fn constructors_with(&self, given: &[(Name, Expr)], span: Span) -> Result<Vec<ConId>> {
        let mut labels_of = FxHashMap::<ConId, usize>::default();
        for (label, _) in given {
            let unknown = || Fault::at(label.span, format!("{} is no field", quote(&label.text)));
            for &(con, _) in self.label(&label.text).ok_or_else(unknown)?.iter() {
                *labels_of.entry(con).or_default() += 1;
            }
        }
        labels_of.retain(|_, labels| *labels == given.len());
        let mut owners: Vec<_> = labels_of.into_keys().collect();
        owners.sort_unstable();
        if owners.is_empty() {
            return Err(Fault::at(span, "no constructor has just the fields of this update"));
        }
        Ok(owners)
    }

    fn rebuilt(
        &mut self,
        con: ConId,
        values: &[(Name, TermId)],
        span: Span,
    ) -> Result<Alternative<VarId, TermId>> {
        let fields = self.by_position(con, values)?.into_iter().enumerate();
        let (kept, terms): (Vec<_>, _) = fields
            .map(|(position, value)| match value {
                Some(&term) if self.draft.is_atomic(term) => (None, self.draft.repeat(term)),
                Some(&term) => (None, term),
                None => {
                    let stem = self.parameter_stem(&Callee::Constructor(con), position);
                    let old = self.invent(&stem, span);
                    (Some(old), self.draft.mention(old, span))
                }
            })
            .unzip();
        Ok(Alternative { con, fields: kept.into(), body: self.construct(con, terms, span) })
    }
}
