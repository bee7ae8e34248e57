//! The parts of an explanation that polynomials have in a form of their own.

use serde::Serialize;

use crate::audit::{Language, Rule};
use crate::problem::poly::PolyTheory;
use crate::trace::poly::CheckedPolyTrace;

impl Language for CheckedPolyTrace {
    type Theory = PolyTheory;
    type Position = Multiplier;
    type Origin = Origin;
    type Refutation = Refutation;
}

/// Makes the polynomial `g` of a given or a lemma into `coefficient * left * g * right ∘ beside`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Multiplier {
    /// A number such as `-3/2`.
    pub coefficient: String,
    /// A product of variables, or `1`.
    pub left: String,
    /// The same. In a ring it is `1`.
    pub right: String,
    /// In a rig, the monomial that is joined to the product, unless that is `θ`.
    pub beside: Option<String>,
}

/// How the search came to a lemma. The proof is in the steps alone: this is not checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Origin {
    /// Multiples of two polynomials in which their leading terms cancel: an S-polynomial, or a
    /// composition.
    Overlap {
        /// One of them.
        first: Rule,
        /// The other.
        second: Rule,
    },
    /// An earlier polynomial was reduced.
    Simplified {
        /// That polynomial.
        rule: Rule,
    },
    /// An earlier polynomial was multiplied by a number that makes its leading term vanish.
    Annihilator {
        /// That polynomial.
        rule: Rule,
    },
}

/// A Gröbner basis by which the givens reduce to 0, and an equation does not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Refutation {
    /// What it is a basis of.
    pub kind: BasisKind,
    /// The order of the monomials, as it follows `order` in a problem file.
    pub order: String,
    /// If set, all is homogeneous, and it is a basis only up to this degree.
    pub degree: Option<u64>,
    /// Its polynomials.
    pub basis: Vec<String>,
    /// What the left side minus the right reduces to, unless working that out is past the limits.
    pub remainder: Option<String>,
}

/// Which ideal a basis generates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum BasisKind {
    /// That of the givens: its polynomials are lemmas.
    System,
    /// One that holds the givens, and may be larger.
    Model,
}
