//! The monomials of each theory as flat lists of numbers, their codes.
//!
//! In a ring the code is the exponents. Otherwise it is each word's length and then its letters, the
//! smallest word first. Letters are numbered from the smallest, so that the codes of two words
//! compare as the words do.

use std::cmp::Ordering;

use crate::problem::poly::{BaseOrder, Cofactor, Monomial, PolyRing, PolyTheory};
use crate::problem::{Letter, Word};

/// Letters beyond the variables, and smaller than all of them. Each stands for any word.
pub(super) const WILDCARDS: usize = 4;

/// A monomial that multiplies a polynomial: `left g right ∘ beside`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Multiplier {
    /// In a ring, the exponents; there, nothing stands for 1.
    pub(super) left: Vec<u32>,
    pub(super) right: Vec<u32>,
    /// The code of a monomial.
    pub(super) beside: Vec<u32>,
}

impl Multiplier {
    pub(super) fn memory(&self) -> usize {
        size_of::<Self>() + 4 * (self.left.len() + self.right.len() + self.beside.len())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) theory: PolyTheory,
    pub(super) variables: usize,
    base: BaseOrder,
    is_extended: bool,
}

/// The words of a code, each with its length in front.
fn blocks(mut code: &[u32]) -> impl Iterator<Item = &[u32]> {
    std::iter::from_fn(move || code.split_off(..=*code.first()? as usize))
}

/// The words of a code.
pub(super) fn words(code: &[u32]) -> impl Iterator<Item = &[u32]> {
    blocks(code).map(|block| &block[1..])
}

/// Appends `left code right`.
pub(super) fn shift(left: &[u32], code: &[u32], right: &[u32], out: &mut Vec<u32>) {
    for word in words(code) {
        out.push((left.len() + word.len() + right.len()) as u32);
        [left, word, right].iter().for_each(|part| out.extend_from_slice(part));
    }
}

/// The words of `code` that are left when those of `other` are taken away.
pub(super) fn difference(code: &[u32], other: &[u32]) -> Vec<u32> {
    let mut others = blocks(other).peekable();
    let is_left = |block: &&[u32]| {
        while others.next_if(|other| other < block).is_some() {}
        others.next_if_eq(block).is_none()
    };
    blocks(code).filter(is_left).flatten().copied().collect()
}

impl Shape {
    pub(super) fn of(ring: &PolyRing) -> Self {
        let (base, is_extended) = (ring.order.base, ring.order.is_extended);
        Self { theory: ring.theory, variables: ring.variables.len(), base, is_extended }
    }

    pub(super) fn commutes(self) -> bool {
        self.theory == PolyTheory::Ring
    }

    /// The letters of the variables.
    pub(super) fn letters(self) -> std::ops::Range<u32> {
        WILDCARDS as u32..(WILDCARDS + self.variables) as u32
    }

    pub(super) fn encode(self, monomial: &Monomial) -> Vec<u32> {
        let letter = |letter: &Letter| self.letters().end - 1 - letter.index() as u32;
        match monomial {
            Monomial::Powers(powers) => powers.clone(),
            Monomial::Words(words) => (words.iter())
                .flat_map(|word| [word.len() as u32].into_iter().chain(word.iter().map(letter)))
                .collect(),
        }
    }

    fn decode_word(self, word: &[u32]) -> Word {
        word.iter().map(|letter| Letter::new((self.letters().end - 1 - letter) as usize)).collect()
    }

    pub(super) fn decode(self, code: &[u32]) -> Monomial {
        if self.commutes() {
            return Monomial::Powers(code.to_vec());
        }
        Monomial::Words(words(code).map(|word| self.decode_word(word)).collect())
    }

    pub(super) fn decode_multiplier(self, multiplier: &Multiplier) -> Cofactor {
        if self.commutes() {
            let mut powers = multiplier.left.clone();
            powers.resize(self.variables, 0);
            return Cofactor::Powers(powers);
        }
        Cofactor::Context {
            left: self.decode_word(&multiplier.left),
            right: self.decode_word(&multiplier.right),
            beside: words(&multiplier.beside).map(|word| self.decode_word(word)).collect(),
        }
    }

