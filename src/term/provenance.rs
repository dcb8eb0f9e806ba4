//! Where each term came from.
//!
//! Every term has a span, but a span cannot say that a term is, for example, the place where an
//! equation has matched: the tests of the equation's patterns have spans on the same line. So
//! lowering also records, for each construct of the user's source, the core term that a run
//! refocuses on when it gets there. Breakpoints and the profile read this table.
//!
//! In the other direction, every term has a [`Lineage`]: the node, the clause and the kind of sugar
//! that lowering made it for.

use super::{Span, TermId, VarId};

/// A construct of the source that lowering turns into several core terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construct {
    /// An equation of this definition. Its term is reached when all the patterns have matched, and
    /// has their variables and those of the `where` in scope. The guards are yet to be tried.
    Equation(VarId),
    /// An alternative of a `case` or the clause of a pattern binding, reached as an equation is.
    Alternative,
    /// The result of an equation or alternative, reached when it has been chosen. The span is that
    /// of its guards and result, or of the whole clause if it has no guards.
    RightHandSide,
    /// An action in a `do` block.
    Statement,
}

/// Says that a run has arrived at a construct of the source when it refocuses on `term`.
///
/// A construct may have several terms, because a small term is copied to each place that falls
/// through to it. Nothing is recorded for the library's code, or for the paper's own forms in a
/// `.need` file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Provenance {
    pub construct: Construct,
    /// The source of the whole construct.
    pub span: Span,
    pub term: TermId,
}

/// What lowering was at work on when it made a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lineage {
    pub form: SourceForm,
    /// The innermost node of the source. All the terms of `(* 2)` have that section as their node.
    pub node: Span,
    /// The innermost equation or alternative whose body the node is in.
    pub clause: Span,
}

impl Default for Lineage {
    fn default() -> Self {
        Lineage { form: SourceForm::Core, node: Span::NOWHERE, clause: Span::NOWHERE }
    }
}

/// The kinds of node that terms stem from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SourceForm {
    /// No node: the term links the program, or was built in the core itself.
    Core,
    /// The parameters of a definition, and the matching of its equations.
    Definition,
    /// The term builds, passes, takes or looks into a dictionary.
    Dictionary,
    /// The term starts or continues the inner loop of a function whose other parameters are bound once.
    Loop,
    Name,
    Literal,
    String,
    Application,
    Dollar,
    Infix,
    Negation,
    Section,
    Tuple,
    List,
    Range,
    Comprehension,
    Record,
    Update,
    Lambda,
    Let,
    If,
    Case,
    Do,
}
