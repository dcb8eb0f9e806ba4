//! The heads and contexts of derived instances. Their methods are written by `resolve`.
//!
//! `data Tree a = Leaf | Node (Tree a) a deriving Eq` needs `Eq (Tree a)` and `Eq a`. The first of
//! these depends on the very context that is sought. So every context starts empty, and all are
//! inferred again until none grows.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::declared::variants_of;
use super::instances::{Found, Head};
use super::solve::MAX_INSTANCE_DEPTH;
use super::store::{Predicate, Rigid, Shape, Substitution, Type};
use crate::resolve::Constructor;
use crate::resolve::declarations::{
    self as written, ClassId, Derivation, Instance, InstanceHead, InstanceId, MethodId,
    TypeConstructor, TypeId,
};
use crate::syntax::ast::Name;
use crate::syntax::error::{Result, SourceError, counted, quote};
use crate::term::deep;

/// A context of more constraints than this is taken never to stop growing.
const MAX_CONTEXT_LENGTH: usize = 100;

#[derive(Default)]
pub(super) struct DerivedContexts {
    contexts: FxHashMap<InstanceId, Rc<[Predicate]>>,
    /// The instances whose contexts are being inferred, and so may still grow.
    growing: Vec<InstanceId>,
    /// How many arguments the last parameter of each class takes.
    arities: FxHashMap<ClassId, usize>,
}

impl Checker {
    /// The head that a `deriving` clause declares. For `Functor`, it lacks the type's last parameter.
    pub(super) fn derived_head(
        &mut self,
        instance: &Instance,
        leading: &[written::Type],
        data: TypeId,
    ) -> Result<Head> {
        let declaration = self.environment.type_declaration(data)?;
        let dropped = self.class_arity(instance.class)?;
        let Some(kept) = declaration.parameters.len().checked_sub(dropped) else {
            let class = quote(&self.environment.class_name(instance.class).text);
            let needed = counted(dropped, "parameter");
            let message = format!("{class} can be derived only for a type with at least {needed}");
            return Err(SourceError::at(instance.span, message));
        };
        let mut variables = self.bind_parameters(&declaration.parameters[..kept]);
        let parameters = self.types_of(&variables);
        let types: Vec<_> = leading.iter().collect();
        variables.extend(self.bind_free_variables(&types, &[], instance.span));
        let mut arguments = self.convert_all(leading)?;
        arguments.push(self.store.construct(TypeConstructor::Named(data), &parameters));
        let is_empty = variables.is_empty() || instance.derivation.is_none();
        let predicate = Predicate { class: instance.class, arguments: arguments.into() };
        Ok(Head { variables, predicate, context: is_empty.then(Rc::default) })
    }

    /// How many arguments a class's last parameter takes: none for `Eq`, and one for `Functor`.
    fn class_arity(&mut self, id: ClassId) -> Result<usize> {
        if let Some(&known) = self.derived.arities.get(&id) {
            return Ok(known);
        }
        self.derived.arities.insert(id, 0);
        let class = self.class_type(id)?;
        let Some(&last) = class.parameters.last() else { return Ok(0) };
        let mut arity = 0;
        if !self.environment.class(id)?.methods.is_empty() {
            let method = self.method_in_class(MethodId { class: id, position: 0 })?;
            arity = self.most_arguments(last, method);
        }
        for superclass in &class.superclasses {
            if superclass.arguments.last().map(|&it| self.store.shape(it))
                == Some(Shape::Rigid(last))
            {
                arity = arity.max(deep(|| self.class_arity(superclass.class))?);
            }
        }
        self.derived.arities.insert(id, arity);
        Ok(arity)
    }

    /// The most arguments that a variable is applied to within a type.
    fn most_arguments(&mut self, variable: Rigid, within: Type) -> usize {
        let within = self.store.scheme(within).map_or(within, |scheme| scheme.body);
        let (head, arguments) = self.store.spine(within);
        let own = if head == Shape::Rigid(variable) { arguments.len() } else { 0 };
        deep(|| arguments.iter().map(|&it| self.most_arguments(variable, it)).fold(own, usize::max))
    }

