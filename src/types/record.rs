//! Checks the construction and the update of records.

use super::Checker;
use super::elaboration::NodeKey;
use super::expectation::{Expected, Reason};
use super::store::Type;
use crate::resolve::Constructor;
use crate::resolve::tree::{Expr, Update};
use crate::syntax::error::{Result, SourceError};

impl Checker {
    pub(super) fn record(
        &mut self,
        whole: &Expr,
        constructor: Constructor,
        given: &[(usize, Expr)],
        expected: Expected,
    ) -> Result<()> {
        let arity = self.constructor_type(constructor)?.fields.len();
        let general = self.constructor_function(constructor)?;
        let own = self.instantiate(general, &[], NodeKey::of(whole), whole.span)?;
        let (fields, result) = self.split_function(own, arity);
        self.with_parts(whole, expected, result, |this, _| {
            given.iter().try_for_each(|(position, value)| {
                this.check(value, Expected::new(fields[*position], Reason::Field(whole.span)))
            })
        })
    }

    /// An update may change the parameters of the record's type, but only those that the fields
    /// which it keeps do not mention.
    pub(super) fn update(
        &mut self,
        whole: &Expr,
        update: &Update,
        expected: Expected,
    ) -> Result<()> {
        let (before, after) = (self.unknown(), self.unknown());
        let mut values = Vec::new();
        for (id, positions) in &update.constructors {
            let old = self.fields_in(whole, Constructor::Named(*id), before)?;
            let new = self.fields_in(whole, Constructor::Named(*id), after)?;
            for position in (0..old.len()).filter(|it| !positions.contains(it)) {
                self.expect(whole, Expected::inferred(old[position]), new[position])?;
            }
            values = positions.iter().map(|&position| new[position]).collect();
        }
        self.with_parts(whole, expected, after, |this, _| {
            this.check(&update.record, Expected::new(before, Reason::Field(whole.span)))?;
            update.values.iter().zip(values).try_for_each(|(value, field)| {
                this.check(value, Expected::new(field, Reason::Field(whole.span)))
            })
        })
    }

    /// The types of a constructor's fields in a record of the type `record`.
    fn fields_in(
        &mut self,
        whole: &Expr,
        constructor: Constructor,
        record: Type,
    ) -> Result<Vec<Type>> {
        let declared = self.constructor_type(constructor)?;
        if !declared.existentials.is_empty() || !declared.context.is_empty() {
            let what = "updating a record that hides a type or a constraint";
            return Err(SourceError::unsupported(
                whole.span,
                what,
                "match on it, and build it again",
            ));
        }
        let types = self.store.fresh_unknowns(&declared.universals, self.scope.level);
        let result = self.store.substitute(declared.result, &types);
        self.expect(whole, Expected::inferred(record), result)?;
        Ok(declared.fields.iter().map(|&field| self.store.substitute(field, &types)).collect())
    }
}
