//! `.lam` files: pure lambda terms, as they are published.

mod fault;
mod lower;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

use std::rc::Rc;

use self::lower::Lowering;
use self::tree::Term;
use super::Fragment;
use crate::term::{Diagnostic, FileKind, Program, SourceFile, Sources, Span};

/// How a file holds its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terms {
    One,
    Lines,
}

/// Reads a file as one term. `expression` takes the place of the body of its definitions.
pub(super) fn load(file: SourceFile, expression: Option<&str>) -> Result<Program, Diagnostic> {
    let mut program = Program::default();
    let whole = add_file(&mut program.sources, file);
    let Some(expression) = expression else { return lower(program, whole) };
    let expression = read_expression(&mut program.sources, expression)?;
    let term = read(&program.sources, whole)?;
    let mut lowering = Lowering::new(program, &|_| false);
    let root = lowering.among_definitions(&term, &expression);
    Ok(lowering.finish(root).0)
}

/// A program for each term of a file, made when it is asked for. They share the file, so each
/// has its true line. Unless `terms` says otherwise, a file whose every line parses has one a line.
pub(super) fn load_each(
    file: SourceFile,
    terms: Option<Terms>,
) -> impl ExactSizeIterator<Item = Result<Program, Diagnostic>> {
    let mut empty = Program::default();
    let whole = add_file(&mut empty.sources, file);
    let lines = filled_lines(&empty.sources, whole);
    let is_by_line = terms.map_or_else(
        || lines.iter().all(|&line| parser::parse(&empty.sources, line).is_ok()),
        |terms| terms == Terms::Lines,
    );
    let spans = if is_by_line && !lines.is_empty() { lines } else { vec![whole] };
    spans.into_iter().map(move |span| lower(empty.clone(), span))
}

/// Reads an expression typed at the debugger. A name that is no binder is an inert constant.
pub(super) fn fragment(
    loaded: &Program,
    expression: &str,
    is_binder: &dyn Fn(&str) -> bool,
) -> Result<Fragment, Diagnostic> {
    let mut program = loaded.clone();
    let expression = read_expression(&mut program.sources, expression)?;
    let mut lowering = Lowering::new(program, is_binder);
    let body = lowering.term(&expression);
    let (program, parameters) = lowering.finish(body);
    Ok(Fragment { program: Rc::new(program), parameters })
}

fn lower(program: Program, span: Span) -> Result<Program, Diagnostic> {
    let term = read(&program.sources, span)?;
    let mut lowering = Lowering::new(program, &|_| false);
    let root = lowering.term(&term);
    Ok(lowering.finish(root).0)
}

fn read(sources: &Sources, span: Span) -> Result<Term, Diagnostic> {
    parser::parse(sources, span).map_err(|stop| fault::explain(stop, sources, span).among(sources))
}

fn read_expression(sources: &mut Sources, expression: &str) -> Result<Term, Diagnostic> {
    let whole = add_file(sources, SourceFile::new("<expression>", expression, FileKind::User));
    read(sources, whole)
}

/// Adds a file, and gives the span of all of it.
fn add_file(sources: &mut Sources, file: SourceFile) -> Span {
    let bytes = 0..file.text.len();
    Span::new(sources.add(file), bytes)
}

/// The lines that are neither blank nor a comment.
fn filled_lines(sources: &Sources, whole: Span) -> Vec<Span> {
    let file = sources.file(whole.file);
    let lines = (1..=file.line_count()).map(|line| Span::new(whole.file, file.line_bytes(line)));
    lines.filter(|&line| !parser::is_blank(sources.text(line))).collect()
}
