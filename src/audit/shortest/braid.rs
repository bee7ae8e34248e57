//! Equations between positive braids, whose derivations the names of crossings bound from below.
//!
//! In a group that bound holds for areas too, but a diagram need not be a derivation in the monoid.
//! So there the search gives a derivation and the bound, and nothing that it rules out counts.

use super::Path;
use super::path::MOST_LETTERS;
use crate::budget::Meter;
use crate::problem::{Letter, Theory, Word};
use crate::word::braid::{Narrowing, Renaming};
use crate::word::free::{as_fraction, inverse, product, relator};

pub(super) struct Guide<'a> {
    renaming: &'a Renaming,
    pub(super) narrowing: Narrowing,
    /// In a group, what stands before and after each positive word in the equation's own.
    context: Option<[Word; 2]>,
}

impl<'a> Guide<'a> {
    /// Unless the equation is in a group and cannot be rearranged to one without inverses.
    pub(super) fn new(
        renaming: &'a Renaming,
        theory: Theory,
        ends: &[Word; 2],
        memory: usize,
        meter: &Meter,
    ) -> Option<Self> {
        let (sides, context) = match theory {
            Theory::Monoid => (ends.clone(), None),
            Theory::Group => positive_sides(ends).map(|(sides, context)| (sides, Some(context)))?,
        };
        let [u, v] = sides.map(|side| -> Word {
            side.iter()
                .map(|letter| renaming.forth(Letter::new(letter.index() / theory.width())))
                .collect()
        });
        Some(Self {
            renaming,
            narrowing: renaming.braids.narrowing([&u, &v], memory, meter)?,
            context,
        })
    }

    pub(super) fn lower_bound(&self) -> usize {
        match self.context {
            None => self.narrowing.lower_bound() as usize,
            Some(_) => self.narrowing.lower_bound_in_group() as usize,
        }
    }

    /// The best derivation in the problem's letters, if it is shorter than this and not too large.
    pub(super) fn path(&self, below: usize) -> Option<Path> {
        let best = self.narrowing.best();
        let around = self.context.iter().flatten().map(Vec::len).sum::<usize>();
        if best.len() >= below || best.len() * (best.start().len() + around) > MOST_LETTERS {
            return None;
        }
        let theory = if self.context.is_some() { Theory::Group } else { Theory::Monoid };
        let spell = |word: Word| {
            let word: Word =
                word.iter().map(|&it| theory.letter(self.renaming.back(it).index())).collect();
            match &self.context {
                Some([before, after]) => product(&[before, &word, after]),
                None => word,
            }
        };
        Some(best.words().map(spell).collect())
    }
}

/// Positive words `p` and `q`, and `x` and `y` such that the ends are freely equal to `xpy` and
/// `xqy`.
fn positive_sides([u, v]: &[Word; 2]) -> Option<([Word; 2], [Word; 2])> {
    let (relator, before) = relator(u, v);
    let [p, q] = as_fraction(&relator).filter(|sides| !sides.iter().any(Vec::is_empty))?;
    let after = product(&[&inverse(&q), &inverse(&before), v]);
    Some(([p, q], [before, after]))
}
