//! The environment: the modules that are loaded, and all that they declare.
//!
//! It only ever grows. Loading a module of the library enters its names and little else: each entry
//! here keeps where its text is, and is resolved when it is first asked for. The methods that do so
//! are in `library`, `types` and `classes`.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::data::{ConstructorId, DataTypes};
use super::declarations::{
    Class, ClassId, Instance, InstanceId, MethodId, Type, TypeConstructor, TypeDeclaration, TypeId,
};
use super::namespace::{Module, Namespace, Table, TypeOrClass};
use super::scope::check_unqualified;
use super::tree::{LibraryDefinition, LibraryId, Local, LocalId, MethodBody, Reference};
use crate::syntax::ast::{self, Listed, Name};
use crate::syntax::error::{Result, SourceError};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{Dialect, parse};
use crate::term::{FileId, SourceFile, Sources, Span, index_type};

index_type! {
    /// A module of the user's or of the library.
    ModuleId
}

impl ModuleId {
    /// The one namespace that the files of `Base` share, or all the files of the untyped library.
    pub(super) const BASE: ModuleId = ModuleId(0);
}

#[derive(Clone, Debug)]
pub(crate) struct Environment {
    pub(super) sources: Sources,
    pub(super) is_typed: bool,
    pub(super) data_types: DataTypes,
    pub(super) modules: Vec<Module>,
    /// The module of the file that the user opened, once it is resolved.
    pub(super) main_module: ModuleId,
    /// Whether that module has been given the names of the others, for the debugger.
    pub(super) sees_user_modules: bool,
    /// The modules of the typed library that are loaded, or `None` while one is being loaded.
    pub(super) library_modules: Table<Option<ModuleId>>,
    /// What each module of the typed library exports, once an error has needed to know.
    pub(super) all_exports: OnceCell<Vec<(String, Rc<Namespace>)>>,
    pub(super) untyped_modules: Vec<Rc<UntypedModule>>,
    /// Whether some newtype of an untyped program derives `Enum`, so that the methods of that
    /// class must look inside it.
    pub(super) has_enum_newtype: bool,
    pub(super) definitions: Vec<DefinitionEntry>,
    pub(super) types: Vec<TypeEntry>,
    pub(super) classes: Vec<ClassEntry>,
    pub(super) instances: Vec<InstanceEntry>,
    /// The instances by the name of their class, which is all that is known until one is resolved.
    pub(super) instances_by_class: Table<Vec<InstanceId>>,
    /// What is wrong in the code that has been resolved, but does not keep it from running.
    pub(super) warnings: Vec<SourceError>,
    /// The name at the binding site of each [`LocalId`].
    locals: Vec<Name>,
}

/// A module of the untyped library: a list of some of the names that its files share.
#[derive(Debug)]
pub(super) struct UntypedModule {
    pub name: Rc<str>,
    pub exports: Rc<Namespace>,
    /// The entries of its export list, which say what the methods of each class are.
    pub entries: Vec<Listed>,
}

/// A definition of the library.
#[derive(Clone, Debug)]
pub(super) struct DefinitionEntry {
    pub name: Name,
    pub module: ModuleId,
    pub signature: Option<Span>,
    pub equations: Option<Span>,
    pub declared_type: Option<Rc<Type>>,
    pub resolved: Option<Rc<LibraryDefinition>>,
}

#[derive(Clone, Debug)]
pub(super) struct TypeEntry {
    pub name: Name,
    pub module: ModuleId,
    pub written: Rc<ast::TypeDeclaration>,
    pub constructors: Rc<[ConstructorId]>,
    /// Its constructors and labels, for which `T (..)` stands.
    pub members: Rc<Table<Reference>>,
    pub resolved: Option<Rc<TypeDeclaration>>,
}

#[derive(Clone, Debug)]
pub(super) struct ClassEntry {
    pub name: Name,
    pub module: ModuleId,
    pub written: Rc<ast::Class>,
    pub methods: Rc<[Name]>,
    /// Its methods again, for which `C (..)` stands.
    pub members: Rc<Table<Reference>>,
    pub resolved: Option<Rc<Class>>,
    pub defaults: MethodBodies,
}

#[derive(Clone, Debug)]
pub(super) struct InstanceEntry {
    pub module: ModuleId,
    pub source: InstanceSource,
    pub resolved: Option<Rc<Instance>>,
    pub bodies: MethodBodies,
}

/// The methods that have been asked for, each with its equations if it has any.
pub(super) type MethodBodies = FxHashMap<MethodId, Option<Rc<MethodBody>>>;

