//! Lemmas that do not add up, and parts of the wrong shape.

use serde_json::{Value, json};

use super::{check, draft, rejects, rejects_each};

const LEFT_OVER: &str = "the steps do not add up to it";

/// A trace whose one goal is proved by its one lemma.
fn proof(problem: &str, polynomial: Value, steps: &[(&str, Value)]) -> Value {
    let step = |(coefficient, cofactor): &(_, _)| json!({"by": {"given": 0}, "coefficient": coefficient, "cofactor": cofactor});
    let steps = Vec::from_iter(steps.iter().map(step));
    let lemma = json!({"polynomial": polynomial, "divisor": "1", "origin": "goal", "steps": steps});
    draft(problem, json!({"lemmas": [lemma], "results": [{"lemma": 0}]}))
}

fn in_ring(coefficients: &str) -> Value {
    let problem = format!("ring {coefficients} x y; given x = y; goal x^2 = y^2");
    let steps = [("1", json!([1, 0])), ("1", json!([0, 1]))];
    proof(&problem, json!([["1", [2, 0]], ["-1", [0, 2]]]), &steps)
}

#[test]
fn a_lemma_is_the_sum_of_its_steps() {
    rejects_each(
        &in_ring("QQ"),
        &[
            ("/lemmas/0/steps/1/coefficient", json!("2"), "lemma 0, step 2: the steps do not add"),
            ("/lemmas/0/steps/1/coefficient", json!("2/3"), "`-1/3*x*y` is left over"),
            ("/lemmas/0/steps/1/cofactor", json!([1, 1]), LEFT_OVER),
            ("/lemmas/0/steps", json!([]), "lemma 0, step 0: the steps do not add"),
            ("/lemmas/0/polynomial/1/0", json!("1"), LEFT_OVER),
            ("/lemmas/0/divisor", json!("2"), LEFT_OVER),
            ("/problem/givens/0/rhs", json!("-y"), LEFT_OVER),
            ("/problem/goals/0/rhs", json!("y"), "goal goal1: lemma 0 does not state it"),
            ("/results/0", json!({"lemma": 1}), "lemma 1 does not state it"),
            ("/results/0", json!("system"), "the system is not in the trace"),
            ("/results/0", json!({"model": 0}), "model 0 is not in the trace"),
            ("/results", json!([]), "it has 0 results for 1 goals"),
        ],
    );
}

#[test]
fn a_lemma_may_use_only_what_came_before_it() {
    let unknown = "lemma 0, step 0: it names no earlier polynomial";
    rejects_each(
        &in_ring("QQ"),
        &[
            ("/lemmas/0/steps/0/by", json!({"lemma": 0}), unknown),
            ("/lemmas/0/steps/0/by", json!({"lemma": 1}), unknown),
            ("/lemmas/0/steps/0/by", json!({"given": 1}), unknown),
            ("/lemmas/0/origin", json!({"annihilator": {"lemma": 0}}), "its origin names no"),
        ],
    );
}

#[test]
fn a_divisor_cannot_prove_what_does_not_follow() {
    let mut halved =
        proof("ring QQ x; given 2x; goal x", json!([["1", [1]]]), &[("1", json!([0]))]);
    halved["lemmas"][0]["divisor"] = json!("2");
    let divisor = "/lemmas/0/divisor";
    rejects_each(
        &halved,
        &[
            ("/problem/coefficients", json!("ZZ/4"), "under a modulus its divisor must be 1"),
            (divisor, json!("-2"), "its divisor is no positive integer"),
            (divisor, json!("1/2"), "its divisor is no positive integer"),
        ],
    );
    let mut anything = proof("ring QQ x; goal x", json!([["1", [1]]]), &[]);
    anything["lemmas"][0]["divisor"] = json!("0");
    rejects(&anything, "its divisor is no positive integer");
}

#[test]
fn fractions_are_for_the_rationals() {
    let steps = [("1/2", json!([0])), ("1/4", json!([0]))];
    let trace =
        proof("ring QQ x; given 2x/3 + 4; goal x/2 + 3", json!([["2/4", [1]], ["3", [0]]]), &steps);
    rejects_each(&trace, &[("/lemmas/0/steps/1/coefficient", json!("1/5"), LEFT_OVER)]);
    let halved =
        proof("ring ZZ/4 x; given 2x; goal x", json!([["1", [1]]]), &[("1/2", json!([0]))]);
    rejects(&halved, "lemma 0, step 0: under a modulus a coefficient must be an integer");
    let changes = [("/lemmas/0/polynomial/0/0", json!("1/3"), "must be an integer")];
    rejects_each(&in_ring("ZZ/4"), &changes);
}

