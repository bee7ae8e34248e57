//! The parts of a trace about polynomials: lemmas with their steps, and what settles a goal.

use serde::{Deserialize, Serialize};

use super::Source;
use crate::problem::poly::{BaseOrder, Cofactor, Number, PolyRing, Polynomial, decimal};
use crate::trace::LemmaId;

/// One summand of a lemma: `coefficient * cofactor(by)`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub(crate) by: Source,
    #[serde(with = "decimal")]
    pub(crate) coefficient: Number,
    pub(crate) cofactor: Cofactor,
}

/// How the search came to a lemma. This is for readers: the proof is in the steps alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    /// The trace's writer does not say.
    #[default]
    Unstated,
    /// This polynomial, reduced.
    Simplified(Source),
    /// A composition of these two, in which their leading terms cancel, reduced.
    Overlap { first: Source, second: Source },
    /// The multiple of this polynomial in which its leading term vanishes, reduced.
    Annihilator(Source),
    /// The lemma is a goal's polynomial.
    Goal,
}

impl Origin {
    /// The polynomials that it names.
    pub(crate) fn sources_mut(&mut self) -> Vec<&mut Source> {
        match self {
            Self::Unstated | Self::Goal => Vec::new(),
            Self::Simplified(source) | Self::Annihilator(source) => vec![source],
            Self::Overlap { first, second } => vec![first, second],
        }
    }
}

/// A member of the ideal: `divisor * polynomial` is the sum of its steps.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Lemma {
    pub(crate) polynomial: Polynomial,
    /// A positive integer, which spares the steps their fractions. Under a modulus it is 1.
    #[serde(default = "one", skip_serializing_if = "Number::is_one", with = "decimal")]
    pub(crate) divisor: Number,
    #[serde(default)]
    pub(crate) origin: Origin,
    pub(crate) steps: Vec<Step>,
}

fn one() -> Number {
    Number::ONE
}

/// Lemmas that are a Gröbner basis of the givens' ideal, in the problem's order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct System {
    pub(crate) rules: Vec<LemmaId>,
}

/// A Gröbner basis by which the givens reduce to 0. Its polynomials need not follow from them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Model {
    pub(crate) basis: Vec<Polynomial>,
    /// If set, the givens and the basis are homogeneous, and all that is said of them holds up to
    /// this degree. The model then refutes no goal of a higher degree. Not for rigs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) degree: Option<u64>,
    /// The order of the basis, if it is not the problem's. For rings only.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) order: Option<BaseOrder>,
}

impl Model {
    /// The problem's ring in the order of the basis.
    pub(crate) fn ring(&self, of_problem: &PolyRing) -> PolyRing {
        self.order.map_or_else(|| of_problem.clone(), |base| of_problem.in_order(base))
    }
}
