//! Iterated reversing: exchanging the numerator and the denominator, and reversing again.
//!
//! Each word of the sequence is conjugate to the first in the group. So reaching the empty word
//! shows `u = v` in the group, where the first word is `u⁻¹v`. In the monoid it shows only `uw = vw`.

use foldhash::HashMap;

use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::reversal::End;
use super::signed::{Fraction, Side, Signed};
use crate::problem::Word;

/// The iterated reversing of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Iteration {
    /// What the word reverses to, what the exchanged fraction reverses to, and so on. None comes twice.
    pub fractions: Vec<Fraction>,
    /// How the sequence ends.
    pub end: IterationEnd,
    /// The steps of all the reversings.
    pub steps: u64,
    side: Side,
}

/// How an iterated reversing ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

    /// If the word `u⁻¹v` came to nothing, a word `w` with `uw = vw` in the monoid. On the left, the
    /// word is `vu⁻¹`, and `wu = wv`.
    pub fn common_factor(&self) -> Option<Word> {
        // By induction from the end, `N w' = D w'` for each fraction, where `w'` is made of the later
        // numerators. And `u N = v D` for the first.
        let turned = self.fractions.iter().flat_map(|it| self.side.turn(&it.numerator));
        (self.end == IterationEnd::Empty).then(|| self.side.turn(&turned.collect::<Word>()))
    }
}

impl Presentation {
    /// Reverses the word to `N D⁻¹`, then `D⁻¹N`, and so on. Where the presentation is not
    /// complemented, this is one of several sequences.
    pub fn iterate(&self, word: &[Signed], side: Side, fuel: &mut Fuel) -> Iteration {
        let facing = self.facing(side);
        let mut word = side.turn(word);
        let mut places: HashMap<Fraction, usize> = HashMap::default();
        let (mut fractions, mut steps, mut letters) = (Vec::new(), 0, 0);
        let end = loop {
            let reversal = facing.reverse(&word, Side::Right, fuel).turned(side);
            steps += reversal.steps;
            let End::Fraction(fraction) = reversal.end else {
                break IterationEnd::Failed(reversal.end);
            };
            if let Some(place) = places.insert(fraction.clone(), fractions.len()) {
                break IterationEnd::Cycle(place);
            }
            word = side.turn(&fraction.word(side.other()));
            let empty_words = [&fraction.numerator, &fraction.denominator].map(Vec::is_empty);
            fractions.push(fraction);
            letters += word.len() + size_of::<Fraction>();
            match (empty_words, fuel.hold(4 * letters * size_of::<Signed>())) {
                ([true, true], _) => break IterationEnd::Empty,
                ([true, _] | [_, true], _) => break IterationEnd::OneSided,
                (_, Err(halt)) => break IterationEnd::halted(halt),
                _ => {}
            }
        };
        Iteration { fractions, end, steps, side }
    }
}

impl IterationEnd {
    fn halted(halt: Halt) -> Self {
        Self::Failed(End::Halted(halt))
    }
}
