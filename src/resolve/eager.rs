//! Resolves all the types, classes and instances of the user's modules before anything is checked,
//! and refuses synonyms and superclasses that go round in a circle.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::declarations::{
    ClassId, Declared, InstanceId, Type, TypeBody, TypeConstructor, TypeId, TypeKind,
};
use super::environment::{Environment, ModuleId};
use super::errors::Errors;
use super::groups::components;
use super::namespace::Module;
use crate::syntax::ast::Name;
use crate::syntax::error::{Result, SourceError, quote};

impl Environment {
    /// All that the modules which pass a test declare.
    pub(super) fn declared_by(&self, is_wanted: impl Fn(&Module) -> bool) -> Declared {
        let positions = |modules: Vec<ModuleId>| {
            let wanted =
                modules.into_iter().enumerate().filter(|&(_, id)| is_wanted(self.module(id)));
            wanted.map(|(position, _)| position)
        };
        Declared {
            types: positions(self.types.iter().map(|it| it.module).collect())
                .map(TypeId::at)
                .collect(),
            classes: positions(self.classes.iter().map(|it| it.module).collect())
                .map(ClassId::at)
                .collect(),
            instances: positions(self.instances.iter().map(|it| it.module).collect())
                .map(InstanceId::at)
                .collect(),
        }
    }

    /// Resolves declarations with their methods, until `errors` has this `limit` of them.
    pub(super) fn resolve_declarations(
        &mut self,
        declared: &Declared,
        limit: usize,
        errors: &mut Errors,
    ) {
        let mut synonyms = Vec::new();
        for &id in &declared.types {
            if errors.count() < limit
                && let Some(declaration) = errors.note(self.type_declaration(id))
                && let TypeBody::Synonym(meaning) = &declaration.body
            {
                synonyms.push((id, mentioned_types(meaning)));
            }
        }
        errors.note(check_acyclic(&synonyms, "synonym", |id| self.type_name(id)));
        let mut superclasses = Vec::new();
        for &id in &declared.classes {
            if errors.count() < limit
                && let Some(class) = errors.note(self.class(id))
            {
                superclasses.push((id, class.superclasses.iter().map(|it| it.class).collect()));
                errors.note(self.resolve_defaults(id));
            }
        }
        errors.note(check_acyclic(&superclasses, "class", |id| self.class_name(id)));
        for &id in &declared.instances {
            if errors.count() < limit {
                errors.note(self.resolve_methods(id));
            }
        }
    }
}

fn mentioned_types(whole: &Type) -> Vec<TypeId> {
    let (mut mentioned, mut pending) = (Vec::new(), vec![whole]);
    while let Some(next) = pending.pop() {
        match &*next.kind {
            TypeKind::Constructor(TypeConstructor::Named(id)) => mentioned.push(*id),
            TypeKind::Wildcard | TypeKind::Variable(_) | TypeKind::Constructor(_) => {}
            TypeKind::Apply(function, arguments) => {
                pending.extend(arguments.iter().chain([function]))
            }
            TypeKind::Forall { context, body, .. } => {
                pending.extend(context.iter().flat_map(|it| &it.arguments).chain([body]));
            }
            TypeKind::Kinded(inner, _) => pending.push(inner),
        }
    }
    mentioned
}

/// Refuses declarations, each given with those that it depends on, if one depends on itself.
fn check_acyclic<'e, T: Copy + Eq + Hash>(
    graph: &[(T, Vec<T>)],
    noun: &str,
    name_of: impl Fn(T) -> &'e Name,
) -> Result<()> {
    const MAX_LABELS: usize = 5;
    let positions: FxHashMap<_, _> =
        graph.iter().enumerate().map(|(at, (id, _))| (*id, at)).collect();
    let mut edges = Vec::new();
    for (from, (_, targets)) in graph.iter().enumerate() {
        edges.extend(targets.iter().filter_map(|to| Some((from, *positions.get(to)?))));
    }
    for component in components(graph.len(), &edges) {
        let (first, targets) = &graph[component[0]];
        if component.len() > 1 || targets.contains(first) {
            let name = name_of(*first);
            let message = format!(
                "the {noun} {} is defined in a cycle, in terms of itself",
                quote(&name.text)
            );
            let others =
                component[1..].iter().take(MAX_LABELS).map(|&at| name_of(graph[at].0).span);
            return Err(others.fold(SourceError::at(name.span, message), |error, span| {
                error.with_label(span, "this is in the cycle too")
            }));
        }
    }
    Ok(())
}
