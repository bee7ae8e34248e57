//! Hilbert series of monomial ideals. A homogeneous ideal over a field has the same one in every
//! order, so a basis is complete in each degree in which it has reached a known series (Traverso).

use std::collections::BTreeMap;

use itertools::Itertools;

use super::elements::divides;

/// A series is given up after this many tests of divisibility, and then spares no pair.
const MOST_TESTS: usize = 3_000_000;

/// The numerator of a Hilbert series, by degree.
#[derive(Clone, Default)]
pub(super) struct Numerator(BTreeMap<u64, i64>);

impl Numerator {
    /// That of the ideal of these exponents.
    pub(super) fn of(generators: Vec<Vec<u32>>) -> Option<Self> {
        let (mut numerator, mut tests) = (Self::default(), MOST_TESTS);
        // Adding `m` to `I` takes away the numerator of `I : m`, shifted by the degree of `m`.
        let mut summands = vec![(generators, 0, 1)];
        while let Some((generators, shift, sign)) = summands.pop() {
            *numerator.0.entry(shift).or_default() += sign;
            tests = tests.checked_sub(generators.len().pow(2) + 1)?;
            let mut minimal: Vec<Vec<u32>> = Vec::new();
            // In lex order a divisor comes before its multiples.
            for each in generators.into_iter().sorted() {
                if minimal.iter().any(|earlier| divides(earlier, &each)) {
                    continue;
                }
                let over = |earlier: &Vec<u32>| {
                    earlier.iter().zip(&each).map(|(a, b)| a.saturating_sub(*b)).collect()
                };
                let degree: u64 = each.iter().copied().map(u64::from).sum();
                summands.push((minimal.iter().map(over).collect(), shift + degree, -sign));
                minimal.push(each);
            }
        }
        Some(numerator)
    }

    /// The least degree in which the two series differ, or `u64::MAX`.
    pub(super) fn first_difference(&self, other: &Self) -> u64 {
        let at = |of: &Self, degree: &u64| of.0.get(degree).copied().unwrap_or(0);
        let degrees = self.0.keys().chain(other.0.keys());
        degrees.filter(|&it| at(self, it) != at(other, it)).min().copied().unwrap_or(u64::MAX)
    }
}
