//! The questions that the theory asks of right reversing, complemented or not.

use std::ops::ControlFlow;

use super::fuel::{Fuel, Halt};
use super::machine::Machine;
use super::presentation::{Presentation, TileId};
use super::reversal::{End, Reversal};
use super::search::{Aim, Search};
use super::signed::{Fraction, Side, Signed};
use crate::problem::Letter;

/// Starting a search takes about as long as this many steps.
const SETTING_UP: u64 = 8;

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
        fuel.spend(SETTING_UP + word.len() as u64 / 16)?;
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
        if !self.is_complemented(Side::Right) {
            fuel.spend(SETTING_UP)?;
            return Ok(self.reverse_to_empty(u, v, fuel)?.is_some());
        }
        // A letter that has passed all inverses stays, so the rest need not be reversed.
        let follow = |fuel: &mut Fuel| {
            let mut machine = Machine::new(&Signed::quotient(u, v));
            while let Some([s, t]) = machine.seek()
                && let id = self.only(s, t)
                && machine.numerator.is_empty()
                && id != TileId::NONE
            {
                fuel.spend(1)?;
                fuel.hold(machine.len() * size_of::<Signed>())?;
                machine.apply(self.tile(id));
            }
            Ok(machine.len() == 0)
        };
        if let Some(answer) = fuel.attempt(fuel.left() / 2, follow)? {
            return Ok(answer);
        }
        match self.reverse(&Signed::quotient(u, v), Side::Right, fuel).end {
            End::Halted(halt) => Err(halt),
            end => Ok(end == End::Fraction(Fraction::default())),
        }
    }
}
