//! A program that has been read, and the expressions that are typed at the debugger about it.
//!
//! In a typed program such an expression is checked with the types of the variables that it names.
//! Those are not always known: the `hd` of a cell has none, and the `x` of a function with no
//! constraints has one for each call. The expression is then read without types, with the untyped library.

use std::cell::{OnceCell, RefCell};
use std::fmt::{self, Debug, Formatter};
use std::rc::Rc;

use super::{Lowered, Tables, lambda, lower_fragment};
use crate::resolve::tree::Block;
use crate::resolve::{self, Binder, Resolved};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{self, Dialect, ast, error, parse};
use crate::term::{Diagnostic, FileId, FileKind, Program, SourceFile, Sources, Span, VarId};
use crate::types::{Checker, Entry, RunningVariable};

/// A program, with what is needed to read more expressions in its scope.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub program: Rc<Program>,
    /// A `.lam` program has none.
    pub(super) declarations: Option<Rc<Declarations>>,
}

/// What a `.need` or Haskell program declares that also holds in an expression typed later.
pub(super) struct Declarations {
    resolved: Resolved,
    checker: RefCell<Checker>,
    /// The declarations of a typed program with the untyped library, once those have been needed.
    without_types: OnceCell<Option<RefCell<Checker>>>,
    tables: Tables,
}

impl Debug for Declarations {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Declarations").finish_non_exhaustive()
    }
}

/// For a name in an expression, the variables whose binders it may mean, or `None` if it means none.
pub(crate) type Meanings<'a> = &'a dyn Fn(&str) -> Option<Vec<VarId>>;

/// An expression that is typed at the debugger, lowered to a function of the binders that it names.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    /// A copy of the loaded program, with the new root `λp1.…λpn.letrec <library> in <expression>`.
    pub program: Rc<Program>,
    /// The name, as it was typed, of the binder that each of `p1` to `pn` stands for.
    pub parameters: Vec<String>,
    /// Whether the root is an action that prints the expression's value on a line, by `show`.
    pub is_shown: bool,
    /// The type error for which it has been read without types, in a program that has them.
    pub type_error: Option<String>,
}

impl Fragment {
    fn of(Lowered { program, parameters, .. }: Lowered, is_shown: bool) -> Self {
        Fragment { program: Rc::new(program), parameters, is_shown, type_error: None }
    }
}

impl Loaded {
    /// Whether the program is Haskell, rather than written in the core's own notation.
    pub(crate) fn is_haskell(&self) -> bool {
        self.declarations.as_ref().is_some_and(|it| it.resolved.dialect != Dialect::Need)
    }

    /// Loads an expression that is typed at the debugger. A name in it means a binder of the run if
    /// `meanings` says so, and otherwise what it means at the program's top level.
    pub(crate) fn fragment(
        &self,
        expression: &str,
        meanings: Meanings,
    ) -> Result<Fragment, Diagnostic> {
        let Some(declarations) = self.declarations.as_deref() else {
            let mut program = Program::clone(&self.program);
            let span =
                Span::new(program.sources.add(expression_file(expression)), 0..expression.len());
            let term = parse_lambda(&program.sources, span)?;
            let (program, parameters) =
                lambda::lower_fragment(&term, program, &|name| meanings(name).is_some());
            let program = Rc::new(program);
            return Ok(Fragment { program, parameters, is_shown: false, type_error: None });
        };
        let question = Question { expression, meanings, program: &self.program, declarations };
        let checker = &mut *declarations.checker.borrow_mut();
        if !checker.environment.is_typed() {
            return question.lower_untyped(checker);
        }
        question.lower_typed(checker).or_else(|type_error| {
            let environment = || checker.environment.without_types().ok();
            let untyped = declarations
                .without_types
                .get_or_init(|| environment().map(Checker::new).map(RefCell::new));
            match untyped.as_ref().map(|it| question.lower_untyped(&mut it.borrow_mut())) {
                Some(Ok(read)) => Ok(Fragment { type_error: Some(type_error.message), ..read }),
                _ => Err(type_error),
            }
        })
    }

    /// Writes the type of an expression, unless the program runs without types.
    pub(crate) fn type_of(
        &self,
        expression: &str,
        meanings: Meanings,
    ) -> Option<Result<String, Diagnostic>> {
        let declarations = self.declarations.as_deref()?;
        let checker = &mut *declarations.checker.borrow_mut();
        let question = Question { expression, meanings, program: &self.program, declarations };
        checker.environment.is_typed().then(|| {
            let described = question.resolve(checker).and_then(|resolved| {
                let binders = question.binders_of(&resolved, checker);
                checker.describe(&resolved, &binders)
            });
            described.map_err(|error| error.among(checker.environment.sources()))
        })
    }
}

