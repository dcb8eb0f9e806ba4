//! What the name of a value refers to, and the error if it refers to nothing.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::data::{Constructor, Selector};
use super::namespace::{Module, Namespace, Select, VALUES, Value, qualifier};
use super::primitive::Primitive;
use super::tree::{Reference, RunningId, Variable};
use super::undeclared::Given;
use crate::syntax::ast::{ConstructorName, Fixity, Name, spelling};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::lex::lexeme;
use crate::syntax::{Dialect, subset};
use crate::term::{Span, nearest};

/// What kind of variable a binder of the running program was made for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Binder {
    TopLevel,
    Local,
}

/// The binders of the running program, for an expression that is typed at the debugger.
pub(super) struct Binders<'r> {
    kind_of: &'r dyn Fn(&str) -> Option<Binder>,
    /// The binders that have been named so far, in the order of their first uses.
    pub named: Vec<Rc<str>>,
    ids: FxHashMap<Rc<str>, RunningId>,
}

impl<'r> Binders<'r> {
    pub(super) fn new(kind_of: &'r dyn Fn(&str) -> Option<Binder>) -> Self {
        Binders { kind_of, named: Vec::new(), ids: FxHashMap::default() }
    }

    /// The binder of a name. One of the top level is passed over if the name `has_definition`, from
    /// which its type is known.
    fn find(&mut self, name: &Name, has_definition: bool) -> Option<RunningId> {
        let spelled: Rc<str> = spelling(&name.text).into();
        let kind = (self.kind_of)(&spelled)?;
        (kind == Binder::Local || !has_definition).then(|| {
            *self.ids.entry(spelled.clone()).or_insert_with(|| {
                self.named.push(spelled);
                RunningId::at(self.named.len() - 1)
            })
        })
    }
}

