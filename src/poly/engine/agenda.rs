//! What a completion has still to reduce.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::elements::ElementId;
use super::families::Family;
use super::log::EntryId;
use super::monomials::MonomialId;

#[derive(Clone, Debug)]
pub(super) enum Task {
    /// A given, or an element that was displaced.
    Simplify(EntryId),
    /// The multiple of an element in which its leading term vanishes.
    Annihilator(ElementId),
    /// In a ring: the S-polynomial, at the least common multiple with this mask.
    Pair { elements: [ElementId; 2], lcm: MonomialId, mask: u64 },
    /// For words: the composition in which the second element's leading word number `words[1]`
    /// begins `offset` letters into the first's number `words[0]`.
    Overlap { elements: [ElementId; 2], words: [u32; 2], offset: u32 },
    /// For words: infinitely many compositions.
    Family(Box<Family>),
}

struct Item {
    /// The degree or the sugar, then the key of the leading monomial, then the order of arrival.
    rank: Reverse<(u64, u64, u64)>,
    task: Task,
}

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank.cmp(&other.rank)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank
    }
}

impl Eq for Item {}

/// Tasks by rising degree. Finitely many ever have one degree, so each gets its turn.
#[derive(Default)]
pub(super) struct Agenda {
    heap: BinaryHeap<Item>,
    arrivals: u64,
    family_memory: usize,
}

impl Agenda {
    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    pub(super) fn memory(&self) -> usize {
        2 * self.heap.len() * size_of::<Item>() + self.family_memory
    }

    /// The degree of the next task.
    pub(super) fn degree(&self) -> Option<u64> {
        self.heap.peek().map(|item| item.rank.0.0)
    }

    pub(super) fn push(&mut self, degree: u64, key: u64, task: Task) {
        if let Task::Family(family) = &task {
            self.family_memory += family.memory();
        }
        self.arrivals += 1;
        self.heap.push(Item { rank: Reverse((degree, key, self.arrivals)), task });
    }

    pub(super) fn pop(&mut self) -> Option<(u64, Task)> {
        let Item { rank: Reverse((degree, ..)), task } = self.heap.pop()?;
        if let Task::Family(family) = &task {
            self.family_memory -= family.memory();
        }
        Some((degree, task))
    }

    /// Drops the pairs that fail a test, which is given their elements, lcm and mask.
    pub(super) fn retain_pairs(&mut self, test: impl Fn([ElementId; 2], MonomialId, u64) -> bool) {
        self.heap.retain(|item| match item.task {
            Task::Pair { elements, lcm, mask } => test(elements, lcm, mask),
            _ => true,
        });
    }
}
