//! The critical pairs that wait. Each is only a score and the place of its overlap, and is worked
//! out again if its turn comes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::rules::{RuleId, Rules};

/// The left side of `inner` in that of `outer`, after `offset` symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Overlap {
    pub(super) outer: RuleId,
    pub(super) inner: RuleId,
    pub(super) offset: u32,
}

impl Overlap {
    /// The pairs of a rule that has been simplified away are not needed.
    fn has_parents(self, rules: &Rules) -> bool {
        rules[self.outer].is_live && rules[self.inner].is_live
    }
}

/// Turns by age are rare, so that they never get through more than this many pairs.
const MOST_BY_AGE: usize = 1 << 16;

pub(super) struct Passive {
    by_score: BinaryHeap<Reverse<(u32, Overlap)>>,
    by_age: VecDeque<Overlap>,
    /// One turn in this many goes to the oldest pair.
    age_period: Option<u32>,
    turn: u32,
    capacity: usize,
    /// Pairs of this score or more have been dropped for want of memory.
    ceiling: Option<u32>,
}

impl Passive {
    pub(super) fn new(age_period: Option<u32>, memory: usize) -> Self {
        Self {
            by_score: BinaryHeap::new(),
            by_age: VecDeque::new(),
            age_period,
            turn: 0,
            capacity: (memory / size_of::<(u32, Overlap)>()).max(16),
            ceiling: None,
        }
    }

    pub(super) fn push(&mut self, score: u32, overlap: Overlap, rules: &Rules) {
        if self.age_period.is_some() && self.by_age.len() < MOST_BY_AGE {
            self.by_age.push_back(overlap);
        }
        if self.ceiling.is_none_or(|ceiling| score < ceiling) {
            self.by_score.push(Reverse((score, overlap)));
            if self.by_score.len() >= self.capacity {
                self.make_room(rules);
            }
        }
    }

    /// Drops the pairs without parents, and then the worst of the others, until half are left.
    fn make_room(&mut self, rules: &Rules) {
        let mut pairs = std::mem::take(&mut self.by_score).into_vec();
        pairs.retain(|pair| pair.0.1.has_parents(rules));
        let half = self.capacity / 2;
        if pairs.len() > half {
            self.ceiling = Some(pairs.select_nth_unstable_by_key(half, |pair| pair.0).1.0.0);
            pairs.truncate(half);
        }
        self.by_score = pairs.into();
    }

    /// The next pair. One that is taken by age comes again by score, and is then joinable.
    pub(super) fn pop(&mut self, rules: &Rules) -> Option<Overlap> {
        let is_live = |overlap: &Overlap| overlap.has_parents(rules);
        if self.age_period.is_some_and(|period| self.turn >= period)
            && let Some(oldest) = std::iter::from_fn(|| self.by_age.pop_front()).find(is_live)
        {
            return Some(oldest);
        }
        std::iter::from_fn(|| Some(self.by_score.pop()?.0.1)).find(is_live)
    }

    /// Only a pair that became a rule uses up a turn.
    pub(super) fn end_turn(&mut self) {
        self.turn = if Some(self.turn) >= self.age_period { 0 } else { self.turn + 1 };
    }

    /// Whether no pair was ever dropped for want of memory.
    pub(super) fn is_whole(&self) -> bool {
        self.ceiling.is_none()
    }
}
