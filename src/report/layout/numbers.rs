//! Writes counts and sizes so that they are easy to read.

/// Writes a number with its digits in groups of three: `1,234,567`.
pub(crate) fn thousands(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// Writes a count with its noun, which takes an `s` in the plural: `1 step`, `2,000 steps`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// Writes a size in the largest unit that it reaches, to one decimal place: `64 MiB`, `1.5 GiB`.
pub(crate) fn bytes(count: usize) -> String {
    const UNITS: [&str; 5] = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let power = (count.max(1).ilog(1024) as usize).min(UNITS.len() - 1);
    let amount = format!("{:.1}", count as f64 / 1024_f64.powi(power as i32));
    format!("{} {}", amount.trim_end_matches(".0"), UNITS[power])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped() {
        assert_eq!([0, 999, 1000, 12_003_045].map(thousands), ["0", "999", "1,000", "12,003,045"]);
    }

    #[test]
    fn sizes_take_the_nearest_unit() {
        let sizes = [0, 100, 64 << 20, 3 << 29].map(bytes);
        assert_eq!(sizes, ["0 bytes", "100 bytes", "64 MiB", "1.5 GiB"]);
    }
}
