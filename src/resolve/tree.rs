//! The resolved tree: a program in which every name is known and every operator has its operands.
//!
//! It still has all the sugar and the types of the source. In a program that runs without types,
//! every type is a wildcard.

use std::rc::Rc;

use super::data::{Constructor, ConstructorId, Selector};
use super::declarations::{MethodId, Type};
use super::primitive::Primitive;
use crate::syntax::ast::{Fraction, Name, Node};
use crate::term::{Const, Span, deep, index_type};

index_type! {
    /// A variable that a pattern or a definition binds. No two binding sites share an id.
    LocalId
}

index_type! {
    /// A definition of the library.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Variable {
    /// A local variable, or a top-level definition of any of the user's modules.
    Local(LocalId),
    Library(LibraryId),
    Running(RunningId),
}

/// What a name in an expression refers to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reference {
    Variable(Variable),
    Method(MethodId),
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
    /// An integer, a character, `[]` or `()`.
    Constant(Const),
    Fraction(Fraction),
    String(String),
    /// A string that is too long for a cell per character.
    LongString(String),
    /// The `@Int` of `read @Int s`. It is only ever an argument of `Apply` or `Dollar`.
    TypeArgument(Type),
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
    /// `[from, then .. to]`.
    Range {
        from: Expr,
        then: Option<Expr>,
        to: Option<Expr>,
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
    /// `if | a -> x | b -> y`.
    MultiIf(Vec<Branch>),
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

/// An expression or a pattern with a type annotation: `x :: Int`.
#[derive(Debug)]
pub(crate) struct Annotated<T> {
    pub inner: T,
    pub annotation: Rc<Type>,
}

/// `f, g :: t`.
#[derive(Debug)]
pub(crate) struct Signature {
    pub variables: Vec<LocalId>,
    pub declared_type: Rc<Type>,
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
}

/// A line of a `do` block, other than its last.
#[derive(Debug)]
pub(crate) enum Statement {
    Action(Expr),
    /// `pattern <- source`.
    Bind {
        pattern: Pattern,
        source: Expr,
    },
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
    /// `(f -> p)`.
    View(Expr, Pattern),
    /// An integer, a character, `[]` or `()`.
    Constant(Const),
    Fraction(Fraction),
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
                PatternKind::Wildcard
                | PatternKind::Constant(_)
                | PatternKind::Fraction(_)
                | PatternKind::String(_) => {}
                PatternKind::Variable(local) => locals.push(local),
                PatternKind::As(local, inner) => {
                    locals.push(local);
                    pending.push(inner);
                }
                PatternKind::Lazy(inner)
                | PatternKind::Bang(inner)
                | PatternKind::View(_, inner)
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

    /// The expression that a definition is, if it has no parameters and no guards.
    pub(crate) fn sole_result(&self) -> Option<&Expr> {
        let Function::Clauses(clauses) = self else { return None };
        let [clause] = &clauses[..] else { return None };
        let [branch] = &clause.body.branches[..] else { return None };
        (clause.patterns.is_empty() && branch.guards.is_empty()).then_some(&branch.result)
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
    pub signatures: Vec<Signature>,
    /// The strongly connected components of the definitions, as their positions, each after those
    /// that it uses. A use of a variable that has a signature does not count.
    pub groups: Vec<Vec<usize>>,
    /// Whether each definition sees only the ones before it, as in the paper's `let`.
    pub is_sequential: bool,
    pub span: Span,
}

impl Default for Block {
    fn default() -> Self {
        Block {
            definitions: Vec::new(),
            signatures: Vec::new(),
            groups: Vec::new(),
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

impl Definition {
    /// The names that it defines.
    pub(crate) fn names(&self) -> Vec<&Name> {
        match self {
            Definition::Function(_, equations) => vec![&equations.name],
            Definition::Pattern(pattern, _) => {
                pattern.locals().into_iter().map(|it| &it.name).collect()
            }
        }
    }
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
}

/// The equations of a method in an instance, or of its default in the class.
#[derive(Debug)]
pub(crate) struct MethodBody {
    pub equations: NamedFunction,
    /// The signature that the instance gives the method, if it does.
    pub signature: Option<Rc<Type>>,
}

/// What a run evaluates, in the scope of the top-level definitions.
#[derive(Debug)]
pub(crate) enum EntryPoint {
    Main(LocalId),
    Expression(Expr),
}
