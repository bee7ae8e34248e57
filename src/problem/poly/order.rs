//! Monomial orders, compared as their definitions say. The first variable is the largest.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Monomial, PolyRing, PolyTheory};
use crate::problem::Letter;

/// An order on commutative monomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BaseOrder {
    /// More of the first variable in which they differ is larger.
    Lex,
    /// By degree, and then as [`BaseOrder::Lex`].
    Grlex,
    /// By degree, and then less of the last variable in which they differ is larger.
    #[default]
    Grevlex,
}

/// A well-order on monomials that multiplication preserves.
///
/// Words of an algebra are compared by length and then from the left, unless the order is extended.
/// The monomials of a rig are compared as commutative ones whose variables are the words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MonomialOrder {
    /// The order on commutative monomials that it is made from.
    pub(crate) base: BaseOrder,
    /// In an algebra: words are compared as if their letters commuted, and then from the left. With
    /// [`BaseOrder::Lex`] it is always so, since words in a dictionary's order descend for ever.
    pub(crate) is_extended: bool,
}

impl fmt::Display for MonomialOrder {
    /// What follows `order` in a problem file.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base = match self.base {
            BaseOrder::Lex => "lex",
            BaseOrder::Grlex => "grlex",
            BaseOrder::Grevlex => "grevlex",
        };
        write!(formatter, "{}{base}", if self.is_extended { "extended " } else { "" })
    }
}

impl BaseOrder {
    pub(crate) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        let degree = |powers: &[u32]| powers.iter().copied().map(u64::from).sum::<u64>();
        match self {
            Self::Lex => a.cmp(b),
            Self::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Grevlex => {
                degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
        }
    }
}

/// By length, and then by the first letter that differs.
pub(super) fn compare_words(u: &[Letter], v: &[Letter]) -> Ordering {
    u.len().cmp(&v.len()).then_with(|| v.cmp(u))
}

impl PolyRing {
    /// The same commutative ring in another order.
    pub(crate) fn in_order(&self, base: BaseOrder) -> Self {
        Self { order: MonomialOrder { base, is_extended: false }, ..self.clone() }
    }

    /// How often each variable occurs in a word.
    pub(crate) fn powers_of(&self, word: &[Letter]) -> Vec<u32> {
        let mut powers = vec![0; self.variables.len()];
        word.iter().for_each(|letter| powers[letter.index()] += 1);
        powers
    }

    /// Compares two of its monomials.
    pub(crate) fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let base = self.order.base;
        if let (Monomial::Powers(a), Monomial::Powers(b)) = (a, b) {
            return base.compare(a, b);
        }
        let (a, b) = (a.words(), b.words());
        let by_word = |(u, v): (&Vec<Letter>, &Vec<Letter>)| {
            Some(compare_words(u, v)).filter(|ordering| ordering.is_ne())
        };
        let from_smallest = || a.iter().zip(b).find_map(by_word).unwrap_or(Ordering::Equal);
        let from_largest =
            || a.iter().rev().zip(b.iter().rev()).find_map(by_word).unwrap_or(Ordering::Equal);
        let by_count = a.len().cmp(&b.len());
        match (self.theory, base) {
            (PolyTheory::Algebra, _) if self.order.is_extended => base
                .compare(&self.powers_of(&a[0]), &self.powers_of(&b[0]))
                .then_with(from_smallest),
            (_, BaseOrder::Lex) => from_largest().then(by_count),
            (_, BaseOrder::Grlex) => by_count.then_with(from_largest),
            (_, BaseOrder::Grevlex) => by_count.then_with(from_smallest),
        }
    }
}
