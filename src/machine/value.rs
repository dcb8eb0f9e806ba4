//! A value as far as it has been evaluated, for `print`.

use smallvec::SmallVec;

use crate::term::{ConId, Const, Location, Text};

/// A copy of the part of the heap that a binder reaches through constructors.
///
/// It is a graph with a node for each binder, so shared and cyclic data stay as they are. The first
/// node is the binder that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PartialValue {
    pub nodes: Vec<ValueNode>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ValueNode {
    Const(Const),
    /// A constructor, with the positions of its fields among the nodes.
    Cell(ConId, SmallVec<[usize; 2]>),
    /// A reference or an array, with the position of what it holds: one value, or a list of them.
    Stored(Location, usize),
    /// A value that can be shown only as a term, such as a function.
    Term(Text),
    Unevaluated,
    /// The binder lies beyond the part that was copied.
    Omitted,
}
