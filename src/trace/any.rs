//! A trace of whichever theory a file turns out to hold.

use super::poly::{CheckedPolyTrace, PolyTrace};
use super::terms::{CheckedTermTrace, TermTrace};
use super::{CheckedTrace, Rejection, Trace, Verdict};

/// A trace that is not yet checked, of any theory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyTrace {
    /// About a monoid or a group.
    Words(Trace),
    /// About a magma, or any other signature.
    Terms(TermTrace),
    /// About a ring, a free algebra or a rig.
    Polynomials(PolyTrace),
}

/// A trace that has been replayed, of any theory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyCheckedTrace {
    /// About a monoid or a group.
    Words(CheckedTrace),
    /// About a magma, or any other signature.
    Terms(CheckedTermTrace),
    /// About a ring, a free algebra or a rig.
    Polynomials(CheckedPolyTrace),
}

impl AnyTrace {
    /// Replays every lemma, and confirms each goal's evidence.
    pub fn check(self) -> Result<AnyCheckedTrace, Rejection> {
        match self {
            Self::Words(trace) => trace.check().map(AnyCheckedTrace::Words),
            Self::Terms(trace) => trace.check().map(AnyCheckedTrace::Terms),
            Self::Polynomials(trace) => trace.check().map(AnyCheckedTrace::Polynomials),
        }
    }
}

/// Evaluates the same expression for a checked trace of any theory.
macro_rules! either {
    ($any:expr, $trace:ident => $value:expr) => {
        match $any {
            AnyCheckedTrace::Words($trace) => $value,
            AnyCheckedTrace::Terms($trace) => $value,
            AnyCheckedTrace::Polynomials($trace) => $value,
        }
    };
}

impl AnyCheckedTrace {
    /// The verdict on each of the problem's goals, in their order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        either!(self, trace => trace.verdicts())
    }

    /// The name of each goal.
    pub fn goal_names(&self) -> Vec<&str> {
        match self {
            Self::Words(trace) => trace.problem.goals.iter().map(|goal| goal.name()).collect(),
            Self::Terms(trace) => trace.problem.goals.iter().map(|goal| goal.law.name()).collect(),
            Self::Polynomials(trace) => {
                trace.problem.goals.iter().map(|goal| goal.relation.name()).collect()
            }
        }
    }

    /// For each goal, whether its claim is right, if that is known.
    pub(crate) fn confirmations(&self) -> Vec<Option<bool>> {
        either!(self, trace => {
            let goals = trace.problem.goals.iter().zip(trace.verdicts());
            goals.map(|(goal, verdict)| verdict.confirms(goal.claim)).collect()
        })
    }

    /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
    pub fn steps_by_goal(&self) -> Vec<usize> {
        either!(self, trace => trace.steps_by_goal())
    }

    /// Where the goal at this place fails, if it is refuted.
    pub fn refutation(&self, goal: usize) -> Option<String> {
        either!(self, trace => trace.refutation(goal))
    }

    /// How many rules its convergent system has, if it has one.
    pub fn rule_count(&self) -> Option<usize> {
        either!(self, trace => trace.rule_count())
    }

    /// How many lemmas it holds.
    pub fn lemma_count(&self) -> usize {
        either!(self, trace => trace.lemma_count())
    }

    /// How many steps its lemmas have in all.
    pub fn step_count(&self) -> usize {
        either!(self, trace => trace.step_count())
    }

    /// The same lemmas, with no loop or detour in the steps of those about words.
    pub fn without_detours(self) -> Result<Self, Rejection> {
        match self {
            Self::Words(trace) => trace.without_detours().map(Self::Words),
            Self::Terms(_) | Self::Polynomials(_) => Ok(self),
        }
    }

    /// The contents of `trace.json`.
    pub fn to_json(&self) -> String {
        either!(self, trace => trace.to_json())
    }
}

impl From<CheckedTrace> for AnyCheckedTrace {
    fn from(trace: CheckedTrace) -> Self {
        Self::Words(trace)
    }
}

impl From<CheckedTermTrace> for AnyCheckedTrace {
    fn from(trace: CheckedTermTrace) -> Self {
        Self::Terms(trace)
    }
}

impl From<CheckedPolyTrace> for AnyCheckedTrace {
    fn from(trace: CheckedPolyTrace) -> Self {
        Self::Polynomials(trace)
    }
}
