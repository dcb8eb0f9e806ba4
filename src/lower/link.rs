//! Linking: binds the variables that the user's code uses but does not define.
//!
//! The definitions of the library become a `letrec` around the program. In an expression that is
//! typed at the debugger, the binders of the running program become the parameters of a λ around
//! that. Both are bound in the order in which lowering first meets them.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::naming::Enclosing;
use crate::resolve::tree::{self, LibraryId, RunningId};
use crate::syntax::ast::spelling;
use crate::syntax::error::Result;
use crate::term::{Binding, Origin, Span, Symbol, TermId, VarId, Variable};

/// The variables that have been made for what the user's code does not define.
#[derive(Default)]
pub(super) struct Links {
    library: InOrder<LibraryId>,
    running: InOrder<RunningId>,
}

/// A variable for each key, in the order of their first use.
#[derive(Default)]
struct InOrder<K> {
    entries: Vec<(K, VarId)>,
    by_key: FxHashMap<K, VarId>,
}

impl<K: Copy + Eq + Hash> InOrder<K> {
    /// The variable for `key`. If there is none yet, `make` makes it, given its position.
    fn get_or_add(&mut self, key: K, make: impl FnOnce(usize) -> VarId) -> VarId {
        *self.by_key.entry(key).or_insert_with(|| {
            let var = make(self.entries.len());
            self.entries.push((key, var));
            var
        })
    }
}

impl Lowering<'_> {
    /// The core's variable for a variable of the resolved tree, which is used at `span`.
    pub(super) fn variable(&mut self, variable: tree::Variable, span: Span) -> VarId {
        match variable {
            tree::Variable::Local(id) => self.locals[id.index()],
            tree::Variable::Library(id) => self.library_variable(id),
            tree::Variable::Running(id) => self.links.running.get_or_add(id, |position| {
                let symbol = self.program.symbols.intern(&format!("binder{}#eval", position + 1));
                self.draft.add_variable(outermost(symbol, Origin::Invented, span))
            }),
        }
    }

    pub(super) fn library_variable(&mut self, id: LibraryId) -> VarId {
        self.links.library.get_or_add(id, |_| {
            let name = self.environment.library_name(id);
            let symbol = self.program.symbols.intern(&spelling(&name.text));
            self.draft.add_variable(outermost(symbol, Origin::Library, name.span))
        })
    }

    /// Binds around `body` the library's definitions that it uses, and the ones that they use.
    pub(super) fn bind_library(&mut self, body: TermId) -> Result<TermId> {
        self.enclosing = Enclosing::library();
        let mut bindings = Vec::new();
        while let Some(&(id, var)) = self.links.library.entries.get(bindings.len()) {
            let definition = self.environment.library_definition(id)?;
            self.locals.resize(self.environment.local_count(), VarId::default());
            self.draft[var].span = definition.equations.name.span;
            bindings.push(Binding { var, term: self.named_function(var, &definition.equations) });
        }
        self.leave_names_to_the_user();
        Ok(self.draft.letrec(bindings, body, self.draft.span(body)))
    }

    /// Renames the library's `map` to `map#lib` if the user has a variable `map`, and so on.
    fn leave_names_to_the_user(&mut self) {
        let loaded = self.program.variables().map(|var| &self.program[var]);
        let all = loaded.chain(self.draft.variables().map(|var| &self.draft[var]));
        let users = all.filter(|variable| variable.origin == Origin::User);
        let taken: FxHashSet<_> = users.map(|variable| variable.symbol).collect();
        for &(_, var) in &self.links.library.entries {
            let symbol = self.draft[var].symbol;
            if taken.contains(&symbol) {
                let renamed = format!("{}#lib", &self.program.symbols[symbol]);
                self.draft[var].symbol = self.program.symbols.intern(&renamed);
            }
        }
    }

    /// Puts `body` under a λ for each binder of the running program that it uses. Returns that
    /// function, and the binders' names in the order of its parameters.
    pub(super) fn bind_running(&mut self, body: TermId) -> (TermId, Vec<String>) {
        let used = self.links.running.entries.iter();
        let (names, parameters): (Vec<_>, Vec<_>) =
            used.map(|&(id, var)| (self.resolved.running[id.index()].to_string(), var)).unzip();
        (self.draft.lambdas(&parameters, body, self.draft.span(body)), names)
    }
}

/// A variable that is bound outside every definition.
fn outermost(symbol: Symbol, origin: Origin, span: Span) -> Variable {
    Variable { symbol, span, origin, within: None, parameters: 0 }
}
