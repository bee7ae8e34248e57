//! Every monomial that a completion has met, each under one number.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::shape::{Multiplier, Shape};
use crate::budget::Stop;
use crate::limits;

/// A monomial, as its place in [`Monomials`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct MonomialId(u32);

impl MonomialId {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Monomials {
    pub(super) shape: Shape,
    codes: Vec<u32>,
    /// Where each code begins, and where the last one ends.
    bounds: Vec<usize>,
    keys: Vec<u64>,
    table: HashTable<MonomialId>,
    product: Vec<u32>,
}

impl Monomials {
    pub(super) fn new(shape: Shape) -> Self {
        let (codes, bounds, keys, product) = (Vec::new(), vec![0], Vec::new(), Vec::new());
        Self { shape, codes, bounds, keys, table: HashTable::new(), product }
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.codes[..]) + 24 * self.len()
    }

    #[inline]
    pub(super) fn code(&self, id: MonomialId) -> &[u32] {
        &self.codes[self.bounds[id.index()]..self.bounds[id.index() + 1]]
    }

    pub(super) fn key(&self, id: MonomialId) -> u64 {
        self.keys[id.index()]
    }

    pub(super) fn degree(&self, id: MonomialId) -> u64 {
        self.shape.degree(self.code(id))
    }

    #[inline]
    pub(super) fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.key(a).cmp(&self.key(b)).then_with(|| self.shape.compare(self.code(a), self.code(b)))
    }

    /// Fails past the limit on degrees, which keeps every sum of two exponents within 32 bits.
    #[inline]
    pub(super) fn intern(&mut self, code: &[u32]) -> Result<MonomialId, Stop> {
        let hash = FixedState::default().hash_one(code);
        if let Some(&id) = self.table.find(hash, |&id| self.code(id) == code) {
            return Ok(id);
        }
        if self.shape.degree(code) > limits::WORD_LENGTH as u64 {
            return Err(Stop::GaveUp);
        }
        let id = MonomialId(u32::try_from(self.len()).map_err(|_| Stop::Memory)?);
        self.codes.extend_from_slice(code);
        self.bounds.push(self.codes.len());
        self.keys.push(self.shape.key(code));
        let (codes, bounds) = (&self.codes, &self.bounds);
        self.table.insert_unique(hash, id, |id| {
            FixedState::default().hash_one(&codes[bounds[id.index()]..bounds[id.index() + 1]])
        });
        Ok(id)
    }

    /// The product of each of these monomials, unless they need more than `room` bytes.
    pub(super) fn multiply(
        &mut self,
        by: &Multiplier,
        factors: &[MonomialId],
        room: usize,
    ) -> Result<Box<[MonomialId]>, Stop> {
        let (mut product, before) = (std::mem::take(&mut self.product), self.memory());
        let mut products = Vec::with_capacity(factors.len());
        for &factor in factors {
            self.shape.multiply(by, self.code(factor), &mut product);
            products.push(self.intern(&product)?);
            if self.memory() - before > room {
                return Err(Stop::Memory);
            }
        }
        self.product = product;
        Ok(products.into())
    }
}

/// Monomials that wait their turn, the largest first, each at most once. It is a binary heap of our
/// own, since the standard one cannot be given the table that breaks ties between keys.
#[derive(Default)]
pub(super) struct Queue {
    heap: Vec<(u64, MonomialId)>,
    is_queued: Vec<bool>,
}

impl Queue {
    pub(super) fn members(&self) -> impl ExactSizeIterator<Item = MonomialId> {
        self.heap.iter().map(|&(_, id)| id)
    }

    #[inline]
    pub(super) fn extend(&mut self, ids: &[MonomialId], monomials: &Monomials) {
        self.is_queued.resize(monomials.len(), false);
        for &id in ids {
            if !std::mem::replace(&mut self.is_queued[id.index()], true) {
                let item = (monomials.key(id), id);
                self.heap.push(item);
                self.raise(self.heap.len() - 1, item, monomials);
            }
        }
    }

    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<MonomialId> {
        let (_, largest) = *self.heap.first()?;
        self.is_queued[largest.index()] = false;
        let last = self.heap.pop()?;
        if self.heap.is_empty() {
            return Some(largest);
        }
        // The last item belongs near the bottom, so the gap goes all the way down first.
        let mut gap = 0;
        while let Some(&left) = self.heap.get(2 * gap + 1) {
            let right = self.heap.get(2 * gap + 2);
            let is_right = right.is_some_and(|&right| is_below(left, right, monomials));
            let child = 2 * gap + 1 + usize::from(is_right);
            self.heap[gap] = self.heap[child];
            gap = child;
        }
        self.raise(gap, last, monomials);
        Some(largest)
    }

    fn raise(&mut self, mut gap: usize, item: (u64, MonomialId), monomials: &Monomials) {
        while gap > 0 && is_below(self.heap[(gap - 1) / 2], item, monomials) {
            self.heap[gap] = self.heap[(gap - 1) / 2];
            gap = (gap - 1) / 2;
        }
        self.heap[gap] = item;
    }
}

#[inline]
fn is_below(a: (u64, MonomialId), b: (u64, MonomialId), monomials: &Monomials) -> bool {
    if a.0 == b.0 { monomials.compare(a.1, b.1).is_lt() } else { a.0 < b.0 }
}
