//! `prove`, where it is reversing that settles the goal.

use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::Budget;
use tietze::internals::lean::Style;
use tietze::internals::problem::Problem;
use tietze::internals::trace::{AnyCheckedTrace, Keep, Verdict};
use tietze::internals::word::{self, Decision};

use super::scramble::{random_word, scrambled};
use crate::lean::Folder;
use crate::support::{text, tietze, tietze_on};

/// The braids on four strands by their band generators. A chain gives only two of its three relations.
const BANDS: &str = "given ab = be = ea\ngiven bc = cf = fb\ngiven cd = de = ec\ngiven da = af = fd
given ac = ca\ngiven bd = db\n";

fn prove(problem: &str) -> Decision {
    let problem: Problem = problem.parse().unwrap();
    word::prove(&problem, &Budget::default().timeout(std::time::Duration::MAX), Keep::Needed)
        .unwrap()
}

#[track_caller]
fn proves(problem: &str) -> Decision {
    let decision = prove(problem);
    assert!(decision.trace.verdicts().iter().all(|it| *it == Verdict::Proved), "{problem}");
    assert!(serde_json::json!(decision.effort)["reversing_steps"].as_u64() > Some(0), "{problem}");
    decision
}

#[test]
fn the_full_twist_on_eight_strands_is_central_and_lean_agrees() {
    let goals = |goal: fn(char) -> String| ('a'..='g').map(goal).collect::<String>();
    let monoid = goals(|s| format!("goal {s} (abcdefg)^8 = (abcdefg)^8 {s}\n"));
    let group = goals(|s| format!("goal [{s}, (abcdefg)^8] = 1\n"));
    let traces = [format!("braid monoid 8\n{monoid}"), format!("braid group 8\n{group}")]
        .map(|problem| AnyCheckedTrace::from(prove(&problem).trace));
    assert!(traces.iter().all(|trace| trace.verdicts() == [Verdict::Proved; 7]));
    assert_eq!(Folder::of_all(&traces, Style::Compact).verified().len(), 14);
}

#[test]
fn long_braid_words_are_proved_equal_and_the_trace_replays() {
    let mut random = fastrand::Rng::with_seed(3);
    for (theory, letters, length) in
        [("monoid", "abcdefghi", 1000), ("group", "abcdefghiABCDEFGHI", 300)]
    {
        let word = random_word(&mut random, letters, length);
        let other = scrambled(&mut random, &word, 300 * length);
        let problem = format!("braid {theory} 10\ngoal {word} = {other}");
        let scratch = TempDir::new().unwrap();
        let json = tietze_on(problem, &["prove", "-", "--json", "-o", text(scratch.path())])
            .exits(0)
            .json();
        assert!(json["tried"]["reversing_steps"].as_u64() > Some(0), "{}", json["tried"]);
        tietze(&["check", text(scratch.path())]).exits(0);
    }
}

#[test]
fn relators_and_other_givens_are_no_obstacle() {
    let twist = "goal [c, (abcde)^6] = 1\ngoal B (edcba)^6 b = (abcde)^6";
    let relators = "given abaBAB = cbcBCB = D C d c d C = 1\ngiven E d e = d e D\n\
        given [a,c] = [a,d] = [e,a] = [b,d] = [B,e] = 1\ngiven e c E = c\n";
    proves(&format!("group a b c d e\n{relators}{twist}"));
    proves(&format!("braid group 6\ngiven (a B)^17 = 1\n{twist}"));
}

/// The model of the first goal, and what is said of that goal.
fn refute(problem: &str) -> (Value, Value) {
    let scratch = TempDir::new().unwrap();
    let arguments = ["prove", "-", "--json", "--timeout", "inf", "-o", text(scratch.path())];
    let goal = tietze_on(problem, &arguments).exits(0).json()["goals"][0].clone();
    tietze(&["check", text(scratch.path())]).exits(0);
    let trace = std::fs::read(scratch.path().join("trace.json")).unwrap();
    (serde_json::from_slice::<Value>(&trace).unwrap()["models"][0].clone(), goal)
}

#[test]
fn a_refutation_that_lean_checks_is_preferred() {
    for problem in ["braid monoid 8\ngoal aabb != bbaa", "braid group 8\ngoal aabb != bbaa"] {
        assert_eq!(refute(problem).1["assurance"], "lean", "{problem}");
    }
}

#[test]
fn a_failure_to_reverse_refutes_once_completeness_is_established() {
    // No small model sees past these powers.
    let goal = "goal a^60 b^60 (abc)^8 != b^60 a^60 (abc)^8";
    let (model, goal) = refute(&format!("monoid a b c d e f\n{BANDS}{goal}"));
    assert_eq!((&goal["verdict"], &goal["assurance"]), (&json!("refuted"), &json!("replay")));
    assert_eq!(model["reversing"]["completeness"]["homogeneous"]["up_to"], 144);
}
