//! The hash function of saved state: 64-bit FNV-1a.
//!
//! The standard library's hasher may change from one release of Rust to the next, and these hashes
//! are stored. FNV-1a can also be run backwards, which is how format 1's hashes are recognised.

use std::fmt;

use serde::{Deserialize, Serialize};

const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const PRIME: u64 = 0x0100_0000_01b3;
/// Multiplying by this undoes a multiplication by [`PRIME`], modulo 2⁶⁴.
const PRIME_INVERSE: u64 = 0xce96_5057_aff6_957b;
/// Follows each field. No UTF-8 text holds this byte, so `"ab", "c"` differs from `"a", "bc"`.
const END_OF_FIELD: u8 = 0xff;

/// A finished hash as a file stores it: 16 hexadecimal digits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(in crate::tui) struct Digest(String);

impl Digest {
    /// Hashes a sequence of fields.
    pub(in crate::tui) fn of<'f>(fields: impl IntoIterator<Item = &'f str>) -> Self {
        fields.into_iter().fold(Fnv::START, Fnv::with_field).digest()
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    /// The state in which the hasher finished, or `None` if the file held something else.
    pub(super) fn final_state(&self) -> Option<Fnv> {
        u64::from_str_radix(&self.0, 16).ok().map(Fnv)
    }
}

/// The state of the hasher after some bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fnv(u64);

impl Fnv {
    pub(super) const START: Fnv = Fnv(OFFSET_BASIS);

    fn with_byte(self, byte: u8) -> Self {
        Fnv((self.0 ^ u64::from(byte)).wrapping_mul(PRIME))
    }

    pub(super) fn with_field(self, field: &str) -> Self {
        field.bytes().fold(self, Fnv::with_byte).with_byte(END_OF_FIELD)
    }

    /// The state that came before this one, if `byte` was the last to be hashed.
    pub(super) fn without_byte(self, byte: u8) -> Self {
        Fnv(self.0.wrapping_mul(PRIME_INVERSE) ^ u64::from(byte))
    }

    /// The state that came before this one, if `field` was the last to be hashed.
    pub(super) fn without_field(self, field: &str) -> Self {
        field.bytes().rfold(self.without_byte(END_OF_FIELD), Fnv::without_byte)
    }

    pub(super) fn digest(self) -> Digest {
        Digest(format!("{:016x}", self.0))
    }
}

/// Hashes formatted text without keeping it.
impl fmt::Write for Fnv {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        *self = text.bytes().fold(*self, Fnv::with_byte);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_can_be_taken_back() {
        let before = Fnv::START.with_field("first");
        assert_eq!(before.with_field("λ second").without_field("λ second"), before);
    }
}
