//! Monomials, and what they are multiplied by.

use serde::{Deserialize, Serialize};

use super::{PolyRing, PolyTheory};
use crate::limits;
use crate::problem::{Letter, Word};

/// A monomial. Variable `i` is letter `i`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Monomial {
    /// In an algebra, one word. In a rig, any number of them, the smallest first; none is `θ`.
    Words(Vec<Word>),
    /// In a ring: the exponent of each variable.
    Powers(Vec<u32>),
}

/// A monomial that multiplies a whole polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
pub(crate) enum Cofactor {
    /// In a ring: the exponent of each variable.
    Powers(Vec<u32>),
    /// Takes `g` to `left g right ∘ beside`. In an algebra nothing is beside.
    Context {
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        left: Word,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        right: Word,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        beside: Vec<Word>,
    },
}

/// A monomial would be past the limit on its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a monomial's degree is past the limit of {}", limits::WORD_LENGTH)]
pub(crate) struct Overflow;

impl Monomial {
    /// Its exponents. A monomial made of words has none.
    pub(crate) fn powers(&self) -> &[u32] {
        match self {
            Self::Powers(powers) => powers,
            Self::Words(_) => &[],
        }
    }

    /// Its words. A monomial of a ring has none.
    pub(crate) fn words(&self) -> &[Word] {
        match self {
            Self::Words(words) => words,
            Self::Powers(_) => &[],
        }
    }

    /// How many variables it is written with, powers written out, and how many `∘`.
    pub(crate) fn degree(&self) -> u64 {
        match self {
            Self::Powers(powers) => powers.iter().copied().map(u64::from).sum(),
            Self::Words(words) => {
                (words.iter().map(Vec::len).sum::<usize>() + words.len().saturating_sub(1)) as u64
            }
        }
    }

    /// Fails past the limit, within which no sum of two exponents overflows.
    pub(crate) fn within_limit(self) -> Result<Self, Overflow> {
        if self.degree() > limits::WORD_LENGTH as u64 { Err(Overflow) } else { Ok(self) }
    }

    /// The monomial of these words, in any order.
    pub(crate) fn of_words(mut words: Vec<Word>) -> Self {
        words.sort_by(|u, v| super::order::compare_words(u, v));
        Self::Words(words)
    }

    /// A cofactor that takes `divisor` to this monomial, if there is one; of several, the leftmost.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Cofactor> {
        if let (Self::Powers(powers), Self::Powers(divisor)) = (self, divisor) {
            let pairs = || powers.iter().zip(divisor);
            let divides = pairs().all(|(a, b)| a >= b);
            return divides.then(|| Cofactor::Powers(pairs().map(|(a, b)| a - b).collect()));
        }
        let (words, parts) = (self.words(), divisor.words());
        let context = |left: &[Letter], right: &[Letter]| {
            let mut beside = words.to_vec();
            for part in parts {
                let shifted = [left, part, right].concat();
                beside.remove(beside.iter().position(|word| *word == shifted)?);
            }
            Some(Cofactor::Context { left: left.to_vec(), right: right.to_vec(), beside })
        };
        let Some(last) = parts.last() else { return context(&[], &[]) };
        words.iter().filter(|word| word.len() >= last.len()).find_map(|word| {
            let mut places =
                (0..=word.len() - last.len()).filter(|&at| word[at..].starts_with(last));
            places.find_map(|at| context(&word[..at], &word[at + last.len()..]))
        })
    }
}

impl Cofactor {
    /// The product with a monomial of the same ring. Both are within the limit.
    pub(crate) fn apply(&self, monomial: &Monomial) -> Result<Monomial, Overflow> {
        match (self, monomial) {
            (Self::Powers(these), Monomial::Powers(those)) => {
                Monomial::Powers(these.iter().zip(those).map(|(a, b)| a + b).collect())
            }
            (Self::Powers(_), Monomial::Words(_)) => monomial.clone(),
            (Self::Context { left, right, beside }, _) => {
                if (left.len() + right.len()) * monomial.words().len() > limits::WORD_LENGTH {
                    return Err(Overflow);
                }
                let shifted = monomial.words().iter().map(|word| [&left[..], word, right].concat());
                Monomial::of_words(shifted.chain(beside.iter().cloned()).collect())
            }
        }
        .within_limit()
    }
}

impl PolyRing {
    /// The monomial 1.
    pub(crate) fn one(&self) -> Monomial {
        match self.theory {
            PolyTheory::Ring => Monomial::Powers(vec![0; self.variables.len()]),
            PolyTheory::Algebra | PolyTheory::Rig => Monomial::Words(vec![Word::new()]),
        }
    }

    /// The cofactor that changes nothing.
    pub(crate) fn identity(&self) -> Cofactor {
        match self.theory {
            PolyTheory::Ring => Cofactor::Powers(vec![0; self.variables.len()]),
            PolyTheory::Algebra | PolyTheory::Rig => {
                Cofactor::Context { left: Word::new(), right: Word::new(), beside: Vec::new() }
            }
        }
    }
}
