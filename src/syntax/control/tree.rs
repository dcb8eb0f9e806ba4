//! The syntax tree of a `.ctl` file. Names are still text, borrowed from the source.

use crate::syntax::error::SourceError;
use crate::term::{Const, ConstructorSyntax, Op, Prim, Side, Span, deep};

/// A file, as far as it could be parsed.
pub(crate) struct File<'a> {
    /// The constructors of each `data` declaration.
    pub types: Vec<Vec<Constructor<'a>>>,
    pub term: Term<'a>,
    /// The first syntax error. If there is one, the tree has only what comes before it.
    pub error: Option<Box<SourceError>>,
}

/// One constructor of a `data` declaration, such as `Node left right`.
pub(crate) struct Constructor<'a> {
    pub name: &'a str,
    pub fields: Vec<&'a str>,
    pub syntax: ConstructorSyntax,
}

pub(crate) struct Term<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

/// The forms of terms. Parentheses and `runCC` leave no trace, and `-t` is parsed as `0 - t`.
pub(crate) enum Form<'a> {
    Var(&'a str),
    /// `λp.t`. A λ with several parameters is parsed as nested λs.
    Lam(Pattern<'a>, Box<Term<'a>>),
    App(Box<Term<'a>>, Box<Term<'a>>),
    /// `let p = t₁ in t₂`
    Let(Pattern<'a>, Box<Term<'a>>, Box<Term<'a>>),
    /// An integer or a character.
    Literal(Const),
    /// `inert x`
    Inert(&'a str),
    /// A declared constructor, with an operand for each of its fields.
    Con(&'a str, Vec<Term<'a>>),
    Tuple(Vec<Term<'a>>),
    /// A built-in operation, with all of its operands.
    BuiltIn(BuiltIn, Vec<Term<'a>>),
    /// `if`, with its condition and its two branches.
    If(Box<[Term<'a>; 3]>),
    Case(Box<Term<'a>>, Vec<Branch<'a>>),
    /// `error "text"`
    Error(String),
    /// Stands where a term should be, at or after a syntax error.
    Missing,
}

/// An operation that is built into the language.
#[derive(Clone, Copy)]
pub(crate) enum BuiltIn {
    Control(Operator),
    Select(Side),
    Prim(Prim),
    Op(Op),
    /// `operate (t₁ op t₂)`
    Operate(Op),
}

/// The four control operators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    NewPrompt,
    PushPrompt,
    WithSubCont,
    PushSubCont,
}

impl Operator {
    pub(crate) const ALL: [Operator; 4] =
        [Operator::NewPrompt, Operator::PushPrompt, Operator::WithSubCont, Operator::PushSubCont];

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Operator::NewPrompt => "newPrompt",
            Operator::PushPrompt => "pushPrompt",
            Operator::WithSubCont => "withSubCont",
            Operator::PushSubCont => "pushSubCont",
        }
    }
}

/// What a λ, a `let` or a branch of a `case` binds.
pub(crate) enum Pattern<'a> {
    Var(Parameter<'a>),
    /// `(x₁, …, xₙ)`, `()`, or the fields of a constructor.
    Tuple(Vec<Parameter<'a>>),
}

impl<'a> Pattern<'a> {
    pub(crate) fn parameters(&self) -> &[Parameter<'a>] {
        match self {
            Pattern::Var(parameter) => std::slice::from_ref(parameter),
            Pattern::Tuple(parameters) => parameters,
        }
    }
}

/// A variable at the place where it is bound.
#[derive(Clone, Copy)]
pub(crate) struct Parameter<'a> {
    pub name: &'a str,
    pub span: Span,
}

/// `C x y -> body`, or `_ -> body`.
pub(crate) struct Branch<'a> {
    /// The constructor, or `None` for `_`.
    pub constructor: Option<&'a str>,
    pub fields: Pattern<'a>,
    pub body: Term<'a>,
    pub span: Span,
}

/// Frees the subterms through `deep`, so that a deep term cannot overflow the stack.
impl Drop for Term<'_> {
    fn drop(&mut self) {
        deep(|| self.form = Form::Missing);
    }
}
