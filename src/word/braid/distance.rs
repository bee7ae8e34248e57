//! The combinatorial distance: the fewest relations that lead from one positive word to another.

use itertools::Itertools;

use super::{BraidError, Braids, Criterion, Derivation, Diagram, Narrowing, Optimality};
use crate::budget::{Budget, Meter, Stop};
use crate::problem::Letter;
use crate::word::reversing::{Fraction, Reversal, Side};

/// What is known of the distance between two words for one braid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance {
    /// The shortest derivation that was found.
    pub derivation: Derivation,
    /// None is shorter than this. It is at least the bound from the names of crossings.
    pub lower_bound: u64,
    /// Why the search ended before the two met, if it did.
    pub stopped: Option<Stop>,
    /// The derivation that right reversing gives, with that bound.
    pub reversing: Diagram,
}

impl Distance {
    /// Whether the length of the derivation is the distance.
    pub fn is_least(&self) -> bool {
        self.derivation.len() as u64 == self.lower_bound
    }

    /// Whether reversing gives a shortest derivation, if that is known.
    pub fn is_reversing_optimal(&self) -> Option<bool> {
        let is_beaten = self.derivation.len() < self.reversing.derivation.len();
        (is_beaten || self.is_least()).then_some(!is_beaten)
    }
}

/// Whether a derivation is as short as any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Appraisal {
    /// What its separatrices say. It has a criterion if it is shown optimal.
    pub optimality: Optimality,
    /// The length of a shorter derivation, if one was found.
    pub shorter: Option<usize>,
    /// Why the search ended before it could tell, if it did.
    pub stopped: Option<Stop>,
}

impl Appraisal {
    /// Whether no derivation is shorter, if that is known.
    pub fn is_optimal(&self) -> Option<bool> {
        self.optimality.criterion.map(|_| true).or(self.shorter.map(|_| false))
    }
}

impl Braids {
    /// Searches for a shortest derivation from `u` to `v`. There is none if they are different
    /// braids. The time may be exponential, unless reversing meets the lower bound.
    pub fn distance(
        &self,
        u: &[Letter],
        v: &[Letter],
        budget: &Budget,
    ) -> Result<Option<Distance>, BraidError> {
        let meter = budget.start();
        let Some(reversal) = self.equate(u, v, &meter)? else { return Ok(None) };
        let mut reversing = self.diagram_of(u, &reversal, &meter)?;
        let (known, bound) = (reversing.derivation.clone(), reversing.optimality.bound.total());
        let mut narrowing = self.narrow_from(known, bound, budget.memory, &meter);
        narrowing.run(0, &meter);
        let (derivation, lower_bound) = (narrowing.best(), narrowing.lower_bound());
        if reversing.derivation.len() as u64 == lower_bound {
            reversing.optimality.criterion.get_or_insert(Criterion::Search);
        }
        Ok(Some(Distance { derivation, lower_bound, stopped: narrowing.stopped, reversing }))
    }

    /// Tests a derivation by its separatrices and, where they do not tell, by the same search.
    pub fn appraise(
        &self,
        derivation: &Derivation,
        budget: &Budget,
    ) -> Result<Appraisal, BraidError> {
        let (meter, length) = (budget.start(), derivation.len());
        let mut optimality = derivation.test(&meter)?;
        let bound = optimality.bound.total();
        let mut narrowing = self.narrow_from(derivation.clone(), bound, budget.memory, &meter);
        narrowing.run(length, &meter);
        if narrowing.lower_bound() == length as u64 {
            optimality.criterion.get_or_insert(Criterion::Search);
        }
        let shorter = Some(narrowing.best().len()).filter(|&best| best < length);
        Ok(Appraisal {
            optimality,
            shorter,
            stopped: narrowing.stopped.filter(|_| shorter.is_none()),
        })
    }

    /// The same search, for a caller that runs its rounds.
    pub(crate) fn narrowing(
        &self,
        [u, v]: [&[Letter]; 2],
        memory: usize,
        meter: &Meter,
    ) -> Option<Narrowing> {
        let reversal = self.equate(u, v, meter).ok()??;
        let places = self.presentation.derivation(&reversal).iter().map(|step| step.at).collect();
        let known = Derivation { start: u.to_vec(), places };
        let bound = known.bound(meter).ok()?.total();
        Some(self.narrow_from(known, bound, memory, meter))
    }

    /// The reversal of `u⁻¹v` to the empty word, which there is exactly if they are one braid.
    fn equate(
        &self,
        u: &[Letter],
        v: &[Letter],
        meter: &Meter,
    ) -> Result<Option<Reversal>, BraidError> {
        let names = [self.crossings(u)?, self.crossings(v)?];
        if !names.map(|names| names.into_iter().sorted_unstable().collect_vec()).iter().all_equal()
        {
            return Ok(None);
        }
        let reversal = self.reverse_pair(u, v, meter)?;
        Ok(reversal.fraction().is_some_and(Fraction::is_empty).then_some(reversal))
    }

    /// Starts from this derivation, or from that of left reversing if it is shorter.
    fn narrow_from(
        &self,
        known: Derivation,
        bound: u64,
        memory: usize,
        meter: &Meter,
    ) -> Narrowing {
        let end = known.end();
        let Derivation { start, mut places } = known;
        let [u, v] = [&start, &end].map(|word| Side::Left.turn(word));
        if places.len() as u64 > bound
            && let Ok(mirrored) = self.reverse_pair(&u, &v, meter)
            && mirrored.relations < places.len() as u64
        {
            let steps = self.presentation.derivation(&mirrored);
            let steps = self.presentation.mirror_derivation(u.len(), &steps);
            places = steps.iter().map(|step| step.at).collect();
        }
        Narrowing::new([start, end], bound, places, memory)
    }
}
