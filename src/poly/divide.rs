//! Division by an ordered list of polynomials, with its quotients.

use itertools::Itertools;

use super::{Basis, bytes};
use crate::budget::{Budget, Meter, Stop};
use crate::problem::Word;
use crate::problem::poly::{Cofactor, Monomial, Number, PolyRing, Polynomial, Term};
use crate::trace::poly::Pending;

/// A dividend as a sum of multiples of the divisors, and a remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division {
    /// One for each divisor, in their order.
    pub quotients: Vec<Quotient>,
    /// No divisor's leading term divides any of its terms.
    pub remainder: Polynomial,
}

/// What one divisor is multiplied by.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Quotient(Vec<Multiple>);

/// Takes a divisor `g` to `coefficient * left * g * right ∘ beside`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiple {
    coefficient: Number,
    cofactor: Cofactor,
}

/// The parts of a [`Multiple`], each as a problem file would spell it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct SpelledMultiple {
    /// A number.
    pub coefficient: String,
    /// A monomial.
    pub left: String,
    /// A monomial. In a ring it is 1.
    pub right: String,
    /// Words. Only a rig has any.
    pub beside: Vec<String>,
}

impl Quotient {
    /// Its terms, in the order in which the division found them.
    pub fn multiples(&self) -> &[Multiple] {
        &self.0
    }

    /// In a ring, the quotient as a polynomial. Elsewhere factors stand on both sides of the
    /// divisor, and only the quotient 0 is one.
    pub fn polynomial(&self) -> Option<Polynomial> {
        let term = |Multiple { coefficient, cofactor }: &Multiple| match cofactor {
            Cofactor::Powers(powers) => {
                Some(Term(coefficient.clone(), Monomial::Powers(powers.clone())))
            }
            Cofactor::Context { .. } => None,
        };
        Some(Polynomial { terms: self.0.iter().map(term).collect::<Option<_>>()? })
    }
}

impl Multiple {
    /// Its parts, in the ring of the division.
    pub fn spell(&self, ring: &PolyRing) -> SpelledMultiple {
        let show = |monomial| ring.show(&Polynomial { terms: vec![Term(Number::ONE, monomial)] });
        let word = |word: &Word| show(Monomial::Words(vec![word.clone()]));
        let (left, right, beside) = match &self.cofactor {
            Cofactor::Powers(powers) => {
                (show(Monomial::Powers(powers.clone())), show(ring.one()), Vec::new())
            }
            Cofactor::Context { left, right, beside } => {
                (word(left), word(right), beside.iter().rev().map(word).collect())
            }
        };
        let coefficient = ring.coefficients.balanced(&self.coefficient).to_string();
        SpelledMultiple { coefficient, left, right, beside }
    }

    /// The multiple of a divisor with this name: `-2*x*g*y ∘ z`.
    pub fn show(&self, ring: &PolyRing, divisor: &str) -> String {
        let SpelledMultiple { coefficient, left, right, beside } = self.spell(ring);
        let (sign, number) = coefficient.split_at(usize::from(coefficient.starts_with('-')));
        let [number, left, right] = [number, &left, &right].map(|it| (it != "1").then_some(it));
        let product = [number, left, Some(divisor), right].into_iter().flatten().join("*");
        format!("{sign}{}", [product].iter().chain(&beside).join(" ∘ "))
    }
}

/// Divides as textbooks do: the leading term is cancelled by the first divisor whose leading term
/// divides it, at the leftmost place, and goes to the remainder if there is none.
///
/// The remainder depends on the order of the divisors unless they are a Gröbner basis.
///
/// ```
/// use tietze::internals::{poly::divide, problem::poly::PolyProblem};
/// use tietze::Budget;
///
/// let problem: PolyProblem = "ring QQ x y\norder lex".parse()?;
/// let ring = problem.ring();
/// let divisors = [ring.parse("xy - 1")?, ring.parse("y^2 - 1")?];
/// let dividend = ring.parse("x^2y + xy^2 + y^2")?;
/// let division = divide(ring, &dividend, &divisors, &Budget::default()).unwrap();
/// assert_eq!(division.quotients[0].polynomial(), Some(ring.parse("x + y")?));
/// assert_eq!(ring.show(&division.remainder), "x + y + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The budget ended. It is [`Stop::GaveUp`] past the [limits](crate::limits) on a polynomial, and
/// for a polynomial of another ring.
pub fn divide(
    ring: &PolyRing,
    dividend: &Polynomial,
    divisors: &[Polynomial],
    budget: &Budget,
) -> Result<Division, Stop> {
    if !divisors.iter().chain([dividend]).all(|polynomial| ring.holds(polynomial)) {
        return Err(Stop::GaveUp);
    }
    Divisors::new(ring, divisors).divide(dividend, &budget.start())
}