    pub(super) fn derived_context(&mut self, id: InstanceId) -> Result<Rc<[Predicate]>> {
        if let Entry::Vacant(unknown) = self.derived.contexts.entry(id) {
            unknown.insert(Rc::default());
            self.derived.growing.push(id);
            if self.derived.growing.len() == 1 {
                let result = self.grow_contexts();
                self.derived.growing.clear();
                result?;
            }
        }
        Ok(Rc::clone(&self.derived.contexts[&id]))
    }

    /// Infers the growing contexts until none changes. Inferring one may add others.
    fn grow_contexts(&mut self) -> Result<()> {
        let mut met = 0;
        while let Some(&id) = self.derived.growing.get(met) {
            self.grow_context(id)?;
            met += 1;
        }
        loop {
            let before = self.derived.growing.len();
            let mut has_grown = false;
            // An instance mostly depends on those that were met after it, so these go first.
            for id in self.derived.growing.clone().into_iter().rev() {
                has_grown |= self.grow_context(id)?;
            }
            if !has_grown && self.derived.growing.len() == before {
                return Ok(());
            }
        }
    }

    /// Adds what is missing from a context, and says whether anything was.
    fn grow_context(&mut self, id: InstanceId) -> Result<bool> {
        let mut context = self.derived.contexts[&id].to_vec();
        let before = context.len();
        let mut pending: Vec<_> =
            self.needed_to_derive(id)?.into_iter().map(|it| (it, 0)).collect();
        pending.reverse();
        while let Some((predicate, depth)) = pending.pop() {
            if depth > MAX_INSTANCE_DEPTH || context.len() > MAX_CONTEXT_LENGTH {
                let span = self.environment.instance(id)?.span;
                return Err(SourceError::at(span, "this instance needs ever more constraints")
                    .with_help("state its context, in a `deriving instance` declaration"));
            }
            if let Found::Instance(instance, types) = self.find_instance(&predicate)? {
                let further = self.context_at(instance, &types)?;
                pending.extend(further.into_iter().rev().map(|it| (it, depth + 1)));
            } else if predicate.arguments.last().is_some_and(|&it| self.store.head(it).is_none())
                && !context.iter().any(|known| self.store.is_same(known, &predicate))
            {
                // A constraint on a constructor that has no instance is left out here, and is
                // reported when the instance is checked.
                context.push(predicate);
            }
        }
        let has_grown = context.len() > before;
        self.derived.contexts.insert(id, context.into());
        Ok(has_grown)
    }

    /// The constraints that a derived instance's superclasses and methods need, on the variables of
    /// its head.
    pub(super) fn needed_to_derive(&mut self, id: InstanceId) -> Result<Vec<Predicate>> {
        let own = self.instance_head(id)?.predicate.clone();
        let mut needed = self.superclasses(&own)?;
        let instance = self.environment.instance(id)?;
        let (Some(derivation), Some((&last, leading))) =
            (instance.derivation, own.arguments.split_last())
        else {
            return Ok(needed);
        };
        let (fields, dropped) = self.fields_of(last)?;
        if let Some(existential) = self.existential_constructor(last)? {
            // What its fields need is known only inside a match, so the methods must tell.
            if matches!(instance.head, InstanceHead::Written { .. }) {
                return Ok(needed);
            } else if dropped.is_empty() {
                let name = quote(&existential.text);
                let message = format!("a clause cannot derive this, since {name} is existential");
                return Err(SourceError::at(instance.span, message)
                    .with_help("use a `deriving instance` declaration, which states the context"));
            }
        }
        let mut types = Vec::new();
        for field in fields {
            match (derivation, &dropped[..]) {
                (Derivation::Stock, &[mapped]) => self.add_functors(field, mapped, &mut types),
                _ => types.extend(self.without_arguments(field, dropped.len())),
            }
        }
        let on = |last| leading.iter().copied().chain([last]).collect();
        needed
            .extend(types.into_iter().map(|it| Predicate { class: own.class, arguments: on(it) }));
        Ok(needed)
    }

