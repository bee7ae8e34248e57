//! The pairs of a new element of a commutative ring, sifted by Gebauer and Möller's criteria.
//!
//! The valuation of a leading coefficient counts as one more exponent throughout.

use super::agenda::{Agenda, Task};
use super::elements::{Element, ElementId, Elements, divides, mask};
use super::monomials::Monomials;
use crate::budget::Stop;
use crate::limits;

/// A pair of the new element with an older one.
struct Candidate {
    old: ElementId,
    /// The least common multiple's exponents, and last its valuation.
    lcm: Vec<u32>,
    mask: u64,
    degree: u64,
    is_coprime: bool,
}

/// Updates the agenda for the element `id`, which was added to the `partners` that were active.
/// [`Stop::GaveUp`] means that a pair was left out for its degree.
pub(super) fn update(
    agenda: &mut Agenda,
    id: ElementId,
    partners: &[ElementId],
    elements: &Elements,
    monomials: &mut Monomials,
) -> Result<(), Stop> {
    let new = elements.get(id);
    drop_chains(agenda, new, elements, monomials);
    let candidate = |&old: &ElementId| Candidate::new(old, elements.get(old), new, monomials);
    let mut candidates: Vec<Candidate> = partners.iter().map(candidate).collect();
    // A divisor comes before its multiples, and of equal ones a coprime pair stands for all.
    candidates.sort_by_key(|each| (each.degree, each.lcm.last().copied(), !each.is_coprime));
    let mut minimal: Vec<Candidate> = Vec::new();
    for each in candidates {
        if !minimal.iter().any(|kept| kept.mask & !each.mask == 0 && divides(&kept.lcm, &each.lcm))
        {
            minimal.push(each);
        }
    }
    let mut outcome = Ok(());
    for Candidate { old, lcm, mask, degree, .. } in minimal.into_iter().filter(|it| !it.is_coprime)
    {
        if degree > limits::WORD_LENGTH as u64 {
            outcome = Err(Stop::GaveUp);
            continue;
        }
        let lcm = monomials.intern(&lcm[..lcm.len() - 1])?;
        let excess = |element: &Element| element.sugar - monomials.degree(element.leading);
        let sugar = degree + excess(new).max(excess(elements.get(old)));
        agenda.push(sugar, monomials.key(lcm), Task::Pair { elements: [old, id], lcm, mask });
    }
    outcome
}

impl Candidate {
    fn new(id: ElementId, old: &Element, new: &Element, monomials: &Monomials) -> Self {
        let powers = || monomials.code(old.leading).iter().zip(monomials.code(new.leading));
        let all = || powers().chain([(&old.valuation, &new.valuation)]);
        let lcm: Vec<u32> = all().map(|(a, b)| *a.max(b)).collect();
        let exponents = &lcm[..lcm.len() - 1];
        let (mask, degree) = (mask(exponents), monomials.shape.degree(exponents));
        Self { old: id, mask, degree, is_coprime: all().all(|(a, b)| *a.min(b) == 0), lcm }
    }
}

/// Drops each pair whose two elements both have a smaller common multiple with the new one.
fn drop_chains(agenda: &mut Agenda, new: &Element, elements: &Elements, monomials: &Monomials) {
    let powers = monomials.code(new.leading);
    let own = mask(powers);
    agenda.retain_pairs(|pair, lcm, mask| {
        if own & !mask != 0 {
            return true;
        }
        let (pair, lcm) = (pair.map(|id| elements.get(id)), monomials.code(lcm));
        let valuation = pair[0].valuation.max(pair[1].valuation);
        let has_same_lcm = |old: &&Element| {
            let common = monomials.code(old.leading).iter().zip(powers).map(|(a, b)| a.max(b));
            old.valuation.max(new.valuation) == valuation && common.eq(lcm)
        };
        new.valuation > valuation || !divides(powers, lcm) || pair.iter().any(has_same_lcm)
    });
}
