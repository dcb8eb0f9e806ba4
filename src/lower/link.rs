//! Linking: binds the variables that the user's blocks use but do not define.
//!
//! The copies of the library's definitions become a `letrec` around the program. The methods of the
//! user's instances join the program's own top level, and so do the copies that lead to one. In an
//! expression that is typed at the debugger, the binders of the running program become the
//! parameters of a λ around all that. Each is bound in the order in which lowering first meets it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::draft::Bindings;
use super::naming::Enclosing;
use super::specialize::Target;
use crate::syntax::ast::{Name, spelling};
use crate::term::{Binding, Origin, Span, Symbol, TermId, VarId, Variable};
use crate::types::Global;

#[derive(Default)]
pub(super) struct Links {
    /// The global copies that have been made.
    globals: Bindings,
    /// The global copy that is being made, if any.
    current: Option<VarId>,
    /// For each global copy, those that use it.
    users: FxHashMap<VarId, Vec<VarId>>,
    /// The spellings of the global copies and of the user's top level.
    taken: FxHashSet<Symbol>,
    /// The binders of the running program that are used, by their names.
    running: Vec<(Rc<str>, VarId)>,
}

impl Links {
    pub(super) fn note_use(&mut self, global: VarId) {
        self.users.entry(global).or_default().extend(self.current);
    }
}

impl Lowering<'_> {
    /// The variable for a binder of the running program, which is used at `span`.
    pub(super) fn running_variable(&mut self, name: &str, span: Span) -> VarId {
        if let Some(&(_, var)) = self.links.running.iter().find(|(known, _)| &**known == name) {
            return var;
        }
        let position = self.links.running.len() + 1;
        let symbol = self.program.symbols.intern(&format!("binder{position}#eval"));
        let var = self.draft.add_variable(outermost(symbol, Origin::Invented, span));
        self.links.running.push((name.into(), var));
        var
    }

    /// Makes the variable for a global copy of the definition of `name`, or else for a dictionary.
    /// It gets the `suffix` if the plain name is taken, and a method of the user's always does.
    pub(super) fn global_variable(&mut self, name: Option<&Name>, suffix: &str) -> VarId {
        let (stem, span) = name
            .map_or(("dictionary".to_owned(), Span::NOWHERE), |it| (spelling(&it.text), it.span));
        let origin = match name {
            None => Origin::Invented,
            Some(_) if self.checker.environment.sources().is_user(span) => Origin::User,
            Some(_) => Origin::Library,
        };
        let symbol = self.program.symbols.intern(&stem);
        let var = self.draft.add_variable(outermost(symbol, origin, span));
        if origin != Origin::Library || !self.links.taken.insert(symbol) {
            self.rename_copy(var, suffix);
        }
        var
    }

    /// Tells a copy from the others by a suffix. The debugger still finds it under its old name.
    pub(super) fn rename_copy(&mut self, var: VarId, suffix: &str) {
        let old = self.draft[var].symbol;
        let stem = format!("{}#{suffix}", &self.program.symbols[old]);
        let count = self.suffix_counts.entry(stem.clone()).or_default();
        *count += 1;
        let new = if *count == 1 { stem } else { format!("{stem}_{count}") };
        self.draft[var].symbol = self.program.symbols.intern(&new);
        self.draft.note_copy(var, old);
    }

    /// Makes the global copies that have been asked for, and those that they ask for. Says whether
    /// there were any.
    pub(super) fn make_global_copies(&mut self) -> bool {
        let before = self.links.globals.len();
        while let Some(request) = self.copies.next_global() {
            let is_users = self.draft[request.var].origin == Origin::User;
            let enclosing = if is_users { Enclosing::top_level() } else { Enclosing::library() };
            self.links.current = Some(request.var);
            let term = self.inside(enclosing, |this| this.global_copy(&request));
            self.links.current = None;
            self.links.globals.push(Binding { var: request.var, term });
        }
        self.links.globals.len() > before
    }

    /// Asks for each method of the user's that nothing has used, so that breakpoints can name it.
    pub(super) fn keep_unused_methods(&mut self) {
        let declared = &self.resolved.declared;
        let mut methods = Vec::new();
        for &id in &declared.instances {
            if let Some(instance) =
                self.checker.environment.instance(id).ok().filter(|it| it.derivation.is_none())
            {
                let all = self.checker.methods_of(instance.class).into_iter().flatten();
                methods.extend(all.map(|method| Global::Method(id, method)));
            }
        }
        for &class in &declared.classes {
            methods
                .extend(self.checker.methods_of(class).into_iter().flatten().map(Global::Default));
        }
        for method in methods {
            if let Some(checked) = self.checked(method)
                && self.checker.environment.sources().is_user(checked.equations().span)
            {
                self.keep_unused(Target::Global(method), checked.parameters.len());
            }
        }
    }

    /// Binds the user's top level and the global copies around `body`.
    pub(super) fn link(&mut self, mut top_level: Bindings, body: TermId) -> TermId {
        self.leave_names_to_the_user();
        let mut library = std::mem::take(&mut self.links.globals);
        let mut pending: Vec<_> = library
            .iter()
            .map(|it| it.var)
            .filter(|&it| self.draft[it].origin == Origin::User)
            .collect();
        let mut inner: FxHashSet<_> = pending.iter().copied().collect();
        while let Some(next) = pending.pop() {
            pending.extend(
                self.links.users.remove(&next).into_iter().flatten().filter(|&it| inner.insert(it)),
            );
        }
        top_level.extend(library.extract_if(.., |binding| inner.contains(&binding.var)));
        let body = self.draft.letrec(top_level, body, self.draft.span(body));
        self.draft.letrec(library, body, self.draft.span(body))
    }

    /// Renames the library's `map` to `map#lib` if the user has a variable `map`, and so on.
    fn leave_names_to_the_user(&mut self) {
        let loaded = self.program.variables().map(|var| &self.program[var]);
        let all = loaded.chain(self.draft.variables().map(|var| &self.draft[var]));
        let users = all.filter(|variable| variable.origin == Origin::User);
        let taken: FxHashSet<_> = users.map(|variable| variable.symbol).collect();
        for &Binding { var, .. } in &self.links.globals {
            let Variable { symbol, origin, .. } = self.draft[var];
            if origin == Origin::Library && taken.contains(&symbol) {
                let renamed = format!("{}#lib", &self.program.symbols[symbol]);
                self.draft[var].symbol = self.program.symbols.intern(&renamed);
            }
        }
    }

    /// Puts `body` under a λ for each binder of the running program that it uses. Returns that
    /// function, and the binders' names in the order of its parameters.
    pub(super) fn bind_running(&mut self, body: TermId) -> (TermId, Vec<String>) {
        let (names, parameters): (Vec<_>, Vec<_>) =
            self.links.running.iter().map(|(name, var)| (name.to_string(), *var)).unzip();
        (self.draft.lambdas(&parameters, body, self.draft.span(body)), names)
    }
}

/// A variable that is bound outside every definition.
fn outermost(symbol: Symbol, origin: Origin, span: Span) -> Variable {
    Variable { symbol, span, origin, within: None, parameters: 0 }
}
