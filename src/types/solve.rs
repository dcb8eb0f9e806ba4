//! Solving class constraints, which gives the evidence for each.
//!
//! A *wanted* constraint comes from the use of an overloaded name, and a *given* one from a
//! signature or a constructor's pattern. Each wanted constraint remembers the givens around it, so
//! it can wait until its unknowns have been found, wherever that happens.

use std::rc::Rc;

use super::Checker;
use super::elaboration::{DictionaryId, Evidence, EvidenceId};
use super::expectation::Reason;
use super::instances::Found;
use super::store::{Predicate, Shape, Substitution, Type};
use super::unify::Fit;
use crate::syntax::error::{Result, SourceError};
use crate::term::Span;

/// A constraint that needs a longer chain of instances than this is taken never to resolve.
pub(super) const MAX_INSTANCE_DEPTH: u32 = 200;
/// A class with more superclasses than this, all the way up, is taken to be its own superclass.
const MAX_SUPERCLASSES: usize = 10_000;

#[derive(Clone)]
pub(super) struct Wanted {
    pub predicate: Predicate,
    /// The evidence that solving the constraint fills in.
    pub evidence: EvidenceId,
    pub source: Source,
    pub givens: Givens,
    /// How many instances have led from the source to this constraint.
    pub depth: u32,
    /// The nearest constraint on the way from the source that one of the user's instances solved.
    ancestor: Option<Rc<Wanted>>,
}

/// What in the program wants a constraint.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub span: Span,
    pub need: Need,
}

#[derive(Clone, Copy)]
pub(super) enum Need {
    /// The use of an overloaded name, or sugar that stands for one.
    Use,
    /// A number, whose type is expected for this reason.
    Literal(Reason),
    FailablePattern,
    Superclass,
    Deriving,
}

/// The constraints that are given at a place, with their superclasses, from the innermost outward.
#[derive(Clone, Default)]
pub(super) struct Givens(Option<Rc<GivenGroup>>);

struct GivenGroup {
    own: Vec<(Predicate, Evidence)>,
    outer: Givens,
}

impl Givens {
    fn iter(&self) -> impl Iterator<Item = &(Predicate, Evidence)> {
        let groups = std::iter::successors(self.0.as_deref(), |group| group.outer.0.as_deref());
        groups.flat_map(|group| &group.own)
    }
}

impl Checker {
    /// Asks for a constraint, which is solved later.
    pub(super) fn want(&mut self, predicate: Predicate, span: Span, need: Need) -> EvidenceId {
        let evidence = self.elaboration.add_evidence(Evidence::Pending);
        let (source, givens) = (Source { span, need }, self.scope.givens.clone());
        self.scope.wanted.push(Wanted {
            predicate,
            evidence,
            source,
            givens,
            depth: 0,
            ancestor: None,
        });
        evidence
    }

    /// Asks that a type be in one of the library's own classes.
    pub(super) fn want_class(
        &mut self,
        class: &str,
        of: Type,
        span: Span,
        need: Need,
    ) -> Result<EvidenceId> {
        Ok(self.want(self.library_class(class, of)?, span, need))
    }

    /// Makes a dictionary for each constraint, and lets it solve what is wanted until the scope ends.
    pub(super) fn assume(
        &mut self,
        context: Vec<Predicate>,
        span: Span,
    ) -> Result<Vec<DictionaryId>> {
        let dictionaries: Vec<_> =
            context.iter().map(|_| self.elaboration.add_dictionary()).collect();
        self.assumed.extend(dictionaries.iter().copied().zip(context.iter().cloned()));
        let evidence = dictionaries.iter().copied().map(Evidence::Parameter);
        let own = self.with_superclasses(context.into_iter().zip(evidence).collect(), span)?;
        if !own.is_empty() {
            let outer = self.scope.givens.clone();
            self.scope.givens = Givens(Some(Rc::new(GivenGroup { own, outer })));
        }
        Ok(dictionaries)
    }

    /// Adds to some constraints all that they imply through superclasses, the nearest first.
    pub(super) fn with_superclasses(
        &mut self,
        mut all: Vec<(Predicate, Evidence)>,
        span: Span,
    ) -> Result<Vec<(Predicate, Evidence)>> {
        let mut done = 0;
        while let Some((predicate, evidence)) = all.get(done).cloned() {
            if all.len() > MAX_SUPERCLASSES {
                return Err(SourceError::at(span, "the superclasses of this context never end"));
            }
            let subclass = self.elaboration.add_evidence(evidence);
            for (position, superclass) in self.superclasses(&predicate)?.into_iter().enumerate() {
                if !all.iter().any(|(known, _)| self.store.is_same(known, &superclass)) {
                    all.push((superclass, Evidence::Superclass(subclass, position)));
                }
            }
            done += 1;
        }
        Ok(all)
    }

