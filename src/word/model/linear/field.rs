//! The integers modulo a prime of at most 32 bits.

use num_integer::Roots;

use crate::trace::MatrixRow;

#[derive(Clone, Copy, Debug)]
pub(super) struct Field(pub(super) u32);

impl Field {
    /// The fields of at least `least` elements that have the roots of unity of this order.
    pub(super) fn with_roots(order: u32, least: u32) -> impl Iterator<Item = Self> {
        let numbers = (least.saturating_sub(1).div_ceil(order)..)
            .map_while(move |times| times.checked_mul(order)?.checked_add(1));
        let is_prime = |n: u32| n > 1 && (2..=Roots::sqrt(&n)).all(|by| !n.is_multiple_of(by));
        numbers.filter(move |&number| is_prime(number)).map(Self)
    }

    pub(super) fn add(self, a: u32, b: u32) -> u32 {
        ((u64::from(a) + u64::from(b)) % u64::from(self.0)) as u32
    }

    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.0 - b)
    }

    pub(super) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    fn power(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            self.mul(self.mul(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub(super) fn inverse(self, a: u32) -> u32 {
        self.power(a, self.0 - 2)
    }

    /// An element of exactly this order, which divides that of the multiplicative group.
    pub(super) fn root_of_unity(self, order: u32) -> Option<u32> {
        let divisors = (1..=Roots::sqrt(&order)).filter(|&by| order.is_multiple_of(by));
        let proper: Vec<u32> =
            divisors.flat_map(|by| [by, order / by]).filter(|&by| by < order).collect();
        let mut roots = (1..self.0).map(|base| self.power(base, (self.0 - 1) / order));
        roots.find(|&root| proper.iter().all(|&divisor| self.power(root, divisor) != 1))
    }
}

/// A row with its entries in order, and without those that are zero.
pub(super) fn row(place: usize, entries: impl IntoIterator<Item = (usize, u32)>) -> MatrixRow {
    let entries = entries.into_iter().filter(|(_, value)| *value != 0);
    let mut entries: Vec<_> = entries.map(|(column, value)| (column as u32, value)).collect();
    entries.sort_unstable();
    (place as u32, entries)
}
