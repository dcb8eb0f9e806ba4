//! Loads a `.ctl` file: parses it, and builds a control term from its syntax tree.
//!
//! Building resolves each variable to the place that binds it, and reports one that is not in
//! scope. It also adds the file's variables and constructors to a [`Program`], whose tables the
//! debugger and the printer use for names.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::machine::ControlMachine;
use super::notation::{Calculus, write};
use super::read_back::parameter;
use super::term::{Annotation, Operator, Pattern, Term, TermKind, Var};
use crate::machine::{Goal, Semantics};
use crate::semantics::run::boxed_run;
use crate::syntax::control::tree::{self, BuiltIn, Form};
use crate::syntax::error::{Result, SourceError};
use crate::term::{
    ConId, Const, ConstructorDeclaration, Diagnostic, Name, Origin, Program, SourceFile, Sources,
    Span, VarId, Variable, deep, nearest,
};

/// A program in the control language.
#[derive(Clone)]
pub(crate) struct ControlProgram {
    /// Holds the source, the variables and the constructors. Its own core term is not used.
    program: Rc<Program>,
    term: Term,
}

impl std::fmt::Debug for ControlProgram {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(write(&self.term, &self.program, Calculus::Control).as_str())
    }
}

impl ControlProgram {
    /// Reads a `.ctl` file, or reports the first error in it.
    pub(crate) fn read(file: SourceFile) -> std::result::Result<Self, Diagnostic> {
        let mut program = Program::default();
        program.sources.add(file);
        let source = program.sources.file(Sources::MAIN).clone();
        let built_in = program
            .constructors
            .iter()
            .map(|(_, constructor)| (&program.symbols[constructor.name], constructor.fields.len()));
        let parsed = crate::syntax::control::parse(&source.text, built_in);
        let term = Builder::new(&mut program).file(parsed);
        let term = term.map_err(|error| error.among(&program.sources))?;
        program.finish(program.root);
        Ok(ControlProgram { program: Rc::new(program), term })
    }

    /// Starts the control machine at step 0 of this program.
    pub(crate) fn start(&self, goal: Goal) -> Box<dyn Semantics> {
        boxed_run(&self.program, goal, |_, _| ControlMachine::new(self.term.clone()))
    }
}

/// Builds terms from a syntax tree, in the order of the text.
struct Builder<'a, 'p> {
    program: &'p mut Program,
    constructors: FxHashMap<String, ConId>,
    /// For each spelling, the variables in scope that have it, with the innermost last.
    scope: FxHashMap<&'a str, Vec<VarId>>,
}

impl<'a, 'p> Builder<'a, 'p> {
    fn new(program: &'p mut Program) -> Self {
        let built_in = program.constructors.iter();
        let constructors = built_in
            .map(|(con, constructor)| (program.symbols[constructor.name].to_owned(), con))
            .collect();
        Builder { program, constructors, scope: FxHashMap::default() }
    }

    fn file(&mut self, file: tree::File<'a>) -> Result<Term> {
        for constructors in &file.types {
            self.declare_type(constructors);
        }
        // The tree ends at the syntax error, if any, so an error in it comes earlier in the text.
        let term = self.term(&file.term)?;
        match file.error {
            Some(error) => Err(error),
            None => Ok(term),
        }
    }

    fn declare_type(&mut self, constructors: &[tree::Constructor]) {
        let symbols = &mut self.program.symbols;
        let declared = constructors.iter().map(|constructor| ConstructorDeclaration {
            fields: constructor.fields.iter().map(|field| symbols.intern(field)).collect(),
            name: symbols.intern(constructor.name),
            syntax: constructor.syntax,
        });
        let first = self.program.constructors.declare(declared.collect());
        for (offset, constructor) in constructors.iter().enumerate() {
            self.constructors
                .insert(constructor.name.to_owned(), ConId::at(first.index() + offset));
        }
    }

    fn term(&mut self, term: &tree::Term<'a>) -> Result<Term> {
        deep(|| self.form(&term.form, term.span))
    }

