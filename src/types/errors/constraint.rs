//! The errors for class constraints that cannot be solved.

use crate::resolve::declarations::TypeConstructor;
use crate::syntax::error::{SourceError, counted};
use crate::types::Checker;
use crate::types::expectation::Reason;
use crate::types::solve::{MAX_INSTANCE_DEPTH, Need, Wanted};
use crate::types::store::{Predicate, Shape, Type};

const DERIVABLE: &[&str] =
    &["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Functor", "Foldable", "Traversable"];
const FRACTIONAL: &[&str] = &["Fractional", "Floating", "RealFrac", "RealFloat"];

impl Checker {
    pub(in crate::types) fn no_instance(&mut self, wanted: &Wanted) -> Box<SourceError> {
        let Wanted { predicate, source, .. } = wanted;
        let written = self.show_predicate(predicate);
        let subject = self.phrase(source.span);
        let Some(&last) = predicate.arguments.last() else {
            return SourceError::at(source.span, format!("there is no instance `{written}`"));
        };
        let is_variable = matches!(self.store.spine(last).0, Shape::Rigid(_));
        let lack =
            if is_variable { "which no signature gives" } else { "and there is no such instance" };
        let error = match source.need {
            Need::Literal(reason)
                if wanted.depth == 0 && !is_variable && self.is_numeric(predicate.class) =>
            {
                return self.not_a_number(wanted, last, reason);
            }
            Need::Literal(_) | Need::Use => format!("{subject} needs `{written}`, {lack}"),
            Need::FailablePattern => {
                format!("this pattern can fail, so it needs `{written}`, {lack}")
            }
            Need::Superclass => format!("this instance needs its superclass `{written}`, {lack}"),
            Need::Deriving => format!("deriving this needs `{written}` for a field, {lack}"),
        };
        let error = SourceError::at(source.span, error);
        match self.store.spine(last).0 {
            Shape::Rigid(variable) => {
                let declared = self.store.rigid(variable).span;
                let error =
                    match self.environment.sources().is_user(declared) && declared != source.span {
                        true => error.with_label(declared, "the type variable comes from here"),
                        false => error,
                    };
                error.with_help(format!("add the constraint: `{written} => ...`"))
            }
            Shape::Constructor(constructor) => {
                self.with_cure_for_instance(error, predicate, constructor, last)
            }
            _ => error,
        }
    }

    fn not_a_number(&mut self, wanted: &Wanted, of: Type, reason: Reason) -> Box<SourceError> {
        let (span, expected) = (wanted.source.span, self.quoted(of));
        let is_whole = self.library_class("Num", of).is_ok_and(|number| self.holds(number));
        let kind = if is_whole { "a fraction" } else { "a number" };
        let error = SourceError::at(
            span,
            format!("expected {expected}, but {} is {kind}", self.phrase(span)),
        );
        let error = self.with_reason(error, reason, &expected);
        let string = self.string_type().ok();
        match self.store.head(of) {
            Some(TypeConstructor::Function) => {
                error.with_help("a number takes no arguments; is an operator or a comma missing?")
            }
            Some(TypeConstructor::List)
                if string.is_some_and(|it| self.store.can_unify(&[(it, of)]))
                    && self.store.unknowns_of(&[of]).count() == 0 =>
            {
                error.with_help("`show` turns a number into a string")
            }
            Some(TypeConstructor::List) => {
                error.with_help("for a list of one element, write `[x]`")
            }
            _ if self.is_library_type(of, "Maybe") => error.with_help("wrap it in `Just`"),
            _ if self.is_library_type(of, "IO") => {
                error.with_help("`return` makes a value an action")
            }
            _ => error,
        }
    }

    fn with_cure_for_instance(
        &mut self,
        error: Box<SourceError>,
        predicate: &Predicate,
        constructor: TypeConstructor,
        of: Type,
    ) -> Box<SourceError> {
        let class = self.environment.class_name(predicate.class).text.clone();
        let is_in = |this: &Self, names| this.is_library_class(predicate.class, names);
        let missing = self.store.arrows(of).0.len();
        let cure = match constructor {
            TypeConstructor::Function => {
                format!(
                    "this is used on a function; is a call missing {}?",
                    counted(missing.max(1), "argument")
                )
            }
            TypeConstructor::Named(id)
                if self.environment.sources().is_user(self.environment.type_name(id).span) =>
            {
                let name = self.environment.type_name(id).clone();
                let cure = match is_in(self, DERIVABLE) {
                    true => {
                        format!("add `deriving ({class})` to the declaration of `{}`", name.text)
                    }
                    false => format!(
                        "write an `instance {}`, or use another type here",
                        self.show_predicate(predicate)
                    ),
                };
                return error.with_label(name.span, "the type is declared here").with_help(cure);
            }
            _ if is_in(self, FRACTIONAL)
                && ["Int", "Integer"].iter().any(|it| self.is_library_type(of, it)) =>
            {
                "whole numbers are divided by `div`; `fromIntegral` converts one to a fraction"
                    .to_owned()
            }
            _ if is_in(self, &["Integral"])
                && ["Double", "Float"].iter().any(|it| self.is_library_type(of, it)) =>
            {
                "fractions are divided by `/`; `round` or `floor` gives a whole number".to_owned()
            }
            TypeConstructor::List if self.is_numeric(predicate.class) => {
                "a list or a string is no number; `++` joins two of them".to_owned()
            }
            _ if self.is_library_type(of, "IO") => {
                "this is used on an action; name its result with `<-` in a `do` block".to_owned()
            }
            _ if self.is_numeric(predicate.class) => format!("{} is no number", self.quoted(of)),
            _ => return error,
        };
        error.with_help(cure)
    }

    pub(in crate::types) fn ambiguous(&mut self, wanted: &Wanted) -> Box<SourceError> {
        let (subject, written) =
            (self.phrase(wanted.source.span), self.show_predicate(&wanted.predicate));
        SourceError::at(wanted.source.span, format!("{subject} needs `{written}`, and nothing decides which type that is for"))
            .with_help(if self.is_numeric(wanted.predicate.class) {
            "say which with an annotation, as in `(n :: Int)`; no type has both `div` and `/`, so a `fromIntegral` may be missing"
        } else {
            "say which with an annotation, as in `(read text :: Int)`"
        })
    }

    pub(in crate::types) fn never_resolves(&mut self, wanted: &Wanted) -> Box<SourceError> {
        let class = &self.environment.class_name(wanted.predicate.class).text;
        SourceError::at(wanted.source.span, format!("the search for an instance of `{class}` never ends"))
            .with_help(format!("each instance asks for another, {MAX_INSTANCE_DEPTH} deep; a context must be smaller than its instance"))
    }

    pub(in crate::types) fn against_dependency(
        &mut self,
        wanted: &Wanted,
        other: &Predicate,
    ) -> Box<SourceError> {
        let mut naming = self.naming(&[&other.arguments[..], &wanted.predicate.arguments].concat());
        let [own, other] =
            [&wanted.predicate, other].map(|it| self.write_predicate(it, &mut naming));
        let subject = self.phrase(wanted.source.span);
        SourceError::at(
            wanted.source.span,
            format!("{subject} needs `{own}`, but there is only `{other}`"),
        )
    }
}