impl Declarations {
    pub(super) fn new(resolved: Resolved, checker: Checker, tables: Tables) -> Self {
        Declarations { resolved, checker: checker.into(), without_types: OnceCell::new(), tables }
    }
}

/// An expression that is being read, with the program that it is about.
struct Question<'q> {
    expression: &'q str,
    meanings: Meanings<'q>,
    program: &'q Program,
    declarations: &'q Declarations,
}

impl Question<'_> {
    fn resolve(&self, checker: &mut Checker) -> error::Result<Rc<Resolved>> {
        let is_need = self.declarations.resolved.dialect == Dialect::Need;
        let dialect = if is_need { Dialect::Need } else { Dialect::Internal };
        let environment = &mut checker.environment;
        let file = environment.add_source(expression_file(self.expression));
        let parsed = parse_expression(environment.sources(), file, dialect)?;
        let binder = |name: &str| {
            let is_top_level = (self.meanings)(name)?.iter().all(|&var| self.is_top_level(var));
            Some(if is_top_level { Binder::TopLevel } else { Binder::Local })
        };
        let resolved = Rc::new(resolve::fragment(environment, &parsed, dialect, &binder)?);
        checker.keep(&resolved);
        Ok(resolved)
    }

    fn is_top_level(&self, var: VarId) -> bool {
        let definitions = &self.declarations.resolved.top_level.definitions;
        definitions.iter().flat_map(|it| it.names()).any(|name| name.span == self.program[var].span)
    }

    /// For each binder that an expression names, the variables of the source that it may have been
    /// made for. There are none if it may have been made for something else.
    fn binders_of(&self, resolved: &Resolved, checker: &Checker) -> Vec<Vec<RunningVariable>> {
        let in_source = |&var: &VarId| {
            let spelling = &self.program.symbols[self.program[var].symbol];
            let local = checker.environment.local_at(self.program[var].span, spelling)?;
            let around = self.program.definitions_around(var);
            let copies = around.filter_map(|it| self.declarations.tables.instances.get(&it));
            Some(RunningVariable { local, instances: copies.flatten().cloned().collect() })
        };
        let locals =
            |name: &Rc<str>| (self.meanings)(name)?.iter().map(in_source).collect::<Option<_>>();
        resolved.running.iter().map(|name| locals(name).unwrap_or_default()).collect()
    }

    fn lower_typed(&self, checker: &mut Checker) -> Result<Fragment, Diagnostic> {
        let lowered = self.resolve(checker).and_then(|resolved| {
            checker.check_fragment(&resolved, &self.binders_of(&resolved, checker))?;
            self.lower(&resolved, checker, &self.declarations.resolved.top_level)
        });
        let lowered = lowered.map_err(|error| error.among(checker.environment.sources()))?;
        Ok(Fragment::of(lowered, matches!(checker.elaboration.entry, Entry::Shown(_))))
    }

    fn lower_untyped(&self, checker: &mut Checker) -> Result<Fragment, Diagnostic> {
        let lowered =
            self.resolve(checker).and_then(|it| self.lower(&it, checker, &Block::default()));
        let lowered = lowered.map_err(|error| error.among(checker.environment.sources()))?;
        Ok(Fragment::of(lowered, false))
    }

    fn lower(
        &self,
        resolved: &Resolved,
        checker: &mut Checker,
        top_level: &Block,
    ) -> error::Result<Lowered> {
        lower_fragment(
            resolved,
            checker,
            self.program.clone(),
            top_level,
            &self.declarations.tables,
        )
    }
}

pub(super) fn expression_file(text: &str) -> SourceFile {
    SourceFile::new("<expression>", text, FileKind::User)
}

pub(super) fn parse_expression(
    sources: &Sources,
    file: FileId,
    dialect: Dialect,
) -> error::Result<ast::Expr> {
    parse::expression(&SourceSlice::whole(&sources.file(file).text, file, dialect))
}

pub(super) fn parse_lambda(
    sources: &Sources,
    span: Span,
) -> Result<syntax::lambda::Term, Diagnostic> {
    syntax::lambda::parse(sources, span).map_err(|error| error.among(sources))
}
