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

impl Tested {
    pub(super) fn is_finite(&self) -> bool {
        !matches!(self.model, Model::Saturated { .. })
    }
}

/// The generating set, after the checker has replayed it. `closure` has the implications of the
/// proofs.
pub(super) fn generators(
    laws: &Laws,
    closure: &Closure,
    proofs: &[Proof],
    mut tested: Vec<Tested>,
) -> Result<Findings, Rejection> {
    let graph = Graph::of(&closure.matrix(), |_| true);
    tested.iter_mut().for_each(|each| each.theory = closure.close(&each.theory));
    let proofs = proofs::select(laws, &graph, proofs);
    StoredFindings { proofs, models: models::select(laws, &graph, tested) }.check(laws)
}
