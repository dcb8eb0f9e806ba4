//! What a program's free names are bound to: the library's definitions that it uses, and in a
//! fragment the binders of the running program.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::names::Place;
use crate::syntax::ast::{Name, spelling};
use crate::syntax::fault::Result;
use crate::term::{Binding, Origin, Span, Symbol, TermId, VarId, Variable};

/// Variables by name, in the order of their first use.
#[derive(Clone, Default)]
pub(super) struct Links {
    pub in_order: Vec<(Rc<str>, VarId)>,
    by_name: FxHashMap<Rc<str>, VarId>,
}

impl Links {
    fn get_or_add(&mut self, name: &str, make: impl FnOnce(usize) -> VarId) -> VarId {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            let var = make(self.in_order.len());
            self.in_order.push((name.into(), var));
            self.by_name.insert(name.into(), var);
            var
        })
    }
}

impl Lowering<'_> {
    /// The variable of a library's definition, which will be bound around the program.
    pub(super) fn link(&mut self, name: &str) -> VarId {
        self.used.get_or_add(name, |_| {
            let symbol = self.program.symbols.intern(&spelling(name));
            self.program.add_variable(outermost(symbol, Origin::Library, Span::NOWHERE))
        })
    }

    /// The parameter of a fragment that stands for the binder of this name, if there is one.
    pub(super) fn running_binder(&mut self, name: &Name) -> Option<VarId> {
        let is_binder = self.is_binder.filter(|_| !self.place.in_library)?;
        let spelling = Some(spelling(&name.text)).filter(|spelling| is_binder(spelling))?;
        Some(self.parameters.get_or_add(&spelling, |position| {
            let symbol = self.program.symbols.intern(&format!("binder{}#eval", position + 1));
            self.program.add_variable(outermost(symbol, Origin::Invented, name.span))
        }))
    }

    /// Binds around `body` the library's definitions that it uses, and those that they use.
    pub(super) fn with_library(&mut self, body: TermId) -> Result<TermId> {
        self.place = Place { in_library: true, ..Place::outermost() };
        let mut bindings = Vec::new();
        while let Some((name, var)) = self.used.in_order.get(bindings.len()).cloned() {
            let equations = self.library.equations(&name)?;
            bindings.push(Binding { var, term: self.library_definition(var, &equations)? });
        }
        self.yield_spellings_to_the_user();
        Ok(self.draft.letrec(bindings, body, self.draft.span(body)))
    }

    fn yield_spellings_to_the_user(&mut self) {
        let program = &mut self.program;
        let users = program.variables().filter(|&var| program[var].origin == Origin::User);
        let taken: FxHashSet<_> = users.map(|var| program[var].symbol).collect();
        for (name, var) in &self.used.in_order {
            if taken.contains(&program[*var].symbol) {
                let symbol = program.symbols.intern(&format!("{}#lib", spelling(name)));
                program.variable_mut(*var).symbol = symbol;
            }
        }
    }
}

fn outermost(symbol: Symbol, origin: Origin, span: Span) -> Variable {
    Variable { symbol, span, origin, within: None, parameters: 0 }
}
