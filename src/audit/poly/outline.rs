//! The goals and the graph of a trace about polynomials.

use crate::audit::outline::{Outline, graph_methods, narrowed};
use crate::audit::text::counted;
use crate::problem::Claim;
use crate::trace::Source;
use crate::trace::poly::{self, CheckedPolyTrace};

impl Outline for CheckedPolyTrace {
    type Spelling = ();

    const LABEL_END: usize = 24;

    fn spelling(&self) {}

    graph_methods!();

    fn system_label(count: usize) -> String {
        format!("a Gröbner basis of {}", counted(count, "polynomial"))
    }

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.relation.name, goal.claim)
    }

    fn source_name(&self, source: Source) -> String {
        match narrowed(source) {
            poly::Source::Given(index) => self.problem.givens[index as usize].name.clone(),
            poly::Source::Lemma(id) => format!("lemma {}", id.0),
        }
    }

    fn spell(&self, (): &(), source: Source) -> [String; 2] {
        let ring = &self.problem.ring;
        match narrowed(source) {
            poly::Source::Given(index) => self.problem.givens[index as usize].show(ring),
            poly::Source::Lemma(id) => [ring.show(&self.lemmas[id.index()].polynomial), "0".into()],
        }
    }

    fn spell_goal(&self, (): &(), index: usize) -> [String; 2] {
        self.problem.goals[index].relation.show(&self.problem.ring)
    }
}
