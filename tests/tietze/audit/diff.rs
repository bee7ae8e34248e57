//! `tietze diff`

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::{Desk, stored, stored_json};
use crate::certificates::traces::Draft;
use crate::support::{Run, tietze};

fn diff(old: &Value, new: &Value, flags: &[&str]) -> Run {
    let desk = Desk::new();
    let (old, new) = (desk.file("old.json", old), desk.file("new.json", new));
    tietze(&[&["diff", &old, &new], flags].concat())
}

/// Two lemmas that do not use each other, in either order, one of them about an added generator.
fn two_lemmas(is_swapped: bool, added: &str) -> Value {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    let commute = draft.given("commute", &[0, 1], &[1, 0]);
    let definition = draft.define(added, &[0, 1]);
    let mut derivations = [
        (vec![0, 0, 1], vec![commute.at(1), commute.at(0)]),
        (vec![2], vec![definition.at(0), commute.at(0)]),
    ];
    derivations.rotate_left(is_swapped.into());
    let mut lemmas = derivations.map(|(lhs, steps)| draft.lemma(&lhs, &steps));
    lemmas.rotate_left(is_swapped.into());
    let steps = [lemmas[0].at(0), definition.back_at(3), lemmas[1].at(3)];
    draft.prove("both", &[0, 0, 1, 0, 1], &steps);
    draft.json
}

#[test]
fn renumbered_lemmas_and_renamed_added_generators_are_no_difference() {
    let (old, new) = (two_lemmas(false, "c"), two_lemmas(true, "z"));
    assert_ne!(old["lemmas"], new["lemmas"]);
    assert_eq!(diff(&old, &new, &[]).exits(0).stdout, "no difference\n");
}

#[test]
fn meaning_comes_before_steps() {
    let mut old = Draft::new("monoid", &["a", "b"]);
    let commute = old.given("commute", &[0, 1], &[1, 0]);
    old.given("square", &[0, 0], &[0]);
    old.prove("swap", &[0, 0, 1], &[commute.at(1), commute.at(0)]);
    old.leave_unknown("open", &[0, 0, 0], &[0]);
    old.leave_unknown("dropped", &[0], &[1]);
    let mut new = Draft::new("monoid", &["a", "b"]);
    let commute = new.given("commute", &[0, 1], &[1, 0]);
    let square = new.given("square", &[0, 0], &[0]);
    new.given("extra", &[1, 1], &[]);
    new.prove("swap", &[0, 0, 1], &[square.at(0), commute.at(0), square.back_at(1)]);
    new.prove("open", &[0, 0, 0], &[square.at(0), square.at(0)]);
    assert_snapshot!(diff(&old.json, &new.json, &[]).exits(1).stdout);
    let report = diff(&old.json, &new.json, &["--json"]).exits(1).json();
    assert_eq!((&report["same"], &report["same_meaning"]), (&json!(false), &json!(false)));
    assert_eq!(
        report["differences"][0],
        json!({"topic": "verdict", "subject": "verdict on open", "old": "unknown", "new": "proved"})
    );
}

#[test]
fn another_derivation_of_the_same_goal_has_the_same_meaning() {
    let by_way_of = |first: usize| {
        let mut draft = Draft::new("monoid", &["a", "b"]);
        let commute = draft.given("commute", &[0, 1], &[1, 0]);
        draft.prove("pairs", &[0, 1, 0, 1], &[commute.at(first), commute.at(2 - first)]);
        draft.json
    };
    let (old, new) = (by_way_of(0), by_way_of(2));
    assert_snapshot!(diff(&old, &new, &[]).exits(1).stdout);
    assert_eq!(diff(&old, &new, &["--json"]).json()["same_meaning"], true);
    let colored = diff(&old, &new, &["--color", "always"]).stdout;
    assert!(colored.contains("\x1b[1;4;31mbaab\x1b[0m") && !colored.contains("[-"), "{colored}");
}

