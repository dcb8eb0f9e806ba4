//! From a written lambda term to the core.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Binder, Operand, Term};
use crate::term::{
    Binding, Const, Form, Origin, Program, Span, Symbol, TermId, VarId, Variable, deep,
};

pub(super) struct Lowering<'a> {
    program: Program,
    /// For each spelling, the variables in scope, innermost last.
    scope: FxHashMap<Symbol, Vec<VarId>>,
    used: FxHashSet<VarId>,
    /// The definition being lowered.
    within: Option<VarId>,
    /// Which unbound names mean a binder of the run, and not an inert constant.
    is_binder: &'a dyn Fn(&str) -> bool,
    /// Those that have been met, with the parameter that stands for each.
    parameters: Vec<(String, VarId)>,
}

/// A binder whose variable is in scope, waiting for its body.
enum Open {
    Lam(VarId),
    Let(Binding<VarId, TermId>),
    Letrec(Binding<VarId, TermId>),
}

impl<'a> Lowering<'a> {
    pub(super) fn new(program: Program, is_binder: &'a dyn Fn(&str) -> bool) -> Self {
        let (scope, used, parameters) = Default::default();
        Lowering { program, scope, used, within: None, is_binder, parameters }
    }

    /// The program with `body` as its root, under a λ for each binder of the run that it names.
    pub(super) fn finish(mut self, body: TermId) -> (Program, Vec<String>) {
        let span = self.program.span(body);
        let abstracted = |body, &(_, var): &_| self.program.add_term(Form::Lam(var, body), span);
        let root = self.parameters.iter().rev().fold(body, abstracted);
        self.program.finish(root);
        (self.program, self.parameters.into_iter().map(|(name, _)| name).collect())
    }

    pub(super) fn term(&mut self, term: &Term) -> TermId {
        deep(|| self.under(&term.binders, term.span, |this| this.application(term)))
    }

    /// `expression`, in the scope of the definitions that `term` starts with.
    pub(super) fn among_definitions(&mut self, term: &Term, expression: &Term) -> TermId {
        let count = term.binders.iter().take_while(|binder| binder.definition.is_some()).count();
        self.under(&term.binders[..count], term.span, |this| this.term(expression))
    }

    fn under(
        &mut self,
        binders: &[Binder],
        whole: Span,
        body: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        let opened: Vec<Open> = binders.iter().map(|binder| self.open(binder)).collect();
        let body = body(self);
        opened.into_iter().zip(binders).rev().fold(body, |body, (open, binder)| {
            let (var, form) = match open {
                Open::Lam(var) => (var, Form::Lam(var, body)),
                Open::Let(binding) => (binding.var, Form::Let(binding, body)),
                Open::Letrec(binding) => (binding.var, Form::Letrec([binding].into(), body)),
            };
            self.scope.entry(self.program[var].symbol).or_default().pop();
            self.program.add_term(form, binder.start.to(whole))
        })
    }

    fn open(&mut self, binder: &Binder) -> Open {
        let symbol = self.symbol(binder.name);
        let inner = binder.definition.iter().flat_map(|definition| &definition.binders);
        let var = self.program.add_variable(Variable {
            symbol,
            span: binder.name,
            origin: Origin::User,
            within: self.within,
            parameters: inner.take_while(|binder| binder.definition.is_none()).count() as u32,
        });
        self.scope.entry(symbol).or_default().push(var);
        let Some(definition) = &binder.definition else { return Open::Lam(var) };
        let outer = self.within.replace(var);
        let binding = Binding { var, term: self.term(definition) };
        self.within = outer;
        if self.used.contains(&var) { Open::Letrec(binding) } else { Open::Let(binding) }
    }

    fn application(&mut self, term: &Term) -> TermId {
        let (start, function) = (term.function.span(), self.operand(&term.function));
        term.arguments.iter().fold(function, |function, argument| {
            let applied = Form::App(function, self.operand(argument));
            self.program.add_term(applied, start.to(argument.span()))
        })
    }

    fn operand(&mut self, operand: &Operand) -> TermId {
        match operand {
            Operand::Term(term, _) => self.term(term),
            Operand::Name(span) => {
                let symbol = self.symbol(*span);
                let bound = self.scope.get(&symbol).and_then(|vars| vars.last().copied());
                let var = bound.or_else(|| self.parameter(symbol, *span));
                self.used.extend(var);
                self.program
                    .add_term(var.map_or(Form::Const(Const::Free(symbol)), Form::Var), *span)
            }
        }
    }

    fn parameter(&mut self, typed: Symbol, span: Span) -> Option<VarId> {
        let name = Some(&self.program.symbols[typed]).filter(|name| (self.is_binder)(name))?;
        let name = name.to_owned();
        // Spelled `x#2`, it would take that name from the binder that it stands for.
        let symbol = self.program.symbols.intern(&format!("{}#eval", name.replace('#', "_")));
        let origin = Origin::Invented;
        let var = self.program.add_variable(Variable {
            symbol,
            span,
            origin,
            within: None,
            parameters: 0,
        });
        self.scope.entry(typed).or_default().push(var);
        self.parameters.push((name, var));
        Some(var)
    }

    fn symbol(&mut self, name: Span) -> Symbol {
        self.program.symbols.intern(self.program.sources.text(name))
    }
}