impl Basis {
    /// As [`Basis::reduce`], with the quotients by [`Basis::polynomials`].
    ///
    /// # Errors
    ///
    /// As for [`divide`].
    pub fn divide(&mut self, polynomial: &Polynomial) -> Result<Division, Stop> {
        if !self.problem.ring.holds(polynomial) {
            return Err(Stop::GaveUp);
        }
        // Under a modulus a normal form also has the least coefficients, which cancelling whole
        // terms does not give. What it differs by is in the ideal, and leaves no remainder.
        let form =
            if self.is_complete() { self.reduce(polynomial)? } else { Polynomial::default() };
        let ring = &self.problem.ring;
        let negated = ring.scale(&Number::NEG_ONE, &form).terms;
        let member = ring.sum(negated.into_iter().chain(polynomial.terms.iter().cloned()));
        let Division { quotients, remainder } =
            Divisors::new(ring, &self.polynomials()).divide(&member, &self.meter())?;
        Ok(Division { quotients, remainder: ring.sum([form.terms, remainder.terms].concat()) })
    }
}

/// A list to divide by.
pub(super) struct Divisors<'a> {
    ring: &'a PolyRing,
    /// The leading term and the rest of each, unless it is 0.
    parts: Vec<Option<(Term, Polynomial)>>,
}

impl<'a> Divisors<'a> {
    pub(super) fn new<'p>(
        ring: &'a PolyRing,
        divisors: impl IntoIterator<Item = &'p Polynomial>,
    ) -> Self {
        let split = |divisor: &Polynomial| {
            // It may have been read under another order.
            let mut terms = ring.sum(divisor.terms.clone()).terms.into_iter();
            Some((terms.next()?, Polynomial { terms: terms.collect() }))
        };
        Self { ring, parts: divisors.into_iter().map(split).collect() }
    }

    pub(super) fn divide(&self, dividend: &Polynomial, meter: &Meter) -> Result<Division, Stop> {
        let mut rest = Pending::of(self.ring, dividend).map_err(|_| Stop::GaveUp)?;
        let mut quotients = vec![Quotient::default(); self.parts.len()];
        let (mut remainder, mut kept) = (Polynomial::default(), 0_usize);
        while let Some((numerator, monomial)) = rest.pop() {
            let term = rest.term(numerator, monomial);
            let cost = bytes::of_term(&term);
            kept = kept.saturating_add(cost);
            // The terms that wait are taken to be the size of this one.
            if kept.saturating_add(cost.saturating_mul(rest.len())) > meter.budget.memory {
                return Err(Stop::Memory);
            }
            meter.stop().map_or(Ok(()), Err)?;
            let Some((index, multiple, tail)) = self.first_dividing(&term) else {
                remainder.terms.push(term);
                continue;
            };
            let added = rest.add_multiple(&-&multiple.coefficient, &multiple.cofactor, tail);
            added.map_err(|_| Stop::GaveUp)?;
            quotients[index].0.push(multiple);
        }
        Ok(Division { quotients, remainder })
    }

    fn first_dividing(&self, term: &Term) -> Option<(usize, Multiple, &Polynomial)> {
        self.parts.iter().enumerate().find_map(|(index, parts)| {
            let (leading, tail) = parts.as_ref()?;
            let cofactor = term.1.over(&leading.1)?;
            let coefficient = self.ring.coefficients.quotient(&term.0, &leading.0)?;
            Some((index, Multiple { coefficient, cofactor }, tail))
        })
    }
}
