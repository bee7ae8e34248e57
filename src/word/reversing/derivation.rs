//! Reading a reversing diagram as a derivation between positive words.

use super::presentation::Presentation;
use super::reversal::Reversal;
use super::signed::{Fraction, Side, Signed};
use crate::problem::{Letter, Word};

/// One use of a relation inside a positive word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rewrite {
    /// The relation's place in its presentation.
    pub(crate) relation: u32,
    /// How many letters stand before the replaced part.
    pub(crate) at: u32,
    /// Whether the right side is replaced by the left.
    pub(crate) reverse: bool,
}

impl Rewrite {
    pub(crate) fn undone(self) -> Self {
        Self { reverse: !self.reverse, ..self }
    }

    /// The same step in a word with this many more letters before it.
    pub(crate) fn shifted(self, letters: usize) -> Self {
        Self { at: self.at + letters as u32, ..self }
    }
}

/// A tile whose `across` is still being reversed.
struct Pending {
    rewrite: Option<Rewrite>,
    /// How many letters stand after its `across`.
    behind: usize,
    /// Where the last letter of its `across` will stand in the positive word.
    last: usize,
}

impl Presentation {
    /// For a right reversal of `u⁻¹v` to `N D⁻¹`, the steps from `uN` to `vD`: one for each of its
    /// relations.
    ///
    /// Reversing lays a tile before those below it, and a derivation must cross those first.
    pub(crate) fn derivation(&self, reversal: &Reversal) -> Vec<Rewrite> {
        let top = reversal.start.iter().filter(|letter| letter.is_positive()).count();
        let mut steps = Vec::with_capacity(reversal.relations as usize);
        let mut pending: Vec<Pending> = Vec::new();
        for step in reversal.moves(self) {
            while let Some(done) = pending.pop_if(|tile| tile.behind > step.behind) {
                steps.extend(done.rewrite);
            }
            let (last, behind) = pending.last().map_or((top - 1, 0), |it| (it.last, it.behind));
            let at = last - (step.behind - behind);
            pending.push(Pending {
                rewrite: step.tile.rewrite.map(|rewrite| rewrite.shifted(at)),
                behind: step.behind + step.tile.down.len(),
                last: at + step.tile.across.len(),
            });
        }
        steps.extend(pending.iter().rev().filter_map(|tile| tile.rewrite));
        steps
    }

    /// Two positive words, and the steps from the first to the second. This presentation must face
    /// the side of the reversals, each of which has reached a fraction.
    ///
    /// The first reversal is of `u⁻¹v`, and each other of the exchanged fraction before it. The words
    /// are `u N₀ … Nₖ` and `v N₀ … Nₖ₋₁ Dₖ`, or on the left their mirror images.
    pub(super) fn chain_derivation(&self, chain: &[Reversal]) -> ([Word; 2], Vec<Rewrite>) {
        let side = chain[0].side;
        let sides = Signed::split_quotient(&chain[0].start, side).unwrap_or_default();
        let [mut from, mut to] = sides.map(|word| side.turn(&word));
        let (mut steps, mut offset) = (Vec::new(), 0);
        for (place, reversal) in chain.iter().enumerate() {
            steps.extend(self.derivation(reversal).into_iter().map(|step| step.shifted(offset)));
            offset = to.len();
            let Fraction { numerator, denominator } =
                side.turn_fraction(reversal.fraction().unwrap_or(&Fraction::default()));
            from.extend(&numerator);
            to.extend(if place + 1 < chain.len() { numerator } else { denominator });
        }
        if side == Side::Left {
            steps = self.mirror_derivation(from.len(), &steps);
        }
        ([from, to].map(|word| side.turn(&word)), steps)
    }

    /// The side that a step takes out, and the side that it puts in.
    pub(crate) fn exchange(&self, step: Rewrite) -> [&[Letter]; 2] {
        let relation = &self.relations()[step.relation as usize];
        if step.reverse { [&relation.rhs, &relation.lhs] } else { [&relation.lhs, &relation.rhs] }
    }

    /// A derivation from a word of this length, as it reads in the mirror image.
    pub(crate) fn mirror_derivation(&self, mut length: usize, steps: &[Rewrite]) -> Vec<Rewrite> {
        let mirror = |step: &Rewrite| {
            let [from, to] = self.exchange(*step);
            let at = (length - step.at as usize - from.len()) as u32;
            length = length - from.len() + to.len();
            Rewrite { at, ..*step }
        };
        steps.iter().map(mirror).collect()
    }
}
