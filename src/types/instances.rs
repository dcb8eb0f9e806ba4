//! The heads of the instances, and the search for the one that fits a predicate.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::store::{Predicate, Rigid, Shape, Substitution, Type};
use super::unify::Fit;
use crate::resolve::declarations::{ClassId, InstanceHead, InstanceId, TypeConstructor};
use crate::syntax::error::{Result, SourceError};

/// What an instance declares, such as `Eq [a]`.
pub(super) struct Head {
    pub variables: Vec<Rigid>,
    pub predicate: Predicate,
    /// The context, unless it is to be inferred because the instance comes from a `deriving` clause.
    pub context: Option<Rc<[Predicate]>>,
}

/// The instances of one class, by the constructor at the head of their last argument. Those that
/// have a variable there are under `None`.
type Index = FxHashMap<Option<TypeConstructor>, Vec<InstanceId>>;

#[derive(Default)]
pub(super) struct Instances {
    heads: FxHashMap<InstanceId, Rc<Head>>,
    by_class: FxHashMap<ClassId, Index>,
}

impl Instances {
    /// Forgets which instances the classes have, for when more modules have been loaded.
    pub(super) fn forget_index(&mut self) {
        self.by_class.clear();
    }
}

/// The result of the search for an instance.
pub(super) enum Found {
    /// This instance applies, with these types for its variables.
    Instance(InstanceId, Substitution),
    /// The choice depends on an unknown.
    Undecided,
    Nothing,
}

impl Checker {
    pub(super) fn instance_head(&mut self, id: InstanceId) -> Result<Rc<Head>> {
        if let Some(known) = self.instances.heads.get(&id) {
            return Ok(Rc::clone(known));
        }
        let instance = self.environment.instance(id)?;
        let head = self.at_top_level(|this| match &instance.head {
            InstanceHead::OfClause { leading, data } => {
                this.derived_head(&instance, leading, *data)
            }
            InstanceHead::Written { context, arguments } => {
                let types: Vec<_> = arguments.iter().collect();
                let variables = this.bind_free_variables(&types, context, instance.span);
                let arguments = this.convert_all(arguments)?.into();
                let context = Some(this.convert_context(context)?.into());
                Ok(Head {
                    variables,
                    predicate: Predicate { class: instance.class, arguments },
                    context,
                })
            }
        })?;
        Ok(Rc::clone(self.instances.heads.entry(id).or_insert(Rc::new(head))))
    }

    /// The constructor at the head of an instance's last argument: the `[]` of `Eq [a]`.
    pub(crate) fn instance_constructor(&mut self, id: InstanceId) -> Option<TypeConstructor> {
        let head = self.instance_head(id).ok()?;
        self.store.head(*head.predicate.arguments.last()?)
    }

    fn index(&mut self, class: ClassId) -> Result<&Index> {
        if !self.instances.by_class.contains_key(&class) {
            let mut index = Index::default();
            for id in self.environment.instances_of(class)? {
                // A faulty head is reported once, where its instance is checked.
                if self.instance_head(id).is_ok() {
                    index.entry(self.instance_constructor(id)).or_default().push(id);
                }
            }
            self.instances.by_class.insert(class, index);
        }
        Ok(&self.instances.by_class[&class])
    }

    /// The instances of a class that may apply when its last argument has this constructor at its
    /// head, or else a rigid variable. The user's come first.
    pub(super) fn candidates(
        &mut self,
        class: ClassId,
        head: Option<TypeConstructor>,
    ) -> Result<Vec<InstanceId>> {
        let index = self.index(class)?;
        let keys = head.map(Some).into_iter().chain([None]);
        Ok(keys.filter_map(|key| index.get(&key)).flatten().copied().collect())
    }

    /// The instances that may apply to a predicate.
    pub(super) fn candidates_for(&mut self, predicate: &Predicate) -> Result<Vec<InstanceId>> {
        match predicate.arguments.last().map(|&last| self.store.spine(last).0) {
            Some(Shape::Constructor(head)) => self.candidates(predicate.class, Some(head)),
            Some(Shape::Rigid(_)) => self.candidates(predicate.class, None),
            _ => Ok(self.index(predicate.class)?.values().flatten().copied().collect()),
        }
    }

    /// Finds the instance for a predicate. Of several that fit, the most specific one is taken.
    pub(super) fn find_instance(&mut self, predicate: &Predicate) -> Result<Found> {
        let mut best: Option<(InstanceId, Substitution)> = None;
        let mut undecided = Vec::new();
        for id in self.candidates_for(predicate)? {
            let mut types = Substitution::new();
            match self.fit_head(id, &predicate.arguments, &mut types)? {
                Fit::No => {}
                Fit::Perhaps => undecided.push(id),
                Fit::Yes => {
                    if let Some((other, _)) = best {
                        self.check_overlap(predicate, [other, id])?;
                        if self.is_as_specific(other, id)? {
                            continue;
                        }
                    }
                    best = Some((id, types));
                }
            }
        }
        let Some((id, mut types)) = best else {
            return Ok(if undecided.is_empty() { Found::Nothing } else { Found::Undecided });
        };
        for other in undecided {
            if self.is_as_specific(other, id)? {
                return Ok(Found::Undecided);
            }
        }
        // A variable that only the context has is decided by a functional dependency there.
        for &variable in &self.instance_head(id)?.variables {
            if types.iter().all(|&(seen, _)| seen != variable) {
                types.push((variable, self.unknown()));
            }
        }
        Ok(Found::Instance(id, types))
    }

    /// Refuses two instances of the user's that both fit a predicate, unless one of them allows that.
    fn check_overlap(
        &mut self,
        predicate: &Predicate,
        [first, second]: [InstanceId; 2],
    ) -> Result<()> {
        let both = [self.environment.instance(first)?, self.environment.instance(second)?];
        if both.iter().any(|it| it.may_overlap || !self.environment.sources().is_user(it.span)) {
            return Ok(());
        }
        // Of two that are the same, the second is reported as a duplicate where it is declared.
        if self.is_as_specific(first, second)? && self.is_as_specific(second, first)? {
            return Ok(());
        }
        let message = format!("two instances fit `{}`", self.show_predicate(predicate));
        Err(SourceError::at(both[1].span, message)
            .with_label(both[0].span, "this is the other")
            .with_help("write `instance {-# OVERLAPPING #-}` for the more specific one"))
    }

    fn fit_head(
        &mut self,
        id: InstanceId,
        types: &[Type],
        found: &mut Substitution,
    ) -> Result<Fit> {
        let head = self.instance_head(id)?;
        Ok(self.store.fit(&head.predicate.arguments, types, &head.variables, found))
    }

    /// Whether `other` applies wherever `instance` does.
    pub(super) fn is_as_specific(
        &mut self,
        instance: InstanceId,
        other: InstanceId,
    ) -> Result<bool> {
        let head = self.instance_head(instance)?;
        Ok(self.fit_head(other, &head.predicate.arguments, &mut Substitution::new())? == Fit::Yes)
    }

    /// The constraints of an instance, with these types for its variables.
    pub(super) fn context_at(
        &mut self,
        id: InstanceId,
        types: &Substitution,
    ) -> Result<Vec<Predicate>> {
        let context = match self.instance_head(id)?.context.clone() {
            Some(written) => written,
            None => self.derived_context(id)?,
        };
        Ok(context.iter().map(|it| self.store.substitute_in(it, types)).collect())
    }
}
