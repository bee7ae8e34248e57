//! What a checked trace about terms says of its goals.

use super::{CheckedTermTrace, Model};
use crate::trace::{Evidence, Verdict, graph};

impl CheckedTermTrace {
    /// The verdict on each of the problem's goals, in their order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.results.iter().map(|evidence| evidence.verdict()).collect()
    }

    /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
    pub fn steps_by_goal(&self) -> Vec<usize> {
        let rules = self.system.as_ref().map_or(&[][..], |system| &system.rules);
        graph::steps_by_goal(&self.lemmas, &self.results, rules)
    }

    /// How many rules and equations its convergent system has, if it has one.
    pub fn rule_count(&self) -> Option<usize> {
        self.system.as_ref().map(|system| system.rules.len())
    }

    /// Where the goal at this place fails, if it is refuted: `in a table of size 3`.
    pub fn refutation(&self, goal: usize) -> Option<String> {
        let saturated = |count: usize| {
            format!(
                "in a saturated system of {count} equation{}",
                if count == 1 { "" } else { "s" }
            )
        };
        Some(match self.results.get(goal)? {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => saturated(self.rule_count()?),
            Evidence::Model(index) => match &self.models[*index as usize] {
                Model::Table { size, .. } => format!("in a table of size {size}"),
                Model::Affine { modulus, .. } => format!("in an affine model modulo {modulus}"),
                Model::Saturated { equations, .. } => saturated(equations.len()),
            },
        })
    }
}
