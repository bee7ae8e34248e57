//! Cutting a trace down to what its results need.

use super::graph::{self, Node};
use super::{Evidence, Lemma, LemmaId, Origin, Source, Trace};

impl Source {
    fn lemma_mut(&mut self) -> Option<&mut LemmaId> {
        match self {
            Self::Lemma(id) => Some(id),
            _ => None,
        }
    }
}

impl Node for Lemma {
    fn uses(&self) -> impl ExactSizeIterator<Item = Option<LemmaId>> {
        self.steps.iter().map(|step| { step.by }.lemma_mut().copied())
    }

    fn renumber(&mut self, renumber: impl Fn(&mut LemmaId) -> bool) {
        self.steps
            .iter_mut()
            .filter_map(|step| step.by.lemma_mut())
            .for_each(|id| _ = renumber(id));
        if !self.origin.sources_mut().into_iter().filter_map(Source::lemma_mut).all(renumber) {
            self.origin = Origin::Unstated;
        }
    }
}

impl Trace {
    /// Marks the roots and every lemma that their steps use, directly or not.
    pub(crate) fn needed_by(&self, roots: impl IntoIterator<Item = LemmaId>) -> Vec<bool> {
        graph::needed_by(&self.lemmas, roots)
    }

    /// The lemmas that the results and the system name.
    pub(crate) fn roots(&self) -> Vec<LemmaId> {
        let proofs = self.results.iter().filter_map(|evidence| match evidence {
            Evidence::Lemma(id) => Some(*id),
            _ => None,
        });
        proofs.chain(self.system.iter().flat_map(|system| system.rules.iter().copied())).collect()
    }

    /// Drops the lemmas that neither a result nor the system needs, and renumbers the rest.
    pub(crate) fn prune(&mut self) {
        let rules = self.system.as_mut().map_or(&mut [][..], |system| &mut system.rules);
        graph::prune(&mut self.lemmas, &mut self.results, rules);
    }
}
