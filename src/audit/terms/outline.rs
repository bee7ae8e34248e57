//! The goals and the graph of a trace about terms.

use crate::audit::outline::Outline;
use crate::limits;
use crate::problem::Claim;
use crate::problem::terms::Equation;
use crate::trace::graph::needed_by;
use crate::trace::terms::{self, CheckedTermTrace, TermTrace};
use crate::trace::{Evidence, LemmaId, Source};

/// The same equation, as the code for all theories names it.
pub(in crate::audit) fn widened(source: terms::Source) -> Source {
    match source {
        terms::Source::Given(index) => Source::Given(index),
        terms::Source::Lemma(id) => Source::Lemma(id),
    }
}

/// A given or a lemma.
pub(super) fn equation(trace: &CheckedTermTrace, source: terms::Source) -> &Equation {
    trace.equation(source).expect("a checked trace has every equation that it names")
}

/// The names of an equation's variables. A given has the user's, and a lemma the usual ones.
pub(super) fn variables<'a>(
    trace: &'a CheckedTermTrace,
    usual: &'a [String],
    source: terms::Source,
) -> &'a [String] {
    match source {
        terms::Source::Given(index) => &trace.problem.givens[index as usize].variables,
        terms::Source::Lemma(_) => usual,
    }
}

/// The same equation, as a theory with givens and lemmas alone names it.
pub(in crate::audit) fn narrowed(source: Source) -> terms::Source {
    match source {
        Source::Given(index) => terms::Source::Given(index),
        Source::Lemma(id) => terms::Source::Lemma(id),
        Source::Cancel(_) | Source::Definition(_) => unreachable!("only words have such steps"),
    }
}

impl Outline for CheckedTermTrace {
    /// The usual names of variables.
    type Spelling = Vec<String>;

    const LABEL_END: usize = 24;

    fn spelling(&self) -> Vec<String> {
        self.problem.signature.variable_names(limits::VARIABLES)
    }

    fn given_count(&self) -> usize {
        self.problem.givens.len()
    }

    fn lemma_count(&self) -> usize {
        TermTrace::lemma_count(self)
    }

    fn results(&self) -> &[Evidence] {
        &self.results
    }

    fn rules(&self) -> Option<&[LemmaId]> {
        Some(&self.system.as_ref()?.rules)
    }

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.law.name, goal.claim)
    }

    fn sources(&self, id: LemmaId) -> impl ExactSizeIterator<Item = Source> {
        self.lemmas[id.index()].steps.iter().map(|step| widened(step.by))
    }

    fn marks_needed(&self, roots: &[LemmaId]) -> Vec<bool> {
        needed_by(&self.lemmas, roots.iter().copied())
    }

    fn source_name(&self, source: Source) -> String {
        match narrowed(source) {
            terms::Source::Given(index) => self.problem.givens[index as usize].name.clone(),
            terms::Source::Lemma(id) => format!("lemma {}", id.0),
        }
    }

    fn spell(&self, usual: &Vec<String>, source: Source) -> [String; 2] {
        let source = narrowed(source);
        let show = |side| self.problem.signature.show(side, variables(self, usual, source));
        equation(self, source).sides(false).map(show)
    }

    fn spell_goal(&self, _: &Vec<String>, index: usize) -> [String; 2] {
        self.problem.goals[index].law.show(&self.problem.signature)
    }
}
