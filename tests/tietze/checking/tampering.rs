//! Each way in which evidence can be wrong, beside the nearest evidence that is right.

use serde_json::{Value, json};

use super::{check, draft, givens_as_system};
use crate::replay::{rejects, rejects_each};

pub(super) fn in_model(problem: &str, model: Value) -> Value {
    draft(problem, json!({"models": [model], "results": [{"model": 0}]}))
}

fn shortlex(letters: usize) -> Value {
    let ranked = (0..letters).map(|letter| json!({"letter": letter, "weight": 1, "level": 0}));
    json!({"letters": ranked.collect::<Vec<_>>()})
}

#[test]
fn a_proof_may_use_only_what_came_before_it() {
    let lemma = |by: Value| json!({"lhs": [0], "rhs": [1], "steps": [{"by": by, "at": 0}]});
    let lemmas = [lemma(json!({"given": 0})), lemma(json!({"lemma": 0}))];
    let fields = json!({"lemmas": lemmas, "results": [{"lemma": 1}]});
    let first = "/lemmas/0/steps/0/by";
    let unknown = "lemma 0, step 0: it names no earlier equation";
    rejects_each(
        &draft("monoid a b\ngiven a = b\ngoal a = b", fields),
        &[
            (first, json!({"lemma": 0}), unknown),
            (first, json!({"lemma": 1}), unknown),
            (first, json!({"given": 1}), unknown),
            (first, json!({"definition": 0}), unknown),
            (first, json!({"cancel": 0}), unknown),
            ("/lemmas/1/steps", json!([]), "lemma 1, step 0: the steps end at `a`, not at `b`"),
            ("/lemmas/1/steps/0/at", json!(u32::MAX), "lemma 1, step 0: `a` is not at position"),
            ("/lemmas/1/rhs", json!([2]), "lemma 1: letter 2 is used where there are only 2"),
            ("/problem/goals/0/rhs", json!([1, 1]), "goal goal1: lemma 1 does not state it"),
            ("/results/0", json!({"lemma": 2}), "lemma 2 does not state it"),
            ("/results/0", json!("system"), "the trace has no system"),
            ("/results/0", json!({"model": 0}), "the trace has no model 0"),
            ("/results", json!([]), "it has 1 goals but 0 results"),
            ("/problem/generators/1", json!("a"), "two letters are named a"),
        ],
    );
}

#[test]
fn a_defined_letter_is_new_and_has_no_inverse() {
    let fields = json!({
        "definitions": [{"name": "c", "word": [0]}, {"name": "d", "word": [2, 2]}],
        "lemmas": [{"lhs": [], "rhs": [0, 1], "steps": [{"by": {"cancel": 0}, "at": 0, "reverse": true}]}],
        "results": ["unknown"],
    });
    rejects_each(
        &draft("group a\ngiven aa = 1\ngoal a = 1", fields),
        &[
            ("/definitions/0/word", json!([2, 0]), "in the definition of c, letter 2 is used"),
            ("/definitions/0/word", json!([3]), "in the definition of c, letter 3 is used"),
            ("/definitions/1/name", json!("c"), "two letters are named c"),
            ("/definitions/0/name", json!("a"), "two letters are named a"),
            ("/problem/givens/0/rhs", json!([2]), "letter 2 is used where there are only 2"),
            ("/problem/goals/0/rhs", json!([2]), "letter 2 is used where there are only 2"),
            ("/lemmas/0/steps/0/by/cancel", json!(2), "it names no earlier equation"),
        ],
    );
}

#[test]
fn an_action_is_made_of_maps_that_keep_the_givens_and_part_the_goal() {
    let action = json!({"action": {"points": 3, "images": [[0, 2, 1], [1, 0, 2]]}});
    let (images, no_map) = ("/models/0/action/images", "it needs a map of its points");
    rejects_each(
        &in_model("monoid a b\ngiven aba = bab\ngoal ab = ba", action),
        &[
            (images, json!([[1, 2, 0], [1, 0, 2]]), "`aba` = `bab` does not hold in it"),
            (images, json!([[0, 2, 1], [0, 2, 1]]), "it holds in model 0"),
            (images, json!([[0, 2, 1], [1, 0, 3]]), no_map),
            (images, json!([[0, 2, 1], [1, 0]]), no_map),
            (images, json!([[0, 2, 1]]), no_map),
            ("/models/0/action/points", json!(2), no_map),
            ("/models/0/action", json!({"points": 0, "images": [[], []]}), "it holds in model 0"),
        ],
    );
}

#[test]
fn the_letters_of_a_word_act_from_left_to_right() {
    let constants = json!({"action": {"points": 2, "images": [[0, 0], [1, 1]]}});
    check(&in_model("monoid a b\ngiven ab = b\ngoal ab = a", constants.clone())).unwrap();
    rejects(&in_model("monoid a b\ngiven ab = a\ngoal ab = b", constants), "does not hold");
}