    fn terms(&mut self, terms: &[tree::Term<'a>]) -> Result<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn form(&mut self, form: &Form<'a>, span: Span) -> Result<Term> {
        let (kind, parts) = match form {
            Form::Var(name) => (TermKind::Var(self.look_up(name, span)?), Vec::new()),
            Form::Lam(pattern, body) => return self.lambda(pattern, body, span),
            Form::App(function, argument) => {
                (TermKind::App, vec![self.term(function)?, self.term(argument)?])
            }
            Form::Let(pattern, bound, body) => {
                let bound = self.term(bound)?;
                let lambda = self.lambda(pattern, body, span)?;
                (TermKind::Let, vec![name_new_prompt(bound, &lambda), lambda])
            }
            Form::Literal(constant) => (TermKind::Const(constant.clone()), Vec::new()),
            Form::Inert(name) => {
                (TermKind::Const(Const::Free(self.program.symbols.intern(name))), Vec::new())
            }
            // The parser accepts only the constructors that are declared.
            Form::Con(name, fields) if fields.is_empty() => {
                (TermKind::Const(Const::Con(self.constructors[*name])), Vec::new())
            }
            Form::Con(name, fields) => {
                (TermKind::Cell(self.constructors[*name]), self.terms(fields)?)
            }
            Form::Tuple(parts) => (TermKind::Tuple, self.terms(parts)?),
            Form::BuiltIn(BuiltIn::Control(Operator::NewPrompt), _) => {
                return Ok(self.new_prompt(span));
            }
            Form::BuiltIn(built_in, operands) => (kind_of(*built_in), self.terms(operands)?),
            Form::If(parts) => (TermKind::If, self.terms(&parts[..])?),
            Form::Case(scrutinee, branches) => return self.case(scrutinee, branches, span),
            Form::Error(message) => (TermKind::Error(message.as_str().into()), Vec::new()),
            // A file with a missing term has a syntax error, so this hole is never run.
            Form::Missing => (TermKind::Hole, Vec::new()),
        };
        Ok(Term::new(kind, parts, span))
    }

    /// Builds `λpattern.body`, with the pattern's variables in scope in the body.
    fn lambda(
        &mut self,
        pattern: &tree::Pattern<'a>,
        body: &tree::Term<'a>,
        span: Span,
    ) -> Result<Term> {
        let mut variables = Vec::new();
        for parameter in pattern.parameters() {
            let var = self.add_variable(parameter.name, parameter.span);
            self.scope.entry(parameter.name).or_default().push(var);
            variables.push(Var::Source(Name::source(var)));
        }
        let body = self.term(body)?;
        for parameter in pattern.parameters() {
            self.scope.entry(parameter.name).or_default().pop();
        }
        let pattern = match pattern {
            tree::Pattern::Var(_) => Pattern::Var(variables[0]),
            tree::Pattern::Tuple(_) => Pattern::Tuple(variables.into()),
        };
        Ok(Term::new(TermKind::Lam(pattern), [body], span))
    }

    fn case(
        &mut self,
        scrutinee: &tree::Term<'a>,
        branches: &[tree::Branch<'a>],
        span: Span,
    ) -> Result<Term> {
        let mut parts = vec![self.term(scrutinee)?];
        let mut constructors = Vec::new();
        for branch in branches {
            constructors.push(branch.constructor.map(|name| self.constructors[name]));
            parts.push(self.lambda(&branch.fields, &branch.body, branch.span)?);
        }
        Ok(Term::new(TermKind::Case(constructors.into()), parts, span))
    }

    /// Builds a `newPrompt` whose prompts are shown as `@prompt`, unless a `let` names them.
    fn new_prompt(&mut self, span: Span) -> Term {
        let annotation = Annotation::Variable(self.add_variable("prompt", span));
        Term::new(TermKind::Control(Operator::NewPrompt), [], span).with_annotation(annotation)
    }

    fn add_variable(&mut self, spelling: &str, span: Span) -> VarId {
        let symbol = self.program.symbols.intern(spelling);
        let variable = Variable { symbol, span, origin: Origin::User, within: None, parameters: 0 };
        self.program.add_variable(variable)
    }

    /// Resolves the use of a variable at `place` to the innermost variable of that spelling.
    fn look_up(&self, name: &str, place: Span) -> Result<Var> {
        if let Some(&var) = self.scope.get(name).and_then(|variables| variables.last()) {
            return Ok(Var::Source(Name::source(var)));
        }
        let error = SourceError::at(place, format!("`{name}` is not in scope"));
        if name == "letrec" {
            return Err(
                error.with_help("the control language has no letrec; `.need` files have it")
            );
        }
        let in_scope = self.scope.iter().filter(|(_, variables)| !variables.is_empty());
        let candidates =
            in_scope.map(|(&name, _)| name).chain(Operator::ALL.map(Operator::spelling));
        Err(match nearest(name, candidates) {
            Some(similar) => error.with_help(format!("did you mean `{similar}`?")),
            None => error,
        })
    }
}

fn kind_of(built_in: BuiltIn) -> TermKind {
    match built_in {
        BuiltIn::Control(operator) => TermKind::Control(operator),
        BuiltIn::Select(side) => TermKind::Select(side),
        BuiltIn::Prim(prim) => TermKind::Prim(prim),
        BuiltIn::Op(op) => TermKind::Op(op),
        BuiltIn::Operate(op) => TermKind::Operate(op),
    }
}

/// In `let p = newPrompt in t`, names the prompt after `p`, so that it is shown as `@p`. `lambda`
/// is `λp.t`. Any other bound term is returned as it is.
fn name_new_prompt(bound: Term, lambda: &Term) -> Term {
    match (&bound.kind, parameter(lambda)) {
        (TermKind::Control(Operator::NewPrompt), Some(var)) => {
            bound.with_annotation(Annotation::Variable(var))
        }
        _ => bound,
    }
}
