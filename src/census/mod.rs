//! Whole implication graphs: for every ordered pair of a family of equations, whether the first
//! implies the second.
//!
//! ```
//! use tietze::Budget;
//! use tietze::census::{Bounds, Census, Family, Settings};
//! use tietze::trace::Verdict;
//!
//! let family = Family::words(&Bounds::new(3))?;
//! let census = Census::run(&family, &Settings::default(), &Budget::default())?;
//! assert_eq!(census.summary().implications, 71);
//!
//! let (hypothesis, conclusion) = family.find_pair("ab = ba => aab = baa")?;
//! assert_eq!(census.pair(hypothesis, conclusion)?.verdicts(), [Verdict::Proved]);
//! # Ok::<(), tietze::census::Error>(())
//! ```
//!
//! Equations are numbered from 0 here, and from 1 in text for people. The folder `words` holds what
//! is particular to monoids; matrices, graphs, shards, schedules and journals know no theory.

mod error;
mod file;
mod folder;
mod graph;
mod journal;
mod matrix;
mod run;
mod schedule;
mod shard;
mod summary;
mod view;
pub(crate) mod words;

use std::borrow::Cow;

pub use error::Error;
pub use file::is_census;
pub(crate) use folder::is_derived;
pub use graph::Graph;
pub use matrix::Matrix;
pub use run::Settings;
pub use schedule::Progress;
pub use shard::Shard;
pub use summary::{StrategyCount, Summary};
pub use view::View;
pub use words::{Bounds, Family, UpTo};
pub(crate) use words::{Record, Symmetry};

use crate::budget::Stop;
use crate::trace::CheckedTrace;

/// An implication matrix with the evidence for it. Every cell has been derived by the replay
/// checker from that evidence, however the census was come by.
#[derive(Clone, Debug)]
pub struct Census {
    family: Family,
    /// The limit under which its rows were searched.
    effort: u64,
    shard: Option<Shard>,
    /// For each equation, unless its row was not searched.
    records: Vec<Option<Record>>,
    matrix: Matrix,
    graph: Graph,
    stopped: Option<Stop>,
}

impl Census {
    /// Derives the matrix from the records.
    fn assemble(
        family: Family,
        effort: u64,
        shard: Option<Shard>,
        records: Vec<Option<Record>>,
    ) -> Result<Self, Error> {
        let matrix = words::derive_matrix(&family, &records)?;
        let graph = Graph::of(&matrix, |_| true);
        Ok(Self { family, effort, shard, records, matrix, graph, stopped: None })
    }

    /// Its equations.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// Which of them imply which.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The classes and the Hasse diagram of the implications that are known.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The graph of the equations whose sides have the same length.
    pub fn homogeneous_graph(&self) -> Graph {
        Graph::of(&self.matrix, |index| self.family.is_homogeneous(index))
    }

    /// The graph of the equations that are their own mirror images.
    pub fn self_mirror_graph(&self) -> Graph {
        Graph::of(&self.matrix, |index| self.family.mirror(index) == Some(index))
    }

    /// The part of the rows that it is for, unless it is for all.
    pub fn shard(&self) -> Option<Shard> {
        self.shard
    }

    /// Why [`Census::run`] left rows unsearched, if it did.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }

    /// The evidence for a row, unless it was not searched: a trace whose givens are the equation.
    ///
    /// If that has a convergent system, normal forms decide the row. Otherwise its goals are the
    /// equalities that were proved, and its models refute what they can.
    pub fn row(&self, index: usize) -> Option<Cow<'_, CheckedTrace>> {
        words::row_trace(&self.family, &self.records, index).ok().flatten()
    }

    /// One cell as an ordinary trace, whose givens are the hypothesis.
    ///
    /// An implication has a proved goal for each relation of the spelling that follows. Otherwise
    /// each spelling has a goal that is refuted or, if there is none, goals that are not.
    pub fn pair(&self, hypothesis: usize, conclusion: usize) -> Result<CheckedTrace, Error> {
        self.family.check_index(hypothesis.max(conclusion))?;
        Ok(words::pair_trace(&self.family, self.row(hypothesis), hypothesis, conclusion)?)
    }

    pub(crate) fn record(&self, index: usize) -> Option<&Record> {
        self.records.get(index)?.as_ref()
    }

    /// The rows that it is for, in order.
    fn own_rows(&self) -> Vec<usize> {
        let orbits = Shard::select(self.shard, self.family.orbits());
        let mut rows: Vec<usize> = orbits.into_iter().flatten().collect();
        rows.sort_unstable();
        rows
    }
}
