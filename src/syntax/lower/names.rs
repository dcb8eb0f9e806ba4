//! What a name means, and what the variables that lowering makes are called.

use std::rc::Rc;

use super::Lowering;
use super::builtin::Builtin;
use super::call::Callee;
use crate::syntax::ast::{Fixity, Name, spelling};
use crate::syntax::fault::{Fault, Result, quote};
use crate::syntax::lex::lexeme;
use crate::syntax::{Dialect, subset};
use crate::term::{Const, Origin, Span, Symbol, VarId, Variable, nearest};

/// The definition that is being lowered.
#[derive(Clone)]
pub(super) struct Place {
    pub within: Option<VarId>,
    /// The word after the `#` of the names that are made here.
    pub owner: Rc<str>,
    pub in_library: bool,
}

impl Place {
    pub(super) fn outermost() -> Self {
        Place { within: None, owner: "main".into(), in_library: false }
    }

    /// The place inside the definition of `name`. The library's names are owned by its top level.
    pub(super) fn inside(&self, var: VarId, name: &str) -> Self {
        let owner = match lexeme::stem(name) {
            _ if self.in_library && self.within.is_some() => self.owner.clone(),
            word if word.is_empty() => "op".into(),
            word => word.into(),
        };
        Place { within: Some(var), owner, in_library: self.in_library }
    }
}

impl Lowering<'_> {
    pub(super) fn new_variable(&mut self, symbol: Symbol, origin: Origin, span: Span) -> VarId {
        let within = self.place.within;
        self.program.add_variable(Variable { symbol, span, origin, within, parameters: 0 })
    }

    fn owned_variable(&mut self, stem: &str, origin: Origin, span: Span) -> VarId {
        let symbol = self.program.symbols.intern(&format!("{stem}#{}", self.place.owner));
        self.new_variable(symbol, origin, span)
    }

    /// A variable that the source does not spell, such as `next#f`.
    pub(super) fn invent(&mut self, stem: &str, span: Span) -> VarId {
        self.owned_variable(stem, Origin::Invented, span)
    }

    /// A variable that the source spells: `xs`, or in the library `xs#map`.
    pub(super) fn variable(&mut self, name: &Name) -> VarId {
        let spelling = spelling(&name.text);
        if self.place.in_library {
            return self.owned_variable(&spelling, Origin::Library, name.span);
        }
        self.clashes.bound += usize::from(self.clashes.contains(name.span));
        let symbol = self.program.symbols.intern(&spelling);
        self.new_variable(symbol, Origin::User, name.span)
    }

    /// The variable that the binder of a constructor's field is named for.
    pub(super) fn field_variable(&mut self, field: Symbol, span: Span) -> VarId {
        let stem = &self.program.symbols[field];
        if stem.contains('#') {
            self.new_variable(field, Origin::Invented, span)
        } else if self.place.in_library {
            let stem = stem.to_owned();
            self.owned_variable(&stem, Origin::Library, span)
        } else {
            self.new_variable(field, Origin::User, span)
        }
    }

    pub(super) fn fixity_of(&self, operator: &Name) -> Fixity {
        self.scope.find(&operator.text).map_or_else(|| self.global_fixity(operator), |l| l.fixity)
    }

    /// What a variable's name means: the innermost of a local, a binder of the running program, a
    /// record label, a built-in, and a definition of the library.
    pub(super) fn resolve(&mut self, name: &Name, is_applied: bool) -> Result<Callee> {
        if let Some(local) = self.scope.find(&name.text) {
            return Ok(Callee::Variable(local.var));
        }
        // The binder of a record's field has the label's name, and is seldom a function.
        let label = self.label(&name.text).map(Callee::Selector);
        let binder = if is_applied && label.is_some() { None } else { self.running_binder(name) };
        if let Some(callee) = binder.map(Callee::Variable).or(label) {
            return Ok(callee);
        }
        let is_visible = self.place.in_library || self.imports.show(&name.text, &self.library);
        match (Builtin::named(name.base()), name.text.strip_suffix("#free")) {
            (Some(builtin), _) if is_visible || self.sees_core_name(name) => {
                Ok(Callee::Builtin(builtin))
            }
            _ if is_visible && self.library.defines(name.base()) => {
                Ok(Callee::Variable(self.link(name.base())))
            }
            (_, Some(stem)) => {
                Ok(Callee::Constant(Const::Parameter(self.program.symbols.intern(stem), 1)))
            }
            _ => Err(self.unbound(name)),
        }
    }

    /// Whether it may be one of the built-ins that no module exports, such as `car` or `tag#prim`.
    fn sees_core_name(&self, name: &Name) -> bool {
        self.dialect != Dialect::Haskell && name.split().0.is_none()
    }

    /// Whether a name here means the library's definition of one of these.
    pub(super) fn means_library(&self, name: &Name, definitions: &[&str]) -> bool {
        definitions.contains(&name.base())
            && self.scope.find(&name.text).is_none()
            && self.label(&name.text).is_none()
    }

    fn unbound(&self, name: &Name) -> Box<Fault> {
        let quoted = quote(&name.text);
        let fault = Fault::at(name.span, format!("{quoted} is not in scope"));
        if let Some(own) = self.being_defined.iter().rfind(|own| own.text == name.text) {
            let help =
                "`let` is not recursive: use `letrec` for a definition that refers to itself";
            return fault.also(own.span, "this is in scope only after its definition").help(help);
        }
        if let Err(refusal) = subset::check_name(name.base(), name.span) {
            return refusal;
        }
        if let Some(offer) = self.library.home_of(name.base()) {
            return fault.help(format!("import it from {}", offer.module));
        }
        fault.suggest(self.similar_name(&name.text))
    }

    /// The user's own names are suggested before the library's.
    fn similar_name(&self, wrong: &str) -> Option<&str> {
        if wrong == "!=" {
            return Some("/=");
        }
        let is_operator = |name: &str| name.starts_with(lexeme::is_symbol);
        let is_alike = |name: &&str| is_operator(name) == is_operator(wrong);
        let own = self.scope.names().chain(self.types.user.labels.keys().map(|label| &**label));
        let exported =
            self.library.offers.iter().flat_map(|offer| &offer.names).map(|name| &**name);
        let core = Builtin::all().map(|(name, _)| name).filter(|_| self.dialect == Dialect::Need);
        let variables = exported.chain(core).filter(|name| !name.starts_with(char::is_uppercase));
        nearest(wrong, own.filter(is_alike)).or_else(|| nearest(wrong, variables.filter(is_alike)))
    }
}
