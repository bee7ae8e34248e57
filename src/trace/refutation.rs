//! Says in a few words where a refuted goal of a trace fails.

use super::{CheckedTrace, Evidence, Matrices, Model};

impl CheckedTrace {
    /// Where the goal at this place fails, if it is refuted: `in an action on 3 points`.
    pub fn refutation(&self, goal: usize) -> Option<String> {
        let rules = |count: usize| format!("{count} rule{}", if count == 1 { "" } else { "s" });
        Some(match self.results.get(goal)? {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => {
                format!("in a convergent system of {}", rules(self.rule_count()?))
            }
            Evidence::Model(index) => match &self.models[*index as usize] {
                Model::Action { points, .. } => format!("in an action on {points} points"),
                Model::Counting { modulus: 0, .. } => "when letters are counted".to_owned(),
                Model::Counting { modulus, .. } => {
                    format!("when letters are counted modulo {modulus}")
                }
                Model::Rewriting { rules: list, .. } => {
                    format!("in a quotient with {}", rules(list.len()))
                }
                Model::Matrices(Matrices { modulus, size, .. }) => {
                    format!("in matrices of size {size} modulo {modulus}")
                }
                Model::Reversing(_) => "by reversing, in a complete presentation".to_owned(),
            },
        })
    }
}
