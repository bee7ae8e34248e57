//! Cutting a trace down to what its results need.

use super::{Evidence, LemmaId, Origin, Source, Trace};

impl Trace {
    /// Marks the roots and every lemma that their steps use, directly or not.
    pub(crate) fn needed_by(&self, roots: impl IntoIterator<Item = LemmaId>) -> Vec<bool> {
        let mut needed = vec![false; self.lemmas.len()];
        for root in roots {
            needed[root.index()] = true;
        }
        for (index, lemma) in self.lemmas.iter().enumerate().rev() {
            if needed[index] {
                for step in &lemma.steps {
                    if let Source::Lemma(used) = step.by {
                        needed[used.index()] = true;
                    }
                }
            }
        }
        needed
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
        let mut kept = 0..;
        let renumbered: Vec<Option<LemmaId>> = (self.needed_by(self.roots()).into_iter())
            .map(|needed| if needed { kept.next().map(LemmaId) } else { None })
            .collect();
        let renumber = |id: &mut LemmaId| renumbered[id.index()].map(|new| *id = new).is_some();
        let renumber_source = |source: &mut Source| match source {
            Source::Lemma(id) => renumber(id),
            _ => true,
        };
        let mut places = renumbered.iter();
        self.lemmas.retain(|_| places.next().is_some_and(Option::is_some));
        for lemma in &mut self.lemmas {
            for step in &mut lemma.steps {
                renumber_source(&mut step.by);
            }
            if !lemma.origin.sources_mut().into_iter().all(renumber_source) {
                lemma.origin = Origin::Unstated;
            }
        }
        for evidence in &mut self.results {
            if let Evidence::Lemma(id) = evidence {
                renumber(id);
            }
        }
        for id in self.system.iter_mut().flat_map(|system| &mut system.rules) {
            renumber(id);
        }
    }
}
