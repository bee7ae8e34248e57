//! Common multiples. Where reversing is complete, each common right multiple of `u` and `v` is a
//! multiple of some `uN = vD` that reversing `u⁻¹v` gives.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::completion::Completion;
use super::fuel::{Fuel, Halt};
use super::joins::Joins;
use super::presentation::Presentation;
use super::search::Aim;
use super::signed::{Fraction, Side, Signed};
use crate::problem::{Letter, Word};

/// A common multiple of two words `u` and `v`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiple {
    /// The word `ux`, or on the left `xu`.
    pub word: Word,
    /// The words `x` and `y` with `ux = vy`, or on the left `xu = yv`.
    pub cofactors: [Word; 2],
}

/// What is known of the common multiples of two words.
#[derive(Clone, Debug, PartialEq, Eq)]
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
        let (u, v, is_complete) = (side.turn(u), side.turn(v), self.criterion().is_some());
        let multiple = |Fraction { numerator, denominator }: &Fraction| Multiple {
            word: side.turn(&[&u[..], numerator].concat()),
            cofactors: [side.turn(numerator), side.turn(denominator)],
        };
        let (is_unique, mut halt) = (facing.is_complemented(Side::Right), None);
        // With a choice of relations, the only criterion is homogeneity.
        if is_complete && !is_unique {
            match fuel.within(fuel.left() / 2, |fuel| facing.minimal_fractions(&u, &v, fuel)) {
                Ok(all) => return Some(Multiples::Minimal(all.iter().map(multiple).collect())),
                Err(reason) => halt = Some(reason),
            }
        }
        let mut first = None;
        let outcome =
            facing.each_fraction(&Signed::quotient(&u, &v), Aim::Any, fuel, |_, it, _| {
                first = Some(multiple(it));
                Ok(ControlFlow::Break(()))
            });
        Some(match halt.or(outcome.err()) {
            None if is_complete => Multiples::Minimal(Vec::from_iter(first)),
            halt => Multiples::Partial(first, halt),
        })
    }
}

impl Presentation {
    /// A fraction for each minimal common multiple, in a complete homogeneous presentation.
    fn minimal_fractions(
        &self,
        u: &[Letter],
        v: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<Vec<Fraction>, Halt> {
        let mut all = Joins::new(self).of(u, v, fuel)?.to_vec();
        all.sort_by_cached_key(|it| (it.numerator.len(), it.numerator.clone()));
        // Of two that divide each other the earlier stays.
        for place in (0..all.len()).rev() {
            let word = |at: usize| [u, &all[at].numerator].concat();
            let others = (0..all.len()).filter(|&other| other != place);
            let divisors = others.map(|other| self.divides(&word(other), &word(place), fuel));
            if divisors.process_results(|mut it| it.any(|divides| divides))? {
                all.remove(place);
            }
        }
        Ok(all)
    }

    /// Whether `v⁻¹u` reverses to inverses alone.
    fn divides(&self, u: &[Letter], v: &[Letter], fuel: &mut Fuel) -> Result<bool, Halt> {
        let mut divides = false;
        self.each_fraction(&Signed::quotient(v, u), Aim::Inverses, fuel, |_, _, _| {
            divides = true;
            Ok(ControlFlow::Break(()))
        })?;
        Ok(divides)
    }
}
