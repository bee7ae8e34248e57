//! Lemmas, and the steps that derive them.

use serde::{Deserialize, Serialize};

use crate::problem::{Letter, Word};

/// The place of a lemma in its trace, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct LemmaId(pub(crate) u32);

impl LemmaId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An equation that a step may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Source {
    /// The given at this place in the problem.
    Given(u32),
    /// In a group: this letter followed by its inverse equals the empty word.
    Cancel(Letter),
    /// The definition at this place in the trace: its letter equals its word.
    Definition(u32),
    /// An earlier lemma.
    Lemma(LemmaId),
}

impl Source {
    pub(super) fn lemma_mut(&mut self) -> Option<&mut LemmaId> {
        match self {
            Self::Lemma(id) => Some(id),
            _ => None,
        }
    }
}

/// One replacement of a side of an equation by its other side, inside a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub(crate) by: Source,
    /// How many letters stand before the replaced part.
    pub(crate) at: u32,
    /// Whether the right side is replaced by the left.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) reverse: bool,
}

/// How the search came to a lemma. This is for readers: the proof is in the steps alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    /// The trace's writer does not say.
    #[default]
    Unstated,
    /// The two sides of this equation, rewritten and put in order.
    Simplified(Source),
    /// The two ways to rewrite the word in which the left side of `second` begins `at` letters
    /// into the left side of `first`.
    Overlap {
        first: Source,
        second: Source,
        at: u32,
        /// For each of the two, whether its right side is meant instead.
        #[serde(default, skip_serializing_if = "neither")]
        reverse: [bool; 2],
    },
    /// The lemma is a goal's equation.
    Goal,
}

/// An equation with the steps that lead from its left side to its right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Lemma {
    pub(crate) lhs: Word,
    pub(crate) rhs: Word,
    #[serde(default)]
    pub(crate) origin: Origin,
    pub(crate) steps: Vec<Step>,
}

impl Step {
    /// The step that undoes this one.
    pub(crate) fn undone(self) -> Self {
        Self { reverse: !self.reverse, ..self }
    }

    /// What this step of a lemma comes to where `outer` uses the lemma. If `outer` is in reverse,
    /// the lemma's steps are to be taken from last to first.
    pub(crate) fn within(self, outer: Self) -> Self {
        Self { by: self.by, at: self.at + outer.at, reverse: self.reverse != outer.reverse }
    }
}

fn neither(flags: &[bool; 2]) -> bool {
    !flags.contains(&true)
}

impl Origin {
    /// The equations that it names.
    pub(crate) fn sources_mut(&mut self) -> Vec<&mut Source> {
        match self {
            Self::Unstated | Self::Goal => Vec::new(),
            Self::Simplified(source) => vec![source],
            Self::Overlap { first, second, .. } => vec![first, second],
        }
    }
}
