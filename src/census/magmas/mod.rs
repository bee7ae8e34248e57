//! The census of the laws of a magma, numbered as in the Equational Theories Project.
//!
//! Its evidence is a generating set. Each [`Proof`] gives some implications, and each
//! [`Countermodel`] some non-implications. Every other cell follows from those by transitivity, and
//! by duality: a magma with its arguments swapped satisfies the mirror images of the same laws.
//!
//! ```
//! use tietze::Budget;
//! use tietze::internals::census::Settings;
//! use tietze::internals::census::magmas::{Laws, MagmaCensus};
//! use tietze::internals::trace::Verdict;
//!
//! let laws = Laws::new(2)?;
//! let census = MagmaCensus::run(&laws, &Settings::default(), &Budget::default())?;
//! assert_eq!(census.results().summary().unknown, 0);
//!
//! let (hypothesis, conclusion) = laws.find_pair("x ◇ y = z ◇ w => Equation43")?;
//! assert_eq!(census.pair(hypothesis, conclusion)?.verdicts(), [Verdict::Proved]);
//! # Ok::<(), tietze::internals::census::Error>(())
//! ```

mod closure;
mod evidence;
mod file;
mod knowledge;
mod laws;
mod pair;
mod search;
mod select;
mod shards;
mod tally;

pub use evidence::{Countermodel, Proof};
pub use laws::Laws;
pub use pair::Reason;

use super::{Graph, Matrix, Results, Shard};
use crate::trace::Rejection;
use closure::{Closure, Theory};
use evidence::Findings;
use file::Run;
use shards::Parts;

/// The implications among the laws of a magma, with the evidence for them. Every cell has been
/// derived from that evidence after the checker replayed it, however the census was come by.
#[derive(Clone, Debug)]
pub struct MagmaCensus {
    laws: Laws,
    run: Run,
    findings: Findings,
    /// What each of the models is known to satisfy and to refute.
    theories: Vec<Theory>,
    /// What `merge` needs of a finished shard.
    parts: Option<Parts>,
    results: Results,
}

impl MagmaCensus {
    /// Derives every cell from findings that have been replayed.
    fn assemble(
        laws: Laws,
        run: Run,
        findings: Findings,
        parts: Option<Parts>,
    ) -> Result<Self, Rejection> {
        let (closure, theories) = Closure::of(&laws, &findings)?;
        let (matrix, rows) = (closure.matrix(), Shard::rows(run.shard, laws.orbits()));
        let is_searched = |row| !run.stopped || matrix.unknown_in(row).next().is_none();
        let results = Results {
            description: laws.describe(),
            equations: laws.equations().to_vec(),
            mirrors: (0..laws.len()).map(|law| Some(laws.dual(law))).collect(),
            homogeneous: laws.all().iter().map(|law| law.lhs.size() == law.rhs.size()).collect(),
            graph: Graph::of(&matrix, |_| true),
            shard: run.shard,
            searched: (0..laws.len()).map(is_searched).collect(),
            stopped: None,
            strategies: tally::strategies(&laws, &findings, &theories, &closure, &rows),
            evidence: Some(tally::split(&laws, &findings, &theories, &closure, &rows)),
            matrix,
            rows,
        };
        Ok(Self { laws, run, findings, theories, parts, results })
    }

    /// The name and contents of each file of its folder, apart from the Lake project and the
    /// explorer. They are made one at a time. A shard has no results and no drawings.
    pub fn files(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.results.files(|| self.to_json())
    }

    /// Its laws, with their duals.
    pub fn laws(&self) -> &Laws {
        &self.laws
    }

    /// What it has found, with the summary and the views.
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// Which laws imply which.
    pub fn matrix(&self) -> &Matrix {
        self.results.matrix()
    }

    /// The classes and the Hasse diagram of the implications that are known.
    pub fn graph(&self) -> &Graph {
        self.results.graph()
    }

    /// The generating implications, by ascending hypothesis. With their mirror images they give
    /// every implication by transitivity.
    pub fn proofs(&self) -> &[Proof] {
        &self.findings.proofs
    }

    /// The generating non-implications: tables by size, affine models, and then saturations. The
    /// finite ones, with their duals, cover every cell that a finite model was found for.
    pub fn models(&self) -> &[Countermodel] {
        &self.findings.models
    }
}
