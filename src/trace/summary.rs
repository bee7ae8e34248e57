//! What a checked trace says of its goals.

use super::{CheckedTrace, Evidence, Model, Verdict};

impl CheckedTrace {
    /// The verdict on each of the problem's goals, in their order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.results.iter().map(|evidence| evidence.verdict()).collect()
    }

    /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
    pub fn steps_by_goal(&self) -> Vec<usize> {
        let steps = |evidence: &Evidence| {
            let roots = match (evidence, &self.system) {
                (Evidence::Lemma(id), _) => vec![*id],
                (Evidence::System, Some(system)) => system.rules.clone(),
                _ => return 0,
            };
            let lemmas = self.lemmas.iter().zip(self.needed_by(roots));
            lemmas.filter(|(_, needed)| *needed).map(|(lemma, _)| lemma.steps.len()).sum()
        };
        self.results.iter().map(steps).collect()
    }

    /// Where the goal at this place fails, if it is refuted: `in an action on 3 points`.
    pub fn refutation(&self, goal: usize) -> Option<String> {
        let rules = |count: usize| format!("{count} rule{}", if count == 1 { "" } else { "s" });
        Some(match self.results.get(goal)? {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => {
                format!("in a convergent system of {}", rules(self.system.as_ref()?.rules.len()))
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
            },
        })
    }
}
