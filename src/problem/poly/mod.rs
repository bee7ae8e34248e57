//! Problems about polynomials: of a commutative ring, a free algebra, or the free semiring.
//!
//! The arithmetic here is plain, and serves the parser and the checker. The engine has its own.

mod coefficients;
mod expression;
mod monomial;
mod order;
mod polynomial;
mod prime;
mod spelling;

use serde::{Deserialize, Serialize};

pub use coefficients::Coefficients;
pub(crate) use coefficients::{Number, common_denominator, decimal};
pub(crate) use expression::Expression;
pub(crate) use monomial::{Cofactor, Monomial, Overflow};
pub use order::{BaseOrder, MonomialOrder};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Sum, Term};

use super::Claim;

/// What a monomial is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PolyTheory {
    /// A product of variables that commute.
    Ring,
    /// A word in the variables.
    Algebra,
    /// A multiset of words, joined by `∘`.
    Rig,
}

/// All polynomials of one kind, with the order of their monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyRing {
    pub(crate) theory: PolyTheory,
    pub(crate) coefficients: Coefficients,
    /// At least one name, all distinct. The first variable is the largest.
    pub(crate) variables: Vec<String>,
    pub(crate) order: MonomialOrder,
}

impl PolyRing {
    /// What a monomial is.
    pub fn theory(&self) -> PolyTheory {
        self.theory
    }

    /// What a coefficient is.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The variables' names, the largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The order of the monomials.
    pub fn order(&self) -> MonomialOrder {
        self.order
    }
}

/// An equation of a problem, with the user's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub(crate) name: String,
    /// The two sides as the user wrote them.
    pub(crate) sides: [Expression; 2],
    /// The left side minus the right, expanded.
    pub(crate) polynomial: Polynomial,
    /// The user's comment on it, without the comment marks.
    pub(crate) comment: Option<String>,
}

impl Relation {
    /// The equation `polynomial = 0`.
    pub(crate) fn of(name: String, polynomial: Polynomial, ring: &PolyRing) -> Self {
        let sides = [&polynomial, &Polynomial::default()].map(|side| Expression::of(side, ring));
        Self { name, sides, polynomial, comment: None }
    }

    /// The user's name for it, or one such as `h1` or `goal1`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The left side minus the right, expanded.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The two sides, spelled.
    pub fn show(&self, ring: &PolyRing) -> [String; 2] {
        self.sides.each_ref().map(|side| ring.show_expression(side))
    }
}

/// An equation to decide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyGoal {
    pub(crate) relation: Relation,
    pub(crate) claim: Claim,
}

/// The generators of an ideal, and equations whose membership is to be decided.
///
/// Names are not empty, and are distinct among the givens and among the goals; beyond that they are
/// any text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyProblem {
    pub(crate) ring: PolyRing,
    pub(crate) givens: Vec<Relation>,
    pub(crate) goals: Vec<PolyGoal>,
    /// The comment at the top of the file, without the comment marks.
    pub(crate) comment: Option<String>,
}

impl PolyProblem {
    /// A problem with no equations yet.
    pub(crate) fn new(ring: PolyRing) -> Self {
        Self { ring, givens: Vec::new(), goals: Vec::new(), comment: None }
    }

    /// The polynomials that it is about.
    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// The assumptions, as declared.
    pub fn givens(&self) -> &[Relation] {
        &self.givens
    }

    /// The polynomial of each given.
    pub(crate) fn polynomials(&self) -> Vec<&Polynomial> {
        self.givens.iter().map(|given| &given.polynomial).collect()
    }

    /// The goals, as declared.
    pub fn goals(&self) -> &[PolyGoal] {
        &self.goals
    }
}
