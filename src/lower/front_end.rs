//! The whole front end in one call: parse a text, resolve its names, and lower it to the core.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Tables, lambda, lower_fragment, lower_program};
use crate::resolve::{self, Environment, Resolved};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{self, Dialect, Terms, ast, error, literate, parse};
use crate::term::{Diagnostic, FileId, FileKind, Program, SourceFile, Sources, Span};
use crate::types::Checker;

/// The kinds of file that are lowered to the core. A `.ctl` file is not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileFormat {
    Need,
    Haskell,
    LiterateHaskell,
    Lambda,
}

/// A program, with what is needed to read more expressions in its scope.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub program: Rc<Program>,
    /// A `.lam` program has none.
    declarations: Option<Rc<Declarations>>,
}

/// What a `.need` or Haskell program declares that also holds in an expression typed later.
struct Declarations {
    /// The dialect in which such an expression is read.
    dialect: Dialect,
    checker: RefCell<Checker>,
    resolved: Rc<Resolved>,
    tables: Tables,
}

impl std::fmt::Debug for Declarations {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Declarations")
            .field("dialect", &self.dialect)
            .finish_non_exhaustive()
    }
}

/// An expression that is typed at the debugger, lowered to a function of the binders that it names.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    /// A copy of the loaded program, with the new root `λp1.…λpn.letrec <library> in <expression>`.
    pub program: Rc<Program>,
    /// The name, as it was typed, of the binder that each of `p1` to `pn` stands for.
    pub parameters: Vec<String>,
}

/// Loads a program. If `expression` is given, it is evaluated among the file's definitions in place
/// of `main`.
pub(crate) fn load(
    file: SourceFile,
    format: FileFormat,
    expression: Option<&str>,
) -> Result<Loaded, Diagnostic> {
    let mut program = Program::default();
    let whole = add_file(&mut program.sources, file);
    if format == FileFormat::Lambda {
        let expression = expression.map(|text| add_expression(&mut program.sources, text));
        return load_lambda(program, whole, expression);
    }
    let mut environment = Environment::new(program.sources.clone(), format != FileFormat::Need)
        .map_err(|error| error.among(&program.sources))?;
    let expression = expression.map(|text| environment.add_source(expression_file(text)));
    let resolved = resolve_module(&mut environment, format, expression)
        .map_err(|error| error.among(environment.sources()))?;
    let mut checker = Checker::new(environment);
    if checker.environment.is_typed() {
        let checked = checker.check_program(&resolved);
        checked.map_err(|mut errors| errors.swap_remove(0).among(checker.environment.sources()))?;
    }
    let lowered = lower_program(&resolved, &mut checker)
        .map_err(|error| error.among(checker.environment.sources()))?;
    let declarations = Declarations {
        dialect: if format == FileFormat::Need { Dialect::Need } else { Dialect::Internal },
        checker: RefCell::new(checker),
        resolved: Rc::new(resolved),
        tables: lowered.tables,
    };
    Ok(Loaded { program: Rc::new(lowered.program), declarations: Some(Rc::new(declarations)) })
}

/// Loads each term of a `.lam` file as a program, when it is asked for. The programs share the
/// whole file, so that each term keeps its line number.
pub(crate) fn load_terms(
    file: SourceFile,
    terms: Option<Terms>,
) -> impl ExactSizeIterator<Item = Result<Loaded, Diagnostic>> {
    let mut empty = Program::default();
    let whole = add_file(&mut empty.sources, file);
    let spans = syntax::lambda::term_spans(&empty.sources, whole, terms);
    spans.into_iter().map(move |span| load_lambda(empty.clone(), span, None))
}

impl Loaded {
    /// Whether the program is Haskell, rather than written in the core's own notation.
    pub(crate) fn is_haskell(&self) -> bool {
        self.declarations.as_ref().is_some_and(|it| it.dialect != Dialect::Need)
    }

