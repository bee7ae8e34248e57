//! Making an explanation from a trace.

use std::collections::BTreeSet;

use super::explanation::{
    AddedGenerator, ExplainedLemma, ExplainedStep, Explanation, GivenUse, Provenance, Rule,
    RuleKind,
};
use super::outline::Outline;
use super::unfold::{CHEAP_BITS, Leaf, Tally, unfold};
use super::{Error, Refutation, Subject};
use crate::lean::derivation;
use crate::problem::{Alphabet, Letter, Word};
use crate::trace::{CheckedTrace, LemmaId, Origin, Source, Step, Verdict};

/// A step or a lemma counts once more against the limit for each so many letters of its words.
const LETTERS_PER_ENTRY: usize = 1000;

/// How much of a derivation is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// How many levels of lemmas are opened where they are used. [`usize::MAX`] opens all.
    pub depth: usize,
    /// Whether every lemma that the verdict rests on is listed, with its own steps.
    pub lemmas: bool,
    /// The most steps that are listed, and the most lemmas. Very long words count for several.
    pub limit: usize,
}

impl Default for View {
    /// Lemmas folded, and up to 10,000 steps.
    fn default() -> Self {
        Self { depth: 0, lemmas: false, limit: 10_000 }
    }
}

/// Explains a goal, a lemma or the system, in one pass over the trace beyond what is listed.
///
/// # Errors
///
/// The trace has no such subject.
pub fn explain(trace: &CheckedTrace, subject: Subject, view: &View) -> Result<Explanation, Error> {
    let roots = subject.roots(trace)?;
    let derived = subject.derivation(trace);
    let mut writer = Writer { trace, alphabet: trace.alphabet(), room: view.limit };
    let opens_all = view.depth >= trace.lemmas.len();
    let bits = if opens_all { u64::MAX } else { CHEAP_BITS };
    let tally = derived.and_then(|id| Tally::of_all(trace, &[id], bits));
    let mut explanation = writer.outline(subject, &roots, tally.as_ref());
    let mut listed: BTreeSet<usize> = BTreeSet::new();
    if let Some(id) = derived {
        let opened = tally.filter(|_| opens_all);
        let opened = opened.unwrap_or_else(|| Tally::of(trace, &[id], view.depth));
        let is_too_long = !opened.is_within(view.limit) && opened.openings > 1u8.into();
        explanation.unopened = is_too_long.then(|| opened.total().to_string());
        let (depth, count) = match usize::try_from(opened.total()) {
            Ok(count) if !is_too_long => (view.depth, count),
            _ => (0, trace.lemmas[id.index()].steps.len()),
        };
        explanation.steps = writer.steps(id, depth);
        explanation.omitted_steps = count - explanation.steps.len();
        for step in &explanation.steps {
            listed.extend(step.opens.iter().filter_map(|rule| rule.lemma).chain(step.lemma));
        }
    } else if subject == Subject::System {
        listed.extend(roots.iter().map(|id| id.index()));
    }
    if view.lemmas {
        let needed = derivation::needed(trace, &roots).into_iter();
        listed = needed.filter(|&id| Some(id) != derived).map(LemmaId::index).collect();
    }
    explanation.lemmas = writer.lemmas(&listed, view);
    explanation.omitted_lemmas = listed.len() - explanation.lemmas.len();
    Ok(explanation)
}

/// Explains a subject by those of its own steps that apply a given, of which there are `count`. With
/// 0, no step is listed.
pub(super) fn explain_applications(
    trace: &CheckedTrace,
    subject: Subject,
    count: usize,
    limit: usize,
) -> Result<Explanation, Error> {
    let roots = subject.roots(trace)?;
    let mut writer = Writer { trace, alphabet: trace.alphabet(), room: limit };
    let mut explanation =
        writer.outline(subject, &roots, Some(&Tally::of(trace, &roots, usize::MAX)));
    if let Some(id) = subject.derivation(trace).filter(|_| count > 0) {
        explanation.steps = writer.steps_by(id, 0, |source| matches!(source, Source::Given(_)));
    }
    explanation.omitted_steps = count - explanation.steps.len();
    Ok(explanation)
}

