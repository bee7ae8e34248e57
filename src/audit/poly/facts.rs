//! What a trace about polynomials says, in a form that survives renumbering.

use std::fmt::Write;

use itertools::Itertools;

use super::Multiplier;
use super::multiple::unfold;
use crate::audit::diff::facts::{Reading, add_given_order, add_lemmas, add_results, label};
use crate::audit::diff::{Compare, Facts};
use crate::audit::{Diff, Error, Topic, printable};
use crate::problem::poly::{PolyProblem, Polynomial, Relation};
use crate::trace::LemmaId;
use crate::trace::poly::{CheckedPolyTrace, Source};

/// A polynomial in a step's line has this many characters at either end.
const END: usize = 100;

impl Compare for CheckedPolyTrace {
    fn compare(&self, new: &Self) -> Result<Diff, Error> {
        Ok(Diff::new(facts(self, &new.problem).compare(facts(new, &self.problem))))
    }
}

fn facts(trace: &CheckedPolyTrace, other: &PolyProblem) -> Facts {
    let ring = &trace.problem.ring;
    let labels = trace.lemmas.iter().map(|lemma| label(&ring.show(&lemma.polynomial), END));
    let reader = Reader { trace, labels: labels.collect() };
    let mut facts = Facts::default();
    add_problem(&trace.problem, other, &mut facts);
    add_results(trace, &reader, &mut facts);
    facts.add(Topic::Rule, "order", ring.order.to_string());
    if let Some(system) = &trace.system {
        facts.add(Topic::Rule, "system", "");
        let basis =
            system.rules.iter().map(|id| reader.monic(&trace.lemmas[id.index()].polynomial));
        basis.unique().for_each(|each| facts.add(Topic::Rule, format!("rule {each} = 0"), ""));
    }
    add_lemmas(trace, &reader, &mut facts);
    facts
}

/// Equations are compared as they are written, since the theorems state them so.
fn add_problem(problem: &PolyProblem, other: &PolyProblem, facts: &mut Facts) {
    facts.add(Topic::Statement, "theory", printable(&problem.ring.heading()));
    let mut add = |keyword: &str, relation: &Relation, sign: &str| {
        let text = printable(&relation.show(&problem.ring).join(sign));
        facts.add(Topic::Statement, format!("{keyword} {}", relation.name), text);
    };
    problem.givens.iter().for_each(|given| add("given", given, " = "));
    for goal in &problem.goals {
        add("goal", &goal.relation, &format!(" {} ", goal.claim.sign()));
    }
    let [own, other] = [problem, other].map(|it| it.givens.iter().map(Relation::name));
    add_given_order(facts, own, other);
}

struct Reader<'a> {
    trace: &'a CheckedPolyTrace,
    /// What a step calls each lemma.
    labels: Vec<String>,
}

impl Reader<'_> {
    /// A member of a basis is the same up to a unit.
    fn monic(&self, polynomial: &Polynomial) -> String {
        let ring = &self.trace.problem.ring;
        ring.show(&ring.monic(polynomial))
    }
}

impl Reading for Reader<'_> {
    fn lemma(&self, id: LemmaId) -> (usize, String) {
        let polynomial = &self.trace.lemmas[id.index()].polynomial;
        (polynomial.term_count(), format!("{} = 0", self.trace.problem.ring.show(polynomial)))
    }

    fn steps(&self, id: LemmaId) -> String {
        let problem = &self.trace.problem;
        let mut text = format!("  {}\n", self.labels[id.index()]);
        for (index, leaf) in unfold(self.trace, id, 0).enumerate() {
            let by = match leaf.step.by {
                Source::Given(at) => format!("[{}]", printable(&problem.givens[at as usize].name)),
                Source::Lemma(used) => format!("({})", self.labels[used.index()]),
            };
            let [before, after] = Multiplier::of(&problem.ring, &leaf.step).surroundings();
            let _ = writeln!(text, "{} {before}{by}{after}", if index == 0 { "=" } else { "+" });
        }
        text
    }

    fn model(&self, goal: usize, model: usize) -> String {
        let basis = self.trace.models[model].basis.iter().map(|each| self.monic(each));
        format!(
            "{}\n{}",
            self.trace.refutation(goal).unwrap_or_default(),
            basis.sorted().join("\n")
        )
    }
}
