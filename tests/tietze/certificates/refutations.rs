//! The theorems of refuted goals.

use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::internals::lean::{Assurance, Options, Project, Style};

use super::decisions::completed;
use super::proofs::assert_accepted;
use super::traces::Draft;
use super::{file, written};
use crate::lean;
use crate::support::{text, tietze};

fn action(images: Value) -> Value {
    json!({"action": {"points": images[0].as_array().unwrap().len(), "images": images}})
}

fn counting(modulus: u64, weights: &[i64]) -> Value {
    json!({"counting": {"modulus": modulus, "weights": weights}})
}

/// The rules under shortlex on this many letters.
fn quotient(letters: usize, rules: Value) -> Value {
    let ranked = |letter| json!({"letter": letter, "weight": 1, "level": 0});
    let letters: Vec<Value> = (0..letters).map(ranked).collect();
    json!({"rewriting": {"order": {"letters": letters}, "rules": rules}})
}

fn braid_monoid() -> Draft {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    draft.given("braid", &[0, 1, 0], &[1, 0, 1]);
    draft.refute("not_commutative", &[0, 1], &[1, 0], action(json!([[1, 0, 2], [0, 2, 1]])));
    draft.refute("no_unit", &[], &[0], counting(0, &[1, 1]));
    draft.refute("no_cancelling", &[0], &[], action(json!([[0, 0], [0, 0]])));
    draft.refute("odd", &[0, 1], &[1], counting(u64::MAX, &[i64::MIN, i64::MIN]));
    // The quotient by aa = a and bb = b, and the monoid itself with a letter for ab.
    let idempotent = json!([[[0, 0], [0]], [[1, 1], [1]], [[1, 0, 1], [0, 1, 0]]]);
    draft.refute("distinct", &[0], &[1], quotient(2, idempotent));
    let named =
        json!([[[0, 1], [2]], [[2, 0], [1, 2]], [[1, 2, 1], [2, 2]], [[2, 2, 1], [0, 2, 2]]]);
    draft.refute("squares", &[0, 0], &[1, 1], quotient(3, named));
    draft
}

/// Its letters are a, a⁻¹, b and b⁻¹.
fn braid_group() -> Draft {
    let mut draft = Draft::new("group", &["a", "b"]);
    draft.given("braid", &[0, 2, 0, 3, 1, 3], &[]);
    let swaps = json!([[1, 0, 2], [1, 0, 2], [0, 2, 1], [0, 2, 1]]);
    draft.refute("not_commutative", &[1, 3, 0, 2], &[], action(swaps));
    draft.refute("infinite", &[1], &[0], counting(0, &[1, -1, 1, -1]));
    draft.refute("modulo_three", &[], &[3, 3], counting(3, &[1, 2, 1, -1]));
    let integers = json!([[[0, 1], []], [[1, 0], []], [[2], [0]], [[3], [1]]]);
    draft.refute("in_the_integers", &[0], &[3], quotient(4, integers));
    draft
}

fn free(theory: &str, weights: &[i64]) -> Draft {
    let mut draft = Draft::new(theory, &["a"]);
    draft.refute("not_trivial", &[0], &[], counting(0, weights));
    draft
}

/// A rotation, with a given and a goal of more letters than are written in one piece.
fn rotation(order: usize) -> Draft {
    let mut draft = Draft::new("monoid", &["a"]);
    draft.given("order", &vec![0; order], &[]);
    let turn: Vec<usize> = (1..order).chain([0]).collect();
    draft.refute("acts", &vec![0; order + 1], &[], action(json!([turn])));
    draft.refute("counts", &[], &vec![0; 5 * order + 1], counting(order as u64, &[1]));
    draft
}

#[test]
fn lean_accepts_a_refutation_by_every_kind_of_model() {
    let free = [free("monoid", &[1]), free("group", &[1, -1])];
    let drafts = [braid_monoid(), braid_group(), rotation(120)].into_iter().chain(free);
    assert_accepted(&drafts.map(|draft| draft.checked()).collect::<Vec<_>>(), Style::Calc);
}

