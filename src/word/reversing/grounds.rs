//! What it takes for a failure to reverse to refute a goal. The checker tests it all again.

use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::pseudolength::weigh;
use super::reversal::End;
use super::signed::{Fraction, Side, Signed, spell};
use crate::problem::{Goal, Letter, Theory, Word, letters};
use crate::trace::{Completeness, Reversible};

/// The checker tests every triple of generators.
const MOST_GENERATORS: usize = 200;
/// The most steps of a search among several relations that the checker is sure to repeat.
const MOST_SEARCHED: u64 = 5_000_000;

/// A presentation on its way to being complete.
#[derive(Debug)]
pub(super) struct Grounds {
    /// As it faces `side`.
    completed: Presentation,
    side: Side,
    /// Whether it has all the givens.
    is_whole: bool,
    weights: Option<Vec<u64>>,
    /// The cube condition holds on the generators up to this weight.
    reach: u64,
    /// In a group, the givens as they face the other side, on the same way.
    opposite: Option<Presentation>,
    /// In a group, once it is known: the common multiple, if the monoid is seen to embed.
    multiple: Option<Option<Word>>,
}

impl Grounds {
    /// The weights must balance the relations, and fit in 32 bits.
    pub(super) fn new(
        facing: Presentation,
        side: Side,
        is_whole: bool,
        weights: Option<Vec<u64>>,
    ) -> Self {
        let reach = if has_two_generators(&facing) { u64::MAX } else { 0 };
        let opposite = (facing.theory() == Theory::Group).then(|| facing.mirrored());
        Self { completed: facing, side, is_whole, weights, reach, opposite, multiple: None }
    }

    /// Adds relations until the cube condition holds on the generators as far as this goal needs.
    pub(super) fn complete_for(
        &mut self,
        goal: &Goal,
        fuel: &mut Fuel,
    ) -> Result<&Presentation, Halt> {
        let weights = self.weights.as_deref().filter(|_| self.completed.theory() == Theory::Monoid);
        let ceiling = weights.map(|weights| (weights, weigh(weights, &goal.lhs)));
        let needed = ceiling.map_or(u64::MAX, |(_, weight)| weight);
        if needed > self.reach {
            let steps = self.allowance();
            fuel.within(steps, |fuel| self.completed.complete_below(ceiling, fuel))?;
            self.reach = needed;
        }
        Ok(&self.completed)
    }

    /// A model in which the goal fails. [`Self::complete_for`] must have succeeded for it.
    pub(super) fn refute(
        &mut self,
        goal: &Goal,
        fuel: &mut Fuel,
    ) -> Result<Option<Reversible>, Halt> {
        let is_small = self.completed.generator_count() <= MOST_GENERATORS;
        let Some(completeness) = self.completeness().filter(|_| self.is_whole && is_small) else {
            return Ok(None);
        };
        let theory = self.completed.theory();
        let [mut u, mut v] = [&goal.lhs, &goal.rhs].map(|word| self.side.turn(word));
        if theory == Theory::Group {
            if self.multiple.is_none() {
                self.multiple = Some(self.embed(fuel)?);
            }
            if self.multiple == Some(None) {
                return Ok(None);
            }
            let Some(fraction) = self.fraction(&Signed::quotient_in(theory, &u, &v), fuel)? else {
                return Ok(None);
            };
            (u, v) = (fraction.denominator, fraction.numerator);
        }
        // `vanishes` would also say no to a reversing that never ends, which the checker cannot repeat.
        let search = |fuel: &mut Fuel| self.completed.reverse_to_empty(&u, &v, fuel);
        if fuel.within(self.allowance(), search)?.is_some() {
            return Ok(None);
        }
        let sides = |facing: &Presentation, side: Side| -> Vec<(Word, Word)> {
            let spell = |word| spell(theory, &side.turn(word));
            facing.relations().iter().map(|it| (spell(&it.lhs), spell(&it.rhs))).collect()
        };
        let relations = sides(&self.completed, self.side);
        let multiple = self.multiple.clone().flatten();
        let opposite = self.opposite.as_ref().map(|it| sides(it, self.side.other()));
        Ok(Some(Reversible {
            opposite: opposite.filter(|opposite| *opposite != relations),
            relations,
            mirrored: self.side == Side::Left,
            completeness,
            multiple: multiple.map(|word| spell(theory, &self.side.turn(&word))),
        }))
    }

    fn allowance(&self) -> u64 {
        if self.completed.is_complemented(Side::Right) { u64::MAX } else { MOST_SEARCHED }
    }

    fn completeness(&self) -> Option<Completeness> {
        if has_two_generators(&self.completed) {
            return Some(Completeness::TwoGenerators);
        }
        let weights = self.weights.as_ref()?.iter().map(|&weight| weight as u32).collect();
        Some(Completeness::Homogeneous {
            weights,
            up_to: Some(self.reach).filter(|it| *it < u64::MAX),
        })
    }

    /// If the monoid cancels on both sides: a word that each generator `s` divides, and that divides
    /// `s` times itself.
    fn embed(&mut self, fuel: &mut Fuel) -> Result<Option<Word>, Halt> {
        if !self.opposite.iter().chain([&self.completed]).all(|it| it.is_complemented(Side::Right))
        {
            return Ok(None);
        }
        let generators = letters(self.completed.generator_count());
        let mut multiple = Word::new();
        loop {
            let length = multiple.len();
            for s in generators.clone() {
                // `Δ` divides `sΔ` if `Δ = sw` where `w` divides `Δ`.
                let Some(rest) = self.extend(&mut multiple, &[s], fuel)? else { return Ok(None) };
                if self.extend(&mut multiple, &rest, fuel)?.is_none() {
                    return Ok(None);
                }
            }
            if multiple.len() == length {
                break;
            }
        }
        let Some(opposite) = &mut self.opposite else { return Ok(None) };
        if !has_two_generators(opposite) {
            opposite.complete_below(None, fuel)?;
        }
        Ok(Some(multiple).filter(|_| opposite.is_complemented(Side::Right)))
    }

    /// Lengthens the multiple until the word divides it, and returns their quotient.
    fn extend(
        &self,
        multiple: &mut Word,
        word: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<Option<Word>, Halt> {
        Ok(self.fraction(&Signed::quotient(word, multiple), fuel)?.map(|fraction| {
            multiple.extend(fraction.denominator);
            fraction.numerator
        }))
    }

    fn fraction(&self, word: &[Signed], fuel: &mut Fuel) -> Result<Option<Fraction>, Halt> {
        match self.completed.reverse(word, Side::Right, fuel).end {
            End::Fraction(fraction) => Ok(Some(fraction)),
            End::Halted(halt) => Err(halt),
            _ => Ok(None),
        }
    }
}

/// Such a presentation is complete.
fn has_two_generators(presentation: &Presentation) -> bool {
    presentation.generator_count() <= 2 && presentation.is_complemented(Side::Right)
}
