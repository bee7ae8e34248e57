//! `prove`, `complete` and `equivalent` on polynomials.

use serde_json::{Value, json};

use crate::commands::{of_goals, report, run};
use crate::support::{text, tietze};

const CYCLIC_5: &str = "a b c d e
given a + b + c + d + e
given ab + bc + cd + de + ea
given abc + bcd + cde + dea + eab
given abcd + bcde + cdea + deab + eabc
given abcde = 1
";

fn trace_of(problem: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    run("prove", problem, &["-o", text(&out)]).exits(0);
    serde_json::from_slice(&std::fs::read(out.join("trace.json")).unwrap()).unwrap()
}

#[test]
fn complete_gives_rules_a_basis_and_a_dimension() {
    let problem = "ring QQ x y\norder grlex\ngiven x^3 - 2xy\ngiven x^2y - 2y^2 + x";
    let found = report("complete", problem, &[], 0);
    assert_eq!(found["rules"], json!([["y^2", "1/2*x"], ["x*y", "0"], ["x^2", "0"]]));
    assert_eq!(found["basis"], json!(["y^2 - 1/2*x", "x*y", "x^2"]));
    assert_eq!((&found["status"], &found["size"]), (&json!("complete"), &json!("3")));
}

#[test]
fn sizes_are_dimensions_over_a_field_and_else_numbers_of_elements() {
    for (problem, size) in [
        ("ring QQ x", "infinite"),
        ("ring ZZ/5 x\ngiven 2", "0"),
        ("ring QQ x y\ngiven x^1000000\ngiven y^1000000", "1000000000000"),
        ("ring ZZ/8 x\ngiven x^3\ngiven 2x^2\ngiven 4x", "64"),
        ("ring ZZ/8 x\ngiven 2x", "infinite"),
        ("ring ZZ/4 x\ngiven 2x + 1", "1"),
        ("algebra QQ i j\ngiven i^2 = j^2 = -1\ngiven ij = -ji", "4"),
        ("algebra ZZ/4 i j\ngiven i^2 = j^2 = -1\ngiven ij = -ji", "256"),
        ("algebra QQ x\ngiven 1", "0"),
        // The words are 1 and x, each at most once in a monomial.
        ("rig QQ x\ngiven x^2\ngiven 1 @ 1", "4"),
        ("rig QQ x\ngiven x^2", "infinite"),
    ] {
        assert_eq!(report("complete", problem, &[], 0)["size"], size, "{problem}");
    }
}

#[test]
fn a_lex_basis_is_found_with_and_without_a_finite_dimension() {
    let found = report("complete", &format!("ring QQ {CYCLIC_5}order lex\ngoal e^5 != 1"), &[], 0);
    assert_eq!(found["basis"][0], "e^15 + 122*e^10 - 122*e^5 - 1");
    assert_eq!((found["basis"].as_array().unwrap().len(), &found["size"]), (11, &json!("70")));
    // A variable that no given has changes the dimension and nothing else.
    let wider = format!("ring QQ t {CYCLIC_5}order lex\ngoal e^5 != 1");
    let wider = report("complete", &wider, &[], 0);
    assert_eq!((&wider["basis"], &wider["size"]), (&found["basis"], &json!("infinite")));
}

#[test]
fn an_infinite_basis_is_incomplete_and_still_settles_goals() {
    let problem = "algebra QQ x y\ngiven xyx = yx\ngoal x y^40 x = y^40 x\ngoal xy != yx";
    assert_eq!(
        of_goals(&report("prove", problem, &[], 0), "verdict"),
        json!(["proved", "refuted"])
    );
    let found = report("complete", problem, &["--memory", "2"], 3);
    assert_eq!((&found["status"], &found["size"]), (&json!("incomplete"), &Value::Null));
    assert_eq!(found["rules"][1], json!(["x*y^2*x", "y^2*x"]));
    assert_eq!(of_goals(&found, "verdict")[1], "unknown");
}

#[test]
fn homogeneous_givens_refute_by_degree() {
    let trace = trace_of("algebra QQ a b\ngiven aba = bab\ngoal a^7 b^7 != b^7 a^7");
    assert_eq!(trace["models"][0]["degree"], 14);
}

