//! Derivations between positive braid words, which are their van Kampen diagrams read in order.

use super::names::{Crossing, crossings, flip, tile_width};
use super::{BraidError, Braids};
use crate::problem::{Letter, Word};
use crate::trace::{CheckedTrace, Rejection};
use crate::word::reversing::{Derived, Rewrite};

/// A positive word, and the places at which relations are applied to it one after another. A place
/// is the number of letters before the relation, and at most one relation applies there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub(super) start: Word,
    pub(super) places: Vec<u32>,
}

impl Derivation {
    /// How many relations it uses.
    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Whether it uses none.
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The first word.
    pub fn start(&self) -> &[Letter] {
        &self.start
    }

    /// The last word.
    pub fn end(&self) -> Word {
        let mut word = self.start.clone();
        self.places.iter().for_each(|&at| _ = flip(&mut word, at as usize));
        word
    }

    /// The place of each step.
    pub fn places(&self) -> &[u32] {
        &self.places
    }

    /// The first word, and what it is after each step.
    pub fn words(&self) -> impl Iterator<Item = Word> {
        let mut word = self.start.clone();
        std::iter::once(word.clone()).chain(self.places.iter().map(move |&at| {
            flip(&mut word, at as usize);
            word.clone()
        }))
    }

    /// For each step, the two or three crossings whose order it reverses, as they stand before it.
    /// Their separatrices cross in its tile.
    pub fn tiles(&self) -> impl Iterator<Item = Vec<Crossing>> {
        let (mut word, mut names) = (self.start.clone(), crossings(&self.start));
        self.places.iter().map(move |&at| {
            let side = &mut names[at as usize..][..flip(&mut word, at as usize)];
            let before = side.to_vec();
            side.reverse();
            before
        })
    }
}

impl Braids {
    /// The derivation that applies relations at these places.
    pub fn derivation(&self, start: &[Letter], places: &[u32]) -> Result<Derivation, BraidError> {
        self.admit(start.iter().copied())?;
        let mut word = start.to_vec();
        for (step, &at) in places.iter().enumerate() {
            tile_width(&word, at as usize).ok_or(BraidError::NoRelation(step))?;
            flip(&mut word, at as usize);
        }
        Ok(Derivation { start: start.to_vec(), places: places.to_vec() })
    }

    /// The steps by the relations of its presentation, unless it needs more strands.
    pub(crate) fn rewrites(&self, derivation: &Derivation) -> Option<Vec<Rewrite>> {
        self.admit(derivation.start.iter().copied()).ok()?;
        let mut word = derivation.start.clone();
        let rewrite = |&at: &u32| {
            let at = at as usize;
            let tile = *self.presentation.choices(word[at], word[at + 1]).first()?;
            flip(&mut word, at);
            Some(self.presentation.tile(tile).rewrite?.shifted(at))
        };
        derivation.places.iter().map(rewrite).collect()
    }

    /// A trace whose one goal, of this name, is that the ends of the derivation are equal.
    ///
    /// # Errors
    ///
    /// The name is not one that a goal may have, or the derivation needs more strands.
    pub fn certify(&self, name: &str, derivation: &Derivation) -> Result<CheckedTrace, Rejection> {
        let sides = [derivation.start.clone(), derivation.end()];
        // The checker refuses foreign letters.
        let steps = self.rewrites(derivation).unwrap_or_default();
        self.presentation.certify(vec![Derived { name: name.to_owned(), sides, steps }])
    }
}
