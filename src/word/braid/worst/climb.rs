//! A quick search for bad words by small changes. It gives the lower bound where there are too many
//! words to try them all.

use rayon::prelude::*;

use super::column::Column;
use super::{Worst, quartic_word};
use crate::budget::Meter;
use crate::problem::Letter;
use crate::word::reversing::{Signed, SignedWord};

/// Half of the runs climb by L1, and half by L2.
const RUNS: u64 = 8;
/// A run takes at most this many steps of reversing, and a small part of what all words would.
const MOST_STEPS: u64 = 1 << 26;
const SHARE: u64 = 1 << 10;
/// A run at first accepts a word that is worse by this part, and at its end none that is worse.
const TOLERANCE: u64 = 8;

pub(super) fn search(length: usize, width: usize, meter: &Meter) -> Worst {
    let known = Worst::of(quartic_word(length, width));
    let steps = ((2 * width as u64).saturating_pow(length as u32) / SHARE).min(MOST_STEPS);
    let runs = (0..RUNS).into_par_iter().map(|seed| run(known.clone(), width, seed, steps, meter));
    runs.reduce(|| known.clone(), Worst::merged)
}

fn run(mut worst: Worst, width: usize, seed: u64, steps: u64, meter: &Meter) -> Worst {
    let (mut random, mut column) = (Random(seed), Column::default());
    let measure = (seed % 2) as usize;
    let (mut word, mut value, mut left) = (worst.word(measure).clone(), 0, steps);
    while left > 0 && meter.stop().is_none() {
        let next = random.change(word.clone(), width);
        let cost = column.measure(&next);
        worst.offer(cost, |_| next.clone());
        if cost[measure] + value * left / steps / TOLERANCE >= value {
            (word, value) = (next, cost[measure]);
        }
        left = left.saturating_sub(cost[1] + word.len() as u64);
    }
    worst
}

/// Knuth's linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn change(&mut self, mut word: SignedWord, width: usize) -> SignedWord {
        let [x, y] = [(); 2].map(|()| self.below(word.len()));
        match self.below(8) {
            0 => word[x] = word[x].inverse(),
            1 | 2 => {
                let letter = Signed::positive(Letter::new(self.below(width)));
                word[x] = if word[x].is_positive() { letter } else { letter.inverse() };
            }
            3 => word.swap(x, y),
            4 => word[x.min(y)..=x.max(y)].reverse(),
            _ => {
                let part = &mut word[x.min(y)..=x.max(y)];
                part.rotate_left(self.below(part.len()));
            }
        }
        word
    }
}