#[derive(Clone, Debug)]
pub(super) enum InstanceSource {
    /// An instance of the library, as the text before its `where` and all of its text.
    Unparsed {
        head: Span,
        whole: Span,
    },
    Parsed(Rc<ast::Instance>),
    /// The class at this position in the `deriving` clauses of a type.
    Clause(TypeId, usize),
}

impl Environment {
    /// An environment that has no modules, not even `Base`.
    pub(super) fn empty(sources: Sources, is_typed: bool) -> Self {
        Environment {
            sources,
            is_typed,
            data_types: DataTypes::built_in(),
            modules: Vec::new(),
            main_module: ModuleId::BASE,
            sees_user_modules: false,
            library_modules: Table::default(),
            all_exports: OnceCell::new(),
            untyped_modules: Vec::new(),
            has_enum_newtype: false,
            definitions: Vec::new(),
            types: Vec::new(),
            classes: Vec::new(),
            instances: Vec::new(),
            instances_by_class: Table::default(),
            warnings: Vec::new(),
            locals: Vec::new(),
        }
    }

    pub(crate) fn warnings(&self) -> &[SourceError] {
        &self.warnings
    }

    pub(crate) fn sources(&self) -> &Sources {
        &self.sources
    }

    pub(crate) fn add_source(&mut self, file: SourceFile) -> FileId {
        self.sources.add(file)
    }

    pub(crate) fn is_typed(&self) -> bool {
        self.is_typed
    }

    pub(crate) fn data_types(&self) -> &DataTypes {
        &self.data_types
    }

    /// The variable that is bound at `span`, and is spelled so in the core.
    pub(crate) fn local_at(&self, span: Span, spelled: &str) -> Option<LocalId> {
        // The variables of a record wildcard share its span.
        let is_it = |name: &Name| {
            name.span == span && spelled.split('#').next() == Some(&ast::spelling(&name.text))
        };
        self.locals.iter().rposition(is_it).map(LocalId::at)
    }

    pub(crate) fn local_name(&self, id: LocalId) -> &Name {
        &self.locals[id.index()]
    }

    pub(crate) fn library_name(&self, id: LibraryId) -> &Name {
        &self.definitions[id.index()].name
    }

    pub(crate) fn type_name(&self, id: TypeId) -> &Name {
        &self.types[id.index()].name
    }

    pub(crate) fn class_name(&self, id: ClassId) -> &Name {
        &self.classes[id.index()].name
    }

    pub(crate) fn method_name(&self, id: MethodId) -> &Name {
        &self.classes[id.class.index()].methods[id.position]
    }

    /// The library's own meaning of a name, whatever the user has defined or imported.
    pub(crate) fn known(&self, name: &str) -> Option<Reference> {
        self.base().own.values.get(name).map(|value| value.reference.clone())
    }

    pub(crate) fn known_type(&self, name: &str) -> Option<TypeConstructor> {
        match self.base().own.types.get(name)? {
            TypeOrClass::Type(id) => Some(TypeConstructor::Named(*id)),
            TypeOrClass::Class(_) => None,
        }
    }

    pub(crate) fn known_class(&self, name: &str) -> Option<ClassId> {
        match self.base().own.types.get(name)? {
            TypeOrClass::Class(id) => Some(*id),
            TypeOrClass::Type(_) => None,
        }
    }

    pub(super) fn module(&self, id: ModuleId) -> &Module {
        &self.modules[id.index()]
    }

    pub(super) fn module_mut(&mut self, id: ModuleId) -> &mut Module {
        &mut self.modules[id.index()]
    }

    pub(super) fn base(&self) -> &Module {
        self.module(ModuleId::BASE)
    }

    pub(super) fn add_module(&mut self, module: Module) -> ModuleId {
        self.modules.push(module);
        ModuleId::at(self.modules.len() - 1)
    }

    /// The constructors and labels of a type, or the methods of a class.
    pub(super) fn members(&self, owner: TypeOrClass) -> &Table<Reference> {
        match owner {
            TypeOrClass::Type(id) => &self.types[id.index()].members,
            TypeOrClass::Class(id) => &self.classes[id.index()].members,
        }
    }

    /// Makes a variable for a binding site.
    pub(super) fn new_local(&mut self, name: &Name) -> Result<Local> {
        check_unqualified(name)?;
        let id = LocalId::at(self.locals.len());
        self.locals.push(name.clone());
        Ok(Local { id, name: name.clone() })
    }

    /// Parses some top-level declarations of the library.
    pub(super) fn parse_library(&self, span: Span) -> Result<ast::Module> {
        let text = &self.sources.file(span.file).text;
        let slice =
            SourceSlice { text, bytes: span.bytes(), file: span.file, dialect: Dialect::Internal };
        let mut parsed = parse::module(&slice)?;
        parsed.refusals.pop().map_or(Ok(parsed), |refusal| Err(refusal.into()))
    }
}
