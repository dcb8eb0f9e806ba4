//! Defaulting: choosing a type for an unknown that nothing in the program decides, as in `show 1`.

use std::collections::BTreeMap;

use super::Checker;
use super::solve::Wanted;
use super::store::{Level, Predicate, Shape, Type, Unknown};
use crate::resolve::declarations::{ClassId, TypeConstructor};
use crate::syntax::error::Result;
use crate::term::Span;

const NUMERIC: &[&str] =
    &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];
/// The further classes that are defaulted at GHCi's prompt, so that `reverse []` can be shown.
const INTERACTIVE: &[&str] = &["Show", "Eq", "Ord", "Foldable", "Traversable"];

impl Checker {
    /// Solves the constraints, with defaults where they are needed. With a `level`, those that
    /// mention an unknown of that level or further out are returned instead, since a later
    /// definition may still decide it.
    pub(super) fn solve_with_defaults(
        &mut self,
        wanted: Vec<Wanted>,
        level: Option<Level>,
    ) -> Result<Vec<Wanted>> {
        let mut waiting = self.simplify(wanted)?;
        loop {
            let mut postponed = Vec::new();
            if let Some(level) = level {
                postponed.extend(waiting.extract_if(.., |it| self.reaches_out_to(it, level)));
                for wanted in &postponed {
                    self.keep_at(&wanted.predicate.arguments, level);
                }
            }
            if waiting.is_empty() {
                return Ok(postponed);
            }
            if !self.apply_defaults(&waiting, level)? && !self.has_moved_out(&waiting, level) {
                return Err(self.ambiguous(&waiting[0]));
            }
            waiting.append(&mut postponed);
            waiting = self.simplify(waiting)?;
        }
    }

    fn reaches_out_to(&mut self, wanted: &Wanted, level: Level) -> bool {
        let mut unknowns = self.store.unknowns_of(&wanted.predicate.arguments);
        unknowns.any(|unknown| self.store.level_of(unknown) <= level)
    }

    /// Whether postponing some constraints has moved out an unknown of these others.
    fn has_moved_out(&mut self, waiting: &[Wanted], level: Option<Level>) -> bool {
        level.is_some_and(|level| waiting.iter().any(|it| self.reaches_out_to(it, level)))
    }

    /// Keeps the unknowns of some types from being generalized by a definition inside `level`.
    pub(super) fn keep_at(&mut self, types: &[Type], level: Level) {
        for unknown in self.store.unknowns_of(types) {
            self.store.move_out(unknown, level);
        }
    }

    /// Gives a default to each unknown deeper than `level` that can have one, and says if any could.
    fn apply_defaults(&mut self, waiting: &[Wanted], level: Option<Level>) -> Result<bool> {
        let mut classes = BTreeMap::<Unknown, (Span, Vec<ClassId>)>::new();
        for Wanted { predicate, source, .. } in waiting {
            if let [argument] = predicate.arguments[..]
                && let Shape::Unknown(unknown) = self.store.shape(argument)
                && level.is_none_or(|level| self.store.level_of(unknown) > level)
            {
                let (_, known) = classes.entry(unknown).or_insert((source.span, Vec::new()));
                if !known.contains(&predicate.class) {
                    known.push(predicate.class);
                }
            }
        }
        let mut has_chosen = false;
        for (unknown, (span, classes)) in classes {
            if let Some(chosen) = self.default_for(&classes, span)? {
                let unknown = self.store.add(Shape::Unknown(unknown));
                has_chosen |= self.store.unify(unknown, chosen).is_ok();
            }
        }
        Ok(has_chosen)
    }

    pub(super) fn is_numeric(&self, class: ClassId) -> bool {
        self.is_library_class(class, NUMERIC)
    }

    /// The first default type that is in all the classes, if the rules at `span` allow a default.
    fn default_for(&mut self, classes: &[ClassId], span: Span) -> Result<Option<Type>> {
        let rules = self.rules_at(span);
        let is_interactive = rules.is_interactive || self.scope.rules.is_interactive;
        let environment = &self.environment;
        let is_users =
            |&class: &ClassId| environment.sources().is_user(environment.class_name(class).span);
        let is_allowed = |&class: &ClassId| {
            self.is_numeric(class)
                || self.is_library_class(
                    class,
                    if is_interactive { INTERACTIVE } else { &["Typeable"] },
                )
        };
        if !classes.iter().any(is_allowed) || (!is_interactive && classes.iter().any(is_users)) {
            return Ok(None);
        }
        let mut candidates = match rules.default_types {
            Some(declared) => declared.to_vec(),
            None => vec![self.library_type("Integer", &[])?, self.library_type("Double", &[])?],
        };
        if is_interactive {
            let first = [TypeConstructor::Tuple(0), TypeConstructor::List];
            candidates.splice(0..0, first.map(|it| self.store.construct(it, &[])));
        }
        Ok(candidates.into_iter().find(|&candidate| {
            let on = |class| Predicate { class, arguments: [candidate].into_iter().collect() };
            classes.iter().all(|&class| self.holds(on(class)))
        }))
    }
}
