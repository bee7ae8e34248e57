//! Deciding the goals of a problem about terms.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::search::Search;
use crate::budget::Budget;
use crate::problem::terms::{TermOrder, TermProblem};
use crate::trace::terms::CheckedTermTrace;
use crate::trace::{self, Keep, Rejection, Verdict};

/// Its strategy is the order under which a goal was proved last, if any was.
pub type Decision = trace::Decision<CheckedTermTrace, TermOrder>;

/// Searches for a proof or a refutation of each goal, until all are settled or the budget ends.
///
/// A goal that follows is proved in the end, unless that takes terms beyond the
/// [limits](crate::limits). One that does not may stay unknown under any budget.
///
/// ```
/// use tietze::internals::term::prove;
/// use tietze::internals::trace::Keep;
/// use tietze::internals::{problem::terms::TermProblem, trace::Verdict};
/// use tietze::Budget;
///
/// let problem: TermProblem = "magma\ngiven x * y = y\ngoal Equation4512\ngoal Equation43".parse()?;
/// let decision = prove(&problem, &Budget::default(), Keep::Needed)?;
/// assert_eq!(decision.trace.verdicts(), [Verdict::Proved, Verdict::Refuted]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The trace is replayed before it is returned. A rejection means a fault in the search.
pub fn prove(problem: &TermProblem, budget: &Budget, keep: Keep) -> Result<Decision, Rejection> {
    prove_until(problem, budget, keep, |_| false)
}

/// [`prove`], which also ends as soon as the verdicts so far are enough for the caller.
pub fn prove_until(
    problem: &TermProblem,
    budget: &Budget,
    keep: Keep,
    is_enough: impl Fn(&[Verdict]) -> bool + Sync,
) -> Result<Decision, Rejection> {
    let meter = budget.start();
    let mut search = Search::new(problem, keep, budget.memory);
    let goes_on = |search: &Search| {
        !search.is_over() && meter.stop().is_none() && !is_enough(&search.verdicts())
    };
    while goes_on(&search) && !search.wants_threads() {
        search.run_round(&meter, false);
    }
    if goes_on(&search) {
        meter.on_threads(|| {
            while goes_on(&search) {
                search.run_round(&meter, true);
            }
        });
    }
    search.finish(&meter)
}

/// Decides problems side by side, one on each thread, and calls `on_done` after each.
///
/// The budget's time and memory are those of each problem. The decisions are in the problems' order.
pub fn prove_each(
    problems: &[TermProblem],
    budget: &Budget,
    keep: Keep,
    on_done: impl Fn() + Sync,
) -> Result<Vec<Decision>, Rejection> {
    let (next, each) = (AtomicUsize::new(0), budget.clone().jobs(1));
    let slots: Vec<OnceLock<_>> = problems.iter().map(|_| OnceLock::new()).collect();
    budget.start().on_threads(|| {
        rayon::broadcast(|_| {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for place in places.take_while(|&place| place < problems.len()) {
                slots[place].get_or_init(|| prove(&problems[place], &each, keep));
                on_done();
            }
        })
    });
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}
