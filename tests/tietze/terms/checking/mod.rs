//! The checker of traces about terms, on traces that are right and on traces that are not.

mod models;
mod naive;
mod properties;
mod saturation;
mod sizes;
mod tampering;

use std::fs;

use serde_json::{Value, json};
use tietze::internals::problem::terms::TermProblem;
use tietze::internals::trace::Verdict::{self, Proved, Refuted, Unknown};
use tietze::internals::trace::{AnyTrace, Rejection};

use crate::replay::{self, rejects};
use crate::support::root;

/// These files are as the first release with terms wrote them. They are never regenerated.
fn stored(name: &str) -> String {
    fs::read_to_string(root().join(format!("tests/tietze/terms/checking/stored/{name}.json")))
        .unwrap()
}

#[track_caller]
fn check(trace: &Value) -> Result<Vec<Verdict>, Rejection> {
    replay::check(trace).map(|trace| trace.verdicts())
}

/// A trace which claims that this model refutes every goal of a problem.
fn refuting(problem: Value, model: Value) -> Value {
    let results = vec![json!({"model": 0}); problem["goals"].as_array().unwrap().len()];
    json!({"format": 1, "problem": problem, "lemmas": [], "models": [model], "results": results})
}

#[track_caller]
fn problem(text: &str) -> Value {
    json!(text.parse::<TermProblem>().unwrap_or_else(|error| panic!("{error}")))
}

/// Claims that the givens are saturated under the problem's order, and refute every goal.
#[track_caller]
fn givens_as_model(text: &str) -> Value {
    let problem = problem(text);
    let model = json!({"saturated": {"order": problem["order"], "equations": problem["givens"]}});
    refuting(problem, model)
}

#[test]
fn stored_traces_of_each_kind_of_evidence_still_open_and_are_written_as_they_were() {
    for (name, verdicts) in [
        ("finite", &[Proved, Proved, Refuted, Refuted, Unknown][..]),
        ("saturated", &[Proved, Refuted, Refuted]),
    ] {
        let text = stored(name);
        let trace = AnyTrace::from_json(text.as_bytes()).unwrap().check().unwrap();
        assert_eq!(trace.verdicts(), verdicts);
        assert!(trace.to_json().lines().eq(text.lines()));
    }
}

#[test]
fn the_example_of_the_manual_passes() {
    let page = fs::read_to_string(root().join("docs/trace.md")).unwrap();
    let (_, section) = page.split_once("## Traces about terms").unwrap();
    let example = section.split("```").find_map(|block| block.strip_prefix("json")).unwrap();
    assert_eq!(check(&serde_json::from_str(example).unwrap()).unwrap(), [Proved, Refuted, Refuted]);
}
