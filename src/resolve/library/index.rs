//! The index of a file of the library: where each of its definitions and instances is.
//!
//! A start would be slow if it parsed the library. So a file is only cut into its top-level
//! declarations, which are told apart by their first words. Headers, imports, fixities, types and
//! classes are parsed at once, since they declare names. The rest is parsed when it is reached.

use std::ops::Range;

use crate::resolve::environment::Environment;
use crate::syntax::ast::{self, Declaration, Name};
use crate::syntax::error::Result;
use crate::syntax::lex::{Kind, lexeme};
use crate::term::{FileId, Span};

#[derive(Default)]
pub(super) struct Index {
    /// The declarations that have been parsed, with the header.
    pub parsed: ast::Module,
    pub definitions: Vec<IndexedDefinition>,
    pub instances: Vec<IndexedInstance>,
}

pub(super) struct IndexedDefinition {
    pub name: Name,
    pub signature: Option<Span>,
    pub equations: Option<Span>,
}

pub(super) struct IndexedInstance {
    /// The name of its class, without a qualifier.
    pub class: String,
    /// The text before its `where`.
    pub head: Span,
    pub whole: Span,
}

impl Index {
    pub(super) fn of(environment: &Environment, file: FileId) -> Result<Index> {
        let text = &environment.sources.file(file).text;
        let mut index = Index::default();
        for bytes in top_level_declarations(text) {
            let (declaration, span) = (&text[bytes.clone()], Span::new(file, bytes));
            let name = |text: &str| {
                let start = span.bytes().start + declaration.find(text).unwrap_or(0);
                Name { text: text.into(), span: Span::new(file, start..start + text.len()) }
            };
            let latest = index.definitions.last().map(|it| &*it.name.text);
            match classify(declaration, latest) {
                DeclarationKind::Signature(signed) => {
                    index.definition_of(name(signed)).signature = Some(span);
                }
                DeclarationKind::Equation(defined) => index.add_equation(name(defined), span),
                DeclarationKind::Instance => index.instances.push(instance(declaration, span)),
                DeclarationKind::Other => index.add_parsed(environment.parse_library(span)?, span),
            }
        }
        Ok(index)
    }

    /// The definition of a name, whose signature and equations stand together.
    fn definition_of(&mut self, name: Name) -> &mut IndexedDefinition {
        if self.definitions.last().is_none_or(|last| last.name.text != name.text) {
            self.definitions.push(IndexedDefinition { name, signature: None, equations: None });
        }
        let last = self.definitions.len() - 1;
        &mut self.definitions[last]
    }

    fn add_equation(&mut self, name: Name, span: Span) {
        let equations = &mut self.definition_of(name).equations;
        *equations = Some(equations.map_or(span, |earlier| earlier.to(span)));
    }

    fn add_parsed(&mut self, mut parsed: ast::Module, span: Span) {
        if parsed.name.is_some() {
            (self.parsed.name, self.parsed.exports) = (parsed.name, parsed.exports);
        }
        for declaration in parsed.body.declarations.drain(..) {
            match declaration {
                Declaration::Equation(name, _) => self.add_equation(name, span),
                other => self.parsed.body.declarations.push(other),
            }
        }
    }
}

/// Cuts a file into declarations. Each starts at a line that has code in its first column.
fn top_level_declarations(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        if rest.starts_with("{-") {
            at += lexeme::block_comment(rest, 0).0;
            continue;
        }
        if !rest.starts_with(char::is_whitespace) && !rest.starts_with("--") {
            starts.push(at);
        }
        at += rest.find('\n').map_or(rest.len(), |end| end + 1);
    }
    starts.push(text.len());
    (1..starts.len()).map(move |next| starts[next - 1]..starts[next])
}

/// What kind a declaration is, as far as its first words tell.
enum DeclarationKind<'s> {
    /// The signature of this name.
    Signature(&'s str),
    /// An equation of this name.
    Equation(&'s str),
    Instance,
    /// Anything else, which must be parsed to be understood.
    Other,
}

/// Classifies a declaration that follows the signature or an equation of the name `latest`.
fn classify<'s>(declaration: &'s str, latest: Option<&str>) -> DeclarationKind<'s> {
    let mut words = declaration.split_whitespace();
    let first = words.next().unwrap_or_default();
    let second = words.next().unwrap_or_default();
    if first == "instance" {
        return DeclarationKind::Instance;
    }
    if Kind::reserved(first).is_some() {
        return DeclarationKind::Other;
    }
    if second == "::" {
        return DeclarationKind::Signature(first.trim_matches(['(', ')']));
    }
    // An operator's equation has the operator somewhere on its left side.
    let left_side = declaration.split_whitespace().take_while(|&word| word != "=" && word != "|");
    let mut names = left_side.map(|word| word.trim_matches(['`', '(', ')']));
    let is_operator_or_first = |name: &str| name == first || !name.starts_with(char::is_alphabetic);
    match names.find(|&name| Some(name) == latest && is_operator_or_first(name)) {
        Some(name) => DeclarationKind::Equation(name),
        None => DeclarationKind::Other,
    }
}

fn instance(declaration: &str, whole: Span) -> IndexedInstance {
    let mut keywords = declaration.match_indices("where").map(|(at, _)| at);
    let end = keywords.find(|&at| declaration[..at].ends_with(char::is_whitespace));
    // An instance with no `where` may be followed by a comment.
    let end = end.into_iter().chain(declaration.find("\n--")).min().unwrap_or(declaration.len());
    let head = &declaration["instance".len()..end];
    let applied = head.rsplit("=>").next().unwrap_or(head);
    let class = applied.split_whitespace().find(|word| word.starts_with(char::is_uppercase));
    let class = class.and_then(|name| name.rsplit('.').next()).unwrap_or_default().to_owned();
    IndexedInstance { class, head: Span { end: whole.start + end as u32, ..whole }, whole }
}
