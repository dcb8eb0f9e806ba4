//! Import lists and export lists: each picks some names out of a larger table.

use std::rc::Rc;

use super::declarations::TypeId;
use super::environment::{Environment, ModuleId};
use super::errors::Errors;
use super::namespace::{
    Import, Module, Namespace, PRELUDE, TYPES, TypeOrClass, VALUES, Value, Visibility,
};
use crate::syntax::ast::{self, Export, Extension, Listed, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::nearest;

/// Whether a module sees all of the Prelude without asking for it.
pub(super) fn has_implicit_prelude(module: &ast::Module) -> bool {
    !module.extensions.has(Extension::NoImplicitPrelude)
        && module.body.imports().all(|import| &*import.module.text != PRELUDE)
}

/// The import that is `written`, given the `names` that it chooses.
pub(super) fn import_of(written: &ast::Import, names: Rc<Namespace>) -> Import {
    Import {
        module: written.module.text.clone(),
        qualifier: written.alias.as_ref().unwrap_or(&written.module).text.clone(),
        visibility: if written.is_qualified {
            Visibility::OnlyQualified
        } else {
            Visibility::Ordinary
        },
        names,
    }
}

impl Environment {
    /// Applies an import to the module that it names.
    pub(super) fn import(
        &self,
        written: &ast::Import,
        from: ModuleId,
        errors: &mut Errors,
    ) -> Import {
        let exporter = self.module(from);
        let mut names = exporter.exports.clone();
        if written.is_hiding {
            written.names.iter().for_each(|entry| self.hide(entry, Rc::make_mut(&mut names)));
        } else {
            let mut chosen = Namespace::default();
            for entry in &written.names {
                errors.attempt(|| self.choose(entry, exporter, &mut chosen));
            }
            names = Rc::new(chosen);
        }
        import_of(written, names)
    }

    /// Removes an entry of a `hiding` list, which may name a constructor without its type, or
    /// something that is not there.
    fn hide(&self, entry: &Listed, names: &mut Namespace) {
        let owner = if entry.is_value() { None } else { names.types.remove(&entry.name.text) };
        let all_members =
            owner.filter(|_| entry.has_all_members).map(|owner| self.members(owner).keys());
        for name in entry.names().chain(all_members.into_iter().flatten()) {
            names.values.remove(name);
        }
    }

    /// Copies an entry of an import list from what the `exporter` exports.
    fn choose(&self, entry: &Listed, exporter: &Module, chosen: &mut Namespace) -> Result<()> {
        let (name, exports) = (&entry.name, &*exporter.exports);
        let missing = |name: &Name| {
            let message = format!("{} does not export {}", exporter.name, quote(&name.text));
            let error = SourceError::at(name.span, message);
            let has_member =
                |(_, owner): &(_, &TypeOrClass)| self.members(**owner).contains_key(&name.text);
            match exports.types.iter().find(has_member) {
                Some((owner, _)) if exports.values.contains_key(&name.text) => error
                    .with_help(format!("it is a constructor: import `{owner} ({})`", name.text)),
                _ => {
                    let exported = exports.values.keys().chain(exports.types.keys());
                    error.with_suggestion(nearest(&name.text, exported.map(|it| &**it)))
                }
            }
        };
        if entry.is_value() {
            let value = exports.values.get(&name.text).ok_or_else(|| missing(name))?;
            chosen.values.insert(name.text.clone(), value.clone());
            return Ok(());
        }
        let &owner = exports.types.get(&name.text).ok_or_else(|| missing(name))?;
        self.add_with_members(entry, owner, &[exports], chosen).map_err(missing)
    }

    /// Adds a type or a class, with those of its members that `entry` asks for and that are
    /// `available`. It fails with a member that is named and is not.
    fn add_with_members<'e>(
        &self,
        entry: &'e Listed,
        owner: TypeOrClass,
        available: &[&Namespace],
        into: &mut Namespace,
    ) -> std::result::Result<(), &'e Name> {
        into.types.insert(entry.name.base().into(), owner);
        let members = self.members(owner);
        let find = |name: &str| -> Option<(Rc<str>, Value)> {
            let (name, member) = members.get_key_value(name)?;
            let mut values = available.iter().filter_map(|names| names.values.get(name));
            Some((name.clone(), values.find(|value| value.reference == *member)?.clone()))
        };
        if entry.has_all_members {
            into.values.extend(members.keys().filter_map(|name| find(name)));
        }
        for member in &entry.members {
            into.values.extend([find(member.base()).ok_or(member)?]);
        }
        Ok(())
    }

    /// Lets the `main` module see the names of the user's other modules, since the debugger may be
    /// in any of them: their own, and those that they import with a qualifier.
    pub(super) fn import_user_modules(&mut self, main: ModuleId) {
        let own = self.module(main);
        if !self.is_typed || self.sees_user_modules {
            return;
        }
        let is_free =
            |it: &&Import| own.imports.iter().all(|other| other.qualifier != it.qualifier);
        let mut added = Vec::new();
        for other in self.modules.iter().filter(|it| !it.is_library && it.name != own.name) {
            let whole = Import::whole(&other.name, other.own.clone());
            let qualified = other.imports.iter().filter(is_free).chain([&whole]).cloned();
            added
                .extend(qualified.map(|it| Import { visibility: Visibility::OnlyQualified, ..it }));
            added.push(Import { visibility: Visibility::Fallback, ..whole });
        }
        self.module_mut(main).imports.extend(added);
        self.sees_user_modules = true;
    }

    /// The qualifier that the main module must write before a type's name, if it needs one.
    pub(crate) fn qualifier_of(&self, id: TypeId) -> Option<&str> {
        let name = &self.type_name(id).text;
        let imports = self.module(self.main_module).imports.iter();
        let mut offering = imports.filter(|it| {
            it.visibility != Visibility::Fallback
                && it.names.types.get(name) == Some(&TypeOrClass::Type(id))
        });
        let is_plain = offering.clone().any(|it| it.visibility == Visibility::Ordinary);
        offering.next().filter(|_| !is_plain).map(|it| &*it.qualifier)
    }

    /// Works out what a module exports, once it has all of its own names.
    pub(super) fn export(&mut self, id: ModuleId, list: Option<&[Export]>, errors: &mut Errors) {
        let module = self.module(id);
        let Some(list) = list else {
            self.module_mut(id).exports = module.own.clone();
            return;
        };
        let mut exports = Namespace::default();
        for entry in list {
            errors.attempt(|| match entry {
                Export::Listed(entry) => self.export_entry(module, entry, &mut exports),
                Export::Module(name) => export_module(module, name, &mut exports),
            });
        }
        self.module_mut(id).exports = Rc::new(exports);
    }

    fn export_entry(&self, module: &Module, entry: &Listed, exports: &mut Namespace) -> Result<()> {
        let name = &entry.name;
        let missing = |name: &Name| {
            let own = module.own.values.keys().chain(module.own.types.keys()).map(|it| &**it);
            let message = format!("{} is exported, but is not in scope", quote(&name.text));
            SourceError::at(name.span, message).with_suggestion(nearest(&name.text, own))
        };
        if entry.is_value() {
            let value = module.find(name, VALUES)?.ok_or_else(|| missing(name))?;
            exports.values.insert(name.base().into(), value.clone());
            return Ok(());
        }
        let &owner = module.find(name, TYPES)?.ok_or_else(|| missing(name))?;
        let available: Vec<_> = module.namespaces().collect();
        self.add_with_members(entry, owner, &available, exports).map_err(missing)
    }
}

/// Exports `module M`: the module's own names if it is `M`, and all that it imports from `M` or as
/// `M` without `qualified`.
fn export_module(module: &Module, name: &Name, exports: &mut Namespace) -> Result<()> {
    let is_itself = name.text == module.name;
    let imports: Vec<_> = module.imports.iter().filter(|it| it.qualifier == name.text).collect();
    if imports.is_empty() && !is_itself {
        let message = format!("the module {} is exported, but is not imported", quote(&name.text));
        return Err(SourceError::at(name.span, message));
    }
    for import in imports.into_iter().filter(|it| it.visibility == Visibility::Ordinary) {
        for (name, value) in &import.names.values {
            exports.values.entry(name.clone()).or_insert_with(|| value.clone());
        }
        for (name, &meaning) in &import.names.types {
            exports.types.entry(name.clone()).or_insert(meaning);
        }
    }
    if is_itself {
        exports.values.extend(module.own.values.clone());
        exports.types.extend(module.own.types.clone());
    }
    Ok(())
}
