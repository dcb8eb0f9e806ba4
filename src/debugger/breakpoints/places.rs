//! The terms at which a breakpoint on a call or on a line stops.
//!
//! A line of Haskell is lowered to many terms, and some of them run although the line does not: the
//! test that tells `[]` from `x : xs` has its source on the first equation. The program's
//! provenance says which term means that an equation has been chosen. A condition or a log moves
//! the breakpoint further in, to where the variables that it names have been bound.

use std::collections::BTreeSet;

use crate::debugger::names::SymbolTable;
use crate::machine::FastMachine;
use crate::term::{
    Construct, Form, Program, Provenance, SourceForm, SourceLine, Span, Symbol, TermId, VarId,
};

/// Finds the terms for a breakpoint whose condition and log name `variables`.
pub(super) struct Places<'a> {
    pub machine: &'a dyn FastMachine,
    pub symbols: &'a SymbolTable,
    pub variables: &'a [Symbol],
}

impl Places<'_> {
    /// Finds the terms that stand for a call of `function`, whose body is `body`. It is the body
    /// itself, unless a variable is named that only some equation binds. The error is a variable
    /// that is in scope nowhere in the function.
    pub(super) fn in_call(&self, function: VarId, body: TermId) -> Result<Vec<TermId>, Symbol> {
        let program = self.machine.program();
        let of_function = |it: &&Provenance| it.construct == Construct::Equation(function);
        let equations: Vec<_> = program.provenance.iter().filter(of_function).collect();
        let is_inner = |var| !self.machine.is_bound_around(var, body);
        let is_bound_by_equation =
            |symbol| equations.iter().any(|it| self.is_bound(symbol, it.term, is_inner));
        let missing: Vec<_> = self
            .variables
            .iter()
            .copied()
            .filter(|&symbol| is_bound_by_equation(symbol) || self.is_out_of_scope(symbol, body))
            .collect();
        let Some(&first_missing) = missing.first() else { return Ok(vec![body]) };

        let is_own = |var: VarId| is_inner(var) || program[var].within == Some(function);
        let has_all = |term| missing.iter().all(|&symbol| self.is_bound(symbol, term, is_own));
        // An equation that is fallen through to lies inside the scopes of the one before, so only
        // its text can tell whether a variable is its own.
        let spells_all = |span| missing.iter().all(|&symbol| spells(program, span, symbol));
        let chosen = equations.iter().filter(|it| has_all(it.term) && spells_all(it.span));
        let mut terms: Vec<_> = chosen.map(|it| it.term).collect();
        if terms.is_empty() {
            terms = outermost(program, body, has_all);
        }
        if terms.is_empty() { Err(first_missing) } else { Ok(terms) }
    }

    /// Moves each of a line's `terms` inwards until all the variables are in scope, as those of a
    /// `let` on that line are only in its body. The error is a variable that never is.
    pub(super) fn on_line(
        &self,
        line: SourceLine,
        terms: &[TermId],
    ) -> Result<Vec<TermId>, Symbol> {
        let program = self.machine.program();
        let missing =
            |term| self.variables.iter().copied().find(|&it| self.is_out_of_scope(it, term));
        let mut moved = Vec::new();
        for &start in terms {
            let fits = |term| {
                missing(term).is_none()
                    && (term == start
                        || program.sources.user_line(program.span(term)) == Some(line))
            };
            moved.extend(outermost(program, start, fits));
        }
        match terms.iter().find_map(|&term| missing(term)) {
            Some(symbol) if moved.is_empty() => Err(symbol),
            _ => Ok(moved),
        }
    }

    /// Whether a variable of this spelling, of those that `counts`, is bound around `term`.
    fn is_bound(&self, symbol: Symbol, term: TermId, counts: impl Fn(VarId) -> bool) -> bool {
        let mut variables = self.symbols.variables(symbol).iter();
        variables.any(|&var| self.machine.is_bound_around(var, term) && counts(var))
    }

    /// Whether, at `term`, this spelling could only mean a variable of some other call.
    fn is_out_of_scope(&self, symbol: Symbol, term: TermId) -> bool {
        self.symbols.is_local(self.machine, symbol) && !self.is_bound(symbol, term, |_| true)
    }
}

