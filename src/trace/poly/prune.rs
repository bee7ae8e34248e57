//! Cutting a trace about polynomials down to what its results need.

use super::{Lemma, Origin, PolyTrace, Source};
use crate::trace::LemmaId;
use crate::trace::graph::{self, Node};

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

impl PolyTrace {
    /// Drops the lemmas that neither a result nor the system needs, and renumbers the rest.
    pub(crate) fn prune(&mut self) {
        let rules = self.system.as_mut().map_or(&mut [][..], |system| &mut system.rules);
        graph::prune(&mut self.lemmas, &mut self.results, rules);
    }
}
