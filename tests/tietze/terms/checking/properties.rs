//! Seeded random systems. Whichever the checker takes for saturated must refute nothing that follows.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use serde_json::{Value, json};

use super::naive::Term::{self, Apply, Variable};
use super::naive::{Law, holds, law, look_up, problem, spelled, truths, tuples, without_gaps};
use super::{check, refuting};

/// The arity of each operation.
const SIGNATURES: &[&[usize]] = &[&[2], &[2, 1], &[2, 0], &[2, 1, 0]];

#[derive(Clone, Debug)]
struct System {
    arities: &'static [usize],
    order: Value,
    laws: Vec<Law>,
}

impl System {
    fn trace(&self, givens: &[Law], goals: &[Law]) -> Value {
        let model = json!({"saturated": {"order": self.order, "equations": spelled(&self.laws)}});
        refuting(problem(self.arities, givens, goals), model)
    }

    fn is_accepted(&self) -> bool {
        check(&self.trace(&[], &[])).is_ok()
    }

    /// The terms with this many symbols, over three variables.
    fn terms(&self, size: usize) -> Vec<Term> {
        let mut terms = (0..3).filter(|_| size == 1).map(Variable).collect_vec();
        for (symbol, &arity) in self.arities.iter().enumerate() {
            let sizes = (0..arity).map(|_| 1..size).multi_cartesian_product();
            for sizes in sizes.filter(|sizes| sizes.iter().sum::<usize>() + 1 == size) {
                let lists = sizes.into_iter().map(|x| self.terms(x)).multi_cartesian_product();
                terms.extend(lists.map(|list| Apply(symbol, list)));
            }
        }
        terms
    }
}

fn order(arities: &'static [usize]) -> impl Strategy<Value = Value> {
    let precedence = Just((0..arities.len()).collect_vec()).prop_shuffle();
    (precedence, vec(0..3_u32, arities.len()), any::<bool>()).prop_map(
        move |(precedence, mut weights, is_kbo)| {
            for (symbol, &arity) in arities.iter().enumerate() {
                let may_be_zero = arity > 1 || arity == 1 && precedence.last() == Some(&symbol);
                weights[symbol] = weights[symbol].max(u32::from(!may_be_zero));
            }
            match is_kbo {
                true => json!({"kbo": {"precedence": precedence, "weights": weights}}),
                false => json!({"lpo": {"precedence": precedence}}),
            }
        },
    )
}

/// Laws that only permute or forget variables. Random laws seldom call for cases; these do.
fn unorientable() -> Vec<Law> {
    let times = |left: &Term, right: &Term| Apply(0, vec![left.clone(), right.clone()]);
    let [x, y, z] = &[0, 1, 2].map(Variable);
    vec![
        [times(x, y), times(y, x)],
        [times(&times(x, y), z), times(x, &times(y, z))],
        [times(x, &times(y, z)), times(y, &times(x, z))],
        [times(&times(x, y), z), times(&times(x, z), y)],
        [times(x, x), times(y, y)],
        [times(x, y), times(x, z)],
    ]
}

fn system() -> impl Strategy<Value = System> {
    select(SIGNATURES).prop_flat_map(|arities| {
        let laws = (subsequence(unorientable(), 0..=3), vec(law(arities, 3), 1..=2));
        (order(arities), laws).prop_map(move |(order, (known, random))| System {
            arities,
            order,
            laws: [known, random].concat(),
        })
    })
}

/// At most `most` of them, evenly spread.
fn sample(terms: &[Term], most: usize) -> impl Iterator<Item = &Term> {
    terms.iter().step_by(terms.len() / most + 1)
}

/// If the ends of every single step have one normal form, so have those of every derivation.
#[test]
fn no_step_by_a_law_of_an_accepted_system_changes_a_normal_form() {
    holds(2000, 300, system(), |system| {
        let is_accepted = system.is_accepted();
        if is_accepted {
            let largest = if system.arities.contains(&1) { 5 } else { 7 };
            let terms = (1..=largest).flat_map(|size| system.terms(size)).collect_vec();
            let fillers = [Variable(0), Variable(2), system.terms(3).swap_remove(1)];
            let mut steps = Vec::new();
            for term in sample(&terms, 50) {
                let neighbours = term.neighbours(&system.laws, &fillers);
                steps.extend(sample(&neighbours, 3).map(|x| [term.clone(), x.clone()]));
            }
            let steps = steps.into_iter().map(without_gaps).collect_vec();
            check(&system.trace(&steps, &[])).unwrap();
        }
        is_accepted
    });
}

/// Were it otherwise, a system could stand as a model of givens that it does not imply.
#[test]
fn what_holds_in_an_accepted_system_holds_in_its_small_models() {
    let cases = system().prop_flat_map(|system| (vec(law(system.arities, 3), 8), Just(system)));
    holds(1500, 100, cases, |(goals, system)| {
        if !system.is_accepted() {
            return false;
        }
        let tables = system.arities.iter().map(|&arity| tuples(2, 1 << arity));
        let satisfies =
            |tables: &[Vec<u64>], law: &Law| !truths(law, 2, &look_up(2, tables)).contains(&false);
        let models = (tables.multi_cartesian_product())
            .filter(|tables| system.laws.iter().all(|law| satisfies(tables, law)))
            .collect_vec();
        let fails = |goal: &&Law| models.iter().any(|tables| !satisfies(tables, goal));
        let false_goals = goals.iter().filter(fails).cloned().collect_vec();
        check(&system.trace(&system.laws, &false_goals)).unwrap();
        !false_goals.is_empty()
    });
}
