//! Infinite families of compositions, each explored as a tree of ever longer contexts.
//!
//! Leading words that do not overlap give nothing new in a free algebra over a field. They do where
//! both leading coefficients are zero divisors, and in a rig.

use itertools::Itertools;

use super::elements::{ElementId, Elements};
use super::monomials::Monomials;
use super::overlaps::{Contexts, distinct_words, multipliers, reduces_alone, word_at};
use super::shape::words;
use crate::budget::Meter;
use crate::problem::poly::PolyTheory;

/// One composition, and all those whose free words extend its own.
#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) elements: [ElementId; 2],
    /// The numbers of the leading words `u` and `v` that meet in `u w v`. Without them, the leading
    /// monomials share no word.
    shared: Option<[u32; 2]>,
    /// The word `w`, or else the four contexts.
    free: Vec<Vec<u32>>,
    /// The free words before this one no longer grow, so that each member is met once.
    growing: usize,
}

impl Family {
    /// The families of a pair, in which the first's word comes first.
    pub(super) fn roots(
        pair: [ElementId; 2],
        elements: &Elements,
        monomials: &Monomials,
    ) -> Vec<Self> {
        let has_no_unit = pair.iter().all(|&id| elements.get(id).valuation > 0);
        let is_rig = monomials.shape.theory == PolyTheory::Rig;
        let root = |shared, count| Self {
            elements: pair,
            shared,
            free: vec![Vec::new(); count],
            growing: 0,
        };
        let mut roots = Vec::new();
        // With one variable, a gap in a rig is a shift of an inclusion.
        if if is_rig { monomials.shape.variables > 1 } else { has_no_unit } {
            let [first, second] = pair.map(|id| monomials.code(elements.get(id).leading));
            for (i, _) in distinct_words(first) {
                roots.extend(distinct_words(second).map(|(j, _)| root(Some([i, j]), 1)));
            }
        }
        roots.extend((is_rig && has_no_unit && pair[0] <= pair[1]).then(|| root(None, 4)));
        roots
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Self>() + self.free.iter().map(|word| 48 + 4 * word.len()).sum::<usize>()
    }

    fn codes<'a>(&self, elements: &Elements, monomials: &'a Monomials) -> [&'a [u32]; 2] {
        self.elements.map(|id| monomials.code(elements.get(id).leading))
    }

    /// No less than the length of its free words, so that finitely many members have each degree.
    pub(super) fn degree(&self, elements: &Elements, monomials: &Monomials) -> u64 {
        let contexts = self.contexts(elements, monomials);
        let (_, degree) = multipliers(self.codes(elements, monomials), contexts);
        degree.max(self.free.iter().map(|word| word.len() as u64).sum())
    }

    /// The contexts of its first composition.
    pub(super) fn contexts(&self, elements: &Elements, monomials: &Monomials) -> Contexts {
        let Some([i, j]) = self.shared else {
            return [0, 2].map(|at| [self.free[at].clone(), self.free[at + 1].clone()]);
        };
        let ([first, second], w) = (self.codes(elements, monomials), &self.free[0][..]);
        [
            [Vec::new(), [w, word_at(second, j)].concat()],
            [[word_at(first, i), w].concat(), Vec::new()],
        ]
    }

    /// The same with a wildcard for all that may follow, if each member is then an instance of it.
    /// That fails where a special `w` makes further words of the two monomials equal.
    pub(super) fn generalised(&self, elements: &Elements, monomials: &Monomials) -> Option<Self> {
        let is_level = |code: &&[u32]| words(code).map(<[u32]>::len).all_equal();
        if self.shared.is_some() && !self.codes(elements, monomials).iter().any(is_level) {
            return None;
        }
        let mut general = self.clone();
        (0..).zip(&mut general.free[self.growing..]).for_each(|(wild, word)| word.push(wild));
        Some(general)
    }

    /// Whether every member follows from compositions with shorter free words, by way of an
    /// element whose leading word reaches into a free word.
    pub(super) fn is_composite(
        &self,
        elements: &Elements,
        monomials: &Monomials,
        meter: &Meter,
    ) -> bool {
        let (before, valuation) = match self.shared {
            Some([i, _]) => {
                let [a, b] = self.elements.map(|id| elements.get(id).valuation);
                (word_at(self.codes(elements, monomials)[0], i), a.max(b))
            }
            None => (&[][..], 0),
        };
        self.free.iter().any(|word| {
            elements.occurrences(&[before, word].concat(), meter).any(|(id, place)| {
                place.end > before.len() && reduces_alone(id, valuation, elements, monomials)
            })
        })
    }

    /// The families that hold its other members.
    pub(super) fn children(&self, monomials: &Monomials) -> impl Iterator<Item = Self> {
        let choices = (self.growing..self.free.len()).cartesian_product(monomials.shape.letters());
        choices.map(|(growing, letter)| {
            let mut child = Self { growing, ..self.clone() };
            child.free[growing].push(letter);
            child
        })
    }
}
