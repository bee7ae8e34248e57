//! What a trace about words says, in a form that survives renumbering.

use std::fmt::Write;

use serde_json::json;

use super::letters;
use crate::audit::diff::facts::{Reading, add_given_order, add_lemmas, add_results, label};
use crate::audit::diff::{Compare, Facts};
use crate::audit::{Diff, Error, Topic, printable};
use crate::problem::{Alphabet, Given, Letter, Problem, Theory, Word};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, LemmaId, Source};

/// A step's line has this many letters on either side of the step, and at either end of a rule.
const CONTEXT: usize = 40;

impl Compare for CheckedTrace {
    fn compare(&self, new: &Self) -> Result<Diff, Error> {
        let (alphabet, letters) = letters::merge([self, new])?;
        let [before, after] = [(self, new, &letters[0]), (new, self, &letters[1])]
            .map(|(trace, other, letters)| of_trace(trace, &other.problem, &alphabet, letters));
        Ok(Diff::new(before.compare(after)))
    }
}

/// `letters` has, for each letter of the trace, the one in `alphabet`.
fn of_trace(
    trace: &CheckedTrace,
    other: &Problem,
    alphabet: &Alphabet,
    letters: &[Letter],
) -> Facts {
    let mut reader = Reader { trace, alphabet, letters, labels: Vec::new() };
    reader.labels = trace
        .lemmas
        .iter()
        .map(|lemma| label(&reader.equation(&lemma.lhs, &lemma.rhs), CONTEXT))
        .collect();
    let mut facts = Facts::default();
    reader.add_problem(&mut facts, other);
    add_results(trace, &reader, &mut facts);
    reader.add_system(&mut facts);
    add_lemmas(trace, &reader, &mut facts);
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
        add_given_order(
            facts,
            problem.givens.iter().map(Given::name),
            other.givens.iter().map(Given::name),
        );
        for goal in &problem.goals {
            let sign = goal.claim.sign();
            let text = format!("{} {sign} {}", self.show(&goal.lhs), self.show(&goal.rhs));
            facts.add(Topic::Statement, format!("goal {}", goal.name), text);
        }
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
}

impl Reading for Reader<'_> {
    fn lemma(&self, id: LemmaId) -> (usize, String) {
        let lemma = &self.trace.lemmas[id.index()];
        (lemma.lhs.len(), self.equation(&lemma.lhs, &lemma.rhs))
    }

    fn model(&self, goal: usize, model: usize) -> String {
        let kind = self.trace.refutation(goal).unwrap_or_default();
        format!("{kind}\n{}", json!(self.trace.models[model]))
    }

    fn steps(&self, id: LemmaId) -> String {
        let lemma = &self.trace.lemmas[id.index()];
        let mut word = lemma.lhs.clone();
        let mut text = format!("  {}\n", label(&self.show(&word), CONTEXT));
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
                    format!("({})", label(&self.equation(&lhs, &rhs), CONTEXT))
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
