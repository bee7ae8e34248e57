//! Traces about terms: laws of magmas, and of any other signature.

mod check;
mod evidence;
mod prune;
mod summary;

use serde::{Deserialize, Serialize};

pub use check::CheckedTermTrace;
pub(crate) use check::{CheckedModel, Reduction, overlap, reduce, replay};
pub(crate) use evidence::{Lemma, Model, Origin, Source, Step, System};

use super::file::{line, push_list};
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

impl TermTrace {
    /// A trace in which every goal is still unknown.
    pub(crate) fn new(problem: TermProblem) -> Self {
        Self {
            format: FORMAT,
            lemmas: Vec::new(),
            system: None,
            models: Vec::new(),
            results: vec![Evidence::Unknown; problem.goals.len()],
            problem,
        }
    }

    /// The problem that the trace is about.
    pub fn problem(&self) -> &TermProblem {
        &self.problem
    }

    /// How many lemmas it holds.
    pub fn lemma_count(&self) -> usize {
        self.lemmas.len()
    }

    /// How many steps its lemmas have in all.
    pub fn step_count(&self) -> usize {
        self.lemmas.iter().map(|lemma| lemma.steps.len()).sum()
    }

    /// The contents of `trace.json`. Equal traces give equal text.
    pub fn to_json(&self) -> String {
        let mut text =
            format!("{{\n\"format\": {},\n\"problem\": {},\n", self.format, line(&self.problem));
        push_list(&mut text, "lemmas", &self.lemmas);
        text.push_str(&format!("\"system\": {},\n", line(&self.system)));
        push_list(&mut text, "models", &self.models);
        text + &format!("\"results\": {}\n}}\n", line(&self.results))
    }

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
