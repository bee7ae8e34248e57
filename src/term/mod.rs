//! Laws of magmas and of any other signature: completion, the search for proofs, and countermodels.

mod complete;
mod engine;
mod equivalence;
pub(crate) mod model;
mod normal_forms;
mod orders;
mod prove;
mod search;
mod strategy;
#[cfg(test)]
mod tests;

pub use complete::{RewritingSystem, complete};
pub(crate) use engine::{Prover, Status};
pub use equivalence::equivalent;
pub use prove::{Decision, prove, prove_each, prove_until};
pub(crate) use strategy::Strategy;
