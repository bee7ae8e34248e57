//! A goal of a trace.

use std::fmt;

use super::Equation;
use crate::audit::Walk;
use crate::trace::{Source, Verdict};

/// An equation that was asked about, with its verdict.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    walk: Walk<'a>,
    index: usize,
}

impl<'a> Goal<'a> {
    pub(super) fn new(walk: Walk<'a>, index: usize) -> Self {
        Self { walk, index }
    }

    /// Its name in the problem.
    pub fn name(&self) -> &'a str {
        self.walk.goal(self.index).0
    }

    /// The left and the right side, as in a problem file.
    pub fn sides(&self) -> [String; 2] {
        self.walk.goal_sides(self.index)
    }

    /// Whether it asks for some values of its variables and not for all, as a TPTP goal may.
    pub fn is_existential(&self) -> bool {
        self.walk.is_existential(self.index)
    }

    /// Whether the equation follows from the givens, whichever way the goal claims it.
    pub fn verdict(&self) -> Verdict {
        self.walk.verdict(self.index)
    }

    /// Whether the goal's claim is right, if that is known. `u != v` holds if `u = v` is refuted.
    pub fn holds(&self) -> Option<bool> {
        self.verdict().confirms(self.walk.goal(self.index).1)
    }

    /// The lemma that derives it, if it is proved. Its variables may have other names, and an
    /// equation of polynomials has everything on its left side.
    pub fn proof(&self) -> Option<Equation<'a>> {
        self.walk.proof(self.index).map(|id| Equation::new(self.walk, Source::Lemma(id)))
    }

    /// Where it fails, if it is refuted: a phrase for people, such as `in an action on 3 points`.
    /// The model itself is in [`Trace::to_json`](crate::Trace::to_json).
    pub fn refutation(&self) -> Option<String> {
        self.walk.trace.refutation(self.index)
    }
}

impl fmt::Debug for Goal<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Goal");
        fields.field("name", &self.name()).field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}
