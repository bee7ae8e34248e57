//! Refutations by reversing: each hypothesis of each criterion, left out in turn.

use serde_json::{Value, json};

use super::check;
use super::tampering::in_model;
use crate::properties::{descendants, words};
use crate::replay::{rejects, rejects_each};

/// The trace that takes the givens as they stand for complete, and refutes the goal by that.
fn by_reversing(problem: &str, completeness: Value) -> Value {
    let mut trace = in_model(problem, json!({"reversing": {"completeness": completeness}}));
    let givens = trace["problem"]["givens"].as_array().unwrap().iter();
    let relations: Value = givens.map(|given| json!([given["lhs"], given["rhs"]])).collect();
    trace["models"][0]["reversing"]["relations"] = relations;
    trace
}

fn by_length(generators: usize, up_to: Option<usize>) -> Value {
    json!({"homogeneous": {"weights": vec![1; generators], "up_to": up_to}})
}

#[test]
fn homogeneous_relations_need_the_cube_condition_as_far_as_the_goal_goes() {
    let weights = "/models/0/reversing/completeness/homogeneous/weights";
    let relations = "/models/0/reversing/relations";
    rejects_each(
        &by_reversing("braid 4\ngoal aabb != bbaa", by_length(3, Some(4))),
        &[
            (weights, json!([1, 1]), "a positive weight for each generator"),
            (weights, json!([0, 0, 0]), "a positive weight for each generator"),
            (weights, json!([1, 1, 2]), "do not balance"),
            (weights, json!([2, 2, 2]), "complete only up to the weight 4"),
            (relations, json!([]), "does not hold in it"),
            (relations, json!([[[0], []]]), "non-empty"),
            (relations, json!([[[0], [3]]]), "letter 3"),
            ("/problem/goals/0/rhs", json!([0, 0, 1, 1]), "it holds in model 0"),
            ("/models/0/reversing/completeness", json!("two_generators"), "more than two"),
        ],
    );
    let chain = "monoid a b c\ngiven ab = bc = ca\ngoal ab != ca";
    rejects(&by_reversing(chain, by_length(3, None)), "the cube condition fails");
    rejects(&by_reversing(chain, by_length(3, Some(2))), "the cube condition fails");
    rejects(&by_reversing(chain, by_length(3, Some(1))), "complete only up to");
}

#[test]
fn two_generators_must_be_complemented_on_the_side_that_is_reversed() {
    let mut trace =
        by_reversing("monoid a b\ngiven bab = baa\ngoal ab != ba", json!("two_generators"));
    rejects(&trace, "not complemented");
    trace["models"][0]["reversing"]["mirrored"] = json!(true);
    check(&trace).unwrap();
}

#[test]
fn a_group_needs_its_monoid_to_embed() {
    let with_multiple = |problem, completeness, multiple| {
        let mut trace = by_reversing(problem, completeness);
        trace["models"][0]["reversing"]["multiple"] = multiple;
        trace
    };
    let multiple = "/models/0/reversing/multiple";
    rejects_each(
        &with_multiple("braid group 3\ngoal aB != Ba", by_length(2, None), json!([0, 2, 0])),
        &[
            (multiple, json!(null), "needs a common multiple"),
            (multiple, json!([0, 2]), "its common multiple fails"),
            (multiple, json!([0, 2, 0, 1]), "without inverses"),
            ("/models/0/reversing/completeness", by_length(2, Some(99)), "no limit on the weight"),
            ("/problem/goals/0/rhs", json!([3, 1, 2, 0]), "it holds in model 0"),
        ],
    );
    let mut trace =
        with_multiple("braid group 3\ngoal a != b", by_length(2, None), json!([0, 2, 0]));
    trace["models"][0]["reversing"]["opposite"] = json!([[[2, 0, 2], [0, 2, 0]]]);
    let opposite = "/models/0/reversing/opposite";
    let another = "present another monoid";
    rejects_each(
        &trace,
        &[(opposite, json!([]), another), (opposite, json!([[[0], [2]]]), another)],
    );
    // The monoid does not cancel on the right, and `a = b` in the group.
    let problem = "group a b\ngiven ab = bb\ngoal a != b";
    rejects(&with_multiple(problem, json!("two_generators"), json!([2, 2])), "not complemented");
}

#[test]
fn no_consequence_of_random_givens_passes_for_refuted() {
    let mut random = fastrand::Rng::with_seed(5);
    let by_length_exactly =
        |length| Vec::from_iter(words("abc", length).into_iter().filter(|it| it.len() == length));
    let (short, long) = ([2, 3].map(by_length_exactly), by_length_exactly(5));
    let (mut accepted, mut incomplete) = (0, 0);
    for _ in 0..1500 {
        let relation = |_| {
            let sides = random.choice(&short).unwrap();
            [0, 1].map(|_| random.choice(sides).unwrap().clone())
        };
        let relations: Vec<_> = (0..3).map(relation).collect();
        let both_ways =
            relations.iter().flat_map(|[l, r]| [[l.clone(), r.clone()], [r.clone(), l.clone()]]);
        let lhs = random.choice(&long).unwrap();
        let class = descendants(lhs, &both_ways.collect::<Vec<_>>(), 5);
        let givens: String = relations.iter().map(|[l, r]| format!("given {l} = {r}\n")).collect();
        let verdict = |rhs: &String| {
            check(&by_reversing(
                &format!("monoid a b c\n{givens}goal {lhs} != {rhs}"),
                by_length(3, Some(5)),
            ))
        };
        match verdict(long.iter().find(|word| !class.contains(*word)).unwrap()) {
            Ok(_) => accepted += 1,
            Err(_) => incomplete += 1,
        }
        assert!(class.iter().take(12).all(|rhs| verdict(rhs).is_err()), "{givens}{lhs}");
    }
    assert!(accepted > 100 && incomplete > 100, "{accepted} {incomplete}");
}
