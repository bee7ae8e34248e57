//! Foreseeing detours, the steps that raise the bound, from the braid on some of its strands.
//!
//! Pulling strands out of a derivation leaves a derivation, in which each step that remains is a
//! detour exactly if it was one. On few strands all words can be listed, with the detours that each
//! needs. A square has four strands, so the squares among the detours of each four add up.

use std::collections::VecDeque;

use itertools::Itertools;
use rayon::prelude::*;

use super::names::{Named, Target, tile_width};
use super::store::Store;
use crate::budget::Meter;

/// Sets of strands are bits, and a step is followed in each shadow that has its strands.
const MOST_STRANDS: u16 = 63;
const MOST_SHADOWS: usize = 5000;

/// A relation that applies to a word of a shadow.
#[derive(Clone, Copy)]
struct Edge {
    /// The first crossing of its side.
    name: u32,
    to: u32,
    is_square: bool,
    is_detour: bool,
}

/// All words for what is left of the braid on some strands. The target's is number 0.
struct Shadow {
    strands: u64,
    /// The number of the word that the derivation starts from.
    start: u32,
    first_edge: Vec<u32>,
    edges: Vec<Edge>,
    /// For each word the fewest detours to the target, and on four strands the fewest squares.
    needs: Vec<[u8; 2]>,
}

impl Shadow {
    /// Unless it has more words than this.
    fn new(
        target: &Target,
        start: &Named,
        strands: &[u16],
        most: usize,
        meter: &Meter,
    ) -> Option<Self> {
        let (names, letters): (Vec<u32>, Vec<_>) =
            target.project(target.names(), strands.to_vec()).unzip();
        let (own, mut store) = (Target::new(&letters), Store::like(&letters));
        store.add(&letters);
        let mut waiting = VecDeque::from([own.name(&letters)]);
        let (mut first_edge, mut edges) = (vec![0], Vec::new());
        while let Some(mut word) = waiting.pop_front() {
            for at in 0..letters.len() {
                let Some(width) = tile_width(&word.letters, at) else { continue };
                let name = names[word.names[at] as usize];
                let is_detour = !own.is_approached(&word, at, width);
                word.flip(at);
                let (known, to) = (store.len(), store.add(&word.letters));
                if to == known {
                    waiting.push_back(word.clone());
                }
                word.flip(at);
                edges.push(Edge { name, to: to as u32, is_square: width == 2, is_detour });
            }
            first_edge.push(u32::try_from(edges.len()).ok()?);
            if store.len() > most || (first_edge.len() % 256 == 0 && meter.stop().is_some()) {
                return None;
            }
        }
        let start = target.project(start.names.iter().copied(), strands.to_vec());
        let start = store.find(&start.map(|(_, letter)| letter).collect_vec())? as u32;
        let mut shadow = Self { strands: bits(strands), start, first_edge, edges, needs: vec![] };
        let squares = match strands.len() {
            4 => shadow.fewest(|edge| edge.is_square),
            _ => vec![0; store.len()],
        };
        shadow.needs = shadow.fewest(|_| true).into_iter().zip(squares).map(Into::into).collect();
        Some(shadow)
    }

    fn edges(&self, word: u32) -> &[Edge] {
        let word = word as usize;
        &self.edges[self.first_edge[word] as usize..self.first_edge[word + 1] as usize]
    }

    /// For each word the fewest detours of this kind to the target, as far as a byte counts.
    fn fewest(&self, counts: impl Fn(&Edge) -> bool) -> Vec<u8> {
        let mut fewest = vec![u8::MAX; self.first_edge.len() - 1];
        let mut waiting = VecDeque::from([0]);
        fewest[0] = 0;
        while let Some(word) = waiting.pop_front() {
            for edge in self.edges(word) {
                // The way to the target takes this edge backwards.
                let costs = !edge.is_detour && counts(edge);
                let need = fewest[word as usize].saturating_add(u8::from(costs));
                if need < fewest[edge.to as usize] {
                    fewest[edge.to as usize] = need;
                    if costs { waiting.push_back(edge.to) } else { waiting.push_front(edge.to) }
                }
            }
        }
        fewest
    }

    fn bytes(&self) -> usize {
        2 * size_of_val(&self.edges[..]) + 12 * self.needs.len()
    }
}

