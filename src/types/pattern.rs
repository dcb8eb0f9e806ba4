//! Checks patterns, and gives their variables types.
//!
//! A constructor may hide types and dictionaries. Its pattern brings those into the current scope,
//! which whoever checks the clause ends.

use super::Checker;
use super::bindings::LocalType;
use super::elaboration::NodeKey;
use super::expectation::{Expected, Reason};
use super::solve::Need;
use super::store::{Shape, Type};
use crate::resolve::Constructor;
use crate::resolve::tree::{Annotated, Local, Pattern, PatternKind};
use crate::syntax::error::{Result, SourceError};
use crate::term::{ConId, Const, deep};

impl Checker {
    pub(super) fn pattern(&mut self, pattern: &Pattern, expected: Expected) -> Result<()> {
        deep(|| self.pattern_by_kind(pattern, expected))
    }

    fn pattern_by_kind(&mut self, pattern: &Pattern, expected: Expected) -> Result<()> {
        match &*pattern.kind {
            PatternKind::Wildcard => Ok(()),
            PatternKind::Variable(local) => self.bind(local, pattern, expected),
            PatternKind::As(local, inner) => {
                self.bind(local, pattern, expected)?;
                self.pattern(inner, expected)
            }
            PatternKind::Bang(inner) => self.pattern(inner, expected),
            PatternKind::Lazy(inner) => self.lazy_pattern(inner, expected),
            PatternKind::Constant(Const::Int(_)) => self.number_pattern(pattern, "Num", expected),
            PatternKind::Fraction(_) => self.number_pattern(pattern, "Fractional", expected),
            PatternKind::Constant(constant) => {
                let found = self.constant_type(constant)?;
                self.expect_pattern(pattern, expected, found)
            }
            PatternKind::String(_) => {
                let found = self.string_type()?;
                self.expect_pattern(pattern, expected, found)
            }
            PatternKind::List(elements) => {
                let (list, element) = self.list_of_unknown();
                self.expect_pattern(pattern, expected, list)?;
                elements.iter().try_for_each(|next| self.pattern(next, expected.part(element)))
            }
            PatternKind::Constructor(constructor, fields) => {
                self.constructor_pattern(pattern, *constructor, fields.iter().enumerate(), expected)
            }
            PatternKind::Infix(constructor, operands) => self.constructor_pattern(
                pattern,
                *constructor,
                operands.iter().enumerate(),
                expected,
            ),
            PatternKind::Record(constructor, fields) => {
                let fields = fields.iter().map(|(position, field)| (*position, field));
                self.constructor_pattern(pattern, *constructor, fields, expected)
            }
            PatternKind::Annotated(Annotated { inner, annotation }) => {
                self.kinds.check_signature(&mut self.environment, annotation)?;
                let declared = self.open_type(annotation)?;
                self.expect_pattern(pattern, expected, declared)?;
                self.pattern(inner, Expected::new(declared, Reason::Signature(annotation.span)))
            }
            PatternKind::View(view, inner) => {
                let result = self.unknown();
                let function = self.store.function(&[expected.wanted], result);
                self.check(view, expected.part(function))?;
                self.pattern(inner, Expected::new(result, Reason::Matched(view.span)))
            }
        }
    }

    /// Checks a pattern that is matched only when a variable of its own is needed. It can hide
    /// nothing, as nothing would be there until then.
    pub(super) fn lazy_pattern(&mut self, pattern: &Pattern, expected: Expected) -> Result<()> {
        let before = self.elaboration.dictionary_count;
        let level = self.scope.level;
        self.pattern(pattern, expected)?;
        if self.scope.level != level && self.elaboration.dictionary_count != before {
            return Err(SourceError::at(
                pattern.span,
                "a lazy pattern cannot bring constraints into scope",
            )
            .with_help("match on this constructor with `case`"));
        }
        Ok(())
    }

    fn expect_pattern(&mut self, pattern: &Pattern, expected: Expected, found: Type) -> Result<()> {
        let unified = self.store.unify(expected.wanted, found);
        unified.map_err(|conflict| self.pattern_mismatch(pattern, expected, found, conflict))
    }

