//! Traces about terms: laws of magmas, and of any other signature.

mod check;
mod evidence;
mod refutation;

use serde::{Deserialize, Serialize};

pub use check::CheckedTermTrace;
pub(crate) use check::{CheckedModel, Reduction, overlap, reduce, replay};
pub(crate) use evidence::{Lemma, Model, Origin, Source, Step, System};

use super::common::common_methods;
use super::{Evidence, FORMAT, ReadError};
use crate::problem::terms::{Equation, TermProblem};

/// A problem about terms with the evidence for its verdicts. Nothing in it is trusted before
/// [`TermTrace::check`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TermTrace {
    format: u64,
    pub(crate) problem: TermProblem,
    pub(crate) lemmas: Vec<Lemma>,
    #[serde(default)]
    pub(crate) system: Option<System>,
    #[serde(default)]
    pub(crate) models: Vec<Model>,
    /// One entry for each goal. The lemma of an existential goal is an instance of it, without
    /// variables.
    pub(crate) results: Vec<Evidence>,
}

common_methods!(TermTrace, CheckedTermTrace, TermProblem, Lemma);

impl TermTrace {
    /// Fails for a trace that was parsed, but is of another format.
    pub(crate) fn check_readable(&self) -> Result<(), ReadError> {
        match self.format {
            FORMAT => Ok(()),
            other => Err(ReadError::UnknownFormat(other)),
        }
    }

    /// A given or a lemma, if the trace has it.
    pub(crate) fn equation(&self, source: Source) -> Option<&Equation> {
        Some(match source {
            Source::Given(index) => &self.problem.givens.get(index as usize)?.equation,
            Source::Lemma(id) => &self.lemmas.get(id.index())?.equation,
        })
    }
}
