//! Whether reversing is complete: whether `u⁻¹v` reverses to the empty word whenever `u = v`.

use super::closure::Closure;
use super::cube::{Cube, CubeFailure};
use super::fuel::{Fuel, Halt};
use super::obstructions::Frontier;
use super::presentation::Presentation;
use super::pseudolength::Pseudolength;
use super::signed::Side;

/// The hypothesis on which a proof of completeness rests.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// The presentation is homogeneous, and the cube condition holds on letters.
    Homogeneous(Pseudolength),
    /// It is complemented, and has at most two generators.
    TwoGenerators,
    /// It is complemented, and the cube condition holds on a set of this many words, which has the
    /// letters and the empty word and is closed under complements.
    ClosedSet(usize),
}

/// Whether reversing is complete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// It is, by this criterion.
    Complete(Criterion),
    /// It misses this equality.
    Incomplete(CubeFailure),
    /// The cube condition holds on letters, which proves nothing, since no criterion applies.
    NoCriterion,
    /// The budget ran out first.
    Halted(Halt),
}

impl Completeness {
    /// Whether it is complete, if that is known.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Complete(_) => Some(true),
            Self::Incomplete(_) => Some(false),
            Self::NoCriterion | Self::Halted(_) => None,
        }
    }
}

/// What [`Presentation::examine`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Examination {
    /// What shows that the presentation is homogeneous, if anything was found.
    pub pseudolength: Option<Pseudolength>,
    /// The strong cube condition on all triples of letters.
    pub letters: Cube,
    /// What follows.
    pub completeness: Completeness,
}

impl Presentation {
    /// Tests the cube condition on letters, and then the criteria for completeness.
    ///
    /// ```
    /// use tietze::Budget;
    /// use tietze::internals::problem::{Problem, Theory};
    /// use tietze::internals::word::reversing::{Fuel, Presentation, Side};
    ///
    /// let braids = Presentation::new(&Problem::braids(Theory::Monoid, 5).unwrap())?;
    /// let found = braids.examine(Side::Right, &mut Fuel::new(&Budget::default(), 100_000));
    /// assert_eq!(found.completeness.holds(), Some(true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn examine(&self, side: Side, fuel: &mut Fuel) -> Examination {
        let facing = self.facing(side);
        let (pseudolength, frontier) = facing.survey(fuel);
        let letters = Cube::of(facing.failure_on_letters(frontier, fuel), side);
        let pseudolength = pseudolength.map(|it| it.turned(side));
        let completeness = match &letters {
            Cube::Holds => facing.conclude(pseudolength.clone(), side, fuel),
            Cube::Fails(failure) => Completeness::Incomplete(failure.clone()),
            Cube::Halted(halt) => Completeness::Halted(*halt),
        };
        Examination { pseudolength, letters, completeness }
    }

    /// A pseudolength, and the start of the search for obstructions. A halt shows in what follows.
    pub(super) fn survey(&self, fuel: &mut Fuel) -> (Option<Pseudolength>, Frontier) {
        let pseudolength = self.pseudolength(fuel).ok().flatten();
        let frontier = Frontier::new(self, pseudolength.as_ref());
        (pseudolength, frontier)
    }

    /// What follows from the cube condition on letters, in the presentation that faces this side.
    pub(super) fn conclude(
        &self,
        pseudolength: Option<Pseudolength>,
        side: Side,
        fuel: &mut Fuel,
    ) -> Completeness {
        match pseudolength {
            Some(pseudolength) => Completeness::Complete(Criterion::Homogeneous(pseudolength)),
            None if !self.is_complemented(Side::Right) => Completeness::NoCriterion,
            None if self.generator_count() <= 2 => Completeness::Complete(Criterion::TwoGenerators),
            None => match self.test_closure(fuel) {
                Ok(Closure::Passes(count)) => Completeness::Complete(Criterion::ClosedSet(count)),
                Ok(Closure::Fails(failure)) => Completeness::Incomplete(failure.turned(side)),
                Ok(Closure::Open) => Completeness::NoCriterion,
                Err(halt) => Completeness::Halted(halt),
            },
        }
    }
}
