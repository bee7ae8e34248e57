//! What the searches of all theories are asked for, and hand back.

use super::{AnyCheckedTrace, Rejection, Verdict};
use crate::budget::Effort;

/// Which lemmas a trace keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keep {
    /// Those that the verdicts or the convergent system need.
    #[default]
    Needed,
    /// All that the runs which settled something derived.
    All,
}

/// The verdicts on a problem's goals, with their evidence.
#[derive(Clone, Debug)]
pub struct Decision<Trace, Strategy> {
    /// Holds a verdict for each goal.
    pub trace: Trace,
    /// How the search came to them, in the terms of its theory.
    pub strategy: Option<Strategy>,
    /// What was tried.
    pub effort: Effort,
}

/// The two directions of a comparison, each with what was tried. The goals of each are the other
/// problem's givens.
#[derive(Clone, Debug)]
pub struct Equivalence {
    /// Whether the first problem's givens imply the second's.
    pub forward: (AnyCheckedTrace, Effort),
    /// Whether the second's imply the first's.
    pub backward: (AnyCheckedTrace, Effort),
}

/// Why two problems could not be compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EquivalenceError {
    /// One is a monoid and the other a group.
    #[error("one presentation is of a monoid and the other of a group")]
    Theories,
    /// Only one of them has this generator.
    #[error("the presentations must have the same generators, and only one has `{0}`")]
    Generator(String),
    /// One is about a magma and the other about other terms.
    #[error("one problem is about a magma and the other starts with `terms`")]
    Signatures,
    /// The operation of this name is not the same in the two.
    #[error("`{0}` has one number of arguments in one problem, and another in the other")]
    Arity(String),
    /// Two problems about polynomials differ in their kind or their coefficients. These are their
    /// first lines.
    #[error("one problem is about `{}` and the other about `{}`", .0[0], .0[1])]
    Rings([String; 2]),
    /// A trace failed its replay, which means a fault in the search.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

impl Equivalence {
    pub(crate) fn new<Strategy>(
        directions: [Result<Decision<impl Into<AnyCheckedTrace>, Strategy>, Rejection>; 2],
    ) -> Result<Self, EquivalenceError> {
        let [forward, backward] =
            directions.map(|each| each.map(|it| (it.trace.into(), it.effort)));
        Ok(Self { forward: forward?, backward: backward? })
    }

    /// Whether each implies the other, if that is known.
    pub fn holds(&self) -> Option<bool> {
        Verdict::all_follow(&[self.forward.0.verdicts(), self.backward.0.verdicts()].concat())
    }
}