struct Writer<'a> {
    trace: &'a CheckedTrace,
    alphabet: Alphabet,
    /// How many more steps may be listed.
    room: usize,
}

impl Writer<'_> {
    /// Everything but the steps and the lemmas.
    fn outline(&self, subject: Subject, roots: &[LemmaId], tally: Option<&Tally>) -> Explanation {
        let trace = self.trace;
        let lemma = subject.derivation(trace).map(|id| &trace.lemmas[id.index()]);
        let goal = match subject {
            Subject::Goal(index) => Some((&trace.problem.goals[index], trace.results[index])),
            _ => None,
        };
        let verdict = goal.map_or(Verdict::Proved, |(_, evidence)| evidence.verdict());
        let sides = goal.map(|(goal, _)| [&goal.lhs, &goal.rhs]);
        let sides = sides.or(lemma.map(|lemma| [&lemma.lhs, &lemma.rhs]));
        let needed = derivation::needed(trace, roots);
        let used = trace.axioms_used(&needed);
        let givens = trace.problem.givens.iter().zip(0..).map(|(given, index)| {
            let ([lhs, rhs], source) = (given.show(&self.alphabet), Source::Given(index));
            let count = tally.map(|tally| tally.steps.get(&source).cloned().unwrap_or_default());
            GivenUse {
                name: given.name.clone(),
                lhs,
                rhs,
                used: verdict == Verdict::Refuted || used.contains(&source),
                applications: count.map(|count| count.to_string()),
            }
        });
        Explanation {
            name: subject.name(trace),
            equation: sides.map(|sides| sides.map(|side| self.alphabet.show(side))),
            verdict,
            claim: goal.map(|(goal, _)| goal.claim),
            theory: trace.problem.theory,
            origin: lemma.and_then(|lemma| self.origin(lemma.origin)),
            lean: None,
            steps: Vec::new(),
            shortest: None,
            omitted_steps: 0,
            unopened: None,
            applications: tally.map(|tally| tally.applications().to_string()),
            lemmas: Vec::new(),
            omitted_lemmas: 0,
            givens: givens.collect(),
            definitions: self.definitions(&needed, &used),
            refutation: goal.and_then(|(goal, evidence)| Refutation::of(trace, goal, evidence)),
            subject,
        }
    }

    /// The added generators that occur in these lemmas, or in the definition of one that does.
    fn definitions(&self, lemmas: &[LemmaId], used: &BTreeSet<Source>) -> Vec<AddedGenerator> {
        let (base, definitions) = (self.trace.problem.letter_count(), &self.trace.definitions);
        let mut occurs = vec![false; base + definitions.len()];
        for letter in lemmas.iter().flat_map(|id| &self.trace.lemmas[id.index()].lhs) {
            occurs[letter.index()] = true;
        }
        let mut added = Vec::new();
        for (index, definition) in definitions.iter().enumerate().rev() {
            if occurs[base + index] || used.contains(&Source::Definition(index as u32)) {
                definition.word.iter().for_each(|letter| occurs[letter.index()] = true);
                let word = self.alphabet.show(&definition.word);
                added.push(AddedGenerator { name: definition.name.clone(), word });
            }
        }
        added.reverse();
        added
    }

    fn lemmas(&mut self, numbers: &BTreeSet<usize>, view: &View) -> Vec<ExplainedLemma> {
        let (mut room, mut lemmas) = (view.limit, Vec::new());
        for &number in numbers {
            let lemma = &self.trace.lemmas[number];
            if !take_room(&mut room, lemma.lhs.len() + lemma.rhs.len()) {
                break;
            }
            lemmas.push(ExplainedLemma {
                number,
                lhs: self.alphabet.show(&lemma.lhs),
                rhs: self.alphabet.show(&lemma.rhs),
                origin: self.origin(lemma.origin),
                lean: None,
                step_count: lemma.steps.len(),
                steps: if view.lemmas { self.steps(LemmaId::new(number), 0) } else { Vec::new() },
            });
        }
        lemmas
    }

    fn steps(&mut self, id: LemmaId, depth: usize) -> Vec<ExplainedStep> {
        self.steps_by(id, depth, |_| true)
    }

    fn steps_by(
        &mut self,
        id: LemmaId,
        depth: usize,
        is_listed: impl Fn(Source) -> bool,
    ) -> Vec<ExplainedStep> {
        let mut word = self.trace.lemmas[id.index()].lhs.clone();
        let mut steps = Vec::new();
        for leaf in unfold(self.trace, id, depth) {
            if !is_listed(leaf.step.by) {
                derivation::apply(self.trace, leaf.step, &mut word);
            } else if take_room(&mut self.room, word.len()) {
                steps.push(self.step(&leaf, &mut word));
            } else {
                break;
            }
        }
        steps
    }

    /// Carries out a step on `word`, and describes it.
    fn step(&self, Leaf { step, depth, opens }: &Leaf, word: &mut Word) -> ExplainedStep {
        let [old, new] = derivation::exchanged(self.trace, *step);
        let at = step.at as usize;
        let piece = |part: &[Letter]| match part {
            [] => String::new(),
            _ => self.alphabet.show(part),
        };
        let joint = |part: &[Letter]| if part.is_empty() { "" } else { self.alphabet.separator() };
        let (left, right) = (&word[..at], &word[at + old.len()..]);
        let (before, after) = (piece(left) + joint(left), joint(right).to_owned() + &piece(right));
        let from = self.alphabet.show(word);
        derivation::apply(self.trace, *step, word);
        ExplainedStep {
            from,
            to: self.alphabet.show(word),
            before,
            old: piece(&old),
            new: piece(&new),
            after,
            at,
            rule: self.trace.source_name(step.by),
            kind: match step.by {
                Source::Given(_) => RuleKind::Given,
                Source::Cancel(_) => RuleKind::Cancellation,
                Source::Definition(_) => RuleKind::Definition,
                Source::Lemma(_) => RuleKind::Lemma,
            },
            lemma: lemma_number(step.by),
            reverse: step.reverse,
            depth: *depth,
            opens: opens.iter().map(|opened| self.rule(opened.by, opened.reverse)).collect(),
        }
    }

    fn rule(&self, by: Source, reverse: bool) -> Rule {
        let sides = derivation::exchanged(self.trace, Step { by, at: 0, reverse });
        let [lhs, rhs] = sides.map(|side| self.alphabet.show(&side));
        Rule { name: self.trace.source_name(by), lhs, rhs, reverse, lemma: lemma_number(by) }
    }

    fn origin(&self, origin: Origin) -> Option<Provenance> {
        match origin {
            Origin::Unstated | Origin::Goal => None,
            Origin::Simplified(by) => Some(Provenance::Simplified { rule: self.rule(by, false) }),
            Origin::Overlap { first, second, at, reverse } => {
                let word = derivation::overlap(self.trace, [first, second], at, reverse);
                Some(Provenance::Overlap {
                    word: self.alphabet.show(&word),
                    first: self.rule(first, reverse[0]),
                    second: self.rule(second, reverse[1]),
                    at: at as usize,
                })
            }
        }
    }
}

fn lemma_number(source: Source) -> Option<usize> {
    match source {
        Source::Lemma(id) => Some(id.index()),
        _ => None,
    }
}

/// Whether there is room for one more entry, which is then charged for its letters.
fn take_room(room: &mut usize, letters: usize) -> bool {
    let has_room = *room > 0;
    *room = room.saturating_sub(1 + letters / LETTERS_PER_ENTRY);
    has_room
}
