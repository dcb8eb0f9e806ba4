//! Fixity resolution: how a chain of operands and operators is grouped.

use super::ast::{Associativity, Expr, Fixity, Link, Name};
use super::fault::{Fault, Result, quote};
use crate::term::Span;

impl Fixity {
    pub(super) const DEFAULT: Fixity = Fixity { precedence: 9, associativity: Associativity::Left };
    const NEGATION: Fixity = Fixity { precedence: 6, associativity: Associativity::Left };
}

/// What a chain is folded into: a term, or a pattern.
pub(super) trait Fold<T> {
    fn fixity(&self, operator: &Name) -> Fixity;
    fn operand(&mut self, operand: &Expr) -> Result<T>;
    fn binary(&mut self, left: T, operator: &Name, right: T) -> Result<T>;
    fn negation(&mut self, sign: Span, operand: T) -> Result<T>;
}

/// An operator that waits for its right operand.
enum Waiting<'a, T> {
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

    fn finish(self, right: T, fold: &mut impl Fold<T>) -> Result<T> {
        match self {
            Waiting::Binary(left, operator, _) => fold.binary(left, operator, right),
            Waiting::Negation(sign) => fold.negation(sign, right),
        }
    }

    fn clash(&self, next: &str, span: Span) -> Box<Fault> {
        let (text, earlier) = match self {
            Waiting::Binary(_, operator, _) => (&*operator.text, operator.span),
            Waiting::Negation(sign) => ("-", *sign),
        };
        Fault::at(span, format!("{} cannot follow {} without brackets", quote(next), quote(text)))
            .also(earlier, "")
    }

    /// Whether it takes the operand between itself and the next operator.
    fn wins_over(&self, next: &Name, fixity: Fixity) -> Result<bool> {
        let own = self.fixity();
        match (own.associativity, fixity.associativity) {
            _ if own.precedence != fixity.precedence => Ok(own.precedence > fixity.precedence),
            (Associativity::Left, Associativity::Left) => Ok(true),
            (Associativity::Right, Associativity::Right) => Ok(false),
            _ => Err(self.clash(&next.text, next.span)),
        }
    }
}

/// The shunting-yard algorithm, which needs no recursion however long the chain is.
pub(super) fn resolve<T>(links: &[Link], span: Span, fold: &mut impl Fold<T>) -> Result<T> {
    let incomplete = || Fault::at(span, "an operator lacks an operand");
    let mut waiting = Vec::<Waiting<T>>::new();
    let mut latest = None;
    for link in links {
        match link {
            Link::Operand(operand) => latest = Some(fold.operand(operand)?),
            Link::Negation(sign) => match waiting.last() {
                Some(before) if before.fixity().precedence >= Fixity::NEGATION.precedence => {
                    return Err(before.clash("-", *sign).help("write a negative number as `(-1)`"));
                }
                _ => waiting.push(Waiting::Negation(*sign)),
            },
            Link::Operator(operator) => {
                let fixity = fold.fixity(operator);
                let mut left = latest.take().ok_or_else(incomplete)?;
                while let Some(before) = waiting.pop() {
                    if !before.wins_over(operator, fixity)? {
                        waiting.push(before);
                        break;
                    }
                    left = before.finish(left, fold)?;
                }
                waiting.push(Waiting::Binary(left, operator, fixity));
            }
        }
    }
    let last = latest.ok_or_else(incomplete)?;
    waiting.into_iter().rev().try_fold(last, |right, before| before.finish(right, fold))
}
