//! A sum whose terms are taken out from the largest down. Its coefficients are integers over one
//! denominator, so that adding a term takes no greatest common divisor.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

use dashu_base::{Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use foldhash::HashMap;

use super::Fault;
use crate::limits;
use crate::problem::poly::{Cofactor, Monomial, Number, PolyRing, Polynomial, Term};

pub(crate) struct Pending<'a> {
    ring: &'a PolyRing,
    numerators: HashMap<Monomial, IBig>,
    /// Under a modulus it is 1.
    denominator: UBig,
    /// The keys of `numerators`.
    queue: BinaryHeap<Ranked<'a>>,
    /// How many letters or exponents they have in all.
    size: u64,
}

struct Ranked<'a>(Monomial, &'a PolyRing);

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Ranked<'_> {}

impl<'a> Pending<'a> {
    pub(super) fn new(ring: &'a PolyRing) -> Self {
        let (numerators, queue) = Default::default();
        Self { ring, numerators, denominator: UBig::ONE, queue, size: 0 }
    }

    pub(crate) fn of(ring: &'a PolyRing, polynomial: &Polynomial) -> Result<Self, Fault> {
        let mut sum = Self::new(ring);
        sum.add_multiple(&Number::ONE, &ring.identity(), polynomial)?;
        Ok(sum)
    }

    /// Adds `coefficient * cofactor(polynomial)`.
    pub(crate) fn add_multiple(
        &mut self,
        coefficient: &Number,
        cofactor: &Cofactor,
        polynomial: &Polynomial,
    ) -> Result<(), Fault> {
        let (integral, cleared) = clear_denominators(self.ring, polynomial);
        let denominator = coefficient.denominator() * cleared;
        let common = (&denominator).gcd(&self.denominator);
        let factor = coefficient.numerator() * (&self.denominator / &common);
        self.expand(&(denominator / common));
        self.add_to_numerators(&factor, cofactor, &integral.terms)
    }

    /// Multiplies the numerators and the denominator alike.
    pub(super) fn expand(&mut self, factor: &UBig) {
        if !factor.is_one() {
            self.numerators.values_mut().for_each(|numerator| *numerator *= factor);
            self.denominator *= factor;
        }
    }

    /// Adds `factor * cofactor(terms)` above the denominator. The coefficients are integers.
    pub(super) fn add_to_numerators(
        &mut self,
        factor: &IBig,
        cofactor: &Cofactor,
        terms: &[Term],
    ) -> Result<(), Fault> {
        for Term(coefficient, monomial) in terms {
            let (product, monomial) = (factor * coefficient.numerator(), cofactor.apply(monomial)?);
            if let Some(numerator) = self.numerators.get_mut(&monomial) {
                *numerator += product;
                continue;
            }
            self.size += size(&monomial);
            if self.size > limits::TOTAL_LENGTH as u64 {
                return Err(Fault::TooLarge);
            }
            self.queue.push(Ranked(monomial.clone(), self.ring));
            self.numerators.insert(monomial, product);
        }
        Ok(())
    }

    /// Takes out the leading monomial with its numerator, which is not 0.
    pub(crate) fn pop(&mut self) -> Option<(IBig, Monomial)> {
        loop {
            let Ranked(monomial, _) = self.queue.pop()?;
            self.size -= size(&monomial);
            let mut numerator = self.numerators.remove(&monomial).unwrap_or_default();
            if let Some(modulus) = self.ring.coefficients.modulus() {
                numerator = numerator.rem_euclid(IBig::from(modulus.clone())).into();
            }
            if !numerator.is_zero() {
                return Some((numerator, monomial));
            }
        }
    }

    /// How many monomials it holds, some of which may have cancelled.
    pub(crate) fn len(&self) -> usize {
        self.queue.len()
    }

    /// The term for a numerator over the present denominator.
    pub(crate) fn term(&self, numerator: IBig, monomial: Monomial) -> Term {
        Term(Number::from_parts(numerator, self.denominator.clone()), monomial)
    }
}

fn size(monomial: &Monomial) -> u64 {
    match monomial {
        Monomial::Powers(powers) => powers.len() as u64,
        Monomial::Words(_) => monomial.degree(),
    }
}

/// The least multiple of a polynomial whose coefficients are integers, and the factor.
pub(super) fn clear_denominators<'p>(
    ring: &PolyRing,
    polynomial: &'p Polynomial,
) -> (Cow<'p, Polynomial>, UBig) {
    let factor = polynomial.denominator();
    if factor.is_one() {
        return (Cow::Borrowed(polynomial), factor);
    }
    (Cow::Owned(ring.scale(&factor.clone().into(), polynomial)), factor)
}
