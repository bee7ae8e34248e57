//! A completion's findings as the evidence of a trace.

use super::engine::{Completion, Proof, Status};
use crate::budget::{Meter, Stop};
use crate::problem::poly::{Number, PolyProblem, PolyTheory, Polynomial};
use crate::trace::poly::{Origin, PolyTrace, System, confirm};
use crate::trace::{Evidence, Keep};

/// Adds the lemmas for these proofs, one place for each goal, and perhaps the basis as the system.
pub(super) fn add(
    trace: &mut PolyTrace,
    completion: &dyn Completion,
    proofs: &[Option<Proof>],
    with_system: bool,
    keep: Keep,
) {
    let mut roots = if with_system { completion.basis_proofs() } else { Vec::new() };
    let rule_count = roots.len();
    roots.extend(proofs.iter().flatten());
    let mut rules = completion.add_lemmas(&roots, keep, &mut trace.lemmas);
    let proved = proofs.iter().enumerate().filter(|(_, proof)| proof.is_some());
    for ((place, _), id) in proved.zip(rules.split_off(rule_count)) {
        let (lemma, goal) = (&mut trace.lemmas[id.index()], &trace.problem.goals[place]);
        lemma.polynomial = goal.relation.polynomial.clone();
        lemma.divisor *= Number::from(lemma.polynomial.denominator());
        (lemma.origin, trace.results[place]) = (Origin::Goal, Evidence::Lemma(id));
    }
    trace.system = with_system.then_some(System { rules });
}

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