#[test]
fn terms_and_words_may_come_in_any_order() {
    let mut trace = in_ring("ZZ/4");
    let tidy = check(&trace).unwrap();
    trace["lemmas"][0]["polynomial"] =
        json!([["7", [0, 2]], ["4", [5, 5]], ["2", [2, 0]], ["-1", [2, 0]]]);
    trace["lemmas"][0]["steps"][0]["coefficient"] = json!("-3");
    assert_eq!(check(&trace).unwrap(), tidy);

    let rig = |words: Value, beside: Value| {
        let steps = [("1", json!({"beside": beside}))];
        check(&proof("rig QQ x y; given x; goal x∘y∘xx", json!([["1", words]]), &steps)).unwrap()
    };
    assert_eq!(
        rig(json!([[0, 0], [1], [0]]), json!([[0, 0], [1]])),
        rig(json!([[1], [0], [0, 0]]), json!([[1], [0, 0]]))
    );
}

#[test]
fn a_ring_has_an_exponent_for_each_variable() {
    let (monomial, cofactor) = ("/lemmas/0/polynomial/0/1", "/lemmas/0/steps/0/cofactor");
    rejects_each(
        &in_ring("QQ"),
        &[
            (monomial, json!([2]), "lemma 0: it has 1 exponents for 2 variables"),
            (monomial, json!([[0, 0]]), "no list of exponents"),
            (monomial, json!([]), "no list of exponents"),
            (monomial, json!([u32::MAX, 1]), "degree is past the limit"),
            (cofactor, json!([1, 0, 0]), "step 0: it has 3 exponents for 2 variables"),
            (cofactor, json!({"left": [0]}), "its cofactor is no list of exponents"),
            (cofactor, json!([u32::MAX, 0]), "degree is past the limit"),
            (cofactor, json!([10_000_000, 0]), "step 0: it needs a monomial of a degree past"),
        ],
    );
}

#[test]
fn an_algebra_has_one_word_and_keeps_left_from_right() {
    let polynomial = json!([["1", [[1, 0]]], ["-1", [[1]]]]);
    let steps = [("1", json!({"left": [1]}))];
    let (monomial, cofactor) = ("/lemmas/0/polynomial/0/1", "/lemmas/0/steps/0/cofactor");
    rejects_each(
        &proof("algebra QQ x y; given x = 1; goal yx = y", polynomial, &steps),
        &[
            (cofactor, json!({"right": [1]}), LEFT_OVER),
            (cofactor, json!({"left": [2]}), "there is no variable 2"),
            (cofactor, json!({"right": [2]}), "there is no variable 2"),
            (cofactor, json!({"left": [1], "beside": [[]]}), "only in a rig"),
            (cofactor, json!([0, 1]), "its cofactor is no context of words"),
            (monomial, json!([1, 1]), "no list of words"),
            (monomial, json!([]), "a monomial has 0 words"),
            (monomial, json!([[1], [0]]), "a monomial has 2 words"),
            (monomial, json!([[1, 2]]), "there is no variable 2"),
        ],
    );
}

#[test]
fn a_context_reaches_every_word_of_a_rig_but_those_beside() {
    let polynomial = json!([["1", [[0, 0], [0], []]], ["-1", [[]]]]);
    let steps = [("1", json!({"left": [0], "beside": [[]]}))];
    let beside = "/lemmas/0/steps/0/cofactor/beside";
    rejects_each(
        &proof("rig QQ x; given x∘1 = θ; goal xx∘x∘1 = 1", polynomial, &steps),
        &[
            (beside, json!([]), LEFT_OVER),
            (beside, json!([[], []]), LEFT_OVER),
            (beside, json!([[1]]), "there is no variable 1"),
            ("/problem/givens/0/rhs", json!("1"), LEFT_OVER),
        ],
    );
}

#[test]
fn another_format_is_not_replayed() {
    let mut trace = in_ring("QQ");
    trace["format"] = json!(2);
    let trace: tietze::internals::trace::poly::PolyTrace = serde_json::from_value(trace).unwrap();
    assert!(trace.check().unwrap_err().to_string().contains("the format is 2"));
}
