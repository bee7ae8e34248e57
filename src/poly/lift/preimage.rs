//! The basis of a preimage, after Eisenbud, Peeva and Sturmfels.
//!
//! A word is a leading monomial of the preimage if it is not sorted, or if its exponents are those
//! of a leading monomial of the ideal. The least sorted ones are a leading monomial `m` of the
//! basis times inner variables, which lie strictly between the first and the last of `m`, such that
//! no leading monomial is left when the first or the last letter is taken off.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::{
    LiftError, as_goals, carry, carry_relation, commutators, counterpart, numbered, restated,
    sorted_word,
};
use crate::budget::{Budget, Effort, Meter, Stop};
use crate::limits;
use crate::poly::{Basis, bytes, complete, size};
use crate::problem::poly::{Monomial, Number, PolyProblem, PolyRing, PolyTheory, Polynomial, Term};
use crate::trace::Keep;

/// How far past the commutative basis an infinite one is listed, unless a degree is asked for.
const FURTHER: u64 = 2;

/// An element is held as a polynomial and as an equation, and is spelled.
const COPIES: usize = 4;

/// The reduced Gröbner basis of an ideal's preimage in the free algebra, under the extended order.
#[derive(Clone, Debug)]
pub struct Lift {
    /// Whether the basis is finite. None if the commutative basis was not finished.
    pub is_finite: Option<bool>,
    /// What makes it infinite.
    pub unbounded: Vec<Unbounded>,
    /// For an infinite basis, the degree up to which all its leading monomials are listed.
    pub degree: Option<u64>,
    /// An `algebra` problem whose givens are the basis, the smallest first, with the goals carried
    /// over. They generate the preimage, at any degree. None if the budget ended.
    pub problem: Option<PolyProblem>,
    /// What was tried.
    pub effort: Effort,
}

/// A leading monomial whose product with any power of some variable leads an element of the lift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unbounded {
    /// A leading monomial of the commutative basis, in the ring that was lifted.
    pub monomial: Polynomial,
    /// The places of those variables.
    pub variables: Vec<usize>,
}

impl Lift {
    /// The problem whose goals are the lifted elements, and whose givens are the commutators and
    /// those of the `original` that was lifted. Proving it certifies that they are in the preimage.
    pub fn claims(&self, original: &PolyProblem) -> Option<PolyProblem> {
        let PolyProblem { ring: algebra, givens: basis, .. } = self.problem.as_ref()?;
        if counterpart(&original.ring) != *algebra {
            return None;
        }
        let mut givens = numbered(algebra, "commutator", commutators(algebra), &original.givens);
        givens.extend(original.givens.iter().map(|given| carry_relation(given, algebra)));
        let goals = as_goals(basis.iter().cloned());
        Some(PolyProblem { givens, goals, ..PolyProblem::new(algebra.clone()) })
    }
}

/// Computes the basis of the preimage of a `ring` problem's ideal, and decides whether it is finite.
///
/// An infinite one is listed up to `degree`, by default two past the commutative basis. The
/// commutative basis and the list each have the whole budget.
///
/// ```
/// use tietze::internals::{poly::lift, problem::poly::PolyProblem};
/// use tietze::Budget;
///
/// let problem: PolyProblem = "ring QQ x y z\ngiven xz = 1".parse()?;
/// let lifted = lift(&problem, Some(4), &Budget::default())?;
/// assert_eq!(lifted.is_finite, Some(false));
/// assert!(lifted.problem.unwrap().to_string().ends_with("z*y^2*x = y^2\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The problem is about no ring over a field.
pub fn lift(
    problem: &PolyProblem,
    degree: Option<u64>,
    budget: &Budget,
) -> Result<Lift, LiftError> {
    let ring = &problem.ring;
    if ring.theory != PolyTheory::Ring {
        return Err(LiftError::NoRing);
    }
    if !ring.coefficients.is_field() {
        return Err(LiftError::NoField(ring.coefficients.to_string()));
    }
    let algebra = counterpart(ring);
    let mut basis = complete(problem, budget, Keep::Needed);
    let effort = basis.effort().clone();
    let mut lift =
        Lift { is_finite: None, unbounded: Vec::new(), degree: None, problem: None, effort };
    if !basis.is_complete() {
        return Ok(lift);
    }
    let staircase =
        Staircase { corners: size::corners(&basis.polynomials()), meter: budget.start() };
    let listed = staircase.unbounded().and_then(|unbounded| {
        let highest = staircase.corners.iter().map(|corner| degree_of(corner)).max().unwrap_or(0);
        lift.is_finite = Some(unbounded.is_empty());
        lift.degree = (!unbounded.is_empty()).then(|| degree.unwrap_or(highest + FURTHER));
        lift.unbounded = unbounded;
        staircase.elements(&mut basis, &algebra, lift.degree)
    });
    match listed {
        Ok(elements) => lift.problem = Some(restated(problem, algebra, elements)),
        Err(stop) => lift.effort.stopped = Some(stop),
    }
    Ok(lift)
}

