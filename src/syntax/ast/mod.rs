//! The syntax tree of `.need` and Haskell, as the parser builds it.
//!
//! Names are still text, and operators stand in flat chains. This file has expressions, patterns,
//! declarations and modules, which contain each other; types have a file of their own.

mod node;
mod types;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use self::node::{
    ChainItem, ConstructorName, Fraction, Name, Node, spelling, tuple_name,
};
pub(crate) use self::types::{
    Annotated, Data, Deriving, Field, Head, Signature, Strategy, Type, TypeBody, TypeDeclaration,
    TypeKind, Variant,
};
use super::error::SourceError;
pub(crate) use super::extensions::{Extension, Extensions};
use crate::term::{Const, Span, deep};

pub(crate) type Expr = Node<ExprKind>;

#[derive(Debug, Default)]
pub(crate) enum ExprKind {
    /// A variable or a constructor.
    Name(Name),
    /// `(,)`, `(,,)` and so on, given by the number of fields.
    TupleConstructor(usize),
    /// An integer, a character, `[]` or `()`.
    Constant(Const),
    Fraction(Fraction),
    String(String),
    /// `f a b`. The function is never an application itself.
    Apply(Expr, Vec<Expr>),
    /// The `@Int` of `read @Int s`. It is only ever an argument of `Apply`.
    TypeArgument(Type),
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
    /// `Point { x = 1 }` constructs a record, and `p { x = 1 }` updates one. The span is that of a
    /// closing `..`, which only a constructor may have. A pun `{ x }` is read as `{ x = x }`.
    Record(Expr, Vec<(Name, Expr)>, Option<Span>),
    /// `\p q -> e` has one clause, and `\case` has one for each of its one or more alternatives.
    Lambda(Vec<Clause>),
    Let(Block, Expr),
    If(Expr, Expr, Expr),
    /// `if | a -> x | b -> y`.
    MultiIf(Vec<Branch>),
    /// A `case`, which may have no alternatives.
    Case(Expr, Vec<Clause>),
    Do(Vec<Statement>),
    /// `mdo`.
    RecursiveDo(Vec<Statement>),
    Annotated(Annotated<Expr>),

    // The parser reads a pattern as an expression first, and so needs these five. One that is left
    // in the finished tree stands where no pattern may, and `resolve` reports it.
    #[default]
    Wildcard,
    As(Name, Expr),
    Lazy(Expr),
    Bang(Expr),
    View(Expr, Expr),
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

pub(crate) type Pattern = Node<PatternKind>;

#[derive(Debug, Default)]
pub(crate) enum PatternKind {
    #[default]
    Wildcard,
    Variable(Name),
    /// `x@p`.
    As(Name, Pattern),
    /// `~p`.
    Lazy(Pattern),
    /// `!p`.
    Bang(Pattern),
    /// `(f -> p)`.
    View(Expr, Pattern),
    /// An integer, a character, `[]` or `()`.
    Constant(Const),
    Fraction(Fraction),
    String(String),
    List(Vec<Pattern>),
    Tuple(Vec<Pattern>),
    /// `Just x`, or `Nothing` with no fields.
    Constructor(ConstructorName, Vec<Pattern>),
    /// `⟨x, y⟩` or `⟨Just x⟩`, which match as the constructor does without the angle brackets.
    Cell(ConstructorName, Vec<Pattern>),
    /// `Point { x = 0, y }`. The span is that of a closing `..`.
    Record(ConstructorName, Vec<(Name, Pattern)>, Option<Span>),
    /// Patterns joined by infix constructors, as in `x : y : rest`, or a negative number.
    Chain(Vec<ChainItem<PatternKind>>),
    Annotated(Annotated<Pattern>),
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
    /// A `rec` block, which stands only in a `do`, an `mdo` or another `rec`.
    Rec(Vec<Statement>, Span),
}

/// The declarations of a `let`, a `letrec`, a `where` or a module.
#[derive(Debug)]
pub(crate) struct Block {
    pub declarations: Vec<Declaration>,
    /// Whether each definition sees only the ones before it, as in the paper's `let`.
    pub is_sequential: bool,
    pub span: Span,
}

impl Block {
    /// The fixities that the block declares, by the operator's name.
    pub(crate) fn fixities(&self) -> FxHashMap<Rc<str>, Fixity> {
        let mut fixities = FxHashMap::default();
        for declaration in &self.declarations {
            if let Declaration::Fixity(fixity, names) = declaration {
                fixities.extend(names.iter().map(|name| (name.text.clone(), *fixity)));
            }
        }
        fixities
    }

