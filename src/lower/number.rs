//! Lowers numbers. At one of the basic types a literal is a constant, and at any other it is a call of
//! `fromInteger` or `fromRational`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Pow;

use super::Lowering;
use super::call::Argument;
use super::dictionary::Dictionary;
use crate::resolve::tree::{Expr, ExprKind};
use crate::syntax::ast::Fraction;
use crate::term::{Const, Form, Op, Precision, Span, TermId};

/// A literal whose exponent is further from 0 than this has too many digits to be a `Rational`.
const MAX_EXACT_EXPONENT: u64 = 100_000;

/// A number as it is written, in an expression or a pattern.
#[derive(Clone, Copy)]
pub(super) enum Literal<'t> {
    Whole(&'t BigInt),
    Fraction(&'t Fraction),
}

impl Lowering<'_> {
    /// The constant that a literal is, if its dictionary is that of a basic type. Without types
    /// there is no dictionary, and every number is an integer.
    pub(super) fn basic_constant(
        &mut self,
        literal: Literal,
        dictionary: Option<&Dictionary>,
    ) -> Option<Const> {
        let (mantissa, exponent) = match literal {
            Literal::Whole(whole) => (whole, 0),
            Literal::Fraction(fraction) => (&fraction.mantissa, fraction.exponent),
        };
        let Some(dictionary) = dictionary else { return Some(Const::int(mantissa.clone())) };
        let word = || BigInt::from(1) << 64;
        Some(if self.is_for(dictionary, "Integer") {
            Const::int(mantissa.clone())
        } else if self.is_for(dictionary, "Int") {
            let least = BigInt::from(i64::MIN);
            Const::int((mantissa - &least).mod_floor(&word()) + least)
        } else if self.is_for(dictionary, "Double") {
            Const::decimal(Precision::Double, mantissa, exponent)
        } else if self.is_for(dictionary, "Float") {
            Const::decimal(Precision::Single, mantissa, exponent)
        } else {
            return None;
        })
    }

    /// A literal, given its dictionary of `Num` or of `Fractional`.
    pub(super) fn literal(
        &mut self,
        literal: Literal,
        dictionaries: &[Dictionary],
        span: Span,
    ) -> TermId {
        if let Some(constant) = self.basic_constant(literal, dictionaries.first()) {
            return self.draft.constant(constant, span);
        }
        let (conversion, term) = match literal {
            Literal::Whole(whole) => {
                ("fromInteger", self.draft.constant(Const::int(whole.clone()), span))
            }
            Literal::Fraction(fraction) => ("fromRational", self.rational(fraction, span)),
        };
        self.call_library(
            conversion,
            dictionaries,
            vec![Some(Argument { term, extent: span })],
            span,
        )
    }

    fn rational(&mut self, Fraction { mantissa, exponent }: &Fraction, span: Span) -> TermId {
        if exponent.unsigned_abs() > MAX_EXACT_EXPONENT {
            return self
                .error("the exponent of this literal is too large for an exact fraction", span);
        }
        let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0).unsigned_abs());
        let (numerator, denominator) = (mantissa * power(*exponent), power(-exponent));
        let common = numerator.gcd(&denominator);
        let parts = [numerator, denominator].map(|part| {
            Some(Argument {
                term: self.draft.constant(Const::int(part / &common), span),
                extent: span,
            })
        });
        self.call_library(":%", &[], parts.into(), span)
    }

    /// `-1` is a constant. Any other negation is `negate x`, or without types `0 - x`.
    pub(super) fn negation(&mut self, whole: &Expr, sign: Span, operand: &Expr) -> TermId {
        let dictionaries = self.passed(whole);
        if let ExprKind::Constant(Const::Int(n)) = &*operand.kind
            && n.bits() > 0
            && let Some(constant) =
                self.basic_constant(Literal::Whole(&-&**n), dictionaries.first())
        {
            return self.draft.constant(constant, whole.span);
        }
        if let ExprKind::Fraction(Fraction { mantissa, exponent }) = &*operand.kind
            && mantissa.bits() > 0
            && let negated = (Fraction { mantissa: -mantissa, exponent: *exponent })
            && let Some(constant) =
                self.basic_constant(Literal::Fraction(&negated), dictionaries.first())
        {
            return self.draft.constant(constant, whole.span);
        }
        let operand = self.operand(operand);
        if self.is_typed() {
            let negate = self.library_callee("negate", &dictionaries, sign);
            return self.call(negate, sign, vec![Some(operand)], whole.span);
        }
        let form = match &self.draft[operand.term] {
            Form::Const(Const::Int(n)) => Form::Const(Const::int(-&**n)),
            _ => Form::Op(Op::Sub, self.draft.constant(Const::int(0), sign), operand.term),
        };
        self.draft.add(form, whole.span)
    }
}
