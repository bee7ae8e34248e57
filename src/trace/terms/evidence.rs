//! The parts of a trace about terms: lemmas with their steps, and what settles a goal.

use serde::{Deserialize, Serialize};

use crate::problem::terms::{Equation, Term, TermOrder};
use crate::trace::LemmaId;

/// An equation that a step may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Source {
    /// The given at this place in the problem.
    Given(u32),
    /// An earlier lemma.
    Lemma(LemmaId),
}

impl Source {
    pub(in crate::trace) fn lemma_mut(&mut self) -> Option<&mut LemmaId> {
        match self {
            Self::Lemma(id) => Some(id),
            Self::Given(_) => None,
        }
    }
}

/// One replacement of an instance of a side of an equation by that of its other side.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub(crate) by: Source,
    /// The arguments to take, counted from 0, to come from the whole term to the replaced one.
    pub(crate) at: Vec<u32>,
    /// The value of each variable of `by`. They use no variable but those of the step's own lemma.
    pub(crate) with: Vec<Term>,
    /// Whether the right side is replaced by the left.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) reverse: bool,
}

/// How the search came to a lemma. This is for readers: the proof is in the steps alone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    /// The trace's writer does not say.
    #[default]
    Unstated,
    /// The two sides of this equation, rewritten and put in order.
    Simplified(Source),
    /// The two ways to rewrite the most general instance of the left side of `first` that has one
    /// of the left side of `second` at the position `at`.
    Overlap {
        first: Source,
        second: Source,
        at: Vec<u32>,
        /// For each of the two, whether its right side is meant instead.
        reverse: [bool; 2],
    },
    /// The lemma is a goal's equation.
    Goal,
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

/// A law with the steps that lead from its left side to its right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Lemma {
    #[serde(flatten)]
    pub(crate) equation: Equation,
    #[serde(default)]
    pub(crate) origin: Origin,
    pub(crate) steps: Vec<Step>,
}

/// Laws that follow from the givens, and by which ordered rewriting decides every law.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct System {
    pub(crate) order: TermOrder,
    /// Each is applied in whichever direction makes a term smaller.
    pub(crate) rules: Vec<LemmaId>,
}

/// A structure in which the givens hold. Lists have an entry for each operation.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Model {
    /// The elements `0..size`. The value of `f(a, b, c)` is `tables[f][(a * size + b) * size + c]`.
    Table { size: u32, tables: Vec<Vec<u32>> },
    /// The integers modulo `modulus`. With `coefficients[f] = [p, q, r]`, `f(a, b) = pa + qb + r`.
    Affine { modulus: u32, coefficients: Vec<Vec<u32>> },
    /// The normal forms under ordered rewriting with these laws, which need not follow from the
    /// givens. Variables are read as constants.
    Saturated { order: TermOrder, equations: Vec<Equation> },
}
