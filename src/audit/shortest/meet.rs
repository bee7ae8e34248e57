//! Breadth-first search from both ends of a derivation.

use std::hash::BuildHasher;
use std::ops::{ControlFlow, Range};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use rayon::prelude::*;

use super::Path;
use super::moves::Neighborhood;
use crate::budget::Meter;
use crate::problem::{Letter, Word};

/// Words are expanded in batches whose neighbours have about this many letters at most.
const BATCH_LETTERS: usize = 1 << 22;

/// A batch is shared among threads only from this many words on.
const PARALLEL_WORDS: usize = 256;

/// Looking a word up costs as much as writing this many letters.
const LOOKUP_WORK: u64 = 16;

pub(super) struct Query<'a> {
    pub(super) ends: [&'a [Letter]; 2],
    /// Only a derivation with fewer steps than this is of interest.
    pub(super) below: usize,
    pub(super) longest_word: usize,
    pub(super) allowance: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// A derivation was found, or all that the query allows were ruled out.
    Finished,
    /// The allowance or the time ran out.
    OutOfWork,
    OutOfMemory,
}

pub(super) struct Outcome {
    pub(super) path: Option<Path>,
    /// No derivation that the search could have found is shorter.
    pub(super) lower_bound: usize,
    pub(super) end: End,
    pub(super) work: u64,
}

/// Finds a derivation, which is least among those the query allows if every move can be undone.
///
/// While the words within `i` steps of one end and those within `j` of the other have none in
/// common, a derivation has more than `i + j` steps. So the first word in common gives a least one.
pub(super) fn meet(moves: &impl Neighborhood, query: &Query, meter: &Meter) -> Outcome {
    let [from, to] = query.ends;
    if from == to {
        let path = (query.below > 0).then(|| vec![from.to_vec()]);
        return Outcome { path, lower_bound: 0, end: End::Finished, work: 0 };
    }
    let mut search = Search { moves, query, meter, visited: Visited::default(), work: 0 };
    for (side, end) in query.ends.into_iter().enumerate() {
        search.visited.insert(end, side, side);
    }
    let mut frontiers = [0..1, 1..2];
    let mut lower_bound = 1;
    while lower_bound < query.below {
        let open = (0..2).filter(|&side| !frontiers[side].is_empty());
        let Some(side) = open.min_by_key(|&side| frontiers[side].len()) else { break };
        let first_new = search.visited.nodes.len();
        let is_last = lower_bound + 1 == query.below;
        if let ControlFlow::Break((end, path)) =
            search.expand(frontiers[side].clone(), side, is_last)
        {
            return Outcome { path, lower_bound, end, work: search.work };
        }
        frontiers[side] = first_new..search.visited.nodes.len();
        lower_bound += 1;
    }
    Outcome { path: None, lower_bound, end: End::Finished, work: search.work }
}

struct Search<'a, M> {
    moves: &'a M,
    query: &'a Query<'a>,
    meter: &'a Meter,
    visited: Visited,
    work: u64,
}

/// The neighbours of one word that its own side had not seen when the batch began.
#[derive(Default)]
struct Neighbors {
    letters: Word,
    ends: Vec<usize>,
    /// A neighbour that the other side has reached.
    met: Option<usize>,
    work: u64,
    gave_up: Option<End>,
}

