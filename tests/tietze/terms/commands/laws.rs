//! `magma` and `terms` problems under each command.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;
use tempfile::TempDir;

use super::{ENDLESS, GROUP};
use crate::commands::{of_goals, pasted, report, run};
use crate::support::{files_in, text, tietze};

#[test]
fn the_group_axioms_complete_to_the_ten_classical_rules() {
    let printed = tietze(&["complete", "examples/group_axioms.tz"]).exits(0).stdout;
    let rules: BTreeSet<&str> = printed.lines().filter(|line| line.contains("->")).collect();
    let classical = [
        "e * x -> x",
        "x * e -> x",
        "i(x) * x -> e",
        "x * i(x) -> e",
        "i(e) -> e",
        "i(i(x)) -> x",
        "i(x) * (x * y) -> y",
        "x * (i(x) * y) -> y",
        "(x * y) * z -> x * (y * z)",
        "i(x * y) -> i(y) * i(x)",
    ];
    assert_eq!(rules, classical.into());
    assert!(
        printed.contains("complete: 10 rules") && printed.contains("inverse_of_product: proved")
    );
}

#[test]
fn the_order_that_was_found_repeats_the_system() {
    let lines = pasted(&run("complete", GROUP, &[]).exits(0).stdout);
    assert!(lines.contains("order "), "{lines}");
    let [found, repeated] =
        [GROUP.to_owned(), format!("{GROUP}{lines}")].map(|it| report("complete", &it, &[], 0));
    assert_eq!(found["status"], "complete");
    assert_eq!(found["rules"], repeated["rules"]);
}

#[test]
fn a_law_that_no_order_orients_stays_an_equation() {
    let commutative = "magma\ngiven Equation43";
    assert!(
        run("complete", commutative, &[]).exits(0).stdout.starts_with("x ◇ y = y ◇ x\ncomplete")
    );
    assert_eq!(report("complete", commutative, &[], 0)["oriented"], json!([false]));
    let forms = &report("reduce", commutative, &["b * (y * a)", "a * y * b", "a * b * y"], 0)["normal_forms"];
    assert!(forms[0] == forms[1] && forms[1] != forms[2], "{forms}");
}

#[test]
fn reduce_keeps_the_names_of_variables() {
    let reduced = tietze(&["reduce", "examples/group_axioms.tz", "i(z * i(y)) * z", "i(e)"]);
    assert_eq!(reduced.exits(0).stdout, "y\ne\n");
    assert!(run("reduce", GROUP, &["a * x"]).exits(2).stderr.contains("no operation `a`"));
}

#[test]
fn a_completion_that_never_ends_is_undecided() {
    let unfinished = report("complete", ENDLESS, &["--timeout", "0.2"], 3);
    assert_eq!((&unfinished["status"], &unfinished["size"]), (&json!("incomplete"), &json!(null)));
    let reduced = run("reduce", ENDLESS, &["g(x)", "--timeout", "0.2"]).exits(3);
    assert!(reduced.stderr.contains("equal terms may have different forms"), "{reduced:?}");
}

#[test]
fn goals_are_proved_and_refuted_whichever_way_they_are_claimed() {
    let goals = "goal x * e = x\ngoal x * y != y * x\ngoal exists x, a * x = b\ngoal not exists x, x * x = a";
    let decided = report("prove", &format!("{GROUP}{goals}"), &[], 0);
    assert_eq!(of_goals(&decided, "verdict"), json!(["proved", "refuted", "proved", "refuted"]));
    assert_eq!(of_goals(&decided, "exists"), json!([null, null, true, true]));
    let wrong = run("prove", GROUP, &["--goal", "i(x) = x"]).exits(1);
    assert!(
        wrong.stdout.starts_with("goal1: refuted, against the claim: i(x) = x fails"),
        "{wrong:?}"
    );
}

