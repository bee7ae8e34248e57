//! Systems that are known to be saturated, and systems that only look so.

use serde_json::json;
use tietze::internals::trace::Verdict::Refuted;

use super::{check, givens_as_model, rejects};

const UNJOINED: &str = "is not seen to be joinable";

/// Knuth and Bendix's ten rules, under their order.
const GROUP: [&str; 10] = [
    "(x * y) * z = x * (y * z)",
    "e * x = x",
    "i(x) * x = e",
    "x * e = x",
    "x * i(x) = e",
    "i(e) = e",
    "i(i(x)) = x",
    "i(x) * (x * y) = y",
    "x * (i(x) * y) = y",
    "i(x * y) = i(y) * i(x)",
];

/// Martin and Nipkow's system for an associative and commutative operation.
const SORTING: [&str; 3] =
    ["(x * y) * z = x * (y * z)", "x * y = y * x", "x * (y * z) = y * (x * z)"];

fn text(order: &str, laws: &[&str]) -> String {
    let givens: String = laws.iter().map(|law| format!("given {law}\n")).collect();
    format!("terms x y z w\norder {order}\n{givens}")
}

/// Asserts that the laws are saturated, and which goals they refute.
#[track_caller]
fn decides(order: &str, laws: &[&str], follows: &str, fails: &str) {
    let with = |goal| givens_as_model(&format!("{}goal {goal}", text(order, laws)));
    assert_eq!(check(&with(fails)).unwrap(), [Refuted]);
    rejects(&with(follows), "it holds in model 0");
}

#[track_caller]
fn is_not_saturated(order: &str, laws: &[&str]) {
    rejects(&givens_as_model(&text(order, laws)), UNJOINED);
}

#[test]
fn the_ten_rules_decide_groups_and_no_nine_do() {
    for order in ["kbo e *:0 i:0", "lpo e * i"] {
        decides(order, &GROUP, "i(x * i(y)) * x = y", "x * y = y * x");
        for (missing, law) in GROUP.iter().enumerate() {
            let mut trace = givens_as_model(&text(order, &GROUP));
            trace["models"][0]["saturated"]["equations"].as_array_mut().unwrap().remove(missing);
            assert!(check(&trace).is_err(), "without {law}");
        }
    }
    is_not_saturated("kbo e * i", &GROUP);
}

#[test]
fn cases_on_the_variables_join_the_pairs_of_a_commutative_semigroup() {
    for order in ["kbo *", "lpo *"] {
        decides(order, &SORTING, "(x * y) * (z * w) = (w * y) * (x * z)", "x * x = x");
        is_not_saturated(order, &SORTING[..2]);
        let idempotent = [&SORTING[..], &["x * x = x", "x * (x * y) = x * y"]].concat();
        decides(order, &idempotent, "(x * y) * (z * x) = z * (y * x)", "x * y = x");
        is_not_saturated(order, &idempotent[..4]);
    }
}

#[test]
fn a_law_overlaps_itself_at_the_root_if_one_side_has_a_variable_of_its_own() {
    // It implies `g(x) = g(y)`, whose sides it does not rewrite.
    is_not_saturated("kbo g f:5", &["f(x, x) = g(y)"]);
    decides("kbo g f:5", &["f(x, x) = g(y)", "g(x) = g(y)"], "f(x, x) = f(y, y)", "f(x, y) = g(x)");
}

#[test]
fn an_overlap_is_found_in_any_argument_at_any_depth() {
    for left in ["f(h(x), g(g(b)))", "f(b, g(g(h(x))))", "g(f(g(h(x)), b))"] {
        is_not_saturated("lpo a b f g h", &[&format!("{left} = b"), "h(a) = a"]);
    }
}

#[test]
fn a_variable_as_a_side_makes_all_terms_equal() {
    for law in ["x = y", "x = a", "x = f(y)"] {
        for goal in ["x = y", "f(a) = b", "f(x) = x"] {
            let problem = format!("terms x y\ngiven {law}\ngoal {goal}\ngoal a = f(b)\n");
            for order in ["order kbo a b f", "order lpo f b a"] {
                let mut trace = givens_as_model(&format!("{problem}{order}"));
                trace["results"][1] = json!("unknown");
                assert!(check(&trace).is_err(), "{goal} is refuted under {law}");
            }
        }
    }
    rejects(&givens_as_model("magma\norder kbo ◇\ngiven x = y\ngoal x ◇ y = z"), "holds");
}

#[test]
fn confluence_on_the_terms_of_the_signature_alone_is_not_enough() {
    // `g(x) = h(x)` follows. The rules join each of its instances over `a`, `f`, `g` and `h`.
    let laws = ["f(x) = g(x)", "f(x) = h(x)", "g(a) = a", "h(a) = a"];
    is_not_saturated("lpo a g h f", &laws);
}

#[test]
fn an_order_that_is_not_well_founded_is_refused() {
    for (weights, cause) in [([0, 1, 1], "only if it is the greatest"), ([1, 1, 0], "weigh 0")] {
        let mut trace = givens_as_model("terms x\norder kbo a f g\ngiven f(g(x)) = a");
        trace["models"][0]["saturated"]["order"]["kbo"]["weights"] = json!(weights);
        trace["models"][0]["saturated"]["order"]["kbo"]["precedence"] = json!([2, 0, 1]);
        rejects(&trace, cause);
    }
}

#[test]
fn normal_forms_refute_no_existential_goal() {
    // The sides have different normal forms, yet `x := a` solves it.
    let trace = givens_as_model("terms x\norder kbo a f\ngiven f(a) = a\ngoal exists x, f(x) = x");
    rejects(&trace, "cannot refute an existential goal");
}
