//! Resolves a whole program, a module at a time, or an expression that is typed at the debugger.

use std::rc::Rc;

use super::Resolver;
use super::data::Constructor;
use super::declarations::{Declared, Type};
use super::environment::{Environment, ModuleId};
use super::errors::MAX_ERRORS;
use super::imports::has_implicit_prelude;
use super::modules;
use super::names::{Binder, Binders};
use super::namespace::{Import, Module, PRELUDE, Table, VALUES};
use super::tree::{Block, EntryPoint, Reference, Variable};
use crate::syntax::Dialect;
use crate::syntax::ast::{self, Declaration, Name};
use crate::syntax::error::{Result, SourceError};
use crate::term::{FileId, Sources, Span, nearest};

/// A whole program, or an expression typed at the debugger, with every name resolved.
#[derive(Debug)]
pub(crate) struct Resolved {
    pub dialect: Dialect,
    /// The definitions of all the user's modules.
    pub top_level: Block,
    pub entry: EntryPoint,
    /// The binders of the running program that are named, indexed by [`super::tree::RunningId`].
    pub running: Vec<Rc<str>>,
    /// What the user's modules declare. All of it has been resolved, but for derived methods.
    pub declared: Declared,
    pub modules: Vec<ModuleSettings>,
}

/// What one of the user's modules says about how it is to be checked.
#[derive(Debug)]
pub(crate) struct ModuleSettings {
    pub file: FileId,
    pub extensions: ast::Extensions,
    /// The types of `default (Int, Double)`.
    pub default_types: Option<Vec<Type>>,
}

/// Resolves the `main` module after the `imported` ones. If `expression` is given, it is evaluated
/// in place of the definition `main`.
pub(crate) fn module(
    environment: &mut Environment,
    imported: &[ast::Module],
    main: &ast::Module,
    expression: Option<&ast::Expr>,
    dialect: Dialect,
) -> std::result::Result<Resolved, Vec<SourceError>> {
    let mut resolver = Resolver { dialect, ..Resolver::new(environment, ModuleId::BASE) };
    let (mut top_level, mut settings, mut loaded) =
        (Block::default(), Vec::new(), Table::default());
    for written in imported.iter().chain([main]) {
        resolver.enter_module(written, &loaded)?;
        let resolved = resolver.top_level(&written.body, &mut top_level);
        if resolver.errors.note(resolved).is_none() {
            resolver.errors.check()?;
        }
        settings.push(ModuleSettings {
            file: written.name.as_ref().map_or(Sources::MAIN, |name| name.span.file),
            extensions: written.extensions,
            default_types: resolver.recovering(|this| this.default_types(written)).flatten(),
        });
        if resolver.is_typed() {
            resolver.environment.export(
                resolver.module,
                written.exports.as_deref(),
                &mut resolver.errors,
            );
        }
        loaded.insert(modules::name_of(written), resolver.module);
    }
    resolver.environment.main_module = resolver.module;
    let mut declared = Declared::default();
    if resolver.is_typed() {
        declared = resolver.environment.declared_by(|module| !module.is_library);
        resolver.environment.resolve_declarations(&declared, MAX_ERRORS, &mut resolver.errors);
    }
    resolver.errors.check()?;

    let entry = resolver.entry_point(expression.or(main.term.as_ref()), &top_level);
    Ok(Resolved {
        dialect,
        top_level,
        entry: entry.map_err(|error| vec![*error])?,
        running: Vec::new(),
        declared,
        modules: settings,
    })
}

/// Resolves an expression that is typed at the debugger, in the scope of the program's main module.
/// `binder` says which names are binders of the running program.
pub(crate) fn fragment(
    environment: &mut Environment,
    expression: &ast::Expr,
    dialect: Dialect,
    binder: &dyn Fn(&str) -> Option<Binder>,
) -> Result<Resolved> {
    let (module, binders) = (environment.main_module, Some(Binders::new(binder)));
    environment.import_user_modules(module);
    let mut resolver = Resolver { dialect, binders, ..Resolver::new(environment, module) };
    let top_level = Block::default();
    Ok(Resolved {
        dialect,
        entry: resolver.entry_point(Some(expression), &top_level)?,
        top_level,
        running: resolver.binders.map(|binders| binders.named).unwrap_or_default(),
        declared: Declared::default(),
        modules: Vec::new(),
    })
}

