//! Monoids and groups: completion, the search for a strategy, and countermodels.

pub mod braid;
mod complete;
mod convergence;
pub(crate) mod engine;
mod equivalence;
pub(crate) mod export;
mod model;
mod prove;
pub mod reversing;
pub(crate) mod search;
mod strategy;

pub(crate) use complete::complete_within;
pub use complete::{RewritingSystem, Size, complete};
pub use convergence::{Convergence, CriticalPair, NamedRule, test_convergence};
pub use equivalence::{EquivalenceError, equivalent};
pub use prove::{Decision, Keep, prove};
pub use strategy::Strategy;
pub(crate) use strategy::fresh_name;
