//! The decision theorem: words are equal in every model exactly when their normal forms agree.

use std::collections::BTreeMap;

use serde_json::json;

use super::convergence::Convergence;
use super::{SYSTEM, existence, laws};
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::lean::words::compact::Derivations;
use crate::lean::words::derivation::{self, literal};
use crate::lean::words::names::Names;
use crate::lean::words::statement::{self, Context};
use crate::problem::{Letter, Word, letters};
use crate::trace::{CheckedTrace, LemmaId, Source};

/// The library module that it needs.
pub(super) const IMPORT: &str = "Tietze.Decision";

/// The theorems about a trace's system, which is written as this `convergence`.
pub(super) struct Decision<'a> {
    pub(super) trace: &'a CheckedTrace,
    pub(super) names: &'a Names,
    pub(super) convergence: &'a Convergence<'a>,
}

impl Decision<'_> {
    /// What `rules`, `normalForm` and the two theorems about them amount to, in the vocabulary of
    /// Lean's core.
    pub(super) fn proposition(&self) -> String {
        let data = json!({
            "letters": self.trace.problem.letter_count(),
            "rules": self.convergence.rules_literal(),
            "specification": render("lean/normal_form_statement", &()),
            "variables": self.variables(),
            "statement": self.statement(),
        });
        render("lean/decision_proposition", &data)
    }

    /// Writes the derivations of the rules and then the theorems, after the convergence. Returns the
    /// line of the decision theorem, and those of the lemmas.
    pub(super) fn write(&self, text: &mut Text) -> (usize, BTreeMap<LemmaId, usize>) {
        let (trace, names) = (self.trace, self.names);
        let rules = self.convergence.lemmas(trace);
        let derivations = Derivations::new(trace, Vec::new(), &rules);
        let lemma_lines = derivations.write(text);
        let laws = Vec::from_iter(laws(trace));
        let law = |&law: &Source| literal(derivation::sides(trace, law));
        let letter_count = trace.problem.letter_count();
        let data = json!({
            "places": rules.iter().map(|&id| derivations.place(id)).collect::<Vec<_>>(),
            "laws": laws.iter().map(law).collect::<Vec<_>>(),
            "letters": letter_count,
            "legend": self.legend(),
            "specification": render("lean/normal_form_statement", &()),
        });
        text.add("lean/normal_form", &data);
        let data = json!({
            "letters": letter_count,
            "variables": self.variables(),
            "same": names.fresh("same"),
            "statement": self.statement(),
            "group": names.is_group(),
            "realization": existence::realization(trace, names, SYSTEM, "u"),
            "generators": existence::generators(trace),
            "givens": existence::givens_hold(trace),
            "arguments": Context::of_problem(trace, names).arguments(names),
            "values": self.values(),
            "hypotheses": derivation::hypotheses(trace, names, &laws),
        });
        (text.add("lean/decision", &data), lemma_lines)
    }

    fn variables(&self) -> [String; 2] {
        ["x", "y"].map(|name| self.names.fresh(name))
    }

    /// The entries of the list that gives each letter its value.
    fn values(&self) -> String {
        self.names.join(&letters(self.trace.problem.letter_count()).collect::<Word>(), ", ")
    }

    /// The conclusion of the decision theorem.
    fn statement(&self) -> String {
        let data = json!({
            "structure": statement::structure(self.names),
            "binders": Context::of_problem(self.trace, self.names).binders(self.trace, self.names),
            "variables": self.variables(),
            "values": self.values(),
        });
        render("lean/decision_statement", &data)
    }

    /// What each number stands for, a line for each letter.
    fn legend(&self) -> Vec<String> {
        let (base, definitions) = (self.trace.problem.letter_count(), &self.trace.definitions);
        let entry = |letter: Letter| {
            let defined = letter.index().checked_sub(base).map(|index| &definitions[index].word);
            let value = defined.map(|word| format!(" = {}", self.names.product(word)));
            format!(
                "{}: {}{}",
                letter.index(),
                self.names.letter(letter),
                value.unwrap_or_default()
            )
        };
        letters(base + definitions.len()).map(entry).collect()
    }
}
