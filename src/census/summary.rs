//! The counts of a census.

use itertools::Itertools;
use serde::Serialize;

use super::Results;
use super::graph::Neighbours;

/// The counts of a census. Those of pairs leave out each equation with itself.
///
/// Where cells are unknown, the graph is that of the implications that are known. A shard counts
/// the pairs of its own rows, and its graph means little.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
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
    /// What the verdicts rest on, in a census of magmas.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<EvidenceSplit>,
}

/// The decided pairs by their kind of evidence. Each is counted once, under the first that fits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct EvidenceSplit {
    /// The implications that have a proof of their own.
    pub proved_directly: usize,
    /// Their mirror images.
    pub by_duality: usize,
    /// The other implications, which are chains of those.
    pub by_transitivity: usize,
    /// The lemmas of all proofs.
    pub lemmas: usize,
    /// The steps of those.
    pub steps: usize,
    /// The non-implications, by the kind of the first model that shows them.
    pub models: Vec<ModelCount>,
}

/// What the models of one kind refute.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ModelCount {
    /// `table`, `affine` or `saturation`.
    pub kind: &'static str,
    /// The number of elements, for tables.
    pub size: Option<u32>,
    /// How many models.
    pub models: usize,
    /// How many pairs they refute that no earlier model does.
    pub pairs: usize,
}

/// How many equations were completed in one way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct StrategyCount {
    /// The kind of order: `shortlex`, `weighted` or `wreath`, and for magmas `kbo` or `lpo`.
    pub order: String,
    /// How many generators were added.
    pub new_generators: usize,
    /// How many equations.
    pub rows: usize,
}

impl Results {
    /// Its counts. They cost a pass over the matrix.
    pub fn summary(&self) -> Summary {
        let (rows, equations) = (&self.rows, self.matrix.len());
        let implications = rows.iter().map(|&row| self.matrix.implied_by(row).count() - 1).sum();
        let unknown = rows.iter().map(|&row| self.matrix.unknown_in(row).count()).sum();
        let neighbours = self.graph.neighbours();
        let classes_with = |above, below| {
            neighbours.iter().filter(|&&found| found == Neighbours { above, below }).count()
        };
        Summary {
            equations,
            implications,
            non_implications: rows.len() * (equations - 1) - implications - unknown,
            unknown,
            classes: self.graph.classes().len(),
            hasse_edges: self.graph.edges().len(),
            isolated: self.graph.isolated().len(),
            completed: self.strategies.iter().map(|strategy| strategy.rows).sum(),
            rows: rows.len(),
            unsearched: rows.iter().filter(|&&row| !self.is_searched(row)).count(),
            roots: classes_with(false, true),
            inner_nodes: classes_with(true, true),
            leaves: classes_with(true, false),
            strategies: self.strategies.clone(),
            evidence: self.evidence.clone(),
        }
    }
}

impl StrategyCount {
    /// Counts rows by the number of new generators and the order that completed each.
    pub(super) fn tally<'a>(used: impl Iterator<Item = (usize, &'a str)>) -> Vec<Self> {
        let count = |(rows, (new_generators, order)): (usize, (usize, &str))| Self {
            order: order.to_owned(),
            new_generators,
            rows,
        };
        used.sorted().dedup_with_count().map(count).collect()
    }
}
