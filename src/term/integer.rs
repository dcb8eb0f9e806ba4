//! The primitives on integers.
//!
//! The core has one kind of integer, which is unbounded. Haskell's `Int` is such an integer that
//! is kept within 64 bits by operators that wrap, and the library narrows the other sized types.
//!
//! δ gives a constant, never a list, so a primitive returns a text packed into an integer: the
//! first character is the lowest byte.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::precision::encode;
use super::{Const, Op, Prim};

/// The most bits that a shift may add or a power may have. The memory limit is checked between
/// steps, so no step may make a huge integer out of small ones. The library multiplies instead.
const MAX_GROWTH: u64 = 1 << 18;

/// Why an operator has no result for two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoResult {
    DivisionByZero,
    /// The quotient of two `Int`s is no `Int`.
    Overflow,
    /// The operator is not for integers, or a count of bits or an exponent is out of its range.
    Unfit,
}

/// Applies a primitive to an integer. Returns `None` where that is undefined.
pub(super) fn unary(prim: Prim, n: &BigInt) -> Option<Const> {
    Some(match prim {
        Prim::Add1 => Const::int(n + 1),
        Prim::Sub1 => Const::int(n - 1),
        Prim::Negate => Const::int(-n),
        Prim::Abs => Const::int(n.abs()),
        Prim::Show => pack_text(&n.to_string()),
        Prim::ToInt => Const::int(wrap(n)),
        Prim::ToDouble => Const::double(encode(n, 0)),
        Prim::ToFloat => Const::float(encode(n, 0) as f32),
        Prim::BitLength => Const::int(n.bits()),
        Prim::PopCount => Const::int(n.magnitude().count_ones()),
        _ => return None,
    })
}

/// Applies an operator that makes an integer of two integers.
pub(crate) fn arithmetic(op: Op, a: &BigInt, b: &BigInt) -> Result<BigInt, NoResult> {
    let divisor = || if b.is_zero() { Err(NoResult::DivisionByZero) } else { Ok(b) };
    let within_int = |n: BigInt| n.to_i64().map(|_| n).ok_or(NoResult::Overflow);
    let at_most = |most: u64| b.to_u64().filter(|&count| count <= most).ok_or(NoResult::Unfit);
    Ok(match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div => a.div_floor(divisor()?),
        Op::Mod => a.mod_floor(divisor()?),
        Op::Quot => a / divisor()?,
        Op::Rem => a % divisor()?,
        Op::IntAdd => wrap(a).wrapping_add(wrap(b)).into(),
        Op::IntSub => wrap(a).wrapping_sub(wrap(b)).into(),
        Op::IntMul => wrap(a).wrapping_mul(wrap(b)).into(),
        Op::IntDiv => within_int(a.div_floor(divisor()?))?,
        Op::IntQuot => within_int(a / divisor()?)?,
        Op::Signed | Op::Unsigned => {
            narrow(op, wrap(a), at_most(64)? as i64).ok_or(NoResult::Unfit)?.into()
        }
        Op::BitAnd => a & b,
        Op::BitOr => a | b,
        Op::BitXor => a ^ b,
        Op::ShiftLeft => a << at_most(MAX_GROWTH)?,
        Op::ShiftRight => a >> at_most(u64::MAX)?.min(a.bits()),
        Op::Gcd => gcd(a, b),
        Op::Power => a.pow(at_most(MAX_GROWTH / a.bits().max(1))? as u32),
        _ => return Err(NoResult::Unfit),
    })
}

/// Gives the lowest 64 bits of an integer in two's complement.
fn wrap(n: &BigInt) -> i64 {
    let low = n.iter_u64_digits().next().unwrap_or(0) as i64;
    if n.is_negative() { low.wrapping_neg() } else { low }
}

/// Computes [`Op::Signed`] or [`Op::Unsigned`], which keep from 1 to 64 bits.
pub(crate) fn narrow(op: Op, n: i64, bits: i64) -> Option<i128> {
    let dropped = (1..=64).contains(&bits).then(|| 64 - bits)?;
    let kept = n << dropped;
    Some(if op == Op::Signed { (kept >> dropped).into() } else { (kept as u64 >> dropped).into() })
}

/// The library's binary method goes bit by bit, so a division first brings the sizes together.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (larger, smaller) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if smaller.is_zero() {
        return larger.abs();
    }
    let rest = larger % smaller;
    if rest.is_zero() { smaller.abs() } else { (smaller % &rest).gcd(&rest) }
}

/// Packs an ASCII text into an integer.
pub(crate) fn pack_text(text: &str) -> Const {
    Const::int(BigInt::from_bytes_le(Sign::Plus, text.as_bytes()))
}

/// Gives a character of a packed text in constant time, and `'\NUL'` past its end.
pub(super) fn packed_character(text: &BigInt, index: &BigInt) -> Option<Const> {
    let index = index.to_usize()?;
    let digit = text.iter_u64_digits().nth(index / 8).unwrap_or(0);
    Some(Const::Char(digit.to_le_bytes()[index % 8].into()))
}
