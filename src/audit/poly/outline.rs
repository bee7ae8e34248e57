//! The goals and the graph of a trace about polynomials.

use crate::audit::outline::Outline;
use crate::audit::terms::{narrowed, widened};
use crate::audit::text::counted;
use crate::problem::Claim;
use crate::trace::graph::needed_by;
use crate::trace::poly::{self, CheckedPolyTrace, PolyTrace};
use crate::trace::{Evidence, LemmaId, Source};

impl Outline for CheckedPolyTrace {
    type Spelling = ();

    const LABEL_END: usize = 24;

    fn spelling(&self) {}

    fn given_count(&self) -> usize {
        self.problem.givens.len()
    }

    fn lemma_count(&self) -> usize {
        PolyTrace::lemma_count(self)
    }

    fn results(&self) -> &[Evidence] {
        &self.results
    }

    fn rules(&self) -> Option<&[LemmaId]> {
        Some(&self.system.as_ref()?.rules)
    }

    fn system_label(count: usize) -> String {
        format!("a Gröbner basis of {}", counted(count, "polynomial"))
    }

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.relation.name, goal.claim)
    }

    fn sources(&self, id: LemmaId) -> impl ExactSizeIterator<Item = Source> {
        self.lemmas[id.index()].steps.iter().map(|step| widened(step.by))
    }

    fn marks_needed(&self, roots: &[LemmaId]) -> Vec<bool> {
        needed_by(&self.lemmas, roots.iter().copied())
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