#[test]
fn counting_keeps_the_givens_and_parts_the_goal() {
    let counting = json!({"counting": {"modulus": 3, "weights": [1]}});
    rejects_each(
        &in_model("monoid a\ngiven a^6 = 1\ngoal a^2 = 1", counting),
        &[
            ("/models/0/counting/modulus", json!(0), "does not hold in it"),
            ("/models/0/counting/modulus", json!(4), "does not hold in it"),
            ("/models/0/counting/modulus", json!(2), "it holds in model 0"),
            ("/models/0/counting/weights", json!([-3]), "it holds in model 0"),
            ("/models/0/counting/weights", json!([]), "it needs a weight for each letter"),
            // In 64 bits, six times this weight would wrap round to 0.
            ("/models/0/counting", json!({"modulus": 0, "weights": [i64::MIN]}), "does not hold"),
        ],
    );
}

fn matrices(modulus: u32, size: usize, rows: Value) -> Value {
    json!({"matrices": {"modulus": modulus, "size": size, "rows": rows}})
}

#[test]
fn matrices_are_well_formed_and_keep_the_givens_and_part_the_goal() {
    let (a, b) = (json!([[0, [[0, 1], [1, 1]]]]), json!([[1, [[0, 2], [1, 1]]]]));
    let (modulus, size) = ("/models/0/matrices/modulus", "/models/0/matrices/size");
    let (rows, first) = ("/models/0/matrices/rows", "/models/0/matrices/rows/0");
    let (fails, in_order) = ("`aba` = `bab` does not hold in it", "its rows in order, each once");
    rejects_each(
        &in_model("monoid a b\ngiven aba = bab\ngoal ab = ba", matrices(3, 2, json!([a, b]))),
        &[
            (modulus, json!(5), fails),
            (modulus, json!(2), "an entry is not below its modulus"),
            (modulus, json!(1), "its modulus must be at least 2"),
            (modulus, json!(0), "its modulus must be at least 2"),
            (size, json!(1), "lies beyond its size"),
            (size, json!(0), "its size must be from 1 to 1000"),
            (size, json!(u32::MAX), "its size must be from 1 to 1000"),
            (rows, json!([a]), "it needs a matrix for each letter"),
            (rows, json!([a, b, b]), "it needs a matrix for each letter"),
            (rows, json!([a, a]), "it holds in model 0"),
            (rows, json!([[], []]), "it holds in model 0"),
            (first, json!([]), fails),
            (first, json!([[0, [[0, 1], [1, 2]]]]), fails),
            (first, json!([[2, []]]), "lies beyond its size"),
            (first, json!([[0, [[2, 1]]]]), "lies beyond its size"),
            (first, json!([[1, [[1, 1]]], a[0]]), in_order),
            (first, json!([a[0], a[0]]), in_order),
        ],
    );
}

#[test]
fn matrices_act_from_left_to_right_on_every_unit_vector() {
    // Both letters overwrite the first coordinate: one with 0, and one with the last.
    let model = matrices(2, 3, json!([[[0, []]], [[0, [[2, 1]]]]]));
    check(&in_model("monoid a b\ngiven ab = b\ngoal ab = a", model.clone())).unwrap();
    rejects(&in_model("monoid a b\ngiven ab = a\ngoal ab = b", model), "does not hold");
}

#[test]
fn matrices_neither_overflow_nor_run_for_long() {
    // Five times -1, whose products with -1 pass 64 bits in their sum.
    let minus_five =
        matrices(u32::MAX, 1, json!([[[0, vec![[0, u32::MAX - 1]; 5]]], [[0, [[0, 25]]]]]));
    check(&in_model("monoid a b\ngiven aa = b\ngoal a = b", minus_five)).unwrap();
    let wide = matrices(2, 1000, json!([[[0, Vec::from_iter((0..1000).map(|at| [at, 1]))]]]));
    for equations in ["given a^2000 = 1\ngoal a = 1", "goal a^2001 = 1"] {
        let trace = in_model(&format!("monoid a\n{equations}"), wide.clone());
        rejects(&trace, "take more than 1000000000 products");
    }
}

#[test]
fn a_model_of_a_group_needs_both_inverse_laws() {
    // Each of these would refute a goal that holds in every group.
    let cases = [
        ("given aa = a\ngoal a = 1", json!({"action": {"points": 2, "images": [[0, 0], [0, 0]]}})),
        ("goal aA = 1", json!({"counting": {"modulus": 0, "weights": [1, 1]}})),
        ("goal aA = 1", matrices(5, 1, json!([[[0, [[0, 2]]]], [[0, [[0, 2]]]]]))),
        ("goal Aa = 1", json!({"rewriting": {"order": shortlex(2), "rules": [[[0, 1], []]]}})),
        ("goal aA = 1", json!({"rewriting": {"order": shortlex(2), "rules": [[[1, 0], []]]}})),
    ];
    for (equations, model) in cases {
        rejects(&in_model(&format!("group a\n{equations}"), model), "= `1` does not hold in it");
    }
    let system = givens_as_system("group a\norder shortlex\ngiven aA = 1\ngoal Aa = 1");
    rejects(&system, "system: `Aa` = `1` does not hold in it");
}

