//! Arithmetic in the free group.

use crate::problem::{Letter, Word};

/// Multiplies a freely reduced word by any word, and keeps it reduced.
pub(super) fn append(word: &mut Word, factor: &[Letter]) {
    for &letter in factor {
        if word.pop_if(|last| *last == letter.inverse()).is_none() {
            word.push(letter);
        }
    }
}

/// The freely reduced product.
pub(super) fn product(factors: &[&[Letter]]) -> Word {
    let mut word = Word::new();
    factors.iter().for_each(|factor| append(&mut word, factor));
    word
}

pub(super) fn inverse(word: &[Letter]) -> Word {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}

/// Splits a freely reduced word `g c g⁻¹` into `g` and the cyclically reduced `c`.
pub(super) fn cyclic_core(word: &[Letter]) -> (&[Letter], &[Letter]) {
    let pairs = word.iter().zip(word.iter().rev()).take(word.len() / 2);
    let length = pairs.take_while(|(first, last)| first.inverse() == **last).count();
    (&word[..length], &word[length..word.len() - length])
}
