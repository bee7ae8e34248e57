//! Writing polynomials down: problem files, the command line, the problem of a trace, and mistakes.

mod fuzz;
mod limits;
mod mistakes;

use std::collections::BTreeSet;

use serde_json::json;
use tietze::internals::input::AnyProblem;
use tietze::internals::problem::poly::{PolyProblem, PolyTheory};

use crate::support::tietze;

#[track_caller]
fn parse(text: &str) -> PolyProblem {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The problem as a problem file, a statement between semicolons.
fn one_line(problem: &PolyProblem) -> String {
    problem.to_string().lines().collect::<Vec<_>>().join("; ")
}

/// Asserts that the problem reads back the same from its file and from its JSON.
#[track_caller]
fn assert_round_trip(problem: &PolyProblem) {
    assert!(parse(&problem.to_string()) == *problem, "{problem}");
    assert!(
        serde_json::from_value::<PolyProblem>(json!(problem)).unwrap() == *problem,
        "{problem}"
    );
}

/// Asserts what each text expands to under this first line.
#[track_caller]
fn assert_expand(heading: &str, cases: &[(&str, &str)]) {
    for (text, expanded) in cases {
        let problem = parse(&format!("{heading}\ngiven {text}"));
        let (ring, polynomial) = (problem.ring(), problem.givens()[0].polynomial());
        assert_eq!(ring.show(polynomial), *expanded, "{text}");
        assert_eq!(ring.parse(expanded).as_ref(), Ok(polynomial), "{text}");
        assert_round_trip(&problem);
    }
}

#[test]
fn first_lines() {
    for (line, heading) in [
        ("ring QQ x y", "ring QQ x y"),
        ("Ring: Q x, y", "ring QQ x y"),
        ("ring ℚ[x, y]", "ring QQ x y"),
        ("algebra QQ<x,y>", "algebra QQ x y"),
        ("algebra ℚ⟨x, y⟩ # free", "algebra QQ x y"),
        ("rig ZZ/4 x y z", "rig ZZ/4 x y z"),
        ("ring ZZ/2^3 x", "ring ZZ/8 x"),
        ("ring ℤ/2³ℤ[x]", "ring ZZ/8 x"),
        ("ring Z/8Z Z", "ring ZZ/8 Z"),
        ("ring Z/8 Z", "ring ZZ/8 Z"),
        ("ring ZZ/(9) x", "ring ZZ/9 x"),
        ("ring GF(7)[x_1,x_2]", "ring ZZ/7 x_1 x_2"),
        ("ring ZZ/2^64 θ", "ring ZZ/18446744073709551616 θ"),
    ] {
        assert_eq!(parse(line).ring().heading(), heading);
    }
    assert!(matches!("rig QQ x".parse(), Ok(AnyProblem::Polynomials(_))));
}

#[test]
fn polynomials_as_people_write_them() {
    let cases = [
        ("3x^2y - 1/2", "3*x^2*y - 1/2"),
        ("x**2 + x² + x^{2} + x^(2)", "4*x^2"),
        ("2 x y + x*y + y·x − 𝑥×𝑦", "3*x*y"),
        ("(x+y)^2(x-1)", "x^3 + 2*x^2*y + x*y^2 - x^2 - 2*x*y - y^2"),
        ("xy^2", "x*y^2"),
        ("-x^2", "-x^2"),
        ("x/2 + 1/2x", "x"),
        ("3x/2y/3", "1/2*x*y"),
        ("x^2/3", "1/3*x^2"),
        ("x/2^3 + y/(-2/3) + 1/0.5", "1/8*x - 3/2*y + 2"),
        ("0.25x + .5 + 2.0y + 0.5^2", "1/4*x + 2*y + 3/4"),
        ("x*-y + -x - -y", "-x*y - x + y"),
        ("+(xy)(x)x^0", "x^2*y"),
        ("0^0 + 0x", "1"),
        ("[x,y]", "0"),
        ("x^1000000", "x^1000000"),
        ("x = y.", "x - y"),
    ];
    assert_expand("ring QQ x y", &cases);
}

#[test]
fn runs_are_split_by_the_declared_names() {
    assert_expand("ring QQ x1 x2 x12 x_1", &[("x1x2^2 + x12x_1", "x1*x2^2 + x12*x_1")]);
    assert_expand("ring QQ x y xy ε", &[("xy - x y + εε", "-x*y + ε^2 + xy")]);
}

#[test]
fn coefficients_wrap_around_the_modulus() {
    assert_expand("ring ZZ/8 x", &[("9x + 8 + x^2/3", "3*x^2 + x"), ("(2x + 4)^3", "0")]);
    assert_expand("ring GF(2) x y", &[("(x + y)^1048576", "x^1048576 + y^1048576")]);
    assert_expand("ring GF(7) x", &[("0.25x", "2*x"), ("3^6000000", "1")]);
}

#[test]
fn the_variables_of_an_algebra_do_not_commute() {
    let cases = [
        ("[x,y]", "x*y - y*x"),
        ("[x,y,y]", "x*y^2 - 2*y*x*y + y^2*x"),
        ("(x + y)(x - y)", "x^2 - x*y + y*x - y^2"),
        ("(xy)^2", "x*y*x*y"),
    ];
    assert_expand("algebra QQ x y", &cases);
}

#[test]
fn in_a_rig_the_product_distributes_over_the_join() {
    let cases = [
        ("2xy ∘ x ∘ 1 + 3z", "2*x*y ∘ x ∘ 1 + 3*z"),
        ("1 @ x", "x ∘ 1"),
        ("x(y ∘ 1)z", "x*y*z ∘ x*z"),
        ("(x ∘ 1)^2", "x^2 ∘ x ∘ x ∘ 1"),
        ("(x + 2y) ∘ 3z", "3*x ∘ z + 6*y ∘ z"),
        ("x ∘ θ", "x"),
        ("xθ + 2θ", "3*θ"),
        ("x ∘ 0", "0"),
        ("x ∘ 2 - x ∘ 1 ∘ 1", "-x ∘ 1 ∘ 1 + 2*x ∘ 1"),
    ];
    assert_expand("rig QQ x y z", &cases);
}

#[test]
fn an_order_holds_for_the_whole_file() {
    for (theory, order, name, sorted) in [
        ("ring", "lex", "lex", "x*z^2 + x + y^3"),
        ("ring", "deglex", "grlex", "x*z^2 + y^3 + x"),
        ("ring", "degrevlex", "grevlex", "y^3 + x*z^2 + x"),
        ("algebra", "grevlex", "grevlex", "x*z^2 + y^3 + x"),
        ("algebra", "lex", "extended lex", "x*z^2 + x + y^3"),
        ("algebra", "extended grevlex", "extended grevlex", "y^3 + x*z^2 + x"),
    ] {
        let problem = parse(&format!("{theory} QQ x y z\ngiven x + y^3 + xz^2\norder {order}"));
        assert_eq!(problem.ring().order().to_string(), name);
        assert_eq!(problem.ring().show(problem.givens()[0].polynomial()), sorted);
        assert_round_trip(&problem);
    }
}

#[test]
fn statements_have_names_comments_chains_and_claims() {
    let problem = parse(
        "# Top.\nring QQ x y\n# Above.\ngiven c: x² = y = 1 # Beside.\ngiven x-1,2y\ngoal xy\ngoal n: x ≠ y",
    );
    assert_eq!(
        one_line(&problem),
        "# Top.; ring QQ x y; # Above.; # Beside.; given c_1: x^2 = y; given c_2: y = 1; \
         given h1: x - 1 = 0; given h2: 2*y = 0; goal goal1: x*y = 0; goal n: x != y"
    );
    assert_round_trip(&problem);
}

#[test]
fn equations_are_added_whole_or_not_at_all() {
    let mut problem = parse("ring QQ x\ngiven x^2");
    assert!(problem.add_equations(&["x^3"], &["y"]).is_err());
    problem.add_equations(&["x^4"], &["g: x != 0"]).unwrap();
    assert_eq!(
        one_line(&problem),
        "ring QQ x; given h1: x^2 = 0; given h2: x^4 = 0; goal g: x != 0"
    );
}

#[test]
fn variables_that_are_left_out_are_the_letters_met() {
    let heading = |theory, ring, given| {
        let problem = PolyProblem::from_equations(theory, ring, None, &[given], &["name: 1"]);
        problem.map(|problem| problem.ring().heading()).map_err(|error| error.to_string())
    };
    assert_eq!(heading(PolyTheory::Ring, "QQ", "3zy^2 = x10 + x2").unwrap(), "ring QQ x2 x10 y z");
    assert_eq!(heading(PolyTheory::Ring, "QQ z y", "y").unwrap(), "ring QQ z y");
    assert_eq!(heading(PolyTheory::Rig, "GF(2)", "b @ a = θ").unwrap(), "rig ZZ/2 a b");
    assert_eq!(heading(PolyTheory::Algebra, "Q", "ε²").unwrap(), "algebra QQ ε");
    for (given, cause) in
        [("x2 + x", "or a power of `x`"), ("2", "one variable"), ("x^n", "exponent")]
    {
        assert!(heading(PolyTheory::Ring, "QQ", given).unwrap_err().contains(cause), "{given}");
    }
}

#[test]
fn flags_stand_for_the_first_line_and_the_order() {
    let rules = |flags: &[&str]| {
        let run = tietze(&[&["complete", "--json", "--given", "x = y^2"], flags].concat());
        serde_json::from_value::<BTreeSet<[String; 2]>>(run.exits(0).json()["rules"].clone())
    };
    for (flags, expected) in [
        (&["--ring", "QQ"][..], &[["y^2", "x"]][..]),
        (&["--ring", "QQ", "--order", "lex"], &[["x", "y^2"]]),
        (&["--algebra", "GF(7) y x", "--order", "lex"], &[["y*x", "x*y"], ["y^2", "x"]]),
    ] {
        assert_eq!(Vec::from_iter(rules(flags).unwrap()), expected);
    }
    tietze(&["prove", "--rig", "ZZ/4", "--given", "x = 1", "--goal", "x @ y = y @ 1"]).exits(0);
}

#[test]
fn a_trace_holds_its_problem_as_text() {
    let stored = json!({
        "theory": "ring", "coefficients": "ZZ/8", "variables": ["x", "y"], "order": "lex",
        "givens": [{"name": "h1", "lhs": "(x + y)^2", "rhs": "1/3", "comment": "Why."}],
        "goals": [{"name": "g", "lhs": "x", "rhs": "0", "claim": "does_not_follow"}],
    });
    let problem = parse("ring ZZ/8 x y\norder lex\ngiven (x+y)² = 1/3 # Why.\ngoal g: x != 0");
    assert_eq!(json!(problem), stored);
    for (pointer, value, cause) in [
        ("/coefficients", json!("ZZ/6"), "coefficients: this modulus is not a power"),
        ("/coefficients", json!("QQ z"), "expected the end of the coefficients"),
        ("/variables", json!([]), "at least one variable"),
        ("/variables", json!(["x", "x"]), "declared twice"),
        ("/variables", json!(["x", "y", "x+y"]), "cannot name a variable"),
        ("/variables", json!(["x", "y", "𝑥"]), "cannot name a variable"),
        ("/order", json!("extended lex"), "only an `algebra`"),
        ("/givens/0/name", json!(""), "its name is empty"),
        ("/givens/0/lhs", json!("x = y"), "given `h1`: expected the end of the polynomial"),
        ("/givens/0/rhs", json!("1/2"), "no inverse"),
        ("/givens/0/lhs", json!("x^99999999999"), "past the limit"),
        ("/givens", json!([stored["givens"][0], stored["givens"][0]]), "two givens are named"),
        ("/givens", stored["goals"].clone(), "only a goal has a `claim`"),
        ("/goals", stored["givens"].clone(), "it has no `claim`"),
    ] {
        let mut damaged = stored.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        let error = serde_json::from_value::<PolyProblem>(damaged).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
