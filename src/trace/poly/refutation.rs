//! Says in a few words where a refuted goal of a trace about polynomials fails.

use super::CheckedPolyTrace;
use crate::trace::Evidence;

impl CheckedPolyTrace {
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