#[test]
fn a_refutation_states_that_a_model_exists() {
    let monoid = "
theorem not_commutative :
    ∃ (M : Type) (_ : Mul M) (_ : One M)
      (_ : Std.Associative (α := M) (· * ·)) (_ : Std.LawfulIdentity (α := M) (· * ·) 1) (a b : M),
      a * b * a = b * a * b ∧ a * b ≠ b * a :=
";
    let group = "
      (_ : Inv M) (_ : ∀ x : M, x⁻¹ * x = 1) (_ : ∀ x : M, x * x⁻¹ = 1) (a b : M),
      a * b * a * b⁻¹ * a⁻¹ * b⁻¹ = 1 ∧ a⁻¹ ≠ a :=
";
    for (draft, statement) in [(braid_monoid(), monoid), (braid_group(), group)] {
        let project = Project::of_any(&draft.checked(), &Options::default()).unwrap();
        let source = file(&project, "Certificate.lean");
        assert!(source.contains(statement), "{source}");
    }
}

#[test]
fn prove_names_the_theorem_of_a_refuted_goal() {
    for (given, goal) in [("aba = bab", "ab != ba"), ("a = aab", "aba != a")] {
        let scratch = TempDir::new().unwrap();
        let out = scratch.path().join("out");
        let run = tietze(&["prove", "--given", given, "--goal", goal, "-o", text(&out), "--json"]);
        let goal = &run.exits(0).json()["goals"][0];
        let found = ["verdict", "theorem", "module", "assurance"].map(|key| &goal[key]);
        assert_eq!(found, ["refuted", "Certificate.goal1", "Certificate", "lean"]);
    }
}

/// Each copy of the certificate has one statement changed, and still has right proofs.
#[test]
fn verify_compares_refutations_and_decision_theorems_with_the_trace() {
    let problem = "monoid a b\ngiven a = aab\ngoal other: aba != a\norder shortlex a b";
    let trace = completed(problem);
    let other_goal = completed(&problem.replace("aba != a", "ab != a"));
    let other_given = completed(&problem.replace("a = aab", "a = aaab"));
    let decision = "WordProblem.decision";
    let cases = [
        ("Honest", &trace, vec![]),
        ("OtherGoal", &other_goal, vec!["other"]),
        ("OtherGiven", &other_given, vec!["other", decision]),
        ("Circular", &trace, vec![decision]),
    ];
    let named: Vec<_> = cases.iter().map(|(name, trace, _)| (*name, *trace)).collect();
    let project = Project::in_one_module(&named, &Options::default()).unwrap();
    let folder = written(&project);
    for (name, ..) in &cases {
        std::fs::write(folder.path().join(format!("traces/{name}.json")), trace.to_json()).unwrap();
    }
    // The last decision theorem is true as it reads, but nothing ties its normal forms to the rules.
    let source = file(&project, "Certificate.lean");
    let (before, after) = source.rsplit_once("theorem normalForm_spec").unwrap();
    let source = format!("{before}theorem normalForm_spec : True := trivial\ntheorem spare{after}");
    std::fs::write(folder.path().join("Certificate.lean"), source).unwrap();
    let report = lean::verify(folder.path()).exits(1).json();
    let theorem = |fault: &Value| {
        assert_eq!(fault["kind"], "statement", "{report:#}");
        fault["message"].as_str().unwrap().split('`').nth(1).unwrap().to_owned()
    };
    let mut found: Vec<String> = report["faults"].as_array().unwrap().iter().map(theorem).collect();
    let mut expected = Vec::new();
    for (name, _, misstated) in &cases {
        expected.extend(misstated.iter().map(|theorem| format!("Certificate.{name}.{theorem}")));
    }
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

#[test]
fn a_refutation_that_is_too_large_for_lean_has_the_assurance_replay() {
    // Each a doubles every b that it passes.
    let trace = completed(
        "monoid a b\ngiven ba = abb\norder wreath b a\ngoal small: ba != a\ngoal huge: ba^22 != a",
    );
    let project = Project::of_any(&trace, &Options::default()).unwrap();
    let [small, huge] = project.certificates()[0].goals() else { panic!("two goals") };
    assert_eq!(small.assurance(), Some(Assurance::Lean));
    assert_eq!((huge.theorem(), huge.assurance()), (None, Some(Assurance::Replay)));
    assert!(file(&project, "Certificate.lean").contains("The goal huge has no theorem"));
}
