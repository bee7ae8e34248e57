//! Whether the givens are a Gröbner basis as they stand.

use itertools::Itertools;

use super::divide::Divisors;
use super::{bytes, size};
use crate::budget::{Budget, Meter, Stop};
use crate::problem::Size;
use crate::problem::poly::{Number, Overflow, PolyProblem, PolyRing, Polynomial, Sum, Term};
use crate::trace::poly::{Composition, Fault, check_basis, compositions};

/// What Buchberger's criterion says of a problem's givens.
#[derive(Clone, Debug, Default)]
pub struct Criterion {
    /// The annihilator multiples and compositions that do not reduce to 0. Of the infinite
    /// families, one member is listed, and only if nothing else fails.
    pub failures: Vec<Failure>,
    /// Two givens with infinitely many compositions, which were not all shown to reduce to 0.
    pub unsettled: Option<[usize; 2]>,
    /// Why the test or the list was cut short, if it was.
    pub stopped: Option<Stop>,
    /// If they are a basis, the size of the quotient, as [`Basis::size`](super::Basis::size) has it.
    pub size: Option<Size>,
}

/// A member of the ideal that the givens do not reduce to 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The places of the two givens of a composition, or of the one of an annihilator multiple.
    pub givens: Vec<usize>,
    /// The leading monomial that cancels or vanishes.
    pub monomial: Polynomial,
    /// The composition, which in a ring is the S-polynomial, or the annihilator multiple.
    pub polynomial: Polynomial,
    /// What is left of it.
    pub remainder: Polynomial,
}

impl Criterion {
    /// Whether the givens are a Gröbner basis, if that was found out.
    pub fn holds(&self) -> Option<bool> {
        if !self.failures.is_empty() {
            return Some(false);
        }
        (self.unsettled.is_none() && self.stopped.is_none()).then_some(true)
    }
}

/// Tests whether the givens are a Gröbner basis in the problem's order, and adds nothing to them.
///
/// ```
/// use tietze::internals::{poly::test_basis, problem::poly::PolyProblem};
/// use tietze::Budget;
///
/// let problem: PolyProblem = "ring QQ x y\ngiven xy = 1\ngiven y^2 = 1".parse()?;
/// let criterion = test_basis(&problem, &Budget::default());
/// assert_eq!(criterion.holds(), Some(false));
/// assert_eq!(problem.ring().show(&criterion.failures[0].remainder), "x - y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn test_basis(problem: &PolyProblem, budget: &Budget) -> Criterion {
    let (ring, meter) = (&problem.ring, &budget.start());
    let givens = &problem.polynomials().into_iter().cloned().collect_vec();
    let Err(fault) = check_basis(ring, givens, meter) else {
        let size = size::of_quotient(ring, givens, meter);
        return Criterion { size, ..Criterion::default() };
    };
    let divisors = Divisors::new(ring, givens);
    let mut list = List { ring, givens, divisors, meter, failures: Vec::new(), bytes: 0 };
    let (mut stopped, mut unsettled) = (list.fill().err(), None);
    match fault {
        _ if !list.failures.is_empty() => {}
        Fault::Remainder(composition, remainder) => {
            // Another order of division may leave nothing, which does not make them a basis.
            if list.examine(&composition).is_err() || list.failures.is_empty() {
                let failure = list.expand(&composition).map(|it| Failure { remainder, ..it });
                stopped = stopped.or(failure.map(|it| list.failures.push(it)).err());
            }
        }
        Fault::Unsettled(pair) => unsettled = Some(pair),
        Fault::Stopped(stop) => stopped = Some(stop),
        Fault::TooLarge | Fault::Composite => stopped = Some(Stop::GaveUp),
    }
    Criterion { failures: list.failures, unsettled, stopped, size: None }
}

struct List<'a> {
    ring: &'a PolyRing,
    givens: &'a [Polynomial],
    divisors: Divisors<'a>,
    meter: &'a Meter,
    failures: Vec<Failure>,
    bytes: usize,
}

impl List<'_> {
    fn fill(&mut self) -> Result<(), Stop> {
        let (ring, givens) = (self.ring, self.givens.iter().enumerate());
        let leading = givens.filter_map(|(i, given)| Some((i, given.terms.first()?))).collect_vec();
        let is_unit = |term: &Term| ring.coefficients.annihilator(&term.0).is_zero();
        for &(index, _) in leading.iter().filter(|(_, term)| !is_unit(term)) {
            self.examine(&Composition { first: (index, ring.identity()), second: None })?;
        }
        for (at, &(i, f)) in leading.iter().enumerate() {
            for &(j, g) in &leading[at..] {
                self.meter.stop().map_or(Ok(()), Err)?;
                let is_monic = is_unit(f) || is_unit(g);
                for cofactors in compositions(ring, [&f.1, &g.1], i == j, is_monic) {
                    let [of_f, of_g] = cofactors.map_err(|Overflow| Stop::GaveUp)?;
                    self.examine(&Composition { first: (i, of_f), second: Some((j, of_g)) })?;
                }
            }
        }
        Ok(())
    }

    fn examine(&mut self, composition: &Composition) -> Result<(), Stop> {
        self.meter.stop().map_or(Ok(()), Err)?;
        if self.bytes > self.meter.budget.memory {
            return Err(Stop::Memory);
        }
        let mut failure = self.expand(composition)?;
        failure.remainder = self.divisors.divide(&failure.polynomial, self.meter)?.remainder;
        // With one variable, several places in a rig's monomials give one composition.
        if !failure.remainder.is_zero() && self.failures.last() != Some(&failure) {
            let terms = failure.polynomial.terms.iter().chain(&failure.remainder.terms);
            self.bytes += terms.map(bytes::of_term).sum::<usize>();
            self.failures.push(failure);
        }
        Ok(())
    }

    /// All but the remainder.
    fn expand(&self, composition: &Composition) -> Result<Failure, Stop> {
        let coefficients = &self.ring.coefficients;
        let multiples = [&composition.first].into_iter().chain(&composition.second).collect_vec();
        let leading = multiples.iter().map(|(i, _)| &self.givens[*i].terms[0]).collect_vec();
        let over = |a: &Number, b: &Term| coefficients.quotient(a, &b.0);
        let factors = match leading[..] {
            [f, g] if coefficients.is_field() => [over(&Number::ONE, f), over(&Number::NEG_ONE, g)],
            [f, g] => match over(&f.0, g) {
                Some(factor) => [Some(Number::ONE), Some(-factor)],
                None => [over(&g.0, f), Some(Number::NEG_ONE)],
            },
            _ => [Some(coefficients.annihilator(&leading[0].0)), None],
        };
        let mut sum = Sum::new(self.ring);
        for ((index, cofactor), factor) in multiples.iter().zip(factors) {
            let added =
                sum.add_multiple(&factor.ok_or(Stop::GaveUp)?, cofactor, &self.givens[*index]);
            added.map_err(|Overflow| Stop::GaveUp)?;
        }
        let monomial = composition.first.1.apply(&leading[0].1).map_err(|Overflow| Stop::GaveUp)?;
        Ok(Failure {
            givens: multiples.iter().map(|(index, _)| *index).collect(),
            monomial: Polynomial { terms: vec![Term(Number::ONE, monomial)] },
            polynomial: sum.finish(),
            remainder: Polynomial::default(),
        })
    }
}
