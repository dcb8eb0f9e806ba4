//! The syntax tree of `.need` and Haskell, before names and fixities are resolved.
//!
//! Patterns are parsed as expressions, so that the parser never backtracks.

use std::rc::Rc;

use super::lex::lexeme;
use crate::term::{Const, Span, deep};

/// A name as it is written, an operator's without brackets: `map`, `++`, `List.sort`.
#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    /// The module that qualifies it, if one does, and the rest.
    pub(super) fn split(&self) -> (Option<&str>, &str) {
        let (base, qualifier) = lexeme::qualifier(&self.text).unwrap_or((&self.text, ""));
        (qualifier.strip_suffix('.'), base)
    }

    pub(super) fn base(&self) -> &str {
        self.split().1
    }

    pub(super) fn is_constructor(&self) -> bool {
        self.base().starts_with(|first: char| first.is_uppercase() || first == ':')
    }
}

/// A name as the core spells it, an operator's in brackets.
pub(super) fn spelling(name: &str) -> String {
    if name.starts_with(lexeme::is_symbol) { format!("({name})") } else { name.to_owned() }
}

#[derive(Debug)]
pub(super) struct Expr {
    pub shape: Box<Shape>,
    pub span: Span,
    /// The span with the brackets around it.
    pub extent: Span,
}

#[derive(Debug, Default)]
pub(super) enum Shape {
    Variable(Name),
    Constructor(Name),
    /// `(,)`, `(,,)` and so on, by the number of fields.
    TupleConstructor(usize),
    Constant(Const),
    String(String),
    Apply(Expr, Vec<Expr>),
    Chain(Vec<Link>),
    /// `(a +)` or `(+ b)`.
    Section(Option<Expr>, Name, Option<Expr>),
    /// A component that is left out, as in `(, b)`, becomes a parameter.
    Tuple(Vec<Option<Expr>>),
    List(Vec<Expr>),
    Range {
        from: Expr,
        then: Option<Expr>,
        to: Option<Expr>,
    },
    Comprehension(Expr, Vec<Statement>),
    /// `⟨x, y⟩`, or `⟨Just x⟩` with its constructor.
    Cell(Option<Expr>, Vec<Expr>),
    /// A construction or an update.
    Record(Expr, Vec<(Name, Expr)>),
    /// `\p q -> e` has one clause, and `\case` one for each alternative.
    Lambda(Vec<Clause>),
    Let(Block, Expr),
    If(Expr, Expr, Expr),
    Case(Expr, Vec<Clause>),
    Do(Vec<Statement>),
    Annotated(Expr, Type),
    #[default]
    Wildcard,
    As(Name, Expr),
    Lazy(Expr),
    Bang(Expr),
}

impl Expr {
    pub(super) fn new(shape: Shape, span: Span) -> Self {
        Expr { shape: Box::new(shape), span, extent: span }
    }

    pub(super) fn named(name: Name) -> Self {
        let span = name.span;
        let shape = if name.is_constructor() { Shape::Constructor } else { Shape::Variable };
        Expr::new(shape(name), span)
    }

    /// A chain of one operand is that operand.
    pub(super) fn chain(mut links: Vec<Link>) -> Option<Self> {
        let span = links.first()?.span().to(links.last()?.span());
        match links.pop()? {
            Link::Operand(only) if links.is_empty() => Some(only),
            last => {
                links.push(last);
                Some(Expr::new(Shape::Chain(links), span))
            }
        }
    }

    /// The function and the arguments of an application. Anything else has no arguments.
    pub(super) fn spine(&self) -> (&Expr, &[Expr]) {
        match &*self.shape {
            Shape::Apply(function, arguments) => (function, arguments),
            _ => (self, &[]),
        }
    }

    pub(super) fn variable(&self) -> Option<&Name> {
        match &*self.shape {
            Shape::Variable(name) => Some(name),
            _ => None,
        }
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        deep(|| *self.shape = Shape::Wildcard);
    }
}

/// Part of a run of operands and operators.
#[derive(Debug)]
pub(super) enum Link {
    Operand(Expr),
    Operator(Name),
    Negation(Span),
}

impl Link {
    pub(super) fn span(&self) -> Span {
        match self {
            Link::Operand(operand) => operand.extent,
            Link::Operator(operator) => operator.span,
            Link::Negation(span) => *span,
        }
    }
}

/// A guard, a qualifier of a comprehension, or a line of a `do`.
#[derive(Debug)]
pub(super) enum Statement {
    Plain(Expr),
    Draw { pattern: Expr, source: Expr },
    Let(Block),
}

/// The declarations of a `let`, a `letrec`, a `where` or a module.
#[derive(Debug)]
pub(super) struct Block {
    pub declarations: Vec<Declaration>,
    /// Each definition sees only those before it, as in the paper's `let`.
    pub sequential: bool,
    pub span: Span,
}

impl Default for Block {
    fn default() -> Self {
        Block { declarations: Vec::new(), sequential: false, span: Span::NOWHERE }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        deep(|| self.declarations.clear());
    }
}

/// An equation, or an alternative of a `case`.
#[derive(Debug)]
pub(super) struct Clause {
    pub patterns: Vec<Expr>,
    pub body: Body,
    pub span: Span,
}

/// What follows the patterns of a clause.
#[derive(Debug)]
pub(super) struct Body {
    pub branches: Vec<Branch>,
    pub locals: Block,
}

#[derive(Debug)]
pub(super) struct Branch {
    pub guards: Vec<Statement>,
    pub result: Expr,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum Declaration {
    Equation(Name, Clause),
    /// A pattern binding, whose clause has no patterns of its own.
    Pattern(Expr, Clause),
    Signature(Type),
    Fixity(Fixity, Vec<Name>),
    Synonym(Name, Type),
    Data(Data),
    Import(Import),
}

/// Of a type, only the constructors that it mentions are kept.
#[derive(Debug, Default)]
pub(super) struct Type(pub Vec<Name>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fixity {
    pub precedence: u8,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Debug)]
pub(super) struct Data {
    pub name: Name,
    pub is_newtype: bool,
    pub variants: Vec<Variant>,
}

#[derive(Debug)]
pub(super) struct Variant {
    pub name: Name,
    pub is_infix: bool,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub(super) struct Field {
    pub label: Option<Name>,
    pub is_strict: bool,
    pub of_type: Type,
}

#[derive(Debug)]
pub(super) struct Import {
    pub module: Name,
    pub is_qualified: bool,
    pub alias: Option<Name>,
    /// Whether `names` are those left out. An import without a list hides none.
    pub is_hiding: bool,
    pub names: Vec<Name>,
}

#[derive(Debug, Default)]
pub(super) struct Module {
    pub name: Option<Name>,
    pub exports: Vec<Name>,
    pub body: Block,
    /// What a file holds that is one term and no declarations.
    pub term: Option<Expr>,
}
