//! Making two types equal, and the weaker questions of whether they are equal or one fits the other.

use smallvec::{SmallVec, smallvec};

use super::store::{
    Level, MAX_TYPE_SIZE, Predicate, Rigid, RigidInfo, Shape, Solution, Store, Substitution, Type,
    Unknown,
};

/// Why two types cannot be made equal.
#[derive(Clone, Copy, Debug)]
pub(super) enum Conflict {
    /// These parts of the expected and of the found type differ.
    Different(Type, Type),
    /// The first type is an unknown that occurs in the second.
    Infinite(Type, Type),
    /// The variable would be seen outside the signature or pattern that introduces it.
    Escapes(Rigid),
    TooLarge,
}

/// Whether a type fits a pattern, in which some rigid variables stand for any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    No,
    /// It depends on what an unknown turns out to be.
    Perhaps,
    Yes,
}

type Pairs = SmallVec<[(Type, Type); 8]>;

impl Store {
    /// Solves unknowns so that the two types are equal. If that fails, it solves none.
    pub(super) fn unify(&mut self, expected: Type, found: Type) -> Result<(), Conflict> {
        let snapshot = self.unknowns.snapshot();
        let result = self.unify_tentatively(smallvec![(expected, found)]);
        match result {
            Ok(()) => self.unknowns.commit(snapshot),
            Err(_) => self.unknowns.rollback_to(snapshot),
        }
        result
    }

    /// Whether the types of each pair could be made equal. No unknown is solved.
    pub(super) fn can_unify(&mut self, pairs: &[(Type, Type)]) -> bool {
        let snapshot = self.unknowns.snapshot();
        let result = self.unify_tentatively(pairs.into());
        self.unknowns.rollback_to(snapshot);
        result.is_ok()
    }

    /// Unifies the pairs, for a caller that may take the solutions back.
    fn unify_tentatively(&mut self, pairs: Pairs) -> Result<(), Conflict> {
        self.is_unifying = true;
        let result = self.unify_all(pairs);
        self.is_unifying = false;
        result
    }

    fn unify_all(&mut self, mut pending: Pairs) -> Result<(), Conflict> {
        for _ in 0..MAX_TYPE_SIZE {
            let Some((expected, found)) = pending.pop() else { return Ok(()) };
            match (self.shape(expected), self.shape(found)) {
                (left, right) if left == right => {}
                (Shape::Unknown(left), Shape::Unknown(right)) => self.unknowns.union(right, left),
                (Shape::Forall(_), _) | (_, Shape::Forall(_)) => {
                    let parts = self.under_quantifiers(expected, found);
                    pending.extend(parts.ok_or(Conflict::Different(expected, found))?);
                }
                (Shape::Unknown(unknown), _) => self.solve(unknown, found)?,
                (_, Shape::Unknown(unknown)) => self.solve(unknown, expected)?,
                (Shape::Apply(f, a), Shape::Apply(g, b)) if !self.heads_differ(f, g) => {
                    pending.extend([(a, b), (f, g)]);
                }
                _ => return Err(Conflict::Different(expected, found)),
            }
        }
        Err(Conflict::TooLarge)
    }

    /// Comparing the heads first lets a conflict name `Maybe Int` and `[Int]`, not `Maybe` and `[]`.
    fn heads_differ(&mut self, left: Type, right: Type) -> bool {
        self.head(left).zip(self.head(right)).is_some_and(|(left, right)| left != right)
    }

    fn solve(&mut self, unknown: Unknown, solution: Type) -> Result<(), Conflict> {
        let level = self.level_of(unknown);
        for leaf in self.leaves(&[solution]) {
            match leaf {
                Shape::Unknown(inner) if inner == unknown => {
                    return Err(Conflict::Infinite(self.add(leaf), solution));
                }
                Shape::Unknown(inner) => self.move_out(inner, level),
                Shape::Rigid(rigid) if self.rigid(rigid).level > level => {
                    return Err(Conflict::Escapes(rigid));
                }
                _ => {}
            }
        }
        if self.is_overgrown {
            return Err(Conflict::TooLarge);
        }
        self.unknowns.union_value(unknown, Solution::Solved(solution));
        Ok(())
    }

