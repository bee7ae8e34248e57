//! Derivation traces: their types, their file format, and the checker that replays them.

mod any;
mod check;
mod common;
mod decision;
pub(crate) mod derivation;
mod evidence;
mod file;
pub(crate) mod graph;
mod lemma;
pub mod poly;
mod refutation;
mod rejection;
pub mod terms;
mod tidy;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub use any::{AnyCheckedTrace, AnyTrace};
pub use check::CheckedTrace;
#[cfg(test)]
pub(crate) use check::Comparison;
pub(crate) use check::{Cursor, Evaluator};
pub(crate) use common::Prune;
pub use decision::{Decision, Equivalence, EquivalenceError, Keep};
pub use evidence::Verdict;
pub(crate) use evidence::{Completeness, Evidence, Matrices, MatrixRow, Model, Reversible, System};
pub use file::ReadError;
pub(crate) use file::read_within_limit;
pub(crate) use lemma::{Lemma, LemmaId, Origin, Source, Step};
pub use rejection::Rejection;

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

common::common_methods!(Trace, CheckedTrace, Problem, Lemma, lists: definitions);

impl Trace {
    /// The names of the trace's letters, defined ones included.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(&self.problem, &self.definitions)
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

    /// Marks the roots and every lemma that their steps use, directly or not.
    pub(crate) fn needed_by(&self, roots: impl IntoIterator<Item = LemmaId>) -> Vec<bool> {
        graph::needed_by(&self.lemmas, roots)
    }

    /// The lemmas that the results and the system name.
    pub(crate) fn roots(&self) -> Vec<LemmaId> {
        let proofs = self.results.iter().filter_map(|evidence| match evidence {
            Evidence::Lemma(id) => Some(*id),
            _ => None,
        });
        proofs.chain(self.system.iter().flat_map(|system| system.rules.iter().copied())).collect()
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
