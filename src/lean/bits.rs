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
    /// Adds a field above all that it holds.
    pub(super) fn push(&mut self, field: u64, width: u32) {
        for bit in 0..width {
            if self.length.is_multiple_of(8) {
                self.bytes.push(0);
            }
            self.bytes[self.length / 8] |= u8::from(field >> bit & 1 == 1) << (self.length % 8);
            self.length += 1;
        }
    }

    /// Adds a word, as `Tietze.unpack` reads it.
    pub(super) fn push_word(&mut self, word: &[Letter], letter_bits: u32) {
        for letter in word {
            self.push(letter.index() as u64 + 1, letter_bits);
        }
    }

    /// The number's bytes, the lowest first.
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The number as a Lean literal.
    pub(super) fn literal(&self) -> String {
        format!("{:#x}", BigUint::from_bytes_le(&self.bytes))
    }
}
