//! Making data and taking records apart: constructors, lists, strings, cells and labels.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::call::Callee;
use super::data::Label;
use crate::syntax::ast::{Expr, Name, Shape};
use crate::syntax::fault::{Fault, Result, quote};
use crate::term::{Alternative, Binding, ConId, Const, Form, Origin, Span, Term, TermId};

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

    pub(super) fn string(&mut self, string: &str, span: Span) -> TermId {
        let nil = self.draft.constant(Const::Con(ConId::NIL), span);
        string.chars().rfold(nil, |tail, character| {
            let head = self.draft.constant(Const::Char(character), span);
            self.construct(ConId::CONS, vec![head, tail], span)
        })
    }

    /// `error` of a message that lowering writes.
    pub(super) fn error(&mut self, message: &str, span: Span) -> TermId {
        let [hd, tl] = ["hd#error", "tl#error"].map(|field| self.program.symbols.intern(field));
        let nil = self.draft.constant(Const::Con(ConId::NIL), span);
        let text = message.chars().rfold(nil, |tail, character| {
            let head = self.draft.constant(Const::Char(character), span);
            let fields = [(hd, head), (tl, tail)].map(|(field, term)| Binding {
                var: self.new_variable(field, Origin::Invented, span),
                term,
            });
            self.draft.add(Form::Con(ConId::CONS, fields.into()), span)
        });
        self.draft.add(Form::Error(text), span)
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
    pub(super) fn constructor_of(&mut self, head: &Expr, arguments: usize) -> Result<ConId> {
        match &*head.shape {
            Shape::Constructor(name) => self.constructor(name, arguments),
            Shape::TupleConstructor(arity) => Ok(self.tuple(*arity)),
            Shape::Variable(name) if &*name.text == "cons" && self.is_need() => Ok(ConId::CONS),
            _ => Err(Fault::at(head.span, "expected a constructor")),
        }
    }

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
        let mut fields = vec![None; self.program[con].fields.len()];
        for (label, value) in given {
            let owners = self.label(&label.text).unwrap_or_default();
            let fault = match owners.binary_search_by_key(&con, |&(owner, _)| owner) {
                Ok(found) if fields[owners[found].1].replace(value).is_none() => continue,
                Ok(_) => "is given twice".into(),
                Err(_) => {
                    format!(
                        "is no field of {}",
                        quote(&self.program.symbols[self.program[con].name])
                    )
                }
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
        let con = self.constructor(name, 0)?;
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
    ) -> Result<Alternative<crate::term::VarId, TermId>> {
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
