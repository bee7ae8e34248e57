//! What theorems about words state. Both styles and `verify` take their statements from here.

use std::collections::BTreeSet;

use serde_json::json;

use super::names::Names;
use super::refutation::{DECISION, Refutations};
use crate::lean::statement::{Expected, Statement, namespace};
use crate::lean::templates::render;
use crate::lean::text::fill;
use crate::problem::Letter;
use crate::trace::{CheckedTrace, Evidence, Source, Trace};

/// The theorems of a trace's certificate, in either style. `name` is the trace's, if it has one.
pub(in crate::lean) fn expected(trace: &CheckedTrace, name: Option<&str>) -> Vec<Expected> {
    let names = Names::new(trace);
    let (namespace, refutations) = (namespace(name), Refutations::new(trace));
    let of_goal = |(goal, evidence): (usize, &Evidence)| {
        let proposition = match evidence {
            Evidence::Lemma(_) => proved(trace, &names, goal).proposition(),
            _ => refutations.proposition(&names, goal)?,
        };
        let theorem = format!("{namespace}.{}", names.goal(goal));
        Some(Expected { goal: Some(goal), evidence: format!("@{theorem}"), theorem, proposition })
    };
    let decision = refutations.decision_claim(&names, &namespace).map(|[proposition, evidence]| {
        Expected { goal: None, theorem: format!("{namespace}.{DECISION}"), proposition, evidence }
    });
    trace.results.iter().enumerate().filter_map(of_goal).chain(decision).collect()
}

/// The type and the instances that make `M` a monoid, and in a group give it inverses.
pub(super) fn structure(names: &Names) -> String {
    render("lean/structure", &json!({"group": names.is_group()}))
}

/// What a theorem takes as arguments, in the order of the fields.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// Whether it takes `inv_mul`, and whether `mul_inv`.
    laws: [bool; 2],
    /// Generators and defined letters.
    variables: BTreeSet<Letter>,
    /// Givens and definitions.
    hypotheses: BTreeSet<Source>,
}

impl Context {
    /// The context of a goal: all that the problem declares.
    pub(super) fn of_problem(trace: &Trace, names: &Names) -> Self {
        Self {
            laws: [names.is_group(); 2],
            variables: names.generators().collect(),
            hypotheses: (0..trace.problem.givens.len() as u32).map(Source::Given).collect(),
        }
    }

    /// Adds what is needed to write this word.
    pub(super) fn add_word(&mut self, names: &Names, word: &[Letter]) {
        self.variables.extend(word.iter().map(|&letter| names.variable(letter)));
    }

    /// Adds what is needed to use a law, a definition or a given.
    pub(super) fn add_axiom(&mut self, trace: &Trace, names: &Names, axiom: Source) {
        match axiom {
            Source::Cancel(letter) => {
                self.laws[usize::from(names.variable(letter) == letter)] = true;
            }
            _ => _ = self.hypotheses.insert(axiom),
        }
        for side in trace.sides(axiom).into_iter().flatten() {
            self.add_word(names, &side);
        }
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        self.laws = [0, 1].map(|law| self.laws[law] || other.laws[law]);
        self.variables.extend(&other.variables);
        self.hypotheses.extend(&other.hypotheses);
    }

    /// How many letters there are up to the last that it takes.
    pub(super) fn letter_count(&self) -> usize {
        self.variables.last().map_or(0, |letter| letter.index() + 1)
    }

    pub(super) fn assumes(&self, source: Source) -> bool {
        self.hypotheses.contains(&source)
    }

    /// The arguments that a theorem with this context is applied to.
    pub(super) fn arguments(&self, names: &Names) -> String {
        let laws = ["inv_mul", "mul_inv"].into_iter().zip(self.laws).filter(|(_, taken)| *taken);
        let laws = laws.map(|(law, _)| law.to_owned());
        let variables = self.variables.iter().map(|&letter| names.letter(letter).to_owned());
        let hypotheses = self.hypotheses.iter().map(|&source| names.source(source));
        laws.chain(variables).chain(hypotheses).collect::<Vec<_>>().join(" ")
    }

    /// The binders, filled into lines.
    pub(super) fn binders(&self, trace: &Trace, names: &Names) -> Vec<String> {
        let laws = (0..2).filter(|&law| self.laws[law]);
        let laws = laws.map(|law| render("lean/law", &json!({"inverse_first": law == 0})));
        let letters: Vec<Letter> = self.variables.iter().copied().collect();
        let variables =
            (!letters.is_empty()).then(|| format!("({} : M)", names.join(&letters, " ")));
        let hypotheses = self.hypotheses.iter().filter_map(|&source| {
            let [lhs, rhs] = trace.sides(source)?;
            Some(format!("({} : {})", names.source(source), names.equation(&lhs, &rhs)))
        });
        fill(laws.chain(variables).chain(hypotheses))
    }
}

/// That the goal's equation follows from the givens.
pub(super) fn proved(trace: &Trace, names: &Names, index: usize) -> Statement {
    let goal = &trace.problem.goals[index];
    Statement {
        name: names.goal(index).to_owned(),
        structure: Some(structure(names)),
        binders: Context::of_problem(trace, names).binders(trace, names),
        conclusion: names.equation(&goal.lhs, &goal.rhs),
    }
}
