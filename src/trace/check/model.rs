//! Countermodels: the givens hold in them, and in a group's so do the cancellation laws.

use super::matrices::Evaluator;
use super::order::Comparison;
use super::reversing::Reversing;
use super::rewriting::Rules;
use crate::problem::Letter;
use crate::trace::{Model, Source, Trace};

/// A model that is well formed, so that words can be evaluated in it.
pub(super) enum Interpretation<'a> {
    Action { points: u32, images: &'a [Vec<u32>] },
    Counting { modulus: u64, weights: &'a [i64] },
    Rewriting(Rules<'a>),
    Reversing(Reversing),
    Matrices(Evaluator<'a>),
}

pub(super) fn check<'a>(trace: &Trace, model: &'a Model) -> Result<Interpretation<'a>, String> {
    let letter_count = trace.problem.letter_count();
    let interpretation = match model {
        Model::Action { points, images } => {
            let is_map = |map: &Vec<u32>| {
                map.len() == *points as usize && map.iter().all(|image| image < points)
            };
            if images.len() != letter_count || letter_count == 0 || !images.iter().all(is_map) {
                return Err("it needs a map of its points for each letter".to_owned());
            }
            Interpretation::Action { points: *points, images }
        }
        Model::Counting { modulus, weights } => {
            if weights.len() != letter_count {
                return Err("it needs a weight for each letter".to_owned());
            }
            Interpretation::Counting { modulus: *modulus, weights }
        }
        Model::Rewriting { order, rules } => {
            let order = Comparison::new(order, letter_count, order.letters.len())?;
            Interpretation::Rewriting(Rules::convergent(
                rules.iter().map(|(lhs, rhs)| (lhs, rhs)).collect(),
                &order,
            )?)
        }
        Model::Reversing(model) => {
            Interpretation::Reversing(Reversing::new(&trace.problem, model)?)
        }
        Model::Matrices(matrices) => {
            matrices.check_shape(letter_count)?;
            Interpretation::Matrices(Evaluator::new(matrices))
        }
    };
    let laws = trace.axioms().filter(|source| !matches!(source, Source::Definition(_)));
    trace.check_hold(laws, |lhs, rhs| interpretation.satisfies(lhs, rhs))?;
    Ok(interpretation)
}

pub(super) fn act(images: &[Vec<u32>], word: &[Letter], start: u32) -> u32 {
    word.iter().fold(start, |point, x| images[x.index()][point as usize])
}

pub(super) fn sum(weights: &[i64], word: &[Letter]) -> i128 {
    word.iter().map(|x| i128::from(weights[x.index()])).sum()
}

impl Interpretation<'_> {
    /// Whether two words over the problem's letters are equal in the model.
    pub(super) fn satisfies(&self, lhs: &[Letter], rhs: &[Letter]) -> Result<bool, String> {
        match self {
            Self::Action { points, images } => {
                Ok((0..*points).all(|point| act(images, lhs, point) == act(images, rhs, point)))
            }
            Self::Counting { modulus, weights } => {
                let difference = sum(weights, lhs) - sum(weights, rhs);
                Ok(difference.checked_rem(i128::from(*modulus)).unwrap_or(difference) == 0)
            }
            Self::Rewriting(rules) => rules.joins(lhs, rhs),
            Self::Reversing(reversing) => reversing.equates(lhs, rhs),
            Self::Matrices(evaluator) => evaluator.equal(lhs, rhs),
        }
    }
}
