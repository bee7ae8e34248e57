//! Polynomials and steps as the numbers that `Tietze.Poly.unpack` reads.

use std::cmp::Reverse;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use crate::lean::bits::{Bits, width};
use crate::problem::Word;
use crate::problem::poly::{Cofactor, Monomial, PolyRing, PolyTheory, Polynomial, Term};

/// The most bits in one literal. Lean reads a literal in time that is quadratic in its length, and
/// copies a part of it for each term.
const LITERAL_BITS: usize = 8192;

/// The widths of the fields of a monomial.
pub(super) struct Layout<'a> {
    pub(super) ring: &'a PolyRing,
    /// The bits of the largest exponent, or of the longest word and the longest list of them.
    pub(super) size_bits: u32,
    pub(super) place_bits: u32,
}

/// The largest number that a monomial needs a field for.
pub(super) fn monomial_size(monomial: &Monomial) -> u64 {
    match monomial {
        Monomial::Powers(powers) => powers.iter().copied().max().unwrap_or(0).into(),
        Monomial::Words(words) => words.iter().map(Vec::len).fold(words.len(), usize::max) as u64,
    }
}

/// The same for a cofactor.
pub(super) fn cofactor_size(cofactor: &Cofactor) -> u64 {
    match cofactor {
        Cofactor::Powers(powers) => powers.iter().copied().max().unwrap_or(0).into(),
        Cofactor::Context { left, right, beside } => {
            let words = [left, right].into_iter().chain(beside);
            words.map(Vec::len).fold(beside.len(), usize::max) as u64
        }
    }
}

/// Words as `Tietze.Poly.Packed.below` orders them, the largest first.
fn sorted(words: &[Word]) -> Vec<(usize, Word)> {
    let key = |word: &Word| (word.len(), word.iter().rev().copied().collect());
    words.iter().map(key).sorted().rev().collect()
}

impl Layout<'_> {
    fn letter_bits(&self) -> u32 {
        width(self.ring.variables.len() as u64 - 1)
    }

    /// The library's `Monomials` for this layout.
    pub(super) fn monomials(&self) -> String {
        let (name, first) = match self.ring.theory {
            PolyTheory::Ring => ("ring", self.ring.variables.len() as u32),
            PolyTheory::Algebra => ("algebra", self.letter_bits()),
            PolyTheory::Rig => ("rig", self.letter_bits()),
        };
        format!("Tietze.Poly.{name} (nat_lit {first}) (nat_lit {})", self.size_bits)
    }

    fn push_powers(&self, code: &mut Bits, powers: &[u32]) {
        powers.iter().for_each(|&exponent| code.push(exponent.into(), self.size_bits + 1));
    }

    fn push_word(&self, code: &mut Bits, word: &Word) {
        code.push(word.len() as u64, self.size_bits);
        word.iter().for_each(|letter| code.push(letter.index() as u64, self.letter_bits()));
    }

    fn push_words(&self, code: &mut Bits, words: &[Word]) {
        if self.ring.theory == PolyTheory::Rig {
            code.push(words.len() as u64, self.size_bits);
        }
        for (_, mut word) in sorted(words) {
            word.reverse();
            self.push_word(code, &word);
        }
    }

    /// The blocks of a polynomial with whole coefficients. Its terms go in the checker's order.
    pub(super) fn polynomial(&self, polynomial: &Polynomial) -> Vec<String> {
        let record = |Term(coefficient, monomial): &Term| {
            let mut code = Bits::default();
            match monomial {
                Monomial::Powers(powers) => self.push_powers(&mut code, powers),
                Monomial::Words(words) => self.push_words(&mut code, words),
            }
            let (coefficient, _) = self.ring.coefficients.balanced(coefficient).into_parts();
            let code = UBig::from_le_bytes(code.bytes());
            (Reverse((sorted(monomial.words()), code)), coefficient)
        };
        let records = polynomial.terms.iter().map(record).sorted();
        blocks(records.map(|(Reverse((_, code)), coefficient)| (code, coefficient)))
    }

    /// The blocks of steps, each given by its source's place, its coefficient and its cofactor.
    pub(super) fn steps<'b>(
        &self,
        steps: impl Iterator<Item = (usize, &'b IBig, &'b Cofactor)>,
    ) -> Vec<String> {
        blocks(steps.map(|(place, coefficient, cofactor)| {
            let mut code = Bits::default();
            code.push(place as u64, self.place_bits);
            match cofactor {
                Cofactor::Powers(powers) => self.push_powers(&mut code, powers),
                Cofactor::Context { left, right, beside } => {
                    self.push_word(&mut code, left);
                    self.push_word(&mut code, right);
                    self.push_words(&mut code, beside);
                }
            }
            (UBig::from_le_bytes(code.bytes()), coefficient.clone())
        }))
    }
}

/// Codes with their coefficients, as literals of `Tietze.Poly.Block`.
fn blocks(records: impl Iterator<Item = (UBig, IBig)>) -> Vec<String> {
    let records = records.collect_vec();
    let (mut rest, mut blocks) = (records.as_slice(), Vec::new());
    while !rest.is_empty() {
        let (mut count, mut code_bits, mut size_bits) = (0, 0, 0);
        for (code, coefficient) in rest {
            let size = coefficient.unsigned_abs().bit_len();
            let wider = (code_bits.max(code.bit_len()), size_bits.max(size));
            if count > 0 && (count + 1) * (1 + wider.0 + wider.1) > LITERAL_BITS {
                break;
            }
            (count, (code_bits, size_bits)) = (count + 1, wider);
        }
        let (width, mut contents) = (1 + code_bits + size_bits, UBig::ZERO);
        for (code, coefficient) in &rest[..count] {
            let sign = u8::from(coefficient.sign() == Sign::Negative);
            contents <<= width;
            contents |= ((coefficient.unsigned_abs() << code_bits | code) << 1) + sign;
        }
        let contents = literal(&contents);
        blocks.push(format!(
            ".mk (nat_lit {count}) (nat_lit {width}) (nat_lit {code_bits}) {contents}"
        ));
        rest = &rest[count..];
    }
    blocks
}

/// A number as an argument, put together from several literals if it is long.
pub(super) fn literal(number: &UBig) -> String {
    if number.bit_len() <= LITERAL_BITS {
        return format!("(nat_lit {number:#x})");
    }
    let half = number.bit_len() / 2;
    let (low, high) = number.clone().split_bits(half);
    format!("(Nat.add {} (Nat.shiftLeft {} (nat_lit {half})))", literal(&low), literal(&high))
}
