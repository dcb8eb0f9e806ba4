//! The library of programs that run without types, which is in `library/Untyped/`.
//!
//! Its files share one namespace with the primitives, and a module is just a list of some of those
//! names. It has no classes, and an import list may name what it lacks.
//!
//! A function that needs no type to run, such as `sort`, is not written twice. Its equations are
//! taken from the typed library and resolved in this namespace, where `>` is the primitive.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::files;
use super::index::Index;
use crate::resolve::environment::{Environment, ModuleId, UntypedModule};
use crate::resolve::imports::import_of;
use crate::resolve::namespace::{Import, Namespace, Value, Visibility};
use crate::resolve::primitive::Primitive;
use crate::resolve::tree::Reference;
use crate::syntax::ast::{self, Export, Listed};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::SourceFile;

/// The files of the typed library that supply the functions which `Untyped/` does not define.
const SHARED_FILES: [&str; 15] = [
    "Base/Bool.hs",
    "Base/Char.hs",
    "Base/Either.hs",
    "Base/Function.hs",
    "Base/List.hs",
    "Base/Maybe.hs",
    "Base/Number.hs",
    "Base/Show.hs",
    "Base/Sort.hs",
    "Base/Tuple.hs",
    "Data/Function.hs",
    "Data/List.hs",
    "Data/List/Internal/Set.hs",
    "Data/List/Internal/Zip.hs",
    "Data/Maybe.hs",
];

impl Environment {
    pub(super) fn load_untyped_library(&mut self) -> Result<()> {
        let all =
            files::starting_with("Untyped/Prelude").chain(files::starting_with("Untyped/Data/"));
        // `Untyped/Data/List.hs` is shown as `List.hs`.
        let shown =
            |path: &'static str| path.trim_start_matches("Untyped/").trim_start_matches("Data/");
        let headers = self.load_base(all.map(|it| it.source(shown(it.file))))?;
        for file in SHARED_FILES.into_iter().flat_map(files::starting_with) {
            self.add_missing_functions(file.source(file.file))?;
        }
        let base = self.module_mut(ModuleId::BASE);
        for (name, primitive) in Primitive::all() {
            let value =
                Value { reference: Reference::Primitive(primitive), fixity: base.fixity(name) };
            Rc::make_mut(&mut base.own).values.insert(name.into(), value);
        }
        for header in headers {
            self.add_untyped_module(header);
        }
        Ok(())
    }

    /// Makes an environment for reading expressions without types about a typed program. It has the
    /// untyped library, and of the rest only the constructors and labels.
    pub(crate) fn without_types(&self) -> Result<Environment> {
        let mut untyped = self.clone();
        untyped.is_typed = false;
        let keep_data = |names: &mut Rc<Namespace>| {
            let is_data =
                |it: &Reference| matches!(it, Reference::Constructor(_) | Reference::Selector(_));
            Rc::make_mut(names).values.retain(|_, value| is_data(&value.reference));
        };
        keep_data(&mut untyped.module_mut(ModuleId::BASE).own);
        let main = untyped.module_mut(self.main_module);
        keep_data(&mut main.own);
        main.imports.retain(|import| import.visibility != Visibility::Fallback);
        main.imports.iter_mut().for_each(|import| keep_data(&mut import.names));
        untyped.load_untyped_library()?;
        Ok(untyped)
    }

    /// Adds those functions of a typed file whose names are still free, and nothing else of it.
    fn add_missing_functions(&mut self, file: SourceFile) -> Result<()> {
        let mut definitions = self.index(file)?.definitions;
        definitions.retain(|definition| self.known(&definition.name.text).is_none());
        self.declare_indexed(ModuleId::BASE, Index { definitions, ..Index::default() })?;
        Ok(())
    }

    /// Adds the module of a file. One that exports nothing is a part of another.
    fn add_untyped_module(&mut self, header: ast::Module) {
        let listed = |export| match export {
            Export::Listed(entry) => Some(entry),
            Export::Module(_) => None,
        };
        let entries: Vec<_> = header.exports.into_iter().flatten().filter_map(listed).collect();
        let Some(name) = header.name.filter(|_| !entries.is_empty()) else { return };
        let value =
            |name: &Rc<str>| Some((name.clone(), self.base().own.values.get(name)?.clone()));
        let values = entries.iter().flat_map(Listed::names).filter_map(value).collect();
        let exports = Rc::new(Namespace { values, ..Namespace::default() });
        self.untyped_modules.push(Rc::new(UntypedModule { name: name.text, exports, entries }));
    }

    pub(in crate::resolve) fn untyped_module(&self, name: &str) -> Option<&UntypedModule> {
        self.untyped_modules.iter().map(|module| &**module).find(|module| &*module.name == name)
    }

    pub(in crate::resolve) fn untyped_import(&self, written: &ast::Import) -> Result<Import> {
        let wanted = &written.module;
        let module = self.untyped_module(&wanted.text).ok_or_else(|| {
            let modules: Vec<_> = self.untyped_modules.iter().map(|it| &*it.name).collect();
            let why = format!("the library has only {}", modules.join(", "));
            SourceError::unsupported(
                wanted.span,
                &format!("the module {}", quote(&wanted.text)),
                &why,
            )
        })?;
        let mut listed: FxHashSet<_> = written.names.iter().flat_map(Listed::names).collect();
        // Hiding the methods of `C (..)` is not needed, since the user's definitions hide them.
        for class in written.names.iter().filter(|it| it.has_all_members && !written.is_hiding) {
            let exported = module.entries.iter().filter(|it| it.name.text == class.name.text);
            listed.extend(exported.flat_map(Listed::names));
        }
        let mut names = Namespace::clone(&module.exports);
        names.values.retain(|name, _| listed.contains(name) != written.is_hiding);
        Ok(import_of(written, Rc::new(names)))
    }

    /// The name of the definition that stands for `name` in the user's code. That is another one
    /// for the methods of `Enum`, if they must also work on a newtype that derives the class.
    pub(crate) fn variant_for_user<'n>(&self, name: &'n str) -> &'n str {
        match name {
            _ if !self.has_enum_newtype => name,
            "succ" => "newtypeSucc",
            "pred" => "newtypePred",
            "fromEnum" => "newtypeFromEnum",
            "enumFrom" => "newtypeEnumFrom",
            "enumFromTo" => "newtypeEnumFromTo",
            "enumFromThen" => "newtypeEnumFromThen",
            "enumFromThenTo" => "newtypeEnumFromThenTo",
            _ => name,
        }
    }
}
