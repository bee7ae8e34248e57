//! The goals and the graph of a trace about words.

use crate::audit::outline::{Outline, graph_methods};
use crate::problem::{Alphabet, Claim};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, Source};

impl Outline for CheckedTrace {
    type Spelling = Alphabet;

    const LABEL_END: usize = 12;

    fn spelling(&self) -> Alphabet {
        self.alphabet()
    }

    graph_methods!();

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.name, goal.claim)
    }

    fn source_name(&self, source: Source) -> String {
        match source {
            Source::Given(index) => self.problem.givens[index as usize].name.clone(),
            Source::Cancel(_) => "cancellation".to_owned(),
            Source::Definition(index) => {
                format!("definition of {}", self.definitions[index as usize].name)
            }
            Source::Lemma(id) => format!("lemma {}", id.0),
        }
    }

    fn spell(&self, alphabet: &Alphabet, source: Source) -> [String; 2] {
        derivation::sides(self, source).map(|side| alphabet.show(&side))
    }

    fn spell_goal(&self, alphabet: &Alphabet, index: usize) -> [String; 2] {
        let goal = &self.problem.goals[index];
        [&goal.lhs, &goal.rhs].map(|side| alphabet.show(side))
    }
}
