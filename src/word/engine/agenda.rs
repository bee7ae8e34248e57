//! Choosing what a completion does next: the cheapest critical pairs that it has not yet seen.
//!
//! The cost of a pair is the length of its overlap word, plus what its rules add to a word's length.
//! A round takes every unseen pair up to some cost, so one number for each round of rules records
//! what has been seen, and no pair is stored before its turn. Only finitely many rules of a given
//! size can ever be made, so the choice is fair.

use super::automaton::{ROOT, State, Target};
use super::log::EntryId;
use super::rules::{RuleId, Rules};
use crate::problem::Letter;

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

#[derive(Debug, Default)]
pub(super) struct Agenda {
    /// By the round in which a rule was made. A pair has been seen if its cost is within the
    /// reach of both of its rules. Later rounds never have a greater reach.
    reach: Vec<u32>,
    /// The tasks of this round with their costs, the cheapest last.
    current: Vec<(u32, Task)>,
    /// Tasks that proved dearer than they looked.
    postponed: Vec<(u32, Task)>,
}

impl Agenda {
    /// How many rounds have begun.
    pub(super) fn round(&self) -> u32 {
        self.reach.len() as u32
    }

    pub(super) fn pop(&mut self) -> Option<(u32, Task)> {
        self.current.pop()
    }

    pub(super) fn postpone(&mut self, cost: u32, task: Task) {
        self.postponed.push((cost, task));
    }

    pub(super) fn postponed_count(&self) -> usize {
        self.postponed.len()
    }

    pub(super) fn memory(&self) -> usize {
        (self.current.capacity() + self.postponed.len()) * size_of::<(u32, Task)>()
    }

    /// Begins a round, and says whether there is anything left to do.
    pub(super) fn refill(&mut self, rules: &mut Rules) -> bool {
        self.reach.push(0);
        let quota = rules.len() / 2 + 4;
        let tasks = std::mem::take(&mut self.current);
        let mut selection = Selection { tasks, quota, limit: u32::MAX, trim_at: quota };
        self.postponed.retain(|(_, task)| match *task {
            Task::Entry(_) => true,
            Task::Overlap { first, second, .. } => {
                rules.get(first).is_live() && rules.get(second).is_live()
            }
        });
        for &(cost, task) in &self.postponed {
            selection.offer(cost, task);
        }
        let mut scan = Scan { rules, reach: &self.reach, selection, to_visit: Vec::new(), work: 0 };
        for first in rules.live() {
            // Rules are listed smallest first, and a pair costs more than its first rule's size.
            if rules.get(first).size >= scan.selection.limit {
                break;
            }
            scan.overlaps_of(first);
        }
        let Scan { mut selection, work, .. } = scan;
        selection.trim();
        let Selection { mut tasks, limit, .. } = selection;
        rules.work += work + 4 * (tasks.len() + self.postponed.len()) as u64;
        self.postponed.retain(|(cost, _)| *cost > limit);
        for reach in self.reach.iter_mut().rev().take_while(|reach| **reach < limit) {
            *reach = limit;
        }
        tasks.sort_by_key(|(cost, _)| *cost);
        tasks.reverse();
        self.current = tasks;
        !self.current.is_empty()
    }
}

/// Keeps all tasks up to the least cost that gives `quota` of them.
struct Selection {
    tasks: Vec<(u32, Task)>,
    quota: usize,
    limit: u32,
    trim_at: usize,
}

impl Selection {
    fn offer(&mut self, cost: u32, task: Task) {
        if cost <= self.limit {
            self.tasks.push((cost, task));
            if self.tasks.len() >= self.trim_at {
                self.trim();
            }
        }
    }

    fn trim(&mut self) {
        if self.tasks.len() >= self.quota {
            let mut costs: Vec<u32> = self.tasks.iter().map(|(cost, _)| *cost).collect();
            self.limit = *costs.select_nth_unstable(self.quota - 1).1;
            self.tasks.retain(|(cost, _)| *cost <= self.limit);
            self.trim_at = self.tasks.len() + self.tasks.len() / 2 + 1;
        }
    }
}

/// The search for overlaps in the automaton.
struct Scan<'a> {
    rules: &'a Rules,
    reach: &'a [u32],
    selection: Selection,
    /// A prefix of the second left side, and the state after the overlap word less its first letter.
    to_visit: Vec<(State, State)>,
    work: u64,
}

impl Scan<'_> {
    /// Offers the unseen pairs in which a left side begins inside that of `first`.
    ///
    /// An overlap with a reducible interior is left out: the third rule splits it into two shorter
    /// ones (Kapur, Musser and Narendran).
    fn overlaps_of(&mut self, first: RuleId) {
        let automaton = &self.rules.automaton;
        let rule = self.rules.get(first);
        let interior = self.rules.suffix_state(first);
        let mut shared = interior;
        while shared != ROOT {
            let node = automaton.node(shared);
            let base = rule.size - node.depth;
            if base >= self.selection.limit {
                break;
            }
            self.to_visit.push((shared, interior));
            self.descend(first, rule.lhs_length() as u32 - node.depth, base);
            shared = node.fallback;
        }
        self.work += 4;
    }

    /// A pair found here costs `base` plus the size of its second rule.
    fn descend(&mut self, first: RuleId, at: u32, base: u32) {
        let (rules, automaton) = (self.rules, &self.rules.automaton);
        let first_reach = self.reach[rules.get(first).round as usize];
        let seen = |round: u32| first_reach.min(self.reach[round as usize]);
        while let Some((prefix, interior)) = self.to_visit.pop() {
            let node = automaton.node(prefix);
            let cheapest = (base + node.bounds.least_size)
                .max(seen(node.bounds.latest_round).saturating_add(1));
            self.work += 2;
            if cheapest > self.selection.limit.min(base + node.bounds.greatest_size) {
                continue;
            }
            let (row, inherited) = (automaton.row(prefix), automaton.row(node.fallback));
            self.work += 2 + row.len() as u64 / 2;
            for (letter, (own, _)) in
                row.iter().zip(inherited).enumerate().filter(|(_, (x, y))| x != y)
            {
                match (own.target(), automaton.read(interior, Letter::new(letter))) {
                    (Target::State(child), Target::State(next)) => {
                        self.to_visit.push((child, next))
                    }
                    (Target::State(_), Target::Rule(_)) => {}
                    (Target::Rule(second), _) => {
                        let rule = rules.get(second);
                        if base + rule.size > seen(rule.round) {
                            self.selection
                                .offer(base + rule.size, Task::Overlap { first, second, at });
                        }
                    }
                }
            }
        }
    }
}
