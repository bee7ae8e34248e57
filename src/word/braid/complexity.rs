//! The size of a word's reversing diagram.

use super::{BraidError, Braids};
use crate::budget::{Budget, Meter, Stop};
use crate::word::reversing::{End, Fraction, Fuel, Halt, Reversal, Side, Signed};

/// What it takes to reverse a braid word to the right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complexity {
    /// What it reverses to.
    pub fraction: Fraction,
    /// The steps by a relation like `aba = bab`.
    pub hexagons: u64,
    /// The steps by a relation like `ac = ca`.
    pub squares: u64,
    /// The steps that delete `s⁻¹s`.
    pub digons: u64,
    /// The fewest digons that are left when `s⁻¹ts` and `s⁻¹t⁻¹s` count as one hexagon each.
    pub compact_digons: u64,
}

impl Complexity {
    /// The length of the fraction.
    pub fn l1(&self) -> u64 {
        (self.fraction.numerator.len() + self.fraction.denominator.len()) as u64
    }

    /// The number of steps.
    pub fn l2(&self) -> u64 {
        self.hexagons + self.squares + self.digons
    }
}

impl Braids {
    /// Reverses a word, which always ends, in time linear in the steps.
    pub fn complexity(&self, word: &[Signed], budget: &Budget) -> Result<Complexity, BraidError> {
        let meter = budget.start();
        Ok(self.count_tiles(&self.reverse(word, u64::MAX, &meter)?, &meter)?)
    }

    /// A reversal to a fraction. It has only so many steps as the caller has the memory for.
    pub(super) fn reverse(
        &self,
        word: &[Signed],
        steps: u64,
        meter: &Meter,
    ) -> Result<Reversal, BraidError> {
        self.admit(word.iter().map(|letter| letter.generator()))?;
        let reversal = self.presentation.reverse(word, Side::Right, &mut Fuel::on(meter, steps));
        match reversal.end {
            End::Fraction(_) => Ok(reversal),
            End::Halted(Halt::Stopped(stop)) => Err(stop.into()),
            _ => Err(Stop::Memory.into()),
        }
    }

    pub(super) fn count_tiles(
        &self,
        reversal: &Reversal,
        meter: &Meter,
    ) -> Result<Complexity, Stop> {
        let fraction = reversal.fraction().cloned().unwrap_or_default();
        let (mut hexagons, mut compact_digons) = (0, 0);
        // For each letter on either side of the last step, whether it is the first or the last of a
        // hexagon that can still take in a digon.
        let (mut before, mut after) = (Vec::new(), vec![false; reversal.start.len()]);
        for (index, step) in reversal.moves(&self.presentation).enumerate() {
            if index % (1 << 16) == 0xffff {
                meter.stop().map_or(Ok(()), Err)?;
            }
            while before.len() <= step.at {
                before.extend(after.pop());
            }
            match (step.tile.across.len(), before.pop(), after.pop()) {
                // The hexagon on the left goes first, since it will have no other chance.
                (0, Some(true), _) => {}
                (0, _, Some(true)) => {
                    let last = after.len() - 3;
                    after[last] = false;
                }
                (0, ..) => compact_digons += 1,
                (1, ..) => after.extend([false; 2]),
                _ => {
                    after.extend([true, false, false, true]);
                    hexagons += 1;
                }
            }
        }
        let (squares, digons) =
            (reversal.relations - hexagons, reversal.steps - reversal.relations);
        Ok(Complexity { fraction, hexagons, squares, digons, compact_digons })
    }
}
