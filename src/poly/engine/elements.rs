//! The basis so far, and the search for an element whose leading monomial divides another.

use foldhash::HashMap;

use super::log::EntryId;
use super::matching::places;
use super::monomials::{MonomialId, Monomials};
use super::shape::{Multiplier, difference, shift, words};
use crate::budget::Meter;

/// A search in a word longer than this looks at the clock, since it can take quadratic time.
pub(super) const LONG_WORD: usize = 500;

/// An element, numbered in the order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ElementId(pub(super) u32);

/// A leading term, and the latest polynomial that has it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) entry: EntryId,
    pub(super) leading: MonomialId,
    pub(super) valuation: u32,
    /// The degree that it would have if the givens had been made homogeneous.
    pub(super) sugar: u64,
    /// Whether no later leading term divides its own.
    pub(super) is_active: bool,
}

#[derive(Default)]
pub(super) struct Elements {
    all: Vec<Element>,
    /// The oldest first.
    active: Vec<ElementId>,
    /// In a ring: the elements that reduce, the oldest first, each with the [`mask`] of its leading
    /// monomial. Displaced ones stay until the end, since late ones can have huge coefficients,
    /// which then double in length with each new element.
    reducers: Vec<(ElementId, u64)>,
    /// For words: a trie of the largest word of each leading monomial. Its root is node 0.
    edges: HashMap<(u32, u32), u32>,
    ends: Vec<Vec<ElementId>>,
    /// For each node, the fewest letters that lead from it to the end of a word.
    distances: Vec<usize>,
}

/// Bits that a multiple of these powers has too.
pub(super) fn mask(powers: &[u32]) -> u64 {
    let bits = (64 / powers.len()).clamp(1, 16);
    let field = |(i, &power): (usize, &u32)| ((1 << power.min(bits as u32)) - 1) << (i * bits % 64);
    powers.iter().enumerate().map(field).fold(0, |mask, field: u64| mask | field)
}

pub(super) fn divides(divisor: &[u32], powers: &[u32]) -> bool {
    divisor.iter().zip(powers).all(|(a, b)| a <= b)
}

/// The multiplier that takes a divisor to these powers.
pub(super) fn quotient(powers: &[u32], divisor: &[u32]) -> Multiplier {
    let left = powers.iter().zip(divisor).map(|(a, b)| a - b).collect();
    Multiplier { left, ..Multiplier::default() }
}

/// The multiplier with these contexts that takes a divisor's words to those of `code`, if any does.
fn in_context(code: &[u32], left: &[u32], divisor: &[u32], right: &[u32]) -> Option<Multiplier> {
    if divisor.len() + words(divisor).count() * (left.len() + right.len()) > code.len() {
        return None;
    }
    let mut shifted = Vec::new();
    shift(left, divisor, right, &mut shifted);
    let beside = difference(code, &shifted);
    (beside.len() + shifted.len() == code.len()).then(|| Multiplier {
        left: left.to_vec(),
        right: right.to_vec(),
        beside,
    })
}

/// Whether some multiplier takes the words of `divisor` to those of `code`.
pub(super) fn divides_words(divisor: &[u32], code: &[u32]) -> bool {
    let Some(part) = words(divisor).last() else { return true };
    words(code).any(|word| {
        let inside = places(word, part).into_iter().take_while(|at| at + part.len() <= word.len());
        inside
            .map(|at| (&word[..at], &word[at + part.len()..]))
            .any(|(left, right)| in_context(code, left, divisor, right).is_some())
    })
}