impl<M: Neighborhood> Search<'_, M> {
    /// Visits the next level. Threads only read the table, and their results go into it in order,
    /// so nothing depends on how many there are.
    fn expand(
        &mut self,
        mut frontier: Range<usize>,
        side: usize,
        is_last: bool,
    ) -> ControlFlow<(End, Option<Path>)> {
        while !frontier.is_empty() {
            if self.work >= self.query.allowance || self.meter.stop().is_some() {
                return ControlFlow::Break((End::OutOfWork, None));
            }
            let batch = self.take_batch(&mut frontier);
            let of = |node| self.neighbors(node, side, is_last);
            let found: Vec<Neighbors> = match batch.len() {
                ..PARALLEL_WORDS => batch.clone().map(of).collect(),
                _ => batch.clone().into_par_iter().map(of).collect(),
            };
            for (node, neighbors) in batch.zip(found) {
                self.work += neighbors.work;
                if let Some(other) = neighbors.met {
                    return ControlFlow::Break((
                        End::Finished,
                        Some(self.visited.join(node, other)),
                    ));
                }
                let is_full = self.visited.bytes() > self.memory();
                if let Some(end) = neighbors.gave_up.or(is_full.then_some(End::OutOfMemory)) {
                    return ControlFlow::Break((end, None));
                }
                let starts = [0].into_iter().chain(neighbors.ends.iter().copied());
                for (start, &end) in starts.zip(&neighbors.ends) {
                    self.visited.insert(&neighbors.letters[start..end], node, side);
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Half of the budget, since a vector that grows is for a moment there twice.
    fn memory(&self) -> usize {
        (self.meter.budget.memory / 2).min(u32::MAX as usize)
    }

    fn take_batch(&self, frontier: &mut Range<usize>) -> Range<usize> {
        let allowance = usize::try_from(self.query.allowance).unwrap_or(usize::MAX);
        let mut room = BATCH_LETTERS.min(self.memory() / 8).min(allowance).max(1);
        let start = frontier.start;
        while room > 0
            && let Some(node) = frontier.next()
        {
            room = room.saturating_sub(self.moves.most_letters(self.visited.word(node).len()));
        }
        start..frontier.start
    }

    fn neighbors(&self, node: usize, side: usize, is_last: bool) -> Neighbors {
        let word = self.visited.word(node);
        let mut found =
            Neighbors { work: self.moves.scanning_work(word.len()), ..Default::default() };
        let _ = self.moves.each(word, |next| {
            found.work += next.len() as u64 + LOOKUP_WORK;
            match self.visited.find(next) {
                Some(seen) if self.visited.side(seen) != side => found.met = Some(seen),
                None if !is_last && next.len() <= self.query.longest_word => {
                    found.letters.extend_from_slice(next);
                    found.ends.push(found.letters.len());
                }
                _ => {}
            }
            // One very long word can have more neighbours than the budget allows for.
            if found.letters.len() > self.memory() / 8 {
                found.gave_up = Some(End::OutOfMemory);
            } else if found.work > self.query.allowance
                || found.work > BATCH_LETTERS as u64 && self.meter.stop().is_some()
            {
                found.gave_up = Some(End::OutOfWork);
            }
            match (found.met, found.gave_up) {
                (None, None) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        found
    }
}

/// The words that either side has reached, numbered in that order. The two ends are 0 and 1.
#[derive(Default)]
struct Visited {
    letters: Word,
    nodes: Vec<Node>,
    table: HashTable<u32>,
    hasher: RandomState,
}

struct Node {
    /// Where its letters end. They begin where those of the node before it end.
    end: u32,
    parent: u32,
    /// Kept so that the table can grow without reading the words again.
    hash: u32,
    side: u8,
}

impl Visited {
    fn word(&self, node: usize) -> &[Letter] {
        let start = node.checked_sub(1).map_or(0, |before| self.nodes[before].end);
        &self.letters[start as usize..self.nodes[node].end as usize]
    }

    fn side(&self, node: usize) -> usize {
        usize::from(self.nodes[node].side)
    }

    fn find(&self, word: &[Letter]) -> Option<usize> {
        self.find_hashed(word, self.hasher.hash_one(word) as u32)
    }

    fn find_hashed(&self, word: &[Letter], hash: u32) -> Option<usize> {
        let found = self.table.find(widen(hash), |&node| self.word(node as usize) == word);
        found.map(|&node| node as usize)
    }

    fn insert(&mut self, word: &[Letter], parent: usize, side: usize) {
        let hash = self.hasher.hash_one(word) as u32;
        if self.find_hashed(word, hash).is_none() {
            let (number, nodes) = (self.nodes.len() as u32, &mut self.nodes);
            self.letters.extend_from_slice(word);
            let end = self.letters.len() as u32;
            nodes.push(Node { end, parent: parent as u32, hash, side: side as u8 });
            self.table.insert_unique(widen(hash), number, |&node| widen(nodes[node as usize].hash));
        }
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.letters[..]) + size_of_val(&self.nodes[..]) + self.table.allocation_size()
    }

    /// The path from the first end to the second, through two neighbours on different sides.
    fn join(&self, one: usize, other: usize) -> Path {
        let back_from = |node: usize| {
            let parent = |&node: &usize| (node > 1).then(|| self.nodes[node].parent as usize);
            std::iter::successors(Some(node), parent).map(|node| self.word(node).to_vec())
        };
        let (left, right) = if self.side(one) == 0 { (one, other) } else { (other, one) };
        let mut path: Path = back_from(left).collect();
        path.reverse();
        path.extend(back_from(right));
        path
    }
}

/// The table reads both the highest and the lowest bits of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
