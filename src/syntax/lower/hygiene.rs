//! Makes printing hygienic. Lowering moves terms under binders and invents names, so a binder may
//! come to stand between a variable of the same spelling and its own. That binder is renamed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use crate::term::{Form, Origin, Program, Span, Symbol, TermId, VarId, deep};

/// The user's variables that captured others or were captured, by their places. So that they keep
/// their names, a second lowering binds them only where they are in scope in the source.
#[derive(Default)]
pub(super) struct Clashes {
    places: FxHashSet<Span>,
    /// How many of them have been bound so far.
    pub bound: usize,
}

impl Clashes {
    pub(super) fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    pub(super) fn contains(&self, place: Span) -> bool {
        self.places.contains(&place)
    }
}

pub(super) fn rename_captors(draft: &Draft, root: TermId, program: &mut Program) -> Clashes {
    let (in_scope, renamed, clashes) = Default::default();
    let mut walk = Walk { draft, program, in_scope, renamed, clashes };
    walk.term(root);
    walk.clashes
}

struct Walk<'a> {
    draft: &'a Draft,
    program: &'a mut Program,
    /// The variables of each spelling, the innermost last. One that is renamed leaves for good.
    in_scope: FxHashMap<Symbol, Vec<VarId>>,
    /// The last number tried for each spelling.
    renamed: FxHashMap<Symbol, u32>,
    clashes: Clashes,
}

impl Walk<'_> {
    fn term(&mut self, term: TermId) {
        let draft = self.draft;
        deep(|| match &draft[term] {
            Form::Var(var) => self.uncover(*var),
            Form::Cell(_, fields) => fields.iter().for_each(|&field| self.uncover(field)),
            Form::Lam(parameter, body) => self.under(&[*parameter], [*body]),
            Form::Let(binding, body) => {
                self.term(binding.term);
                self.under(&[binding.var], [*body]);
            }
            Form::Letrec(bindings, body) => {
                let variables: Vec<_> = bindings.iter().map(|binding| binding.var).collect();
                self.under(&variables, bindings.iter().map(|binding| binding.term).chain([*body]));
            }
            Form::Case(scrutinee, alternatives, default) => {
                self.term(*scrutinee);
                for alternative in alternatives {
                    let fields: Vec<_> = alternative.fields.iter().flatten().copied().collect();
                    self.under(&fields, [alternative.body]);
                }
                self.under(&[], *default);
            }
            form => form.each_subterm(|&part| self.term(part)),
        });
    }

    fn under(&mut self, variables: &[VarId], terms: impl IntoIterator<Item = TermId>) {
        for &var in variables {
            self.in_scope.entry(self.program[var].symbol).or_default().push(var);
        }
        // Variables that are bound side by side must differ even if they are never mentioned.
        variables.iter().for_each(|&var| self.uncover(var));
        terms.into_iter().for_each(|term| self.term(term));
        for &var in variables {
            self.in_scope.get_mut(&self.program[var].symbol).and_then(Vec::pop);
        }
    }

    /// Renames every variable that hides `var`.
    fn uncover(&mut self, var: VarId) {
        let symbol = self.program[var].symbol;
        while let Some(captor) =
            self.in_scope.get_mut(&symbol).and_then(|same| same.pop_if(|inner| *inner != var))
        {
            if self.program[captor].origin == Origin::User {
                self.clashes.places.extend([captor, var].map(|var| self.program[var].span));
            }
            self.program.variable_mut(captor).symbol = self.unused_spelling(captor);
        }
    }

    /// `arg#f` becomes `arg2#f`, and a user's `x` becomes `x#inner`.
    fn unused_spelling(&mut self, var: VarId) -> Symbol {
        let (symbol, origin) = (self.program[var].symbol, self.program[var].origin);
        let old = self.program.symbols[symbol].to_owned();
        let parts = old.split_once('#').filter(|_| origin != Origin::User && !old.starts_with('('));
        let number = self.renamed.entry(symbol).or_default();
        loop {
            *number += 1;
            let new = match (parts, *number) {
                (Some((stem, rest)), _) => format!("{stem}{}#{rest}", *number + 1),
                (None, 1) => format!("{old}#inner"),
                (None, _) => format!("{old}#inner{number}"),
            };
            if self.program.symbols.find(&new).is_none() {
                return self.program.symbols.intern(&new);
            }
        }
    }
}
