//! The names of crossings, which relations move about and never change.

use std::fmt;

use foldhash::HashMap;
use serde::Serialize;

use crate::problem::{Letter, Word};

/// The name of a crossing: which two strands cross, and for which time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Crossing {
    /// The strands, by where they start, from 1. The smaller is first.
    pub strands: [u16; 2],
    /// 1 where they first cross, 2 where they cross again, and so on.
    pub occurrence: u32,
}

impl fmt::Display for Crossing {
    /// `{1,3}`, and `{1,3}#2` for their second crossing.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{{{},{}}}", self.strands[0], self.strands[1])?;
        if self.occurrence > 1 { write!(formatter, "#{}", self.occurrence) } else { Ok(()) }
    }
}

/// The name of each letter of a positive word.
pub(crate) fn crossings(word: &[Letter]) -> Vec<Crossing> {
    let last = word.iter().map(|letter| letter.0 + 2).max().unwrap_or(0);
    let mut order: Vec<u16> = (1..=last).collect();
    let mut counts = HashMap::<[u16; 2], u32>::default();
    let name = |letter: &Letter| {
        let (p, q) = (order[letter.index()], order[letter.index() + 1]);
        order.swap(letter.index(), letter.index() + 1);
        let strands = [p.min(q), p.max(q)];
        let count = counts.entry(strands).or_default();
        *count += 1;
        Crossing { strands, occurrence: *count }
    };
    word.iter().map(name).collect()
}

/// How many letters the relation that applies at this place has on a side. At most one applies.
#[inline]
pub(super) fn tile_width(word: &[Letter], at: usize) -> Option<usize> {
    match *word.get(at..)? {
        [s, t, ..] if s.0.abs_diff(t.0) > 1 => Some(2),
        [s, t, again, ..] if s == again && s != t => Some(3),
        _ => None,
    }
}

/// Applies the relation at this place, and gives its width. Doing so twice undoes it.
#[inline]
pub(super) fn flip(word: &mut [Letter], at: usize) -> usize {
    word.swap(at, at + 1);
    if word[at].0.abs_diff(word[at + 1].0) > 1 {
        return 2;
    }
    word[at + 2] = word[at];
    3
}

/// A word on its way to a target. Each crossing is numbered by its place in the target.
#[derive(Clone, Debug, Default)]
pub(super) struct Named {
    pub(super) letters: Word,
    pub(super) names: Vec<u32>,
}

impl Named {
    #[inline]
    pub(super) fn flip(&mut self, at: usize) {
        let width = flip(&mut self.letters, at);
        self.names.swap(at, at + width - 1);
    }
}

/// The word that a derivation is to reach.
#[derive(Clone, Debug)]
pub(super) struct Target {
    pub(super) crossings: Vec<Crossing>,
    numbers: HashMap<Crossing, u32>,
}

impl Target {
    pub(super) fn new(word: &[Letter]) -> Self {
        let crossings = crossings(word);
        Self { numbers: crossings.iter().copied().zip(0..).collect(), crossings }
    }

    /// The word must be the same braid.
    pub(super) fn name(&self, word: &[Letter]) -> Named {
        let names = crossings(word).iter().map(|crossing| self.numbers[crossing]).collect();
        Named { letters: word.to_vec(), names }
    }

    #[inline]
    pub(super) fn strands(&self, name: u32) -> [u16; 2] {
        self.crossings[name as usize].strands
    }

    /// The names in the target's own order.
    pub(super) fn names(&self) -> std::ops::Range<u32> {
        0..self.crossings.len() as u32
    }

    /// What is left of a word when all strands but these, which are sorted, are pulled out.
    pub(super) fn project(
        &self,
        names: impl IntoIterator<Item = u32>,
        mut order: impl AsMut<[u16]>,
    ) -> impl Iterator<Item = (u32, Letter)> {
        names.into_iter().filter_map(move |name| {
            let ([p, q], order) = (self.strands(name), order.as_mut());
            let at = order.windows(2).position(|pair| pair == [p, q] || pair == [q, p])?;
            order.swap(at, at + 1);
            Some((name, Letter(at as u16)))
        })
    }
}
