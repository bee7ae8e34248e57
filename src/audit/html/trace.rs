//! A trace as a page's script reads it.

use serde::Serialize;
use serde_json::{Value, json};

use crate::problem::{Definition, Problem};
use crate::trace::{CheckedTrace, Evidence, Lemma, Model, System};

/// The fields of `trace.json`, but with strings for the numbers that JavaScript would round.
#[derive(Serialize)]
pub(super) struct PageTrace<'a> {
    problem: &'a Problem,
    definitions: &'a [Definition],
    lemmas: &'a [Lemma],
    system: &'a Option<System>,
    models: Vec<Value>,
    results: &'a [Evidence],
}

impl<'a> PageTrace<'a> {
    pub(super) fn new(trace: &'a CheckedTrace) -> Self {
        Self {
            problem: &trace.problem,
            definitions: &trace.definitions,
            lemmas: &trace.lemmas,
            system: &trace.system,
            models: trace.models.iter().map(exact).collect(),
            results: &trace.results,
        }
    }
}

fn exact(model: &Model) -> Value {
    match model {
        Model::Counting { modulus, weights } => {
            let weights: Vec<String> = weights.iter().map(i64::to_string).collect();
            json!({"counting": {"modulus": modulus.to_string(), "weights": weights}})
        }
        _ => json!(model),
    }
}
