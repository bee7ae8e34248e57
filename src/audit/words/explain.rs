//! Describing the steps and the lemmas of a trace about words.

use std::collections::BTreeSet;

use super::unfold::unfold;
use super::{Origin, Refutation};
use crate::audit::explain::{Narrate, lemma_number, rule, take_room};
use crate::audit::outline::Outline;
use crate::audit::unfold::Leaf;
use crate::audit::{AddedGenerator, ExplainedStep, Explanation, RuleKind, Subject};
use crate::problem::{Alphabet, Letter, Theory, Word};
use crate::trace::derivation;
use crate::trace::{self, CheckedTrace, LemmaId, Source, Step};

impl Narrate for CheckedTrace {
    fn theory(&self) -> Theory {
        self.problem.theory
    }

    fn length(&self, id: LemmaId) -> usize {
        let lemma = &self.lemmas[id.index()];
        lemma.lhs.len() + lemma.rhs.len()
    }

    fn origin(&self, alphabet: &Alphabet, id: LemmaId) -> Option<Origin> {
        let rule = |by, reverse| rule(self, alphabet, by, reverse);
        match self.lemmas[id.index()].origin {
            trace::Origin::Unstated | trace::Origin::Goal => None,
            trace::Origin::Simplified(by) => Some(Origin::Simplified { rule: rule(by, false) }),
            trace::Origin::Overlap { first, second, at, reverse } => Some(Origin::Overlap {
                word: alphabet.show(&derivation::overlap(self, [first, second], at, reverse)),
                first: rule(first, reverse[0]),
                second: rule(second, reverse[1]),
                at: at as usize,
            }),
        }
    }

    fn steps<'a>(
        &'a self,
        alphabet: &'a Alphabet,
        subject: Subject,
        depth: usize,
        admits: impl FnMut(usize) -> bool,
    ) -> impl Iterator<Item = ExplainedStep> {
        Writer { trace: self, alphabet }.steps(subject, depth, admits, |_| true)
    }

    fn applications(
        &self,
        alphabet: &Alphabet,
        subject: Subject,
        room: &mut usize,
    ) -> Vec<ExplainedStep> {
        let is_given = |source| matches!(source, Source::Given(_));
        let admits = |length| take_room(room, length);
        Writer { trace: self, alphabet }.steps(subject, 0, admits, is_given).collect()
    }

    fn add_particulars(&self, alphabet: &Alphabet, needed: &[LemmaId], told: &mut Explanation) {
        told.definitions =
            Writer { trace: self, alphabet }.definitions(needed, &self.axioms_used(needed));
        if let Subject::Goal(index) = told.subject {
            told.refutation = Refutation::of(self, &self.problem.goals[index], self.results[index]);
        }
    }
}

struct Writer<'a> {
    trace: &'a CheckedTrace,
    alphabet: &'a Alphabet,
}

impl Writer<'_> {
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

    fn steps(
        self,
        subject: Subject,
        depth: usize,
        mut admits: impl FnMut(usize) -> bool,
        is_listed: impl Fn(Source) -> bool,
    ) -> impl Iterator<Item = ExplainedStep> {
        let (trace, id) = (self.trace, subject.derivation(self.trace));
        let mut word = id.map_or_else(Word::new, |id| trace.lemmas[id.index()].lhs.clone());
        let leaves = id.into_iter().flat_map(move |id| unfold(trace, id, depth));
        let listed = leaves.map_while(move |leaf| {
            if !is_listed(leaf.step.by) {
                derivation::apply(trace, leaf.step, &mut word);
                return Some(None);
            }
            admits(word.len()).then(|| Some(self.step(&leaf, &mut word)))
        });
        listed.flatten()
    }

    /// Carries out a step on `word`, and describes it.
    fn step(&self, Leaf { step, depth, opens }: &Leaf<Step>, word: &mut Word) -> ExplainedStep {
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
            substitution: None,
            rule: self.trace.source_name(step.by),
            kind: RuleKind::of(step.by),
            lemma: lemma_number(step.by),
            reverse: step.reverse,
            depth: *depth,
            opens: opens
                .iter()
                .map(|opened| rule(self.trace, self.alphabet, opened.by, opened.reverse))
                .collect(),
        }
    }
}