impl Resolver<'_> {
    /// Makes one of the user's modules the one at hand, with its imports, types and classes. The
    /// user's modules that it imports are among the `loaded` ones.
    fn enter_module(
        &mut self,
        written: &ast::Module,
        loaded: &Table<ModuleId>,
    ) -> std::result::Result<(), Vec<SourceError>> {
        let earlier_errors = self.errors.count();
        let mut imports = Vec::new();
        if has_implicit_prelude(written) {
            let exports = self.errors.note(self.environment.library_exports(PRELUDE));
            imports.extend(exports.map(|exports| Import::whole(PRELUDE, exports)));
        }
        for import in written.body.imports() {
            imports.extend(self.recovering(|this| this.import(import, loaded)));
        }
        let (name, extensions) = (modules::name_of(written), written.extensions);
        self.module =
            self.environment.add_module(Module { name, extensions, imports, ..Module::default() });
        if self.dialect == Dialect::Need {
            self.errors.note(self.environment.import_fallbacks(self.module));
        }
        self.environment.declare_fixities(self.module, &written.body);
        for declaration in &written.body.declarations {
            self.errors.note(self.environment.declare(self.module, declaration));
        }
        if !self.is_typed() {
            self.note_untyped_declarations(written);
        }
        // With names missing from the module's scope, further errors would only mislead.
        if self.errors.count() > earlier_errors { self.errors.check() } else { Ok(()) }
    }

    fn import(&mut self, written: &ast::Import, loaded: &Table<ModuleId>) -> Result<Import> {
        if !self.is_typed() {
            return self.environment.untyped_import(written);
        }
        let from = match loaded.get(&written.module.text) {
            Some(&users) => users,
            None => self.environment.library_module(&written.module.text)?,
        };
        Ok(self.environment.import(written, from, &mut self.errors))
    }

    /// Checks the `data` and `type` declarations of a program without types, and notes whether a
    /// newtype derives `Enum`.
    fn note_untyped_declarations(&mut self, written: &ast::Module) {
        for declaration in &written.body.declarations {
            let Declaration::Type(declaration) = declaration else { continue };
            self.errors.note(self.check_untyped_declaration(declaration));
            if let ast::TypeBody::Data(data) = &declaration.body {
                let mut derived = data.deriving.iter().flat_map(|it| it.class.constructors());
                self.environment.has_enum_newtype |=
                    data.is_newtype && derived.any(|class| class.base() == "Enum");
            }
        }
    }

    fn default_types(&self, written: &ast::Module) -> Result<Option<Vec<Type>>> {
        let mut types = None;
        for declaration in &written.body.declarations {
            if let Declaration::Default(written, span) = declaration
                && types.replace(self.resolve_types(written)?).is_some()
            {
                return Err(SourceError::at(*span, "a module has only one `default` declaration"));
            }
        }
        Ok(types)
    }

    /// Resolves what a run evaluates, which is the last of the user's code.
    fn entry_point(
        &mut self,
        expression: Option<&ast::Expr>,
        top_level: &Block,
    ) -> Result<EntryPoint> {
        let entry = match expression {
            Some(expression) => {
                self.environment.import_fallbacks(self.module)?;
                EntryPoint::Expression(self.expression(expression)?)
            }
            None => self.main(top_level)?,
        };
        let undeclared = std::mem::take(&mut self.undeclared);
        for id in undeclared.declare(&mut self.environment.data_types)? {
            let name =
                Name { text: self.environment.data_types[id].name.clone(), span: Span::NOWHERE };
            self.environment.declare_value(
                self.module,
                &name,
                Reference::Constructor(Constructor::Named(id)),
            )?;
        }
        Ok(entry)
    }

    fn main(&self, top_level: &Block) -> Result<EntryPoint> {
        let name = Name { text: "main".into(), span: Span::new(Sources::MAIN, 0..0) };
        let found = self.this_module().find(&name, VALUES)?.map(|value| &value.reference);
        if let Some(&Reference::Variable(Variable::Local(id))) = found {
            return Ok(EntryPoint::Main(id));
        }
        let defined: Vec<_> = top_level.definitions.iter().flat_map(|it| it.names()).collect();
        let similar = nearest("main", defined.iter().map(|it| &*it.text));
        let similar = defined.iter().find(|it| Some(&*it.text) == similar);
        Err(SourceError::at(similar.map_or(name.span, |it| it.span), "there is no `main`")
            .with_help("define `main`, or give a term to evaluate with -e"))
    }
}
