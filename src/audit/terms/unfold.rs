//! Opening lemmas about terms where they are used.

use super::outline::equation;
use crate::audit::unfold::{Leaf, leaves};
use crate::limits;
use crate::problem::terms::Term;
use crate::trace::LemmaId;
use crate::trace::terms::{CheckedTermTrace, Source, Step, replay};

/// A step of an opened derivation, with the terms before and after it.
pub(in crate::audit) struct Passage {
    pub(in crate::audit) leaf: Leaf<Step>,
    pub(in crate::audit) terms: [Term; 2],
}

/// The steps of a lemma, with the lemmas that they use opened to a depth. A substitution can make
/// an opened lemma's terms larger than a term may be, and then they end early.
pub(in crate::audit) fn unfold(
    trace: &CheckedTermTrace,
    id: LemmaId,
    depth: usize,
) -> impl Iterator<Item = Passage> {
    let own = &trace.lemmas[id.index()].equation;
    let with = (0..own.variable_count() as u32).map(Term::Variable).collect();
    let whole = Step { by: Source::Lemma(id), at: Vec::new(), with, reverse: false };
    let steps = |id: LemmaId| &trace.lemmas[id.index()].steps[..];
    let aim = |step: &Step| (step.by.into(), step.reverse);
    leaves(whole, depth, steps, aim, within).scan(own.lhs.clone(), |term, leaf| {
        let before = term.clone();
        replay(&trace.problem.signature, term, equation(trace, leaf.step.by), &leaf.step).ok()?;
        Some(Passage { leaf, terms: [before, term.clone()] })
    })
}

/// What a step of a lemma comes to where `outer` uses the lemma, unless that is too large.
fn within(step: &Step, outer: &Step) -> Option<Step> {
    let sizes: Vec<usize> = outer.with.iter().map(Term::size).collect();
    let put_in = |value: &Term| {
        let added: usize = value.variables().map(|variable| sizes[variable as usize] - 1).sum();
        let value =
            (value.size() + added <= limits::TERM_SIZE).then(|| value.substitute(&outer.with));
        value.filter(|value| value.depth() <= limits::TERM_DEPTH)
    };
    Some(Step {
        by: step.by,
        at: [&outer.at[..], &step.at].concat(),
        with: step.with.iter().map(put_in).collect::<Option<_>>()?,
        reverse: step.reverse != outer.reverse,
    })
}
