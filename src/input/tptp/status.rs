//! What the verdicts on a TPTP problem's goals say of the problem as a whole.

use std::fmt;

use serde::Serialize;

use crate::Stop;

/// A value of the SZS ontologies, by which provers report on a TPTP problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum SzsStatus {
    /// Every conjecture follows.
    Theorem,
    /// There are conjectures, and the other formulas have no model.
    ContradictoryAxioms,
    /// A conjecture fails in a model of the other formulas.
    CounterSatisfiable,
    /// There is no conjecture, and the formulas have no model.
    Unsatisfiable,
    /// There is no conjecture, and the formulas have a model.
    Satisfiable,
    /// The time ran out.
    Timeout,
    /// The memory ran out.
    MemoryOut,
    /// The user ended the search.
    User,
    /// The search had nothing left to try.
    GaveUp,
    /// The text is not TPTP.
    SyntaxError,
    /// The problem is outside unit equality.
    Inappropriate,
    /// Something else is wrong with the input, such as a missing file.
    InputError,
}

impl SzsStatus {
    /// The status of a search that settled nothing, and ended for this reason.
    pub fn undecided(stopped: Option<Stop>) -> Self {
        match stopped {
            Some(Stop::Timeout) => Self::Timeout,
            Some(Stop::Memory) => Self::MemoryOut,
            Some(Stop::Cancelled) => Self::User,
            Some(Stop::GaveUp) | None => Self::GaveUp,
        }
    }
}

impl fmt::Display for SzsStatus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}

/// What a TPTP problem asks of its goals: all conjectures must follow, while one negated equation
/// that follows is a contradiction.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Question {
    /// For each goal. The others are equations that a formula denies.
    pub(super) is_conjecture: Vec<bool>,
}

impl Question {
    /// Whether the problem's claim is right, if that is settled: no model refutes it, or it has no
    /// goal. `follows` is as for [`Question::status`].
    pub fn holds(&self, follows: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
        let has_model =
            matches!(self.status(follows)?, SzsStatus::Satisfiable | SzsStatus::CounterSatisfiable);
        Some(!has_model || self.is_conjecture.is_empty())
    }

    /// The problem's status, if it is settled. `follows` says of each goal whether it follows from
    /// the givens, where that is known.
    ///
    /// Goals that fail in several models all fail in their product, so they are refuted one by one.
    pub fn status(&self, follows: impl IntoIterator<Item = Option<bool>>) -> Option<SzsStatus> {
        let (mut conjectures, mut denied) = (Vec::new(), Vec::new());
        let mut follows = follows.into_iter();
        for &is_conjecture in &self.is_conjecture {
            if is_conjecture { &mut conjectures } else { &mut denied }
                .push(follows.next().flatten());
        }
        let is_contradictory = denied.contains(&Some(true));
        let has_model = denied.iter().all(|each| *each == Some(false));
        if conjectures.is_empty() {
            let satisfiable = has_model.then_some(SzsStatus::Satisfiable);
            is_contradictory.then_some(SzsStatus::Unsatisfiable).or(satisfiable)
        } else if conjectures.iter().all(|each| *each == Some(true)) {
            Some(SzsStatus::Theorem)
        } else if is_contradictory {
            Some(SzsStatus::ContradictoryAxioms)
        } else {
            (has_model && conjectures.contains(&Some(false)))
                .then_some(SzsStatus::CounterSatisfiable)
        }
    }
}
