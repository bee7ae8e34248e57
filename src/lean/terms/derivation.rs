//! Walking through the derivations of a checked trace about terms, for both styles.

use crate::lean::draft::roots;
use crate::problem::terms::{Equation, Term};
use crate::trace::terms::{CheckedTermTrace, Source, Step};
use crate::trace::{LemmaId, graph};

/// The lemmas that the proved goals rest on, in the trace's order.
pub(super) fn needed(trace: &CheckedTermTrace) -> Vec<LemmaId> {
    graph::needed(&trace.lemmas, roots(&trace.results))
}

pub(super) fn equation(trace: &CheckedTermTrace, source: Source) -> &Equation {
    trace.equation(source).expect("a checked trace has every equation that it names")
}

/// Puts `new` at a position of a step, and gives what was there.
pub(super) fn exchange(term: &mut Term, step: &Step, new: Term) -> Term {
    std::mem::replace(term.at_mut(&step.at).expect("a checked step has its position"), new)
}

/// Carries out a step on the term that the steps before it have led to, and gives what it replaced.
pub(super) fn apply(trace: &CheckedTermTrace, step: &Step, term: &mut Term) -> Term {
    let [_, new] = equation(trace, step.by).sides(step.reverse);
    exchange(term, step, new.substitute(&step.with))
}

/// How much there is to write and to check.
#[derive(Default)]
pub(super) struct Size {
    pub(super) steps: usize,
    /// The symbols of all terms that the derivations pass through.
    pub(super) symbols: usize,
    /// The symbols of the largest of them.
    pub(super) largest: usize,
}

impl Size {
    pub(super) fn of(trace: &CheckedTermTrace, lemmas: &[LemmaId]) -> Self {
        let mut size = Self::default();
        for lemma in lemmas.iter().map(|id| &trace.lemmas[id.index()]) {
            let mut term = lemma.equation.lhs.clone();
            size.steps += lemma.steps.len();
            size.add(&term);
            for step in &lemma.steps {
                apply(trace, step, &mut term);
                size.add(&term);
            }
        }
        size
    }

    fn add(&mut self, term: &Term) {
        let symbols = term.size();
        self.symbols += symbols;
        self.largest = self.largest.max(symbols);
    }
}
