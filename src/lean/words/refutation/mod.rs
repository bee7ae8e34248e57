//! The theorems of refuted goals, and the decision theorem of a convergent system.

mod automaton;
mod convergence;
mod countermodel;
mod decision;
mod existence;
mod matrices;
#[cfg(test)]
mod tests;
mod work;

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::derivation;
use super::names::Names;
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::problem::Letter;
use crate::trace::{CheckedTrace, Evidence, LemmaId, Source, System};
pub(super) use convergence::Convergence;
pub(super) use countermodel::Countermodel;
use decision::Decision;

/// The library module that a rewriting system needs.
pub(super) const CONVERGENCE: &str = "Tietze.Convergence";

/// The namespace of the trace's system, within the certificate's.
const SYSTEM: &str = "WordProblem";

/// The name of the decision theorem within the certificate's namespace.
pub(super) const DECISION: &str = "WordProblem.decision";

/// A statement with a longer word is more than Lean can be expected to elaborate.
const LONGEST_WORD: usize = 10_000;

/// Where a goal fails: in the trace's system (`None`), or in the model at this place.
type Place = Option<u32>;

/// What a certificate holds of a trace's system and models: all that Lean can be expected to check.
pub(super) struct Refutations<'a> {
    trace: &'a CheckedTrace,
    /// Those that a theorem rests on.
    models: BTreeMap<Place, Countermodel<'a>>,
    /// The goals that have a theorem.
    goals: BTreeMap<usize, Place>,
    /// Whether there is a decision theorem.
    decides: bool,
}

/// Where the parts of a system's certificate begin.
#[derive(Default)]
pub(super) struct Lines {
    pub(super) decision: Option<usize>,
    pub(super) lemmas: BTreeMap<LemmaId, usize>,
}

impl<'a> Refutations<'a> {
    /// Costs a reduction for each critical pair, up to a fixed limit.
    pub(super) fn new(trace: &'a CheckedTrace) -> Self {
        let place = |(goal, evidence): (usize, &Evidence)| match *evidence {
            Evidence::System => Some((goal, None)),
            Evidence::Model(index) => Some((goal, Some(index))),
            Evidence::Lemma(_) | Evidence::Unknown => None,
        };
        let mut goals: BTreeMap<usize, Place> =
            trace.results.iter().enumerate().filter_map(place).collect();
        let places: BTreeSet<Place> = goals.values().copied().chain([None]).collect();
        let mut models: BTreeMap<Place, Countermodel> =
            places.into_iter().filter_map(|place| Some((place, model(trace, place)?))).collect();
        goals.retain(|&goal, place| {
            let goal = &trace.problem.goals[goal];
            models.get(place).is_some_and(|model| can_state(model, &[&goal.lhs, &goal.rhs]))
        });
        let decides = models.contains_key(&None)
            && trace.system.as_ref().is_some_and(|system| can_derive(trace, system));
        let used: BTreeSet<Place> =
            goals.values().copied().chain(decides.then_some(None)).collect();
        models.retain(|place, _| used.contains(place));
        Self { trace, models, goals, decides }
    }

    /// The library modules that it needs.
    pub(super) fn imports(&self) -> impl Iterator<Item = &'static str> {
        self.models
            .values()
            .map(Countermodel::import)
            .chain(self.decides.then_some(decision::IMPORT))
    }

    /// How deep the terms of its models nest.
    pub(super) fn depth(&self) -> usize {
        self.models.values().map(Countermodel::depth).max().unwrap_or(0)
    }

    /// What the theorem of this goal states, if it is refuted and has one.
    pub(super) fn proposition(&self, names: &Names, goal: usize) -> Option<String> {
        self.goals.contains_key(&goal).then(|| existence::proposition(self.trace, names, goal))
    }

    /// If there is a decision theorem: what it and the declarations about it amount to in the
    /// vocabulary of Lean's core, and a proof of that from those in the certificate's `namespace`.
    pub(super) fn decision_claim(&self, names: &Names, namespace: &str) -> Option<[String; 2]> {
        let proposition = self.decision(names)?.proposition();
        let data = json!({"namespace": format!("{namespace}.{SYSTEM}")});
        Some([proposition, render("lean/decision_evidence", &data)])
    }

    /// Writes each model in a namespace of its own, and the decision theorem in the system's.
    pub(super) fn write_models(&self, names: &Names, text: &mut Text) -> Lines {
        let mut lines = Lines::default();
        for (&place, model) in &self.models {
            text.begin(&namespace(place));
            model.write(text);
            if let Some(decision) = self.decision(names).filter(|_| place.is_none()) {
                let (line, lemmas) = decision.write(text);
                lines = Lines { decision: Some(line), lemmas };
            }
            text.end(&namespace(place));
        }
        if self.trace.system.is_some() && !self.decides {
            text.add("lean/undecided", &());
        }
        lines
    }

    /// Writes the theorem of this goal, if it is refuted and has one, and returns its line.
    pub(super) fn write_goal(&self, names: &Names, goal: usize, text: &mut Text) -> Option<usize> {
        let place = *self.goals.get(&goal)?;
        Some(existence::write(self.trace, names, goal, &namespace(place), text))
    }

    fn decision<'b>(&'b self, names: &'b Names) -> Option<Decision<'b>> {
        match self.models.get(&None) {
            Some(Countermodel::Rewriting(convergence)) if self.decides => {
                Some(Decision { trace: self.trace, names, convergence })
            }
            _ => None,
        }
    }
}

fn namespace(place: Place) -> String {
    place.map_or(SYSTEM.to_owned(), |index| format!("Countermodels.number_{index}"))
}

/// What must hold in a model: the givens, and the cancellation laws of a group. They are sorted, as
/// the axioms of a compact derivation are.
fn laws(trace: &CheckedTrace) -> BTreeSet<Source> {
    trace.axioms().filter(|source| !matches!(source, Source::Definition(_))).collect()
}

/// The model at this place, if Lean can be expected to check it and that the laws hold in it.
pub(super) fn model(trace: &CheckedTrace, place: Place) -> Option<Countermodel<'_>> {
    let model = match place {
        Some(index) => Countermodel::new(&trace.models[index as usize])?,
        None => {
            let system = trace.system.as_ref()?;
            let lemmas = system.rules.iter().map(|id| &trace.lemmas[id.index()]);
            let rules = lemmas.map(|lemma| [&lemma.lhs[..], &lemma.rhs[..]]).collect();
            Countermodel::Rewriting(Convergence::new(&system.order, rules)?)
        }
    };
    let sides: Vec<_> =
        laws(trace).into_iter().flat_map(|law| derivation::sides(trace, law)).collect();
    can_state(&model, &sides).then_some(model)
}

/// Whether Lean can be expected to read these words in a statement, and to evaluate them.
fn can_state(model: &Countermodel, words: &[impl AsRef<[Letter]>]) -> bool {
    let words = || words.iter().map(AsRef::as_ref);
    words().all(|word| word.len() <= LONGEST_WORD) && model.can_evaluate(words())
}

/// Whether Lean can be expected to replay the derivations of the rules.
pub(super) fn can_derive(trace: &CheckedTrace, system: &System) -> bool {
    let lemmas = derivation::needed(trace, &system.rules);
    let steps: usize = lemmas.iter().map(|id| trace.lemmas[id.index()].steps.len() + 1).sum();
    steps <= work::MOST_STEPS
}
