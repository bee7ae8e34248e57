//! What a trace has in every theory: goals with their evidence, and a graph of named equations.

use std::collections::BTreeSet;

use super::text::counted;
use crate::lean::derivation;
use crate::problem::{Alphabet, Claim};
use crate::trace::graph::needed_by;
use crate::trace::{CheckedTrace, Evidence, LemmaId, Source, Trace};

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

    /// For each lemma, whether the roots rest on it or it is one of them.
    fn marks_needed(&self, roots: &[LemmaId]) -> Vec<bool>;

    /// What a reader knows an equation by.
    fn source_name(&self, source: Source) -> String;

    fn spell(&self, spelling: &Self::Spelling, source: Source) -> [String; 2];

    fn spell_goal(&self, spelling: &Self::Spelling, index: usize) -> [String; 2];

    /// The lemmas that the roots rest on, themselves included, in the trace's order.
    fn needed(&self, roots: &[LemmaId]) -> Vec<LemmaId> {
        let marks = self.marks_needed(roots);
        (0..marks.len()).filter(|&index| marks[index]).map(LemmaId::new).collect()
    }

    /// The equations other than lemmas that the steps of these lemmas use.
    fn axioms_used(&self, lemmas: &[LemmaId]) -> BTreeSet<Source> {
        let sources = lemmas.iter().flat_map(|&id| self.sources(id));
        sources.filter(|source| !matches!(source, Source::Lemma(_))).collect()
    }
}

impl Outline for CheckedTrace {
    type Spelling = Alphabet;

    const LABEL_END: usize = 12;

    fn spelling(&self) -> Alphabet {
        self.alphabet()
    }

    fn given_count(&self) -> usize {
        self.problem.givens.len()
    }

    fn lemma_count(&self) -> usize {
        Trace::lemma_count(self)
    }

    fn results(&self) -> &[Evidence] {
        &self.results
    }

    fn rules(&self) -> Option<&[LemmaId]> {
        Some(&self.system.as_ref()?.rules)
    }

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.name, goal.claim)
    }

    fn sources(&self, id: LemmaId) -> impl ExactSizeIterator<Item = Source> {
        self.lemmas[id.index()].steps.iter().map(|step| step.by)
    }

    fn marks_needed(&self, roots: &[LemmaId]) -> Vec<bool> {
        needed_by(&self.lemmas, roots.iter().copied())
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
