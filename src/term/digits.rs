//! Writes floating-point numbers as GHC's `show` does.
//!
//! The digits are the fewest that lie strictly between the number and the halfway points to its
//! neighbours, by Steele and White's free-format method. Rust also accepts the halfway points, so
//! it writes `1e23` where GHC has `9.999999999999999e22`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::precision::Precision;

/// Writes a number: `1.5`, `1.0e-2`, `-0.0`, `Infinity`.
pub(super) fn show_floating(x: f64, precision: Precision) -> String {
    if x.is_nan() {
        return "NaN".into();
    }
    let sign = if x.is_sign_negative() { "-" } else { "" };
    if x.is_infinite() {
        return format!("{sign}Infinity");
    }
    let (digits, point) = if x == 0.0 { (String::new(), 0) } else { shortest(x.abs(), precision) };
    let (whole, exponent) = match point {
        0..=7 => (point as usize, String::new()),
        _ => (1, format!("e{}", point - 1)),
    };
    let digits = format!("{digits:0<width$}", width = whole + 1);
    let (before, after) = digits.split_at(whole);
    format!("{sign}{before:0>1}.{after}{exponent}")
}

/// Gives the digits and the exponent of a positive number in the form `0.ddd * 10^exponent`.
fn shortest(x: f64, precision: Precision) -> (String, i64) {
    let (mantissa, normal_exponent) = precision.decode(x);
    let exponent = normal_exponent.max(precision.least_exponent());
    let mantissa = mantissa.unsigned_abs() >> (exponent - normal_exponent);
    // The number is `rest / scale`, and the halfway points are `above` and `below` away from
    // `rest`. The neighbour below a power of 2 is twice as near as the one above.
    let is_lopsided = mantissa.is_power_of_two() && exponent > precision.least_exponent();
    let mut point = x.log10().floor() as i64;
    let power =
        |of_two: i64, of_ten: i64| BigUint::from(10u8).pow(of_ten.max(0) as u32) << of_two.max(0);
    let (quarter, mut scale) = (power(exponent, -point), power(-exponent, point) * 4u8);
    let (mut rest, mut above) = (&quarter * mantissa * 4u8, &quarter * 2u8);
    let mut below = if is_lopsided { quarter } else { above.clone() };
    while &rest + &above > scale {
        scale *= 10u8;
        point += 1;
    }
    let mut digits = String::new();
    loop {
        let digit;
        (digit, rest) = (rest * 10u8).div_rem(&scale);
        above *= 10u8;
        below *= 10u8;
        let (may_round_down, may_round_up) = (rest < below, &rest + &above > scale);
        let rounds_up = may_round_up && (!may_round_down || &rest * 2u8 >= scale);
        digits.push(char::from(b'0' + digit.to_u8().unwrap_or_default() + u8::from(rounds_up)));
        if may_round_down || may_round_up {
            return (digits, point);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_shown_as_ghc_shows_them() {
        let doubles = "0.0 -0.0 0.1 9.999999999999999e-2 1.0 120.0 1234567.5 9999999.0 1.0e7 \
                       9.999999999999999e22 5.0e-324 1.7976931348623157e308 -Infinity NaN";
        for shown in doubles.split(' ') {
            assert_eq!(show_floating(shown.parse().unwrap(), Precision::Double), shown);
        }
        for shown in ["0.1", "1.6777216e7", "1.0e-45", "3.4028235e38"] {
            let x: f32 = shown.parse().unwrap();
            assert_eq!(show_floating(x.into(), Precision::Single), shown);
        }
    }
}