/// The leading monomials of an ideal.
struct Staircase {
    /// Those of its reduced basis.
    corners: Vec<Vec<u32>>,
    meter: Meter,
}

impl Staircase {
    fn poll(&self) -> Result<(), Stop> {
        self.meter.stop().map_or(Ok(()), Err)
    }

    fn contains(&self, powers: &[u32]) -> bool {
        self.corners.iter().any(|corner| corner.iter().zip(powers).all(|(a, b)| a <= b))
    }

    /// Whether neither end can be taken off the sorted word, and leave a leading monomial.
    fn is_least(&self, powers: &[u32]) -> bool {
        ends(powers).into_iter().flatten().all(|end| {
            let mut shorter = powers.to_vec();
            shorter[end] -= 1;
            !self.contains(&shorter)
        })
    }

    /// The factors that keep a corner least are closed under division, so there are infinitely many
    /// exactly if all powers of one variable are among them.
    fn unbounded(&self) -> Result<Vec<Unbounded>, Stop> {
        let mut all = Vec::new();
        for corner in &self.corners {
            self.poll()?;
            let is_free = |&variable: &usize| {
                let mut highest = corner.clone();
                highest[variable] = u32::MAX;
                self.is_least(&highest)
            };
            let variables = inner(corner).filter(is_free).collect_vec();
            if !variables.is_empty() {
                all.push(Unbounded { monomial: monomial(corner.clone()), variables });
            }
        }
        Ok(all)
    }

    /// The exponents of the least sorted words. The corners are among them, whatever the degree.
    fn least_words(&self, degree: Option<u64>) -> Result<BTreeSet<Vec<u32>>, Stop> {
        let mut found: BTreeSet<_> = self.corners.iter().cloned().collect();
        let mut waiting = self.corners.clone();
        while let Some(powers) = waiting.pop() {
            self.poll()?;
            if found.len() > limits::EQUATIONS {
                return Err(Stop::GaveUp);
            }
            if found.len() * 2 * size_of_val(&powers[..]) > self.meter.budget.memory {
                return Err(Stop::Memory);
            }
            if degree.is_some_and(|degree| degree_of(&powers) >= degree) {
                continue;
            }
            for variable in inner(&powers) {
                let mut longer = powers.clone();
                longer[variable] += 1;
                if self.is_least(&longer) && found.insert(longer.clone()) {
                    waiting.push(longer);
                }
            }
        }
        Ok(found)
    }

    /// Each least word, sorted or not, minus its normal form.
    fn elements(
        &self,
        basis: &mut Basis,
        algebra: &PolyRing,
        degree: Option<u64>,
    ) -> Result<Vec<Polynomial>, Stop> {
        let is_normal = |letter: &_| !self.contains(&algebra.powers_of(&[*letter]));
        let unsorted = commutators(algebra).map(|commutator| commutator.terms[0].1.clone());
        let unsorted = unsorted.filter(|word| word.words()[0].iter().all(is_normal));
        let sorted = self.least_words(degree)?.into_iter();
        let sorted = sorted.map(|powers| Monomial::Words(vec![sorted_word(&powers)]));
        let (mut elements, mut held, mut letters) = (Vec::new(), 0, 0);
        for word in unsorted.chain(sorted) {
            self.poll()?;
            let word = word.within_limit().map_err(|_| Stop::GaveUp)?;
            let form = basis.reduce(&monomial(algebra.powers_of(&word.words()[0])))?;
            // Counted before the words are written out. The problem must be one that can be read.
            letters += word.degree() + form.terms.iter().map(|term| term.1.degree()).sum::<u64>();
            if elements.len() == limits::EQUATIONS || letters > limits::TOTAL_LENGTH as u64 {
                return Err(Stop::GaveUp);
            }
            let mut element = algebra.scale(&Number::NEG_ONE, &carry(&form, algebra));
            element.terms.insert(0, Term(Number::ONE, word));
            held += COPIES * element.terms.iter().map(bytes::of_term).sum::<usize>();
            if held > self.meter.budget.memory {
                return Err(Stop::Memory);
            }
            elements.push(element);
        }
        elements.sort_by(|f, g| algebra.compare(&f.terms[0].1, &g.terms[0].1));
        Ok(elements)
    }
}

fn monomial(powers: Vec<u32>) -> Polynomial {
    Polynomial { terms: vec![Term(Number::ONE, Monomial::Powers(powers))] }
}

fn degree_of(powers: &[u32]) -> u64 {
    powers.iter().copied().map(u64::from).sum()
}

/// The first and the last variable of a monomial other than 1.
fn ends(powers: &[u32]) -> Option<[usize; 2]> {
    let occurs = |&power: &u32| power > 0;
    Some([powers.iter().position(occurs)?, powers.iter().rposition(occurs)?])
}

fn inner(powers: &[u32]) -> std::ops::Range<usize> {
    ends(powers).map_or(0..0, |[first, last]| first + 1..last)
}
