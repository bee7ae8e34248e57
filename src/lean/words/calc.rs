//! The style for reading: a lemma for each derived rule, and a line for each step.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use serde_json::{Value, json};

use super::derivation::{self, Proof};
use super::names::{Names, is_long, pieces};
use super::statement::{self, Context};
use crate::lean::statement::Statement;
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::problem::{Letter, Word};
use crate::trace::{CheckedTrace, LemmaId, Origin, Source, Step};

/// The library module that this style needs.
pub(super) const IMPORT: &str = "Tietze.Word";

/// What a derivation comes to when it is written out.
#[derive(Default)]
pub(super) struct Size {
    pub(super) steps: usize,
    /// The lengths of all its words, added up.
    pub(super) letters: usize,
    /// The most letters in a word or steps in a lemma, since terms nest that deep.
    pub(super) depth: usize,
}

impl Size {
    pub(super) fn of(trace: &CheckedTrace, roots: &[LemmaId]) -> Self {
        let mut size = Self::default();
        for id in derivation::needed(trace, roots) {
            let steps = trace.lemmas[id.index()].steps.len();
            size.steps += steps;
            size.depth = size.depth.max(steps);
            for length in derivation::lengths(trace, id) {
                size.letters = size.letters.saturating_add(length);
                size.depth = size.depth.max(length);
            }
        }
        size
    }
}

/// The lemmas that some goals rest on.
pub(super) struct Lemmas<'a> {
    trace: &'a CheckedTrace,
    names: &'a Names,
    /// A lemma takes only what it depends on, so its statement shows which givens it needs.
    contexts: BTreeMap<LemmaId, Context>,
    /// The lemmas that serve one goal and nothing else. Their steps stand in the goal's theorem.
    inlined: BTreeSet<LemmaId>,
}

/// A line of a `calc`.
#[derive(Serialize)]
struct Line {
    result: String,
    /// None if the step replaces the whole word.
    context: Option<Replacement>,
    /// Whether the source is a lemma and the line stands outside the lemmas' namespace.
    qualified: bool,
    source: String,
    arguments: String,
    reverse: bool,
}

#[derive(Serialize)]
struct Replacement {
    /// Whether the four parts are lists of pieces.
    long: bool,
    before: String,
    old: String,
    new: String,
    after: String,
}

impl<'a> Lemmas<'a> {
    /// `roots` has the lemma of each proved goal.
    pub(super) fn new(trace: &'a CheckedTrace, names: &'a Names, roots: &[LemmaId]) -> Self {
        let mut seen = BTreeSet::new();
        let mut shared: BTreeSet<LemmaId> =
            roots.iter().copied().filter(|&root| !seen.insert(root)).collect();
        let mut contexts = BTreeMap::new();
        for id in derivation::needed(trace, roots) {
            let lemma = &trace.lemmas[id.index()];
            let mut context = Context::default();
            context.add_word(names, &lemma.lhs);
            for source in lemma.steps.iter().map(|step| step.by).collect::<BTreeSet<_>>() {
                if let Source::Lemma(used) = source {
                    context.add_all(&contexts[&used]);
                    shared.insert(used);
                } else {
                    context.add_axiom(trace, names, source);
                }
            }
            contexts.insert(id, context);
        }
        Self { trace, names, contexts, inlined: &seen - &shared }
    }

    /// Writes the namespace `Steps`, and returns the line of each lemma in it.
    pub(super) fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        let mut lines = BTreeMap::new();
        if self.contexts.len() == self.inlined.len() {
            return lines;
        }
        text.add("lean/calc_begin", &json!({"structure": statement::structure(self.names)}));
        for (&id, context) in self.contexts.iter().filter(|(id, _)| !self.inlined.contains(id)) {
            let lemma = &self.trace.lemmas[id.index()];
            let statement = Statement {
                name: self.names.source(Source::Lemma(id)),
                structure: None,
                binders: context.binders(self.trace, self.names),
                conclusion: self.names.equation(&lemma.lhs, &lemma.rhs),
            };
            let data = json!({
                "origin": self.origin(lemma.origin),
                "declaration": statement.declaration(),
                "proof": self.chain(id),
            });
            lines.insert(id, text.add("lean/calc_lemma", &data));
        }
        text.end("Steps");
        lines
    }

    /// The proof of a goal whose equation is this root.
    pub(super) fn proof(&self, root: LemmaId) -> Proof {
        let context = &self.contexts[&root];
        let term = if self.inlined.contains(&root) {
            self.chain(root)
        } else {
            let source = Source::Lemma(root);
            let data =
                json!({"source": self.names.source(source), "arguments": self.arguments(source)});
            render("lean/calc_reference", &data)
        };
        let letter_count = context.letter_count();
        let assumes = |source| context.assumes(source);
        let definitions =
            derivation::local_definitions(self.trace, self.names, letter_count, assumes);
        Proof { definitions, term }
    }

    fn chain(&self, id: LemmaId) -> String {
        let lemma = &self.trace.lemmas[id.index()];
        let mut word = lemma.lhs.clone();
        let in_goal = self.inlined.contains(&id);
        let line = |&step| self.line(step, &mut word, in_goal);
        let steps: Vec<Line> = lemma.steps.iter().map(line).collect();
        let start = self.names.typed_product(&lemma.lhs);
        render("lean/calc_proof", &json!({"start": start, "steps": steps}))
    }

    /// Carries out a step on `word`, and describes it.
    fn line(&self, step: Step, word: &mut Word, in_goal: bool) -> Line {
        let [old, new] = derivation::exchanged(self.trace, step);
        let long = is_long(word.len() + new.len().saturating_sub(old.len()));
        let entries = |letters: &[Letter]| self.names.join(letters, ", ");
        let list = |letters| if long { pieces(letters, entries) } else { entries(letters) };
        let at = step.at as usize;
        let context = (old.len() < word.len()).then(|| Replacement {
            long,
            before: list(&word[..at]),
            old: list(&old),
            new: list(&new),
            after: list(&word[at + old.len()..]),
        });
        derivation::apply(self.trace, step, word);
        Line {
            result: self.names.product(word),
            context,
            qualified: in_goal && matches!(step.by, Source::Lemma(_)),
            source: self.names.source(step.by),
            arguments: self.arguments(step.by),
            reverse: step.reverse,
        }
    }

    fn arguments(&self, source: Source) -> String {
        match source {
            Source::Given(_) | Source::Definition(_) => String::new(),
            Source::Cancel(letter) => self.names.letter(self.names.variable(letter)).to_owned(),
            Source::Lemma(id) => self.contexts[&id].arguments(self.names),
        }
    }

    fn origin(&self, origin: Origin) -> Value {
        // An origin may name a lemma that no step uses, which then has no theorem to point to.
        let describe = |source| match source {
            Source::Lemma(id) if !self.contexts.contains_key(&id) => {
                let [lhs, rhs] = derivation::sides(self.trace, source);
                self.names.equation(&lhs, &rhs)
            }
            _ => self.names.source(source),
        };
        match origin {
            Origin::Unstated => json!({"unstated": true}),
            Origin::Goal => json!({"goal": true}),
            Origin::Simplified(source) => json!({"simplified": describe(source)}),
            Origin::Overlap { first, second, at, reverse } => {
                let word = derivation::overlap(self.trace, [first, second], at, reverse);
                let word = self.names.product(&word);
                json!({"overlap": {"first": describe(first), "second": describe(second), "word": word}})
            }
        }
    }
}
