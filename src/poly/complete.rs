//! Completing a set of polynomials, and what can be read off the result.

use std::fmt;
use std::time::Duration;

use super::engine::{Completion, Status};
use super::{evidence, lex, size};
use crate::budget::{Budget, Effort, Meter, Stop};
use crate::problem::Size;
use crate::problem::poly::{PolyProblem, Polynomial};
use crate::trace::poly::{CheckedPolyTrace, PolyTrace};
use crate::trace::{Evidence, Keep, Rejection};

/// The time for each reduction by a basis whose completion ran out of time or was cancelled.
const GRACE: Duration = Duration::from_secs(1);

/// The work between two reports of progress.
const TURN: u64 = 5_000_000;

/// The polynomials that a completion ended with. They are in the ideal, complete or not.
pub struct Basis {
    pub(super) problem: PolyProblem,
    completion: Box<dyn Completion>,
    budget: Budget,
    keep: Keep,
    effort: Effort,
}

/// Computes the reduced Gröbner basis in the problem's order, unless the budget ends first.
///
/// In a ring there always is a finite one. In an algebra or a rig there need not be.
///
/// ```
/// use tietze::internals::poly::complete;
/// use tietze::internals::trace::Keep;
/// use tietze::internals::problem::poly::PolyProblem;
/// use tietze::Budget;
///
/// let problem: PolyProblem = "ring QQ x y\norder lex\ngiven x^2y = 1\ngiven xy^2 = x".parse()?;
/// let basis = complete(&problem, &Budget::default(), Keep::Needed);
/// let spelled: Vec<_> = basis.polynomials().iter().map(|it| problem.ring().show(it)).collect();
/// assert_eq!(spelled, ["y^2 - 1", "x^2 - y"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn complete(problem: &PolyProblem, budget: &Budget, keep: Keep) -> Basis {
    let meter = budget.start();
    let mut completion = lex::start(&problem.ring, &problem.polynomials(), &meter, budget.memory);
    let effort = |completion: &dyn Completion, stopped| Effort {
        strategies: 1,
        rules: completion.len(),
        stopped,
        ..Effort::default()
    };
    while completion.advance(TURN) == Status::Running {
        meter.report(|| effort(&*completion, None));
    }
    let effort = effort(&*completion, evidence::shortfall(problem, &*completion, &meter));
    Basis { problem: problem.clone(), completion, budget: budget.clone(), keep, effort }
}

impl fmt::Debug for Basis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Basis").field("effort", &self.effort).finish_non_exhaustive()
    }
}

impl Basis {
    /// Whether it is the reduced Gröbner basis, so that just the ideal reduces to 0.
    pub fn is_complete(&self) -> bool {
        self.effort.stopped.is_none()
    }

    /// What was tried. Its `rules` is the number of polynomials.
    pub fn effort(&self) -> &Effort {
        &self.effort
    }

    /// The polynomials, the smallest first. Each leading coefficient is 1 or a power of the prime.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.first_polynomials(usize::MAX)
    }

    /// The first `count` of [`Basis::polynomials`].
    pub fn first_polynomials(&self, count: usize) -> Vec<Polynomial> {
        self.completion.basis(count).iter().map(|each| self.problem.ring.monic(each)).collect()
    }

    /// The quotient's dimension over a field, and else its number of elements.
    ///
    /// None if the basis is incomplete, or the number is too hard to find: the count has the
    /// budget's time anew, and stops at a million digits.
    pub fn size(&self) -> Option<Size> {
        let basis = self.is_complete().then(|| self.completion.basis(usize::MAX))?;
        size::of_quotient(&self.problem.ring, &basis, &self.budget.start())
    }

    /// The remainder of a polynomial, which is its normal form if the basis is complete. It has the
    /// budget's time anew. A polynomial of another ring is returned as it is.
    ///
    /// # Errors
    ///
    /// The budget ended, or a degree went past the [limit](crate::limits::WORD_LENGTH).
    pub fn reduce(&mut self, polynomial: &Polynomial) -> Result<Polynomial, Stop> {
        if !self.problem.ring.holds(polynomial) {
            return Ok(polynomial.clone());
        }
        self.completion.set_meter(self.meter());
        self.completion.remainder(polynomial)
    }

    /// A cancelled completion may still be asked for what it has found.
    pub(super) fn meter(&self) -> Meter {
        match self.effort.stopped {
            Some(Stop::Cancelled | Stop::Timeout) => Budget::default().timeout(GRACE).start(),
            _ => self.budget.start(),
        }
    }

    /// The proofs of the polynomials, and the verdict that they give on each goal.
    ///
    /// # Errors
    ///
    /// The trace is replayed before it is returned. A rejection means a fault in the search.
    pub fn trace(&mut self) -> Result<CheckedPolyTrace, Rejection> {
        let (mut trace, mut proofs) = (PolyTrace::new(self.problem.clone()), Vec::new());
        self.completion.set_meter(self.meter());
        for (goal, evidence) in self.problem.goals.iter().zip(&mut trace.results) {
            let proof = self.completion.prove(&goal.relation.polynomial);
            if matches!(proof, Ok(None)) && self.effort.stopped.is_none() {
                *evidence = Evidence::System;
            }
            proofs.push(proof.ok().flatten());
        }
        evidence::add(&mut trace, &*self.completion, &proofs, self.is_complete(), self.keep);
        trace.check()
    }
}
