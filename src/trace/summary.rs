//! What a checked trace says of its goals.

use super::{CheckedTrace, Evidence, Matrices, Model, Verdict, graph};

impl CheckedTrace {
    /// The verdict on each of the problem's goals, in their order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.results.iter().map(|evidence| evidence.verdict()).collect()
    }

    /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
    pub fn steps_by_goal(&self) -> Vec<usize> {
        let rules = self.system.as_ref().map_or(&[][..], |system| &system.rules);
        graph::steps_by_goal(&self.lemmas, &self.results, rules)
    }

    /// How many rules its convergent system has, if it has one.
    pub fn rule_count(&self) -> Option<usize> {
        self.system.as_ref().map(|system| system.rules.len())
    }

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
