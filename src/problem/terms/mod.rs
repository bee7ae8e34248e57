//! Problems about laws: equations between terms, which hold for all values of their variables.

pub mod numbering;
mod order;
mod signature;
mod term;

use serde::{Deserialize, Serialize};

pub use order::TermOrder;
pub(crate) use signature::INFIX;
pub use signature::{Operation, Signature};
pub use term::{Equation, Symbol, Term};

use super::Claim;

/// Which operations there are. It decides how theorems are stated, and nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TermTheory {
    /// The one operation `◇`.
    Magma,
    /// Any operations and constants.
    Terms,
}

/// An equation of a problem, with the user's names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Law {
    pub(crate) name: String,
    #[serde(flatten)]
    pub(crate) equation: Equation,
    /// A distinct name for each variable of the equation.
    pub(crate) variables: Vec<String>,
    /// The user's comment on it, without the comment marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) comment: Option<String>,
}

impl Law {
    /// A law with the usual names for its variables.
    pub(crate) fn new(name: String, equation: Equation, signature: &Signature) -> Self {
        let variables = signature.variable_names(equation.variable_count());
        Self { name, equation, variables, comment: None }
    }

    /// The user's name for it, or one such as `h1`, `goal1` or `Equation43`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it says.
    #[cfg(feature = "internals")]
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// The name of each of its variables, by number.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The two sides, spelled.
    pub fn show(&self, signature: &Signature) -> [String; 2] {
        self.equation.sides(false).map(|side| signature.show(side, &self.variables))
    }
}

/// A law to decide.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TermGoal {
    #[serde(flatten)]
    /// Its name and its equation.
    pub law: Law,
    /// Whether the user expects the equation to follow.
    pub claim: Claim,
    /// Whether the equation is to hold for some values of its variables, rather than for all.
    /// The signature then has a constant.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub exists: bool,
}

/// Laws that are assumed, and laws to decide.
///
/// Names are not empty, and are distinct among the givens and among the goals; beyond that they are
/// any text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TermProblem {
    pub(crate) theory: TermTheory,
    #[serde(rename = "operations")]
    pub(crate) signature: Signature,
    /// The names on a `terms` line, for reading more equations. With none, as in TPTP, a capital
    /// starts a variable's name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) variables: Option<Vec<String>>,
    pub(crate) givens: Vec<Law>,
    pub(crate) goals: Vec<TermGoal>,
    /// The user's `order` line.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) order: Option<TermOrder>,
    /// The comment at the top of the file, without the comment marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) comment: Option<String>,
}

impl TermProblem {
    /// A problem with no equations yet.
    pub(crate) fn new(theory: TermTheory, signature: Signature) -> Self {
        Self {
            theory,
            signature,
            variables: None,
            givens: Vec::new(),
            goals: Vec::new(),
            order: None,
            comment: None,
        }
    }

    /// Whether it is about magmas.
    pub fn theory(&self) -> TermTheory {
        self.theory
    }

    /// Its operations and constants.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The assumptions, as declared.
    pub fn givens(&self) -> &[Law] {
        &self.givens
    }

    /// The goals, as declared.
    pub fn goals(&self) -> &[TermGoal] {
        &self.goals
    }

    /// Whether it has an `order` line, so that no other order is tried.
    pub fn fixes_order(&self) -> bool {
        self.order.is_some()
    }
}