    /// Solves what can be solved, and returns the constraints that wait for an unknown.
    pub(super) fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Result<Vec<Wanted>> {
        loop {
            self.has_improved = false;
            let mut waiting = Vec::new();
            wanted.reverse();
            while let Some(next) = wanted.pop() {
                if !self.solve_one(&next, &mut wanted)? {
                    waiting.push(next);
                }
            }
            self.improve_each_other(&waiting)?;
            if !self.has_improved {
                return Ok(waiting);
            }
            wanted = waiting;
        }
    }

    /// Solves a constraint if it can be solved yet, and says whether it was. An instance adds its
    /// context to `pending`.
    fn solve_one(&mut self, wanted: &Wanted, pending: &mut Vec<Wanted>) -> Result<bool> {
        let predicate = &wanted.predicate;
        self.improve(wanted)?;
        let mut may_be_given = false;
        for (given, evidence) in wanted.givens.iter().filter(|(it, _)| it.class == predicate.class)
        {
            match self.store.equality(&given.arguments, &predicate.arguments) {
                Fit::Yes => return Ok(self.settle(wanted, evidence.clone())),
                Fit::Perhaps => may_be_given = true,
                Fit::No => {}
            }
        }
        let is_unknown = |shape| matches!(shape, Shape::Unknown(_));
        if !predicate.arguments.is_empty()
            && predicate.arguments.iter().all(|&it| is_unknown(self.store.shape(it)))
            && !self.has_instance_for_any_type(wanted)?
        {
            return Ok(false);
        }
        if self.is_library_class(predicate.class, &["Typeable"])
            && self.solve_typeable(wanted, pending)?
        {
            return Ok(true);
        }
        if let Some(enclosing) = self.close_cycle(wanted) {
            return Ok(self.settle(wanted, enclosing));
        }
        let found = self.find_instance(predicate)?;
        self.check_size(wanted.source.span)?;
        match found {
            Found::Instance(_, _) if wanted.depth > MAX_INSTANCE_DEPTH => {
                Err(self.never_resolves(wanted))
            }
            Found::Instance(id, types) => {
                // The library's contexts are smaller than their instances, and so start no cycle.
                let span = self.environment.instance(id)?.span;
                let own = self.environment.sources().is_user(span).then(|| Rc::new(wanted.clone()));
                let ancestor = own.or_else(|| wanted.ancestor.clone());
                let mut arguments = Vec::new();
                for predicate in self.context_at(id, &types)? {
                    let evidence = self.elaboration.add_evidence(Evidence::Pending);
                    arguments.push(evidence);
                    pending.push(Wanted {
                        predicate,
                        evidence,
                        depth: wanted.depth + 1,
                        ancestor: ancestor.clone(),
                        ..wanted.clone()
                    });
                }
                Ok(self.settle(wanted, Evidence::Instance(id, arguments)))
            }
            Found::Nothing if !may_be_given => Err(self.no_instance(wanted)),
            Found::Nothing | Found::Undecided => Ok(false),
        }
    }

    /// The evidence for a constraint that is wanted on the way to solving that same constraint.
    fn close_cycle(&mut self, wanted: &Wanted) -> Option<Evidence> {
        let mut ancestors =
            std::iter::successors(wanted.ancestor.as_deref(), |it| it.ancestor.as_deref());
        let same = ancestors.find(|it| self.store.is_same(&it.predicate, &wanted.predicate))?;
        if let instance @ Evidence::Instance(..) = self.elaboration.evidence(same.evidence).clone()
        {
            let moved = self.elaboration.add_evidence(instance);
            self.settle(same, Evidence::Recursive(moved));
        }
        Some(Evidence::Enclosing(same.evidence))
    }

    /// Only a class of the user's can have an instance such as `Show a => Pretty a`, so a constraint
    /// of the library's on an unknown need not be looked up.
    fn has_instance_for_any_type(&mut self, wanted: &Wanted) -> Result<bool> {
        let name = self.environment.class_name(wanted.predicate.class);
        Ok(self.environment.sources().is_user(name.span)
            && matches!(self.find_instance(&wanted.predicate)?, Found::Instance(..)))
    }

    fn settle(&mut self, wanted: &Wanted, evidence: Evidence) -> bool {
        self.elaboration.evidence[wanted.evidence.index()] = evidence;
        true
    }

