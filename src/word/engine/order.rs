//! Comparing words by a reduction order, without allocating.

use std::cmp::Ordering;

use crate::problem::{Letter, Order};

/// An [`Order`] laid out by letter.
#[derive(Clone, Debug)]
pub(crate) struct Comparator {
    letters: Vec<Standing>,
    mirrored: bool,
    /// One level and equal weights, so that length decides first.
    by_length: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Standing {
    rank: u16,
    level: u16,
    weight: u32,
}

impl Comparator {
    /// The order must rank the letters from 0 without a gap.
    pub(crate) fn new(order: &Order) -> Self {
        let mut letters = vec![Standing::default(); order.letters.len()];
        for (ranked, rank) in order.letters.iter().zip(0..) {
            letters[ranked.letter.index()] =
                Standing { rank, level: ranked.level, weight: ranked.weight };
        }
        let by_length = letters
            .windows(2)
            .all(|two| (two[0].level, two[0].weight) == (two[1].level, two[1].weight));
        Self { letters, mirrored: order.mirrored, by_length }
    }

    /// Whether a longer word is always the greater.
    pub(crate) fn is_by_length(&self) -> bool {
        self.by_length
    }

    pub(crate) fn compare(&self, u: &[Letter], v: &[Letter]) -> Ordering {
        if self.by_length && u.len() != v.len() {
            u.len().cmp(&v.len())
        } else if self.mirrored {
            self.compare_as_read(u.iter().rev(), v.iter().rev())
        } else {
            self.compare_as_read(u.iter(), v.iter())
        }
    }

    fn compare_as_read<'a, I>(&self, u: I, v: I) -> Ordering
    where
        I: ExactSizeIterator<Item = &'a Letter> + Clone,
    {
        // With the common prefix gone the first pieces differ, so no later piece is ever needed.
        let common = u.clone().zip(v.clone()).take_while(|(x, y)| x == y).count();
        let mut lengths = [u.len() - common, v.len() - common];
        let words = [u, v].map(|word| word.skip(common).map(|x| self.letters[x.index()]));
        loop {
            let [u, v] = [0, 1].map(|side| words[side].clone().take(lengths[side]));
            if self.by_length {
                return u.map(|x| x.rank).cmp(v.map(|x| x.rank));
            }
            let Some(top) = u.clone().chain(v.clone()).map(|x| x.level).max() else {
                return Ordering::Equal;
            };
            let [top_u, top_v] = [&u, &v].map(|word| word.clone().filter(move |x| x.level == top));
            let [weight_u, weight_v] =
                [&top_u, &top_v].map(|word| word.clone().map(|x| u64::from(x.weight)).sum::<u64>());
            let ordering = (weight_u.cmp(&weight_v))
                .then_with(|| top_u.map(|x| x.rank).cmp(top_v.map(|x| x.rank)));
            if ordering.is_ne() {
                return ordering;
            }
            lengths = [u, v].map(|word| word.take_while(|x| x.level < top).count());
        }
    }
}
