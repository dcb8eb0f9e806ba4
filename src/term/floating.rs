//! The primitives on floating-point numbers, which are IEEE's and the C library's, as GHC's are.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Float, FromPrimitive, ToPrimitive};

use super::integer::pack_text;
use super::operation::comparison_result;
use super::precision::{Precision, encode};
use super::{Const, Op, Prim, digits};

/// The Rust type of a `Double` or of a `Float`.
pub(crate) trait Floating: Float + Into<f64> {
    const PRECISION: Precision;
}

impl Floating for f32 {
    const PRECISION: Precision = Precision::Single;
}

impl Floating for f64 {
    const PRECISION: Precision = Precision::Double;
}

/// Applies a primitive to a number. Returns `None` where that is undefined.
pub(crate) fn unary<F: Floating>(prim: Prim, x: F) -> Option<Const> {
    let (precision, exact) = (F::PRECISION, x.into());
    let number = |result: F| Const::floating(precision, result.into());
    let integer = |whole: f64| {
        Const::int(BigInt::from_f64(whole).unwrap_or_else(|| {
            let (mantissa, exponent) = precision.decode(exact);
            BigInt::from(mantissa) << exponent
        }))
    };
    Some(match prim {
        Prim::Arity => Const::int(0),
        Prim::Negate => number(-x),
        Prim::Abs => number(x.abs()),
        Prim::Show => pack_text(&digits::show_floating(exact, precision)),
        Prim::ToDouble => Const::double(exact),
        Prim::ToFloat => Const::float(exact as f32),
        Prim::Truncate => integer(exact.trunc()),
        Prim::Floor => integer(exact.floor()),
        Prim::Ceiling => integer(exact.ceil()),
        Prim::Round => integer(exact.round_ties_even()),
        Prim::Mantissa => Const::int(precision.decode(exact).0),
        Prim::Exponent => Const::int(precision.decode(exact).1),
        Prim::Sqrt => number(x.sqrt()),
        Prim::Exp => number(x.exp()),
        Prim::Expm1 => number(x.exp_m1()),
        Prim::Log => number(x.ln()),
        Prim::Log1p => number(x.ln_1p()),
        Prim::Sin => number(x.sin()),
        Prim::Cos => number(x.cos()),
        Prim::Tan => number(x.tan()),
        Prim::Asin => number(x.asin()),
        Prim::Acos => number(x.acos()),
        Prim::Atan => number(x.atan()),
        Prim::Sinh => number(x.sinh()),
        Prim::Cosh => number(x.cosh()),
        Prim::Tanh => number(x.tanh()),
        _ => return None,
    })
}

/// Applies an operator to two numbers of one format. Returns `None` where that is undefined.
#[inline]
pub(crate) fn binary<F: Floating>(op: Op, a: F, b: F) -> Option<Const> {
    let result = match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Divide => a / b,
        Op::Raise => a.powf(b),
        _ if op.is_comparison() => return Some(compare(op, a.partial_cmp(&b))),
        _ => return None,
    };
    Some(Const::floating(F::PRECISION, result.into()))
}

/// Gives the result of a comparison. A NaN is in no order with anything, so only `/=` holds of it,
/// and `compare` says `GT`.
#[inline]
fn compare(op: Op, order: Option<Ordering>) -> Const {
    match (order, op) {
        (Some(order), _) => Const::Con(comparison_result(op, order)),
        (None, Op::Compare) => Const::Con(comparison_result(op, Ordering::Greater)),
        (None, _) => Const::bool(op == Op::Ne),
    }
}

/// Applies an operator to two constants of which one is a floating-point number. The other may be
/// an integer, which is converted, so that `x + 1` has a value without types.
pub(super) fn mixed(op: Op, left: &Const, right: &Const) -> Option<Const> {
    match (left, right) {
        (Const::Double(a), Const::Double(b)) => binary(op, a.0, b.0),
        (Const::Double(a), Const::Int(b)) => binary(op, a.0, encode(b, 0)),
        (Const::Int(a), Const::Double(b)) => binary(op, encode(a, 0), b.0),
        (Const::Float(a), Const::Float(b)) => binary(op, a.0, b.0),
        (Const::Float(a), Const::Int(b)) => binary(op, a.0, encode(b, 0) as f32),
        (Const::Int(a), Const::Float(b)) => binary(op, encode(a, 0) as f32, b.0),
        _ => None,
    }
}

/// Applies an operator that makes a floating-point number of two integers.
pub(super) fn from_integers(op: Op, a: &BigInt, b: &BigInt) -> Option<Const> {
    let ratio = |precision: Precision| Const::floating(precision, precision.ratio(a, b));
    match op {
        Op::Encode => Some(Const::double(encode(a, b.to_i64()?))),
        Op::DoubleRatio => Some(ratio(Precision::Double)),
        Op::FloatRatio => Some(ratio(Precision::Single)),
        _ => None,
    }
}
