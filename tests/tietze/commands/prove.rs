//! `tietze prove`

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{ENDLESS, of_goals, report, run};
use crate::lean::exclusively;
use crate::support::{command, finish, root, text, tietze};

#[test]
fn a_proof_with_no_output_folder_is_verified_and_leaves_nothing_behind() {
    let scratch = TempDir::new().unwrap();
    let mut prove = command();
    prove.args(["prove", "examples/braid.tz", "--verify", "--json"]).env("TMPDIR", scratch.path());
    let report = exclusively(|| finish(&mut prove)).exits(0).json();
    assert_eq!(of_goals(&report, "verdict"), json!(["proved", "refuted"]));
    assert_eq!((&report["verified"], report["checker"].is_string()), (&json!(true), true));
    assert_eq!(report["verification"]["theorems"][0], "Certificate.shift");
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_missing_lean_loses_neither_the_verdicts_nor_the_output() {
    let folder = TempDir::new().unwrap();
    let mut prove = command();
    prove.args(["prove", "examples/braid.tz", "--verify", "--lean", "lake", "--json", "-o"]);
    let run = finish(prove.arg(folder.path()).env("PATH", "")).exits(2);
    assert!(run.stderr.contains("`lake` is not on the PATH"), "{run:?}");
    assert_eq!(of_goals(&run.json(), "verdict"), json!(["proved", "refuted"]));
    assert!(run.json()["error"].is_string() && run.json().get("verified").is_none());
    tietze(&["check", text(folder.path())]).exits(0);
}

#[test]
fn every_example_is_right_in_its_claims() {
    for example in root().join("examples").read_dir().unwrap() {
        let path = example.unwrap().path();
        if fs::read_to_string(&path).unwrap().contains("\ngoal ") {
            tietze(&["prove", text(&path), "--timeout", "inf"]).exits(0);
        }
    }
}

#[test]
fn the_verdict_is_about_the_equation_and_the_status_about_the_claim() {
    for (goal, verdict, status) in [
        ("aab = baa", "proved", 0),
        ("aab != baa", "proved", 1),
        ("a = b", "refuted", 1),
        ("a != b", "refuted", 0),
    ] {
        let problem = format!("monoid a b\ngiven ab = ba\ngoal g: {goal}");
        let found = &report("prove", &problem, &[], status)["goals"][0];
        assert_eq!((&found["verdict"], &found["holds"]), (&json!(verdict), &json!(status == 0)));
        let line = run("prove", &problem, &[]).exits(status).stdout;
        assert!(line.starts_with(&format!("g: {verdict}")), "{line}");
        assert_eq!(line.contains("against the claim"), status == 1, "{line}");
    }
}

#[test]
fn a_theorem_is_named_only_when_it_is_written() {
    let problem = "monoid a b\ngiven ba = ab\ngoal swap: ba = ab";
    let goal = |theorem: Value, module: Value, assurance: &str| {
        json!([{"name": "swap", "verdict": "proved", "steps": 1, "theorem": theorem,
                "module": module, "assurance": assurance, "lhs": "ba", "rhs": "ab",
                "claim": "follows", "holds": true}])
    };
    assert_eq!(report("prove", problem, &[], 0)["goals"], goal(json!(null), json!(null), "replay"));
    let folder = TempDir::new().unwrap();
    let written = report("prove", problem, &["-o", text(folder.path())], 0);
    assert_eq!(written["goals"], goal(json!("Certificate.swap"), json!("Certificate"), "lean"));
    assert_eq!(written["output"], text(folder.path()));
    assert_eq!(written.get("verified"), None);
    assert_eq!(tietze(&["check", text(folder.path()), "--json"]).exits(0).json()["ok"], true);
}

#[test]
fn goals_are_settled_where_completion_never_ends() {
    let problem = format!("{ENDLESS}goal (ab)^3 a = a (ab)^3\ngoal ab = ba");
    let found = report("prove", &problem, &[], 1);
    assert_eq!(of_goals(&found, "verdict"), json!(["proved", "refuted"]));
}

#[test]
fn groups_cancel_and_monoids_do_not() {
    let equations = "a b\ngiven ab = 1\ngoal ba = 1";
    report("prove", &format!("group {equations}"), &[], 0);
    report("prove", &format!("monoid {equations}"), &[], 1);
    report("prove", "group a b\ngoal (ab)^-1 = BA\ngoal [a,b] != 1", &[], 0);
}

#[test]
fn a_presentation_needs_neither_generators_nor_givens() {
    for theory in ["monoid", "group"] {
        report("prove", &format!("{theory}\ngoal 1 = 1"), &[], 0);
        report("prove", &format!("{theory}\ngiven 1 = 1\ngoal 1 != 1"), &[], 1);
        report("prove", &format!("{theory} a\ngoal a = a\ngoal a != 1"), &[], 0);
    }
}

#[test]
fn no_goal_is_bad_usage() {
    let refused = run("prove", "monoid a\ngiven aa = a", &["--json"]).exits(2);
    assert!(refused.stderr.contains("there is no goal") && refused.stdout.is_empty());
}

#[test]
fn a_full_trace_keeps_the_lemmas_that_no_goal_needs() {
    let lemmas = |flags: &[&str]| {
        let folder = TempDir::new().unwrap();
        let out = text(folder.path());
        let problem = "group a b\ngiven a^2 = b^3 = (ab)^5 = 1\ngoal a = a";
        run("complete", problem, &[&["-o", out], flags].concat()).exits(0);
        tietze(&["check", out, "--json"]).exits(0).json()["lemmas"].as_u64().unwrap()
    };
    assert!(lemmas(&["--full-trace"]) > lemmas(&[]));
}

#[test]
fn long_words_and_many_goals_are_decided() {
    let long = run("prove", "monoid a\ngiven aa = 1\ngoal a^1000000 = 1", &[]).exits(0).stdout;
    assert!(long.contains("a…a") && long.len() < 400, "{long}");
    let goals: String = (0..20_000).map(|n| format!("goal a^{} = 1\n", n % 7)).collect();
    let found = report("prove", &format!("monoid a\ngiven a^3 = 1\n{goals}"), &[], 1);
    let expected = (0..20_000).map(|n| if n % 7 % 3 == 0 { "proved" } else { "refuted" });
    assert_eq!(of_goals(&found, "verdict"), expected.collect::<Value>());
}

#[test]
fn sides_with_huge_normal_forms_are_compared_where_they_differ() {
    let problem = "monoid a b\norder mirrored wreath b a\ngiven ab = bba
        goal a^30 b = a^30 b\ngoal a^30 b a = a^29 bba a";
    let found = report("prove", problem, &[], 0);
    assert_eq!(of_goals(&found, "steps"), json!([0, 1]));
}

#[test]
fn a_goal_too_long_for_a_finished_system_is_left_to_the_models() {
    let problem =
        "monoid a b\norder mirrored wreath b a\ngiven ab = bba\ngoal a^30 b = b^1024 a^30";
    let unknown = run("complete", problem, &[]).exits(3).stdout;
    assert!(unknown.contains("a reduction is too long"), "{unknown}");
    assert_eq!(of_goals(&report("prove", problem, &[], 1), "verdict"), json!(["refuted"]));
}
