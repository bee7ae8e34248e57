//! Polynomials, and sums of their multiples.

use dashu_int::UBig;
use foldhash::HashMap;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::coefficients::{common_denominator, decimal};
use super::{Cofactor, Monomial, Number, Overflow, PolyRing, PolyTheory};

/// A coefficient and its monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Term(#[serde(with = "decimal")] pub(crate) Number, pub(crate) Monomial);

/// A polynomial of some [`PolyRing`], which is needed to spell it. The default is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Polynomial {
    /// The largest monomial first, each once, and no coefficient 0.
    pub(crate) terms: Vec<Term>,
}

impl Polynomial {
    /// Whether it has no term.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The highest degree of its monomials, or 0 if it has none.
    pub(crate) fn degree(&self) -> u64 {
        self.terms.iter().map(|term| term.1.degree()).max().unwrap_or(0)
    }

    /// The least common multiple of its coefficients' denominators.
    pub(crate) fn denominator(&self) -> UBig {
        common_denominator(self.terms.iter().map(|term| &term.0))
    }

    /// Whether all its monomials have one degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.terms.iter().map(|term| term.1.degree()).all_equal()
    }

    /// How many terms it has.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }
}

/// A polynomial in the making, whose terms come in any order.
pub(crate) struct Sum<'a> {
    ring: &'a PolyRing,
    terms: HashMap<Monomial, Number>,
}

impl<'a> Sum<'a> {
    pub(crate) fn new(ring: &'a PolyRing) -> Self {
        Self { ring, terms: HashMap::default() }
    }

    /// Under a modulus the coefficient is an integer.
    pub(crate) fn add_term(&mut self, coefficient: Number, monomial: Monomial) {
        *self.terms.entry(monomial).or_default() += coefficient;
    }

    /// Adds `coefficient * cofactor(polynomial)`.
    pub(crate) fn add_multiple(
        &mut self,
        coefficient: &Number,
        cofactor: &Cofactor,
        polynomial: &Polynomial,
    ) -> Result<(), Overflow> {
        for Term(factor, monomial) in &polynomial.terms {
            self.add_term(coefficient * factor, cofactor.apply(monomial)?);
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Polynomial {
        let wrap = |(monomial, sum)| Term(self.ring.coefficients.wrap(sum), monomial);
        let mut terms: Vec<Term> =
            self.terms.into_iter().map(wrap).filter(|term| !term.0.is_zero()).collect();
        terms.sort_unstable_by(|a, b| self.ring.compare(&b.1, &a.1));
        Polynomial { terms }
    }
}

impl PolyRing {
    /// The sum of these terms.
    pub(crate) fn sum(&self, terms: impl IntoIterator<Item = Term>) -> Polynomial {
        let mut sum = Sum::new(self);
        terms
            .into_iter()
            .for_each(|Term(coefficient, monomial)| sum.add_term(coefficient, monomial));
        sum.finish()
    }

    /// Whether a polynomial, which may have been made by another ring, is one of this ring.
    pub(crate) fn holds(&self, polynomial: &Polynomial) -> bool {
        let count = self.variables.len();
        let is_own = |Term(number, monomial): &Term| {
            let has_shape = match (self.theory, monomial) {
                (PolyTheory::Ring, Monomial::Powers(powers)) => powers.len() == count,
                (PolyTheory::Algebra, Monomial::Words(words)) => words.len() == 1,
                (theory, monomial) => {
                    theory == PolyTheory::Rig && matches!(monomial, Monomial::Words(_))
                }
            };
            has_shape
                && monomial.words().iter().flatten().all(|letter| letter.index() < count)
                && self.coefficients.element(number.clone()).as_ref() == Some(number)
        };
        polynomial.terms.iter().all(is_own)
    }

    /// The product with a coefficient. Under a modulus that is an integer.
    pub(crate) fn scale(&self, factor: &Number, polynomial: &Polynomial) -> Polynomial {
        let scale = |term: &Term| Term(self.coefficients.wrap(factor * &term.0), term.1.clone());
        let terms = polynomial.terms.iter().map(scale).filter(|term| !term.0.is_zero());
        Polynomial { terms: terms.collect() }
    }

    /// The multiple by a unit whose leading coefficient is 1, or else a power of the prime.
    pub fn monic(&self, polynomial: &Polynomial) -> Polynomial {
        let inverse = polynomial.terms.first().and_then(|leading| {
            self.coefficients.quotient(&Number::ONE, &self.coefficients.split(&leading.0).0)
        });
        self.scale(&inverse.unwrap_or(Number::ONE), polynomial)
    }

    /// A polynomial as a rule: the leading term of its [monic](Self::monic) multiple, and what that
    /// term equals.
    pub fn rule(&self, polynomial: &Polynomial) -> [Polynomial; 2] {
        let mut leading = self.monic(polynomial);
        let tail =
            Polynomial { terms: leading.terms.drain(leading.terms.len().min(1)..).collect() };
        [leading, self.scale(&Number::NEG_ONE, &tail)]
    }
}
