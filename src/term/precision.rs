//! The two formats of floating-point numbers, and exact conversions between them and integers.
//!
//! Every `Float` is also a `Double`, so both are passed as `f64` here, with their [`Precision`].

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Float, Signed, ToPrimitive, Zero};

/// The format of Haskell's `Float` or of its `Double`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// How many bits a mantissa has.
    pub(super) fn bits(self) -> i64 {
        match self {
            Precision::Single => f32::MANTISSA_DIGITS.into(),
            Precision::Double => f64::MANTISSA_DIGITS.into(),
        }
    }

    /// The smallest positive number is 2 to this power.
    pub(super) fn least_exponent(self) -> i64 {
        match self {
            Precision::Single => i64::from(f32::MIN_EXP) - self.bits(),
            Precision::Double => i64::from(f64::MIN_EXP) - self.bits(),
        }
    }

    /// Computes Haskell's `decodeFloat`: a mantissa that has all its bits, and a power of 2. An
    /// infinity or a NaN counts as a number just beyond the largest.
    pub(super) fn decode(self, x: f64) -> (i64, i64) {
        let (mantissa, exponent, sign) = match self {
            _ if x == 0.0 => return (0, 0),
            Precision::Single => (x as f32).integer_decode(),
            Precision::Double => x.integer_decode(),
        };
        let missing = self.bits() - i64::from(mantissa.ilog2() + 1);
        (i64::from(sign) * (mantissa << missing) as i64, i64::from(exponent) - missing)
    }

    /// Rounds a ratio to the nearest number of this format, and a tie to an even mantissa.
    pub(super) fn ratio(self, numerator: &BigInt, denominator: &BigInt) -> f64 {
        let magnitude = match (numerator.is_zero(), denominator.is_zero()) {
            (true, true) => f64::NAN,
            (true, false) => return 0.0,
            (false, true) => f64::INFINITY,
            (false, false) => self.scaled_ratio(numerator.magnitude(), denominator.magnitude(), 0),
        };
        if numerator.is_negative() == denominator.is_negative() { magnitude } else { -magnitude }
    }

    /// Rounds `mantissa * 10^exponent`. It takes no longer for an absurd exponent.
    pub(super) fn decimal(self, mantissa: &BigInt, exponent: i64) -> f64 {
        /// No format reaches this power of 10, or its reciprocal.
        const OUT_OF_RANGE: i64 = 400;
        let most_digits = mantissa.bits() as i64 / 3 + 1;
        let exponent = exponent.clamp(-OUT_OF_RANGE - most_digits, OUT_OF_RANGE);
        let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
        self.ratio(&(mantissa * power(exponent)), &power(-exponent))
    }

    /// Rounds `numerator / denominator * 2^scale`, where neither integer is zero.
    fn scaled_ratio(self, numerator: &BigUint, denominator: &BigUint, scale: i64) -> f64 {
        /// No format reaches this power of 2, or its reciprocal.
        const OUT_OF_RANGE: i64 = 1100;
        let size = (numerator.bits() as i64 - denominator.bits() as i64).saturating_add(scale);
        if !(-OUT_OF_RANGE..OUT_OF_RANGE).contains(&size) {
            return if size < 0 { 0.0 } else { f64::INFINITY };
        }
        // The sizes of the integers tell the exponent, or one less.
        let mut exponent = (size - self.bits()).max(self.least_exponent());
        loop {
            let divisor = denominator << (exponent - scale).max(0);
            let (mantissa, rest) = (numerator << (scale - exponent).max(0)).div_rem(&divisor);
            if mantissa.bits() as i64 <= self.bits() {
                let rounds_up = (rest * 2u8, mantissa.is_odd()) > (divisor, false);
                let mantissa = (mantissa + u8::from(rounds_up)).to_f64().unwrap_or_default();
                // The power is taken in halves, since the whole may be out of range.
                let half = exponent / 2;
                return mantissa * power_of_two(half) * power_of_two(exponent - half);
            }
            exponent += 1;
        }
    }
}

/// Makes 2 to a power that is well within the range of a double.
fn power_of_two(exponent: i64) -> f64 {
    let biased = exponent + i64::from(f64::MAX_EXP) - 1;
    f64::from_bits((biased as u64) << (f64::MANTISSA_DIGITS - 1))
}

/// Computes `encodeFloat` for doubles, which is `mantissa * 2^exponent`. As in GHC, a mantissa
/// that fits an `Int` is rounded to the bits of a double, and a longer one is cut off.
pub(super) fn encode(mantissa: &BigInt, exponent: i64) -> f64 {
    let (head, cut) = match mantissa.to_i64() {
        Some(small) if small == 0 || exponent == 0 => return small as f64,
        Some(small) => (BigUint::from(small.unsigned_abs() as f64 as u64), 0),
        None => {
            let cut = mantissa.bits() as i64 - Precision::Double.bits();
            (mantissa.magnitude() >> cut, cut)
        }
    };
    let one = BigUint::from(1u8);
    let magnitude = Precision::Double.scaled_ratio(&head, &one, exponent.saturating_add(cut));
    if mantissa.is_negative() { -magnitude } else { magnitude }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn absurd_exponents_give_zero_or_infinity() {
        let seven = BigInt::from(7);
        assert_eq!(Precision::Double.decimal(&seven, i64::MAX), f64::INFINITY);
        assert_eq!(Precision::Single.decimal(&seven, i64::MIN), 0.0);
        assert_eq!(encode(&-seven.pow(40), i64::MAX), f64::NEG_INFINITY);
        assert_eq!(encode(&seven, i64::MIN), 0.0);
    }

    proptest! {
        #![proptest_config(Config {
            cases: 2000, rng_seed: RngSeed::Fixed(754), failure_persistence: None,
            ..Config::default()
        })]

        #[test]
        fn decimals_are_rounded_as_rust_reads_them(
            digits in any::<i64>(),
            dropped in 0..63,
            exponent in prop_oneof![-350..320i64, -65..40i64, -2..2i64],
        ) {
            let mantissa = BigInt::from(digits >> dropped);
            let text = format!("{mantissa}e{exponent}");
            prop_assert_eq!(Ok(Precision::Double.decimal(&mantissa, exponent)), text.parse());
            let single = Precision::Single.decimal(&mantissa, exponent) as f32;
            prop_assert_eq!(Ok(single), text.parse());
        }

        #[test]
        fn encoding_undoes_decoding(x in any::<f64>()) {
            let (mantissa, exponent) = Precision::Double.decode(x);
            prop_assert_eq!(encode(&mantissa.into(), exponent), x);
        }
    }
}
