//! The resolved tree: a program in which every name is known and every operator has its operands.
//!
//! It still has all the sugar and the types of the source. Where sugar stands for a function of the
//! library, as a range does for `enumFromTo`, the node says which definition that is.

use std::rc::Rc;

use super::data::{Constructor, ConstructorId, Selector};
use super::primitive::Primitive;
use crate::syntax::ast::{Annotated, Name, Node, Signature};
use crate::term::{Const, Span, deep, index_type};

index_type! {
    /// A variable that a pattern or a definition binds. No two binding sites share an id.
    LocalId
}

index_type! {
    /// A definition of the library that the program reaches.
    LibraryId
}

index_type! {
    /// A binder of the running program that an expression typed at the debugger names.
    RunningId
}

/// The place where a variable is bound.
#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub id: LocalId,
    pub name: Name,
}

/// A variable, by where it is bound.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Variable {
    Local(LocalId),
    Library(LibraryId),
    Running(RunningId),
}

/// What a name in an expression refers to.
#[derive(Debug)]
pub(crate) enum Reference {
    Variable(Variable),
    Constructor(Constructor),
    /// A record label, used as a function.
    Selector(Selector),
    Primitive(Primitive),
    /// `x#free`: an inert constant, as the printer writes a parameter when it goes under a λ.
    Inert(Rc<str>),
}

pub(crate) type Expr = Node<ExprKind>;

#[derive(Debug)]
pub(crate) enum ExprKind {
    Reference(Reference),
    /// A number, a character, `[]` or `()`.
    Constant(Const),
    String(String),
    /// A string that is too long for a cell per character, and the function that will unpack it.
    LongString {
        text: String,
        unpack: LibraryId,
    },
    /// `f a b`.
    Apply(Expr, Vec<Expr>),
    /// Haskell's `f a $ b`, whose arguments are `a` and `b`. It means `f a b`, and does not call
    /// the library's `$`, or else the `go x` of `seq x $ go x` would not be a tail call.
    Dollar(Expr, Vec<Expr>),
    Infix {
        left: Expr,
        operator: Expr,
        right: Expr,
    },
    /// `- a`, with the span of its sign.
    Negate(Span, Expr),
    /// `(a +)`.
    LeftSection {
        left: Expr,
        operator: Expr,
    },
    /// `(+ b)`.
    RightSection {
        operator: Expr,
        right: Expr,
    },
    /// A component that is left out, as in `(, b)`, makes the tuple a function.
    Tuple(Vec<Option<Expr>>),
    List(Vec<Expr>),
    /// `[a, b .. c]`, with those of its three bounds that are written.
    Range {
        function: LibraryId,
        bounds: Vec<Expr>,
    },
    Comprehension(Expr, Vec<Qualifier>),
    /// `⟨x, y⟩` or `⟨Just x⟩`. Each field is a variable.
    Cell(Constructor, Vec<(Variable, Span)>),
    /// `Point { y = 1 }`, with each value's position among the constructor's fields.
    Record(Constructor, Vec<(usize, Expr)>),
    Update(Update),
    Lambda(Function),
    Let(Block, Expr),
    If(Expr, Expr, Expr),
    /// Each clause has one pattern.
    Case(Expr, Vec<Clause>),
    Do(DoBlock),
    Annotated(Annotated<Expr>),
}

/// An empty tuple owns nothing, so it can take the place of a node that is being dropped.
impl Default for ExprKind {
    fn default() -> Self {
        ExprKind::Tuple(Vec::new())
    }
}

impl Expr {
    /// What the expression is, under any type annotations.
    pub(crate) fn unannotated(&self) -> &ExprKind {
        let mut kind = &*self.kind;
        while let ExprKind::Annotated(annotated) = kind {
            kind = &annotated.inner.kind;
        }
        kind
    }
}

/// `r { x = 1, y = 2 }`.
#[derive(Debug)]
pub(crate) struct Update {
    pub record: Expr,
    pub values: Vec<Expr>,
    /// The constructors that have all the labels, each with the position of each value's field.
    pub constructors: Vec<(ConstructorId, Vec<usize>)>,
}

#[derive(Debug)]
pub(crate) struct DoBlock {
    pub statements: Vec<Statement>,
    pub last: Expr,
    /// The library's `>>`, which joins the actions.
    pub then: LibraryId,
}

/// A line of a `do` block, other than its last.
#[derive(Debug)]
pub(crate) enum Statement {
    Action(Expr),
    Let(Block),
}

