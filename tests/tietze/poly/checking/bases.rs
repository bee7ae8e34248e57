//! Refutations by polynomials that are no Gröbner basis. Most would refute a goal that follows.

use serde_json::{Value, json};
use tietze::internals::problem::poly::PolyProblem;

use super::{check, draft, rejects, rejects_each};

/// A trace that claims that this basis refutes every goal.
fn in_model(problem: &str, basis: &[&str]) -> Value {
    let parsed: PolyProblem = problem.replace("; ", "\n").parse().unwrap();
    let basis = Vec::from_iter(basis.iter().map(|each| parsed.ring().parse(each).unwrap()));
    let results = vec![json!({"model": 0}); parsed.goals().len()];
    draft(problem, json!({"models": [{"basis": basis, "degree": null}], "results": results}))
}

#[track_caller]
fn is_basis(heading: &str, basis: &[&str]) {
    check(&in_model(heading, basis)).unwrap();
}

#[track_caller]
fn leaves(heading: &str, basis: &[&str], remainder: &str) {
    rejects(&in_model(heading, basis), &format!("reduces to `{remainder}`, not to 0"));
}

#[test]
fn a_model_has_the_givens_and_not_the_goal() {
    rejects_each(
        &in_model("ring QQ x y; given x^2 = y; goal x = 0", &["x - 1", "y - 1"]),
        &[
            ("/problem/givens/0/rhs", json!("2y"), "model 0: the given h1 does not hold in it"),
            ("/problem/goals/0/rhs", json!("y"), "goal goal1: it holds in model 0"),
            ("/problem/goals/0/rhs", json!("x"), "goal goal1: it holds in model 0"),
            ("/models/0/basis/0", json!([]), "the given h1 does not hold in it"),
            ("/models/0/basis/0", json!([["3", [0, 0]]]), "it holds in model 0"),
            ("/models/0/basis/0/0/1", json!([1]), "model 0: it has 1 exponents"),
        ],
    );
}

#[test]
fn a_system_is_made_of_lemmas_and_generates_the_givens() {
    let restated = |given: u32, polynomial| json!({"polynomial": polynomial, "steps": [{"by": {"given": given}, "coefficient": "1", "cofactor": [0, 0]}]});
    let lemmas = [restated(0, json!([["1", [2, 0]]])), restated(1, json!([["1", [0, 2]]]))];
    let fields = json!({"lemmas": lemmas, "system": {"rules": [0, 1]}, "results": ["system"]});
    rejects_each(
        &draft("ring QQ x y; given x^2; given y^2; goal xy", fields),
        &[
            ("/system/rules", json!([0]), "system: the given h2 does not hold in it"),
            ("/system/rules", json!([0, 1, 2]), "system: there is no lemma 2"),
            ("/problem/goals/0/lhs", json!("xy^2"), "it holds in the system"),
        ],
    );
}

#[test]
fn the_order_is_the_problems() {
    let trace = in_model("ring QQ x y z; order lex", &["y - z^2", "x - z^3"]);
    rejects_each(&trace, &[("/problem/order", json!("grlex"), "model 0: a composition of")]);
}

#[test]
fn the_chain_criterion_does_not_go_round_in_a_circle() {
    // Each two meet at `xyz`, which the third divides.
    rejects(&in_model("ring QQ x y z", &["xy - 1", "xz - 1", "yz - 1"]), "a composition of");
    leaves("ring QQ x y", &["xy - 1", "xy - 2"], "-1");
    is_basis("ring QQ x y", &["xy - 1", "0", "2xy - 2", "x^2y - x"]);
}

#[test]
fn zero_divisors_need_more_than_the_compositions_of_a_field() {
    rejects(&in_model("ring ZZ/4 x", &["2x + 1"]), "the annihilator multiple of its polynomial 0");
    // The leading monomials have nothing in common.
    rejects(
        &in_model("ring ZZ/4 x y a b", &["2x + a", "2y + b", "2a", "2b", "a^2", "b^2", "ab"]),
        "a composition of",
    );
    rejects_each(
        &in_model("ring ZZ/8 x; given 4x; goal 2x", &["4x"]),
        &[("/problem/goals/0/lhs", json!("12x^2"), "it holds in model 0")],
    );
}

