//! The strong cube condition, at one triple of words or on all letters.

use std::ops::ControlFlow;

use super::fuel::{Fuel, Halt};
use super::obstructions::Frontier;
use super::presentation::Presentation;
use super::search::Aim;
use super::signed::{Fraction, Side, Signed, SignedWord};
use crate::problem::{Letter, Word};

/// Whether the strong cube condition holds.
///
/// At a triple `u, w, v` it asks that whenever `u⁻¹w w⁻¹v` reverses to `N D⁻¹`, the quotient
/// `(uN)⁻¹(vD)` reverses to the empty word. On the left, whenever `u w⁻¹w v⁻¹` reverses to `D⁻¹N`,
/// `(Du)(Nv)⁻¹` must.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cube {
    /// It holds, perhaps because no fraction is reached.
    Holds,
    /// It fails, so that reversing is not complete.
    Fails(CubeFailure),
    /// The budget ran out first.
    Halted(Halt),
}

/// Two words that are equal in the monoid, though reversing cannot show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CubeFailure {
    /// The words `u`, `w` and `v`.
    pub triple: [Word; 3],
    /// `u⁻¹w w⁻¹v`, or on the left `u w⁻¹w v⁻¹`.
    pub word: SignedWord,
    /// A fraction that it reverses to.
    pub fraction: Fraction,
    /// `uN` and `vD`, or on the left `Du` and `Nv`.
    pub sides: [Word; 2],
}

fn word_of([u, w, v]: [&[Letter]; 3]) -> SignedWord {
    [Signed::quotient(u, w), Signed::quotient(w, v)].concat()
}

impl CubeFailure {
    fn new(triple @ [u, _, v]: [&[Letter]; 3], sides: [Word; 2]) -> Self {
        let (numerator, denominator) = (sides[0][u.len()..].to_vec(), sides[1][v.len()..].to_vec());
        let fraction = Fraction { numerator, denominator };
        Self { triple: triple.map(Vec::from), word: word_of(triple), fraction, sides }
    }

    /// What a failure in the presentation that faces this side says of the original.
    pub(super) fn turned(self, side: Side) -> Self {
        let turn = |word: Word| side.turn(&word);
        let (mut triple, mut sides) = (self.triple.map(turn), self.sides.map(turn));
        if side == Side::Left {
            triple.reverse();
            sides.reverse();
        }
        let (word, fraction) = (side.turn(&self.word), side.turn_fraction(&self.fraction));
        Self { triple, word, fraction, sides }
    }
}

impl Cube {
    pub(super) fn of(outcome: Result<Option<CubeFailure>, Halt>, side: Side) -> Self {
        match outcome {
            Ok(failure) => failure.map_or(Self::Holds, |it| Self::Fails(it.turned(side))),
            Err(halt) => Self::Halted(halt),
        }
    }

    /// Whether it holds, if that is known.
    pub fn holds(&self) -> Option<bool> {
        (!matches!(self, Self::Halted(_))).then_some(*self == Self::Holds)
    }
}

impl Presentation {
    /// Tests the strong cube condition at the words `u, w, v`, unless one of their letters is not a
    /// generator.
    pub fn cube_at(&self, triple: [&[Letter]; 3], side: Side, fuel: &mut Fuel) -> Option<Cube> {
        let [u, w, v] = triple.map(|word| side.turn(word));
        let turned: [&[Letter]; 3] = if side == Side::Left { [&v, &w, &u] } else { [&u, &w, &v] };
        self.spells(&triple).then(|| Cube::of(self.facing(side).failure_at(turned, fuel), side))
    }

    /// Whether these words are over the generators.
    pub(super) fn spells(&self, words: &[&[Letter]]) -> bool {
        words.iter().copied().flatten().all(|letter| letter.index() < self.generator_count())
    }

    pub(super) fn failure_at(
        &self,
        triple @ [u, _, v]: [&[Letter]; 3],
        fuel: &mut Fuel,
    ) -> Result<Option<CubeFailure>, Halt> {
        let mut failure = None;
        self.each_fraction(&word_of(triple), Aim::Any, fuel, |_, fraction, fuel| {
            let sides = [[u, &fraction.numerator].concat(), [v, &fraction.denominator].concat()];
            if self.vanishes(&sides[0], &sides[1], fuel)? {
                return Ok(ControlFlow::Continue(()));
            }
            failure = Some(CubeFailure::new(triple, sides));
            Ok(ControlFlow::Break(()))
        })?;
        Ok(failure)
    }

    /// A lightest failure on the right at a triple of letters.
    pub(super) fn failure_on_letters(
        &self,
        mut frontier: Frontier,
        fuel: &mut Fuel,
    ) -> Result<Option<CubeFailure>, Halt> {
        Ok(frontier.next(self, fuel)?.into_iter().next().map(|found| {
            let [s, t] = found.sides.each_ref().map(|side| side[0]);
            CubeFailure::new([&[s], &[found.middle], &[t]], found.sides)
        }))
    }
}
