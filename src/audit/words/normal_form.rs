//! Computing in a rewriting system that the checker has found convergent.

use std::collections::{BTreeSet, HashMap};

use crate::problem::{Letter, Word};
use crate::trace::{CheckedTrace, System};

pub(in crate::audit) struct Rules<'a> {
    pub(super) sides: Vec<[&'a [Letter]; 2]>,
    by_left_side: HashMap<&'a [Letter], &'a [Letter]>,
    lengths: BTreeSet<usize>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(sides: Vec<[&'a [Letter]; 2]>) -> Self {
        Self {
            by_left_side: sides.iter().map(|&[lhs, rhs]| (lhs, rhs)).collect(),
            lengths: sides.iter().map(|[lhs, _]| lhs.len()).collect(),
            sides,
        }
    }

    pub(in crate::audit) fn of_system(trace: &'a CheckedTrace, system: &System) -> Self {
        let lemmas = system.rules.iter().map(|id| &trace.lemmas[id.index()]);
        Self::new(lemmas.map(|lemma| [&lemma.lhs[..], &lemma.rhs[..]]).collect())
    }

    /// The normal form of an irreducible word followed by any word, and how many steps led to it,
    /// unless that is more than `most`.
    pub(in crate::audit) fn reduce(
        &self,
        irreducible: &[Letter],
        rest: &[Letter],
        most: u64,
    ) -> Option<(Word, u64)> {
        let (mut done, mut steps) = (irreducible.to_vec(), 0);
        let mut to_read: Word = rest.iter().rev().copied().collect();
        while let Some(letter) = to_read.pop() {
            done.push(letter);
            let mut starts = self.lengths.range(..=done.len()).map(|length| done.len() - length);
            let rule =
                starts.find_map(|start| Some((start, self.by_left_side.get(&done[start..])?)));
            if let Some((start, rhs)) = rule {
                done.truncate(start);
                to_read.extend(rhs.iter().rev());
                steps = Some(steps + 1).filter(|&steps| steps <= most)?;
            }
        }
        Some((done, steps))
    }

    /// In how many ways the end of one left side is the start of another.
    pub(super) fn overlaps(&self) -> usize {
        let mut sorted: Vec<&[Letter]> = self.sides.iter().map(|[lhs, _]| *lhs).collect();
        sorted.sort_unstable();
        let beginning_with = |end: &[Letter]| {
            let later = &sorted[sorted.partition_point(|lhs| *lhs < end)..];
            later.partition_point(|lhs| lhs.starts_with(end))
        };
        sorted.iter().flat_map(|lhs| (1..lhs.len()).map(|at| beginning_with(&lhs[at..]))).sum()
    }
}
