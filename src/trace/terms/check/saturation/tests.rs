//! The case split, apart from the critical pairs that call for it.

use std::cmp::Ordering;

use super::*;
use crate::problem::terms::TermProblem;

/// `f(x, y, a)` reduces to a term with `b` exactly if `x` is greater than `y`. So the normal form of
/// the goal's left side shows how its three variables compare, and a law for each way takes it to `a`.
fn joins(ways: &[[Ordering; 6]]) -> bool {
    let law = |way: &[Ordering; 6]| {
        let flag = |at: usize| match way[at] {
            Ordering::Less => format!("f(u{at}, v{at}, a)"),
            Ordering::Equal => format!("f(u{at}, u{at}, a)"),
            Ordering::Greater => format!("f(u{at}, v{at}, b)"),
        };
        format!("given g({}) = a\n", (0..6).map(flag).join(", "))
    };
    let names = (0..6).map(|at| format!("u{at} v{at}")).join(" ");
    let mut flags =
        ["x", "y", "z"].iter().permutations(2).map(|x| format!("f({}, {}, a)", x[0], x[1]));
    let text = format!(
        "terms x y z {names}\norder kbo a b f g\ngiven f(x, y, a) = f(y, x, b)\n{}goal g({}) = a",
        ways.iter().map(law).join(""),
        flags.join(", "),
    );
    let problem: TermProblem = text.parse().unwrap();
    let laws = problem.givens.iter().map(|given| &given.equation).collect();
    let system = Saturated::unconfirmed(&problem.signature, problem.order.as_ref().unwrap(), laws);
    let Equation { lhs, rhs } = &problem.goals[0].law.equation;
    system.unwrap().joins_in_all_cases(lhs, rhs, &[LEAST]).unwrap()
}

#[test]
fn every_way_in_which_three_variables_compare_is_tried() {
    let way = |values: Vec<u32>| {
        values.iter().permutations(2).map(|pair| pair[0].cmp(pair[1])).collect_array().unwrap()
    };
    let ways = (0..3).map(|_| 0..3).multi_cartesian_product().map(way).unique().collect_vec();
    assert_eq!(ways.len(), 13);
    assert!(joins(&ways));
    for missing in 0..ways.len() {
        assert!(!joins(&[&ways[..missing], &ways[missing + 1..]].concat()), "{:?}", ways[missing]);
    }
}
