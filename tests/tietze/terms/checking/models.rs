//! Tables and affine models, against evaluation at every assignment.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use tietze::internals::trace::Verdict::Refuted;

use super::naive::{self, Law, holds, law, look_up, truths};
use super::{check, problem, refuting, rejects};

const ARITIES: &[usize] = &[2, 1, 0, 3];

/// Tries the law as a given, a goal and an existential goal. Says whether it holds only at times.
fn agrees(model: Value, law: Law, truths: &[bool]) -> bool {
    let (always, ever, laws) = (!truths.contains(&false), truths.contains(&true), [law]);
    let accepts = |problem| check(&refuting(problem, model.clone())).is_ok();
    assert_eq!(accepts(naive::problem(ARITIES, &laws, &[])), always);
    let mut problem = naive::problem(ARITIES, &[], &laws);
    assert_eq!(accepts(problem.clone()), !always);
    problem["goals"][0]["exists"] = json!(true);
    assert_eq!(accepts(problem), !ever);
    ever && !always
}

/// A size, and for each operation a list of numbers below it.
fn lists(
    largest: u64,
    length: fn(u64, usize) -> usize,
) -> impl Strategy<Value = (u64, Vec<Vec<u64>>)> {
    (1..=largest).prop_flat_map(move |size| {
        let lists = ARITIES.iter().map(|&arity| vec(0..size, length(size, arity)));
        (Just(size), lists.collect::<Vec<_>>())
    })
}

#[test]
fn a_table_refutes_exactly_what_fails_in_it() {
    let tables = lists(3, |size, arity| size.pow(arity as u32) as usize);
    holds(1000, 300, (tables, law(ARITIES, 3)), |((size, tables), law)| {
        let truths = truths(&law, size, &look_up(size, &tables));
        agrees(json!({"table": {"size": size, "tables": tables}}), law, &truths)
    });
}

#[test]
fn an_affine_model_refutes_exactly_what_fails_in_it() {
    holds(1000, 300, (lists(12, |_, arity| arity + 1), law(ARITIES, 3)), |((size, lists), law)| {
        let truths = truths(&law, size, &|symbol, arguments| {
            let factors = lists[symbol].iter().zip(arguments.iter().chain(&[1]));
            factors.map(|(x, y)| x * y).sum::<u64>() % size
        });
        agrees(json!({"affine": {"modulus": size, "coefficients": lists}}), law, &truths)
    });
}

#[test]
fn the_largest_modulus_does_not_overflow() {
    let minus_one = u32::MAX - 1;
    let model = json!({"affine": {"modulus": u32::MAX, "coefficients": [[minus_one, minus_one]]}});
    let with = |goal| refuting(problem(&format!("terms x\ngoal {goal}")), model.clone());
    assert_eq!(check(&with("f(f(f(x))) = x")).unwrap(), [Refuted]);
    rejects(&with("f(f(f(f(x)))) = x"), "it holds in model 0");
}
