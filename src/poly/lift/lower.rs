//! The way back: an ideal of the free algebra that holds all commutators is a preimage.

use super::{LiftError, as_goals, carry_relation, commutators, counterpart, numbered, restated};
use crate::budget::{Budget, Effort};
use crate::poly::{complete, prove};
use crate::problem::poly::{PolyProblem, PolyTheory};
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::{Keep, Verdict};

/// Whether an algebra is commutative, and if so its presentation as a ring.
#[derive(Clone, Debug)]
pub struct Lowering {
    /// Has the commutator of each two variables as a goal.
    pub trace: CheckedPolyTrace,
    /// A `ring` problem whose givens are the reduced basis, with the goals carried over. None
    /// unless the algebra is commutative and the basis was finished.
    pub problem: Option<PolyProblem>,
    /// What the last search tried.
    pub effort: Effort,
}

impl Lowering {
    /// Whether the ideal holds all commutators, if that was found out.
    pub fn is_commutative(&self) -> Option<bool> {
        Verdict::all_follow(&self.trace.verdicts())
    }
}

/// Decides whether the ideal of an `algebra` problem holds all commutators, and then computes the
/// reduced basis of its image in the commutative ring. Each of the two has the whole budget.
///
/// ```
/// use tietze::internals::poly::lower;
/// use tietze::internals::trace::Keep;
/// use tietze::internals::problem::poly::PolyProblem;
/// use tietze::Budget;
///
/// let problem: PolyProblem = "algebra QQ x y\ngiven x^2 = y".parse()?;
/// let ring = lower(&problem, &Budget::default(), Keep::Needed)?.problem.unwrap();
/// assert_eq!(ring.to_string(), "ring QQ x y\ngiven g1: x^2 = y\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The problem is about no algebra, or a trace failed its replay.
pub fn lower(problem: &PolyProblem, budget: &Budget, keep: Keep) -> Result<Lowering, LiftError> {
    let algebra = &problem.ring;
    if algebra.theory != PolyTheory::Algebra {
        return Err(LiftError::NoAlgebra);
    }
    let ring = counterpart(algebra);
    let goals = as_goals(numbered(algebra, "commutator", commutators(algebra), &[]));
    let decision = prove(&PolyProblem { goals, ..problem.clone() }, budget, keep)?;
    let mut lowering = Lowering { trace: decision.trace, problem: None, effort: decision.effort };
    if lowering.is_commutative() == Some(true) {
        let givens = problem.givens.iter().map(|given| carry_relation(given, &ring)).collect();
        let image = PolyProblem { givens, ..PolyProblem::new(ring) };
        let basis = complete(&image, budget, Keep::Needed);
        lowering.effort = basis.effort().clone();
        lowering.problem =
            basis.is_complete().then(|| restated(problem, image.ring, basis.polynomials()));
    }
    Ok(lowering)
}
