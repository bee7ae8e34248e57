//! The reduction order, as its definition reads.

use std::cmp::Ordering;
use std::collections::HashMap;

use crate::problem::{Letter, Order, RankedLetter, Word, letters};

pub(crate) struct Comparison<'a> {
    order: &'a Order,
    ranks: HashMap<Letter, usize>,
}

impl<'a> Comparison<'a> {
    /// The order must rank the first `required` letters, and none beyond the first `allowed`.
    pub(crate) fn new(order: &'a Order, required: usize, allowed: usize) -> Result<Self, String> {
        let mut ranks = HashMap::new();
        for (rank, RankedLetter { letter, weight, .. }) in order.letters.iter().enumerate() {
            if letter.index() >= allowed || ranks.insert(*letter, rank).is_some() || *weight == 0 {
                return Err(format!(
                    "letter {} of the order is unknown, repeated or weightless",
                    letter.index()
                ));
            }
        }
        if !order.letters.is_sorted_by_key(|ranked| ranked.level) {
            return Err("the levels of the order decrease".to_owned());
        }
        match letters(required).find(|letter| !ranks.contains_key(letter)) {
            Some(letter) => Err(format!("the order leaves out letter {}", letter.index())),
            None => Ok(Self { order, ranks }),
        }
    }

    pub(super) fn ranks(&self, letter: Letter) -> bool {
        self.ranks.contains_key(&letter)
    }

    /// Whether both words are over the order's letters, and `lhs` is the greater.
    pub(crate) fn decreases(&self, lhs: &Word, rhs: &Word) -> bool {
        let ranked = |word: &Word| -> Option<Vec<usize>> {
            let mut ranks: Vec<usize> =
                word.iter().map(|letter| self.ranks.get(letter).copied()).collect::<Option<_>>()?;
            if self.order.mirrored {
                ranks.reverse();
            }
            Some(ranks)
        };
        ranked(lhs).zip(ranked(rhs)).is_some_and(|(lhs, rhs)| self.compare(&lhs, &rhs).is_gt())
    }

    fn compare(&self, mut u: &[usize], mut v: &[usize]) -> Ordering {
        let level = |rank: &usize| self.order.letters[*rank].level;
        while let Some(top) = u.iter().chain(v).map(level).max() {
            let is_top = |rank: &usize| level(rank) == top;
            let key = |word: &[usize]| {
                let ranks: Vec<usize> = word.iter().copied().filter(is_top).collect();
                let weight: u64 =
                    ranks.iter().map(|rank| u64::from(self.order.letters[*rank].weight)).sum();
                (weight, ranks)
            };
            let by_top = key(u).cmp(&key(v));
            match u.split(is_top).zip(v.split(is_top)).find(|(x, y)| x != y) {
                Some(pieces) if by_top.is_eq() => (u, v) = pieces,
                _ => return by_top,
            }
        }
        Ordering::Equal
    }
}
