//! `tietze reduce` and `tietze complete --as-rules` on polynomials.

use itertools::Itertools;
use serde_json::{Value, json};
use tietze::internals::poly;
use tietze::internals::problem::poly::PolyProblem;
use tietze::{Budget, Stop};

use crate::support::{text, tietze, tietze_on};

const RING: &str = "ring QQ x y\norder lex\ngiven f: xy = 1\ngiven g: y^2 = 1\n";
const DIVIDEND: &str = "x^2y + xy^2 + y^2";

#[test]
fn normal_forms_are_by_the_reduced_basis() {
    let run = tietze_on(RING, &["reduce", "-", DIVIDEND, "(x - y)^9", "--", "-x/2"]).exits(0);
    assert_eq!(run.stdout, "2*y + 1\n0\n-1/2*y\n");
    let run = tietze_on(RING, &["reduce", "-", "--quotients", DIVIDEND]).exits(0);
    assert_eq!(run.stdout, "g1 = y^2 - 1\ng2 = x - y\n\n2*y + 1\n  g1: 2*x + 1\n  g2: x*y + 2\n");
}

#[test]
fn the_givens_divide_as_they_stand() {
    let run = tietze_on(RING, &["reduce", "-", "--divide", DIVIDEND]).exits(0);
    assert_eq!(run.stdout, "x + y + 1\n  f: x + y\n  g: 1\n");
    let report = tietze_on(RING, &["reduce", "-", "--divide", "--json", DIVIDEND, "y"]).json();
    assert_eq!(report["divisors"], json!(["x*y - 1", "y^2 - 1"]));
    assert_eq!(report["quotients"], json!([["x + y", "1"], ["0", "0"]]));
    assert_eq!(report["normal_forms"], json!(["x + y + 1", "y"]));
    let weyl = "algebra QQ y x\ngiven w: yx - xy = 1";
    let run = tietze_on(weyl, &["reduce", "-", "--divide", "--", "-2yxx"]).exits(0);
    assert_eq!(run.stdout, "-2*x^2*y - 4*x\n  w: -2*w*x - 2*x*w\n");
}

/// The sum that a report gives for its first dividend.
fn reassembled(report: &Value) -> String {
    let string = |value: &Value| value.as_str().unwrap().to_owned();
    let mut summands = vec![string(&report["normal_forms"][0])];
    let divisors = report["divisors"].as_array().unwrap().iter().map(string);
    for (divisor, quotient) in divisors.zip_eq(report["quotients"][0].as_array().unwrap()) {
        let Some(multiples) = quotient.as_array() else {
            summands.push(format!("({})*({divisor})", string(quotient)));
            continue;
        };
        for multiple in multiples {
            let [c, left, right] =
                ["coefficient", "left", "right"].map(|key| string(&multiple[key]));
            let beside = multiple["beside"].as_array().unwrap().iter().map(string);
            let product = format!("({left}*({divisor})*{right})");
            summands.push(format!("({c})*({})", [product].into_iter().chain(beside).join(" ∘ ")));
        }
    }
    summands.join(" + ")
}

#[test]
fn quotients_and_remainder_add_up_to_the_dividend() {
    for (file, dividend) in [
        ("ring QQ x y\ngiven 3x^2 = y/2\ngiven 0 = 0\ngiven 5xy = 7", "(x + y/3 + 1)^5"),
        ("ring ZZ/8 x y\ngiven 2x = 6y\ngiven 4y^2 = 4", "(3x + y + 1)^4"),
        ("algebra ZZ/9 x y\ngiven yx - 2xy = 1\ngiven 3y^2", "(x + 2y)^4"),
        ("rig QQ x\ngiven x = 1 ∘ x^2", "x^7 ∘ x^5 ∘ x^4 + 2x^3 ∘ x"),
    ] {
        let problem: PolyProblem = file.parse().unwrap();
        let parse = |text: &str| problem.ring().parse(text).unwrap();
        let run = |flags: &[&str]| {
            tietze_on(file, &[&["reduce", "--json", "-", dividend], flags].concat()).exits(0).json()
        };
        let by_basis = run(&["--quotients"]);
        assert_eq!(by_basis["normal_forms"], run(&[])["normal_forms"], "{file}");
        for report in [by_basis, run(&["--divide"])] {
            assert_eq!(parse(&reassembled(&report)), parse(dividend), "{file}");
        }
    }
}