    /// The first constructor of a type that has type variables or constraints of its own.
    fn existential_constructor(&mut self, data: Type) -> Result<Option<Name>> {
        let Some(TypeConstructor::Named(id)) = self.store.head(data) else { return Ok(None) };
        for variant in variants_of(&*self.environment.type_declaration(id)?) {
            let constructor = self.constructor_type(Constructor::Named(variant.id))?;
            if !constructor.existentials.is_empty() || !variant.context.is_empty() {
                return Ok(Some(variant.name.clone()));
            }
        }
        Ok(None)
    }

    /// If an erased newtype takes this instance from the type that it wraps, gives the constraint on
    /// that type. Their values are the same at run time, and so their methods are.
    pub(super) fn on_representation(
        &mut self,
        id: InstanceId,
        head: &Predicate,
    ) -> Result<Option<Predicate>> {
        let derivation = self.environment.instance(id)?.derivation;
        let (Some(Derivation::Newtype), Some((&last, leading))) =
            (derivation, head.arguments.split_last())
        else {
            return Ok(None);
        };
        if !self.has_erased_constructor(last)? {
            return Ok(None);
        }
        let (fields, dropped) = self.fields_of(last)?;
        let wrapped = fields.first().and_then(|&it| self.without_arguments(it, dropped.len()));
        let arguments = wrapped.map(|it| leading.iter().copied().chain([it]).collect());
        Ok(arguments.map(|arguments| Predicate { class: head.class, arguments }))
    }

    /// The fields of all the constructors of a type, and the parameters that the type is not given.
    /// All the fields use the same variables for those.
    pub(super) fn fields_of(&mut self, data: Type) -> Result<(Vec<Type>, Vec<Rigid>)> {
        let (Shape::Constructor(TypeConstructor::Named(id)), mut arguments) =
            self.store.spine(data)
        else {
            return Ok(Default::default());
        };
        let declaration = self.environment.type_declaration(id)?;
        let (mut fields, mut dropped) = (Vec::new(), Vec::new());
        for variant in variants_of(&declaration) {
            let constructor = self.constructor_type(Constructor::Named(variant.id))?;
            if let Some(missing @ [_, ..]) = constructor.universals.get(arguments.len()..) {
                dropped = missing.to_vec();
                arguments.extend(self.types_of(missing));
            }
            let by: Substitution =
                constructor.universals.iter().copied().zip(arguments.iter().copied()).collect();
            fields.extend(constructor.fields.iter().map(|&it| self.store.substitute(it, &by)));
        }
        Ok((fields, dropped))
    }

    fn without_arguments(&mut self, of: Type, count: usize) -> Option<Type> {
        (0..count).try_fold(of, |applied, _| match self.store.shape(applied) {
            Shape::Apply(function, _) => Some(function),
            _ => None,
        })
    }

    /// Adds each type that `fmap` must go through to reach `mapped`: `[]` and `f` in `[f a]`.
    fn add_functors(&mut self, within: Type, mapped: Rigid, functors: &mut Vec<Type>) {
        let Shape::Apply(function, argument) = self.store.shape(within) else { return };
        deep(|| match self.store.head(within) {
            Some(TypeConstructor::Function | TypeConstructor::Tuple(_)) => {
                for part in self.store.spine(within).1 {
                    self.add_functors(part, mapped, functors);
                }
            }
            _ if self.store.mentions(argument, mapped) => {
                functors.push(function);
                self.add_functors(argument, mapped, functors);
            }
            _ => {}
        });
    }
}