#[test]
fn a_system_has_every_rule_and_each_of_them_follows() {
    rejects_each(
        &givens_as_system("monoid a b\norder shortlex\ngiven ba = ab, aa = 1, bb = 1\ngoal a = b"),
        &[
            ("/system/rules", json!([1, 2]), "system: `ba` = `ab` does not hold in it"),
            ("/system/rules", json!([0, 1, 2, 2]), "rules 2 and 3 have the same left side"),
            ("/system/rules/0", json!(3), "there is no lemma 3"),
            ("/lemmas/2/rhs", json!([0]), "lemma 2, step 1"),
            ("/problem/goals/0/rhs", json!([1, 0, 1]), "its sides have the same normal form"),
        ],
    );
}

#[test]
fn a_system_that_ranks_a_defined_letter_must_keep_its_definition() {
    let mut trace = givens_as_system("monoid a\norder shortlex\ngiven aa = 1\ngoal a = 1");
    trace["definitions"] = json!([{"name": "c", "word": [0]}]);
    rejects_each(&trace, &[("/system/order", shortlex(2), "`c` = `a` does not hold in it")]);
}

/// The givens as the trace's system and as the rules of a model, with where each keeps its order.
fn as_system_and_model(problem: &str) -> [(Value, &'static str); 2] {
    let system = givens_as_system(problem);
    let givens = system["problem"]["givens"].as_array().unwrap();
    let rules: Value = givens.iter().map(|given| json!([given["lhs"], given["rhs"]])).collect();
    let model = json!({"rewriting": {"order": system["system"]["order"], "rules": rules}});
    let model = in_model(problem, model);
    [(system, "/system/order"), (model, "/models/0/rewriting/order")]
}

#[test]
fn an_order_must_be_well_founded_and_rank_each_letter_once() {
    for (trace, order) in
        as_system_and_model("monoid a b\norder shortlex\ngiven ba = ab\ngoal a = b")
    {
        let place = |field: &str| format!("{order}/letters/{field}");
        let bad_letter = "unknown, repeated or weightless";
        rejects_each(
            &trace,
            &[
                (&place("0/weight"), json!(0), bad_letter),
                (&place("1/letter"), json!(0), bad_letter),
                (&place("1/letter"), json!(2), bad_letter),
                (&place("0/level"), json!(1), "the levels of the order decrease"),
                (order, shortlex(1), "the order leaves out letter 1"),
            ],
        );
    }
}

#[test]
fn rules_that_are_not_convergent_refute_nothing() {
    let (rises, contains, parts) = ("does not decrease", "contains another", "does not join");
    for (order, rules, goal, reason) in [
        ("shortlex", "ab = ba", "a = b", rises),
        ("mirrored shortlex", "ba = ab", "a = b", rises),
        ("weighted a:2 b c", "bb = aa", "a = b", rises),
        ("wreath a b c", "ba = aab", "a = b", rises),
        ("wreath a b c", "a = ab", "a = b", rises),
        ("shortlex", "a = a", "a = b", rises),
        ("shortlex", "1 = a", "a = 1", rises),
        ("shortlex", "bab = aba", "abaab = baaba", parts),
        ("shortlex", "ab = a, bc = b", "ac = a", parts),
        ("shortlex", "bc = b, ab = a", "ac = a", parts),
        ("shortlex", "aaa = b", "ab = ba", parts),
        ("shortlex", "abc = 1, b = 1", "ac = 1", contains),
        ("shortlex", "abc = 1, a = 1", "bc = 1", contains),
        ("shortlex", "c = 1, abc = 1", "ab = 1", contains),
        ("shortlex", "ab = a, ab = b", "a = b", "the same left side"),
    ] {
        let problem = format!("monoid a b c\norder {order}\ngiven {rules}\ngoal {goal}");
        as_system_and_model(&problem).iter().for_each(|(trace, _)| rejects(trace, reason));
    }
}

#[test]
fn a_quotient_may_have_more_rules_and_letters_but_must_keep_the_givens() {
    let quotient =
        json!({"rewriting": {"order": shortlex(3), "rules": [[[0, 1], []], [[2, 2], []]]}});
    let rules = "/models/0/rewriting/rules";
    rejects_each(
        &in_model("monoid a b\ngiven a = aab\ngoal aba = baa", quotient),
        &[
            (rules, json!([]), "`a` = `aab` does not hold in it"),
            (rules, json!([[[1], []], [[0], []]]), "it holds in model 0"),
            (rules, json!([[[0, 1], [3]]]), "rule 0 does not decrease"),
        ],
    );
}
