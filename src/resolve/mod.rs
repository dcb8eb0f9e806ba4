//! Name resolution: the pass from a syntax tree to a resolved tree.
//!
//! It finds what each name refers to, groups chains of operators by their fixities, gathers the
//! equations of each function, and reports the errors of scope and of the supported subset. A
//! definition of the library is parsed and resolved only if the program reaches it. Sugar is left
//! as it is. What comes out, a [`Resolved`] program, can be lowered without further errors.
//!
//! One [`Resolver`] walks the tree, with its methods in a file for each kind of node. The tables
//! that it consults are types of their own: [`Scope`], [`Globals`], [`Imports`] and [`Library`].

mod block;
mod data;
mod expression;
mod fixity;
mod globals;
mod imports;
mod library;
mod names;
mod output;
mod pattern;
mod primitive;
mod record;
mod scope;
pub(crate) mod tree;
mod trivial;
mod undeclared;

use std::rc::Rc;

pub(crate) use self::data::{Constructor, ConstructorId, DataConstructor, DataTypes, Selector};
pub(crate) use self::globals::Globals;
use self::imports::Imports;
use self::library::Library;
pub(crate) use self::library::add_library_files;
use self::names::NameList;
pub(crate) use self::primitive::Primitive;
use self::scope::Scope;
use self::tree::{Block, EntryPoint, LibraryDefinition};
use self::undeclared::Undeclared;
use crate::syntax::error::{Result, SourceError};
use crate::syntax::{Dialect, ast};
use crate::term::{Sources, Span, nearest};

/// A whole program, or an expression typed at the debugger, with every name resolved.
pub(crate) struct Resolved {
    pub dialect: Dialect,
    pub globals: Globals,
    pub top_level: Block,
    pub entry: EntryPoint,
    /// The definitions of the library that are reached, indexed by [`tree::LibraryId`].
    pub library: Vec<LibraryDefinition>,
    /// The binders of the running program that are named, indexed by [`tree::RunningId`].
    pub running: Vec<Rc<str>>,
    /// Every [`tree::LocalId`] is below this number.
    pub local_count: usize,
}

/// Resolves a module. If `expression` is given, it is evaluated in place of the module's `main`.
pub(crate) fn module(
    module: &ast::Module,
    expression: Option<&ast::Expr>,
    dialect: Dialect,
) -> Result<Resolved> {
    let library = Library::get()?;
    let declarations = &module.body.declarations;
    let mut imports = Imports::new(declarations, &library)?;
    if dialect == Dialect::Need {
        imports.import_everything();
    }
    let globals = Globals::new(declarations, imports, &library)?;
    let scope = Scope::of_module(module.name.as_ref());
    let mut resolver = Resolver::new(dialect, library, globals, scope, &|_| false);

    let outside = resolver.scope.mark();
    let top_level = resolver.block(&module.body)?;
    let entry = match expression.or(module.term.as_ref()) {
        Some(expression) => {
            resolver.globals.imports.import_everything();
            EntryPoint::Expression(resolver.expression(expression)?)
        }
        None => resolver.main()?,
    };
    resolver.scope.return_to(outside);
    resolver.finish(top_level, entry)
}

/// Resolves an expression that is typed at the debugger about a program with these `globals`.
/// `is_binder` says which names are binders of the running program.
pub(crate) fn fragment(
    expression: &ast::Expr,
    dialect: Dialect,
    globals: &Globals,
    is_binder: &dyn Fn(&str) -> bool,
) -> Result<Resolved> {
    let mut globals = globals.clone();
    globals.imports.import_everything();
    let scope = Scope::of_module(None);
    let mut resolver = Resolver::new(dialect, Library::get()?, globals, scope, is_binder);
    let entry = EntryPoint::Expression(resolver.expression(expression)?);
    resolver.finish(Block::default(), entry)
}

/// The state of the walk over a syntax tree.
struct Resolver<'r> {
    dialect: Dialect,
    library: Rc<Library>,
    globals: Globals,
    scope: Scope,
    /// Whether the walk is in the library's code, which sees none of the user's names.
    in_library: bool,
    undeclared: Undeclared,
    /// The definitions of the library that have been reached so far.
    reached: NameList,
    is_binder: &'r dyn Fn(&str) -> bool,
    /// The binders of the running program that have been named so far.
    running: NameList,
}

impl<'r> Resolver<'r> {
    fn new(
        dialect: Dialect,
        library: Rc<Library>,
        globals: Globals,
        scope: Scope,
        is_binder: &'r dyn Fn(&str) -> bool,
    ) -> Self {
        Resolver {
            dialect,
            library,
            globals,
            scope,
            in_library: false,
            undeclared: Undeclared::default(),
            reached: NameList::default(),
            is_binder,
            running: NameList::default(),
        }
    }

    /// Whether the code at hand is in the paper's notation. The library is always Haskell.
    fn is_need(&self) -> bool {
        self.dialect == Dialect::Need && !self.in_library
    }

    fn main(&self) -> Result<EntryPoint> {
        if let Some(main) = self.scope.find("main") {
            return Ok(EntryPoint::Main(main.id));
        }
        let similar = nearest("main", self.scope.names()).and_then(|name| self.scope.find(name));
        let span = similar.map_or(Span::new(Sources::MAIN, 0..0), |local| local.span);
        Err(SourceError::at(span, "there is no `main`")
            .with_help("define `main`, or give a term to evaluate with -e"))
    }

    /// Settles what had to wait for all of the user's code, and resolves the library that it needs.
    fn finish(mut self, top_level: Block, entry: EntryPoint) -> Result<Resolved> {
        std::mem::take(&mut self.undeclared).declare(&mut self.globals)?;
        self.in_library = true;
        let mut library = Vec::new();
        // Resolving a definition may reach others, which join the end of the list.
        while let Some(name) = self.reached.names().get(library.len()).cloned() {
            library.push(self.library_definition(&name)?);
        }
        Ok(Resolved {
            dialect: self.dialect,
            globals: self.globals,
            top_level,
            entry,
            library,
            running: self.running.names().to_vec(),
            local_count: self.scope.local_count(),
        })
    }
}
