//! The front end: parsers for the source languages, and lowering to the core.

mod ast;
pub(crate) mod decode;
mod fault;
mod fixity;
mod lambda;
mod lex;
mod library;
mod limits;
mod literate;
mod lower;
mod parse;
mod subset;
mod typography;

use std::rc::Rc;

pub(crate) use self::lambda::Terms;
use self::lex::Passage;
pub(crate) use self::lex::literal::integer;
pub(crate) use self::limits::{MAX_SOURCE_BYTES, check_nesting};
use self::lower::{Environment, Lowered};
pub(crate) use self::typography::stray;
use crate::term::{Diagnostic, FileId, FileKind, Program, SourceFile, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Need,
    Haskell,
    LiterateHaskell,
    Lambda,
}

/// Which names and notations the one grammar of `.need` and Haskell has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    Need,
    Haskell,
    /// Haskell that may spell names with `#`: the library, and what is typed at the debugger.
    Internal,
}

/// A program, with what is needed to read more expressions in its scope.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub program: Rc<Program>,
    language: Language,
    environment: Rc<Environment>,
}

/// An expression typed at the debugger.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    /// The loaded program, grown: its root is `λp1.…λpn.letrec <library> in <expression>`.
    pub program: Rc<Program>,
    /// The name, as typed, of the binder that each of `p1` to `pn` stands for.
    pub parameters: Vec<String>,
}

/// Reads a program. `expression` is evaluated among the file's definitions in place of `main`.
pub(crate) fn load(
    file: SourceFile,
    language: Language,
    expression: Option<&str>,
) -> Result<Loaded, Diagnostic> {
    if language == Language::Lambda {
        return lambda::load(file, expression).map(Loaded::of_lambda_term);
    }
    let mut program = Program::default();
    program.sources.add(file);
    library::add_files(&mut program.sources);
    let expression = expression.map(|text| add_expression(&mut program.sources, text));
    let Lowered { program, environment, .. } =
        read(&program, language, expression).map_err(|fault| fault.among(&program.sources))?;
    Ok(Loaded { program: Rc::new(program), language, environment: Rc::new(environment) })
}

/// Reads the terms of a `.lam` file, each when it is asked for.
pub(crate) fn load_terms(
    file: SourceFile,
    terms: Option<Terms>,
) -> impl ExactSizeIterator<Item = Result<Loaded, Diagnostic>> {
    lambda::load_each(file, terms).map(|program| program.map(Loaded::of_lambda_term))
}

fn read(
    program: &Program,
    language: Language,
    expression: Option<FileId>,
) -> fault::Result<Lowered> {
    let dialect = if language == Language::Need { Dialect::Need } else { Dialect::Haskell };
    let text = &program.sources.file(Sources::MAIN).text;
    let code = (language == Language::LiterateHaskell).then(|| literate::code_of(text));
    let module =
        parse::module(&Passage::whole(code.as_ref().unwrap_or(text), Sources::MAIN, dialect))?;
    let expression = expression.map(|file| read_expression(program, file, dialect)).transpose()?;
    lower::module(program, &module, expression.as_ref(), dialect)
}

fn add_expression(sources: &mut Sources, text: &str) -> FileId {
    sources.add(SourceFile::new("<expression>", text, FileKind::User))
}

fn read_expression(program: &Program, file: FileId, dialect: Dialect) -> fault::Result<ast::Expr> {
    parse::expression(&Passage::whole(&program.sources.file(file).text, file, dialect))
}

impl Loaded {
    fn of_lambda_term(program: Program) -> Self {
        Loaded { program: Rc::new(program), language: Language::Lambda, environment: Rc::default() }
    }

    /// Reads an expression whose names mean binders where `is_binder` says so, and otherwise what
    /// the whole library offers. The program's constructors and fixities hold in it.
    pub(crate) fn fragment(
        &self,
        expression: &str,
        is_binder: &dyn Fn(&str) -> bool,
    ) -> Result<Fragment, Diagnostic> {
        let dialect = match self.language {
            Language::Lambda => return lambda::fragment(&self.program, expression, is_binder),
            Language::Need => Dialect::Need,
            Language::Haskell | Language::LiterateHaskell => Dialect::Internal,
        };
        let mut program = Program::clone(&self.program);
        let file = add_expression(&mut program.sources, expression);
        let lowered = read_expression(&program, file, dialect).and_then(|expression| {
            lower::fragment(&program, &self.environment, &expression, dialect, is_binder)
        });
        let lowered = lowered.map_err(|fault| fault.among(&program.sources))?;
        Ok(Fragment { program: Rc::new(lowered.program), parameters: lowered.parameters })
    }
}