#[test]
fn words_overlap_with_themselves_and_include_each_other() {
    leaves("algebra QQ x y", &["xyx - yx"], "x*y^2*x - y^2*x");
    leaves("algebra QQ x y", &["xx - y"], "x*y - y*x");
    is_basis("algebra QQ x y", &["xx - y", "xy - yx"]);
    rejects(&in_model("algebra QQ x y", &["xyyx - 1", "yy"]), "a composition of");
}

#[test]
fn with_zero_divisors_words_meet_across_any_gap() {
    // `y w y` and `x w y - y w x` are in the ideal for every word `w`.
    let mut basis = vec!["2x + y", "2y", "xy", "yx", "yy"];
    is_basis("algebra ZZ/4 x y", &basis);
    leaves("algebra ZZ/4 x y z", &basis, "y*z*y");
    basis.extend(["xzy - yzx", "yzy"]);
    rejects(&in_model("algebra ZZ/4 x y z", &basis), "a composition of");
    basis.extend(["zz", "zxz", "zyz", "xzx", "xzy", "yzx", "xx"]);
    is_basis("algebra ZZ/4 x y z", &basis);
}

#[test]
fn in_a_rig_words_meet_across_a_gap_even_over_a_field() {
    is_basis("rig QQ x", &["x∘1 - θ", "xx - 1"]);
    leaves("rig QQ x y", &["x∘1 - θ", "xx - 1"], "x*y - y*x");
    is_basis("rig QQ x y", &["x∘1 - x", "xx", "yy", "xyx", "yxy"]);
    is_basis("rig QQ x y", &["1∘1 - 1", "xy - yx"]);
    is_basis("rig QQ x y", &["1 - 2θ"]);
}

#[test]
fn with_zero_divisors_shifts_in_a_rig_meet_with_no_word_in_common() {
    leaves("rig ZZ/4 x", &["2∘1 + x", "2x", "xx"], "x ∘ x");
    is_basis("rig ZZ/4 x", &["2∘1 + x", "2x", "xx", "x∘x"]);
    // The first that fails has a shift by `x^7`.
    let basis = "2x^3∘x^2 + x^3∘1, 2x^3∘1, x^4∘x∘1, x^3∘1∘1, x^5∘x^3∘1, x^6∘x^3∘1, \
        x^4∘x^2∘x - x^4∘x^3∘1, x^6∘x^5∘x^2∘1";
    leaves("rig ZZ/4 x", &Vec::from_iter(basis.split(',')), "x^10 ∘ x^7 ∘ x^3 ∘ 1");
    is_basis("rig ZZ/4 x y", &["2x - 2y"]);
}

#[test]
fn a_family_that_is_not_settled_is_not_accepted() {
    let trace = in_model(
        "algebra ZZ/9 x y; order extended lex",
        &["3y^2x + xy", "3xy", "xyxy", "xy^2", "x^2y"],
    );
    rejects(&trace, "have infinitely many compositions, and not all could be shown");
}

#[test]
fn a_basis_up_to_a_degree_says_nothing_above_it() {
    let problem = "algebra QQ x y; given xyx = yxy; given x^9; goal xyxy = yxyx + x";
    let mut trace = in_model(problem, &["xyx - yxy"]);
    trace["models"][0]["degree"] = json!(4);
    rejects_each(
        &trace,
        &[
            ("/models/0/degree", json!(5), "model 0: a composition of"),
            ("/models/0/degree", json!(null), "the given h2 does not hold"),
            ("/models/0/degree", json!(3), "goal goal1: its degree is past that of model 0"),
            ("/problem/givens/1/lhs", json!("x^4"), "the given h2 does not hold"),
            ("/problem/givens/1/rhs", json!("x"), "`x^9 - x` is not homogeneous"),
            ("/models/0/basis/0/1/1", json!([[1]]), "`x*y*x - y` is not homogeneous"),
            ("/problem/goals/0/rhs", json!("yxyy"), "it holds in model 0"),
            ("/problem/theory", json!("rig"), "a basis of a rig cannot be cut off"),
        ],
    );
}
