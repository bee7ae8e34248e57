//! What a trace says, in terms that survive renumbering.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;

use serde_json::json;
use sha2::{Digest, Sha256};

use super::{Facts, Topic};
use crate::audit::outline::Outline;
use crate::audit::text::{abridged, printable};
use crate::lean::derivation;
use crate::problem::{Alphabet, Claim, Letter, Problem, Theory, Word};
use crate::trace::{CheckedTrace, Evidence, LemmaId, Source};

/// A step's line has this many letters on either side of the step, and at either end of a rule.
const CONTEXT: usize = 40;

/// `letters` has, for each letter of the trace, the one in `alphabet`.
pub(super) fn of_trace(
    trace: &CheckedTrace,
    other: &Problem,
    alphabet: &Alphabet,
    letters: &[Letter],
) -> Facts {
    let mut reader = Reader { trace, alphabet, letters, labels: Vec::new() };
    reader.labels =
        trace.lemmas.iter().map(|lemma| label(&reader.equation(&lemma.lhs, &lemma.rhs))).collect();
    let mut facts = Facts::default();
    reader.add_problem(&mut facts, other);
    reader.add_results(&mut facts);
    reader.add_system(&mut facts);
    reader.add_lemmas(&mut facts);
    facts
}

struct Reader<'a> {
    trace: &'a CheckedTrace,
    alphabet: &'a Alphabet,
    letters: &'a [Letter],
    /// What a step calls each lemma.
    labels: Vec<String>,
}