/// Leading words that do not overlap: `2x w x` is both `y w x` and `x w y`.
#[test]
fn zero_divisors_and_rigs_have_compositions_across_a_gap() {
    for problem in [
        "algebra ZZ/4 x y z\ngiven 2x = y\ngoal y z^2 x = x z^2 y",
        "rig QQ x y\ngiven x @ 1 = y\ngoal y y x @ x y = y x @ x y y",
        "rig ZZ/4 x y\ngiven 2x = y\ngoal xy @ x^2 x = x^2 y @ xx",
    ] {
        assert_eq!(of_goals(&report("prove", problem, &[], 0), "verdict"), json!(["proved"]));
    }
}

#[test]
fn a_derivation_divides_only_where_it_must() {
    let divides = |goal: &str| {
        let trace = trace_of(&format!("ring QQ x y\ngiven 2x = 2y\ngoal {goal}"));
        trace["lemmas"].as_array().unwrap().iter().any(|lemma| lemma.get("divisor").is_some())
    };
    assert!(!divides("2x^2 = 2y^2"));
    assert!(divides("x^2 = y^2"));
}

#[test]
fn large_numbers_and_exponents_are_exact_or_undecided() {
    let large = "ring QQ x y\ngiven x = 2^200/3\ngiven y^70000 = x\ngoal 9y^140000 = 4^200";
    assert_eq!(of_goals(&report("prove", large, &[], 0), "verdict"), json!(["proved"]));
    // The remainder would be of degree 10¹².
    let past = "ring QQ x y\norder lex\ngiven x = y^1000000\ngoal x^1000000 = 1";
    let found = report("prove", past, &[], 3);
    assert_eq!(of_goals(&found, "verdict"), json!(["unknown"]));
    assert_eq!(found["tried"]["stopped"], "gave_up");
}

#[test]
fn no_time_gives_no_verdict() {
    let problem = format!("ring QQ {CYCLIC_5}goal e^5 = 1");
    for command in ["prove", "complete"] {
        let found = report(command, &problem, &["--timeout", "0"], 3);
        assert_eq!(of_goals(&found, "verdict"), json!(["unknown"]));
    }
}

#[test]
fn two_ideals_are_compared_whatever_their_orders() {
    let folder = tempfile::tempdir().unwrap();
    let compare = |other: &str| {
        let [first, second] = ["first.tz", "second.tz"].map(|name| folder.path().join(name));
        std::fs::write(&first, "ring QQ x y\ngiven x^2y = 1\ngiven xy^2 = x").unwrap();
        std::fs::write(&second, other).unwrap();
        tietze(&["equivalent", text(&first), text(&second)])
    };
    compare("ring QQ y x\norder lex\ngiven y = x^2\ngiven x^4 = 1").exits(0);
    assert!(compare("ring QQ y x\ngiven y = x^2").exits(1).stdout.contains("not equivalent"));
    assert!(compare("ring ZZ/5 x y\ngiven x").exits(2).stderr.contains("ring ZZ/5 x y"));
    assert!(compare("ring QQ x z\ngiven x").exits(2).stderr.contains("`z`"));
    assert!(compare("monoid x y").exits(2).stderr.contains("about polynomials"));
}

/// The lex basis of this curve is out of reach.
#[test]
fn a_goal_is_refuted_without_the_lex_basis() {
    let trace = trace_of(
        "ring QQ x y z w
        order lex
        given x^3 + y^2z + 3zw^2 - 2xw + 1
        given y^3 + 5x^2w + 7xz^2 - z + 2
        given z^3 + 2xy^2 + xyw - 3y + w^2
        goal x != 0",
    );
    assert_eq!(trace["models"][0]["order"], "grevlex");
    let text = trace.to_string();
    assert!(run("explain", &text, &[]).exits(0).stdout.contains("In the order grevlex"));
    run("check", &text.replace("\"grevlex\"", "\"grlex\""), &[]).exits(1);
}

#[test]
fn a_reduction_that_lacks_memory_says_so() {
    let found =
        report("prove", "ring QQ x\ngiven x^2 = 1\ngoal x^900000 = 1", &["--memory", "2"], 3);
    assert_eq!(found["tried"]["stopped"], "memory");
}

#[test]
fn an_equation_may_begin_with_a_minus_sign() {
    tietze(&["prove", "--ring", "QQ x", "--given", "-x + 1", "--goal", "-x = -1"]).exits(0);
}
