//! The Haskell library: loads its modules, and resolves each definition when it is asked for.
//!
//! The files of `library/Base/` share one namespace, which every typed program loads. Every other
//! file is an ordinary module, and is loaded when something imports it.

mod files;
mod index;
mod untyped;

use std::rc::Rc;

use self::index::{Index, IndexedDefinition, IndexedInstance};
use super::Resolver;
use super::data::Constructor;
use super::declarations::Type;
use super::environment::{DefinitionEntry, Environment, InstanceSource, ModuleId};
use super::errors::Errors;
use super::imports::has_implicit_prelude;
use super::namespace::{Import, Module, Namespace, PRELUDE, Value, Visibility};
use super::tree::{LibraryDefinition, LibraryId, Reference, Variable};
use crate::syntax::ast::{self, Associativity, Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{SourceFile, Sources, Span};

pub(super) const BASE: &str = "Base";

/// The modules that an expression for `-e` or the debugger sees without an import.
const ALWAYS_AT_HAND: [&str; 5] =
    [PRELUDE, "Data.Char", "Data.Function", "Data.List", "Data.Maybe"];

const FIXITY_OF_CONS: Fixity = Fixity { precedence: 5, associativity: Associativity::Right };

/// The names of the typed library's modules that a user may import.
pub(super) fn public_modules() -> impl Iterator<Item = String> {
    files::module_names().filter(|name| !name.contains("Internal"))
}

impl Environment {
    /// Makes an environment for the user's `sources`, with the names that every program starts from.
    pub(crate) fn new(sources: Sources, is_typed: bool) -> Result<Self> {
        let mut environment = Environment::empty(sources, is_typed);
        let own = Rc::new(environment.built_in_names());
        environment.add_module(Module {
            name: BASE.into(),
            is_library: true,
            own,
            ..Module::default()
        });
        if is_typed {
            environment.load_base(files::starting_with("Base/").map(|it| it.source(it.file)))?;
        } else {
            environment.load_untyped_library()?;
        }
        Ok(environment)
    }

    /// Loads files into the one namespace that they share, and returns what was parsed of each.
    fn load_base(&mut self, files: impl Iterator<Item = SourceFile>) -> Result<Vec<ast::Module>> {
        let base = ModuleId::BASE;
        self.library_modules.insert(BASE.into(), Some(base));
        let indexes: Vec<_> = files.map(|file| self.index(file)).collect::<Result<_>>()?;
        indexes.iter().for_each(|index| self.declare_fixities(base, &index.parsed.body));
        let parsed = indexes.into_iter().map(|index| self.declare_indexed(base, index)).collect();
        self.export(base, None, &mut Errors::default());
        parsed
    }

    /// The constructors that every core program has.
    fn built_in_names(&self) -> Namespace {
        let values = self.data_types.iter().map(|(id, constructor)| {
            let reference = Reference::Constructor(Constructor::Named(id));
            match Constructor::Named(id) {
                Constructor::CONS => (":".into(), Value { reference, fixity: FIXITY_OF_CONS }),
                _ => (constructor.name.clone(), Value { reference, fixity: Fixity::DEFAULT }),
            }
        });
        Namespace { values: values.collect(), ..Namespace::default() }
    }

    fn index(&mut self, file: SourceFile) -> Result<Index> {
        let file = self.sources.add(file);
        Index::of(self, file)
    }

    /// Enters all that a file declares, and returns the part of it that was parsed.
    fn declare_indexed(&mut self, module: ModuleId, index: Index) -> Result<ast::Module> {
        for declaration in &index.parsed.body.declarations {
            self.declare(module, declaration)?;
        }
        for IndexedDefinition { name, signature, equations } in index.definitions {
            let variable = Variable::Library(LibraryId::at(self.definitions.len()));
            self.declare_value(module, &name, Reference::Variable(variable))?;
            self.definitions.push(DefinitionEntry {
                name,
                module,
                signature,
                equations,
                declared_type: None,
                resolved: None,
            });
        }
        for IndexedInstance { class, head, whole } in index.instances {
            self.declare_instance(module, &class, InstanceSource::Unparsed { head, whole });
        }
        Ok(index.parsed)
    }

    /// Loads a module of the typed library with those that it imports, unless it is loaded already.
    pub(super) fn library_module(&mut self, name: &str) -> Result<ModuleId> {
        // The test of the whole library checks its import and export lists, so a run need not.
        self.load_module(&Name { text: name.into(), span: Span::NOWHERE }, &mut Errors::default())
    }

    fn load_module(&mut self, name: &Name, in_lists: &mut Errors) -> Result<ModuleId> {
        let error = |complaint| {
            SourceError::at(
                name.span,
                format!("the library's module {} {complaint}", quote(&name.text)),
            )
        };
        if let Some(loaded) = self.library_modules.get(&name.text) {
            return loaded.ok_or_else(|| error("imports itself"));
        }
        let file = files::of_module(&name.text).ok_or_else(|| error("does not exist"))?;
        self.library_modules.insert(name.text.clone(), None);
        let index = self.index(file.source(file.file))?;
        let mut imports = Vec::new();
        if &*name.text != PRELUDE && has_implicit_prelude(&index.parsed) {
            let prelude = self.load_module(&Name { text: PRELUDE.into(), ..*name }, in_lists)?;
            imports.push(Import::whole(PRELUDE, self.module(prelude).exports.clone()));
        }
        for import in index.parsed.body.imports() {
            let from = self.load_module(&import.module, in_lists)?;
            imports.push(self.import(import, from, in_lists));
        }
        let id = self.add_module(Module {
            name: name.text.clone(),
            is_library: true,
            imports,
            ..Module::default()
        });
        self.declare_fixities(id, &index.parsed.body);
        let parsed = self.declare_indexed(id, index)?;
        self.export(id, parsed.exports.as_deref(), in_lists);
        self.library_modules.insert(name.text.clone(), Some(id));
        Ok(id)
    }

    /// What a module of the library exports.
    pub(super) fn library_exports(&mut self, name: &str) -> Result<Rc<Namespace>> {
        match self.untyped_module(name) {
            Some(module) => Ok(module.exports.clone()),
            None => self.library_module(name).map(|id| self.module(id).exports.clone()),
        }
    }

    /// Lets a module see the common functions of the library without importing them.
    pub(super) fn import_fallbacks(&mut self, module: ModuleId) -> Result<()> {
        let is_done = |it: &Import| it.visibility == Visibility::Fallback && &*it.module == PRELUDE;
        if !self.module(module).imports.iter().any(is_done) {
            for name in ALWAYS_AT_HAND {
                let import = Import::whole(name, self.library_exports(name)?);
                self.module_mut(module)
                    .imports
                    .push(Import { visibility: Visibility::Fallback, ..import });
            }
        }
        Ok(())
    }

    /// Finds the module that a user most likely has to import for a name that is not in scope. It
    /// loads the whole library into a copy of the environment, so it is only for wording an error.
    pub(super) fn exporter_of(&self, has_name: impl Fn(&Namespace) -> bool) -> Option<String> {
        if !self.is_typed {
            let exporter = self.untyped_modules.iter().find(|module| has_name(&module.exports));
            return exporter.map(|module| module.name.to_string());
        }
        let exports = self.all_exports.get_or_init(|| {
            let mut names: Vec<_> = public_modules().collect();
            names.sort_by_key(|name| {
                (!ALWAYS_AT_HAND.contains(&&**name), name.matches('.').count())
            });
            let mut copy = self.clone();
            let with_exports = |name: String| copy.library_exports(&name).ok().map(|it| (name, it));
            names.into_iter().filter_map(with_exports).collect()
        });
        exports.iter().find(|(_, names)| has_name(names)).map(|(module, _)| module.clone())
    }

    pub(crate) fn library_signature(&mut self, id: LibraryId) -> Result<Rc<Type>> {
        let entry = &self.definitions[id.index()];
        if let Some(declared_type) = &entry.declared_type {
            return Ok(declared_type.clone());
        }
        let (module, missing) = (entry.module, lacks(&entry.name, "signature"));
        let parsed =
            entry.signature.map(|span| self.parse_library(span)).transpose()?.unwrap_or_default();
        let signature = parsed.body.signatures().next().ok_or(missing)?;
        let declared_type = Resolver::new(self, module).annotation(&signature.declared_type)?;
        self.definitions[id.index()].declared_type = Some(declared_type.clone());
        Ok(declared_type)
    }

    pub(crate) fn library_definition(&mut self, id: LibraryId) -> Result<Rc<LibraryDefinition>> {
        let entry = &self.definitions[id.index()];
        if let Some(resolved) = &entry.resolved {
            return Ok(resolved.clone());
        }
        let (module, name) = (entry.module, entry.name.clone());
        let parsed =
            entry.equations.map(|span| self.parse_library(span)).transpose()?.unwrap_or_default();
        let equations: Vec<_> = parsed.body.equations().collect();
        if let Some((other, _)) = equations.iter().find(|(other, _)| other.text != name.text) {
            return Err(lacks(other, "signature"));
        }
        let equations = Resolver::new(self, module).equations(&equations)?;
        let equations = equations.ok_or_else(|| lacks(&name, "equations after its signature"))?;
        let resolved = Rc::new(LibraryDefinition { equations });
        self.definitions[id.index()].resolved = Some(resolved.clone());
        Ok(resolved)
    }

    /// Loads every module, and lists all that the library declares.
    #[cfg(test)]
    pub(crate) fn whole_library()
    -> Result<(Environment, Vec<LibraryId>, super::declarations::Declared)> {
        let mut environment = Environment::new(Sources::default(), true)?;
        for name in files::module_names() {
            let name = Name { text: name.into(), span: Span::NOWHERE };
            environment.load_module(&name, &mut Errors::default())?;
        }
        let definitions = (0..environment.definitions.len()).map(LibraryId::at).collect();
        let declared = environment.declared_by(|module| module.is_library);
        Ok((environment, definitions, declared))
    }
}

/// Words the error for a user's import of a module that is nowhere to be found.
pub(super) fn missing_module(name: &Name) -> Box<SourceError> {
    /// The names of the modules of well-known packages start with these.
    const STANDARD_ROOTS: [&str; 11] = [
        "Control", "Data", "Debug", "Foreign", "GHC", "Graphics", "Network", "Numeric", "System",
        "Test", "Text",
    ];
    let (module, path) = (format!("the module {}", quote(&name.text)), name.text.replace('.', "/"));
    let cure = format!("put {path}.hs beside the program, or name its folder with `-i DIR`");
    let error = if STANDARD_ROOTS.contains(&name.text.split('.').next().unwrap_or_default()) {
        SourceError::unsupported(
            name.span,
            &module,
            &format!("byneed's library lacks it; if it is your own, {cure}"),
        )
    } else {
        SourceError::at(name.span, format!("{module} cannot be found")).with_help(cure)
    };
    let is_close = |other: &String| strsim::osa_distance(other, &name.text) == 1;
    error.with_suggestion(public_modules().find(is_close).as_deref())
}

fn lacks(name: &Name, part: &str) -> Box<SourceError> {
    SourceError::at(name.span, format!("{} has no {part}", quote(&name.text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Loads every module, and notes the faults in their import and export lists.
    fn load_all(environment: &mut Environment, errors: &mut Errors) {
        for name in files::module_names() {
            let loaded =
                environment.load_module(&Name { text: name.into(), span: Span::NOWHERE }, errors);
            errors.note(loaded);
        }
    }

    #[test]
    fn every_name_in_the_library_is_in_scope() {
        let mut errors = Errors::default();
        let mut environment = Environment::new(Sources::default(), true).unwrap();
        load_all(&mut environment, &mut errors);
        for id in (0..environment.definitions.len()).map(LibraryId::at) {
            errors.note(environment.library_signature(id));
            errors.note(environment.library_definition(id));
        }
        let declared = environment.declared_by(|module| module.is_library);
        environment.resolve_declarations(&declared, usize::MAX, &mut errors);
        let sources = environment.sources();
        let describe = |error: SourceError| {
            let span = error.span();
            format!(
                "{}:{}: {}",
                sources.file(span.file).name,
                sources.line(span),
                error.among(sources)
            )
        };
        let faults: Vec<_> = errors.check().err().into_iter().flatten().map(describe).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
