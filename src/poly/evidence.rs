//! When a basis of the engine's may stand in a trace as evidence that a goal does not follow.

use super::engine::{Completion, Status};
use crate::budget::{Meter, Stop};
use crate::problem::poly::{PolyProblem, PolyTheory, Polynomial};
use crate::trace::poly::confirm;

/// Whether the checker will accept a basis that is complete, up to the degree if there is one.
///
/// Where compositions come in infinite families, it explores them only so far, so it is asked.
pub(super) fn is_acceptable(
    problem: &PolyProblem,
    basis: impl FnOnce() -> Vec<Polynomial>,
    degree: Option<u64>,
    meter: &Meter,
) -> bool {
    let has_families = match problem.ring.theory {
        PolyTheory::Ring => false,
        PolyTheory::Algebra => !problem.ring.coefficients.is_field(),
        PolyTheory::Rig => true,
    };
    !has_families || confirm(problem, &basis(), degree, Some(meter)).is_ok()
}

/// Why a completion that has ended has no complete basis, unless it has.
pub(super) fn shortfall(
    problem: &PolyProblem,
    completion: &dyn Completion,
    meter: &Meter,
) -> Option<Stop> {
    match completion.status() {
        Status::Stopped(stop) => Some(stop),
        Status::Complete
            if is_acceptable(problem, || completion.basis(usize::MAX), None, meter) =>
        {
            None
        }
        _ => meter.stop().or(Some(Stop::GaveUp)),
    }
}
