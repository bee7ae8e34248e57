//! A census of words, with the evidence for each of its rows.

use std::borrow::Cow;

use super::pair::pair_trace;
use super::row::{derive_matrix, row_trace, strategy_of};
use super::{Family, Record};
use crate::census::{Error, Graph, Matrix, Results, Shard, StrategyCount, Summary};
use crate::trace::CheckedTrace;

/// An implication matrix with the evidence for it. Every cell has been derived by the replay
/// checker from that evidence, however the census was come by.
#[derive(Clone, Debug)]
pub struct Census {
    pub(super) family: Family,
    /// The limit under which its rows were searched.
    pub(super) effort: u64,
    /// For each equation, unless its row was not searched.
    pub(super) records: Vec<Option<Record>>,
    pub(super) results: Results,
}

impl Census {
    /// Derives the matrix from the records.
    pub(super) fn assemble(
        family: Family,
        effort: u64,
        shard: Option<Shard>,
        records: Vec<Option<Record>>,
    ) -> Result<Self, Error> {
        let matrix = derive_matrix(&family, &records)?;
        Ok(Self::with_matrix(family, effort, shard, records, matrix))
    }

    pub(super) fn with_matrix(
        family: Family,
        effort: u64,
        shard: Option<Shard>,
        records: Vec<Option<Record>>,
        matrix: Matrix,
    ) -> Self {
        let rows = Shard::rows(shard, family.orbits());
        let strategies = rows.iter().filter_map(|&row| strategy_of(&records, row));
        let results = Results {
            description: family.describe(),
            equations: family.equations().to_vec(),
            mirrors: (0..family.len()).map(|index| family.mirror(index)).collect(),
            homogeneous: (0..family.len()).map(|index| family.is_homogeneous(index)).collect(),
            graph: Graph::of(&matrix, |_| true),
            matrix,
            shard,
            searched: records.iter().map(Option::is_some).collect(),
            stopped: None,
            strategies: StrategyCount::tally(strategies),
            evidence: None,
            rows,
        };
        Self { family, effort, records, results }
    }

    /// The name and contents of each file of its folder, apart from the Lake project. They are made
    /// one at a time. A shard has no results and no drawings.
    pub fn files(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.results.files(|| self.to_json())
    }

    /// Its equations.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// What it has found, in the form that every theory shares.
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// The evidence for a row, unless it was not searched: a trace whose givens are the equation.
    ///
    /// If that has a convergent system, normal forms decide the row. Otherwise its goals are the
    /// equalities that were proved, and its models refute what they can.
    pub fn row(&self, index: usize) -> Option<Cow<'_, CheckedTrace>> {
        row_trace(&self.family, &self.records, index).ok().flatten()
    }

    /// One cell as an ordinary trace, whose givens are the hypothesis.
    ///
    /// An implication has a proved goal for each relation of the spelling that follows. Otherwise
    /// each spelling has a goal that is refuted or, if there is none, goals that are not.
    pub fn pair(&self, hypothesis: usize, conclusion: usize) -> Result<CheckedTrace, Error> {
        self.family.check_index(hypothesis.max(conclusion))?;
        Ok(pair_trace(&self.family, self.row(hypothesis), hypothesis, conclusion)?)
    }

    pub(crate) fn record(&self, index: usize) -> Option<&Record> {
        self.records.get(index)?.as_ref()
    }

    /// Which of a summary's strategies completed a row, if one did.
    pub(crate) fn strategy_place(&self, summary: &Summary, row: usize) -> Option<usize> {
        let used = strategy_of(&self.records, row)?;
        summary.strategies.iter().position(|one| (one.new_generators, &*one.order) == used)
    }

    /// As [`Results::matrix`].
    pub fn matrix(&self) -> &Matrix {
        self.results.matrix()
    }

    /// As [`Results::graph`].
    pub fn graph(&self) -> &Graph {
        self.results.graph()
    }

    /// As [`Results::summary`].
    pub fn summary(&self) -> Summary {
        self.results.summary()
    }
}
