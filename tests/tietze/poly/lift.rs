//! `tietze lift`

use itertools::Itertools;
use serde_json::json;
use tietze::Budget;
use tietze::internals::poly;
use tietze::internals::problem::poly::{PolyProblem, Polynomial};
use tietze::internals::trace::{Keep, Verdict};

use crate::support::{text, tietze, tietze_on};

const FINITE: &str = "ring QQ x y z\ngiven xz = 1\ngiven y^3 = 0\n";
const INFINITE: &str = "ring QQ x y z\ngiven xz = 1\n";

fn givens(problem: &PolyProblem) -> Vec<Polynomial> {
    problem.givens().iter().map(|given| given.polynomial().clone()).collect()
}

fn random_ideal(seed: u64) -> PolyProblem {
    let mut random = fastrand::Rng::with_seed(seed);
    let field = random.choice(["QQ", "ZZ/2", "ZZ/7"]).unwrap();
    let order = random.choice(["lex", "grlex", "grevlex"]).unwrap();
    let names = &["x", "y", "z", "w"][..random.usize(3..=4)];
    let mut file = format!("ring {field} {}\norder {order}\n", names.join(" "));
    for _ in 0..random.usize(1..=3) {
        let mut term = || {
            let factors = (0..random.usize(1..=3)).map(|_| names[random.usize(..names.len())]);
            factors.collect_vec().join("*")
        };
        let (left, right) = (term(), term());
        file += &format!("given {left} = {}*{right} + {}\n", random.u8(..3), random.u8(..2));
    }
    file.parse().unwrap()
}

