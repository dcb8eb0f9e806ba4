//! Groups a chain of operands and operators by their fixities: `a + b * c` becomes `a + (b * c)`.
//!
//! This is the shunting-yard algorithm. It keeps the operators that wait for an operand on a stack
//! of its own, so it needs no recursion however long the chain is.

use crate::syntax::ast::{Associativity, ChainItem, Fixity, Name, Node};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

/// Builds the tree for a chain whose operands are nodes of kind `K`: an expression or a pattern.
pub(super) trait Associate<K: Default> {
    type Tree;

    fn fixity(&self, operator: &Name) -> Fixity;
    fn operand(&mut self, operand: &Node<K>) -> Result<Self::Tree>;
    fn binary(
        &mut self,
        left: Self::Tree,
        operator: &Name,
        right: Self::Tree,
    ) -> Result<Self::Tree>;
    fn negation(&mut self, sign: Span, operand: Self::Tree) -> Result<Self::Tree>;
}

/// An operator that waits for its right operand.
enum Waiting<'a, T> {
    /// A binary operator with its left operand.
    Binary(T, &'a Name, Fixity),
    Negation(Span),
}

impl<T> Waiting<'_, T> {
    fn fixity(&self) -> Fixity {
        match self {
            Waiting::Binary(_, _, fixity) => *fixity,
            Waiting::Negation(_) => Fixity::NEGATION,
        }
    }

    /// Applies the operator, now that it has its right operand.
    fn finish<K: Default>(self, right: T, builder: &mut impl Associate<K, Tree = T>) -> Result<T> {
        match self {
            Waiting::Binary(left, operator, _) => builder.binary(left, operator, right),
            Waiting::Negation(sign) => builder.negation(sign, right),
        }
    }

    /// Words the error that the `next` operator cannot follow this one, as in `a == b == c`.
    fn conflict(&self, next: &str, span: Span) -> Box<SourceError> {
        let (text, earlier) = match self {
            Waiting::Binary(_, operator, _) => (&*operator.text, operator.span),
            Waiting::Negation(sign) => ("-", *sign),
        };
        SourceError::at(
            span,
            format!("{} cannot follow {} without brackets", quote(next), quote(text)),
        )
        .with_label(earlier, "")
    }

    /// Whether this operator, and not the `next`, takes the operand between the two.
    fn binds_tighter_than(&self, next: &Name, fixity: Fixity) -> Result<bool> {
        let own = self.fixity();
        match (own.associativity, fixity.associativity) {
            _ if own.precedence != fixity.precedence => Ok(own.precedence > fixity.precedence),
            (Associativity::Left, Associativity::Left) => Ok(true),
            (Associativity::Right, Associativity::Right) => Ok(false),
            _ => Err(self.conflict(&next.text, next.span)),
        }
    }
}

/// Builds the tree of a chain. Its operands are visited from left to right.
pub(super) fn associate<K: Default, T>(
    items: &[ChainItem<K>],
    span: Span,
    builder: &mut impl Associate<K, Tree = T>,
) -> Result<T> {
    let incomplete = || SourceError::at(span, "an operator lacks an operand");
    let mut waiting = Vec::<Waiting<T>>::new();
    let mut latest = None;
    for item in items {
        match item {
            ChainItem::Operand(operand) => latest = Some(builder.operand(operand)?),
            ChainItem::Negation(sign) => match waiting.last() {
                Some(before) if before.fixity().precedence >= Fixity::NEGATION.precedence => {
                    return Err(before
                        .conflict("-", *sign)
                        .with_help("write a negative number as `(-1)`"));
                }
                _ => waiting.push(Waiting::Negation(*sign)),
            },
            ChainItem::Operator(operator) => {
                let fixity = builder.fixity(operator);
                let mut left = latest.take().ok_or_else(incomplete)?;
                while let Some(before) = waiting.pop() {
                    if !before.binds_tighter_than(operator, fixity)? {
                        waiting.push(before);
                        break;
                    }
                    left = before.finish(left, builder)?;
                }
                waiting.push(Waiting::Binary(left, operator, fixity));
            }
        }
    }
    let last = latest.ok_or_else(incomplete)?;
    waiting.into_iter().rev().try_fold(last, |right, before| before.finish(right, builder))
}