#[test]
fn an_incomplete_basis_or_division_is_undecided() {
    let file = "algebra QQ x y\ngiven xyx = yx";
    let run = tietze_on(file, &["reduce", "-", "--timeout", "0.1", "xx"]).exits(3);
    assert!(run.stderr.contains("equal polynomials may have different forms"), "{}", run.stderr);
    let arguments = ["reduce", "-", "--divide", "--memory", "1", "--json", "x^1000000"];
    let run = tietze_on("ring QQ x\ngiven x = 1", &arguments).exits(3);
    assert!(run.stderr.contains("polynomial 1 is left as it was: out of memory"), "{}", run.stderr);
    assert_eq!(run.json()["normal_forms"], json!(["x^1000000"]));
    assert_eq!(run.json()["quotients"], json!([["0"]]));
}

#[test]
fn quotients_are_for_polynomials_of_one_ring() {
    let run = tietze(&["reduce", "examples/dihedral.tz", "--divide", "r"]).exits(2);
    assert!(run.stderr.contains("are for polynomials"), "{}", run.stderr);
    let [ring, algebra] =
        ["ring QQ x", "algebra QQ x y"].map(|it| it.parse::<PolyProblem>().unwrap());
    let foreign = algebra.ring().parse("y").unwrap();
    assert_eq!(poly::divide(ring.ring(), &foreign, &[], &Budget::default()), Err(Stop::GaveUp));
}

#[test]
fn givens_that_are_no_basis_list_what_fails() {
    let run = tietze_on(RING, &["complete", "--as-rules", "-"]).exits(1);
    assert_eq!(
        run.stdout,
        "f and g at x*y^2: x - y reduces to x - y\nnot a Gröbner basis: 1 remainder other than 0\n"
    );
    let file = "ring ZZ/4 x\ngiven f: 2x = 1";
    let report = tietze_on(file, &["complete", "--as-rules", "--json", "-"]).exits(1).json();
    let failure = json!({"overlap": "x", "rules": ["f"], "polynomial": "2", "remainder": "2"});
    assert_eq!([&report["convergent"], &report["unjoined"]], [&json!(false), &json!([failure])]);
}

#[test]
fn a_member_of_an_infinite_family_is_listed_if_nothing_else_fails() {
    let file = "rig QQ x y\ngiven x∘1 = θ\ngiven xx = 1";
    let report = tietze_on(file, &["complete", "--as-rules", "--json", "-"]).exits(1).json();
    assert_eq!(report["unjoined"].as_array().unwrap().len(), 1);
    assert_eq!(report["unjoined"][0]["remainder"], "x*y - y*x");
}

#[test]
fn givens_that_are_a_basis_have_a_size_and_a_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let (output, file) = (folder.path().join("out"), format!("{RING}given x = y\ngoal x != 1"));
    let arguments = ["complete", "--as-rules", "--json", "-", "-o", text(&output)];
    let report = tietze_on(file.clone(), &arguments).exits(0).json();
    assert_eq!([&report["status"], &report["size"]], ["complete", "2"]);
    assert_eq!(report["goals"][0]["verdict"], "refuted");
    tietze(&["check", text(&output)]).exits(0);
    let run = tietze_on(file, &["complete", "--as-rules", "--timeout", "0", "-"]).exits(3);
    assert!(run.stdout.starts_with("unknown: "), "{}", run.stdout);
}
