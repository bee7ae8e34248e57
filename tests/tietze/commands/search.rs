//! What the search finds with no hint. It divides its effort by counted work, so the time limits here
//! only end a run that has gone wrong.

use serde_json::{Value, json};

use super::{of_goals, report};
use crate::lean;
use crate::support::text;

const PATIENT: [&str; 2] = ["--timeout", "900"];

/// Barreiro's search fails on the first four.
const HARD: [&str; 8] = [
    "aab = baaba",
    "abab = baaba",
    "abb = bbabb",
    "abb = babbb",
    "aabba = baa",
    "ababa = baab",
    "abbba = bab",
    "abaab = aaaba",
];

/// Completes the problem, and again with the strategy that was reported. Returns the report.
#[track_caller]
fn completed(problem: &str) -> Value {
    let found = report("complete", problem, &PATIENT, 0);
    let lines = found["strategy"].as_array().unwrap().iter().map(|line| line.as_str().unwrap());
    let hinted = format!("{problem}\n{}", lines.collect::<Vec<_>>().join("\n"));
    let repeated = report("complete", &hinted, &PATIENT, 0);
    assert_eq!(
        (&repeated["rules"], &repeated["tried"]["strategies"]),
        (&found["rules"], &json!(1))
    );
    found
}

#[test]
fn hard_equations_complete_in_every_spelling() {
    for equation in HARD {
        let mirrored: String = equation.chars().rev().collect();
        for spelling in [equation, &mirrored] {
            for generators in ["a b", "b a"] {
                let found = completed(&format!("monoid {generators}\ngiven {spelling}"));
                assert_eq!(found["size"], "infinite", "{spelling}");
            }
        }
    }
}

#[test]
fn groups_that_shortlex_cannot_complete_get_another_strategy() {
    for group in [
        // Baumslag-Solitar, Heisenberg, and braids on three strands.
        "group a t\ngiven t a t^-1 = a^2",
        "group x y z\ngiven [x, y] = z\ngiven [x, z] = [y, z] = 1",
        "group a b\ngiven aba = bab",
    ] {
        let found = completed(group);
        assert_eq!(found["size"], "infinite", "{group}");
        assert_ne!(found["tried"]["strategies"], 1, "{group}");
    }
}

#[test]
fn a_users_definitions_are_kept_and_more_are_added() {
    let found = completed("monoid a b\ngiven abab = baaba\ndefine z = bbb");
    assert_eq!(found["definitions"][0], json!(["z", "bbb"]));
    assert!(found["definitions"].as_array().unwrap().len() > 1, "{found}");
}

#[test]
fn lean_accepts_a_quotient_where_nothing_completes_and_no_small_action_refutes() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let problem = "monoid a b\ngiven ab = baabba\ngoal abba != baab";
    let found = report("prove", problem, &["--timeout", "900", "-o", text(&out)], 0);
    assert_eq!(of_goals(&found, "assurance"), json!(["lean"]));
    let trace: Value =
        serde_json::from_slice(&std::fs::read(out.join("trace.json")).unwrap()).unwrap();
    assert!(trace["models"][0]["rewriting"].is_object(), "{trace}");
    lean::accepts(&out);
}