/// Whether the source at `span` has this variable's name in it.
fn spells(program: &Program, span: Span, symbol: Symbol) -> bool {
    let (text, name) = (program.sources.text(span), &program.symbols[symbol]);
    match name.strip_prefix('(') {
        Some(operator) => text.contains(operator.trim_end_matches(')')),
        None => text
            .split(|it: char| !it.is_alphanumeric() && !"_'#".contains(it))
            .any(|word| word == name),
    }
}

/// Finds the outermost subterms of `root` that fit. Of a `let`, the body alone stands for the
/// whole.
fn outermost(program: &Program, root: TermId, fits: impl Fn(TermId) -> bool) -> Vec<TermId> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(term) = pending.pop() {
        match program[term] {
            _ if fits(term) => found.push(term),
            Form::Let(_, body) | Form::Letrec(_, body) if fits(body) => found.push(body),
            ref form => form.each_subterm(|&subterm| pending.push(subterm)),
        }
    }
    found
}

/// Finds the body of each of these functions.
pub(super) fn bodies(program: &Program, functions: &BTreeSet<VarId>) -> Vec<(VarId, TermId)> {
    let definitions = program.terms().flat_map(|term| program[term].definitions());
    let chosen = definitions.filter(|definition| functions.contains(&definition.var));
    chosen.map(|it| (it.var, body_of(program, it.var, it.term))).collect()
}

/// Finds the body in the `term` of a function. It lies under a λ for each parameter, or if the
/// definition names no parameters, under all the λs that it starts with. Before those may come the
/// function's dictionaries, and among them the start of its inner loop.
fn body_of(program: &Program, function: VarId, mut term: TermId) -> TermId {
    let parameters = program[function].parameters;
    let mut remaining = if parameters == 0 { u32::MAX } else { parameters };
    loop {
        term = match (&program[term], program.lineage(term).form) {
            (&Form::Lam(_, body), SourceForm::Dictionary | SourceForm::Loop) if remaining > 0 => {
                body
            }
            (Form::Letrec(inner, _), SourceForm::Loop) if remaining > 0 => inner[0].term,
            (&Form::Lam(_, body), SourceForm::Definition | SourceForm::Core) if remaining > 0 => {
                remaining -= 1;
                body
            }
            (&Form::Lam(_, body), _) if parameters == 0 => body,
            _ => return term,
        };
    }
}

/// Finds the terms of the constructs that start on a line: its results and statements, or else the
/// equations whose guards follow on later lines. A construct inside another of them is left out.
pub(super) fn constructs_on_line(program: &Program, line: SourceLine) -> Vec<TermId> {
    let on_line =
        program.provenance.iter().filter(|it| program.sources.user_line(it.span) == Some(line));
    let Some(first) = on_line.clone().map(|it| it.span.start).min() else { return Vec::new() };
    let (results, clauses): (Vec<&Provenance>, Vec<_>) = on_line
        .partition(|it| matches!(it.construct, Construct::RightHandSide | Construct::Statement));
    let mut chosen = if results.is_empty() { clauses } else { results };
    chosen.sort_by_key(|it| (it.span.start, std::cmp::Reverse(it.span.end)));
    // The line may begin with the end of an earlier construct, as in `f x; _ -> 0 }`.
    let mut terms = without_parts(program, &terms_on_line(program, line));
    terms.retain(|&term| program.span(term).end < first);
    let mut outer = None::<Span>;
    for construct in chosen {
        if outer.is_none_or(|outer| construct.span == outer || construct.span.start >= outer.end) {
            terms.push(construct.term);
            outer = Some(construct.span);
        }
    }
    terms
}

/// Lists all the terms that start on a line.
pub(super) fn terms_on_line(program: &Program, line: SourceLine) -> BTreeSet<TermId> {
    program
        .terms()
        .filter(|&term| program.sources.user_line(program.span(term)) == Some(line))
        .collect()
}

/// Leaves out each term that is a direct part of another of them.
pub(super) fn without_parts(program: &Program, terms: &BTreeSet<TermId>) -> Vec<TermId> {
    let mut wholes = terms.clone();
    for &term in terms {
        program[term].each_subterm(|part| {
            wholes.remove(part);
        });
    }
    wholes.into_iter().collect()
}