    /// Gives a variable its type. One that a pattern binding defines may have a signature.
    fn bind(&mut self, local: &Local, pattern: &Pattern, expected: Expected) -> Result<()> {
        let Some(&LocalType { own, signature: Some(span) }) = self.locals.get(&local.id) else {
            self.locals.insert(local.id, LocalType { own: expected.wanted, signature: None });
            return Ok(());
        };
        let mut declared = own;
        if let Some(scheme) = self.store.scheme(own) {
            if !scheme.context.is_empty() {
                let message = "a variable of a pattern binding cannot have a constraint";
                return Err(
                    SourceError::at(span, message).with_label(local.name.span, "it is bound here")
                );
            }
            let rigids = self.store.fresh_rigids(&scheme.variables, self.scope.level);
            declared = self.store.substitute(scheme.body, &rigids);
        }
        self.expect_pattern(
            pattern,
            Expected::new(declared, Reason::Signature(span)),
            expected.wanted,
        )
    }

    fn number_pattern(&mut self, pattern: &Pattern, class: &str, expected: Expected) -> Result<()> {
        let need = Need::Literal(expected.reason);
        let number = self.want_class(class, expected.wanted, pattern.span, need)?;
        let equality = self.want_class("Eq", expected.wanted, pattern.span, need)?;
        self.elaboration.pass(NodeKey::of(pattern), vec![number, equality]);
        Ok(())
    }

    fn constructor_pattern<'p>(
        &mut self,
        pattern: &Pattern,
        constructor: Constructor,
        fields: impl Iterator<Item = (usize, &'p Pattern)>,
        expected: Expected,
    ) -> Result<()> {
        let declared = self.constructor_type(constructor)?;
        let mut types = self.store.fresh_unknowns(&declared.universals, self.scope.level);
        let result = self.store.substitute(declared.result, &types);
        self.expect_pattern(pattern, expected, result)?;
        if !declared.existentials.is_empty() || !declared.context.is_empty() {
            self.scope.level = self.scope.level.deeper();
            types.extend(self.store.fresh_rigids(&declared.existentials, self.scope.level));
            let context = declared.context.iter().map(|it| self.store.substitute_in(it, &types));
            let context = context.collect();
            let dictionaries = self.assume(context, pattern.span)?;
            self.elaboration.take(NodeKey::of(pattern), dictionaries);
        }
        for (position, field) in fields {
            let declared_field = declared.fields[position];
            let is_parameter = !self
                .store
                .leaves(&[declared_field])
                .iter()
                .all(|leaf| matches!(leaf, Shape::Constructor(_)));
            let reason = if is_parameter { expected.reason } else { Reason::Field(pattern.span) };
            let own = self.store.substitute(declared_field, &types);
            self.pattern(field, Expected::new(own, reason))?;
        }
        Ok(())
    }

    /// Whether some value of its type does not match the pattern.
    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        let has_siblings = |constructor: &Constructor| match *constructor {
            Constructor::Named(id) => self.environment.data_types().family_of(id).len() != 1,
            Constructor::Tuple(_) => false,
        };
        deep(|| match &*pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => false,
            PatternKind::Constant(constant) => *constant != Const::Con(ConId::UNIT),
            PatternKind::Fraction(_) | PatternKind::String(_) | PatternKind::List(_) => true,
            PatternKind::As(_, inner)
            | PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(Annotated { inner, .. }) => self.can_fail(inner),
            PatternKind::Constructor(constructor, fields) => {
                has_siblings(constructor) || fields.iter().any(|it| self.can_fail(it))
            }
            PatternKind::Infix(constructor, operands) => {
                has_siblings(constructor) || operands.iter().any(|it| self.can_fail(it))
            }
            PatternKind::Record(constructor, fields) => {
                has_siblings(constructor) || fields.iter().any(|(_, it)| self.can_fail(it))
            }
        })
    }
}