    pub(crate) fn signatures(&self) -> impl Iterator<Item = &Signature<Name>> {
        self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Signature(signature) => Some(signature),
            _ => None,
        })
    }

    /// Each equation, with the name that it defines.
    pub(crate) fn equations(&self) -> impl Iterator<Item = (&Name, &Clause)> {
        self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Equation(name, clause) => Some((name, clause)),
            _ => None,
        })
    }

    pub(crate) fn imports(&self) -> impl Iterator<Item = &Import> {
        self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Import(import) => Some(import),
            _ => None,
        })
    }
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
    Class(Rc<Class>),
    Instance(Rc<Instance>),
    /// `default (Int, Double)`.
    Default(Vec<Type>, Span),
    Import(Import),
}

/// `class Eq a => C a b | a -> b where …`.
#[derive(Debug)]
pub(crate) struct Class {
    /// What stands between `class` and the `|` or the `where`. [`Type::as_head`] takes it apart.
    pub head: Type,
    /// The two sides of each functional dependency.
    pub dependencies: Vec<(Vec<Name>, Vec<Name>)>,
    /// The signatures and fixities of the methods, and the equations of their defaults.
    pub body: Block,
    pub span: Span,
}

/// `instance Eq a => Eq [a] where …`, or a standalone `deriving instance …`.
#[derive(Debug)]
pub(crate) struct Instance {
    /// What stands between `instance` and the `where`. [`Type::as_head`] takes it apart.
    pub head: Type,
    /// How the methods are derived, if the declaration starts with `deriving`.
    pub strategy: Option<Strategy>,
    /// Whether it has a pragma such as `OVERLAPPING` or `OVERLAPPABLE`.
    pub may_overlap: bool,
    /// The equations of the methods, and perhaps their signatures.
    pub body: Block,
    pub span: Span,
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
    /// Whether it is written `pattern Empty`, which names a constructor without its type.
    pub is_pattern: bool,
}

impl Listed {
    /// The entry that is only a name.
    pub(crate) fn bare(name: Name) -> Self {
        Listed { name, members: Vec::new(), has_all_members: false, is_pattern: false }
    }

    /// Whether it names a value, and not a type or a class.
    pub(crate) fn is_value(&self) -> bool {
        self.is_pattern || !self.name.is_constructor()
    }

    /// The entry's own name, and those of the members that it spells out.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Rc<str>> {
        std::iter::once(&self.name).chain(&self.members).map(|name| &name.text)
    }
}

/// An entry of an export list.
#[derive(Debug)]
pub(crate) enum Export {
    Listed(Listed),
    /// `module M`.
    Module(Name),
}

/// A whole file.
#[derive(Debug, Default)]
pub(crate) struct Module {
    pub name: Option<Name>,
    /// The export list. A module without one exports all that it defines.
    pub exports: Option<Vec<Export>>,
    pub extensions: Extensions,
    pub body: Block,
    /// The file's content, if it is a single term and has no declarations.
    pub term: Option<Expr>,
    /// An error for each construct that is not supported, in the order of the text. The tree lacks
    /// the declarations that hold them, so a module that has any cannot be run.
    pub refusals: Vec<SourceError>,
    /// An error for each extension that is missing from the checker, to report with any type error.
    pub likely_causes: Vec<SourceError>,
}
