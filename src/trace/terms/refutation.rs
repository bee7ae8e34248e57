//! Says in a few words where a refuted goal of a trace about terms fails.

use super::{CheckedTermTrace, Model};
use crate::trace::Evidence;

impl CheckedTermTrace {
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
