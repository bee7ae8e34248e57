//! Building one trace from the logs of any number of completions.

use std::collections::HashMap;

use super::engine::{Cause, Completion, EntryId, Log};
use super::strategy::fresh_name;
use crate::problem::{Definition, Letter, Problem, Word};
use crate::trace::graph::Node;
use crate::trace::{Evidence, Lemma, LemmaId, Model, Origin, Source, Step, System, Trace, Verdict};

#[derive(Clone, Debug)]
pub(crate) struct TraceBuilder {
    trace: Trace,
    /// Whether to keep the lemmas that nothing needs.
    full: bool,
    /// The equations of the lemmas so far, so that none is derived twice.
    known: HashMap<[Word; 2], LemmaId>,
}

impl TraceBuilder {
    pub(crate) fn new(problem: &Problem, full: bool) -> Self {
        Self { trace: Trace::new(problem.clone()), full, known: HashMap::new() }
    }

    pub(crate) fn is_open(&self, goal: usize) -> bool {
        self.trace.results[goal] == Evidence::Unknown
    }

    pub(crate) fn has_refutation(&self) -> bool {
        self.trace.results.iter().any(|evidence| evidence.verdict() == Verdict::Refuted)
    }

    /// Records that these entries of the completion prove these goals.
    pub(crate) fn add_proofs(&mut self, completion: &Completion, proofs: &[(usize, EntryId)]) {
        let roots: Vec<EntryId> = proofs.iter().map(|(_, entry)| *entry).collect();
        for ((goal, _), lemma) in proofs.iter().zip(self.import(completion, &roots)) {
            self.trace.results[*goal] = Evidence::Lemma(lemma);
        }
    }

    /// Records that the last of these lemmas, which are numbered from 0, proves this goal.
    pub(crate) fn add_lemmas(&mut self, lemmas: Vec<Lemma>, goal: usize) {
        let offset = self.trace.lemmas.len();
        for mut lemma in lemmas {
            lemma.renumber(|id| {
                *id = LemmaId::new(offset + id.index());
                true
            });
            self.trace.lemmas.push(lemma);
        }
        self.trace.results[goal] = Evidence::Lemma(LemmaId::new(self.trace.lemmas.len() - 1));
    }

    /// Records a finished completion's rules as the trace's system, and that it refutes these goals.
    pub(crate) fn add_system(&mut self, completion: &Completion, refuted: &[usize]) {
        let letters = self.adopt_letters(completion);
        let mut order = completion.strategy.order.clone();
        for ranked in &mut order.letters {
            ranked.letter = letters[ranked.letter.index()];
        }
        let rules = self.import(completion, &completion.sorted_rules());
        self.trace.system = Some(System { order, rules });
        for &goal in refuted {
            self.trace.results[goal] = Evidence::System;
        }
    }

    pub(crate) fn add_model(&mut self, model: Model, refuted: &[usize]) {
        for &goal in refuted {
            self.trace.results[goal] = Evidence::Model(self.trace.models.len() as u32);
        }
        self.trace.models.push(model);
    }

    /// In a full trace, records all that the completion derived.
    pub(crate) fn add_remainder(&mut self, completion: &Completion) {
        if self.full {
            self.import(completion, &[]);
        }
    }

    pub(crate) fn finish(mut self) -> Trace {
        self.trace.tidy();
        if !self.full {
            self.trace.prune();
        }
        self.trace
    }

    /// The trace's letter for each of the completion's.
    fn adopt_letters(&mut self, completion: &Completion) -> Vec<Letter> {
        let Trace { problem, definitions, .. } = &mut self.trace;
        let base = problem.letter_count();
        let mut letters: Vec<Letter> = crate::problem::letters(base).collect();
        for Definition { name, word } in &completion.strategy.definitions {
            let word: Word = word.iter().map(|letter| letters[letter.index()]).collect();
            let is_same = |&index: &usize| {
                definitions[index].word == word && !letters.contains(&Letter::new(base + index))
            };
            let index = (0..definitions.len()).find(is_same).unwrap_or_else(|| {
                let is_taken = definitions.iter().any(|other| other.name == *name);
                let name = if is_taken { fresh_name(problem, definitions) } else { name.clone() };
                definitions.push(Definition { name, word });
                definitions.len() - 1
            });
            letters.push(Letter::new(base + index));
        }
        letters
    }

    /// Makes lemmas of the roots and of all that they rest on.
    fn import(&mut self, completion: &Completion, roots: &[EntryId]) -> Vec<LemmaId> {
        let log = &completion.rules.log;
        let letters = self.adopt_letters(completion);
        let base = self.trace.problem.letter_count();
        let mut is_root = vec![false; log.ids().len()];
        for root in roots {
            is_root[root.index()] = true;
        }
        let needed =
            if self.full { vec![true; is_root.len()] } else { needed_by(log, is_root.clone()) };
        let mut sources = vec![Source::Given(0); needed.len()];
        let mut lemmas = HashMap::new();
        for id in log.ids().filter(|id| needed[id.index()]) {
            let source = |entry: EntryId| sources[entry.index()];
            let origin = match log.cause(id) {
                Cause::Axiom(Source::Definition(index)) => {
                    let index = letters[base + index as usize].index() - base;
                    sources[id.index()] = Source::Definition(index as u32);
                    continue;
                }
                Cause::Axiom(axiom) => {
                    sources[id.index()] = axiom;
                    continue;
                }
                Cause::Simplified(old)
                    if log.sides(old) == log.sides(id) && !is_root[id.index()] =>
                {
                    sources[id.index()] = source(old);
                    continue;
                }
                Cause::Simplified(old) => Origin::Simplified(source(old)),
                Cause::Overlap { first, second, at } => {
                    let (first, second) = (source(first), source(second));
                    Origin::Overlap { first, second, at, reverse: [false; 2] }
                }
                Cause::Goal => Origin::Goal,
            };
            let sides = log.sides(id).map(|word| word.iter().map(|x| letters[x.index()]).collect());
            let steps = log.moves(id).iter().map(|step| Step {
                by: source(step.by()),
                at: step.at,
                reverse: step.is_reverse(),
            });
            let lemma = self.add_lemma(sides, origin, steps);
            sources[id.index()] = Source::Lemma(lemma);
            if is_root[id.index()] {
                lemmas.insert(id, lemma);
            }
        }
        roots.iter().map(|root| lemmas[root]).collect()
    }

    fn add_lemma(
        &mut self,
        sides: [Word; 2],
        origin: Origin,
        steps: impl Iterator<Item = Step>,
    ) -> LemmaId {
        let lemmas = &mut self.trace.lemmas;
        let mut push = |[lhs, rhs]: [Word; 2], steps| {
            lemmas.push(Lemma { lhs, rhs, origin, steps });
            LemmaId::new(lemmas.len() - 1)
        };
        match origin {
            Origin::Goal => push(sides, steps.collect()),
            _ => *self
                .known
                .entry(sides)
                .or_insert_with_key(|sides| push(sides.clone(), steps.collect())),
        }
    }
}

/// Marks, beyond the marked entries, all that their moves use.
fn needed_by(log: &Log, mut needed: Vec<bool>) -> Vec<bool> {
    for id in log.ids().rev() {
        if needed[id.index()] {
            for step in log.moves(id) {
                needed[step.by().index()] = true;
            }
        }
    }
    needed
}
