//! The parts that expressions, patterns and types are all built from: nodes, names and chains.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::syntax::lex::lexeme;
use crate::term::{Span, deep};

/// A node of a tree, with its place in the source. `K` lists the kinds of node.
#[derive(Debug)]
pub(crate) struct Node<K: Default> {
    pub kind: Box<K>,
    pub span: Span,
    /// The span including any brackets around the node: all of `(a + b)`, where `span` is `a + b`.
    pub extent: Span,
}

impl<K: Default> Node<K> {
    pub(crate) fn new(kind: K, span: Span) -> Self {
        Node { kind: Box::new(kind), span, extent: span }
    }

    /// Makes a node of another tree that stands at the same place in the source as this one.
    pub(crate) fn with_kind<L: Default>(&self, kind: L) -> Node<L> {
        Node { kind: Box::new(kind), span: self.span, extent: self.extent }
    }

    /// Moves the kind out and leaves the default one. A type with `Drop` cannot be destructured.
    pub(crate) fn take_kind(&mut self) -> K {
        std::mem::take(&mut *self.kind)
    }
}

/// A tree may be deeper than the stack, so it is dropped on a stack that grows.
impl<K: Default> Drop for Node<K> {
    fn drop(&mut self) {
        deep(|| *self.kind = K::default());
    }
}

/// A name as it is written, but without an operator's brackets: `map`, `++`, `List.sort`.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    /// The name without its qualifier: the `sort` of `List.sort`.
    pub(crate) fn base(&self) -> &str {
        lexeme::qualifier(&self.text).map_or(&self.text, |(base, _)| base)
    }

    pub(crate) fn is_qualified(&self) -> bool {
        self.base().len() < self.text.len()
    }

    pub(crate) fn is_constructor(&self) -> bool {
        self.base().starts_with(|first: char| first.is_uppercase() || first == ':')
    }
}

/// Spells a name as the core does, with an operator in brackets: `map`, `(++)`.
pub(crate) fn spelling(name: &str) -> String {
    if name.starts_with(lexeme::is_symbol) { format!("({name})") } else { name.to_owned() }
}

/// The name of the constructor of tuples with this many fields: `(,)`, `(,,)` and so on.
pub(crate) fn tuple_name(arity: usize) -> String {
    format!("({})", ",".repeat(arity.saturating_sub(1)))
}

/// A literal such as `1.5e3`, which stands for `mantissa * 10^exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub mantissa: BigInt,
    pub exponent: i64,
}

/// The constructor at the head of a pattern or a cell.
#[derive(Debug)]
pub(crate) enum ConstructorName {
    Named(Name),
    /// `(,)`, `(,,)` and so on, given by the number of fields.
    Tuple(usize),
    /// The paper's `cons`, which `.need` accepts as a spelling of `(:)`.
    Cons,
}

/// One item of a chain such as `- a + b * c`. The parser leaves a chain flat, because only
/// `resolve` knows the fixities that group it.
#[derive(Debug)]
pub(crate) enum ChainItem<K: Default> {
    Operand(Node<K>),
    Operator(Name),
    /// A prefix minus sign.
    Negation(Span),
}

impl<K: Default> ChainItem<K> {
    pub(crate) fn extent(&self) -> Span {
        match self {
            ChainItem::Operand(operand) => operand.extent,
            ChainItem::Operator(operator) => operator.span,
            ChainItem::Negation(sign) => *sign,
        }
    }
}
