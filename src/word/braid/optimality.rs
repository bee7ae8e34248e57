//! Telling from its separatrices that a derivation is as short as any.
//!
//! The separatrix of a crossing runs through the edges of the van Kampen diagram that bear its
//! name. Two of them cross in each tile that exchanges their names.

use std::fmt;

use foldhash::HashMap;
use itertools::Itertools;
use serde::Serialize;

use super::names::Target;
use super::{Bound, BraidError, Braids, Complexity, Crossing, Derivation};
use crate::budget::{Budget, Meter, Stop};
use crate::problem::Letter;
use crate::word::reversing::{Reversal, Signed};

/// The memory for a step of a derivation, with the tables of its test.
const STEP_BYTES: usize = 256;

/// Why no derivation is shorter. All but the last imply that it meets the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Criterion {
    /// It is a reversing diagram without digons.
    NoDigon,
    /// It is a reversing diagram whose hexagons take in all its digons.
    NoCompactDigon,
    /// No two separatrices cross twice.
    SeparatricesCrossOnce,
    /// No two tiles have the same crossings.
    TileNamesDiffer,
    /// Its length is the [`Bound`].
    MeetsBound,
    /// A search has ruled out every shorter one.
    Search,
}

impl fmt::Display for Criterion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::NoDigon => "the diagram has no digon",
            Self::NoCompactDigon => "the compact diagram has no digon",
            Self::SeparatricesCrossOnce => "no two separatrices cross twice",
            Self::TileNamesDiffer => "no two tiles have the same name",
            Self::MeetsBound => "it meets the lower bound",
            Self::Search => "the search ruled out every shorter derivation",
        })
    }
}

/// Separatrices that meet in two tiles.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Repeat {
    /// Their names, sorted.
    pub crossings: Vec<Crossing>,
    /// The steps of the two tiles, counted from 0.
    pub steps: [usize; 2],
}

/// What the names of crossings say of a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Optimality {
    /// The lower bound for its ends.
    pub bound: Bound,
    /// The first two separatrices to cross a second time.
    pub double_crossing: Option<Repeat>,
    /// The first tile to have the name of an earlier one.
    pub repeated_tile: Option<Repeat>,
    /// The first criterion that shows it optimal. Without one it may still be so.
    pub criterion: Option<Criterion>,
}

/// The diagram in which `u⁻¹v` reverses to `N D⁻¹`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    /// The fraction, and its tiles by kind.
    pub complexity: Complexity,
    /// From `uN` to `vD`. Its length is the reversing distance.
    pub derivation: Derivation,
    /// Whether that is known to be as short as any.
    pub optimality: Optimality,
}

impl Derivation {
    /// Tests whether its separatrices show it to be as short as any.
    pub(super) fn test(&self, meter: &Meter) -> Result<Optimality, Stop> {
        let bound = self.bound(meter)?;
        let double_crossing = self.first_repeat(|_| 2, meter)?;
        let repeated_tile = self.first_repeat(|width| width, meter)?;
        let criteria = [
            (double_crossing.is_none(), Criterion::SeparatricesCrossOnce),
            (repeated_tile.is_none(), Criterion::TileNamesDiffer),
        ];
        // The criteria only name the reason: the verdict rests on the bound.
        let reason = criteria.into_iter().find_map(|(holds, it)| holds.then_some(it));
        let criterion =
            (bound.total() == self.len() as u64).then(|| reason.unwrap_or(Criterion::MeetsBound));
        Ok(Optimality { bound, double_crossing, repeated_tile, criterion })
    }

    pub(super) fn bound(&self, meter: &Meter) -> Result<Bound, Stop> {
        let target = Target::new(&self.end());
        target.bound(&target.name(&self.start), meter)
    }

    /// The first time that so many crossings of a tile have been together in an earlier one.
    fn first_repeat(
        &self,
        size: fn(usize) -> usize,
        meter: &Meter,
    ) -> Result<Option<Repeat>, Stop> {
        let mut seen = HashMap::<[Crossing; 3], u32>::default();
        for (step, mut tile) in self.tiles().enumerate() {
            if step % 4096 == 4095 {
                let is_full = seen.len() * STEP_BYTES / 3 > meter.budget.memory;
                meter.stop().or(is_full.then_some(Stop::Memory)).map_or(Ok(()), Err)?;
            }
            tile.sort_unstable();
            for crossings in tile.iter().copied().combinations(size(tile.len())) {
                let key = [crossings[0], crossings[1], crossings[crossings.len() - 1]];
                if let Some(first) = seen.insert(key, step as u32) {
                    return Ok(Some(Repeat { crossings, steps: [first as usize, step] }));
                }
            }
        }
        Ok(None)
    }
}

impl Braids {
    /// Reverses `u⁻¹v` to the right, and tests the diagram. The words need not be the same braid.
    pub fn diagram(
        &self,
        u: &[Letter],
        v: &[Letter],
        budget: &Budget,
    ) -> Result<Diagram, BraidError> {
        let meter = budget.start();
        Ok(self.diagram_of(u, &self.reverse_pair(u, v, &meter)?, &meter)?)
    }

    pub(super) fn reverse_pair(
        &self,
        u: &[Letter],
        v: &[Letter],
        meter: &Meter,
    ) -> Result<Reversal, BraidError> {
        self.admit(u.iter().chain(v).copied())?;
        let steps = (meter.budget.memory / STEP_BYTES).min(u32::MAX as usize);
        self.reverse(&Signed::quotient(u, v), steps as u64, meter)
    }

    pub(super) fn diagram_of(
        &self,
        u: &[Letter],
        reversal: &Reversal,
        meter: &Meter,
    ) -> Result<Diagram, Stop> {
        let complexity = self.count_tiles(reversal, meter)?;
        let places = self.presentation.derivation(reversal).iter().map(|step| step.at).collect();
        let derivation = Derivation { start: [u, &complexity.fraction.numerator].concat(), places };
        let mut optimality = derivation.test(meter)?;
        if optimality.criterion.is_some() && complexity.compact_digons == 0 {
            optimality.criterion = Some(match complexity.digons {
                0 => Criterion::NoDigon,
                _ => Criterion::NoCompactDigon,
            });
        }
        Ok(Diagram { complexity, derivation, optimality })
    }
}
