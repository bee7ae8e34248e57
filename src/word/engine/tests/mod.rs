//! The engine's parts against their obvious versions, and whole completions against the checker.

mod completions;
mod parts;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::problem::{Letter, Order, RankedLetter, Word, letters};

fn word(letter_count: usize, lengths: std::ops::Range<usize>) -> impl Strategy<Value = Word> {
    vec((0..letter_count).prop_map(Letter::new), lengths)
}

/// Any order. Shortlex, which has code of its own, comes up often.
fn order(letter_count: usize) -> impl Strategy<Value = Order> {
    let ranking = Just(letters(letter_count).collect::<Word>()).prop_shuffle();
    let standings = (1..4u32, 0..2u16)
        .prop_flat_map(move |(weight, rise)| vec((1..=weight, 0..=rise), letter_count));
    (ranking, standings, any::<bool>()).prop_map(|(ranking, standings, mirrored)| {
        let mut level = 0;
        let rank = |(letter, (weight, rise))| {
            level += rise;
            RankedLetter { letter, weight, level }
        };
        Order { letters: ranking.into_iter().zip(standings).map(rank).collect(), mirrored }
    })
}