#[test]
fn the_command_line_alone_can_state_laws() {
    for (arguments, lhs) in [
        (&["--given", "Equation4", "--goal", "Equation3"][..], "x"),
        (&["--given", "a * b = a", "--goal", "a ◇ b ◇ c = a"], "(a ◇ b) ◇ c"),
        (&["--magma", "--given", "a * b = a", "--goal", "b * a = b"], "b ◇ a"),
        (&["--terms", "x,y", "--given", "f(x, y) = x", "--goal", "f(a, y) = a"], "f(a, y)"),
        (&["--given", "a * b = a", "--goal", "Equation3: a * b * b = a"], "abb"),
    ] {
        let decided = tietze(&[&["prove", "--json"], arguments].concat()).exits(0).json();
        assert_eq!(of_goals(&decided, "lhs"), json!([lhs]));
    }
    let juxtaposed = tietze(&["prove", "--magma", "--goal", "xy != yx"]).exits(0);
    assert!(juxtaposed.stderr.contains("xy is a name of its own"), "{juxtaposed:?}");
}

#[test]
fn the_shortest_derivation_is_the_one_reported() {
    let problem = "magma\ngiven x * y = x\ngoal x * (y * z) * w = x";
    assert_eq!(report("prove", problem, &["--shortest"], 0)["goals"][0]["shortest"]["length"], 2);
}

#[test]
fn flags_for_words_are_refused() {
    for flag in ["--kbmag", "--as-rules"] {
        assert!(run("complete", GROUP, &[flag]).exits(2).stderr.contains("for monoids and groups"));
    }
    assert!(run("prove", GROUP, &[]).exits(2).stderr.contains("there is no goal"));
    tietze(&["prove", "--magma", "--group", "--goal", "x = x"]).exits(2);
}

#[test]
fn what_prove_writes_is_checked_and_emitted_again() {
    let scratch = TempDir::new().unwrap();
    let [out, again] = ["out", "again"].map(|name| scratch.path().join(name));
    let proved = tietze(&["prove", "examples/central_groupoid.tz", "--json", "-o", text(&out)]);
    assert_eq!(of_goals(&proved.exits(0).json(), "assurance"), json!(["lean", "lean"]));
    let checked = tietze(&["check", text(&out), "--json"]).exits(0).json();
    assert_eq!(of_goals(&checked, "name"), json!(["absorbs", "Equation43"]));
    assert_eq!(of_goals(&checked, "verdict"), json!(["proved", "refuted"]));
    tietze(&["emit", text(&out.join("trace.json")), "-o", text(&again)]).exits(0);
    assert_eq!(files_in(&out), files_in(&again));
}

#[test]
fn two_sets_of_laws_are_compared_by_the_names_of_their_operations() {
    let scratch = TempDir::new().unwrap();
    let (first, out) = (scratch.path().join("first.tz"), scratch.path().join("out"));
    fs::write(&first, GROUP).unwrap();
    let compare =
        |second: &str, more: &[&str]| run("equivalent", second, &[&[text(&first)], more].concat());
    let right = "terms a b c\ngiven a * (b * c) = a * b * c, a * i(a) = e, a * e = a";
    assert!(compare(right, &["-o", text(&out)]).exits(0).stdout.contains("\nequivalent\n"));
    tietze(&["emit", text(&out), "--check"]).exits(0);
    // Here `e` is a variable, and there is no `i`.
    let weaker = compare("terms e f g\ngiven e * (f * g) = e * f * g", &["--json"]).exits(1).json();
    assert_eq!(of_goals(&weaker["backward"], "verdict"), json!(["proved"]));
    for (second, cause) in [
        ("terms x\ngiven i(x, x) = x", "`i` has"),
        ("magma\ngiven Equation43", "one problem is about a magma"),
        ("monoid a", "one problem is about words"),
    ] {
        assert!(compare(second, &[]).exits(2).stderr.contains(cause), "{second}");
    }
}
