//! A trace's models as terms of the type `Tietze.Model`.

use serde_json::json;

use super::convergence::Convergence;
use super::{matrices, work};
use crate::lean::text::Text;
use crate::problem::Letter;
use crate::trace::{Matrices, Model};

/// Moving one point by one letter.
const MOVE: usize = 3;

/// Elaborating an entry of an action's table, and finding it for the first time.
const ENTRY: usize = 60;

/// A model that Lean can be expected to check.
pub(in crate::lean::words) enum Countermodel<'a> {
    Action { points: usize, images: &'a [Vec<u32>] },
    Counting { modulus: u64, weights: &'a [i64] },
    Matrices(&'a Matrices),
    Rewriting(Convergence<'a>),
}

impl<'a> Countermodel<'a> {
    /// The replay checker must have accepted the model. `None` if it is too much work for Lean.
    pub(in crate::lean::words) fn new(model: &'a Model) -> Option<Self> {
        Some(match model {
            Model::Action { points, images } => Self::Action { points: *points as usize, images },
            Model::Counting { modulus, weights } => Self::Counting { modulus: *modulus, weights },
            Model::Matrices(matrices) => Self::Matrices(matrices),
            Model::Rewriting { order, rules } => {
                let rules = rules.iter().map(|(lhs, rhs)| [&lhs[..], &rhs[..]]).collect();
                Self::Rewriting(Convergence::new(order, rules)?)
            }
            // The library has no proof of the criteria for completeness.
            Model::Reversing(_) => return None,
        })
    }

    /// Whether Lean can be expected to evaluate these words in one theorem. They are the sides of
    /// equations, one equation after another.
    pub(in crate::lean::words) fn can_evaluate<'w>(
        &self,
        words: impl IntoIterator<Item = &'w [Letter]>,
    ) -> bool {
        match self {
            Self::Action { points, images } => {
                let letters: usize = words.into_iter().map(<[_]>::len).sum();
                let of_point = MOVE * letters + ENTRY * images.len();
                points.saturating_mul(of_point) <= work::LARGEST_THEOREM
            }
            Self::Counting { .. } => true,
            Self::Matrices(model) => matrices::can_compare(model, words),
            Self::Rewriting(convergence) => convergence.can_reduce(words),
        }
    }

    /// The library module that it needs.
    pub(in crate::lean::words) fn import(&self) -> &'static str {
        match self {
            Self::Action { .. } | Self::Counting { .. } => "Tietze.Model",
            Self::Matrices(_) => "Tietze.Matrices",
            Self::Rewriting(_) => super::CONVERGENCE,
        }
    }

    /// How deep its terms nest.
    pub(in crate::lean::words) fn depth(&self) -> usize {
        match self {
            Self::Action { points, .. } => *points,
            Self::Counting { .. } => 0,
            Self::Matrices(model) => matrices::depth(model),
            Self::Rewriting(convergence) => convergence.depth(),
        }
    }

    /// Writes `model`, and all that it rests on, into the current namespace.
    pub(in crate::lean::words) fn write(&self, text: &mut Text) {
        match self {
            Self::Action { points, images } => {
                text.add("lean/action", &json!({"points": points, "images": images}));
            }
            Self::Counting { modulus, weights } => {
                text.add("lean/counting", &json!({"modulus": modulus, "weights": weights}));
            }
            Self::Matrices(model) => _ = text.add("lean/matrices", model),
            Self::Rewriting(convergence) => convergence.write(text),
        }
    }
}
