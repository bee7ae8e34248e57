//! Deciding a problem's goals.

use super::search::{Aim, Findings, Search};
use super::strategy::Strategy;
use crate::budget::Budget;
use crate::problem::Problem;
use crate::trace::{self, CheckedTrace, Keep, Rejection};

/// Its strategy is the one that settled a goal last, unless models or reversing settled them all.
pub type Decision = trace::Decision<CheckedTrace, Strategy>;

impl Decision {
    pub(super) fn new(findings: Findings) -> Result<Self, Rejection> {
        let Findings { builder, completion, winner, effort } = findings;
        drop(completion);
        Ok(Self { trace: builder.finish().check()?, strategy: winner, effort })
    }
}

/// Searches for a proof or a refutation of each goal, until all are settled or the budget ends.
///
/// A goal that follows is proved in the end, unless that takes a reduction of many million steps.
/// One that does not may stay unknown under any budget.
///
/// # Errors
///
/// The trace is replayed before it is returned. A rejection means a fault in the search.
pub fn prove(problem: &Problem, budget: &Budget, keep: Keep) -> Result<Decision, Rejection> {
    let meter = budget.start();
    let mut search =
        Search::new(problem, Aim::Goals, keep == Keep::All, budget.memory).with_reversing();
    meter.on_threads(|| search.run(&meter, u64::MAX));
    Decision::new(search.finish())
}
