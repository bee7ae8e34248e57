//! Numbers of any size, built from fields of bits.

use num_bigint::BigUint;

use crate::problem::Letter;

/// A number that grows towards its high end.
#[derive(Default)]
pub(super) struct Bits {
    bytes: Vec<u8>,
    length: usize,
}

/// How many bits hold every number up to `largest`.
pub(super) fn width(largest: u64) -> u32 {
    (u64::BITS - largest.leading_zeros()).max(1)
}

impl Bits {
    /// Fields of one width, the first lowest.
    pub(super) fn of(fields: impl IntoIterator<Item = u64>, width: u32) -> Self {
        let mut bits = Self::default();
        for field in fields {
            for bit in 0..width {
                bits.push(field >> bit & 1 == 1);
            }
        }
        bits
    }

    /// A word as `Tietze.unpack` reads it.
    pub(super) fn of_word<'a>(word: impl IntoIterator<Item = &'a Letter>, width: u32) -> Self {
        Self::of(word.into_iter().map(|letter| letter.index() as u64 + 1), width)
    }

    fn push(&mut self, bit: bool) {
        if self.length.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.length / 8] |= u8::from(bit) << (self.length % 8);
        self.length += 1;
    }

    /// The number as a Lean literal.
    pub(super) fn literal(&self) -> String {
        format!("{:#x}", BigUint::from_bytes_le(&self.bytes))
    }
}
