//! Deciding the goals of a problem about polynomials.

use super::search::Search;
use crate::budget::Budget;
use crate::problem::poly::{MonomialOrder, PolyProblem};
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::{self, Keep, Rejection};

/// Its strategy is the problem's order.
pub type Decision = trace::Decision<CheckedPolyTrace, MonomialOrder>;

/// Decides whether each goal is in the ideal of the givens, until all are settled or the budget ends.
///
/// A member is proved in the end, even if the basis is infinite. In an algebra or a rig, a goal that
/// is none may stay unknown under any budget.
///
/// ```
/// use tietze::internals::poly::prove;
/// use tietze::internals::trace::Keep;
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
