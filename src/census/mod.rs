//! Whole implication graphs: for every ordered pair of a family of equations, whether the first
//! implies the second.
//!
//! ```
//! use tietze::Budget;
//! use tietze::internals::census::{Bounds, Census, Family, Settings};
//! use tietze::internals::trace::Verdict;
//!
//! let family = Family::words(&Bounds::new(3))?;
//! let census = Census::run(&family, &Settings::default(), &Budget::default())?;
//! assert_eq!(census.summary().implications, 71);
//!
//! let (hypothesis, conclusion) = family.find_pair("ab = ba => aab = baa")?;
//! assert_eq!(census.pair(hypothesis, conclusion)?.verdicts(), [Verdict::Proved]);
//! # Ok::<(), tietze::internals::census::Error>(())
//! ```
//!
//! Equations are numbered from 0 here, and from 1 in text for people. The folders `words` and
//! [`magmas`] hold what is particular to a theory. [`Results`], with its matrix, graph and views,
//! and the shards, schedules and journals know none.

mod any;
mod error;
mod file;
mod folder;
mod graph;
mod journal;
pub mod magmas;
mod matrix;
mod naming;
mod results;
mod schedule;
mod settings;
mod shard;
mod summary;
mod view;
pub(crate) mod words;

pub use any::AnyCensus;
pub use error::Error;
pub use file::is_census;
pub(crate) use folder::is_derived;
pub use graph::Graph;
pub use matrix::Matrix;
pub use results::Results;
pub use schedule::Progress;
pub use settings::Settings;
pub use shard::Shard;
pub use summary::{EvidenceSplit, ModelCount, StrategyCount, Summary};
pub use view::View;
pub use words::{Bounds, Census, Family, UpTo};
