//! A word under reversing, always at its first `s⁻¹t`, so that a step costs only its relation.
//!
//! The order of the steps changes neither the fractions that can be reached nor their diagrams.

use super::presentation::{Presentation, Tile, TileId};
use super::signed::{Fraction, Signed, SignedWord, positives};
use crate::problem::{Letter, Word};

/// The word `numerator passed⁻¹ ahead`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Machine {
    pub(super) numerator: Word,
    /// The generators of the inverses that follow the numerator, from left to right.
    pub(super) passed: Word,
    /// The rest, last letter first.
    pub(super) ahead: SignedWord,
}

/// One step of a reversal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move<'a> {
    /// How many letters stand before the `s⁻¹t` that is replaced.
    pub(crate) at: usize,
    /// How many stand after it.
    pub(crate) behind: usize,
    /// The generators `s` and `t`.
    pub(crate) pair: [Letter; 2],
    pub(crate) tile: &'a Tile,
}

impl Machine {
    pub(super) fn new(word: &[Signed]) -> Self {
        Self { ahead: word.iter().rev().copied().collect(), ..Self::default() }
    }

    /// Moves on to the first `s⁻¹t`, unless the word is a fraction.
    #[inline]
    pub(super) fn seek(&mut self) -> Option<[Letter; 2]> {
        while let Some(&next) = self.ahead.last() {
            match self.passed.last() {
                _ if !next.is_positive() => self.passed.push(next.generator()),
                Some(&last) => return Some([last, next.generator()]),
                None => self.numerator.push(next.generator()),
            }
            self.ahead.pop();
        }
        None
    }

    /// Replaces the pair that `seek` has just found.
    #[inline]
    pub(super) fn apply(&mut self, tile: &Tile) {
        self.passed.pop();
        self.ahead.pop();
        for &letter in &tile.backwards {
            self.ahead.push(letter);
        }
    }

    /// Takes the next step, with the next of the choices if there are several ways.
    pub(super) fn replay<'a>(
        &mut self,
        presentation: &'a Presentation,
        choices: &mut impl Iterator<Item = TileId>,
    ) -> Option<Move<'a>> {
        let pair @ [s, t] = self.seek()?;
        let tile = match presentation.only(s, t) {
            TileId::NONE => return None,
            TileId::SEVERAL => presentation
                .tile(choices.next().filter(|id| presentation.choices(s, t).contains(id))?),
            id => presentation.tile(id),
        };
        let (at, behind) = (self.numerator.len() + self.passed.len() - 1, self.ahead.len() - 1);
        self.apply(tile);
        Some(Move { at, behind, pair, tile })
    }

    pub(super) fn len(&self) -> usize {
        self.numerator.len() + self.passed.len() + self.ahead.len()
    }

    pub(super) fn word(&self) -> SignedWord {
        let passed = self.passed.iter().copied().map(Signed::negative);
        positives(&self.numerator).chain(passed).chain(self.ahead.iter().rev().copied()).collect()
    }

    /// The word, once `seek` has found nothing.
    pub(super) fn into_fraction(self) -> Fraction {
        let Self { numerator, passed: mut denominator, .. } = self;
        denominator.reverse();
        Fraction { numerator, denominator }
    }
}
