//! The parts of an explanation that words have in a form of their own.

use serde::Serialize;

use super::Refutation;
use crate::audit::{Language, Rule};
use crate::problem::Theory;
use crate::trace::CheckedTrace;

impl Language for CheckedTrace {
    type Theory = Theory;
    /// How many letters stand to the left of the replaced part.
    type Position = usize;
    type Origin = Origin;
    type Refutation = Refutation;
}

/// How the search came to a lemma. The proof is in the steps alone: this is not checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Origin {
    /// Two rules rewrite one word in two ways.
    Overlap {
        /// That word.
        word: String,
        /// The rule that applies at its start.
        first: Rule,
        /// The other.
        second: Rule,
        /// How many letters into the word the other applies.
        at: usize,
    },
    /// The sides of an earlier equation were rewritten.
    Simplified {
        /// That equation.
        rule: Rule,
    },
}
