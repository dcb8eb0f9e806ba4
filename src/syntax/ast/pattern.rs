//! Patterns as they are written.

use super::node::{ChainItem, ConstructorName, Name, Node};
use super::types::Annotated;
use crate::term::Const;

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
    /// A number, a character, `[]` or `()`.
    Constant(Const),
    String(String),
    List(Vec<Pattern>),
    Tuple(Vec<Pattern>),
    /// `Just x`, or `Nothing` with no fields.
    Constructor(ConstructorName, Vec<Pattern>),
    /// `⟨x, y⟩` or `⟨Just x⟩`, which match as the constructor does without the angle brackets.
    Cell(ConstructorName, Vec<Pattern>),
    /// `Point { x = 0, y }`.
    Record(ConstructorName, Vec<(Name, Pattern)>),
    /// Patterns joined by infix constructors, as in `x : y : rest`, or a negative number.
    Chain(Vec<ChainItem<PatternKind>>),
    Annotated(Annotated<Pattern>),
}
