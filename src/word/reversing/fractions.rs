//! The questions that the theory asks of right reversing, complemented or not.

use std::ops::ControlFlow;

use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::reversal::{End, Reversal};
use super::search::{Aim, Search};
use super::signed::{Fraction, Side, Signed};
use crate::problem::Letter;

impl Fuel {
    /// Gives a job at most this many steps. `None` if it needs more, and more are left.
    pub(super) fn attempt<T>(
        &mut self,
        steps: u64,
        job: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let has_more = self.left() > steps;
        match self.within(steps, job) {
            Err(Halt::Steps) if has_more => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

impl Presentation {
    /// Visits each wanted fraction that the word reverses to, until the visitor has seen enough.
    pub(super) fn each_fraction(
        &self,
        word: &[Signed],
        aim: Aim<'_>,
        fuel: &mut Fuel,
        mut visit: impl FnMut(&Reversal, &Fraction, &mut Fuel) -> Result<ControlFlow<()>, Halt>,
    ) -> Result<(), Halt> {
        // Only plain reversing sees that it is endless.
        if matches!(aim, Aim::Any) && self.is_complemented(Side::Right) {
            let reversal = self.reverse(word, Side::Right, fuel);
            return match &reversal.end {
                End::Fraction(fraction) => visit(&reversal, fraction, fuel).map(drop),
                End::Halted(halt) => Err(*halt),
                _ => Ok(()),
            };
        }
        let mut search = Search::new(self, word, aim);
        while let Some(reversal) = search.next(fuel)?
            && let Some(fraction) = reversal.fraction()
            && visit(&reversal, fraction, fuel)?.is_continue()
        {}
        Ok(())
    }

    /// Whether `u⁻¹v` reverses to the empty word.
    pub(super) fn vanishes(
        &self,
        u: &[Letter],
        v: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<bool, Halt> {
        fuel.spend(1)?;
        if u == v {
            return Ok(true);
        }
        let search = |fuel: &mut Fuel| Ok(self.reverse_to_empty(u, v, fuel)?.is_some());
        if !self.is_complemented(Side::Right) {
            return search(fuel);
        }
        if let Some(answer) = fuel.attempt(fuel.left() / 2, search)? {
            return Ok(answer);
        }
        match self.reverse(&Signed::quotient(u, v), Side::Right, fuel).end {
            End::Halted(halt) => Err(halt),
            end => Ok(end == End::Fraction(Fraction::default())),
        }
    }
}
