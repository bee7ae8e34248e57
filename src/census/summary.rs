//! The counts of a census.

use itertools::Itertools;
use serde::Serialize;

use super::graph::Neighbours;
use super::{Census, words};

/// The counts of a census. Those of pairs leave out each equation with itself.
///
/// Where cells are unknown, the graph is that of the implications that are known. A shard counts
/// the pairs of its own rows, and its graph means little.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The equations of the family.
    pub equations: usize,
    /// The pairs in which the first is proved to imply the second.
    pub implications: usize,
    /// The pairs in which it is proved not to.
    pub non_implications: usize,
    /// The other pairs.
    pub unknown: usize,
    /// The classes of equations that imply each other.
    pub classes: usize,
    /// The edges of the Hasse diagram of the classes.
    pub hasse_edges: usize,
    /// The equations that imply no other and follow from no other.
    pub isolated: usize,
    /// The equations that have a convergent system.
    pub completed: usize,
    /// The rows that it is for: all, unless it is a shard.
    pub rows: usize,
    /// Those of them that a stopped run did not come to.
    pub unsearched: usize,
    /// The classes that imply another and follow from none.
    pub roots: usize,
    /// The classes that imply another and follow from another.
    pub inner_nodes: usize,
    /// The classes that follow from another and imply none.
    pub leaves: usize,
    /// What completed how many equations, the simplest strategies first.
    pub strategies: Vec<StrategyCount>,
}

/// How many equations were completed in one way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StrategyCount {
    /// The kind of order: `shortlex`, `weighted` or `wreath`.
    pub order: String,
    /// How many generators were added.
    pub new_generators: usize,
    /// How many equations.
    pub rows: usize,
}

impl Census {
    /// Its counts. They cost a pass over the matrix.
    pub fn summary(&self) -> Summary {
        let (rows, equations) = (self.own_rows(), self.family.len());
        let implications = rows.iter().map(|&row| self.matrix.implied_by(row).count() - 1).sum();
        let unknown = rows.iter().map(|&row| self.matrix.unknown_in(row).count()).sum();
        let neighbours = self.graph.neighbours();
        let classes_with = |above, below| {
            neighbours.iter().filter(|&&found| found == Neighbours { above, below }).count()
        };
        let strategies = rows.iter().filter_map(|&row| words::strategy_of(&self.records, row));
        let strategies: Vec<StrategyCount> = (strategies.sorted().dedup_with_count())
            .map(|(rows, (new_generators, order))| StrategyCount {
                order: order.to_owned(),
                new_generators,
                rows,
            })
            .collect();
        Summary {
            equations,
            implications,
            non_implications: rows.len() * (equations - 1) - implications - unknown,
            unknown,
            classes: self.graph.classes().len(),
            hasse_edges: self.graph.edges().len(),
            isolated: self.graph.isolated().len(),
            completed: strategies.iter().map(|strategy| strategy.rows).sum(),
            rows: rows.len(),
            unsearched: rows.iter().filter(|&&row| self.record(row).is_none()).count(),
            roots: classes_with(false, true),
            inner_nodes: classes_with(true, true),
            leaves: classes_with(true, false),
            strategies,
        }
    }

    /// Which of a summary's strategies completed a row, if one did.
    pub(crate) fn strategy_place(&self, summary: &Summary, row: usize) -> Option<usize> {
        let used = words::strategy_of(&self.records, row)?;
        summary.strategies.iter().position(|one| (one.new_generators, &*one.order) == used)
    }
}
