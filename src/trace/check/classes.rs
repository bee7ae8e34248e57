//! Which words a trace's system and models make equal.

use std::collections::HashMap;
use std::hash::Hash;

use super::model::{self, Interpretation, act, sum};
use super::{CheckedTrace, Rejection};
use crate::problem::Word;

/// Words over the problem's letters are numbered by class: equal words, and no others, get the same
/// number.
impl CheckedTrace {
    /// The classes in the presented monoid, if the trace has a convergent system.
    pub(crate) fn classes_in_system(
        &self,
        words: &[Word],
    ) -> Result<Option<Vec<usize>>, Rejection> {
        let classes =
            |system| classes(&Interpretation::Rewriting(self.check_system(system)?), words);
        let classes = self.system.as_ref().map(classes).transpose();
        classes.map_err(|reason| Rejection::of("system", reason))
    }

    /// The classes in each model.
    pub(crate) fn classes_in_models(&self, words: &[Word]) -> Result<Vec<Vec<usize>>, Rejection> {
        let in_model = |(index, model)| {
            let found = model::check(self, model).and_then(|model| classes(&model, words));
            found.map_err(|reason| Rejection::of(&format!("model {index}"), reason))
        };
        self.models.iter().enumerate().map(in_model).collect()
    }
}

fn classes(model: &Interpretation, words: &[Word]) -> Result<Vec<usize>, String> {
    Ok(match model {
        Interpretation::Action { points, images } => numbered(
            words
                .iter()
                .map(|word| (0..*points).map(|point| act(images, word, point)).collect::<Vec<_>>()),
        ),
        Interpretation::Counting { modulus, weights } => numbered(words.iter().map(|word| {
            let sum = sum(weights, word);
            sum.checked_rem_euclid(i128::from(*modulus)).unwrap_or(sum)
        })),
        Interpretation::Rewriting(rules) => numbered(
            words.iter().map(|word| rules.normal_form(word)).collect::<Result<Vec<_>, _>>()?,
        ),
        Interpretation::Matrices(evaluator) => numbered(
            words.iter().map(|word| evaluator.columns(word)).collect::<Result<Vec<_>, _>>()?,
        ),
        Interpretation::Reversing(_) => return Err("reversing gives no normal forms".to_owned()),
    })
}

/// For each value, the place at which it first occurs.
fn numbered<T: Eq + Hash>(values: impl IntoIterator<Item = T>) -> Vec<usize> {
    let mut firsts = HashMap::new();
    values
        .into_iter()
        .zip(0..)
        .map(|(value, place)| *firsts.entry(value).or_insert(place))
        .collect()
}