    /// Solves `Typeable` for a constructor. For `f a` it turns to the library's instance for
    /// `Application f a`, which joins the keys of the two. It says whether it did either.
    fn solve_typeable(&mut self, wanted: &Wanted, pending: &mut Vec<Wanted>) -> Result<bool> {
        let &[of] = &wanted.predicate.arguments[..] else { return Ok(false) };
        match self.store.shape(of) {
            Shape::Constructor(constructor) => {
                Ok(self.settle(wanted, Evidence::Typeable(format!("{constructor:?}").into())))
            }
            Shape::Apply(function, argument) if !self.is_library_type(of, "Application") => {
                let application = self.library_type("Application", &[function, argument])?;
                let predicate = self.library_class("Typeable", application)?;
                pending.push(Wanted { predicate, ..wanted.clone() });
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Whether a constraint has an instance, as its types stand.
    pub(super) fn holds(&mut self, predicate: Predicate) -> bool {
        self.evidence_for(predicate).is_some()
    }

    /// Solves a constraint by instances alone, if that can be done as its types stand.
    pub(super) fn evidence_for(&mut self, predicate: Predicate) -> Option<EvidenceId> {
        let mark = self.scope.wanted.len();
        let evidence = self.want(predicate, Span::NOWHERE, Need::Use);
        let wanted = self.scope.wanted.split_off(mark);
        self.simplify(wanted).is_ok_and(|waiting| waiting.is_empty()).then_some(evidence)
    }

    /// Uses the functional dependencies of a constraint's class to find its unknowns: given or
    /// declared `MonadState Int m` makes the `s` of `MonadState s m` an `Int`.
    fn improve(&mut self, wanted: &Wanted) -> Result<()> {
        let class = self.class_type(wanted.predicate.class)?;
        if class.dependencies.is_empty() {
            return Ok(());
        }
        for (given, _) in wanted.givens.iter() {
            self.improve_from(wanted, given)?;
        }
        for id in self.candidates_for(&wanted.predicate)? {
            let head = self.instance_head(id)?;
            for (from, to) in &class.dependencies {
                let [patterns, types] = [&head.predicate, &wanted.predicate].map(|it| at(it, from));
                let mut found = Substitution::new();
                if self.store.fit(&patterns, &types, &head.variables, &mut found) != Fit::Yes {
                    continue;
                }
                let [patterns, types] = [&head.predicate, &wanted.predicate].map(|it| at(it, to));
                if self.store.fit(&patterns, &types, &head.variables, &mut found.clone())
                    != Fit::Yes
                {
                    found.extend(
                        self.store.fresh_unknowns(&head.variables, self.scope.level.deeper()),
                    );
                    let declared = self.store.substitute_in(&head.predicate, &found);
                    self.agree(wanted, &declared, to)?;
                }
            }
        }
        Ok(())
    }

    /// Improves each waiting constraint from the earlier ones of its class.
    fn improve_each_other(&mut self, waiting: &[Wanted]) -> Result<()> {
        let mut distinct = Vec::<&Predicate>::new();
        for wanted in waiting {
            if !self.class_type(wanted.predicate.class)?.dependencies.is_empty() {
                for earlier in &distinct {
                    self.improve_from(wanted, earlier)?;
                }
                if !distinct.iter().any(|it| self.store.is_same(it, &wanted.predicate)) {
                    distinct.push(&wanted.predicate);
                }
            }
        }
        Ok(())
    }

    fn improve_from(&mut self, wanted: &Wanted, other: &Predicate) -> Result<()> {
        if other.class != wanted.predicate.class {
            return Ok(());
        }
        for (from, to) in &self.class_type(other.class)?.dependencies {
            if self.store.equality(&at(other, from), &at(&wanted.predicate, from)) == Fit::Yes {
                self.agree(wanted, other, to)?;
            }
        }
        Ok(())
    }

    /// Makes a wanted constraint's arguments at these positions those of `other`.
    fn agree(&mut self, wanted: &Wanted, other: &Predicate, positions: &[usize]) -> Result<()> {
        for (decided, own) in at(other, positions).into_iter().zip(at(&wanted.predicate, positions))
        {
            if self.store.equality(&[decided], &[own]) != Fit::Yes {
                if self.store.unify(decided, own).is_err() {
                    return Err(self.against_dependency(wanted, other));
                }
                self.has_improved = true;
            }
        }
        Ok(())
    }
}

/// The arguments of a predicate at these positions.
fn at(predicate: &Predicate, positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| predicate.arguments.get(position).copied()).collect()
}