impl Resolver<'_> {
    /// What a name refers to where it is called with this many arguments, which may be none.
    pub(super) fn reference(&mut self, name: &Name, arguments: usize) -> Result<Reference> {
        if name.is_constructor() {
            let constructor = self.constructor(name, Given::Arguments(arguments))?;
            return Ok(self.builder(constructor));
        }
        let reference = self.variable(name, arguments > 0)?;
        if let Reference::Variable(Variable::Local(id)) = reference {
            self.uses.note_use(id);
        }
        Ok(reference)
    }

    /// Looks for a local variable, a binder of the running program, a name of the top level and a
    /// primitive, in that order.
    fn variable(&mut self, name: &Name, is_applied: bool) -> Result<Reference> {
        if let Some(local) = self.scope.find(&name.text) {
            return Ok(Reference::Variable(Variable::Local(local.id)));
        }
        let global = self.global(name).map(|found| found.map(|value| value.reference.clone()));
        // The binder of a record's field is named for its label. It is seldom a function, so in
        // `eval size r` the name means the selector, and in `eval size` the binder.
        let prefers_selector = is_applied && matches!(global, Ok(Some(Reference::Selector(_))));
        let has_definition = matches!(global, Ok(Some(Reference::Variable(Variable::Local(_)))));
        if !prefers_selector
            && let Some(binder) = self.binders.as_mut().and_then(|it| it.find(name, has_definition))
        {
            return Ok(Reference::Variable(Variable::Running(binder)));
        }
        if has_definition && self.binders.is_some() {
            self.check_one_definition(name)?;
        }
        if let Some(reference) = global? {
            return Ok(self.for_user(reference));
        }
        if let Some(primitive) = self.primitive(name) {
            return Ok(Reference::Primitive(primitive));
        }
        match name.text.strip_suffix("#free") {
            Some(stem) => Ok(Reference::Inert(stem.into())),
            None => Err(self.not_in_scope(name)),
        }
    }

    /// Refuses a plain name at the debugger if several modules define it, since the run may be in any.
    fn check_one_definition(&self, name: &Name) -> Result<()> {
        let defines = |it: &&Module| !it.is_library && it.own.values.contains_key(&name.text);
        let mut modules = self.environment.modules.iter().filter(defines);
        let (Some(first), Some(second)) = (modules.next(), modules.next()) else { return Ok(()) };
        let [one, other] = [first, second].map(|it| quote(&format!("{}.{}", it.name, name.text)));
        let message = format!("{} is defined in more than one module", quote(&name.text));
        Err(SourceError::at(name.span, message).with_help(format!("write {one} or {other}")))
    }

    /// What a name means at the top level. The program's definitions are out of reach of an
    /// untyped expression at the debugger, which has their binders instead.
    fn global(&self, name: &Name) -> Result<Option<&Value>> {
        let module = self.this_module();
        match module.find(name, VALUES)? {
            Some(Value { reference: Reference::Variable(Variable::Local(_)), .. })
                if self.binders.is_some() && !self.is_typed() =>
            {
                module.find_imported(name, VALUES)
            }
            found => Ok(found),
        }
    }

    /// Replaces a definition of the untyped library by its variant for the user, if it has one.
    fn for_user(&self, reference: Reference) -> Reference {
        let environment = &*self.environment;
        match reference {
            Reference::Variable(Variable::Library(id))
                if environment.has_enum_newtype && !self.in_library() =>
            {
                let variant = environment.variant_for_user(&environment.library_name(id).text);
                environment.known(variant).unwrap_or(reference)
            }
            _ => reference,
        }
    }

    /// No module exports `car` or `tag#prim`. With types only the names with `#prim` are at hand,
    /// and without them every dialect except Haskell has all.
    fn primitive(&self, name: &Name) -> Option<Primitive> {
        let is_at_hand = if self.is_typed() {
            name.text.ends_with("#prim")
        } else {
            self.dialect != Dialect::Haskell
        };
        Primitive::named(&name.text).filter(|_| is_at_hand)
    }

    /// Whether `name` is the library's `wanted`, and nothing of the user's hides it.
    pub(super) fn is_library_name(&self, name: &Name, wanted: &str) -> bool {
        if name.base() != wanted || self.scope.find(&name.text).is_some() {
            return false;
        }
        match self.global(name) {
            Ok(Some(value)) => Some(&value.reference) == self.environment.known(wanted).as_ref(),
            _ => !self.is_typed(),
        }
    }

    /// What a label selects. Local variables do not hide a label in a record's braces.
    pub(super) fn selector(&self, label: &Name) -> Result<Option<Selector>> {
        let environment = &*self.environment;
        let found = match self.this_module().find(label, VALUES)?.map(|value| &value.reference) {
            // Without types a top-level variable may have the name of a label.
            Some(Reference::Variable(_)) if !self.is_typed() => {
                environment.types.iter().find_map(|entry| entry.members.get(label.base()))
            }
            found => found,
        };
        Ok(match found {
            Some(Reference::Selector(selector)) => Some(selector.clone()),
            _ => None,
        })
    }

    /// The constructor of a name. `:` needs no import, nor does any constructor of the untyped
    /// library.
    fn find_constructor(&self, name: &Name) -> Result<Option<&Value>> {
        let needs_no_import = !self.is_typed() || name.base() == ":";
        let of_base =
            || self.environment.base().own.values.get(name.base()).filter(|_| needs_no_import);
        Ok(self.this_module().find(name, VALUES)?.or_else(of_base))
    }

    pub(super) fn constructor(&mut self, name: &Name, given: Given) -> Result<Constructor> {
        if let Some(&Value { reference: Reference::Constructor(found), .. }) =
            self.find_constructor(name)?
        {
            return Ok(found);
        }
        if self.is_declared_by_use(name) {
            let id = self.undeclared.record_use(name, given, &mut self.environment.data_types);
            return Ok(Constructor::Named(id));
        }
        let error = SourceError::at(name.span, format!("{} is not declared", quote(&name.text)));
        if self.is_typed() {
            return Err(self.explain_unknown(error, name, VALUES));
        }
        let known = [self.this_module(), self.environment.base()].into_iter();
        let known = known.flat_map(|module| &module.own.values);
        let constructors =
            known.filter(|(_, value)| matches!(value.reference, Reference::Constructor(_)));
        Err(error.with_suggestion(nearest(&name.text, constructors.map(|(known, _)| &**known))))
    }

    /// Whether a use of this name declares a constructor, if nothing else does.
    fn is_declared_by_use(&self, name: &Name) -> bool {
        self.is_need() && name.is_constructor() && !name.is_qualified()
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
        let table = &self.environment.data_types;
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
        let module = self.this_module();
        let found = if operator.is_constructor() {
            self.find_constructor(operator)
        } else {
            module.find(operator, VALUES)
        };
        match found {
            Ok(Some(value)) => value.fixity,
            _ if self.is_declared_by_use(operator) => module.fixity(&operator.text),
            _ => self.environment.base().fixity(operator.base()),
        }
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
        if &*name.text == "!=" {
            return error.with_suggestion(Some("/="));
        }
        if self.is_typed() {
            return self.explain_unknown(error, name, VALUES);
        }
        if let Err(refusal) = subset::check_name(name.base(), name.span) {
            return refusal;
        }
        match self.environment.exporter_of(|names| names.values.contains_key(name.base())) {
            Some(module) => error.with_help(format!("import it from {module}")),
            None => error.with_suggestion(self.similar_untyped_name(name)),
        }
    }

    /// Adds the likeliest cure to the error for an unknown value or type of a typed program.
    pub(super) fn explain_unknown<T>(
        &self,
        error: Box<SourceError>,
        name: &Name,
        table: Select<T>,
    ) -> Box<SourceError> {
        let (module, base) = (self.this_module(), name.base());
        if module.is_library {
            return error;
        }
        let has_name = |names: &Namespace| table(names).contains_key(base);
        if let Some(import) = module.imports.iter().find(|import| has_name(&import.names)) {
            return error.with_suggestion(Some(&format!("{}.{base}", import.qualifier)));
        }
        let imported = module.imported_names(name, table).filter(|other| is_alike(other, base));
        if let Some(qualifier) = qualifier(name) {
            if module.imports.iter().all(|import| *import.qualifier != *qualifier) {
                return error.with_help(format!("no module is imported as {}", quote(qualifier)));
            }
            let similar = nearest(base, imported).map(|similar| format!("{qualifier}.{similar}"));
            return error.with_suggestion(similar.as_deref());
        }
        if let Some(exporter) = self.environment.exporter_of(has_name) {
            return error.with_help(format!("import it from {exporter}"));
        }
        let own = self.scope.names().chain(table(&module.own).keys().map(|own| &**own));
        let own = own.filter(|other| is_alike(other, base));
        error.with_suggestion(nearest(base, own).or_else(|| nearest(base, imported)))
    }

    /// The name that was probably meant. The user's own names are tried before the library's.
    fn similar_untyped_name(&self, wrong: &Name) -> Option<&str> {
        let (base, wrong) = (wrong.base(), &*wrong.text);
        let is_at_hand = |value: &Value| {
            self.binders.is_none() || matches!(value.reference, Reference::Selector(_))
        };
        let top_level = self.this_module().own.values.iter().filter(|(_, value)| is_at_hand(value));
        let own = self.scope.names().chain(top_level.map(|(name, _)| &**name));
        let modules = self.environment.untyped_modules.iter();
        let exported = modules.flat_map(|module| module.exports.values.keys()).map(|name| &**name);
        let core = Primitive::all().map(|(name, _)| name).filter(|_| self.dialect == Dialect::Need);
        let is_candidate = |name: &&str| is_alike(name, base);
        nearest(wrong, own.filter(is_candidate))
            .or_else(|| nearest(wrong, exported.chain(core).filter(is_candidate)))
    }
}

/// Whether two names are of one sort: operators, variables, or names with a capital letter.
fn is_alike(name: &str, other: &str) -> bool {
    let sort =
        |name: &str| (name.starts_with(lexeme::is_symbol), name.starts_with(char::is_uppercase));
    sort(name) == sort(other)
}
