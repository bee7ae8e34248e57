//! What is particular to words in an audit. [`Audit`](super::Audit) has the operations.

mod explain;
mod explanation;
mod facts;
mod letters;
pub(super) mod normal_form;
mod outline;
mod refutation;
mod refutation_text;
mod reversing;
mod text;
pub(super) mod unfold;

pub use explanation::Origin;
pub use refutation::{LetterMap, LetterMatrix, LetterWeight, Reduction, Refutation};
pub use reversing::FailedReversing;
