//! `tietze check`, on traces that are right and on traces that someone has tampered with.

mod command;
mod reversing;
mod tampering;

use serde_json::{Value, json};
use tietze::internals::problem::Problem;
use tietze::internals::trace::{CheckedTrace, Rejection};

/// The trace of a problem file, with these fields.
pub fn draft(problem: &str, fields: Value) -> Value {
    let problem: Problem = problem.parse().unwrap();
    let mut trace = json!({"format": 1, "problem": problem, "lemmas": [], "results": []});
    trace.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    trace
}

/// A trace whose system is the givens as they stand, under the problem's order, and which claims
/// that this refutes every goal.
pub fn givens_as_system(problem: &str) -> Value {
    let mut trace = draft(problem, json!({}));
    let problem = trace["problem"].clone();
    let restated = |(index, given): (usize, &Value)| json!({"lhs": given["lhs"], "rhs": given["rhs"], "steps": [{"by": {"given": index}, "at": 0}]});
    let givens = problem["givens"].as_array().unwrap();
    trace["lemmas"] = givens.iter().enumerate().map(restated).collect();
    trace["system"] = json!({"order": problem["order"], "rules": Vec::from_iter(0..givens.len())});
    trace["results"] = json!(vec!["system"; problem["goals"].as_array().unwrap().len()]);
    trace
}

#[track_caller]
pub fn check(trace: &Value) -> Result<CheckedTrace, Rejection> {
    crate::replay::check(trace).map(crate::replay::about_words)
}
