//! A refutation by reversing, as it is told.

use serde::Serialize;

use super::LetterWeight;
use crate::Budget;
use crate::problem::{Given, Letter, Problem, Theory};
use crate::trace::{Completeness, Reversible};
use crate::word::reversing::{Fuel, Presentation, Side, Signed};

/// What reversing comes to is left out if it takes more steps than this.
const MOST_STEPS: u64 = 10_000_000;

/// Complete relations, under which the quotient of an equation's sides does not reverse to nothing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FailedReversing {
    /// The left and right side of each relation. The givens follow from them.
    pub relations: Vec<[String; 2]>,
    /// Which way words are reversed.
    pub side: Side,
    /// Weights that balance the relations, which satisfy the cube condition. Without them, the
    /// relations are complemented and on two generators.
    pub weights: Option<Vec<LetterWeight>>,
    /// The cube condition holds up to this weight, if it was not tested for all.
    pub up_to: Option<u64>,
    /// In a group, a word with a power that any word divides.
    pub multiple: Option<String>,
    /// What the quotient reverses to, and in a group what that reverses to once its numerator and
    /// denominator are exchanged. It is empty if there is a choice of relations, or no fraction.
    pub fractions: Vec<String>,
}

impl FailedReversing {
    pub(super) fn new(problem: &Problem, model: &Reversible, sides: [&[Letter]; 2]) -> Self {
        let alphabet = problem.alphabet();
        let side = if model.mirrored { Side::Left } else { Side::Right };
        let (weights, up_to) = match &model.completeness {
            Completeness::Homogeneous { weights, up_to } => (Some(weights), *up_to),
            Completeness::TwoGenerators => (None, None),
        };
        let named = |weights: &Vec<u32>| {
            let pairs = problem.generators.iter().cloned().zip(weights);
            pairs.map(|(letter, &weight)| LetterWeight { letter, weight: weight.into() }).collect()
        };
        let relations = model.relations.iter();
        Self {
            relations: relations
                .map(|(lhs, rhs)| [alphabet.show(lhs), alphabet.show(rhs)])
                .collect(),
            side,
            weights: weights.map(named),
            up_to,
            multiple: model.multiple.as_ref().map(|word| alphabet.show(word)),
            fractions: fractions(problem, model, side, sides).unwrap_or_default(),
        }
    }
}

fn fractions(
    problem: &Problem,
    model: &Reversible,
    side: Side,
    sides: [&[Letter]; 2],
) -> Option<Vec<String>> {
    let mut presented = Problem::new(problem.theory, problem.generators.clone());
    for (lhs, rhs) in model.relations.iter().cloned() {
        presented.givens.push(Given { name: String::new(), lhs, rhs, comment: None });
    }
    let presentation = Presentation::new(&presented).ok().filter(|it| it.is_complemented(side))?;
    let [lhs, rhs] = sides.map(|word| side.turn(word));
    let mut word = side.turn(&Signed::quotient_in(problem.theory, &lhs, &rhs));
    let mut fuel = Fuel::new(&Budget::default(), MOST_STEPS);
    let next = |_| {
        let reversal = presentation.reverse(&word, side, &mut fuel);
        let fraction = reversal.fraction()?;
        word = fraction.word(side.other());
        Some(presentation.show_signed(&fraction.word(side)))
    };
    (0..if problem.theory == Theory::Group { 2 } else { 1 }).map(next).collect()
}
