//! What settles a goal.

use serde::{Deserialize, Serialize};

use super::LemmaId;
use crate::problem::{Claim, Order, Word};

/// Whether a goal's equation follows from the givens, whichever way the goal claims it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// It holds in every model of the givens.
    Proved,
    /// It fails in some model of the givens.
    Refuted,
    /// The search ended first.
    Unknown,
}

impl Verdict {
    /// Whether all these equations follow, if that is known.
    pub(crate) fn all_follow(verdicts: &[Self]) -> Option<bool> {
        match verdicts.contains(&Self::Refuted) {
            true => Some(false),
            false => (!verdicts.contains(&Self::Unknown)).then_some(true),
        }
    }

    /// Whether the claim is right, if that is known.
    pub(crate) fn confirms(self, claim: Claim) -> Option<bool> {
        match self {
            Self::Proved => Some(claim == Claim::Follows),
            Self::Refuted => Some(claim == Claim::DoesNotFollow),
            Self::Unknown => None,
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::Unknown => "unknown",
        })
    }
}

/// The reason for one goal's verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Evidence {
    /// This lemma has the goal's two sides, in the goal's order.
    Lemma(LemmaId),
    /// The sides have different normal forms in the trace's convergent system.
    System,
    /// The sides differ in the model at this place in the trace.
    Model(u32),
    Unknown,
}

impl Evidence {
    pub(crate) fn verdict(self) -> Verdict {
        match self {
            Self::Lemma(_) => Verdict::Proved,
            Self::System | Self::Model(_) => Verdict::Refuted,
            Self::Unknown => Verdict::Unknown,
        }
    }
}

/// A convergent rewriting system for the presented monoid or group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct System {
    /// Ranks all of the problem's letters and some of the defined ones. Rules use no others.
    pub(crate) order: Order,
    /// Each lemma is a rule from its left side to its right. No left side contains another.
    pub(crate) rules: Vec<LemmaId>,
}

/// A monoid in which the givens hold. Lists have an entry for each of the problem's letters,
/// inverses included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Model {
    /// Maps of the points `0..points`. Letter `x` sends `p` to `images[x][p]`, and a word's
    /// letters act from left to right.
    Action { points: u32, images: Vec<Vec<u32>> },
    /// Sums of the letters' weights modulo `modulus`, or in the integers if that is 0.
    Counting { modulus: u64, weights: Vec<i64> },
    /// The words modulo a convergent system whose rules need not follow from the givens. Its
    /// letters are the problem's and, numbered from there without a gap, any of its own, which have
    /// nothing to do with the trace's definitions. No left side contains another.
    Rewriting { order: Order, rules: Vec<(Word, Word)> },
    /// The monoid or group of relations for which reversing finds every equality.
    Reversing(Reversible),
    /// Linear maps of the vectors modulo a number.
    Matrices(Matrices),
}

/// Square matrices that multiply column vectors. A word's letters act from left to right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Matrices {
    pub(crate) modulus: u32,
    pub(crate) size: u32,
    /// For each letter some rows of its matrix, in order. The others are those of the identity.
    pub(crate) rows: Vec<Vec<MatrixRow>>,
}

/// A row's number, and the column and value of each entry. Entries in one column add up.
pub(crate) type MatrixRow = (u32, Vec<(u32, u32)>);

/// Relations between non-empty words without inverses, which need not follow from the givens.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Reversible {
    pub(crate) relations: Vec<(Word, Word)>,
    /// Whether every word is read from right to left, which makes it left reversing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) mirrored: bool,
    pub(crate) completeness: Completeness,
    /// In a group: a word `Δ` that each generator `s` divides, and that divides `sΔ`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) multiple: Option<Word>,
    /// In a group: relations of the same monoid that are complete on the other side, unless the
    /// first are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) opposite: Option<Vec<(Word, Word)>>,
}

/// Why `u⁻¹v` reverses to the empty word whenever `u = v`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Completeness {
    /// A positive weight for each generator balances the relations, and the cube condition holds on
    /// the generators. With `up_to`, that is only claimed for words of at most this weight.
    Homogeneous { weights: Vec<u32>, up_to: Option<u64> },
    /// The relations are complemented, on at most two generators.
    TwoGenerators,
}
