//! The words that one application of a given leads to.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use crate::problem::{Letter, Problem, Theory, Word};
use crate::word::free::{append, cyclic_core, inverse, product};

/// Of a relator that is longer than this, the rotations are not compared to drop repeated ones.
const LONGEST_COMPARED: usize = 4096;

/// The words that are one step from a word, in a search.
pub(super) trait Neighborhood: Sync {
    /// Whether [`each`](Self::each) has left out no neighbour, so that a search can prove a bound.
    fn is_complete(&self) -> bool;

    /// About how many letters all neighbours of a word of this length may have. It is never 0.
    fn most_letters(&self, length: usize) -> usize;

    /// The cost of finding the moves in a word of this length.
    fn scanning_work(&self, length: usize) -> u64;

    /// Visits each neighbour, perhaps more than once.
    fn each(
        &self,
        word: &[Letter],
        visit: impl FnMut(&[Letter]) -> ControlFlow<()>,
    ) -> ControlFlow<()>;
}

pub(super) struct Moves {
    kind: Kind,
    /// The most moves at one place in a word.
    fan: usize,
    /// The most letters that one move adds.
    growth: usize,
}

enum Kind {
    /// Each given, both ways round: what is taken out, and what is put in.
    Monoid(Vec<[Word; 2]>),
    Group(Relators),
}

/// The givens of a group as the boundaries of cells.
pub(super) struct Relators {
    /// Cyclically reduced and not empty, each followed by its inverse.
    pub(super) cycles: Vec<Word>,
    /// For each letter, the cycles that have its inverse, and where.
    places: Vec<Vec<(usize, usize)>>,
}

impl Moves {
    pub(super) fn new(problem: &Problem) -> Self {
        if problem.theory == Theory::Group {
            let relators = Relators::new(problem);
            let fan = relators.places.iter().map(Vec::len).max().unwrap_or(0);
            let growth = relators.cycles.iter().map(Vec::len).max().unwrap_or(0);
            return Self { kind: Kind::Group(relators), fan, growth };
        }
        let givens = problem.givens.iter().filter(|given| given.lhs != given.rhs);
        let both_ways =
            givens.flat_map(|given| [[&given.lhs, &given.rhs], [&given.rhs, &given.lhs]]);
        let rules: Vec<[Word; 2]> = both_ways.map(|rule| rule.map(Word::clone)).collect();
        let growth = rules.iter().map(|[_, new]| new.len()).max().unwrap_or(0);
        Self { fan: rules.len(), growth, kind: Kind::Monoid(rules) }
    }

    pub(super) fn relators(&self) -> Option<&Relators> {
        match &self.kind {
            Kind::Monoid(_) => None,
            Kind::Group(relators) => Some(relators),
        }
    }
}

impl Neighborhood for Moves {
    fn is_complete(&self) -> bool {
        self.relators().is_none()
    }

    fn most_letters(&self, length: usize) -> usize {
        (length + 1).saturating_mul(self.fan.max(1)).saturating_mul(length + self.growth + 1)
    }

    fn scanning_work(&self, length: usize) -> u64 {
        (length as u64 + 1) * self.fan as u64 + 1
    }

    /// In a monoid these are all neighbours, and each move can be undone. A group's word has
    /// infinitely many, and these are the ones whose cell shares an edge with it.
    fn each(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(&[Letter]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut next = Word::new();
        match &self.kind {
            Kind::Monoid(rules) => {
                for [old, new] in rules {
                    let places = 0..(word.len() + 1).saturating_sub(old.len());
                    for at in places.filter(|&at| old.iter().zip(&word[at..]).all(|(x, y)| x == y))
                    {
                        next.clear();
                        for part in [&word[..at], new, &word[at + old.len()..]] {
                            next.extend_from_slice(part);
                        }
                        visit(&next)?;
                    }
                }
            }
            Kind::Group(relators) => {
                for (at, &letter) in word.iter().enumerate() {
                    for [first, second] in relators.ways_around(letter) {
                        next.clear();
                        for part in [&word[..at], first, second, &word[at + 1..]] {
                            append(&mut next, part);
                        }
                        visit(&next)?;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }
}

impl Relators {
    fn new(problem: &Problem) -> Self {
        let mut cycles = Vec::new();
        for given in &problem.givens {
            let relator = product(&[&given.lhs, &inverse(&given.rhs)]);
            let (_, core) = cyclic_core(&relator);
            if !core.is_empty() {
                cycles.extend([core.to_vec(), inverse(core)]);
            }
        }
        let mut places = vec![Vec::new(); problem.letter_count()];
        let mut seen = BTreeSet::new();
        for (index, cycle) in cycles.iter().enumerate() {
            for (at, letter) in cycle.iter().enumerate() {
                if cycle.len() > LONGEST_COMPARED
                    || seen.insert([&cycle[at..], &cycle[..at]].concat())
                {
                    places[letter.inverse().index()].push((index, at));
                }
            }
        }
        Self { cycles, places }
    }

    /// For each cell with an edge of this letter, the other way from that edge's start to its end,
    /// in two parts.
    pub(super) fn ways_around(
        &self,
        letter: Letter,
    ) -> impl ExactSizeIterator<Item = [&[Letter]; 2]> {
        self.places[letter.index()].iter().map(|&(index, at)| {
            let cycle = &self.cycles[index];
            [&cycle[at + 1..], &cycle[..at]]
        })
    }
}
