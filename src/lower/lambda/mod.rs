//! Lowers the lambda terms of `.lam` files.
//!
//! They have no sugar, and no errors of scope, because a free name is an inert constant. So one
//! walk both finds each name's binder and builds the program.

#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::lambda::{Atom, Binder, Term};
use crate::term::{
    Binding, Const, Form, Origin, Program, Span, Symbol, TermId, VarId, Variable, deep,
};

/// Makes `term` the root of `program`. If `expression` is given, it replaces what follows the
/// definitions that `term` starts with.
pub(super) fn lower(term: &Term, expression: Option<&Term>, program: Program) -> Program {
    let mut lowering = LambdaLowering::new(program, &|_| false);
    let root = match expression {
        Some(expression) => lowering.among_definitions(term, expression),
        None => lowering.term(term),
    };
    lowering.finish(root).0
}

/// Lowers a term that is typed at the debugger to a function of the binders that it names. Returns
/// the program with that function as its root, and the names of those binders.
pub(super) fn lower_fragment(
    term: &Term,
    program: Program,
    is_running: &dyn Fn(&str) -> bool,
) -> (Program, Vec<String>) {
    let mut lowering = LambdaLowering::new(program, is_running);
    let body = lowering.term(term);
    lowering.finish(body)
}

/// Counts the λs that a term starts with.
fn arity(term: &Term) -> u32 {
    term.binders.iter().take_while(|binder| binder.definition.is_none()).count() as u32
}

struct LambdaLowering<'a> {
    program: Program,
    /// The variables of each name that are in scope, from the outermost to the innermost.
    scope: FxHashMap<Symbol, Vec<VarId>>,
    /// The variables that have been used. A definition that uses its own variable is a `letrec`.
    used: FxHashSet<VarId>,
    /// The definition being lowered.
    within: Option<VarId>,
    /// Which unbound names mean a binder of the run, and not an inert constant.
    is_running: &'a dyn Fn(&str) -> bool,
    /// The binders of the run that have been named, each with the parameter that stands for it.
    running: Vec<(String, VarId)>,
}

/// A binder whose variable is in scope, waiting for its body.
enum Open {
    Lam(VarId),
    Let(Binding<VarId, TermId>),
    Letrec(Binding<VarId, TermId>),
}

impl<'a> LambdaLowering<'a> {
    fn new(program: Program, is_running: &'a dyn Fn(&str) -> bool) -> Self {
        LambdaLowering {
            program,
            scope: FxHashMap::default(),
            used: FxHashSet::default(),
            within: None,
            is_running,
            running: Vec::new(),
        }
    }

    /// The program with `body` as its root, under a λ for each binder of the run that it names.
    fn finish(mut self, body: TermId) -> (Program, Vec<String>) {
        let span = self.program.span(body);
        let abstracted = |body, &(_, var): &_| self.program.add_term(Form::Lam(var, body), span);
        let root = self.running.iter().rev().fold(body, abstracted);
        self.program.finish(root);
        (self.program, self.running.into_iter().map(|(name, _)| name).collect())
    }

    fn term(&mut self, term: &Term) -> TermId {
        deep(|| self.under(&term.binders, term.span, |this| this.application(term)))
    }

    /// `expression`, in the scope of the definitions that `term` starts with.
    fn among_definitions(&mut self, term: &Term, expression: &Term) -> TermId {
        let count = term.binders.iter().take_while(|binder| binder.definition.is_some()).count();
        self.under(&term.binders[..count], term.span, |this| this.term(expression))
    }

    /// Lowers binders around the term that `body` makes. They all end where `whole` does.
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

    /// Brings a binder's variable into scope, and lowers its definition if it has one.
    fn open(&mut self, binder: &Binder) -> Open {
        let symbol = self.symbol(binder.name);
        let var = self.program.add_variable(Variable {
            symbol,
            span: binder.name,
            origin: Origin::User,
            within: self.within,
            parameters: binder.definition.as_ref().map_or(0, arity),
        });
        self.scope.entry(symbol).or_default().push(var);
        let Some(definition) = &binder.definition else { return Open::Lam(var) };
        let outer = self.within.replace(var);
        let binding = Binding { var, term: self.term(definition) };
        self.within = outer;
        if self.used.contains(&var) { Open::Letrec(binding) } else { Open::Let(binding) }
    }

    fn application(&mut self, term: &Term) -> TermId {
        let start = term.function.span();
        let function = self.atom(&term.function);
        term.arguments.iter().fold(function, |function, argument| {
            let applied = Form::App(function, self.atom(argument));
            self.program.add_term(applied, start.to(argument.span()))
        })
    }

    fn atom(&mut self, atom: &Atom) -> TermId {
        match atom {
            Atom::Term(term, _) => self.term(term),
            Atom::Name(span) => {
                let symbol = self.symbol(*span);
                let bound = self.scope.get(&symbol).and_then(|vars| vars.last().copied());
                let var = bound.or_else(|| self.running_binder(symbol, *span));
                self.used.extend(var);
                let form = var.map_or(Form::Const(Const::Free(symbol)), Form::Var);
                self.program.add_term(form, *span)
            }
        }
    }

    /// Makes the parameter for a free name, if that is the name of a binder of the run.
    fn running_binder(&mut self, typed: Symbol, span: Span) -> Option<VarId> {
        let name = self.program.symbols[typed].to_owned();
        if !(self.is_running)(&name) {
            return None;
        }
        // The parameter for `x#2` is `x_2#eval`. If the program itself had a variable `x#2`, the
        // numbering of binders would skip that name.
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
        self.running.push((name, var));
        Some(var)
    }

    fn symbol(&mut self, name: Span) -> Symbol {
        self.program.symbols.intern(self.program.sources.text(name))
    }
}
