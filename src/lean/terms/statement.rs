//! What theorems about terms state. Both styles and `verify` take their statements from here.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::model::Refutations;
use super::names::{Names, Spelling, definition};
use crate::lean::statement::{Expected, Statement, namespace};
use crate::lean::templates::render;
use crate::lean::text::fill;
use crate::problem::terms::{Equation, Law, Signature, Symbol, Term, numbering};
use crate::trace::Evidence;
use crate::trace::terms::{CheckedTermTrace, Source};

/// The operations and givens that a theorem takes as arguments.
#[derive(Clone, Default)]
pub(super) struct Context {
    operations: BTreeSet<Symbol>,
    givens: BTreeSet<u32>,
}

impl Context {
    /// The context of a goal: all that the problem declares.
    fn of_problem(names: &Names) -> Self {
        Self {
            operations: names.problem.signature.arities().map(|(symbol, _)| symbol).collect(),
            givens: (0..names.problem.givens.len() as u32).collect(),
        }
    }

    /// Adds what is needed to write this term.
    pub(super) fn add_term(&mut self, term: &Term) {
        self.operations.extend(term.subterms().filter_map(|subterm| match subterm {
            Term::Apply(symbol, _) => Some(*symbol),
            Term::Variable(_) => None,
        }));
    }

    pub(super) fn add_given(&mut self, names: &Names, index: u32) {
        if self.givens.insert(index) {
            let sides = names.problem.givens[index as usize].equation.sides(false);
            sides.into_iter().for_each(|side| self.add_term(side));
        }
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        self.operations.extend(&other.operations);
        self.givens.extend(&other.givens);
    }

    /// The arguments that a theorem with this context is applied to.
    pub(super) fn arguments(&self, names: &Names) -> Vec<String> {
        let operations = self.symbols(names).map(|symbol| names.operations[symbol.index()].clone());
        let givens = self.givens.iter().map(|&index| names.source(Source::Given(index)));
        operations.chain(givens).collect()
    }

    pub(super) fn binders(&self, names: &Names, spelling: Spelling) -> Vec<String> {
        let givens = self.givens.iter().map(|&index| {
            let law = quantified(names, spelling, &names.problem.givens[index as usize], false);
            format!("({} : {law})", names.source(Source::Given(index)))
        });
        self.symbols(names).map(|symbol| names.operation_binder(symbol)).chain(givens).collect()
    }

    fn symbols(&self, names: &Names) -> impl Iterator<Item = Symbol> {
        self.operations.iter().copied().take(names.operations.len())
    }
}

/// The carrier, and for a magma its instance.
pub(super) fn structure(names: &Names) -> String {
    render("lean/terms/structure", &json!({"magma": names.is_magma(), "explicit": false}))
}

fn quantified(names: &Names, spelling: Spelling, law: &Law, exists: bool) -> String {
    spelling.law(if exists { '∃' } else { '∀' }, &law.equation, &names.variables(&law.variables))
}

/// A numbered law, with the variables of the Equational Theories Project.
pub(super) fn numbered_law(equation: &Equation, spelling: Spelling) -> String {
    spelling.law('∀', equation, &Signature::magma().variable_names(equation.variable_count()))
}

/// What the template of a numbered law's definition takes.
pub(super) fn numbered_definition(number: u32, spelling: Spelling) -> Value {
    let equation = numbering::law(number).expect("the number is that of a law");
    json!({"name": definition(number), "law": numbered_law(&equation, spelling)})
}

/// That the second numbered law follows from the first.
pub(super) fn implication(name: String, [given, goal]: [u32; 2]) -> Statement {
    let structure = render("lean/terms/structure", &json!({"magma": true, "explicit": true}));
    Statement {
        name,
        structure: Some(format!("{structure} (h : {} G)", definition(given))),
        binders: Vec::new(),
        conclusion: format!("{} G", definition(goal)),
    }
}

/// That the goal follows from the givens.
pub(super) fn proved(names: &Names, spelling: Spelling, index: usize) -> Statement {
    let (goal, name) = (&names.problem.goals[index], names.goal(index).to_owned());
    if let Some(numbers) = names.numbers(index) {
        return implication(name, numbers);
    }
    Statement {
        name,
        structure: Some(structure(names)),
        binders: fill(Context::of_problem(names).binders(names, spelling)),
        conclusion: quantified(names, spelling, &goal.law, goal.exists),
    }
}

/// That somewhere the givens hold and the goal does not.
pub(super) fn refuted(names: &Names, spelling: Spelling, index: usize) -> String {
    let (problem, goal) = (names.problem, &names.problem.goals[index]);
    let facts = match names.numbers(index) {
        Some([given, goal]) => {
            vec![format!("{} G ∧ ¬ {} G", definition(given), definition(goal))]
        }
        None => (problem.givens.iter())
            .map(|given| format!("({}) ∧", quantified(names, spelling, given, false)))
            .chain([format!("¬ ({})", quantified(names, spelling, &goal.law, goal.exists))])
            .collect(),
    };
    let context = Context::of_problem(names);
    let operations: Vec<_> = context.symbols(names).map(|at| names.operation_binder(at)).collect();
    let data = json!({
        "magma": names.is_magma(),
        "operations": operations,
        "facts": fill(facts),
    });
    render("lean/terms/existence", &data)
}

/// The theorems of a trace's certificate, in either style. `name` is the trace's, if it has one.
pub(in crate::lean) fn expected(trace: &CheckedTermTrace, name: Option<&str>) -> Vec<Expected> {
    let names = Names::new(&trace.problem, &trace.results);
    let (namespace, refutations) = (namespace(name), Refutations::new(trace));
    let spelling = if names.is_magma() { Spelling::Plain } else { names.spelling() };
    let of_goal = |(goal, evidence): (usize, &Evidence)| {
        let is_proved = matches!(evidence, Evidence::Lemma(_));
        let stated = match refutations.model_of(goal) {
            _ if is_proved => proved(&names, spelling, goal).proposition(),
            Some(_) => refuted(&names, spelling, goal),
            None => return None,
        };
        let theorem = format!("{namespace}.{}", names.goal(goal));
        // The definitions of numbered laws are the project's, so they are compared too.
        let numbers = names.numbers_of([goal].into_iter());
        let laws: Vec<_> =
            numbers.into_iter().map(|at| numbered_definition(at, spelling)).collect();
        let data = json!({
            "laws": laws,
            "universe": if is_proved { " u" } else { "" },
            "stated": stated,
            "namespace": namespace,
            "theorem": theorem,
        });
        let [proposition, evidence] =
            ["lean/terms/proposition", "lean/terms/evidence"].map(|name| render(name, &data));
        Some(Expected { goal: Some(goal), theorem, proposition, evidence })
    };
    trace.results.iter().enumerate().filter_map(of_goal).collect()
}
