//! Cutting findings down to a small set from which the same cells follow.

mod models;
mod proofs;

use super::Laws;
use super::closure::{Closure, Theory};
use super::evidence::{Findings, Proof, StoredFindings};
use crate::census::Graph;
use crate::trace::Rejection;
use crate::trace::terms::Model;

/// A model with the laws that it has been tested on.
#[derive(Clone, Debug)]
pub(super) struct Tested {
    pub(super) model: Model,
    pub(super) theory: Theory,
}

pub(super) fn generators_of(laws: &Laws, findings: Findings) -> Result<Findings, Rejection> {
    let Findings { proofs, models } = findings;
    let tested = (models.into_iter())
        .map(|stated| Tested { theory: Theory::stated(laws, &stated), model: stated.model });
    generators(laws, &proofs, tested.collect())
}

/// The generating set, after the checker has replayed it.
pub(super) fn generators(
    laws: &Laws,
    proofs: &[Proof],
    mut tested: Vec<Tested>,
) -> Result<Findings, Rejection> {
    let mut closure = Closure::new(laws);
    for proof in proofs {
        proof.conclusions.iter().for_each(|&law| closure.imply(proof.hypothesis, law));
    }
    let graph = Graph::of(&closure.matrix(), |_| true);
    tested.iter_mut().for_each(|each| each.theory = closure.close(&each.theory));
    let proofs = proofs::select(laws, &graph, proofs);
    StoredFindings { proofs, models: models::select(laws, &graph, tested) }.check(laws)
}
