//! Checks blocks of definitions, and generalizes the types of those that have no signature.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::elaboration::{DictionaryId, Evidence, NodeKey};
use super::expectation::{Expected, Reason};
use super::solve::Wanted;
use super::store::{Level, Predicate, Rigid, RigidInfo, Scheme, Shape, Solution, Type, Unknown};
use crate::resolve::tree::{Block, Definition, LocalId, NamedFunction};
use crate::syntax::error::{Result, SourceError};
use crate::term::{Span, deep};

/// What is known about a variable of the resolved tree.
#[derive(Clone, Copy)]
pub(super) struct LocalType {
    pub own: Type,
    /// The span of its signature, if it has one.
    pub signature: Option<Span>,
}

/// For each definition that is being inferred, the places that use it. They pass on the dictionaries
/// of its group, which are known only when the whole group has been inferred.
pub(super) type RecursiveUses = FxHashMap<LocalId, Vec<NodeKey>>;

impl Checker {
    pub(super) fn block(&mut self, block: &Block) -> Result<()> {
        self.declare_signatures(block)?;
        block.groups.iter().try_for_each(|group| deep(|| self.group(block, group)))
    }

    pub(super) fn declare_signatures(&mut self, block: &Block) -> Result<()> {
        for signature in &block.signatures {
            let own = self.signature(&signature.declared_type)?;
            let declared = LocalType { own, signature: Some(signature.declared_type.span) };
            self.locals.extend(signature.variables.iter().map(|&id| (id, declared)));
        }
        Ok(())
    }

    /// Checks the definitions at these positions of a block, which use each other.
    pub(super) fn group(&mut self, block: &Block, positions: &[usize]) -> Result<()> {
        let definitions: Vec<_> = positions.iter().map(|&at| &block.definitions[at]).collect();
        if let [Definition::Function(id, equations)] = definitions[..]
            && let Some(&LocalType { own, signature: Some(span) }) = self.locals.get(id)
        {
            let parameters =
                self.check_definition(equations, Expected::new(own, Reason::Signature(span)))?;
            self.elaboration.overload(*id, &parameters);
            return Ok(());
        }
        let mark = self.scope.wanted.len();
        let inferred = self.scoped(|this| {
            this.scope.level = this.scope.level.deeper();
            this.infer_together(&definitions)
        })?;
        let wanted = self.scope.wanted.split_off(mark);
        let is_restricted = definitions.iter().any(|it| self.is_restricted(it));
        self.generalize(&inferred, wanted, is_restricted, span_of(definitions[0]))
    }

    /// Checks equations against a signature, and returns the dictionaries that they take.
    pub(super) fn check_definition(
        &mut self,
        equations: &NamedFunction,
        expected: Expected,
    ) -> Result<Vec<DictionaryId>> {
        self.under_quantifier(expected, equations.span, |this, expected| {
            this.function(&equations.function, expected, equations.name.span)
        })
    }

    /// Runs a check with the variables of the expected type made rigid and its constraints given.
    /// Returns the dictionaries for those.
    pub(super) fn under_quantifier(
        &mut self,
        expected: Expected,
        span: Span,
        check: impl FnOnce(&mut Self, Expected) -> Result<()>,
    ) -> Result<Vec<DictionaryId>> {
        self.scoped(|this| {
            this.scope.level = this.scope.level.deeper();
            let Some(scheme) = this.store.scheme(expected.wanted) else {
                return check(this, expected).map(|()| Vec::new());
            };
            let rigids = this.store.fresh_rigids(&scheme.variables, this.scope.level);
            let scoped = rigids.iter().copied().filter(|&(it, _)| this.store.rigid(it).is_scoped);
            this.scope_over_body(scoped.collect::<Vec<_>>());
            let context = scheme.context.iter().map(|it| this.store.substitute_in(it, &rigids));
            let context = context.collect();
            let dictionaries = this.assume(context, span)?;
            let body = this.store.substitute(scheme.body, &rigids);
            check(this, expected.part(body)).map(|()| dictionaries)
        })
    }

    /// The monomorphism restriction: a definition that does not look like a function is shared, and
    /// so cannot take dictionaries.
    fn is_restricted(&self, definition: &Definition) -> bool {
        match definition {
            Definition::Function(_, equations) => {
                equations.function.parameter_count() == 0
                    && self.scope.rules.has_monomorphism_restriction
            }
            Definition::Pattern(..) => true,
        }
    }

