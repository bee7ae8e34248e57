//! What is particular to polynomials in an audit. [`Audit`](super::Audit) has the operations.
//!
//! A derivation starts from a lemma's polynomial, and each step subtracts a multiple of an earlier
//! one, until 0 is left. A given stands for its left side minus its right.

mod explain;
mod explanation;
mod facts;
pub(super) mod multiple;
mod outline;
mod text;

pub(super) use explain::refutation;
pub use explanation::{BasisKind, Multiplier, Origin, Refutation};
pub(super) use text::refutation_reason;
