//! Common multiples. Where reversing is complete, each common right multiple of `u` and `v` is a
//! multiple of some `uN = vD` that reversing `u⁻¹v` gives.

use std::ops::ControlFlow;

use super::completion::Completion;
use super::criteria::Criterion;
use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::pseudolength::weigh;
use super::search::Aim;
use super::signed::{Side, Signed};
use crate::problem::{Letter, Word};

/// A common multiple of two words `u` and `v`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Multiple {
    /// The word `ux`, or on the left `xu`.
    pub word: Word,
    /// The words `x` and `y` with `ux = vy`, or on the left `xu = yv`.
    pub cofactors: [Word; 2],
}

/// What is known of the common multiples of two words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Multiples {
    /// Every common multiple is a multiple of one of these, and none of them divides another. So one
    /// alone is the least, and an empty list proves that there are none.
    Minimal(Vec<Multiple>),
    /// No more than this one was established: reversing is not known to be complete, or else the
    /// budget ran out, as the second field says.
    Partial(Option<Multiple>, Option<Halt>),
}

impl Completion {
    /// The common multiples of two words on the side of the completion, unless one of their letters
    /// is not a generator.
    pub fn multiples(&self, u: &[Letter], v: &[Letter], fuel: &mut Fuel) -> Option<Multiples> {
        let side = self.side;
        let facing = self.presentation.spells(&[u, v]).then(|| self.presentation.facing(side))?;
        let weights = match self.criterion() {
            Some(Criterion::Homogeneous(pseudolength)) => pseudolength.balanced_weights(),
            _ => None,
        };
        let (u, v, is_complete) = (side.turn(u), side.turn(v), self.criterion().is_some());
        let mut minimal: Vec<Multiple> = Vec::new();
        let word = Signed::quotient(&u, &v);
        let outcome = facing.each_fraction(&word, Aim::Any, fuel, |_, fraction, fuel| {
            let cofactors = [fraction.numerator.clone(), fraction.denominator.clone()];
            let found = Multiple { word: [&u[..], &cofactors[0]].concat(), cofactors };
            facing.keep_minimal(&mut minimal, found, weights, fuel)?;
            Ok(if is_complete { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        });
        minimal.sort_by_cached_key(|it| (it.word.len(), it.word.clone()));
        let mut found = minimal.into_iter().map(|Multiple { word, cofactors }| Multiple {
            word: side.turn(&word),
            cofactors: cofactors.map(|cofactor| side.turn(&cofactor)),
        });
        Some(match outcome {
            Ok(()) if is_complete => Multiples::Minimal(found.collect()),
            _ => Multiples::Partial(found.next(), outcome.err()),
        })
    }
}

impl Presentation {
    /// Adds a multiple unless one of the list divides it, and drops those that it divides.
    fn keep_minimal(
        &self,
        minimal: &mut Vec<Multiple>,
        found: Multiple,
        weights: Option<&[u64]>,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        let mut stays = Vec::new();
        for kept in &*minimal {
            if self.divides(&kept.word, &found.word, weights, fuel)? {
                return Ok(());
            }
            stays.push(!self.divides(&found.word, &kept.word, weights, fuel)?);
        }
        let mut stays = stays.into_iter();
        minimal.retain(|_| stays.next() == Some(true));
        minimal.push(found);
        Ok(())
    }

    /// Whether `u⁻¹v` reverses to a positive word.
    fn divides(
        &self,
        u: &[Letter],
        v: &[Letter],
        weights: Option<&[u64]>,
        fuel: &mut Fuel,
    ) -> Result<bool, Halt> {
        fuel.spend(1 + (u.len() + v.len()) as u64 / 16)?;
        let aim = match weights.map(|it| (it, weigh(it, v).checked_sub(weigh(it, u)))) {
            Some((weights, Some(numerator))) => Aim::Below { weights, numerator },
            Some((_, None)) => return Ok(false),
            None => Aim::Any,
        };
        let mut divides = false;
        self.each_fraction(&Signed::quotient(u, v), aim, fuel, |_, fraction, _| {
            divides = fraction.denominator.is_empty();
            Ok(if divides { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        Ok(divides)
    }
}
