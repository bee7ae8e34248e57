//! What a census has found, apart from its evidence.

use super::{Error, EvidenceSplit, Graph, Matrix, Shard, StrategyCount};
use crate::budget::Stop;

/// The equations and verdicts of a census of any theory, from which all its views are made.
#[derive(Clone, Debug)]
pub struct Results {
    pub(super) description: String,
    pub(super) equations: Vec<String>,
    pub(super) mirrors: Vec<Option<usize>>,
    /// For each equation, whether its sides have one length.
    pub(super) homogeneous: Vec<bool>,
    pub(super) matrix: Matrix,
    pub(super) graph: Graph,
    pub(super) shard: Option<Shard>,
    /// The rows that it is for, in order.
    pub(super) rows: Vec<usize>,
    /// For each equation, whether the search of its row came to its end.
    pub(super) searched: Vec<bool>,
    pub(super) stopped: Option<Stop>,
    pub(super) strategies: Vec<StrategyCount>,
    pub(super) evidence: Option<EvidenceSplit>,
}

impl Results {
    /// The family in words, to follow "the census of".
    pub fn describe(&self) -> &str {
        &self.description
    }

    /// The lines of `equations.txt`.
    pub fn equations(&self) -> &[String] {
        &self.equations
    }

    /// The mirror image of an equation, if the census has it. That of a law is its dual.
    pub fn mirror(&self, index: usize) -> Option<usize> {
        *self.mirrors.get(index)?
    }

    /// Whether the sides of an equation have one length.
    pub fn is_homogeneous(&self, index: usize) -> bool {
        self.homogeneous.get(index) == Some(&true)
    }

    /// Which equations imply which.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The classes and the Hasse diagram of the implications that are known.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The graph of the equations whose sides have the same length.
    pub fn homogeneous_graph(&self) -> Graph {
        Graph::of(&self.matrix, |index| self.is_homogeneous(index))
    }

    /// The graph of the equations that are their own mirror images.
    pub fn self_mirror_graph(&self) -> Graph {
        Graph::of(&self.matrix, |index| self.mirror(index) == Some(index))
    }

    /// The part of the rows that it is for, unless it is for all.
    pub fn shard(&self) -> Option<Shard> {
        self.shard
    }

    /// Why the run that made it left rows unsearched, if it did.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }

    /// Whether the search of a row came to its end.
    pub fn is_searched(&self, row: usize) -> bool {
        self.searched.get(row) == Some(&true)
    }

    /// Fails unless these are all shards of one census, each finished. With each come its effort
    /// and whatever else must be the same in all.
    pub(super) fn check_shards(shards: &[(&Self, u64, impl PartialEq)]) -> Result<(), Error> {
        let parts: Option<Vec<Shard>> = shards.iter().map(|each| each.0.shard).collect();
        let parts = parts.ok_or(Error::Shards("one of them is a whole census".to_owned()))?;
        let first = shards.first().ok_or(Error::Shards("there are no shards".to_owned()))?;
        for (shard, part) in shards.iter().zip(&parts) {
            if (shard.1, &shard.2) != (first.1, &first.2) {
                let [this, that] = [shard, first]
                    .map(|(results, effort, _)| format!("{}, effort {effort}", results.describe()));
                return Err(Error::Shards(format!(
                    "shard {part} is from another census ({this}) than shard {} ({that})",
                    parts[0]
                )));
            }
            if !shard.0.rows.iter().all(|&row| shard.0.is_searched(row)) {
                return Err(Error::stopped_shard(*part));
            }
        }
        Shard::check_whole(&parts).map_err(Error::Shards)
    }
}