    /// In a rig each `∘` counts too, so that finitely many monomials have each degree.
    pub(super) fn degree(self, code: &[u32]) -> u64 {
        if self.commutes() {
            return code.iter().copied().map(u64::from).sum();
        }
        code.len().saturating_sub(1) as u64
    }

    /// Replaces `out` by the product.
    #[inline]
    pub(super) fn multiply(self, by: &Multiplier, code: &[u32], out: &mut Vec<u32>) {
        out.clear();
        if self.commutes() {
            out.extend_from_slice(code);
            out.iter_mut().zip(&by.left).for_each(|(sum, power)| *sum += power);
            return;
        }
        shift(&by.left, code, &by.right, out);
        if !by.beside.is_empty() {
            *out = itertools::merge(blocks(out), blocks(&by.beside)).flatten().copied().collect();
        }
    }

    pub(super) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        match self.theory {
            PolyTheory::Ring => self.compare_powers(a, b),
            PolyTheory::Algebra if self.is_extended => {
                self.compare_powers(&self.powers(&a[1..]), &self.powers(&b[1..])).then(a.cmp(b))
            }
            PolyTheory::Algebra => a.cmp(b),
            PolyTheory::Rig => {
                let by_count = blocks(a).count().cmp(&blocks(b).count());
                let from_largest = || {
                    let [a, b] = [a, b].map(|code| blocks(code).collect::<Vec<_>>());
                    a.iter().rev().cmp(b.iter().rev())
                };
                match self.base {
                    BaseOrder::Lex => from_largest(),
                    BaseOrder::Grlex => by_count.then_with(from_largest),
                    BaseOrder::Grevlex => by_count.then_with(|| a.cmp(b)),
                }
            }
        }
    }

    fn compare_powers(self, a: &[u32], b: &[u32]) -> Ordering {
        let by_degree = || a.iter().sum::<u32>().cmp(&b.iter().sum());
        match self.base {
            BaseOrder::Lex => a.cmp(b),
            BaseOrder::Grlex => by_degree().then_with(|| a.cmp(b)),
            BaseOrder::Grevlex => by_degree().then_with(|| b.iter().rev().cmp(a.iter().rev())),
        }
    }

    /// How often each letter occurs, the largest first.
    fn powers(self, word: &[u32]) -> Vec<u32> {
        let mut powers = vec![0; self.letters().end as usize];
        word.iter().for_each(|letter| powers[(self.letters().end - 1 - letter) as usize] += 1);
        powers
    }

    /// A number that settles most comparisons: a larger monomial never has a smaller key.
    pub(super) fn key(self, code: &[u32]) -> u64 {
        let mut key = Key { value: 0, room: 64 };
        match self.theory {
            PolyTheory::Ring => self.pack_powers(code, &mut key),
            PolyTheory::Algebra if self.is_extended => {
                self.pack_powers(&self.powers(&code[1..]), &mut key);
            }
            PolyTheory::Algebra => {
                let bits = self.letters().end.ilog2() + 1;
                _ = key.push(code[0], 10, false)
                    && code[1..].iter().all(|&letter| key.push(letter, bits, false));
            }
            PolyTheory::Rig if self.base == BaseOrder::Lex => {}
            PolyTheory::Rig => _ = key.push(blocks(code).count() as u32, 32, false),
        }
        key.value
    }

    fn pack_powers(self, powers: &[u32], key: &mut Key) {
        let bits = (64 / powers.len() as u32).clamp(4, 32);
        if self.base != BaseOrder::Lex && !key.push(powers.iter().sum(), bits.max(6), false) {
            return;
        }
        _ = match self.base {
            BaseOrder::Grevlex => powers.iter().rev().all(|&power| key.push(power, bits, true)),
            _ => powers.iter().all(|&power| key.push(power, bits, false)),
        };
    }
}

/// Fields packed from the highest bit down.
struct Key {
    value: u64,
    room: u32,
}

impl Key {
    /// Whether further fields may follow: after one that was cut short, they would mislead.
    fn push(&mut self, field: u32, bits: u32, is_reversed: bool) -> bool {
        let bits = bits.min(self.room);
        let most = (1_u64 << bits) - 1;
        let field = u64::from(field).min(most);
        self.room -= bits;
        self.value |= (if is_reversed { most - field } else { field }) << self.room;
        field < most
    }
}
