//! Equations that wait their turn, and picking the cheapest of them.

use super::log::{Cause, EntryId};
use super::rules::{RuleId, Rules};

/// An equation that has yet to be simplified.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    Entry(EntryId),
    /// The left side of `second` begins `at` letters into that of `first`, and ends after it.
    Overlap {
        first: RuleId,
        second: RuleId,
        at: u32,
    },
}

impl Task {
    /// An overlap is not needed once one of its rules has left the system.
    pub(super) fn is_live(self, rules: &Rules) -> bool {
        match self {
            Self::Entry(_) => true,
            Self::Overlap { first, second, .. } => {
                rules.get(first).is_live() && rules.get(second).is_live()
            }
        }
    }

    pub(super) fn cause(self, rules: &Rules) -> Cause {
        match self {
            Self::Entry(entry) => Cause::Simplified(entry),
            Self::Overlap { first, second, at } => Cause::Overlap {
                first: rules.get(first).entry,
                second: rules.get(second).entry,
                at,
            },
        }
    }
}

/// Keeps all tasks up to the least cost that gives `quota` of them.
#[derive(Debug, Default)]
pub(super) struct Selection {
    tasks: Vec<(u32, Task)>,
    quota: usize,
    limit: u32,
    /// How many of the tasks cost less than the limit.
    cheaper: usize,
    /// The limit is lowered when that number reaches this one.
    trim_at: usize,
    /// A buffer of `trim`.
    costs: Vec<u32>,
}

impl Selection {
    /// Lifts the limit of an empty selection.
    pub(super) fn restart(&mut self, quota: usize) {
        (self.quota, self.trim_at, self.limit) = (quota, quota, u32::MAX);
    }

    /// An empty selection with the same quota and limit.
    pub(super) fn sibling(&self) -> Self {
        Self { quota: self.quota, trim_at: self.quota, limit: self.limit, ..Self::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.tasks.len()
    }

    pub(super) fn quota(&self) -> usize {
        self.quota
    }

    /// No task up to this cost has been turned away.
    pub(super) fn limit(&self) -> u32 {
        self.limit
    }

    #[inline]
    pub(super) fn offer(&mut self, cost: u32, task: Task) {
        if cost <= self.limit {
            self.tasks.push((cost, task));
            self.cheaper += usize::from(cost < self.limit);
            if self.cheaper >= self.trim_at {
                self.trim();
            }
        }
    }

    /// Takes in a sibling's tasks. If the sibling lowered its limit, they lower this one as far.
    pub(super) fn absorb(&mut self, other: &Self) {
        for &(cost, task) in &other.tasks {
            self.offer(cost, task);
        }
        if other.limit < self.limit {
            self.trim();
        }
    }

    /// Swaps the tasks, the cheapest last, for an empty list. The limit stays.
    pub(super) fn hand_over(&mut self, empty: &mut Vec<(u32, Task)>) {
        self.trim();
        self.tasks.sort_by_key(|(cost, _)| *cost);
        self.tasks.reverse();
        std::mem::swap(&mut self.tasks, empty);
        (self.cheaper, self.trim_at) = (0, self.quota);
    }

    fn trim(&mut self) {
        if self.cheaper >= self.quota {
            self.costs.clear();
            self.costs.extend(self.tasks.iter().map(|(cost, _)| *cost));
            let (below, limit, _) = self.costs.select_nth_unstable(self.quota - 1);
            self.limit = *limit;
            self.cheaper = below.iter().filter(|&&cost| cost < self.limit).count();
            self.tasks.retain(|(cost, _)| *cost <= self.limit);
            // Some room, or costs that all differ would bring a trim for every offer.
            self.trim_at = self.quota.max(self.cheaper + self.quota / 2);
        }
    }
}
