//! Hygiene: makes sure that a lowered term means the same when it is printed and read back.
//!
//! Inside the core, variables are told apart by their ids. On the screen there are only names, and
//! lowering invents names and moves terms under binders. So a binder can come to stand between a
//! variable and the binder of the same name that it refers to, and *capture* it.
//!
//! A capturing variable is renamed. But the user's variables should keep their names, so first the
//! [simplifications](super::matching::Simplifications) that made one of them capture are taken
//! back.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::draft::Draft;
use crate::term::{Form, Origin, Symbol, Symbols, TermId, VarId, Variable, deep};

/// Says that the binder of `captor` stands between a use of `captured` and its binder.
struct Capture {
    captor: VarId,
    captured: VarId,
}

impl Lowering<'_> {
    pub(super) fn make_hygienic(&mut self, root: TermId) {
        let mut captures = find_captures(&self.draft, root);
        let by_user =
            captures.iter().filter(|capture| self.draft[capture.captor].origin == Origin::User);
        let clashing = by_user.flat_map(|capture| [capture.captor, capture.captured]);
        let clashes: FxHashSet<_> = clashing.map(|var| self.draft[var].span).collect();
        if !clashes.is_empty() {
            self.undo_simplifications(&clashes);
            captures = find_captures(&self.draft, root);
        }
        let mut attempts = FxHashMap::default();
        for Capture { captor, .. } in captures {
            let variable = &mut self.draft[captor];
            let attempts = attempts.entry(variable.symbol).or_default();
            variable.symbol = unused_name(variable, attempts, &mut self.program.symbols);
        }
    }
}

/// A new name for a variable: `arg#f` becomes `arg2#f`, and a user's `x` becomes `x#inner`.
/// `attempts` counts the names that have been tried in place of its present one.
fn unused_name(variable: &Variable, attempts: &mut u32, symbols: &mut Symbols) -> Symbol {
    let old = symbols[variable.symbol].to_owned();
    let can_be_numbered = variable.origin != Origin::User && !old.starts_with('(');
    loop {
        *attempts += 1;
        let new = match old.split_once('#') {
            Some((stem, suffix)) if can_be_numbered => format!("{stem}{}#{suffix}", *attempts + 1),
            _ if *attempts == 1 => format!("{old}#inner"),
            _ => format!("{old}#inner{attempts}"),
        };
        if symbols.find(&new).is_none() {
            return symbols.intern(&new);
        }
    }
}

/// The captures in a term, from left to right. Each captor is listed once, as if renamed there.
fn find_captures(draft: &Draft, root: TermId) -> Vec<Capture> {
    let mut search = CaptureSearch {
        draft,
        in_scope: FxHashMap::default(),
        captors: FxHashSet::default(),
        captures: Vec::new(),
    };
    search.term(root);
    search.captures
}

struct CaptureSearch<'d> {
    draft: &'d Draft,
    /// The variables of each name that are in scope, from the outermost to the innermost.
    in_scope: FxHashMap<Symbol, Vec<VarId>>,
    /// The captors that have been found. They will get unique names, so they have left `in_scope`.
    captors: FxHashSet<VarId>,
    captures: Vec<Capture>,
}

impl CaptureSearch<'_> {
    fn term(&mut self, term: TermId) {
        let draft = self.draft;
        deep(|| match &draft[term] {
            Form::Var(var) => self.use_of(*var),
            Form::Cell(_, fields) => fields.iter().for_each(|&field| self.use_of(field)),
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

    /// Searches `terms` with `variables` in scope.
    fn under(&mut self, variables: &[VarId], terms: impl IntoIterator<Item = TermId>) {
        for &var in variables {
            self.in_scope.entry(self.draft[var].symbol).or_default().push(var);
        }
        // Variables that are bound side by side must have different names even if none is used.
        variables.iter().for_each(|&var| self.use_of(var));
        terms.into_iter().for_each(|term| self.term(term));
        for var in variables.iter().filter(|var| !self.captors.contains(var)) {
            self.in_scope.entry(self.draft[*var].symbol).or_default().pop();
        }
    }

    /// Lists as a captor every variable of the same name that is bound further in than `var`.
    fn use_of(&mut self, var: VarId) {
        let captured = self.draft.original(var);
        if self.captors.contains(&captured) {
            return;
        }
        let same_name = self.in_scope.entry(self.draft[captured].symbol).or_default();
        while let Some(captor) = same_name.pop_if(|inner| *inner != captured) {
            self.captors.insert(captor);
            self.captures.push(Capture { captor, captured });
        }
    }
}
