//! Deciding the goals of a problem about polynomials.

use super::Keep;
use super::search::Search;
use crate::budget::{Budget, Effort};
use crate::problem::poly::PolyProblem;
use crate::trace::Rejection;
use crate::trace::poly::CheckedPolyTrace;

/// The verdicts on a problem's goals, with their evidence.
#[derive(Clone, Debug)]
pub struct Decision {
    /// Holds a verdict for each goal.
    pub trace: CheckedPolyTrace,
    /// What was tried.
    pub effort: Effort,
}

/// Decides whether each goal is in the ideal of the givens, until all are settled or the budget ends.
///
/// A member is proved in the end, even if the basis is infinite. In an algebra or a rig, a goal that
/// is none may stay unknown under any budget.
///
/// ```
/// use tietze::internals::poly::{Keep, prove};
/// use tietze::internals::{problem::poly::PolyProblem, trace::Verdict};
/// use tietze::Budget;
///
/// let problem: PolyProblem = "algebra QQ x y\ngiven xyx = yx\ngoal xy^3x = y^3x\ngoal xy = yx".parse()?;
/// let decision = prove(&problem, &Budget::default(), Keep::Needed)?;
/// assert_eq!(decision.trace.verdicts(), [Verdict::Proved, Verdict::Refuted]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The trace is replayed before it is returned. A rejection means a fault in the search.
pub fn prove(problem: &PolyProblem, budget: &Budget, keep: Keep) -> Result<Decision, Rejection> {
    let mut search = Search::new(problem, budget.start());
    while !search.is_over() {
        search.run_round();
    }
    search.finish(keep)
}
