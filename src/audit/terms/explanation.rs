//! The parts of an explanation that terms have in a form of their own.

use itertools::Itertools;
use serde::Serialize;

use crate::audit::{Binding, Language, Rule};
use crate::problem::terms::TermTheory;
use crate::trace::terms::CheckedTermTrace;

impl Language for CheckedTermTrace {
    type Theory = TermTheory;
    /// The arguments to take, counted from 0, to come from the whole term to the replaced one.
    type Position = Vec<u32>;
    type Origin = Origin;
    type Refutation = Refutation;
}

/// How the search came to a lemma. The proof is in the steps alone: this is not checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Origin {
    /// Two rules rewrite one term in two ways.
    Overlap {
        /// The most general such term, unless the trace is wrong to say that there is one.
        term: Option<String>,
        /// The rule that applies to all of it.
        first: Rule,
        /// The other.
        second: Rule,
        /// The position at which the other applies.
        at: Vec<u32>,
    },
    /// The sides of an earlier equation were rewritten.
    Simplified {
        /// That equation.
        rule: Rule,
    },
}

/// A structure in which the givens hold and an equation does not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Refutation {
    /// The elements are `0..size`, and each operation has a table.
    Table {
        /// How many elements there are.
        size: u32,
        /// The table of each operation.
        tables: Vec<Table>,
        /// Where the equation fails. An existential goal fails everywhere, and has none.
        failure: Option<Failure>,
    },
    /// The elements are the integers modulo a number, and each operation is affine.
    Affine {
        /// That number.
        modulus: u32,
        /// The formula of each operation.
        formulas: Vec<Formula>,
        /// Where the equation fails. An existential goal fails everywhere, and has none.
        failure: Option<Failure>,
    },
    /// The free model of the givens, by laws that follow from them.
    System(Saturation),
    /// The free model of laws that need not follow from the givens.
    Saturated(Saturation),
}

/// An operation on the elements `0..size`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Table {
    /// Its name.
    pub operation: String,
    /// How many arguments it takes.
    pub arity: u32,
    /// The value of `f(a, b)` is `values[a * size + b]`, and likewise for other arities.
    pub values: Vec<u32>,
}

/// An affine operation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Formula {
    /// Its name.
    pub operation: String,
    /// One for each argument, and then the constant.
    pub coefficients: Vec<u32>,
    /// The same as an equation: `x ◇ y = 2x + y + 1`.
    pub definition: String,
}

/// Values at which the sides of a law differ. Each pair has an entry for the left side and one for
/// the right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Failure {
    /// An element for each variable.
    pub assignment: Vec<Binding>,
    /// Each side with those put in, and then with more and more of it worked out.
    pub evaluations: [Vec<String>; 2],
    /// What each side comes to.
    pub values: [u32; 2],
}

/// Laws under which ordered rewriting is convergent, and the different normal forms of the sides of
/// an equation whose variables are read as constants.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Saturation {
    /// The order, as a line of a problem file.
    pub order: String,
    /// The laws of which the left side is always the greater.
    pub rules: Vec<[String; 2]>,
    /// The other laws. An instance is applied in the direction in which it decreases.
    pub equations: Vec<[String; 2]>,
    /// The normal form of each side.
    pub normal_forms: [String; 2],
}

impl Table {
    /// The arguments before the last, which the values of a row have in common.
    pub(in crate::audit) fn row_label(&self, size: usize, row: usize) -> String {
        (1..self.arity).rev().map(|power| row / size.pow(power - 1) % size).join(" ")
    }
}
