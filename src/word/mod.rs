//! Monoids and groups: completion, the search for a strategy, and countermodels.

pub mod braid;
mod complete;
mod convergence;
pub(crate) mod engine;
mod equivalence;
pub(crate) mod export;
pub(crate) mod free;
mod model;
mod prove;
mod random;
pub mod reversing;
pub(crate) mod search;
mod strategy;

pub(crate) use complete::complete_within;
pub use complete::{RewritingSystem, complete};
pub use convergence::{Convergence, test_convergence};
pub use equivalence::equivalent;
pub use prove::{Decision, prove};
pub use strategy::Strategy;
pub(crate) use strategy::fresh_name;
