//! Iterated reversing: exchanging the numerator and the denominator, and reversing again.
//!
//! Each word of the sequence is conjugate to the first in the group. So reaching the empty word
//! shows `u = v` in the group, where the first word is `u⁻¹v`. In the monoid it shows only `uw = vw`.

use foldhash::HashMap;

use super::cancellation::Cancellation;
use super::fuel::Fuel;
use super::presentation::Presentation;
use super::reversal::{End, Reversal};
use super::signed::{Fraction, Side, Signed};
use crate::problem::Word;

/// The most relations and steps that R-completion gets for telling whether the monoid cancels.
const MOST_ADDED: usize = 50;
const MOST_STEPS: u64 = 10_000_000;

/// The iterated reversing of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Iteration {
    /// What the word reverses to, what the exchanged fraction reverses to, and so on. None comes twice.
    pub fractions: Vec<Fraction>,
    /// How the sequence ends.
    pub end: IterationEnd,
    /// The steps of all the reversings.
    pub steps: u64,
    /// How each fraction was reached.
    pub(super) reversals: Vec<Reversal>,
}

/// How an iterated reversing ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum IterationEnd {
    /// The last fraction is empty, so the word is 1 in the group.
    Empty,
    /// Only one word of the last fraction is empty, so nothing is left to reverse.
    OneSided,
    /// The next fraction is the one at this place again, so the sequence is infinite.
    Cycle(usize),
    /// The next reversing gave no fraction, for this reason.
    Failed(End),
}

impl Iteration {
    /// The number of fractions, if the sequence is seen to be finite.
    pub fn length(&self) -> Option<usize> {
        let is_finite = matches!(self.end, IterationEnd::Empty | IterationEnd::OneSided);
        is_finite.then_some(self.fractions.len())
    }
}

/// What follows when the iterated reversing of `u⁻¹v`, or on the left of `v u⁻¹`, comes to nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equality {
    /// The words `u` and `v`, which are equal in the group.
    pub sides: [Word; 2],
    /// A word `w` such that `uw = vw` in the monoid, or on the left `wu = wv`.
    pub factor: Word,
    /// Whether the monoid is cancellative on that side. It is not asked if the factor is empty.
    pub cancellation: Option<Cancellation>,
}

impl Equality {
    /// Whether this shows `u = v` in the monoid too.
    pub fn holds_in_monoid(&self) -> bool {
        self.cancellation.as_ref().is_none_or(|it| it.holds() == Some(true))
    }
}

impl Presentation {
    /// Reverses the word to `N D⁻¹`, then `D⁻¹N`, and so on. Where the presentation is not
    /// complemented, this is one of several sequences.
    pub fn iterate(&self, word: &[Signed], side: Side, fuel: &mut Fuel) -> Iteration {
        self.facing(side).iterate_facing(&side.turn(word), side, fuel)
    }

    /// What an iteration shows of positive words, if it began with their quotient and came to nothing.
    pub fn equality(&self, iteration: &Iteration, fuel: &mut Fuel) -> Option<Equality> {
        let first = iteration.reversals.first().filter(|_| iteration.end == IterationEnd::Empty)?;
        let (side, sides) = (first.side, Signed::split_quotient(&first.start, first.side)?);
        let numerators = iteration.fractions.iter().flat_map(|it| side.turn(&it.numerator));
        let factor = side.turn(&numerators.collect::<Word>());
        let cancellation = (!factor.is_empty())
            .then(|| fuel.within(MOST_STEPS, |fuel| self.cancellation(side, MOST_ADDED, fuel)));
        Some(Equality { sides, factor, cancellation })
    }

    /// The presentation faces the side, and the word has been turned to match.
    pub(super) fn iterate_facing(&self, word: &[Signed], side: Side, fuel: &mut Fuel) -> Iteration {
        let mut word = word.to_vec();
        let mut places: HashMap<Fraction, usize> = HashMap::default();
        let (mut reversals, mut steps, mut bytes) = (Vec::new(), 0, 0);
        let end = loop {
            let reversal = self.reverse(&word, Side::Right, fuel).turned(side);
            steps += reversal.steps;
            let Some(fraction) = reversal.fraction() else {
                break IterationEnd::Failed(reversal.end);
            };
            if let Some(place) = places.insert(fraction.clone(), reversals.len()) {
                break IterationEnd::Cycle(place);
            }
            word = side.turn(&fraction.word(side.other()));
            let empty_words = [&fraction.numerator, &fraction.denominator].map(Vec::is_empty);
            bytes += 4 * size_of_val(&word[..]) + 2 * size_of::<Reversal>();
            reversals.push(reversal);
            match (empty_words, fuel.hold(bytes)) {
                ([true, true], _) => break IterationEnd::Empty,
                ([true, _] | [_, true], _) => break IterationEnd::OneSided,
                (_, Err(halt)) => break IterationEnd::Failed(End::Halted(halt)),
                _ => {}
            }
        };
        let fractions = reversals.iter().filter_map(Reversal::fraction).cloned().collect();
        Iteration { fractions, end, steps, reversals }
    }
}
