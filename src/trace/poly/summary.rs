//! What a checked trace about polynomials says of its goals.

use super::CheckedPolyTrace;
use crate::trace::{Evidence, Verdict, graph};

impl CheckedPolyTrace {
    /// The verdict on each of the problem's goals, in their order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.results.iter().map(|evidence| evidence.verdict()).collect()
    }

    /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
    pub fn steps_by_goal(&self) -> Vec<usize> {
        let rules = self.system.as_ref().map_or(&[][..], |system| &system.rules);
        graph::steps_by_goal(&self.lemmas, &self.results, rules)
    }

    /// How many polynomials its Gröbner basis has, if it has one.
    pub fn rule_count(&self) -> Option<usize> {
        self.system.as_ref().map(|system| system.rules.len())
    }

    /// Where the goal at this place fails, if it is refuted: `modulo a basis of 3 polynomials`.
    pub fn refutation(&self, goal: usize) -> Option<String> {
        let basis = |count: usize| {
            format!("modulo a basis of {count} polynomial{}", if count == 1 { "" } else { "s" })
        };
        Some(match self.results.get(goal)? {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => basis(self.rule_count()?),
            Evidence::Model(index) => {
                let model = &self.models[*index as usize];
                let (basis, order) =
                    (basis(model.basis.len()), model.ring(&self.problem.ring).order);
                match (model.degree, model.order) {
                    (Some(degree), _) => format!("{basis} up to degree {degree}"),
                    (None, Some(_)) => format!("{basis} in the order {order}"),
                    (None, None) => format!("{basis} for a larger ideal"),
                }
            }
        })
    }
}
