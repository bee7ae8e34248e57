//! The rounds of a search, and what a row gets in each.

use crate::census::magmas::knowledge::Knowledge;
use crate::census::settings::UNIT;

/// The work of the first round, which is enough for nearly all true implications.
const FIRST_WORK: u64 = 200_000;

/// A round has this many times the work of the one before it.
const GROWTH: u64 = 8;

/// No round with more work than this is common to all shards.
const MOST_COMMON_WORK: u64 = 20 * UNIT;

/// One pass over the open rows.
pub(super) struct Round {
    /// Its place, from 0.
    pub(super) number: usize,
    /// What each part of a row's search gets.
    pub(super) work: u64,
    /// How many rows are searched between two looks at what follows from their findings.
    pub(super) batch: usize,
    /// Whether its rows see nothing of each other, so that shards can divide them.
    pub(super) is_last: bool,
}

impl Round {
    /// The rounds that are common to all shards, and the last one.
    pub(super) fn all(effort: u64) -> (Vec<Self>, Self) {
        let most = effort.saturating_mul(UNIT);
        let growing = std::iter::successors(Some(FIRST_WORK), |work| Some(work * GROWTH));
        let amounts = growing.take_while(|&work| work <= MOST_COMMON_WORK.min(most / 2));
        let early: Vec<Self> = ([FIRST_WORK].into_iter().chain(amounts).enumerate())
            .map(|(number, work)| Self {
                number,
                work,
                batch: if number == 0 { 32 } else { 16 },
                is_last: false,
            })
            .collect();
        let last = Self { number: early.len(), work: most, batch: usize::MAX, is_last: true };
        (early, last)
    }

    /// The first round only proves, and with one strategy: most cells that small magmas leave open
    /// are true.
    pub(super) fn is_first(&self) -> bool {
        self.number == 0
    }

    /// Whether it looks for finite models of cells that a saturation has settled, since Lean can
    /// check those.
    pub(super) fn wants_finite(&self) -> bool {
        !self.is_first() && !self.is_last
    }

    /// Whether it has anything to do in this row.
    pub(super) fn takes(&self, knowledge: &Knowledge, row: usize) -> bool {
        let open = match self.wants_finite() {
            true => knowledge.without_finite_model(row),
            false => knowledge.open(row),
        };
        knowledge.stands_for_others(row) && !open.is_clear()
    }
}
