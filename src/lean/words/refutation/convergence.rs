//! A rewriting system with the theorems that have Lean's kernel test its convergence.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::automaton::{Automaton, Rule};
use super::work::{self, Meter};
use crate::lean::names::numbers;
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::problem::{Letter, Order, RankedLetter};
use crate::trace::{LemmaId, Trace};

/// Rules with more letters than this are not for reading, and are written with `nat_lit`, which
/// Lean elaborates three times as fast as a numeral.
const READABLE_LETTERS: usize = 400;

/// A convergent system that Lean can be expected to check.
pub(in crate::lean::words) struct Convergence<'a> {
    order: &'a Order,
    /// Sorted by their left sides.
    rules: Vec<Rule<'a>>,
    automaton: Automaton,
    /// How many tasks are done at the end of each theorem.
    parts: Vec<usize>,
}

impl<'a> Convergence<'a> {
    /// The replay checker must have accepted the rules. `None` if they are too much work for Lean.
    pub(in crate::lean::words) fn new(order: &'a Order, mut rules: Vec<Rule<'a>>) -> Option<Self> {
        rules.sort_unstable();
        let letters = order.letters.iter().map(|ranked| ranked.letter.index() + 1).max();
        let letters = letters.unwrap_or(0);
        let automaton = Automaton::new(&rules, letters, work::LARGEST_SYSTEM / work::TRANSITION)?;
        let parts = work::parts(&automaton, &rules)?;
        Some(Self { order, rules, automaton, parts })
    }

    /// Whether Lean can be expected to reduce these words in one theorem.
    pub(in crate::lean::words) fn can_reduce<'w>(
        &self,
        words: impl IntoIterator<Item = &'w [Letter]>,
    ) -> bool {
        Meter::new(&self.automaton, &self.rules).words(words).is_some()
    }

    /// For the system of this trace, the lemma of each rule in the order of the Lean list `rules`.
    pub(in crate::lean::words) fn lemmas(&self, trace: &Trace) -> Vec<LemmaId> {
        let ids = trace.system.iter().flat_map(|system| &system.rules);
        let by_lhs: HashMap<&[Letter], LemmaId> =
            ids.map(|&id| (&trace.lemmas[id.index()].lhs[..], id)).collect();
        self.rules.iter().map(|[lhs, _]| by_lhs[lhs]).collect()
    }

    /// How deep its terms nest: along a word, and along the lists of rules and letters.
    pub(in crate::lean::words) fn depth(&self) -> usize {
        let longest = self.rules.iter().flatten().map(|side| side.len()).max();
        longest.unwrap_or(0) + self.rules.len() + self.automaton.letters
    }

    /// The rules as a Lean term.
    pub(super) fn rules_literal(&self) -> String {
        let letters: usize = self.rules.iter().flatten().map(|side| side.len()).sum();
        let raw = |letter: &Letter| format!("nat_lit {}", letter.index());
        let side = |side: &[Letter]| match letters {
            ..=READABLE_LETTERS => numbers(side),
            _ => side.iter().map(raw).collect::<Vec<_>>().join(", "),
        };
        let rules: Vec<_> = self.rules.iter().map(|rule| rule.map(side)).collect();
        render("lean/rules", &json!({"rules": rules}))
    }

    /// Writes `rules`, `system`, the theorem `convergent` and `model` into the current namespace.
    pub(in crate::lean::words) fn write(&self, text: &mut Text) {
        let ranked = |ranked: &RankedLetter| json!([ranked.letter, ranked.weight]);
        let levels = self.order.letters.chunk_by(|left, right| left.level == right.level).rev();
        let levels: Vec<Vec<Value>> = levels.map(|all| all.iter().map(ranked).collect()).collect();
        let part = |(number, done): (usize, &usize)| json!({"number": number, "previous": number - 1, "done": done});
        let data = json!({
            "rules": self.rules_literal(),
            "levels": levels,
            "mirrored": self.order.mirrored,
            "automaton": self.automaton.to_data(),
            "parts": (1..).zip(&self.parts).map(part).collect::<Vec<_>>(),
            "last_part": self.parts.len(),
        });
        text.add("lean/system", &data);
    }
}
