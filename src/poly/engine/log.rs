//! Every polynomial that a completion has kept, with the combination that gave it.

use dashu_int::UBig;

use super::arithmetic::Arithmetic;
use super::monomials::MonomialId;
use super::shape::Multiplier;

/// The place of an entry in the log. The givens come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EntryId(pub(super) u32);

/// Why a polynomial was computed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    Given,
    Simplified(EntryId),
    Overlap([EntryId; 2]),
    Annihilator(EntryId),
    /// The caller asked for it.
    Asked,
}

/// One operation on a sum that starts at 0. Products of scales are left for the export.
#[derive(Clone)]
pub(super) enum Step<Multiple, N> {
    Add(Multiple, N),
    Scale(N),
}

/// The terms of a polynomial, the largest first.
#[derive(Clone)]
pub(super) struct Terms<N> {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) numbers: Vec<N>,
}

impl<N> Default for Terms<N> {
    fn default() -> Self {
        Self { monomials: Vec::new(), numbers: Vec::new() }
    }
}

impl<N> Terms<N> {
    pub(super) fn push(&mut self, monomial: MonomialId, number: N) {
        self.monomials.push(monomial);
        self.numbers.push(number);
    }
}

pub(super) struct Entry<N> {
    pub(super) terms: Terms<N>,
    pub(super) cause: Cause,
    pub(super) steps: Vec<Step<(EntryId, Multiplier), N>>,
    /// The steps come to this times the terms. A given's terms are this times the given.
    pub(super) divisor: UBig,
    /// The lengths of its numbers, added up.
    pub(super) length: usize,
}

pub(super) struct Log<A: Arithmetic> {
    entries: Vec<Entry<A::Number>>,
    memory: usize,
}

impl<A: Arithmetic> Log<A> {
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), memory: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn memory(&self) -> usize {
        self.memory
    }

    #[inline]
    pub(super) fn get(&self, id: EntryId) -> &Entry<A::Number> {
        &self.entries[id.0 as usize]
    }

    pub(super) fn push(
        &mut self,
        terms: Terms<A::Number>,
        cause: Cause,
        steps: Vec<Step<(EntryId, Multiplier), A::Number>>,
        divisor: UBig,
    ) -> EntryId {
        let length = terms.numbers.iter().map(A::length).sum();
        let of_step = |step: &Step<(EntryId, Multiplier), A::Number>| match step {
            Step::Add((_, multiplier), number) => multiplier.memory() + 8 * A::length(number) + 32,
            Step::Scale(number) => size_of_val(step) + 8 * A::length(number),
        };
        self.memory += size_of::<Entry<A::Number>>() + 12 * length;
        self.memory += steps.iter().map(of_step).sum::<usize>();
        self.entries.push(Entry { terms, cause, steps, divisor, length });
        EntryId(self.entries.len() as u32 - 1)
    }
}
