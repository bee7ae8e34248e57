//! The laws of a census, and their duals.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use crate::census::{Error, naming};
use crate::problem::Claim;
use crate::problem::terms::{
    Equation, Law, Signature, TermGoal, TermProblem, TermTheory, numbering,
};

/// The laws of a magma up to a number of operations. The law with index 0 is `Equation1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Laws {
    max_operations: usize,
    laws: Vec<Equation>,
    equations: Vec<String>,
    duals: Vec<usize>,
}

impl Laws {
    /// The most operations of a census. With one more, its matrix would have 3.9 billion cells.
    pub const MOST_OPERATIONS: usize = 4;

    /// Every law with at most this many operations, up to renaming and swapping sides.
    pub fn new(max_operations: usize) -> Result<Self, Error> {
        if max_operations > Self::MOST_OPERATIONS {
            return Err(Error::TooLarge(format!(
                "laws may have at most {} operations; with 5 there are already 62,576 laws and \
                 3.9 billion pairs",
                Self::MOST_OPERATIONS
            )));
        }
        let (laws, signature) = (numbering::laws(max_operations), Signature::magma());
        let equations = laws.iter().map(|law| signature.show_equation(law).join(" = ")).collect();
        let places: HashMap<Equation, usize> = laws.iter().map(normalised).zip(0..).collect();
        let duals = laws.iter().map(|law| places[&normalised(&mirrored(law))]).collect();
        Ok(Self { max_operations, laws, equations, duals })
    }

    /// The most operations that a law has.
    pub fn max_operations(&self) -> usize {
        self.max_operations
    }

    /// How many laws there are.
    pub(crate) fn len(&self) -> usize {
        self.laws.len()
    }

    /// The laws, in order.
    pub fn all(&self) -> &[Equation] {
        &self.laws
    }

    /// The lines of `equations.txt`.
    pub fn equations(&self) -> &[String] {
        &self.equations
    }

    /// The law that this one becomes when the arguments of `◇` are swapped, after renaming its
    /// variables and perhaps swapping its sides.
    ///
    /// # Panics
    ///
    /// If there is no such law.
    pub fn dual(&self, law: usize) -> usize {
        self.duals[law]
    }

    /// The family in words, to follow "the census of".
    pub fn describe(&self) -> String {
        let plural = if self.max_operations == 1 { "" } else { "s" };
        format!("the laws of a magma with at most {} operation{plural}", self.max_operations)
    }

    /// The law that some text names: `43`, `Equation43`, or any spelling such as `a * b = b * a`.
    pub fn find(&self, text: &str) -> Result<usize, Error> {
        let text = text.trim();
        if let Ok(number) = text.strip_prefix("Equation").unwrap_or(text).parse() {
            return naming::line(number, self.len());
        }
        let mut problem = TermProblem::new(TermTheory::Magma, Signature::magma());
        problem.add_equations(&[text], &[""; 0])?;
        let number = match &problem.givens[..] {
            [law] => numbering::number(&law.equation),
            _ => None,
        };
        number.and_then(|number| naming::line(number as usize, self.len()).ok()).ok_or_else(|| {
            Error::Request(format!("`{text}` is not in this census of {}", self.describe()))
        })
    }

    /// The hypothesis and the conclusion of `E => F`, each as [`Laws::find`] takes it.
    pub fn find_pair(&self, text: &str) -> Result<(usize, usize), Error> {
        naming::pair(text, |side| self.find(side))
    }

    /// Whether a law implies others. Each is named by its number.
    pub(crate) fn problem(&self, hypothesis: usize, goals: &[usize]) -> TermProblem {
        let mut problem = TermProblem::new(TermTheory::Magma, Signature::magma());
        let named = |law: usize| {
            Law::new(format!("Equation{}", law + 1), self.laws[law].clone(), &problem.signature)
        };
        let goal = |&law| TermGoal { law: named(law), claim: Claim::Follows, exists: false };
        (problem.givens, problem.goals) =
            (vec![named(hypothesis)], goals.iter().map(goal).collect());
        problem
    }

    /// The law itself, or its dual.
    pub(crate) fn image(&self, law: usize, dual: bool) -> usize {
        if dual { self.duals[law] } else { law }
    }

    /// The set of no laws.
    pub(super) fn none(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.len())
    }

    pub(super) fn set_of(&self, laws: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut set = self.none();
        laws.into_iter().for_each(|law| set.insert(law));
        set
    }

    pub(super) fn duals_of(&self, set: &FixedBitSet) -> FixedBitSet {
        self.set_of(set.ones().map(|law| self.duals[law]))
    }

    /// Each law with its dual, in order. One search serves both.
    pub(super) fn orbits(&self) -> Vec<Vec<usize>> {
        let orbit = |(law, &dual): (usize, &usize)| {
            (law <= dual).then(|| if law == dual { vec![law] } else { vec![law, dual] })
        };
        self.duals.iter().enumerate().filter_map(orbit).collect()
    }
}

pub(super) fn mirrored(equation: &Equation) -> Equation {
    Equation::new(equation.lhs.mirrored(), equation.rhs.mirrored())
}

/// The one spelling that ignores the names of the variables and the order of the sides.
fn normalised(equation: &Equation) -> Equation {
    let swapped = Equation::new(equation.rhs.clone(), equation.lhs.clone());
    equation.renumbered().0.min(swapped.renumbered().0)
}