    /// The pairs of parts that must be equal for two quantified types to be, if they are alike.
    fn under_quantifiers(&mut self, left: Type, right: Type) -> Option<Pairs> {
        let (left, right) = (self.scheme(left)?, self.scheme(right)?);
        let classes = |context: &[Predicate]| context.iter().map(|it| it.class).collect::<Vec<_>>();
        if left.variables.len() != right.variables.len()
            || classes(&left.context) != classes(&right.context)
        {
            return None;
        }
        let on_left = self.fresh_rigids(&left.variables, Level::DEEPEST);
        let shared = on_left.iter().map(|&(_, rigid)| rigid);
        let on_right: Substitution = right.variables.iter().copied().zip(shared).collect();
        let contexts = left.context.iter().zip(&right.context);
        let parts = contexts.flat_map(|(left, right)| left.arguments.iter().zip(&right.arguments));
        let parts = parts.chain([(&left.body, &right.body)]);
        Some(
            parts
                .map(|(&a, &b)| (self.substitute(a, &on_left), self.substitute(b, &on_right)))
                .collect(),
        )
    }

    /// Pairs each variable with a new rigid one of the same name, at this level.
    pub(super) fn fresh_rigids(&mut self, variables: &[Rigid], level: Level) -> Substitution {
        let fresh = |&variable: &Rigid| {
            let rigid = self.new_rigid(RigidInfo { level, ..self.rigid(variable).clone() });
            (variable, self.add(Shape::Rigid(rigid)))
        };
        variables.iter().map(fresh).collect()
    }

    /// Pairs each variable with a new unknown at this level.
    pub(super) fn fresh_unknowns(&mut self, variables: &[Rigid], level: Level) -> Substitution {
        variables.iter().map(|&variable| (variable, self.unknown(level, Some(variable)))).collect()
    }

    /// Matches types against patterns without solving any unknown. `found` gains the types that the
    /// patterns' `variables` stand for.
    pub(super) fn fit(
        &mut self,
        patterns: &[Type],
        types: &[Type],
        variables: &[Rigid],
        found: &mut Substitution,
    ) -> Fit {
        let mut pending: Pairs = patterns.iter().copied().zip(types.iter().copied()).collect();
        let mut fit = Fit::Yes;
        for _ in 0..MAX_TYPE_SIZE {
            let Some((pattern, given)) = pending.pop() else { return fit };
            match (self.shape(pattern), self.shape(given)) {
                (Shape::Rigid(variable), _) if variables.contains(&variable) => {
                    match found.iter().find(|(seen, _)| *seen == variable) {
                        Some(&(_, earlier)) => fit = fit.min(self.equality(&[earlier], &[given])),
                        None => found.push((variable, given)),
                    }
                }
                (left, right) if left == right && !matches!(left, Shape::Apply(..)) => {}
                (Shape::Unknown(_), _) | (_, Shape::Unknown(_)) => fit = fit.min(Fit::Perhaps),
                (Shape::Apply(f, a), Shape::Apply(g, b)) => pending.extend([(a, b), (f, g)]),
                _ => return Fit::No,
            }
        }
        self.is_overgrown = true;
        Fit::No
    }

    /// Whether the types are equal as they stand.
    pub(super) fn equality(&mut self, left: &[Type], right: &[Type]) -> Fit {
        self.fit(left, right, &[], &mut Substitution::new())
    }

    pub(super) fn is_same(&mut self, left: &Predicate, right: &Predicate) -> bool {
        left.class == right.class && self.equality(&left.arguments, &right.arguments) == Fit::Yes
    }
}
