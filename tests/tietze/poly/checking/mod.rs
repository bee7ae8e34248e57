//! Traces about polynomials that are right, and traces that someone has tampered with.

mod bases;
mod lemmas;

use serde_json::{Value, json};
use tietze::internals::problem::poly::PolyProblem;

use crate::replay::{check, rejects, rejects_each};
use crate::support::{root, text, tietze};

/// The trace of a problem file whose lines are separated by `; `, with these fields.
fn draft(problem: &str, fields: Value) -> Value {
    let problem: PolyProblem = problem.replace("; ", "\n").parse().unwrap();
    let unknown = vec!["unknown"; problem.goals().len()];
    let mut trace = json!({"format": 1, "problem": problem, "lemmas": [], "results": unknown});
    trace.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    trace
}

/// The files in `stored/` are never regenerated: each release must open them.
#[test]
fn stored_traces_keep_their_verdicts() {
    let both = ["proved", "refuted"];
    for name in ["ring", "modulus", "algebra", "rig"] {
        let path = root().join(format!("tests/tietze/poly/checking/stored/{name}.json"));
        let report = tietze(&["check", "--json", text(&path)]).exits(0).json();
        let verdicts = report["goals"].as_array().unwrap().iter().map(|goal| &goal["verdict"]);
        assert_eq!(Vec::from_iter(verdicts), both, "{name}");
    }
}

#[test]
fn the_example_of_the_manual_is_accepted() {
    let manual = std::fs::read_to_string(root().join("docs/trace.md")).unwrap();
    let section = manual.split_once("## Traces about polynomials").unwrap().1;
    let example = section.split_once("```json").unwrap().1.split_once("```").unwrap().0;
    let trace = check(&serde_json::from_str(example).unwrap()).unwrap();
    assert_eq!(json!(trace.verdicts()), json!(["proved", "refuted"]));
}
