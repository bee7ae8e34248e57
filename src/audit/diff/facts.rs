//! The facts that a trace has in every theory: its verdicts, and the steps of its lemmas.

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;
use sha2::{Digest, Sha256};

use super::{Facts, Topic};
use crate::audit::outline::Outline;
use crate::audit::text::{abridged, printable};
use crate::trace::{Evidence, LemmaId, Source};

/// The parts of a trace as text that is the same in another trace which has them too.
pub(in crate::audit) trait Reading {
    /// The length by which a lemma is sorted, and its equation.
    fn lemma(&self, id: LemmaId) -> (usize, String);

    /// A line for a lemma's left side, and one for each step.
    fn steps(&self, id: LemmaId) -> String;

    /// A line that says where a goal fails, and then the model.
    fn model(&self, goal: usize, model: usize) -> String;
}

/// The order of the givens that both traces have, which is that of the theorems' hypotheses.
pub(in crate::audit) fn add_given_order<'a>(
    facts: &mut Facts,
    own: impl Iterator<Item = &'a str>,
    other: impl Iterator<Item = &'a str>,
) {
    let shared: HashSet<&str> = other.collect();
    let names = own.filter(|name| shared.contains(name)).join(" ");
    facts.add(Topic::Statement, "order of the givens", printable(&names));
}

pub(in crate::audit) fn add_results(
    trace: &impl Outline,
    reading: &impl Reading,
    facts: &mut Facts,
) {
    for (index, evidence) in trace.results().iter().enumerate() {
        let (name, _) = trace.goal(index);
        facts.add(Topic::Verdict, format!("verdict on {name}"), evidence.verdict().to_string());
        let reason = match *evidence {
            Evidence::Unknown => continue,
            Evidence::System => "fails in the convergent system\n".to_owned(),
            Evidence::Model(model) => format!("fails {}\n", reading.model(index, model as usize)),
            Evidence::Lemma(id) => {
                facts.add(
                    Topic::GivensUsed,
                    format!("givens used by {name}"),
                    givens_used(trace, id),
                );
                reading.steps(id)
            }
        };
        facts.add(Topic::Steps, format!("goal {name}"), reason);
    }
}

fn givens_used(trace: &impl Outline, id: LemmaId) -> String {
    let used = trace.axioms_used(&trace.needed(&[id])).into_iter();
    let givens = used.filter(|source| matches!(source, Source::Given(_)));
    let names = givens.map(|given| trace.source_name(given)).sorted().join(" ");
    if names.is_empty() { "(none)".to_owned() } else { printable(&names) }
}

/// A lemma is known by its equation. Those of the goals are listed with the goals.
pub(in crate::audit) fn add_lemmas(
    trace: &impl Outline,
    reading: &impl Reading,
    facts: &mut Facts,
) {
    let mut is_goal = vec![false; trace.lemma_count()];
    for evidence in trace.results() {
        if let Evidence::Lemma(id) = evidence {
            is_goal[id.index()] = true;
        }
    }
    let mut derivations: BTreeMap<(usize, String), Vec<String>> = BTreeMap::new();
    for id in (0..is_goal.len()).filter(|&index| !is_goal[index]).map(LemmaId::new) {
        derivations.entry(reading.lemma(id)).or_default().push(reading.steps(id));
    }
    for ((_, equation), mut texts) in derivations {
        texts.sort_unstable();
        facts.add(Topic::Steps, format!("lemma {equation}"), texts.concat());
    }
}

/// The text if it is short, and otherwise its ends with a hash that tells it from others.
pub(in crate::audit) fn label(text: &str, end: usize) -> String {
    let short = abridged(text, end);
    if short == text {
        return short;
    }
    format!("{short} #{}", crate::output::hex(&Sha256::digest(text)[..6]))
}