#[test]
fn random_lifts_agree_with_completion_in_the_free_algebra() {
    let (budget, mut counts) = (Budget::default(), [0, 0]);
    for problem in (0..60).map(random_ideal) {
        let lift = poly::lift(&problem, None, &budget).unwrap();
        let (claims, lifted) = (lift.claims(&problem).unwrap(), lift.problem.as_ref().unwrap());
        assert_eq!(givens(&lifted.to_string().parse().unwrap()), givens(lifted));
        counts[usize::from(lift.is_finite.unwrap())] += 1;
        if lift.is_finite == Some(true) {
            let basis = poly::complete(&claims, &budget, Keep::Needed);
            assert!(basis.is_complete(), "{problem}");
            assert_eq!(basis.polynomials(), givens(lifted), "{problem}");
        } else {
            // What a higher degree adds is new, so no cut is the whole basis.
            let further = poly::lift(&problem, lift.degree.map(|it| it + 1), &budget).unwrap();
            let (known, all) = (givens(lifted), givens(&further.problem.unwrap()));
            let new = all.iter().filter(|it| !known.contains(it)).collect_vec();
            assert_eq!(new.len() + known.len(), all.len());
            assert!(!new.is_empty(), "{problem}");
            for element in new {
                let division = poly::divide(lifted.ring(), element, &known, &budget).unwrap();
                assert_eq!(division.remainder, *element, "{problem}");
            }
            let verdicts = poly::prove(&claims, &budget, Keep::Needed).unwrap().trace.verdicts();
            assert!(verdicts.iter().all(|&verdict| verdict == Verdict::Proved), "{problem}");
        }
        let back = poly::lower(lifted, &budget, Keep::Needed).unwrap().problem.unwrap();
        assert_eq!(givens(&back), poly::complete(&problem, &budget, Keep::Needed).polynomials());
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn the_output_is_a_problem_file_with_the_goals() {
    let file = format!("{FINITE}goal unit: (xz)^2 = 1\ngoal alive: y^2 != 0\n");
    let lifted = tietze_on(file, &["lift", "-"]).exits(0).stdout;
    assert!(lifted.starts_with("# finite: "), "{lifted}");
    let report =
        tietze_on(lifted.clone(), &["complete", "--as-rules", "--json", "-"]).exits(0).json();
    let goals = report["goals"].as_array().unwrap().iter();
    let verdicts = goals.map(|goal| [&goal["name"], &goal["verdict"]]).collect_vec();
    assert_eq!(verdicts, [["unit", "proved"], ["alive", "refuted"]]);
    let back = tietze_on(lifted, &["lift", "-"]).exits(0).stdout;
    let ring = "\nring QQ x y z\ngiven g1: x*z = 1\ngiven g2: y^3 = 0\n";
    assert!(back.contains(ring) && back.ends_with("goal alive: y^2 != 0\n"), "{back}");
}

#[test]
fn an_infinite_lift_names_its_cause() {
    let report = tietze_on(INFINITE, &["lift", "--json", "--degree", "3", "-"]).exits(0).json();
    assert_eq!([&report["finite"], &report["status"]], [&json!(false), &json!("incomplete")]);
    assert_eq!(report["unbounded"], json!([{"monomial": "x*z", "variables": ["y"]}]));
    let basis = ["y*z - z*y", "z*x - 1", "x*z - 1", "x*y - y*x", "z*y*x - y"];
    let listed = report["basis"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
    assert_eq!(listed.sorted().collect_vec(), basis.into_iter().sorted().collect_vec());
    assert_eq!(report["rules"][4], json!(["z*y*x", "y"]));
    let lowest = tietze_on(INFINITE, &["lift", "--json", "--degree", "0", "-"]).exits(0).json();
    assert_eq!(lowest["basis"].as_array().unwrap().len(), 4);
}

#[test]
fn a_degree_does_not_cut_a_finite_lift() {
    let report = tietze_on(FINITE, &["lift", "--json", "--degree", "1", "-"]).exits(0).json();
    assert_eq!([&report["finite"], &report["status"]], [&json!(true), &json!("complete")]);
    assert_eq!(report["basis"][6], "z*y^2*x - y^2");
}

#[test]
fn the_least_and_the_greatest_ideal_lift() {
    for (file, basis) in [
        ("ring QQ x", json!([])),
        ("ring QQ x y", json!(["x*y - y*x"])),
        ("ring QQ x y\ngiven 2 = 0", json!(["1"])),
    ] {
        assert_eq!(tietze_on(file, &["lift", "--json", "-"]).exits(0).json()["basis"], basis);
    }
}

#[test]
fn a_certificate_derives_each_element() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out");
    let file = "ring QQ x y z\ngiven commutator1: xz = 1";
    let run = tietze_on(file, &["lift", "-", "-o", text(&output)]).exits(0);
    assert!(run.stdout.contains("# wrote "), "{}", run.stdout);
    let count = run.stdout.parse::<PolyProblem>().unwrap().givens().len();
    let report = tietze(&["check", "--json", text(&output)]).exits(0).json();
    let verdicts = report["goals"].as_array().unwrap().iter().map(|goal| &goal["verdict"]);
    assert_eq!(verdicts.collect_vec(), vec!["proved"; count]);
}

#[test]
fn an_algebra_may_be_commutative_or_not() {
    let lower = |file: &str, status| tietze_on(file, &["lift", "--json", "-"]).exits(status).json();
    let report = lower("algebra ZZ/4 x y\ngiven x^2 = y\ngiven 2y = 0", 0);
    assert_eq!(report["commutative"], true);
    assert_eq!(report["basis"], json!(["2*y", "x^2 + y"]));
    let report = lower("algebra QQ x y\ngiven yx - xy = 1", 1);
    assert_eq!([&report["commutative"], &report["basis"]], [&json!(false), &json!([])]);
}

#[test]
fn running_out_of_budget_prints_no_problem() {
    let file = "algebra QQ x y\ngiven x^2 = y";
    let run = tietze_on(file, &["lift", "-", "--timeout", "0"]).exits(3);
    assert!(run.stdout.lines().all(|line| line.starts_with("# ")), "{}", run.stdout);
    let arguments = ["lift", "-", "--json", "--memory", "1", "--degree", "18446744073709551615"];
    let report = tietze_on(INFINITE, &arguments).exits(3).json();
    assert_eq!([&report["finite"], &report["tried"]["stopped"]], [&json!(false), &json!("memory")]);
}

#[test]
fn other_problems_are_refused() {
    for (file, reason) in [
        ("ring ZZ/8 x", "lifting needs a field, and ZZ/8 is none"),
        ("rig QQ x", "starts with `ring` or `algebra`"),
        ("monoid a b", "starts with `ring` or `algebra`"),
    ] {
        let run = tietze_on(file, &["lift", "-"]).exits(2);
        assert!(run.stderr.contains(reason), "{}", run.stderr);
    }
    let run = tietze_on("algebra QQ x", &["lift", "-", "--degree", "2"]).exits(2);
    assert!(run.stderr.contains("--degree is for lifting a `ring`"), "{}", run.stderr);
}