/// A guard, or a qualifier of a comprehension.
#[derive(Debug)]
pub(crate) enum Qualifier {
    Test(Expr),
    /// The guard `otherwise`, which needs no test.
    Otherwise,
    /// `pattern <- source`.
    Bind {
        pattern: Pattern,
        source: Expr,
    },
    Let(Block),
}

pub(crate) type Pattern = Node<PatternKind>;

#[derive(Debug, Default)]
pub(crate) enum PatternKind {
    #[default]
    Wildcard,
    Variable(Local),
    /// `x@p`.
    As(Local, Pattern),
    /// `~p`.
    Lazy(Pattern),
    /// `!p`.
    Bang(Pattern),
    /// A number, a character, `[]` or `()`.
    Constant(Const),
    String(String),
    List(Vec<Pattern>),
    /// A constructor, or a tuple, with a pattern for each of its fields.
    Constructor(Constructor, Vec<Pattern>),
    /// `x : xs`, whose operands are the constructor's two fields.
    Infix(Constructor, [Pattern; 2]),
    /// `Point { y = 0 }`, with each pattern's position among the constructor's fields.
    Record(Constructor, Vec<(usize, Pattern)>),
    Annotated(Annotated<Pattern>),
}

impl Pattern {
    /// The variables that the pattern binds, from left to right.
    pub(crate) fn locals(&self) -> Vec<&Local> {
        let mut locals = Vec::new();
        let mut pending = vec![self];
        while let Some(next) = pending.pop() {
            match &*next.kind {
                PatternKind::Wildcard | PatternKind::Constant(_) | PatternKind::String(_) => {}
                PatternKind::Variable(local) => locals.push(local),
                PatternKind::As(local, inner) => {
                    locals.push(local);
                    pending.push(inner);
                }
                PatternKind::Lazy(inner)
                | PatternKind::Bang(inner)
                | PatternKind::Annotated(Annotated { inner, .. }) => pending.push(inner),
                PatternKind::List(parts) | PatternKind::Constructor(_, parts) => {
                    pending.extend(parts.iter().rev());
                }
                PatternKind::Infix(_, operands) => pending.extend(operands.iter().rev()),
                PatternKind::Record(_, fields) => {
                    pending.extend(fields.iter().rev().map(|(_, field)| field));
                }
            }
        }
        locals
    }
}

/// A λ, or the equations that define one name. `x = e` counts as a function of no parameters.
#[derive(Debug)]
pub(crate) enum Function {
    /// The paper's `λx y.t` or `f x y = t`: one clause of `.need` with nothing to match. Unlike the
    /// variables of patterns, two parameters may have one name, and the later hides the earlier.
    Plain(Vec<Local>, Body),
    /// One clause or more, which all have the same number of patterns.
    Clauses(Vec<Clause>),
}

impl Function {
    pub(crate) fn parameter_count(&self) -> usize {
        match self {
            Function::Plain(parameters, _) => parameters.len(),
            Function::Clauses(clauses) => clauses[0].patterns.len(),
        }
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
    pub guards: Vec<Qualifier>,
    pub result: Expr,
    pub span: Span,
}

/// The definitions of a `let`, a `letrec`, a `where` or a module.
#[derive(Debug)]
pub(crate) struct Block {
    pub definitions: Vec<Definition>,
    pub signatures: Vec<Signature<LocalId>>,
    /// Whether each definition sees only the ones before it, as in the paper's `let`.
    pub is_sequential: bool,
    pub span: Span,
}

impl Default for Block {
    fn default() -> Self {
        Block {
            definitions: Vec::new(),
            signatures: Vec::new(),
            is_sequential: false,
            span: Span::NOWHERE,
        }
    }
}

/// `where` blocks nest without an expression between them, so they too need a stack that grows.
impl Drop for Block {
    fn drop(&mut self) {
        deep(|| self.definitions.clear());
    }
}

#[derive(Debug)]
pub(crate) enum Definition {
    Function(LocalId, NamedFunction),
    /// A pattern binding such as `(q, r) = divMod n 2`. Its clause has no patterns of its own.
    Pattern(Pattern, Clause),
}

/// A function or a variable, with all of its equations.
#[derive(Debug)]
pub(crate) struct NamedFunction {
    /// The name in the first equation.
    pub name: Name,
    pub function: Function,
    /// From the start of the first equation to the end of the last.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct LibraryDefinition {
    pub equations: NamedFunction,
    /// How many arguments it takes, if it is partial as `head` is: if it fails on some arguments of
    /// the right type.
    pub partial_arity: Option<usize>,
}

/// What a run evaluates, in the scope of the top-level definitions.
#[derive(Debug)]
pub(crate) enum EntryPoint {
    Main(LocalId),
    Expression(Expr),
}
