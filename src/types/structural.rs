//! Finds the instances whose work the machine can do by looking at values.
//!
//! The machine compares and prints data as derived instances do. So where every instance on the way
//! down to the numbers and characters is derived, `==` can be the primitive, and the printer can
//! stand in for `show`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::declared::variants_of;
use super::store::{Shape, Type};
use crate::resolve::declarations::{ClassId, Derivation, InstanceId, TypeConstructor};
use crate::syntax::error::Result;

pub(super) type StructuralInstances = FxHashMap<InstanceId, bool>;

impl Checker {
    /// Whether an instance of `Eq`, `Ord` or `Show` does just what the machine does, provided that
    /// the instances in its context do.
    pub(crate) fn is_structural(&mut self, instance: InstanceId) -> bool {
        if let Some(&known) = self.structural.get(&instance) {
            return known;
        }
        let mut reached = FxHashSet::from_iter([instance]);
        let mut pending = vec![instance];
        while let Some(next) = pending.pop() {
            let Ok(Some(used)) = self.instances_used_by(next) else {
                self.structural.insert(instance, false);
                return false;
            };
            pending.extend(used.into_iter().filter(|&it| reached.insert(it)));
        }
        self.structural.extend(reached.into_iter().map(|it| (it, true)));
        true
    }

    /// The instances for the fields of an instance's type, or `None` if it is not structural itself.
    fn instances_used_by(&mut self, id: InstanceId) -> Result<Option<Vec<InstanceId>>> {
        if let Some(&known) = self.structural.get(&id) {
            return Ok(known.then(Vec::new));
        }
        let instance = self.environment.instance(id)?;
        let &[argument] = &self.instance_head(id)?.predicate.arguments[..] else { return Ok(None) };
        let is_show = self.is_library_class(instance.class, &["Show"]);
        if !self.environment.sources().is_user(instance.span) && self.is_basic(argument, is_show) {
            return Ok(Some(Vec::new()));
        }
        match instance.derivation {
            Some(Derivation::Stock) => {}
            Some(Derivation::Newtype) if !is_show => {}
            _ => return Ok(None),
        }
        let (fields, _) = self.fields_of(argument)?;
        if self.has_no_constructors(argument)?
            || is_show && self.has_erased_constructor(argument)?
        {
            return Ok(None);
        }
        self.instances_for(instance.class, fields)
    }

    /// Whether the machine knows a type itself. Floating numbers compare otherwise inside data than
    /// by their instances, and the printer cannot tell an empty string from another list.
    fn is_basic(&mut self, of: Type, is_show: bool) -> bool {
        let own: &[&str] = if is_show {
            &["Int", "Integer", "Double", "Float"]
        } else {
            &["Int", "Integer", "Char"]
        };
        matches!(self.store.head(of), Some(TypeConstructor::List | TypeConstructor::Tuple(_)))
            || own.iter().any(|name| self.is_library_type(of, name))
    }

    /// The derived instances of an empty type never look at their operands, as the machine would.
    fn has_no_constructors(&mut self, of: Type) -> Result<bool> {
        let Some(TypeConstructor::Named(id)) = self.store.head(of) else { return Ok(false) };
        Ok(variants_of(&*self.environment.type_declaration(id)?).is_empty())
    }

    pub(super) fn has_erased_constructor(&mut self, of: Type) -> Result<bool> {
        let Some(TypeConstructor::Named(id)) = self.store.head(of) else { return Ok(false) };
        let declaration = self.environment.type_declaration(id)?;
        let mut variants = variants_of(&declaration).iter();
        Ok(variants.any(|variant| self.environment.data_types()[variant.id].is_erased))
    }

    /// The one instance for each constructor in some types, or `None` if that is not how they are
    /// all compared or shown.
    fn instances_for(
        &mut self,
        class: ClassId,
        mut types: Vec<Type>,
    ) -> Result<Option<Vec<InstanceId>>> {
        let mut instances = Vec::new();
        while let Some(next) = types.pop() {
            match self.store.spine(next) {
                (Shape::Rigid(_), arguments) if arguments.is_empty() => {}
                (Shape::Constructor(constructor), arguments) => {
                    let [only] = self.candidates(class, Some(constructor))?[..] else {
                        return Ok(None);
                    };
                    instances.push(only);
                    types.extend(arguments);
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(instances))
    }
}
