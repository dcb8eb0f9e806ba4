//! The syntax tree of `.need` and Haskell, as the parser builds it.
//!
//! Names are still text, and operators stand in flat chains. This file has expressions,
//! declarations and modules, which contain each other; patterns and types have files of their own.

mod node;
mod pattern;
mod types;

use std::rc::Rc;

pub(crate) use self::node::{ChainItem, ConstructorName, Name, Node, spelling, tuple_name};
pub(crate) use self::pattern::{Pattern, PatternKind};
pub(crate) use self::types::{
    Annotated, Data, Field, Signature, Type, TypeBody, TypeDeclaration, TypeKind, Variant,
};
use crate::term::{Const, Span, deep};

pub(crate) type Expr = Node<ExprKind>;

#[derive(Debug, Default)]
pub(crate) enum ExprKind {
    /// A variable or a constructor.
    Name(Name),
    /// `(,)`, `(,,)` and so on, given by the number of fields.
    TupleConstructor(usize),
    /// A number, a character, `[]` or `()`.
    Constant(Const),
    String(String),
    /// `f a b`. The function is never an application itself.
    Apply(Expr, Vec<Expr>),
    Chain(Vec<ChainItem<ExprKind>>),
    /// `(a +)`.
    LeftSection(Expr, Name),
    /// `(+ b)`.
    RightSection(Name, Expr),
    /// A component that is left out, as in `(, b)`, makes the tuple a function.
    Tuple(Vec<Option<Expr>>),
    List(Vec<Expr>),
    /// `[from, then .. to]`.
    Range {
        from: Expr,
        then: Option<Expr>,
        to: Option<Expr>,
    },
    Comprehension(Expr, Vec<Statement>),
    /// `⟨x, y⟩` or `⟨Just x⟩`: a constructor's value, as the debugger prints it.
    Cell(ConstructorName, Vec<Expr>),
    /// `Point { x = 1 }` constructs a record, and `p { x = 1 }` updates one.
    Record(Expr, Vec<(Name, Expr)>),
    /// `\p q -> e` has one clause, and `\case` has one for each alternative.
    Lambda(Vec<Clause>),
    Let(Block, Expr),
    If(Expr, Expr, Expr),
    Case(Expr, Vec<Clause>),
    Do(Vec<Statement>),
    Annotated(Annotated<Expr>),

    // The parser reads a pattern as an expression first, and so needs these four. One that is left
    // in the finished tree stands where no pattern may, and `resolve` reports it.
    #[default]
    Wildcard,
    As(Name, Expr),
    Lazy(Expr),
    Bang(Expr),
}

impl Expr {
    pub(crate) fn named(name: Name) -> Self {
        let span = name.span;
        Expr::new(ExprKind::Name(name), span)
    }

    /// Makes a chain of the items, or `None` of no items. A chain of one operand is that operand.
    pub(crate) fn chain(mut items: Vec<ChainItem<ExprKind>>) -> Option<Self> {
        let span = items.first()?.extent().to(items.last()?.extent());
        match items.pop()? {
            ChainItem::Operand(only) if items.is_empty() => Some(only),
            last => {
                items.push(last);
                Some(Expr::new(ExprKind::Chain(items), span))
            }
        }
    }

    /// The expression's name, if it is just a variable.
    pub(crate) fn as_variable(&self) -> Option<&Name> {
        match &*self.kind {
            ExprKind::Name(name) if !name.is_constructor() => Some(name),
            _ => None,
        }
    }
}

/// A guard, a qualifier of a comprehension, or a line of a `do` block.
#[derive(Debug)]
pub(crate) enum Statement {
    Expression(Expr),
    /// `pattern <- source`.
    Bind {
        pattern: Pattern,
        source: Expr,
    },
    Let(Block),
}

/// The declarations of a `let`, a `letrec`, a `where` or a module.
#[derive(Debug)]
pub(crate) struct Block {
    pub declarations: Vec<Declaration>,
    /// Whether each definition sees only the ones before it, as in the paper's `let`.
    pub is_sequential: bool,
    pub span: Span,
}

impl Default for Block {
    fn default() -> Self {
        Block { declarations: Vec::new(), is_sequential: false, span: Span::NOWHERE }
    }
}

/// `where` blocks nest without an expression between them, so they too need a stack that grows.
impl Drop for Block {
    fn drop(&mut self) {
        deep(|| self.declarations.clear());
    }
}

/// An equation of a function, or an alternative of a `case`.
#[derive(Debug)]
pub(crate) struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Body,
    pub span: Span,
}

/// What follows the patterns of a clause: its results, and the definitions of its `where`.
#[derive(Debug)]
pub(crate) struct Body {
    pub branches: Vec<Branch>,
    pub where_block: Block,
}

/// `| guards = result`. A clause without guards has one branch, whose `guards` are empty.
#[derive(Debug)]
pub(crate) struct Branch {
    pub guards: Vec<Statement>,
    pub result: Expr,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Declaration {
    /// One equation of a function, or the definition of a variable.
    Equation(Name, Clause),
    /// A pattern binding such as `(q, r) = divMod n 2`. Its clause has no patterns of its own.
    Pattern(Pattern, Clause),
    Signature(Signature<Name>),
    Fixity(Fixity, Vec<Name>),
    Type(Rc<TypeDeclaration>),
    Import(Import),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fixity {
    pub precedence: u8,
    pub associativity: Associativity,
}

impl Fixity {
    /// The fixity of an operator that has no fixity declaration.
    pub(crate) const DEFAULT: Fixity = Fixity { precedence: 9, associativity: Associativity::Left };
    /// The fixity of the prefix minus sign.
    pub(crate) const NEGATION: Fixity =
        Fixity { precedence: 6, associativity: Associativity::Left };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Debug)]
pub(crate) struct Import {
    pub module: Name,
    pub is_qualified: bool,
    /// The name after `as`.
    pub alias: Option<Name>,
    /// Whether `names` are left out, and not chosen. An import without a list hides no names.
    pub is_hiding: bool,
    pub names: Vec<Listed>,
}

/// An entry of an import or export list: `map`, `Maybe (Just)` or `Show (..)`.
#[derive(Debug)]
pub(crate) struct Listed {
    pub name: Name,
    /// The constructors or methods that are named in brackets after it.
    pub members: Vec<Name>,
    /// Whether it has `(..)`, which stands for all of its constructors or methods.
    pub has_all_members: bool,
}

impl Listed {
    /// The entry's own name, and those of the members that it spells out.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Rc<str>> {
        std::iter::once(&self.name).chain(&self.members).map(|name| &name.text)
    }
}

/// A whole file.
#[derive(Debug, Default)]
pub(crate) struct Module {
    pub name: Option<Name>,
    pub exports: Vec<Listed>,
    pub body: Block,
    /// The file's content, if it is a single term and has no declarations.
    pub term: Option<Expr>,
}