    /// Infers one type for each variable of a group that has no signature, and returns those variables.
    fn infer_together(&mut self, definitions: &[&Definition]) -> Result<Vec<LocalId>> {
        let mut inferred = Vec::new();
        let mut types = Vec::new();
        for definition in definitions {
            let own = self.unknown();
            types.push(own);
            match definition {
                Definition::Function(id, _) => {
                    self.locals.insert(*id, LocalType { own, signature: None });
                    inferred.push(*id);
                }
                Definition::Pattern(pattern, clause) => {
                    let ids = pattern.locals().into_iter().map(|local| local.id);
                    inferred.extend(ids.filter(|&id| !self.has_signature(id)));
                    self.lazy_pattern(pattern, Expected::new(own, Reason::Matched(clause.span)))?;
                }
            }
        }
        self.recursive_uses.extend(inferred.iter().map(|&id| (id, Vec::new())));
        for (definition, own) in definitions.iter().zip(types) {
            match definition {
                Definition::Function(_, equations) => {
                    self.function(
                        &equations.function,
                        Expected::inferred(own),
                        equations.name.span,
                    )?;
                }
                Definition::Pattern(pattern, clause) => {
                    self.body(&clause.body, &mut Expected::new(own, Reason::Field(pattern.span)))?;
                }
            }
        }
        Ok(inferred)
    }

    pub(super) fn has_signature(&self, id: LocalId) -> bool {
        self.locals.get(&id).is_some_and(|local| local.signature.is_some())
    }

    /// Quantifies the inferred variables' types over the unknowns that nothing outside mentions, and
    /// over the constraints on those. The other constraints stay wanted.
    fn generalize(
        &mut self,
        inferred: &[LocalId],
        wanted: Vec<Wanted>,
        is_restricted: bool,
        span: Span,
    ) -> Result<()> {
        let types: Vec<_> = inferred.iter().map(|id| self.locals[id].own).collect();
        let (context, parameters) = self.infer_context(&types, wanted, is_restricted, span)?;
        let mut generalized = FxHashSet::default();
        let constrained: Vec<_> = context.iter().flat_map(|it| it.arguments.clone()).collect();
        for &own in &types {
            generalized.extend(self.make_rigid(&[own], span));
        }
        generalized.extend(self.make_rigid(&constrained, span));
        for (&id, body) in inferred.iter().zip(types) {
            let variables = self.among(&[&[body], &constrained[..]].concat(), &generalized);
            let own = self.store.forall(Scheme { variables, context: context.clone(), body });
            self.locals.insert(id, LocalType { own, signature: None });
            self.elaboration.overload(id, &parameters);
            for site in self.recursive_uses.remove(&id).unwrap_or_default() {
                let own = parameters
                    .iter()
                    .map(|&it| self.elaboration.add_evidence(Evidence::Parameter(it)));
                let own = own.collect();
                self.elaboration.pass(site, own);
            }
        }
        self.check_size(span)
    }

    /// Chooses the constraints that definitions of these types take, and makes their dictionaries.
    pub(super) fn infer_context(
        &mut self,
        types: &[Type],
        wanted: Vec<Wanted>,
        is_restricted: bool,
        span: Span,
    ) -> Result<(Vec<Predicate>, Vec<DictionaryId>)> {
        let mut waiting = self.simplify(wanted)?;
        let mut own =
            if is_restricted { Vec::new() } else { self.take_quantifiable(types, &mut waiting) };
        for wanted in &waiting {
            // Under the restriction the unknowns stay open for later uses to decide. Any others
            // are ambiguous, and are left deep so that they are defaulted soon.
            if is_restricted {
                self.keep_at(&wanted.predicate.arguments, self.scope.level);
            }
        }
        self.scope.wanted.append(&mut waiting);
        let context = self.minimal(own.iter().map(|it| it.predicate.clone()), span)?;
        let parameters = self.scoped(|this| {
            let parameters = this.assume(context.clone(), span)?;
            own.iter_mut().for_each(|wanted| wanted.givens = this.scope.givens.clone());
            Ok(parameters)
        })?;
        match self.simplify(own)?.first() {
            Some(unsolved) => Err(self.ambiguous(unsolved)),
            None => Ok((context, parameters)),
        }
    }