impl Reader<'_> {
    fn show(&self, word: &[Letter]) -> String {
        let word: Word = word.iter().map(|letter| self.letters[letter.index()]).collect();
        printable(&self.alphabet.show(&word))
    }

    fn equation(&self, lhs: &[Letter], rhs: &[Letter]) -> String {
        format!("{} = {}", self.show(lhs), self.show(rhs))
    }

    fn add_problem(&self, facts: &mut Facts, other: &Problem) {
        let problem = &self.trace.problem;
        let theory = if problem.theory == Theory::Group { "group" } else { "monoid" };
        facts.add(Topic::Statement, "theory", theory);
        facts.add(Topic::Statement, "generators", printable(&problem.generators.join(" ")));
        for given in &problem.givens {
            let subject = format!("given {}", given.name);
            facts.add(Topic::Statement, subject, self.equation(&given.lhs, &given.rhs));
        }
        // It is the order of the theorems' hypotheses.
        let shared: HashSet<&str> = other.givens.iter().map(|given| given.name()).collect();
        let names =
            problem.givens.iter().map(|given| given.name()).filter(|name| shared.contains(name));
        facts.add(
            Topic::Statement,
            "order of the givens",
            printable(&names.collect::<Vec<_>>().join(" ")),
        );
        for goal in &problem.goals {
            let sign = if goal.claim == Claim::Follows { "=" } else { "!=" };
            let text = format!("{} {sign} {}", self.show(&goal.lhs), self.show(&goal.rhs));
            facts.add(Topic::Statement, format!("goal {}", goal.name), text);
        }
    }

    fn add_results(&self, facts: &mut Facts) {
        let trace = self.trace;
        for (index, (goal, evidence)) in trace.problem.goals.iter().zip(&trace.results).enumerate()
        {
            let name = &goal.name;
            facts.add(Topic::Verdict, format!("verdict on {name}"), evidence.verdict().to_string());
            let reason = match *evidence {
                Evidence::Unknown => continue,
                Evidence::System => "fails in the convergent system\n".to_owned(),
                Evidence::Model(model) => {
                    let kind = trace.refutation(index).unwrap_or_default();
                    format!("fails {kind}\n{}\n", json!(trace.models[model as usize]))
                }
                Evidence::Lemma(id) => {
                    facts.add(
                        Topic::GivensUsed,
                        format!("givens used by {name}"),
                        self.givens_used(id),
                    );
                    self.steps(id)
                }
            };
            facts.add(Topic::Steps, format!("goal {name}"), reason);
        }
    }

    fn givens_used(&self, id: LemmaId) -> String {
        let used = self.trace.axioms_used(&self.trace.needed(&[id]));
        let givens = self.trace.problem.givens.iter().zip(0..);
        let givens = givens.filter(|(_, index)| used.contains(&Source::Given(*index)));
        let mut names: Vec<&str> = givens.map(|(given, _)| given.name()).collect();
        names.sort_unstable();
        if names.is_empty() { "(none)".to_owned() } else { printable(&names.join(" ")) }
    }

    fn add_system(&self, facts: &mut Facts) {
        let base = self.trace.problem.letter_count();
        let system = self.trace.system.as_ref();
        for (definition, letter) in self.trace.definitions.iter().zip(&self.letters[base..]) {
            let topic = if system.is_some() { Topic::Rule } else { Topic::Steps };
            let (name, word) = (self.alphabet.name(*letter), self.show(&definition.word));
            facts.add(topic, format!("added generator {name} = {word}"), "");
        }
        let Some(system) = system else { return };
        let mut order = system.order.clone();
        for ranked in &mut order.letters {
            ranked.letter = self.letters[ranked.letter.index()];
        }
        facts.add(Topic::Rule, "system", printable(&self.alphabet.show_order(&order)));
        for lemma in system.rules.iter().map(|id| &self.trace.lemmas[id.index()]) {
            let rule = format!("rule {} -> {}", self.show(&lemma.lhs), self.show(&lemma.rhs));
            facts.add(Topic::Rule, rule, "");
        }
    }

    /// A lemma is known by its equation. Those of the goals are listed with the goals.
    fn add_lemmas(&self, facts: &mut Facts) {
        let mut is_goal = vec![false; self.trace.lemmas.len()];
        for evidence in &self.trace.results {
            if let Evidence::Lemma(id) = evidence {
                is_goal[id.index()] = true;
            }
        }
        let mut derivations: BTreeMap<(usize, String), Vec<String>> = BTreeMap::new();
        for (index, lemma) in
            self.trace.lemmas.iter().enumerate().filter(|(index, _)| !is_goal[*index])
        {
            let key = (lemma.lhs.len(), self.equation(&lemma.lhs, &lemma.rhs));
            derivations.entry(key).or_default().push(self.steps(LemmaId::new(index)));
        }
        for ((_, equation), mut texts) in derivations {
            texts.sort_unstable();
            facts.add(Topic::Steps, format!("lemma {equation}"), texts.concat());
        }
    }

    /// A line for the left side, and one for each step.
    fn steps(&self, id: LemmaId) -> String {
        let lemma = &self.trace.lemmas[id.index()];
        let mut word = lemma.lhs.clone();
        let mut text = format!("  {}\n", label(&self.show(&word)));
        for &step in &lemma.steps {
            derivation::apply(self.trace, step, &mut word);
            let at = step.at as usize;
            let shown = at.saturating_sub(CONTEXT)..word.len().min(at + 2 * CONTEXT);
            let dots = |is_cut: bool| if is_cut { "…" } else { "" };
            let (start, end) = (dots(shown.start > 0), dots(shown.end < word.len()));
            let rule = match step.by {
                Source::Given(index) => printable(&self.trace.problem.givens[index as usize].name),
                Source::Lemma(used) => format!("({})", self.labels[used.index()]),
                Source::Cancel(_) | Source::Definition(_) => {
                    let [lhs, rhs] = derivation::sides(self.trace, step.by);
                    format!("({})", label(&self.equation(&lhs, &rhs)))
                }
            };
            let direction = if step.reverse { " reversed" } else { "" };
            let _ = writeln!(
                text,
                "= {start}{}{end} by {rule}{direction} at {at}",
                self.show(&word[shown])
            );
        }
        text
    }
}

/// The text if it is short, and otherwise its ends with a hash that tells it from others.
fn label(text: &str) -> String {
    let short = abridged(text, CONTEXT);
    if short == text {
        return short;
    }
    format!("{short} #{}", crate::output::hex(&Sha256::digest(text)[..6]))
}