#[test]
fn rules_that_came_and_went_are_meaning() {
    let desk = Desk::new();
    let [old, new] = ["a b", "b a"].map(|order| {
        let problem = format!("monoid a b\ngiven ab = ba\norder shortlex {order}");
        let out = desk.path(order);
        tietze(&["complete", &desk.file("problem.tz", problem), "-o", &out]).exits(0);
        out
    });
    let text = tietze(&["diff", &old, &new]).exits(1).stdout;
    let meaning = text.split("\nSteps").next().unwrap();
    assert!(
        meaning.contains("- rule ba -> ab\n") && meaning.contains("+ rule ab -> ba\n"),
        "{text}"
    );
}

#[test]
fn folders_differ_in_their_style_and_in_edited_lean() {
    let desk = Desk::new();
    let [calc, compact, edited] = [("calc", "calc"), ("compact", "compact"), ("edited", "calc")]
        .map(|(name, style)| {
            tietze(&["emit", &stored("powers"), "-o", &desk.path(name), "--style", style]).exits(0);
            desk.path(name)
        });
    tietze(&["diff", &calc, &edited]).exits(0);
    tietze(&["diff", &calc, &stored("powers")]).exits(0);
    let text = tietze(&["diff", &calc, &compact]).exits(1).stdout;
    assert_eq!(text, "The meaning is the same.\n\nFiles\n  style: [-calc-]{+compact+}\n");
    let source = fs::read_to_string(desk.path("edited/Certificate.lean")).unwrap();
    desk.file("edited/Certificate.lean", source.replace("theorem powers", "theorem other"));
    let text = tietze(&["diff", &calc, &edited]).exits(1).stdout;
    assert!(text.contains("-theorem powers") && text.contains("+theorem other"), "{text}");
    assert!(!text.contains("The meaning is the same"), "{text}");
}

#[test]
fn a_wrong_trace_is_rejected_and_a_missing_one_is_an_error() {
    let mut wrong = stored_json("powers");
    wrong["lemmas"][0]["steps"][0]["at"] = json!(0);
    assert!(diff(&wrong, &wrong, &[]).exits(1).stdout.starts_with("rejected: lemma 0, step 0"));
    assert!(tietze(&["diff", &stored("powers"), "absent"]).exits(2).stderr.contains("absent"));
}

#[test]
fn censuses_differ_in_their_equations_and_verdicts() {
    let desk = Desk::new();
    let census = |name: &str, flags: &[&str]| {
        tietze(&[&["census", "words", "-o", &desk.path(name)], flags].concat());
        desk.path(name)
    };
    let small = census("small", &["--max-len", "2"]);
    tietze(&["diff", &small, &census("again", &["--max-len", "2", "--jobs", "1"])]).exits(0);
    let differences = |other: &str, topic: &str| {
        let report = tietze(&["diff", &small, other, "--json"]).exits(1).json();
        report["differences"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|each| each["topic"] == topic)
            .count()
    };
    let large = census("large", &["--max-len", "3"]);
    assert_eq!((differences(&large, "statement"), differences(&large, "verdict")), (49 - 9, 0));
    let shard = census("shard", &["--max-len", "2", "--shard", "1/2"]);
    assert!(differences(&shard, "statement") == 0 && differences(&shard, "verdict") > 0);
    let literal = census("literal", &["--max-len", "2", "--up-to", "nothing"]);
    let text = tietze(&["diff", &small, &literal]).exits(1).stdout;
    assert!(text.contains("up to: [-renaming-]{+nothing+}"), "{text}");
    tietze(&["diff", &small, &census("respelled", &["--max-len", "2", "--letters", "ba"])])
        .exits(0);
    let edited = census("edited", &["--max-len", "2"]);
    std::fs::write(format!("{edited}/Certificate.lean"), "").unwrap();
    assert_eq!((differences(&edited, "file"), differences(&edited, "verdict")), (1, 0));
    assert!(tietze(&["diff", &small, &stored("powers")]).exits(2).stderr.contains("is a census"));
}