impl Elements {
    /// How many there have been. It grows whenever a monomial may have gained a divisor.
    pub(super) fn version(&self) -> u32 {
        self.all.len() as u32
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.all[..]) + 56 * self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, id: ElementId) -> &Element {
        &self.all[id.0 as usize]
    }

    pub(super) fn active(&self) -> impl ExactSizeIterator<Item = ElementId> {
        self.active.iter().copied()
    }

    /// Leaves all reduction to the active elements.
    pub(super) fn drop_displaced(&mut self) {
        self.reducers.retain(|(id, _)| self.all[id.0 as usize].is_active);
    }

    pub(super) fn restate(&mut self, id: ElementId, entry: EntryId) {
        self.all[id.0 as usize].entry = entry;
    }

    /// Adds an element. Those that its leading term divides stop being active, and are returned.
    pub(super) fn add(&mut self, new: Element, monomials: &Monomials) -> Vec<ElementId> {
        let (id, code) = (ElementId(self.version()), monomials.code(new.leading));
        let commutes = monomials.shape.commutes();
        let divides = if commutes { divides } else { divides_words };
        let is_displaced = |old: &mut ElementId| {
            let old = &mut self.all[old.0 as usize];
            old.is_active =
                old.valuation < new.valuation || !divides(code, monomials.code(old.leading));
            !old.is_active
        };
        let displaced = self.active.extract_if(.., is_displaced).collect();
        self.all.push(new);
        self.active.push(id);
        if commutes {
            self.reducers.push((id, mask(code)));
        } else {
            let (word, mut node) = (words(code).last().unwrap_or_default(), 0);
            self.distances.resize(self.edges.len() + word.len() + 1, usize::MAX);
            for (rest, &letter) in (0..word.len()).rev().zip(word) {
                let fresh = self.edges.len() as u32 + 1;
                node = *self.edges.entry((node, letter)).or_insert(fresh);
                self.distances[node as usize] = rest.min(self.distances[node as usize]);
            }
            self.ends.resize(self.edges.len() + 1, Vec::new());
            self.ends[node as usize].push(id);
        }
        displaced
    }

    /// Of the reducers from `since` on whose leading monomial divides this one, one with the
    /// least valuation, and its multiplier. It may miss one if the meter has stopped.
    pub(super) fn divisor(
        &self,
        code: &[u32],
        since: ElementId,
        monomials: &Monomials,
        meter: &Meter,
    ) -> Option<(ElementId, Multiplier)> {
        let leading = |id| monomials.code(self.get(id).leading);
        if monomials.shape.commutes() {
            let recent = &self.reducers[self.reducers.partition_point(|&(id, _)| id < since)..];
            let absent = !mask(code);
            let candidates = recent.iter().filter(|(_, mask)| mask & absent == 0);
            let divisors = candidates.filter(|&&(id, _)| divides(leading(id), code));
            let (id, ()) = self.least(divisors.map(|&(id, _)| (id, ())))?;
            return Some((id, quotient(code, leading(id))));
        }
        // Only θ divides θ, and it ends at the root as the empty word does.
        let all_words = words(code).chain(code.is_empty().then_some(code));
        self.least(all_words.flat_map(|word| {
            self.occurrences(word, meter).filter(|(id, _)| *id >= since).filter_map(
                move |(id, place)| {
                    let (left, right) = (&word[..place.start], &word[place.end..]);
                    Some((id, in_context(code, left, leading(id), right)?))
                },
            )
        }))
    }

    fn least<T>(&self, found: impl Iterator<Item = (ElementId, T)>) -> Option<(ElementId, T)> {
        let mut best: Option<(ElementId, T)> = None;
        for each in found {
            match self.get(each.0).valuation {
                0 => return Some(each),
                own if best.as_ref().is_some_and(|best| self.get(best.0).valuation <= own) => {}
                _ => best = Some(each),
            }
        }
        best
    }

    /// The places in a word at which the largest leading word of an active element stands. In a
    /// long word they end early if the meter stops.
    pub(super) fn occurrences(
        &self,
        word: &[u32],
        meter: &Meter,
    ) -> impl Iterator<Item = (ElementId, std::ops::Range<usize>)> {
        let goes_on = |_: &usize| word.len() <= LONG_WORD || meter.stop().is_none();
        (0..=word.len()).take_while(goes_on).flat_map(move |start| {
            let next = move |&(node, end): &(u32, usize)| {
                let next = *self.edges.get(&(node, *word.get(end)?))?;
                (self.distances[next as usize] < word.len() - end).then_some((next, end + 1))
            };
            std::iter::successors(Some((0, start)), next).flat_map(move |(node, end)| {
                let ending = self.ends.get(node as usize).into_iter().flatten();
                ending.filter(|&&id| self.get(id).is_active).map(move |&id| (id, start..end))
            })
        })
    }
}
