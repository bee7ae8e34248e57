//! The compositions of an algebra or a rig: ways for two leading monomials to share a word.

use itertools::Itertools;

use super::agenda::{Agenda, Task};
use super::elements::{ElementId, Elements, LONG_WORD};
use super::families::Family;
use super::matching::places;
use super::monomials::Monomials;
use super::shape::{Multiplier, difference, shift, words};
use crate::budget::Meter;
use crate::problem::poly::PolyTheory;

/// The words to the left and the right of the first element, and those of the second.
pub(super) type Contexts = [[Vec<u32>; 2]; 2];

/// The different words of a code, with their numbers.
pub(super) fn distinct_words(code: &[u32]) -> impl Iterator<Item = (u32, &[u32])> {
    (0..).zip(words(code)).dedup_by(|a, b| a.1 == b.1)
}

/// Word number `number` of a code that has it.
pub(super) fn word_at(code: &[u32], number: u32) -> &[u32] {
    words(code).nth(number as usize).unwrap_or_default()
}

/// The contexts that make two words one, the second beginning `offset` letters into the first.
pub(super) fn contexts(u: &[u32], v: &[u32], offset: usize) -> Contexts {
    let after_u = v.get(u.len() - offset..).unwrap_or_default();
    let after_v = u.get(offset + v.len()..).unwrap_or_default();
    [[Vec::new(), after_u.to_vec()], [u[..offset].to_vec(), after_v.to_vec()]]
}

/// The multipliers that take two monomials in these contexts to their least common multiple, and
/// the degree of that.
pub(super) fn multipliers(codes: [&[u32]; 2], contexts: Contexts) -> ([Multiplier; 2], u64) {
    let mut shifted = [Vec::new(), Vec::new()];
    for (side, [left, right]) in contexts.iter().enumerate() {
        shift(left, codes[side], right, &mut shifted[side]);
    }
    let [[left, right], [other_left, other_right]] = contexts;
    let first = Multiplier { left, right, beside: difference(&shifted[1], &shifted[0]) };
    let beside = difference(&shifted[0], &shifted[1]);
    let degree = (shifted[0].len() + first.beside.len()).saturating_sub(1) as u64;
    ([first, Multiplier { left: other_left, right: other_right, beside }], degree)
}

/// Puts the compositions of a pair on the agenda in which the first's word begins no later.
pub(super) fn add(
    agenda: &mut Agenda,
    pair: [ElementId; 2],
    elements: &Elements,
    monomials: &Monomials,
) {
    let codes = pair.map(|id| monomials.code(elements.get(id).leading));
    for (i, u) in distinct_words(codes[0]) {
        for (j, v) in distinct_words(codes[1]) {
            // Words that begin together would otherwise be met from both sides.
            let least = usize::from((pair[0], i) >= (pair[1], j));
            // Words that only touch belong to a family, unless one is empty.
            let most = if u.is_empty() || v.is_empty() { u.len() } else { u.len() - 1 };
            for offset in places(u, v).into_iter().filter(|at| (least..=most).contains(at)) {
                // Long words of a rig may meet in many ways, so their own degree has to do.
                let degree = match monomials.shape.theory {
                    PolyTheory::Rig if u.len() + v.len() <= LONG_WORD => {
                        multipliers(codes, contexts(u, v, offset)).1
                    }
                    _ => u.len().max(offset + v.len()) as u64,
                };
                let task = Task::Overlap { elements: pair, words: [i, j], offset: offset as u32 };
                agenda.push(degree, 1, task);
            }
        }
    }
    for family in Family::roots(pair, elements, monomials) {
        agenda.push(family.degree(elements, monomials), 2, Task::Family(Box::new(family)));
    }
}

/// Whether an overlap follows from two shorter ones, since a leading word with at most this
/// valuation stands strictly inside its word.
pub(super) fn is_composite(
    word: &[u32],
    valuation: u32,
    elements: &Elements,
    monomials: &Monomials,
    meter: &Meter,
) -> bool {
    let inside = word.get(1..word.len().saturating_sub(1)).unwrap_or_default();
    !inside.is_empty()
        && (elements.occurrences(inside, meter))
            .any(|(id, _)| reduces_alone(id, valuation, elements, monomials))
}

/// Whether an element's leading monomial is one word, and its valuation at most this.
pub(super) fn reduces_alone(
    id: ElementId,
    valuation: u32,
    elements: &Elements,
    monomials: &Monomials,
) -> bool {
    let element = elements.get(id);
    element.valuation <= valuation && words(monomials.code(element.leading)).count() == 1
}
