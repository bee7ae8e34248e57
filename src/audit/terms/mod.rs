//! What is particular to terms in an audit. [`Audit`](super::Audit) has the operations.

mod explain;
mod explanation;
mod facts;
mod outline;
mod refutation;
mod text;
pub(super) mod unfold;

pub use explanation::{Failure, Formula, Origin, Refutation, Saturation, Table};
pub(super) use refutation::refutation;
