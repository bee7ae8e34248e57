//! Finding the lightest failures of the cube condition on letters, and removing them.
//!
//! A triple can have infinitely many results, so the passes reach further by turns.

use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::pseudolength::{Pseudolength, weigh};
use super::scan::{Obstruction, Reach, Scan};
use crate::problem::{Letter, Word};

/// The steps that a pair of relations gets at first.
const FIRST_ALLOWANCE: u64 = 1 << 10;

/// How far the search has come in a presentation, which may gain relations meanwhile.
#[derive(Clone, Debug)]
pub(super) struct Frontier {
    /// Weights that balance the relations, or else all 1.
    weights: Vec<u64>,
    is_balanced: bool,
    is_homogeneous: bool,
    /// Reversing is complete for words up to this weight.
    level: u64,
    /// The weight up to which the next pass looks, if that is above the level.
    target: u64,
    ceiling: u64,
    allowance: u64,
}

impl Frontier {
    /// The pseudolength, if any, must be the presentation's.
    pub(super) fn new(presentation: &Presentation, pseudolength: Option<&Pseudolength>) -> Self {
        let weights = pseudolength.and_then(Pseudolength::balanced_weights);
        Self {
            is_balanced: weights.is_some(),
            is_homogeneous: pseudolength.is_some(),
            weights: weights.map_or_else(|| vec![1; presentation.generator_count()], Vec::from),
            level: 0,
            target: 0,
            ceiling: u64::MAX,
            allowance: FIRST_ALLOWANCE,
        }
    }

    /// Whether reversing is known to be complete for words as heavy as this one.
    pub(super) fn has_passed(&self, word: &[Letter]) -> bool {
        self.is_balanced && weigh(&self.weights, word) <= self.level
    }

    /// The lightest obstructions, the least first. None if the cube condition holds on letters.
    pub(super) fn next(
        &mut self,
        presentation: &Presentation,
        fuel: &mut Fuel,
    ) -> Result<Vec<Obstruction>, Halt> {
        let mut found = if self.is_balanced {
            self.next_by_weight(presentation, fuel)?
        } else {
            self.next_by_steps(presentation, fuel)?
        };
        found.sort_by(|one, other| rank(&one.sides).cmp(&rank(&other.sides)));
        found.dedup_by(|one, other| rank(&one.sides) == rank(&other.sides));
        Ok(found)
    }

    fn scan<'a>(&'a self, presentation: &'a Presentation, reach: Reach) -> Scan<'a> {
        Scan { presentation, weights: &self.weights, floor: self.level, reach }
    }

    /// Whether the cube condition is seen to hold, though some triple has too many results to list.
    fn passes_at_joins(&self, presentation: &Presentation, fuel: &mut Fuel) -> Result<bool, Halt> {
        let steps = self.allowance.saturating_mul(4 * presentation.relations().len() as u64);
        let steps = steps.min(fuel.left() / 2);
        let test =
            |fuel: &mut Fuel| self.scan(presentation, Reach::Steps(steps)).passes_at_joins(fuel);
        Ok(self.is_homogeneous && fuel.attempt(steps, test)? == Some(true))
    }

    /// A pass up to a weight misses nothing below it. Only a glance can tell that nothing is above.
    fn next_by_weight(
        &mut self,
        presentation: &Presentation,
        fuel: &mut Fuel,
    ) -> Result<Vec<Obstruction>, Halt> {
        while self.level < self.ceiling {
            if self.target <= self.level {
                let seen = self.scan(presentation, Reach::Glance(self.allowance)).run(fuel)?;
                let wanted = if !seen.obstructions.is_empty() {
                    seen.weight
                } else if seen.is_cut && !self.passes_at_joins(presentation, fuel)? {
                    self.allowance = self.allowance.saturating_mul(2);
                    let sides = presentation.relations().iter().map(|it| &it.lhs);
                    let heaviest = sides.map(|side| weigh(&self.weights, side)).max().unwrap_or(0);
                    heaviest.max(self.level.saturating_add(1 + self.level / 2))
                } else {
                    break;
                };
                self.target = wanted.min(self.ceiling);
            }
            let seen = self.scan(presentation, Reach::Weight(self.target)).run(fuel)?;
            if !seen.obstructions.is_empty() {
                self.level = seen.weight - 1;
                return Ok(seen.obstructions);
            }
            self.level = self.target;
        }
        Ok(Vec::new())
    }

    fn next_by_steps(
        &mut self,
        presentation: &Presentation,
        fuel: &mut Fuel,
    ) -> Result<Vec<Obstruction>, Halt> {
        loop {
            let seen = self.scan(presentation, Reach::Steps(self.allowance)).run(fuel)?;
            if !seen.is_cut || !seen.obstructions.is_empty() {
                // No result waits for ever behind those that are found sooner.
                self.allowance = self.allowance.saturating_add(FIRST_ALLOWANCE / 16);
                return Ok(seen.obstructions);
            }
            if self.passes_at_joins(presentation, fuel)? {
                return Ok(Vec::new());
            }
            self.allowance = self.allowance.saturating_mul(4);
        }
    }

    /// Adds relations against the lightest obstructions while there are fewer than `most` in all,
    /// and says whether there were any obstructions.
    pub(super) fn mend(
        &mut self,
        presentation: &mut Presentation,
        most: usize,
        fuel: &mut Fuel,
    ) -> Result<bool, Halt> {
        let found = self.next(presentation, fuel)?;
        let (is_obstructed, known) = (!found.is_empty(), presentation.relations().len());
        for Obstruction { sides: [mut lhs, mut rhs], mut proof, .. } in found {
            let count = presentation.relations().len();
            if count >= most {
                break;
            }
            let steps = if self.is_balanced { u64::MAX } else { self.allowance };
            let test = |fuel: &mut Fuel| presentation.vanishes(&lhs, &rhs, fuel);
            if count == known || fuel.attempt(steps, test)? == Some(false) {
                if (lhs.len(), &lhs) < (rhs.len(), &rhs) {
                    (lhs, rhs) = (rhs, lhs);
                    proof = proof.into_iter().rev().map(|step| step.undone()).collect();
                }
                presentation.add(lhs, rhs, proof);
            }
        }
        Ok(is_obstructed)
    }
}

/// The larger side and then the smaller, in shortlex order.
pub(super) fn rank(sides: &[Word; 2]) -> [(usize, &Word); 2] {
    let [one, other] = sides.each_ref().map(|side| (side.len(), side));
    [one.max(other), one.min(other)]
}

impl Presentation {
    /// Adds relations, the lightest first, until the strong cube condition holds on letters.
    ///
    /// A ceiling is weights that balance the relations, and a weight. Heavier results then do not
    /// count, so that this ends, with right reversing complete for words up to that weight.
    pub(crate) fn complete_below(
        &mut self,
        ceiling: Option<(&[u64], u64)>,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        let mut frontier = match ceiling {
            Some((weights, ceiling)) => {
                let weights = Pseudolength { weights: weights.to_vec(), patterns: Vec::new() };
                Frontier { ceiling, ..Frontier::new(self, Some(&weights)) }
            }
            None => self.survey(fuel).1,
        };
        while frontier.mend(self, usize::MAX, fuel)? {}
        Ok(())
    }
}
