//! What one name refers to, and the error if it refers to nothing.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::data::{Constructor, Selector};
use super::library::for_enum_newtypes;
use super::primitive::Primitive;
use super::tree::{LibraryId, Reference, RunningId, Variable};
use super::undeclared::Given;
use crate::syntax::ast::{ConstructorName, Fixity, Name, spelling};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::lex::lexeme;
use crate::syntax::{Dialect, subset};
use crate::term::{Span, nearest};

/// Distinct names, in the order in which they were first added.
#[derive(Default)]
pub(super) struct NameList {
    names: Vec<Rc<str>>,
    positions: FxHashMap<Rc<str>, usize>,
}

impl NameList {
    pub(super) fn names(&self) -> &[Rc<str>] {
        &self.names
    }

    /// The position of a name, which is added if it is new.
    fn add(&mut self, name: &str) -> usize {
        if let Some(&position) = self.positions.get(name) {
            return position;
        }
        let name: Rc<str> = name.into();
        self.positions.insert(name.clone(), self.names.len());
        self.names.push(name);
        self.names.len() - 1
    }
}

impl Resolver<'_> {
    /// What a name refers to where it is called with this many arguments, which may be none.
    pub(super) fn reference(&mut self, name: &Name, arguments: usize) -> Result<Reference> {
        if name.is_constructor() {
            self.constructor(name, Given::Arguments(arguments)).map(Reference::Constructor)
        } else {
            self.variable(name, arguments > 0)
        }
    }

    /// Looks for a local variable, a binder of the running program, a record label, a primitive
    /// and a definition of the library, in that order.
    fn variable(&mut self, name: &Name, is_applied: bool) -> Result<Reference> {
        if let Some(local) = self.scope.find(&name.text) {
            return Ok(Reference::Variable(Variable::Local(local.id)));
        }
        // The binder of a record's field is named for its label. It is seldom a function, so in
        // `eval size r` the name means the selector, and in `eval size` the binder.
        let selector = self.selector(&name.text);
        let prefers_selector = is_applied && selector.is_some();
        if !prefers_selector && let Some(binder) = self.running_binder(name) {
            return Ok(Reference::Variable(Variable::Running(binder)));
        }
        if let Some(selector) = selector {
            return Ok(Reference::Selector(selector));
        }
        let is_imported =
            self.in_library || self.globals.imports.contains(&name.text, &self.library);
        // No module exports `car` or `tag#prim`, but every dialect except Haskell has them.
        let has_all_primitives = self.dialect != Dialect::Haskell && !name.is_qualified();
        if (is_imported || has_all_primitives)
            && let Some(primitive) = Primitive::named(name.base())
        {
            return Ok(Reference::Primitive(primitive));
        }
        if is_imported && self.library.defines(name.base()) {
            return Ok(Reference::Variable(Variable::Library(self.reach(name.base()))));
        }
        match name.text.strip_suffix("#free") {
            Some(stem) => Ok(Reference::Inert(stem.into())),
            None => Err(self.not_in_scope(name)),
        }
    }

    /// The library's own definition of a name, whatever the user has defined or imported.
    pub(super) fn reach(&mut self, name: &str) -> LibraryId {
        let needs_variant = self.globals.has_enum_newtype && !self.in_library;
        let variant = if needs_variant { for_enum_newtypes(name) } else { None };
        LibraryId::at(self.reached.add(variant.unwrap_or(name)))
    }

    fn running_binder(&mut self, name: &Name) -> Option<RunningId> {
        if self.in_library {
            return None;
        }
        let spelled = spelling(&name.text);
        (self.is_binder)(&spelled).then(|| RunningId::at(self.running.add(&spelled)))
    }

    /// Whether `name` is the library's `wanted`, and no variable or label of the user's hides it.
    pub(super) fn is_library_name(&self, name: &Name, wanted: &str) -> bool {
        name.base() == wanted
            && self.scope.find(&name.text).is_none()
            && self.selector(&name.text).is_none()
    }

    pub(super) fn selector(&self, label: &str) -> Option<Selector> {
        let namespace = if self.in_library { &self.globals.library } else { &self.globals.user };
        namespace.labels.get(self.scope.without_own_qualifier(label)).cloned()
    }

    /// Finds a constructor by its name. The user's constructors hide the library's.
    pub(super) fn constructor(&mut self, name: &Name, given: Given) -> Result<Constructor> {
        let users = &self.globals.user.constructors;
        let own = users.get(self.scope.without_own_qualifier(&name.text));
        let of_library = &self.globals.library.constructors;
        if let Some(&id) = own.filter(|_| !self.in_library).or_else(|| of_library.get(name.base()))
        {
            return Ok(Constructor::Named(id));
        }
        if self.is_declared_by_use(name) {
            let id = self.undeclared.record_use(name, given, &mut self.globals.data_types);
            return Ok(Constructor::Named(id));
        }
        let known = users.keys().chain(of_library.keys()).map(|known| &**known);
        let error = SourceError::at(name.span, format!("{} is not declared", quote(&name.text)));
        Err(error.with_suggestion(nearest(&name.text, known)))
    }

    /// Whether a use of this name declares a constructor, if the user has not declared it.
    fn is_declared_by_use(&self, name: &Name) -> bool {
        self.is_need()
            && name.is_constructor()
            && !name.is_qualified()
            && !self.globals.library.constructors.contains_key(name.base())
    }

    /// The constructor at the head of a pattern or a cell that has this many fields.
    pub(super) fn head_constructor(
        &mut self,
        head: &ConstructorName,
        fields: usize,
    ) -> Result<Constructor> {
        match head {
            ConstructorName::Named(name) => self.constructor(name, Given::Fields(fields)),
            ConstructorName::Tuple(arity) => Ok(Constructor::Tuple(*arity)),
            ConstructorName::Cons => Ok(Constructor::CONS),
        }
    }

    /// Checks the number of fields in a pattern or a cell, as soon as the arity is known.
    pub(super) fn check_arity(
        &mut self,
        constructor: Constructor,
        fields: usize,
        span: Span,
    ) -> Result<()> {
        let table = &self.globals.data_types;
        match constructor {
            Constructor::Named(id) if self.undeclared.contains(&table[id].name) => {
                self.undeclared.check_arity_later(id, fields, span);
                Ok(())
            }
            _ => table.check_arity(constructor, fields, span),
        }
    }

    pub(super) fn fixity_of(&self, operator: &Name) -> Fixity {
        if let Some(local) = self.scope.find(&operator.text) {
            return local.fixity;
        }
        let user = &self.globals.user;
        let own = self.scope.without_own_qualifier(&operator.text);
        let is_users = user.constructors.contains_key(own)
            || user.labels.contains_key(own)
            || self.is_declared_by_use(operator);
        let namespace = if is_users && !self.in_library { user } else { &self.globals.library };
        namespace.fixity(operator.base())
    }

    /// Words the error for an unknown variable, with the most helpful explanation that applies.
    fn not_in_scope(&self, name: &Name) -> Box<SourceError> {
        let error = SourceError::at(name.span, format!("{} is not in scope", quote(&name.text)));
        if let Some(own) = self.scope.being_defined.iter().rfind(|own| own.text == name.text) {
            return error
                .with_label(own.span, "this is in scope only after its definition")
                .with_help(
                    "`let` is not recursive: use `letrec` for a definition that refers to itself",
                );
        }
        if let Err(refusal) = subset::check_name(name.base(), name.span) {
            return refusal;
        }
        if let Some(module) = self.library.exporter_of(name.base()) {
            return error.with_help(format!("import it from {}", module.name));
        }
        error.with_suggestion(self.similar_name(&name.text))
    }

    /// The name that was probably meant. The user's own names are tried before the library's.
    fn similar_name(&self, wrong: &str) -> Option<&str> {
        if wrong == "!=" {
            return Some("/=");
        }
        let is_operator = |name: &str| name.starts_with(lexeme::is_symbol);
        let is_alike = |name: &&str| is_operator(name) == is_operator(wrong);
        let own = self.scope.names().chain(self.globals.user.labels.keys().map(|label| &**label));
        let exported =
            self.library.modules.iter().flat_map(|module| &module.exports).map(|name| &**name);
        let core = Primitive::all().map(|(name, _)| name).filter(|_| self.dialect == Dialect::Need);
        let variables = exported.chain(core).filter(|name| !name.starts_with(char::is_uppercase));
        nearest(wrong, own.filter(is_alike)).or_else(|| nearest(wrong, variables.filter(is_alike)))
    }
}
