//! Choosing what a completion does next: the cheapest critical pairs that it has not yet seen.
//!
//! The cost of a pair is the length of its overlap word, plus what its rules add to a word's length.
//! A round takes every unseen pair up to some cost, so one number for each round of rules records
//! what has been seen, and no pair is stored before its turn. Only finitely many rules of a given
//! size can ever be made, so the choice is fair.

use itertools::Itertools;
use rayon::prelude::*;

use super::overlaps::{Reach, Scan};
use super::rules::{RuleId, Rules};
use super::task::{Selection, Task};

/// The overlaps of this many rules are sought in one go. Beyond it, rules are shared out in pieces.
const FIRST_PIECE: usize = 256;
const PIECES: usize = 8;

/// A search for overlaps gives way after this much work, so that the clock can be read.
const LONGEST_SCAN: u64 = 1 << 20;

/// Pairs of one cost can be far too many to hold. Past this many, those found so far are done first.
const MOST_TASKS: usize = if cfg!(test) { 1 << 6 } else { 1 << 17 };

#[derive(Debug, Default)]
pub(super) struct Agenda {
    reach: Reach,
    /// The tasks to do now with their costs, the cheapest last.
    pub(super) current: Vec<(u32, Task)>,
    /// Tasks that proved dearer than they looked.
    postponed: Vec<(u32, Task)>,
    /// How many of those, from the first, are on offer in `selection` too.
    offered: usize,
    /// The rules whose overlaps this round has yet to seek, the smallest last.
    unscanned: Vec<RuleId>,
    selection: Selection,
    scan: Scan,
    /// Whether this round has had any task.
    is_fruitful: bool,
}

impl Agenda {
    /// How many rounds have begun.
    pub(super) fn round(&self) -> u32 {
        self.reach.rounds()
    }

    pub(super) fn postpone(&mut self, cost: u32, task: Task) {
        self.postponed.push((cost, task));
    }

    /// Takes up to this many postponed entries, the oldest first. No round may be under way.
    pub(super) fn take_oldest_entries(&mut self, count: usize) -> Vec<(u32, Task)> {
        let entries = self.postponed.iter().filter(|(_, task)| matches!(task, Task::Entry(_)));
        let oldest = entries.copied().k_smallest_by_key(count, |(_, task)| *task).collect_vec();
        self.postponed.retain(|waiting| !oldest.contains(waiting));
        oldest
    }

    pub(super) fn postponed_count(&self) -> usize {
        self.postponed.len()
    }

    pub(super) fn memory(&self) -> usize {
        let tasks = self.current.len() + self.postponed.len() + self.selection.len();
        tasks * size_of::<(u32, Task)>() + size_of_val(&self.unscanned[..])
    }

    /// Whether the round has more overlaps to seek.
    pub(super) fn is_scanning(&self) -> bool {
        !self.unscanned.is_empty()
    }

    /// Whether a whole round has found nothing to do.
    pub(super) fn is_exhausted(&self) -> bool {
        self.round() > 0 && !self.is_scanning() && !self.is_fruitful
    }

    /// The rules must be tidy.
    pub(super) fn begin_round(&mut self, rules: &mut Rules) {
        self.reach.begin_round();
        self.is_fruitful = false;
        self.selection.restart(rules.len() / 2 + 4);
        self.postponed.retain(|(_, task)| task.is_live(rules));
        for &(cost, task) in &self.postponed {
            self.selection.offer(cost, task);
        }
        self.offered = self.postponed.len();
        rules.work += 2 * self.postponed.len() as u64;
        self.unscanned.extend(rules.live().rev());
        self.scan_on(rules);
    }

    /// Seeks the overlaps of some more rules. If that ends the search, its tasks become current.
    pub(super) fn scan_on(&mut self, rules: &mut Rules) {
        let most = MOST_TASKS.max(8 * self.selection.quota());
        let scanned = rules.len().saturating_sub(self.unscanned.len());
        if scanned < FIRST_PIECE || self.unscanned.len() < FIRST_PIECE {
            let piece = &self.unscanned[self.unscanned.len().saturating_sub(FIRST_PIECE)..];
            let done =
                self.scan.run(rules, &self.reach, piece, &mut self.selection, (most, LONGEST_SCAN));
            self.unscanned.truncate(self.unscanned.len() - done);
            rules.work += std::mem::take(&mut self.scan.work);
        } else {
            self.scan_pieces(rules, (scanned / PIECES / 2).max(FIRST_PIECE / PIECES), most);
        }
        // A pair costs more than its first rule's size.
        if self.unscanned.last().is_some_and(|&id| rules.get(id).size >= self.selection.limit()) {
            self.unscanned.clear();
        }
        if !self.is_scanning() || self.selection.len() >= most {
            self.release(rules);
        }
    }

    /// The pieces do not hear of each other's finds, so any number of threads does the same work.
    fn scan_pieces(&mut self, rules: &mut Rules, length: usize, most: usize) {
        let wave = self.unscanned.split_off(self.unscanned.len().saturating_sub(PIECES * length));
        let scan_piece = |piece: &[RuleId]| {
            let (mut scan, mut selection) = (Scan::default(), self.selection.sibling());
            let bounds = (most / PIECES, LONGEST_SCAN);
            (scan.run(rules, &self.reach, piece, &mut selection, bounds), scan.work, selection)
        };
        let finds: Vec<_> = wave.par_chunks(length).map(scan_piece).collect();
        for (piece, (done, work, _)) in wave.chunks(length).zip(&finds) {
            self.unscanned.extend(&piece[..piece.len() - done]);
            rules.work += work;
        }
        for (.., selection) in finds.iter().rev() {
            self.selection.absorb(selection);
        }
    }

    fn release(&mut self, rules: &mut Rules) {
        self.selection.hand_over(&mut self.current);
        let limit = self.selection.limit();
        let offered = std::mem::take(&mut self.offered);
        self.postponed.extract_if(..offered, |(cost, _)| *cost <= limit).for_each(drop);
        self.is_fruitful |= !self.current.is_empty();
        rules.work += 4 * self.current.len() as u64;
        if !self.is_scanning() {
            self.reach.end_round(limit);
        }
    }
}
