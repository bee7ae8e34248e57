//! Lean on the project of a census of magmas.

use serde_json::Value;

use super::Folder;
use crate::lean;
use crate::support::tietze;

#[test]
fn lean_accepts_a_theorem_for_all_evidence_of_two_operations() {
    let folder = Folder::of_magmas("--max-ops 2");
    let trace: Value = serde_json::from_str(&folder.read("trace.json")).unwrap();
    let number = |law: &Value| law.as_u64().unwrap() + 1;
    let mut expected = Vec::new();
    for proof in trace["proofs"].as_array().unwrap() {
        let from = number(&proof["hypothesis"]);
        let conclusions = proof["conclusions"].as_array().unwrap().iter().map(number);
        expected.extend(conclusions.map(|to| format!("Equation{from}_implies_Equation{to}")));
    }
    let models = 0..trace["models"].as_array().unwrap().len();
    expected.extend(models.map(|place| format!("model_{place}")));
    expected.extend((1..=46).map(|law| format!("Equation{law}_dual")));
    let expected: Value = expected.iter().map(|name| format!("Certificate.{name}")).collect();
    assert_eq!(lean::accepts(&folder.path).json()["theorems"], expected);
}

#[test]
fn a_wrong_proof_a_wrong_model_and_a_weaker_statement_are_each_caught() {
    let folder = Folder::of_magmas("--max-ops 1");
    folder.edit("Certificate/Duals1.lean", "(h : Equation3 G)", "(h : Equation3 G) (more : False)");
    folder.edit("Certificate/Implications1.lean", "checked (nat_lit ", "checked (99 + nat_lit ");
    folder.edit("Certificate/Models1.lean", "(.table 1 1 ", "(.table 0 1 ");
    let report = lean::verify(&folder.path).exits(1).json();
    let faults = report["faults"].as_array().unwrap().iter();
    let mut found: Vec<_> = faults.map(|fault| [&fault["file"], &fault["kind"]]).collect();
    found.dedup();
    let expected = [
        ["Certificate/Duals1.lean", "statement"],
        ["Certificate/Implications1.lean", "lean"],
        ["Certificate/Models1.lean", "lean"],
    ];
    assert_eq!(serde_json::json!(found), serde_json::json!(expected), "{report:#}");
}

#[test]
fn a_changed_law_or_a_missing_theorem_is_refused_before_lean_runs() {
    for (file, old, new) in [
        ("Certificate/Equations.lean", "∀ x : G, x = x ◇ x", "∀ x : G, x = x"),
        ("Certificate/Models1.lean", "theorem model_0 ", "theorem other "),
    ] {
        let folder = Folder::of_magmas("--max-ops 1");
        folder.edit(file, old, new);
        let report = tietze(&["verify", folder.name(), "--json"]).exits(1).json();
        assert!(report["checker"].is_null(), "{report:#}");
        assert_eq!(report["faults"][0]["kind"], "statement");
    }
}
