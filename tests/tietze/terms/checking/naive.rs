//! Terms, single steps and finite models in their most obvious form.

use std::fmt;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::{Value, json};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(usize),
    Apply(usize, Vec<Term>),
}

use Term::{Apply, Variable};

pub type Law = [Term; 2];

/// As a trace has it.
impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Variable(number) => write!(formatter, "x{number}"),
            Apply(symbol, list) if list.is_empty() => write!(formatter, "f{symbol}"),
            Apply(symbol, list) => write!(formatter, "f{symbol}({:?})", list.iter().format(",")),
        }
    }
}

impl Term {
    fn variables(&self) -> Vec<usize> {
        match self {
            Variable(number) => vec![*number],
            Apply(_, list) => list.iter().flat_map(Self::variables).collect(),
        }
    }

    fn map(&self, value: &impl Fn(usize) -> Self) -> Self {
        match self {
            Variable(number) => value(*number),
            Apply(symbol, list) => Apply(*symbol, list.iter().map(|x| x.map(value)).collect()),
        }
    }

    fn matches(&self, term: &Self, values: &mut [Option<Self>]) -> bool {
        match (self, term) {
            (Variable(number), _) => values[*number].get_or_insert_with(|| term.clone()) == term,
            (Apply(f, left), Apply(g, right)) if f == g => {
                left.iter().zip(right).all(|(left, right)| left.matches(right, values))
            }
            _ => false,
        }
    }

    /// What one use of a law makes of it, in either direction. `fillers` are the values for the
    /// variables that only the new side has.
    pub fn neighbours(&self, laws: &[Law], fillers: &[Self]) -> Vec<Self> {
        let mut found = Vec::new();
        for (law, side) in laws.iter().cartesian_product(0..2) {
            let mut values = vec![None; variable_count(law)];
            if law[side].matches(self, &mut values) {
                let choices = values.into_iter().map(|x| x.map_or(fillers.to_vec(), |x| vec![x]));
                let all = choices.multi_cartesian_product();
                found.extend(all.map(|values| law[1 - side].map(&|x| values[x].clone())));
            }
        }
        if let Apply(symbol, list) = self {
            for (place, argument) in list.iter().enumerate() {
                for new in argument.neighbours(laws, fillers) {
                    found.push(Apply(
                        *symbol,
                        [&list[..place], &[new], &list[place + 1..]].concat(),
                    ));
                }
            }
        }
        found
    }

    fn value(&self, values: &[u64], operate: &impl Fn(usize, &[u64]) -> u64) -> u64 {
        match self {
            Variable(number) => values[*number],
            Apply(symbol, list) => {
                operate(*symbol, &list.iter().map(|x| x.value(values, operate)).collect_vec())
            }
        }
    }
}

fn variable_count(law: &Law) -> usize {
    law.iter().flat_map(Term::variables).unique().count()
}

/// Closes the gaps between the variables' numbers, and keeps their order.
pub fn without_gaps(law: Law) -> Law {
    let numbers = law.iter().flat_map(Term::variables).sorted().dedup().collect_vec();
    law.map(|side| side.map(&|x| Variable(numbers.binary_search(&x).unwrap())))
}

/// All lists of this length, of numbers below `size`.
pub fn tuples(size: u64, length: usize) -> impl Iterator<Item = Vec<u64>> + Clone {
    (0..length).map(|_| 0..size).multi_cartesian_product()
}

/// For each assignment, whether the sides are equal.
pub fn truths(law: &Law, size: u64, operate: &impl Fn(usize, &[u64]) -> u64) -> Vec<bool> {
    let agree = |values: Vec<u64>| law.iter().map(|side| side.value(&values, operate)).all_equal();
    tuples(size, variable_count(law)).map(agree).collect()
}

pub fn look_up(size: u64, tables: &[Vec<u64>]) -> impl Fn(usize, &[u64]) -> u64 {
    move |symbol, list| tables[symbol][list.iter().fold(0, |at, digit| at * size + digit) as usize]
}

/// Terms of at most this depth, with up to three variables.
pub fn term(arities: &'static [usize], depth: usize) -> BoxedStrategy<Term> {
    let mut choices = vec![(3, (0..3_usize).prop_map(Variable).boxed())];
    for (symbol, &arity) in arities.iter().enumerate().filter(|(_, x)| depth > 1 || **x == 0) {
        let list = (0..arity).map(|_| term(arities, depth - 1)).collect_vec();
        choices.push((1 + 2 * arity as u32, list.prop_map(move |x| Apply(symbol, x)).boxed()));
    }
    proptest::strategy::Union::new_weighted(choices).boxed()
}

pub fn law(arities: &'static [usize], depth: usize) -> impl Strategy<Value = Law> + Clone {
    [term(arities, depth), term(arities, depth)].prop_map(without_gaps)
}

/// The laws as givens, as goals or as the equations of a model.
pub fn spelled(laws: &[Law]) -> Value {
    let spell = |(number, law): (usize, &Law)| {
        let [lhs, rhs] = law.each_ref().map(|side| format!("{side:?}"));
        let variables = (0..variable_count(law)).map(|x| format!("x{x}")).collect_vec();
        let name = format!("law{number}");
        json!({"name": name, "lhs": lhs, "rhs": rhs, "variables": variables, "claim": "follows"})
    };
    laws.iter().enumerate().map(spell).collect()
}

pub fn problem(arities: &[usize], givens: &[Law], goals: &[Law]) -> Value {
    let operation = |(symbol, arity)| json!({"name": format!("f{symbol}"), "arity": arity});
    let operations: Value = arities.iter().enumerate().map(operation).collect();
    json!({"theory": "terms", "operations": operations, "givens": spelled(givens), "goals": spelled(goals)})
}

/// Runs a property on a fixed sequence of values. It says whether a value put it to the test, and at
/// least `fewest` must.
#[track_caller]
pub fn holds<S: Strategy>(cases: u32, fewest: u32, values: S, property: impl Fn(S::Value) -> bool) {
    let rng_seed = RngSeed::Fixed(1970);
    let config =
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    let tested = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&values, |value| {
        tested.set(tested.get() + u32::from(property(value)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(tested.get() >= fewest, "only {} cases put it to the test", tested.get());
}