    /// Takes out the constraints on the generalizable unknowns of some types, and on the unknowns
    /// that those constraints mention in turn.
    fn take_quantifiable(&mut self, types: &[Type], waiting: &mut Vec<Wanted>) -> Vec<Wanted> {
        let mut generalizable: FxHashSet<_> =
            types.iter().flat_map(|&it| self.deep_unknowns(&[it])).collect();
        let mut taken = Vec::new();
        loop {
            let before = generalizable.len();
            taken.extend(waiting.extract_if(.., |wanted| {
                let unknowns = self.deep_unknowns(&wanted.predicate.arguments);
                let is_taken = unknowns.iter().any(|it| generalizable.contains(it))
                    && !self.has_deep_rigid(&wanted.predicate.arguments);
                generalizable.extend(unknowns.into_iter().filter(|_| is_taken));
                is_taken
            }));
            if generalizable.len() == before {
                return taken;
            }
        }
    }

    fn deep_unknowns(&mut self, types: &[Type]) -> Vec<Unknown> {
        let unknowns = self.store.unknowns_of(types);
        unknowns.filter(|&it| self.store.level_of(it) > self.scope.level).collect()
    }

    fn has_deep_rigid(&mut self, types: &[Type]) -> bool {
        self.store.rigids_of(types).any(|it| self.store.rigid(it).level > self.scope.level)
    }

    /// Leaves out the constraints that others imply, as `Ord a` implies `Eq a`.
    fn minimal(
        &mut self,
        all: impl Iterator<Item = Predicate>,
        span: Span,
    ) -> Result<Vec<Predicate>> {
        let mut distinct = Vec::<Predicate>::new();
        for predicate in all {
            if !distinct.iter().any(|it| self.store.is_same(it, &predicate)) {
                distinct.push(predicate);
            }
        }
        let mut direct = Vec::new();
        for predicate in &distinct {
            direct.extend(
                self.superclasses(predicate)?.into_iter().map(|it| (it, Evidence::Pending)),
            );
        }
        let implied = self.with_superclasses(direct, span)?;
        distinct
            .retain(|predicate| !implied.iter().any(|(it, _)| self.store.is_same(it, predicate)));
        Ok(distinct)
    }

    /// Solves each generalizable unknown of some types as a new rigid variable, and returns those.
    pub(super) fn make_rigid(&mut self, types: &[Type], span: Span) -> Vec<Rigid> {
        let mut variables = Vec::new();
        for unknown in self.deep_unknowns(types) {
            if let Solution::Open { named_for, .. } = self.store.unknowns.probe_value(unknown) {
                let name = named_for.and_then(|it| self.store.rigid(it).name.clone());
                let rigid = self.store.new_rigid(RigidInfo {
                    name,
                    level: Level::TOP,
                    span,
                    is_scoped: false,
                });
                let solution = self.store.add(Shape::Rigid(rigid));
                self.store.unknowns.union_value(unknown, Solution::Solved(solution));
                variables.push(rigid);
            }
        }
        variables
    }

    /// Those of the `variables` that some types mention, in the order of their first use.
    fn among(&mut self, types: &[Type], variables: &FxHashSet<Rigid>) -> Vec<Rigid> {
        let mut seen = FxHashSet::default();
        self.store
            .rigids_of(types)
            .filter(|it| variables.contains(it) && seen.insert(*it))
            .collect()
    }

    /// Refuses the code at `span` if a type has grown beyond what can be checked.
    pub(super) fn check_size(&mut self, span: Span) -> Result<()> {
        if std::mem::take(&mut self.store.is_overgrown) { Err(too_large(span)) } else { Ok(()) }
    }
}

pub(super) fn too_large(span: Span) -> Box<SourceError> {
    SourceError::at(span, "the type of this is too large to check")
        .with_help("a type doubles each time that a value is paired with itself")
}

pub(super) fn span_of(definition: &Definition) -> Span {
    match definition {
        Definition::Function(_, equations) => equations.name.span,
        Definition::Pattern(pattern, _) => pattern.span,
    }
}
