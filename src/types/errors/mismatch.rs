//! The errors for two types that differ, and for a wrong number of arguments or parameters.

use crate::resolve::tree::{Clause, Expr, Pattern};
use crate::syntax::error::{SourceError, counted};
use crate::term::Span;
use crate::types::Checker;
use crate::types::bindings::too_large;
use crate::types::expectation::Expected;
use crate::types::store::{Shape, Type};
use crate::types::unify::Conflict;

impl Checker {
    pub(in crate::types) fn mismatch(
        &mut self,
        expr: &Expr,
        expected: Expected,
        found: Type,
        conflict: Conflict,
    ) -> Box<SourceError> {
        let subject = self.phrase(expr.span);
        let error = self.conflict(expr.span, &subject, expected, found, conflict);
        match self.cure(expr, expected, found) {
            Some(cure)
                if matches!(conflict, Conflict::Different(..))
                    || self.is_list_slip(expr, expected, found) =>
            {
                error.with_help(cure)
            }
            _ => error,
        }
    }

    pub(in crate::types) fn pattern_mismatch(
        &mut self,
        pattern: &Pattern,
        expected: Expected,
        found: Type,
        conflict: Conflict,
    ) -> Box<SourceError> {
        let error = self.conflict(pattern.span, "this pattern", expected, found, conflict);
        match self.cure_for_pattern(pattern, expected.wanted) {
            Some(cure) => error.with_help(cure),
            None => error,
        }
    }

    fn conflict(
        &mut self,
        span: Span,
        subject: &str,
        expected: Expected,
        found: Type,
        conflict: Conflict,
    ) -> Box<SourceError> {
        if let Conflict::TooLarge = conflict {
            self.store.is_overgrown = false;
            return too_large(span);
        }
        let mut naming = self.naming(&[expected.wanted, found]);
        let [wanted, has] =
            [expected.wanted, found].map(|it| format!("`{}`", self.show(it, &mut naming)));
        let error =
            SourceError::at(span, format!("expected {wanted}, but {subject} has the type {has}"));
        let error = self.with_reason(error, expected.reason, &wanted);
        let help = match conflict {
            Conflict::Infinite(unknown, whole) => {
                let [part, whole] = [unknown, whole].map(|it| self.show(it, &mut naming));
                format!("`{part}` would have to be `{whole}`, which contains it")
            }
            Conflict::Escapes(variable) => {
                let variable = self.store.add(Shape::Rigid(variable));
                let name = self.show(variable, &mut naming);
                format!(
                    "the type `{name}` is known only inside the signature or pattern that introduces it"
                )
            }
            Conflict::Different(left, right) => {
                let is_rigid =
                    |this: &mut Self, it| matches!(this.store.shape(it), Shape::Rigid(_));
                let (variable, other) =
                    if is_rigid(self, left) { (left, right) } else { (right, left) };
                let [name, other_name] = [variable, other].map(|it| self.show(it, &mut naming));
                if is_rigid(self, variable) {
                    format!(
                        "a signature promises that `{name}` may be any type, so it cannot be taken for `{other_name}`"
                    )
                } else if [&name, &other_name].iter().any(|it| format!("`{it}`") == wanted) {
                    return error;
                } else {
                    format!("they differ where one has `{other_name}` and the other `{name}`")
                }
            }
            Conflict::TooLarge => return error,
        };
        error.with_help(help)
    }

    /// The error for a `function` of the type `own`, which takes only `taken` of these arguments.
    pub(in crate::types) fn too_many_arguments(
        &mut self,
        function: &Expr,
        own: Type,
        arguments: &[&Expr],
        taken: usize,
    ) -> Box<SourceError> {
        let (subject, given) = (self.phrase(function.span), counted(arguments.len(), "argument"));
        let message = match taken {
            0 => format!("{subject} is not a function, but is given {given}"),
            _ => format!(
                "{subject} takes {}, but is given {}",
                counted(taken, "argument"),
                arguments.len()
            ),
        };
        let extra = arguments[taken].extent;
        let cure = if self.environment.sources().line(extra)
            > self.environment.sources().line(function.span)
        {
            "a line that is indented further goes on with the one above; is a `do` missing, or is it indented too far?"
        } else if taken == 0 {
            "is an operator or a comma missing?"
        } else {
            "an argument that is itself a call needs brackets, as in `f (g x)`"
        };
        SourceError::at(function.span, message)
            .with_own_label(format!("its type is {}", self.quoted(own)))
            .with_label(extra, "this is one too many")
            .with_help(cure)
    }

    /// The error for a clause with more patterns than the `taken` parameters of the expected type.
    pub(in crate::types) fn too_many_parameters(
        &mut self,
        clause: &Clause,
        taken: usize,
        expected: Expected,
    ) -> Box<SourceError> {
        let own = self.quoted(expected.wanted);
        let given = counted(clause.patterns.len(), "parameter");
        let message = match taken {
            0 => format!("expected {own}, but this is a function of {given}"),
            _ => format!("this function has {given}, but its type {own} has only {taken}"),
        };
        let error = SourceError::at(clause.patterns[taken].extent, message);
        self.with_reason(error, expected.reason, &own).with_help(
            "each parameter needs an `->` in the type, and a pattern such as `(x : xs)` needs its brackets",
        )
    }
}
