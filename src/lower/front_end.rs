//! The whole front end in one call: parse a text, resolve its names, check its types, and lower it
//! to the core.
//!
//! An ill-typed Haskell program goes through the passes a second time, without types. If it gets
//! through them, it runs so, and its type errors become warnings.

use std::rc::Rc;

use super::loaded::{Declarations, Loaded, expression_file, parse_expression, parse_lambda};
use super::{lambda, lower_program};
use crate::resolve::{self, Environment, ModuleFinder};
use crate::syntax::error::SourceError;
use crate::syntax::lex::SourceSlice;
use crate::syntax::{self, Dialect, Terms, ast, literate, parse, subset};
use crate::term::{Diagnostic, Program, Refusal, SourceFile, Sources, Span};
use crate::types::{Checker, Entry};

/// The kinds of file that are lowered to the core. A `.ctl` file is not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileFormat {
    Need,
    Haskell,
    LiterateHaskell,
    Lambda,
}

/// What becomes of a Haskell program that has a type error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Types {
    /// It runs without types if it can.
    #[default]
    Warn,
    Error,
    /// No program is checked, and so each runs without types.
    Off,
}

/// How to read a file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    /// What to evaluate among the file's definitions, in place of `main`.
    pub expression: Option<&'a str>,
    pub types: Types,
    pub modules: Option<&'a dyn ModuleFinder>,
    /// Whether the run's result is wanted as a term, and never as its instance of `Show` writes it.
    pub wants_term: bool,
}

/// Reads a program.
pub(crate) fn read(
    file: SourceFile,
    format: FileFormat,
    reading: Reading,
) -> Result<Loaded, Refusal> {
    let mut program = Program::default();
    let whole = add_file(&mut program.sources, file);
    if format == FileFormat::Lambda {
        let expression =
            reading.expression.map(|text| add_file(&mut program.sources, expression_file(text)));
        return Ok(load_lambda(program, whole, expression)?);
    }
    let main = MainFile::parse(program.sources, format)?;
    if format == FileFormat::Need || reading.types == Types::Off {
        return main.translate(reading, false);
    }
    match main.translate(reading, true) {
        Err(refusal) if refusal.is_ill_typed && reading.types == Types::Warn => {
            let Ok(mut loaded) = main.translate(reading, false) else { return Err(refusal) };
            Rc::make_mut(&mut loaded.program).type_errors = refusal.errors;
            Ok(loaded)
        }
        typed => typed,
    }
}

/// Reads a program that imports no module of the user's, and fails with its first error.
#[cfg(test)]
pub(crate) fn load(
    file: SourceFile,
    format: FileFormat,
    expression: Option<&str>,
) -> Result<Loaded, Diagnostic> {
    let reading = Reading { expression, types: Types::Error, ..Reading::default() };
    read(file, format, reading).map_err(|mut refusal| refusal.errors.swap_remove(0))
}

/// The file that the user opened, parsed.
struct MainFile {
    sources: Sources,
    module: ast::Module,
    dialect: Dialect,
}

impl MainFile {
    fn parse(sources: Sources, format: FileFormat) -> Result<Self, Diagnostic> {
        let dialect = if format == FileFormat::Need { Dialect::Need } else { Dialect::Haskell };
        let text = &sources.file(Sources::MAIN).text;
        let code = (format == FileFormat::LiterateHaskell).then(|| literate::code_of(text));
        let slice = SourceSlice::whole(code.as_ref().unwrap_or(text), Sources::MAIN, dialect);
        let module = parse::module(&slice).map_err(|error| error.among(&sources))?;
        Ok(MainFile { sources, module, dialect })
    }

    /// Runs the passes that follow the parser, with types or without them.
    fn translate(&self, reading: Reading, is_typed: bool) -> Result<Loaded, Refusal> {
        let MainFile { sources, module, dialect } = self;
        let mut environment =
            Environment::new(sources.clone(), is_typed).map_err(|error| error.among(sources))?;
        let unreadable = |errors, environment: &Environment| refusal(errors, environment, false);
        let ill_typed = |mut errors: Vec<SourceError>, environment: &Environment| {
            errors.extend(module.likely_causes.iter().cloned());
            refusal(errors, environment, is_typed)
        };

        let imported = resolve::imported_modules(&mut environment, module, reading.modules)
            .map_err(|errors| unreadable(errors, &environment))?;
        if !is_typed {
            subset::check_untyped(module).map_err(|error| error.among(sources))?;
        }
        let file = reading.expression.map(|text| environment.add_source(expression_file(text)));
        let expression = file.map(|file| parse_expression(environment.sources(), file, *dialect));
        let expression =
            expression.transpose().map_err(|error| error.among(environment.sources()))?;
        let resolved =
            resolve::module(&mut environment, &imported, module, expression.as_ref(), *dialect)
                .map_err(|errors| ill_typed(errors, &environment))?;

        let mut checker = Checker::new(environment);
        if is_typed {
            checker
                .check_program(&resolved)
                .map_err(|errors| ill_typed(errors, &checker.environment))?;
        }
        if reading.wants_term && matches!(checker.elaboration.entry, Entry::Shown(_)) {
            checker.elaboration.entry = Entry::Value;
        }
        let warnings = if is_typed { checker.environment.warnings().to_vec() } else { Vec::new() };
        if reading.types == Types::Error && !warnings.is_empty() {
            return Err(ill_typed(warnings, &checker.environment));
        }
        let lowered = lower_program(&resolved, &mut checker)
            .map_err(|error| ill_typed(vec![*error], &checker.environment))?;
        let mut program = lowered.program;
        program.warnings =
            warnings.into_iter().map(|warning| warning.among(&program.sources)).collect();
        let declarations = Declarations::new(resolved, checker, lowered.tables);
        Ok(Loaded { program: Rc::new(program), declarations: Some(Rc::new(declarations)) })
    }
}

fn refusal(mut errors: Vec<SourceError>, environment: &Environment, is_ill_typed: bool) -> Refusal {
    errors.sort_by_key(|error| error.span().beginning());
    let errors = errors.into_iter().map(|error| error.among(environment.sources())).collect();
    Refusal { errors, is_ill_typed }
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

/// Adds a file, and returns the span of all of it.
fn add_file(sources: &mut Sources, file: SourceFile) -> Span {
    let bytes = 0..file.text.len();
    Span::new(sources.add(file), bytes)
}
