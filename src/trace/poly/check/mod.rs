//! The replay checker for polynomials. It shares no code with the engine, and prefers plain to
//! clever.

use std::ops::Deref;

use super::PolyTrace;
use crate::trace::Rejection;

/// A trace about polynomials whose every step and verdict has been replayed. Only
/// [`PolyTrace::check`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedPolyTrace(PolyTrace);

impl Deref for CheckedPolyTrace {
    type Target = PolyTrace;

    fn deref(&self) -> &PolyTrace {
        &self.0
    }
}

impl PolyTrace {
    /// Replays every lemma, and confirms the system, the models and each goal's evidence.
    pub fn check(self) -> Result<CheckedPolyTrace, Rejection> {
        Err(Rejection::of("problem", "polynomials cannot be checked yet".to_owned()))
    }
}
