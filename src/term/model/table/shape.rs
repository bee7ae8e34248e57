//! What is assumed of a table before it is searched for.

use crate::term::model::source::Question;

/// A size, with a symmetry that makes the search smaller.
///
/// The group `(Z/order)^rank` acts by automorphisms: freely on `copies` blocks of elements, which
/// come first, and trivially on the `fixed` ones. With one block and nothing fixed, a magma is
/// `x ◇ y = x + f(y - x)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::term::model) struct Shape {
    order: usize,
    rank: u32,
    copies: usize,
    fixed: usize,
}

impl Shape {
    pub(in crate::term::model) fn any(size: usize) -> Self {
        Self::symmetric(1, 0, size, 0)
    }

    pub(in crate::term::model) fn symmetric(
        order: usize,
        rank: u32,
        copies: usize,
        fixed: usize,
    ) -> Self {
        Self { order, rank, copies, fixed }
    }

    pub(in crate::term::model) fn size(self) -> usize {
        self.copies * self.block() + self.fixed
    }

    /// About how much work it is to set up the search.
    pub(in crate::term::model) fn setup(self, question: &Question) -> u64 {
        let choices = question.entries(self.size()) * self.size() as u64;
        2 * choices + (20 * choices + question.evaluations(self.size())) / self.block() as u64
    }

    /// Deals the blocks, and then the fixed elements, into classes. Gives each element's class.
    pub(in crate::term::model) fn classes(self, count: usize) -> Vec<usize> {
        let moved = (0..self.copies * self.block()).map(|element| element / self.block());
        moved.chain(0..self.fixed).map(|orbit| orbit % count).collect()
    }

    /// The order of the group.
    pub(super) fn block(self) -> usize {
        self.order.pow(self.rank)
    }

    /// Whether an element is the least of its orbit.
    pub(super) fn is_leading(self, element: usize) -> bool {
        element.is_multiple_of(self.block()) || element >= self.copies * self.block()
    }

    /// Each member of the group, as the list of its images. The identity is first.
    pub(super) fn automorphisms(self) -> Vec<Vec<usize>> {
        let image = |shift: usize, element: usize| {
            if element >= self.copies * self.block() {
                return element;
            }
            let units = (0..self.rank).map(|place| self.order.pow(place));
            let digits = units.map(|unit| (element / unit + shift / unit) % self.order * unit);
            element - element % self.block() + digits.sum::<usize>()
        };
        let images = |shift| (0..self.size()).map(|element| image(shift, element)).collect();
        (0..self.block()).map(images).collect()
    }
}