fn bits(strands: &[u16]) -> u64 {
    strands.iter().fold(0, |bits, strand| bits | 1 << strand)
}

/// The shadows that have been listed, with the word that a search has reached in each.
#[derive(Default)]
pub(super) struct Shadows {
    shadows: Vec<Shadow>,
    /// The sets of strands that have been dealt with.
    done: Vec<u64>,
    /// For each crossing, the shadows that have it.
    having: Vec<Vec<usize>>,
    words: Vec<u32>,
    /// How many shadows need each number of detours.
    tally: Vec<u32>,
    squares: usize,
}

impl Shadows {
    pub(super) fn bytes(&self) -> usize {
        self.shadows.iter().map(Shadow::bytes).sum()
    }

    /// Lists what more shadows it can with about this much work and memory, few strands first.
    pub(super) fn extend(
        &mut self,
        target: &Target,
        start: &Named,
        [work, memory]: [usize; 2],
        meter: &Meter,
    ) {
        let strands = target.crossings.iter().flat_map(|it| it.strands).sorted().dedup();
        let strands = strands.collect_vec();
        if strands.last().is_none_or(|&last| last > MOST_STRANDS) {
            return;
        }
        for size in 4..strands.len() {
            let sets = strands.iter().copied().combinations(size).take(MOST_SHADOWS + 1);
            let mut sets = sets.collect_vec();
            if sets.len() > MOST_SHADOWS {
                return;
            }
            sets.retain(|set| self.done.binary_search(&bits(set)).is_err());
            let length = (start.names.len() * size * size).div_ceil(strands.len().pow(2));
            let room = memory.saturating_sub(self.bytes()) / (16 * length + 128);
            let most = (work / (length * length + 64)).min(room) / sets.len().max(1);
            if most == 0 {
                return;
            }
            let listed = sets.par_iter().map(|set| Shadow::new(target, start, set, most, meter));
            let listed: Vec<Shadow> = listed.flatten().collect();
            let is_whole = listed.len() == sets.len();
            self.done.extend(listed.iter().map(|shadow| shadow.strands));
            self.done.sort_unstable();
            self.having.resize(start.names.len(), Vec::new());
            for shadow in listed.into_iter().filter(|it| it.needs.iter().any(|need| need[0] > 0)) {
                for (having, crossing) in self.having.iter_mut().zip(&target.crossings) {
                    if bits(&crossing.strands) & !shadow.strands == 0 {
                        having.push(self.shadows.len());
                    }
                }
                self.shadows.push(shadow);
            }
            if !is_whole {
                return;
            }
        }
    }

    /// Goes back to the word that the derivation starts from.
    pub(super) fn restart(&mut self) {
        self.words = self.shadows.iter().map(|shadow| shadow.start).collect();
        (self.tally, self.squares) = (vec![0], 0);
        for shadow in &self.shadows {
            let most = shadow.needs.iter().map(|need| need[0]).max().unwrap_or(0);
            self.tally.resize(self.tally.len().max(usize::from(most) + 1), 0);
            let [all, squares] = shadow.needs[shadow.start as usize].map(usize::from);
            self.tally[all] += 1;
            self.squares += squares;
        }
    }

    /// Follows the relation whose side begins with these two crossings. Returns the work done.
    #[inline]
    pub(super) fn follow(&mut self, target: &Target, [first, second]: [u32; 2]) -> usize {
        let Some(having) = self.having.get(first as usize) else { return 0 };
        let strands = bits(&target.strands(second));
        for &index in having {
            let (shadow, word) = (&self.shadows[index], &mut self.words[index]);
            if strands & !shadow.strands == 0 {
                let edge = shadow.edges(*word).iter().find(|edge| edge.name == first);
                let to = edge.expect("a relation applies wherever all its strands are").to;
                let [old, new] = [*word, to].map(|it| shadow.needs[it as usize].map(usize::from));
                self.tally[old[0]] -= 1;
                self.tally[new[0]] += 1;
                self.squares = self.squares + new[1] - old[1];
                *word = to;
            }
        }
        having.len()
    }

    /// Every derivation from the word that has been reached has this many detours.
    #[inline]
    pub(super) fn detours(&self) -> usize {
        self.tally.iter().rposition(|&count| count > 0).unwrap_or(0).max(self.squares)
    }
}
