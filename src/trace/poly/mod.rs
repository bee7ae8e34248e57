//! Traces about polynomials: of rings, free algebras and rigs.

mod check;
mod evidence;
mod problem;
mod prune;
mod summary;

use serde::{Deserialize, Serialize};

pub use check::CheckedPolyTrace;
pub(crate) use check::{
    Composition, Fault, Pending, check_basis, compositions, confirm, remainder,
};
pub(crate) use evidence::{Lemma, Model, Origin, Step, System};

use super::file::{line, push_list};
pub(crate) use super::terms::Source;
use super::{Evidence, FORMAT};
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

impl PolyTrace {
    /// A trace in which every goal is still unknown.
    pub(crate) fn new(problem: PolyProblem) -> Self {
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
    pub fn problem(&self) -> &PolyProblem {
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

    /// The polynomial of a given or a lemma, if the trace has it.
    pub(crate) fn polynomial(&self, source: Source) -> Option<&Polynomial> {
        Some(match source {
            Source::Given(index) => &self.problem.givens.get(index as usize)?.polynomial,
            Source::Lemma(id) => &self.lemmas.get(id.index())?.polynomial,
        })
    }
}
