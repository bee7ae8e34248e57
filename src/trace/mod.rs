//! Derivation traces: their types, their file format, and the checker that replays them.

mod any;
mod check;
mod evidence;
mod file;
pub(crate) mod graph;
mod lemma;
pub mod poly;
mod prune;
mod summary;
pub mod terms;
mod tidy;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub use any::{AnyCheckedTrace, AnyTrace};
#[cfg(test)]
pub(crate) use check::Comparison;
pub use check::{CheckedTrace, Rejection};
pub(crate) use check::{Cursor, Evaluator};
pub use evidence::Verdict;
pub(crate) use evidence::{Completeness, Evidence, Matrices, MatrixRow, Model, Reversible, System};
pub use file::ReadError;
pub(crate) use lemma::{Lemma, LemmaId, Origin, Source, Step};

use crate::problem::{Alphabet, Definition, Letter, Problem, Theory, Word};

/// The version of the file format that this release writes.
const FORMAT: u64 = 1;

/// The JSON Schema (draft 2020-12) of a trace of any theory. It describes the shape alone: whether
/// the evidence holds is for [`AnyTrace::check`] to say.
pub const SCHEMA: &str = include_str!("../../schema/trace.schema.json");

/// A problem with the evidence for its verdicts. Nothing in it is trusted before [`Trace::check`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trace {
    format: u64,
    pub(crate) problem: Problem,
    /// Letters beyond the problem's own. The problem's definitions count only if repeated here.
    #[serde(default)]
    pub(crate) definitions: Vec<Definition>,
    pub(crate) lemmas: Vec<Lemma>,
    #[serde(default)]
    pub(crate) system: Option<System>,
    #[serde(default)]
    pub(crate) models: Vec<Model>,
    /// One entry for each goal.
    pub(crate) results: Vec<Evidence>,
}

impl Trace {
    /// A trace in which every goal is still unknown.
    pub(crate) fn new(problem: Problem) -> Self {
        Self {
            format: FORMAT,
            definitions: Vec::new(),
            lemmas: Vec::new(),
            system: None,
            models: Vec::new(),
            results: vec![Evidence::Unknown; problem.goals.len()],
            problem,
        }
    }

    /// The problem that the trace is about.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The names of the trace's letters, defined ones included.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(&self.problem, &self.definitions)
    }

    /// How many lemmas it holds.
    pub fn lemma_count(&self) -> usize {
        self.lemmas.len()
    }

    /// How many steps its lemmas have in all.
    pub fn step_count(&self) -> usize {
        self.lemmas.iter().map(|lemma| lemma.steps.len()).sum()
    }

    /// The left and right side of an equation, if the trace has it.
    pub(crate) fn sides(&self, source: Source) -> Option<[Cow<'_, [Letter]>; 2]> {
        let base = self.problem.letter_count();
        Some(match source {
            Source::Given(index) => {
                let given = self.problem.givens.get(index as usize)?;
                [Cow::from(&given.lhs), Cow::from(&given.rhs)]
            }
            Source::Cancel(letter)
                if self.problem.theory == Theory::Group && letter.index() < base =>
            {
                [Cow::from(vec![letter, letter.inverse()]), Cow::from(Word::new())]
            }
            Source::Cancel(_) => return None,
            Source::Definition(index) => {
                let definition = self.definitions.get(index as usize)?;
                [Cow::from(vec![Letter::new(base + index as usize)]), Cow::from(&definition.word)]
            }
            Source::Lemma(id) => {
                let lemma = self.lemmas.get(id.index())?;
                [Cow::from(&lemma.lhs), Cow::from(&lemma.rhs)]
            }
        })
    }

    /// The equations that hold without proof: cancellation laws, definitions and givens.
    pub(crate) fn axioms(&self) -> impl Iterator<Item = Source> + use<> {
        let cancelling = match self.problem.theory {
            Theory::Monoid => 0,
            Theory::Group => self.problem.letter_count(),
        };
        (crate::problem::letters(cancelling).map(Source::Cancel))
            .chain((0..self.definitions.len() as u32).map(Source::Definition))
            .chain((0..self.problem.givens.len() as u32).map(Source::Given))
    }
}