    /// Loads an expression that is typed at the debugger. A name in it means a binder of the run if
    /// `is_running` says so, and otherwise anything that the library exports. The program's
    /// constructors and fixities hold in it.
    pub(crate) fn fragment(
        &self,
        expression: &str,
        is_running: &dyn Fn(&str) -> bool,
    ) -> Result<Fragment, Diagnostic> {
        let mut program = Program::clone(&self.program);
        let Some(Declarations { dialect, checker, resolved: whole, tables }) =
            self.declarations.as_deref()
        else {
            let span = add_expression(&mut program.sources, expression);
            let term = parse_lambda(&program.sources, span)?;
            let (program, parameters) = lambda::lower_fragment(&term, program, is_running);
            return Ok(Fragment { program: Rc::new(program), parameters });
        };
        let checker = &mut *checker.borrow_mut();
        let file = checker.environment.add_source(expression_file(expression));
        let lowered = parse_expression(checker.environment.sources(), file, *dialect)
            .and_then(|parsed| {
                resolve::fragment(&mut checker.environment, &parsed, *dialect, is_running)
            })
            .and_then(|resolved| {
                let resolved = Rc::new(resolved);
                if checker.environment.is_typed() {
                    checker.keep(&resolved);
                    checker.check_fragment(&resolved, &[])?;
                }
                lower_fragment(&resolved, checker, program, &whole.top_level, tables)
            })
            .map_err(|error| error.among(checker.environment.sources()))?;
        Ok(Fragment { program: Rc::new(lowered.program), parameters: lowered.parameters })
    }
}

/// Parses and resolves the main file, and the file that holds the expression of `-e`.
fn resolve_module(
    environment: &mut Environment,
    format: FileFormat,
    expression: Option<FileId>,
) -> error::Result<Resolved> {
    let dialect = if format == FileFormat::Need { Dialect::Need } else { Dialect::Haskell };
    let sources = environment.sources();
    let text = &sources.file(Sources::MAIN).text;
    let code = (format == FileFormat::LiterateHaskell).then(|| literate::code_of(text));
    let module =
        parse::module(&SourceSlice::whole(code.as_ref().unwrap_or(text), Sources::MAIN, dialect))?;
    if let Some(refusal) = module.refusals.first() {
        return Err(Box::new(refusal.clone()));
    }
    if !environment.is_typed() {
        syntax::subset::check_untyped(&module)?;
    }
    let expression = expression.map(|file| parse_expression(sources, file, dialect)).transpose()?;
    resolve::module(environment, &module, expression.as_ref(), dialect, None)
        .map_err(|mut errors| errors.swap_remove(0).into())
}

fn parse_expression(sources: &Sources, file: FileId, dialect: Dialect) -> error::Result<ast::Expr> {
    parse::expression(&SourceSlice::whole(&sources.file(file).text, file, dialect))
}

/// Loads the lambda term at `span`, or else the one at `expression` among that term's definitions.
fn load_lambda(
    program: Program,
    span: Span,
    expression: Option<Span>,
) -> Result<Loaded, Diagnostic> {
    let expression = expression.map(|span| parse_lambda(&program.sources, span)).transpose()?;
    let term = parse_lambda(&program.sources, span)?;
    let program = lambda::lower(&term, expression.as_ref(), program);
    Ok(Loaded { program: Rc::new(program), declarations: None })
}

fn parse_lambda(sources: &Sources, span: Span) -> Result<syntax::lambda::Term, Diagnostic> {
    syntax::lambda::parse(sources, span).map_err(|error| error.among(sources))
}

/// Adds a file, and returns the span of all of it.
fn add_file(sources: &mut Sources, file: SourceFile) -> Span {
    let bytes = 0..file.text.len();
    Span::new(sources.add(file), bytes)
}

fn add_expression(sources: &mut Sources, text: &str) -> Span {
    add_file(sources, expression_file(text))
}

fn expression_file(text: &str) -> SourceFile {
    SourceFile::new("<expression>", text, FileKind::User)
}
