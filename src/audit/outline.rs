//! What a trace has in every theory: goals with their evidence, and a graph of named equations.

use std::collections::BTreeSet;

use super::text::counted;
use crate::problem::Claim;
use crate::trace::{Evidence, LemmaId, Source, terms};

/// A checked trace, apart from what its equations are made of. Every theory has givens and lemmas;
/// the other kinds of [`Source`] occur for words alone.
pub(crate) trait Outline {
    /// What it takes to spell equations, which is worked out once for many.
    type Spelling;

    /// In a picture, a side of an equation loses its middle beyond twice this many characters.
    const LABEL_END: usize;

    fn spelling(&self) -> Self::Spelling;

    fn given_count(&self) -> usize;

    fn lemma_count(&self) -> usize;

    /// An entry for each goal.
    fn results(&self) -> &[Evidence];

    /// The lemmas that make up its convergent system, if it has one.
    fn rules(&self) -> Option<&[LemmaId]>;

    /// What a picture calls a system of this many rules.
    fn system_label(count: usize) -> String {
        format!("{}, convergent", counted(count, "rule"))
    }

    /// A goal's name, and what it claims.
    fn goal(&self, index: usize) -> (&str, Claim);

    /// The equation that each step of a lemma applies.
    fn sources(&self, id: LemmaId) -> impl ExactSizeIterator<Item = Source>;

    /// The lemmas that the roots rest on, themselves included, in the trace's order.
    fn needed(&self, roots: &[LemmaId]) -> Vec<LemmaId>;

    /// What a reader knows an equation by.
    fn source_name(&self, source: Source) -> String;

    fn spell(&self, spelling: &Self::Spelling, source: Source) -> [String; 2];

    fn spell_goal(&self, spelling: &Self::Spelling, index: usize) -> [String; 2];

    /// The equations other than lemmas that the steps of these lemmas use.
    fn axioms_used(&self, lemmas: &[LemmaId]) -> BTreeSet<Source> {
        let sources = lemmas.iter().flat_map(|&id| self.sources(id));
        sources.filter(|source| !matches!(source, Source::Lemma(_))).collect()
    }
}

/// The methods of [`Outline`] that read the fields which every theory's trace has by the same name.
macro_rules! graph_methods {
    () => {
        fn given_count(&self) -> usize {
            self.problem.givens.len()
        }

        fn lemma_count(&self) -> usize {
            self.lemmas.len()
        }

        fn results(&self) -> &[$crate::trace::Evidence] {
            &self.results
        }

        fn rules(&self) -> Option<&[$crate::trace::LemmaId]> {
            Some(&self.system.as_ref()?.rules)
        }

        fn sources(
            &self,
            id: $crate::trace::LemmaId,
        ) -> impl ExactSizeIterator<Item = $crate::trace::Source> {
            self.lemmas[id.index()].steps.iter().map(|step| step.by.into())
        }

        fn needed(&self, roots: &[$crate::trace::LemmaId]) -> Vec<$crate::trace::LemmaId> {
            $crate::trace::graph::needed(&self.lemmas, roots.iter().copied())
        }
    };
}
pub(super) use graph_methods;

impl From<terms::Source> for Source {
    fn from(source: terms::Source) -> Self {
        match source {
            terms::Source::Given(index) => Self::Given(index),
            terms::Source::Lemma(id) => Self::Lemma(id),
        }
    }
}

/// The same equation, as a theory with givens and lemmas alone names it.
pub(super) fn narrowed(source: Source) -> terms::Source {
    match source {
        Source::Given(index) => terms::Source::Given(index),
        Source::Lemma(id) => terms::Source::Lemma(id),
        Source::Cancel(_) | Source::Definition(_) => unreachable!("only words have such steps"),
    }
}
