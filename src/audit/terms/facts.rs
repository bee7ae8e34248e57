//! What a trace about terms says, in a form that survives renumbering and renaming of variables.

use std::fmt::Write;

use itertools::Itertools;
use serde_json::json;

use super::unfold::{Passage, unfold};
use crate::audit::diff::facts::{Reading, add_given_order, add_lemmas, add_results, label};
use crate::audit::diff::{Compare, Facts};
use crate::audit::outline::Outline;
use crate::audit::{Diff, Error, Topic, printable};
use crate::problem::terms::{Equation, Law, Term, TermProblem, TermTheory};
use crate::trace::LemmaId;
use crate::trace::terms::{CheckedTermTrace, Model, Source};

/// An equation in a step's line has this many characters at either end.
const END: usize = 100;

impl Compare for CheckedTermTrace {
    fn compare(&self, new: &Self) -> Result<Diff, Error> {
        Ok(Diff::new(facts(self, &new.problem).compare(facts(new, &self.problem))))
    }
}

fn facts(trace: &CheckedTermTrace, other: &TermProblem) -> Facts {
    let mut reader = Reader { trace, usual: trace.spelling(), labels: Vec::new() };
    reader.labels =
        trace.lemmas.iter().map(|lemma| label(&reader.law(&lemma.equation, "="), END)).collect();
    let mut facts = Facts::default();
    reader.add_problem(&mut facts, other);
    add_results(trace, &reader, &mut facts);
    if let Some(system) = &trace.system {
        facts.add(Topic::Rule, "system", printable(&system.order.line(&trace.problem.signature)));
        let rules =
            system.rules.iter().map(|id| reader.law(&trace.lemmas[id.index()].equation, "="));
        rules.unique().for_each(|rule| facts.add(Topic::Rule, format!("rule {rule}"), ""));
    }
    add_lemmas(trace, &reader, &mut facts);
    facts
}

struct Reader<'a> {
    trace: &'a CheckedTermTrace,
    usual: Vec<String>,
    /// What a step calls each lemma.
    labels: Vec<String>,
}

impl Reader<'_> {
    /// The usual names, given out to the variables in the order in which they first occur.
    fn names(&self, equation: &Equation) -> Vec<String> {
        let (_, old) = equation.renumbered();
        let named = old.into_iter().zip(&self.usual).sorted();
        named.map(|(_, name)| name.clone()).collect()
    }

    fn show(&self, term: &Term, names: &[String]) -> String {
        printable(&self.trace.problem.signature.show(term, names))
    }

    fn law(&self, equation: &Equation, sign: &str) -> String {
        let names = self.names(equation);
        format!("{} {sign} {}", self.show(&equation.lhs, &names), self.show(&equation.rhs, &names))
    }

    fn add_problem(&self, facts: &mut Facts, other: &TermProblem) {
        let problem = &self.trace.problem;
        let theory = if problem.theory == TermTheory::Magma { "magma" } else { "terms" };
        facts.add(Topic::Statement, "theory", theory);
        let operations = problem.signature.operations().iter();
        let operations = operations.map(|each| format!("{}/{}", each.name, each.arity));
        facts.add(Topic::Statement, "operations", printable(&operations.sorted().join(" ")));
        for Law { name, equation, .. } in &problem.givens {
            facts.add(Topic::Statement, format!("given {name}"), self.law(equation, "="));
        }
        add_given_order(
            facts,
            problem.givens.iter().map(Law::name),
            other.givens.iter().map(Law::name),
        );
        for goal in &problem.goals {
            let sign = goal.claim.sign();
            let scope = if goal.exists { " for some values" } else { "" };
            let text = self.law(&goal.law.equation, sign) + scope;
            facts.add(Topic::Statement, format!("goal {}", goal.law.name), text);
        }
    }
}

impl Reading for Reader<'_> {
    fn lemma(&self, id: LemmaId) -> (usize, String) {
        let equation = &self.trace.lemmas[id.index()].equation;
        (equation.lhs.size(), self.law(equation, "="))
    }

    /// The terms before and after a step determine its substitution.
    fn steps(&self, id: LemmaId) -> String {
        let equation = &self.trace.lemmas[id.index()].equation;
        let names = self.names(equation);
        let mut text = format!("  {}\n", label(&self.show(&equation.lhs, &names), END));
        for Passage { leaf, terms: [_, term] } in unfold(self.trace, id, 0) {
            let rule = match leaf.step.by {
                Source::Given(index) => printable(&self.trace.problem.givens[index as usize].name),
                Source::Lemma(used) => format!("({})", self.labels[used.index()]),
            };
            let direction = if leaf.step.reverse { " reversed" } else { "" };
            let term = label(&self.show(&term, &names), END);
            let _ = writeln!(text, "= {term} by {rule}{direction} at {}", json!(leaf.step.at));
        }
        text
    }

    fn model(&self, goal: usize, model: usize) -> String {
        let signature = &self.trace.problem.signature;
        let lines = match &self.trace.models[model] {
            Model::Table { tables: lists, .. } | Model::Affine { coefficients: lists, .. } => {
                let named = signature.operations().iter().zip(lists);
                named
                    .map(|(each, list)| printable(&format!("{}: {list:?}", each.name)))
                    .sorted()
                    .collect_vec()
            }
            Model::Saturated { order, equations } => {
                let laws = equations.iter().map(|equation| self.law(equation, "=")).sorted();
                [printable(&order.line(signature))].into_iter().chain(laws).collect()
            }
        };
        format!("{}\n{}", self.trace.refutation(goal).unwrap_or_default(), lines.join("\n"))
    }
}
