//! Words in the generators and their formal inverses.

use serde::Serialize;

use crate::problem::{Letter, Theory, Word};
use crate::word::free::inverse;

/// A generator or its inverse. Generators are numbered as in a monoid, whatever the theory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signed(pub(super) Letter);

/// A product of generators and inverses, in which nothing cancels by itself.
pub type SignedWord = Vec<Signed>;

impl Signed {
    /// The generator itself.
    pub fn positive(generator: Letter) -> Self {
        Self(Letter(generator.0 << 1))
    }

    /// The generator's inverse.
    pub fn negative(generator: Letter) -> Self {
        Self::positive(generator).inverse()
    }

    /// The generator, without the sign.
    pub fn generator(self) -> Letter {
        Letter(self.0.0 >> 1)
    }

    /// Whether it is a generator, not an inverse.
    pub fn is_positive(self) -> bool {
        self.0.0 & 1 == 0
    }

    /// The same generator with the other sign.
    pub fn inverse(self) -> Self {
        Self(self.0.inverse())
    }

    /// The word `u⁻¹ v`.
    pub fn quotient(u: &[Letter], v: &[Letter]) -> SignedWord {
        negatives(u).chain(positives(v)).collect()
    }

    /// The words `u` and `v`, if the word is `u⁻¹ v`.
    pub fn as_quotient(word: &[Self]) -> Option<[Word; 2]> {
        let (u, v) = word.split_at(word.iter().take_while(|letter| !letter.is_positive()).count());
        let v = v.iter().map(|letter| letter.is_positive().then(|| letter.generator()));
        Some([u.iter().rev().map(|letter| letter.generator()).collect(), v.collect::<Option<_>>()?])
    }

    /// The words `u` and `v`, if this is `u⁻¹v`, or on the left `v u⁻¹`.
    pub(super) fn split_quotient(word: &[Self], side: Side) -> Option<[Word; 2]> {
        Some(Self::as_quotient(&side.turn(word))?.map(|word| side.turn(&word)))
    }

    /// The word `u⁻¹v` for words in the letters of a problem, which in a group may be inverses.
    pub(crate) fn quotient_in(theory: Theory, u: &[Letter], v: &[Letter]) -> SignedWord {
        match theory {
            Theory::Monoid => Self::quotient(u, v),
            Theory::Group => inverse(u).iter().chain(v).copied().map(Self).collect(),
        }
    }
}

pub(super) fn positives(word: &[Letter]) -> impl DoubleEndedIterator<Item = Signed> {
    word.iter().copied().map(Signed::positive)
}

/// The word in the letters of a group.
pub(super) fn spelled(word: &[Signed]) -> Word {
    word.iter().map(|letter| letter.0).collect()
}

/// A positive word in the letters of a problem.
pub(super) fn spell(theory: Theory, word: &[Letter]) -> Word {
    match theory {
        Theory::Monoid => word.to_vec(),
        Theory::Group => positives(word).map(|letter| letter.0).collect(),
    }
}

/// The generators of a word in the letters of a problem, unless it has an inverse.
pub(super) fn positive_word(theory: Theory, word: &[Letter]) -> Option<Word> {
    let generator = |&letter: &Letter| match theory {
        Theory::Monoid => Some(letter),
        Theory::Group => Signed(letter).is_positive().then(|| Signed(letter).generator()),
    };
    word.iter().map(generator).collect()
}

/// The inverse of a positive word.
pub(super) fn negatives(word: &[Letter]) -> impl DoubleEndedIterator<Item = Signed> {
    word.iter().rev().copied().map(Signed::negative)
}

/// Two positive words: `N D⁻¹` after right reversing, and `D⁻¹ N` after left reversing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fraction {
    /// The word `N`.
    pub numerator: Word,
    /// The word `D`.
    pub denominator: Word,
}

impl Fraction {
    /// Whether both words are empty.
    pub fn is_empty(&self) -> bool {
        self.numerator.is_empty() && self.denominator.is_empty()
    }

    /// The word `N D⁻¹` on the right, or `D⁻¹ N` on the left.
    pub fn word(&self, side: Side) -> SignedWord {
        match side {
            Side::Right => positives(&self.numerator).chain(negatives(&self.denominator)).collect(),
            Side::Left => Signed::quotient(&self.denominator, &self.numerator),
        }
    }
}

/// Where reversing moves the inverses to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// `s⁻¹t` becomes `v u⁻¹`, where `sv = tu`.
    #[default]
    Right,
    /// `s t⁻¹` becomes `u⁻¹ v`, where `us = vt`.
    Left,
}

impl Side {
    /// The opposite side.
    pub fn other(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::Left => Self::Right,
        }
    }

    /// The word itself on the right, and its mirror image on the left. Doing so twice undoes it.
    pub(crate) fn turn<T: Copy>(self, word: &[T]) -> Vec<T> {
        match self {
            Self::Right => word.to_vec(),
            Self::Left => word.iter().rev().copied().collect(),
        }
    }

    pub(crate) fn turn_fraction(self, fraction: &Fraction) -> Fraction {
        Fraction {
            numerator: self.turn(&fraction.numerator),
            denominator: self.turn(&fraction.denominator),
        }
    }
}

impl std::fmt::Display for Side {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Right => "right",
            Self::Left => "left",
        })
    }
}
