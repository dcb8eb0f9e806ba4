//! Makes the variables of the core, and chooses what each is called.
//!
//! The user's variables keep their names. Every other name has a suffix that says which definition
//! it belongs to: `xs#map` is the `xs` of the library's `map`, and `arg1#f` is the parameter that
//! lowering has invented for the first pattern of `f`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Lowering;
use crate::resolve::declarations::TypeConstructor;
use crate::resolve::tree::{Block, Local};
use crate::syntax::Dialect;
use crate::syntax::ast::{Name, spelling};
use crate::syntax::lex::lexeme;
use crate::term::{Origin, Span, Symbol, VarId, Variable};

/// The definition whose right side is being lowered.
#[derive(Clone)]
pub(super) struct Enclosing {
    /// The innermost definition. There is none at the top level.
    pub definition: Option<VarId>,
    /// The word after the `#` in the names that are made here.
    suffix: Rc<str>,
    pub in_library: bool,
}

impl Enclosing {
    pub(super) fn top_level() -> Self {
        Enclosing { definition: None, suffix: "main".into(), in_library: false }
    }

    pub(super) fn library() -> Self {
        Enclosing { in_library: true, ..Enclosing::top_level() }
    }

    /// Goes inside the definition of `name`. The library's local functions keep the suffix of their
    /// top-level definition, since `xs#map` says more than `xs#go`.
    pub(super) fn inside(&self, definition: VarId, name: &str) -> Self {
        let suffix = match stem(name) {
            _ if self.in_library && self.definition.is_some() => self.suffix.clone(),
            word if word.is_empty() => "op".into(),
            word => word.into(),
        };
        Enclosing { definition: Some(definition), suffix, in_library: self.in_library }
    }

    /// The name `stem#suffix`.
    pub(super) fn suffixed(&self, stem: &str) -> String {
        format!("{stem}#{}", self.suffix)
    }
}

/// The start of a name, as far as it fits into a short invented name that reads back as `.need`.
/// It is empty for an operator.
pub(super) fn stem(name: &str) -> String {
    const LONGEST: usize = 30;
    name.chars().take_while(|&c| lexeme::is_letter_of(Dialect::Need, c)).take(LONGEST).collect()
}

impl Lowering<'_> {
    /// Runs `lower` in another enclosing definition.
    pub(super) fn inside<T>(
        &mut self,
        enclosing: Enclosing,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outside = std::mem::replace(&mut self.enclosing, enclosing);
        let result = lower(self);
        self.enclosing = outside;
        result
    }

    /// The word that names the copies for a type constructor: the `Double` of `square#Double`.
    pub(super) fn word_for(&self, constructor: Option<TypeConstructor>) -> String {
        match constructor {
            Some(TypeConstructor::Named(id)) => stem(&self.checker.environment.type_name(id).text),
            Some(TypeConstructor::List) => "List".to_owned(),
            Some(TypeConstructor::Function) => "Function".to_owned(),
            Some(TypeConstructor::Tuple(0)) => "Unit".to_owned(),
            Some(TypeConstructor::Tuple(_)) => "Tuple".to_owned(),
            None => "any".to_owned(),
        }
    }

    pub(super) fn new_variable(&mut self, symbol: Symbol, origin: Origin, span: Span) -> VarId {
        let within = self.enclosing.definition;
        self.draft.add_variable(Variable { symbol, span, origin, within, parameters: 0 })
    }

    fn suffixed_variable(&mut self, stem: &str, origin: Origin, span: Span) -> VarId {
        let symbol = self.program.symbols.intern(&self.enclosing.suffixed(stem));
        self.new_variable(symbol, origin, span)
    }

    /// Makes a variable that the source does not have, such as `next#f`.
    pub(super) fn invent(&mut self, stem: &str, span: Span) -> VarId {
        self.suffixed_variable(stem, Origin::Invented, span)
    }

    /// Finds the names that several of the user's modules define at their `top_level`.
    pub(super) fn find_clashes(&mut self, top_level: &Block) {
        let mut spans = FxHashMap::<_, Vec<_>>::default();
        for name in top_level.definitions.iter().flat_map(|it| it.names()) {
            spans.entry(name.text.clone()).or_default().push(name.span);
        }
        self.clashing = spans.into_values().filter(|all| all.len() > 1).flatten().collect();
    }

    /// Makes the variable for a name from the source. One that several modules define gets the name
    /// of its own as a suffix: `go#Queue`.
    pub(super) fn named_variable(&mut self, name: &Name) -> VarId {
        let var = self.spelled_variable(name);
        if self.clashing.contains(&name.span) {
            let file = self.checker.environment.sources().file(name.span.file);
            let module = file.module.as_deref().unwrap_or("Main").replace('.', "_");
            self.rename_copy(var, &module);
        }
        var
    }

    /// Makes a variable that is spelled as in the source: `xs`, or in the library `xs#map`.
    pub(super) fn spelled_variable(&mut self, name: &Name) -> VarId {
        let spelling = spelling(&name.text);
        if self.enclosing.in_library {
            return self.suffixed_variable(&spelling, Origin::Library, name.span);
        }
        let symbol = self.program.symbols.intern(&spelling);
        self.new_variable(symbol, Origin::User, name.span)
    }

    /// Makes the variable that every use of `local` will refer to.
    pub(super) fn declare(&mut self, local: &Local) -> VarId {
        let var = self.named_variable(&local.name);
        self.locals.insert(local.id, var);
        var
    }

    /// Makes the variable that the binder of a constructor's field is named for, such as `hd`.
    pub(super) fn field_variable(&mut self, field: Symbol, span: Span) -> VarId {
        let name = &self.program.symbols[field];
        if name.contains('#') {
            self.new_variable(field, Origin::Invented, span)
        } else if self.enclosing.in_library {
            let name = name.to_owned();
            self.suffixed_variable(&name, Origin::Library, span)
        } else {
            self.new_variable(field, Origin::User, span)
        }
    }
}
