//! Traces about polynomials: of rings, free algebras and rigs.

mod check;
mod evidence;
mod problem;
mod refutation;

use serde::{Deserialize, Serialize};

pub use check::CheckedPolyTrace;
pub(crate) use check::{
    Composition, Fault, Pending, check_basis, compositions, confirm, remainder,
};
pub(crate) use evidence::{Lemma, Model, Origin, Step, System};

use super::Evidence;
use super::common::common_methods;
pub(crate) use super::terms::Source;
use crate::problem::poly::{PolyProblem, Polynomial};

/// A problem about polynomials with the evidence for its verdicts. Nothing in it is trusted before
/// [`PolyTrace::check`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PolyTrace {
    format: u64,
    pub(crate) problem: PolyProblem,
    pub(crate) lemmas: Vec<Lemma>,
    #[serde(default)]
    pub(crate) system: Option<System>,
    #[serde(default)]
    pub(crate) models: Vec<Model>,
    /// One entry for each goal. A goal's lemma is its left side minus its right.
    pub(crate) results: Vec<Evidence>,
}

common_methods!(PolyTrace, CheckedPolyTrace, PolyProblem, Lemma);

impl PolyTrace {
    /// The polynomial of a given or a lemma, if the trace has it.
    pub(crate) fn polynomial(&self, source: Source) -> Option<&Polynomial> {
        Some(match source {
            Source::Given(index) => &self.problem.givens.get(index as usize)?.polynomial,
            Source::Lemma(id) => &self.lemmas.get(id.index())?.polynomial,
        })
    }
}
