//! Pattern-match compilation, by the mixture rule of Wadler's chapter in "The Implementation of
//! Functional Programming Languages".
//!
//! Adjacent rows whose next tests are alike share one; the others fall through. No right side is
//! copied.

use super::call::Callee;
use super::row::{Arm, Check, Row, Test, arms};
use super::{Bindings, Lowering};
use crate::syntax::Dialect;
use crate::syntax::ast::{Fixity, Name, spelling};
use crate::syntax::fault::Result;
use crate::term::{Alternative, Binding, ConId, Const, Form, Op, Span, Style, TermId, VarId, deep};

impl<'l> Lowering<'l> {
    /// A variable for a value that is to be matched, under the user's name for it if there is one.
    pub(super) fn subject(&mut self, name: Option<&Name>, stem: &str, span: Span) -> VarId {
        match name.filter(|name| !self.clashes.contains(name.span)) {
            Some(name) => self.variable(name),
            None => self.invent(stem, span),
        }
    }

    pub(super) fn match_rows(&mut self, rows: Vec<Row<'_, 'l>>) -> Result<TermId> {
        let mut groups = Vec::<Vec<Row>>::new();
        for row in rows {
            match groups.last_mut().filter(|group| group[0].can_share_test_with(&row)) {
                Some(group) => group.push(row),
                None => groups.push(vec![row]),
            }
        }
        deep(|| self.first_of(groups, Self::match_group))
    }

    fn match_group(&mut self, mut rows: Vec<Row<'_, 'l>>) -> Result<TermId> {
        let Some(&Test { subject, span, ref check }) = rows[0].tests.last() else {
            return self.accept(rows.swap_remove(0));
        };
        match check {
            Check::Constructor(..) => self.match_constructors(subject, arms(rows), span),
            _ => self.match_values(subject, arms(rows)),
        }
    }

    /// `if subject == literal then … else …` for each arm, or `seq subject …` for a bang.
    fn match_values(&mut self, subject: VarId, arms: Vec<Arm<'_, 'l>>) -> Result<TermId> {
        let mut lowered = Vec::new();
        for Arm { value, span, rows } in arms {
            let body = self.match_rows(rows.into_iter().map(|(row, _)| row).collect())?;
            let subject = self.draft.mention(subject, span);
            let Some(literal) = value else {
                return Ok(self.draft.add(Form::Seq(subject, body), span));
            };
            let test = Form::Op(Op::Eq, subject, self.draft.constant(literal, span));
            lowered.push((self.draft.add(test, span), body, span));
        }
        let failure = self.failure(lowered[0].2);
        Ok(lowered.into_iter().rfold(failure, |otherwise, (test, body, span)| {
            self.draft.add(Form::If(test, body, otherwise), span)
        }))
    }

    fn match_constructors(
        &mut self,
        subject: VarId,
        arms: Vec<Arm<'_, 'l>>,
        span: Span,
    ) -> Result<TermId> {
        let mut alternatives = Vec::new();
        for arm in arms {
            if let Some(Const::Con(con)) = arm.value {
                alternatives.push(self.alternative(con, arm)?);
            }
        }
        if let Some(con) = self.other_constructor(&alternatives) {
            let fields = vec![None; self.program[con].fields.len()].into();
            alternatives.push(Alternative { con, fields, body: self.default_branch(span) });
        }
        let default = (!self.covers_its_type(&alternatives)).then(|| self.default_branch(span));
        let scrutinee = self.draft.mention(subject, span);
        Ok(self.draft.add(Form::Case(scrutinee, alternatives.into(), default), span))
    }

    /// The second of a Haskell type's two constructors, when only the first is tested for. A
    /// default in its place would also take a `return ()` that was meant as a `Just ()`.
    fn other_constructor(&self, alternatives: &[Alternative<VarId, TermId>]) -> Option<ConId> {
        let [only] = alternatives else { return None };
        let mut family = self.program[only.con].family.clone();
        let applies = self.is_typed() && family.len() == 2;
        family.find(|&con| applies && con != only.con.0).map(ConId)
    }

    /// Only Haskell's types promise that a value is of the type that its patterns are.
    fn is_typed(&self) -> bool {
        self.dialect == Dialect::Haskell && !self.place.in_library
    }

    fn covers_its_type(&self, alternatives: &[Alternative<VarId, TermId>]) -> bool {
        let family = &self.program[alternatives[0].con].family;
        self.is_typed()
            && alternatives.len() == family.len()
            && alternatives.iter().all(|alternative| family.contains(&alternative.con.0))
    }

    fn alternative(&mut self, con: ConId, arm: Arm<'_, 'l>) -> Result<Alternative<VarId, TermId>> {
        let (arity, is_record) =
            (self.program[con].fields.len(), self.program[con].style == Style::Record);
        let fields: Box<_> = (0..arity).map(|position| self.field(con, position, &arm)).collect();
        let rows = arm.rows.into_iter().map(|(mut row, patterns)| {
            let columns = fields.iter().zip(patterns).filter_map(|(&field, p)| Some((field?, p)));
            let mut columns: Vec<_> = columns.collect();
            if is_record {
                // Labelled fields are matched in the order in which the pattern lists them.
                columns.sort_by_key(|(_, pattern)| pattern.span.start);
            }
            row.expect_all(columns);
            row
        });
        let body = self.match_rows(rows.collect())?;
        Ok(Alternative { con, fields, body })
    }

    /// The variable for a field, unless every row ignores it.
    fn field(&mut self, con: ConId, position: usize, arm: &Arm) -> Option<VarId> {
        let column = || arm.rows.iter().map(|(row, fields)| (row, &fields[position]));
        let (_, first) = column().find(|(_, pattern)| !pattern.is_wildcard())?;
        let name = column().filter(|(row, _)| !row.is_anonymous).find_map(|(_, p)| p.names.last());
        let stem = self.parameter_stem(&Callee::Constructor(con), position);
        Some(self.subject(name, &stem, first.span))
    }

    /// The outcome of a row that has passed its tests, with its variables in scope.
    fn accept(&mut self, row: Row<'_, 'l>) -> Result<TermId> {
        let (mark, mut bindings) = (self.scope.mark(), Bindings::new());
        for (name, subject) in row.named.into_iter().rev() {
            let has_the_name =
                self.program.symbols[self.program[subject].symbol] == spelling(&name.text);
            if has_the_name || row.is_anonymous || self.place.in_library {
                self.scope.enter(&name.text, subject, Fixity::DEFAULT);
            } else {
                let term = self.draft.mention(subject, name.span);
                bindings.push(Binding { var: self.enter(&name), term });
            }
        }
        for (pattern, subject) in row.deferred.into_iter().rev() {
            let variables = pattern.variables().map(|name| (name.text.clone(), self.enter(name)));
            let variables = variables.collect();
            bindings.extend(self.bind_lazily(pattern, subject, variables)?);
        }
        let body = (row.outcome)(self)?;
        self.scope.return_to(mark);
        Ok(bindings.into_iter().rfold(body, |body, binding| {
            let span = self.program[binding.var].span;
            self.draft.add(Form::Let(binding, body), span)
        }))
    }

    pub(super) fn enter(&mut self, name: &Name) -> VarId {
        let var = self.variable(name);
        self.scope.enter(&name.text, var, Fixity::DEFAULT);
        var
    }
}
