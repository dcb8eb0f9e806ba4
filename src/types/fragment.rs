//! Checks an expression that is typed at the debugger, which may name binders of the run.
//!
//! Such a binder has the type of the variable that it was made for. In a copy of an overloaded
//! definition that type is narrower than the signature says: the copy of `half :: Fractional a => a
//! -> a` for the instance `Fractional Double` has an `x :: Double`.

use std::rc::Rc;

use super::elaboration::DictionaryId;
use super::store::{Predicate, Scheme, Shape, Type};
use super::{Checker, Scope};
use crate::resolve::Resolved;
use crate::resolve::declarations::InstanceId;
use crate::resolve::tree::{EntryPoint, LocalId};
use crate::syntax::error::Result;
use crate::term::Span;

/// A variable of the source, in one copy of the code around it.
pub(crate) struct RunningVariable {
    pub local: LocalId,
    /// The dictionaries that the copy was made for.
    pub instances: Vec<(DictionaryId, KnownInstance)>,
}

/// An instance, with those that satisfy its context as far as they are known.
#[derive(Clone)]
pub(crate) struct KnownInstance {
    pub id: InstanceId,
    pub context: Vec<Option<KnownInstance>>,
}

impl Checker {
    /// Checks an expression. Each binder that it names is given by the variables that it may have
    /// been made for.
    pub(crate) fn check_fragment(
        &mut self,
        fragment: &Resolved,
        binders: &[Vec<RunningVariable>],
    ) -> Result<()> {
        self.prepare_fragment();
        // The binder of an overloaded definition is one of its copies, and nothing tells which.
        let is_overloaded = |this: &Self, variables: &[RunningVariable]| {
            variables.iter().any(|it| this.elaboration.parameters_of(it.local).is_some())
        };
        self.running = binders
            .iter()
            .map(|it| self.common_type(it).filter(|_| !is_overloaded(self, it)))
            .collect();
        self.entry(&fragment.entry)
    }

    /// The type of some variables, if they agree on it. Its type variables stand for whatever they
    /// are in the call that made the binder, so nothing may be assumed of them.
    fn common_type(&mut self, variables: &[RunningVariable]) -> Option<Type> {
        let types: Vec<_> =
            variables.iter().map(|it| self.type_in_copy(it)).collect::<Option<_>>()?;
        let (&own, others) = types.split_first()?;
        for leaf in self.store.leaves(&[own]) {
            match leaf {
                Shape::Rigid(variable) => self.store.release(variable),
                Shape::Unknown(_) => return None,
                _ => {}
            }
        }
        let written = self.show_type(own);
        others.iter().all(|&other| self.show_type(other) == written).then_some(own)
    }

    /// The type of a variable, with what its copy's instances tell about the type variables in it.
    fn type_in_copy(&mut self, variable: &RunningVariable) -> Option<Type> {
        let own = self.locals.get(&variable.local)?.own;
        let given =
            variable.instances.iter().map(|(id, it)| Some((self.assumed.get(id)?.clone(), it)));
        let given: Vec<_> = given.collect::<Option<_>>()?;
        let constrained: Vec<_> = given.iter().flat_map(|(it, _)| it.arguments.clone()).collect();
        let rigids: Vec<_> = self.store.rigids_of(&constrained).collect();
        let unknowns = self.store.fresh_unknowns(&rigids, self.scope.level.deeper());
        for (predicate, instance) in given {
            let predicate = self.store.substitute_in(&predicate, &unknowns);
            self.narrow_to(&predicate, instance)?;
        }
        let narrowed = self.store.substitute(own, &unknowns);
        let found: Vec<_> = unknowns.iter().map(|&(_, it)| it).collect();
        self.make_rigid(&found, Span::NOWHERE);
        Some(narrowed)
    }

    /// Solves the unknowns of a constraint as far as the instance that satisfies it decides them.
    fn narrow_to(&mut self, predicate: &Predicate, instance: &KnownInstance) -> Option<()> {
        let head = self.instance_head(instance.id).ok()?;
        let unknowns = self.store.fresh_unknowns(&head.variables, self.scope.level.deeper());
        let offered = self.store.substitute_in(&head.predicate, &unknowns);
        for (&wanted, &offered) in predicate.arguments.iter().zip(&offered.arguments) {
            self.store.unify(wanted, offered).ok()?;
        }
        let context = self.context_at(instance.id, &unknowns).ok()?;
        let mut known = context.iter().zip(&instance.context);
        known.try_for_each(|(it, inner)| {
            inner.as_ref().map_or(Some(()), |by| self.narrow_to(it, by))
        })
    }

    /// Writes the most general type of an expression, as GHCi's `:type` does.
    pub(crate) fn describe(
        &mut self,
        fragment: &Resolved,
        binders: &[Vec<RunningVariable>],
    ) -> Result<String> {
        self.prepare_fragment();
        self.running = binders.iter().map(|it| self.common_type(it)).collect();
        let EntryPoint::Expression(expression) = &fragment.entry else { return Ok(String::new()) };
        self.scope.rules.is_interactive = true;
        let body = self.scoped(|this| {
            this.scope.level = this.scope.level.deeper();
            this.infer(expression)
        })?;
        let wanted = std::mem::take(&mut self.scope.wanted);
        let (context, _): (Vec<Predicate>, _) =
            self.infer_context(&[body], wanted, false, expression.span)?;
        let ambiguous = std::mem::take(&mut self.scope.wanted);
        self.solve_with_defaults(ambiguous, None)?;
        let general = self.store.forall(Scheme { variables: Vec::new(), context, body });
        Ok(self.show_type(general))
    }

    fn prepare_fragment(&mut self) {
        self.instances.forget_index();
        self.scope = Scope::default();
        self.recursive_uses.clear();
        self.store.is_overgrown = false;
    }

    /// Keeps a tree for as long as the checker lives, since the elaboration refers to its nodes.
    pub(crate) fn keep(&mut self, tree: &Rc<Resolved>) {
        self.trees.push(Rc::clone(tree));
    }
}
