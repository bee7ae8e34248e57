//! `tietze equivalent`

use serde_json::json;
use tempfile::{NamedTempFile, TempDir};

use super::{of_goals, run};
use crate::lean;
use crate::support::{Run, text};

const TRIANGLE: &str = "group r s\ngiven r^3 = s^2 = (sr)^2 = 1";
const CONJUGATE: &str = "group s r\ngiven s = S, rr = R, r^s = R";

fn compare(first: &str, second: &str, flags: &[&str]) -> Run {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, second).unwrap();
    run("equivalent", first, &[&[text(file.path())], flags].concat())
}

#[test]
fn lean_accepts_both_directions_whatever_the_order_of_the_generators() {
    let folder = TempDir::new().unwrap();
    let found =
        compare(TRIANGLE, CONJUGATE, &["--json", "-o", text(folder.path())]).exits(0).json();
    assert_eq!(found["equivalent"], true);
    assert_eq!(of_goals(&found["forward"], "lhs"), json!(["s", "rr", "Srs"]));
    assert_eq!(found["backward"]["goals"][2]["theorem"], "Certificate.Backward.h3");
    assert_eq!(lean::accepts(folder.path()).json()["theorems"].as_array().unwrap().len(), 6);
}

#[test]
fn one_direction_is_not_enough() {
    let [strong, weak] = ["monoid a\ngiven aa = 1", "monoid a\ngiven a^4 = 1\ngoal a = 1"];
    let found = compare(strong, weak, &["--json"]).exits(1).json();
    assert_eq!(found["equivalent"], false);
    assert_eq!(of_goals(&found["forward"], "verdict"), json!(["proved"]));
    assert_eq!(of_goals(&found["backward"], "verdict"), json!(["refuted"]));
    assert!(compare(weak, strong, &[]).exits(1).stdout.ends_with("\nnot equivalent\n"));
}

#[test]
fn generators_are_matched_by_name_and_not_by_place() {
    compare("monoid a b\ngiven a = 1", "monoid b a\ngiven b = 1", &[]).exits(1);
    compare("monoid a b\ngiven a = 1", "monoid b a\ngiven 1 = a", &[]).exits(0);
    compare("group a b", "group b a\ngiven aA = 1", &[]).exits(0);
}

#[test]
fn what_is_not_settled_in_time_is_unknown() {
    let fibonacci =
        "group a b c d e f g\ngiven ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b";
    let more = format!("{fibonacci}, a^29 = 1");
    let found = compare(fibonacci, &more, &["--timeout", "0", "--json"]).exits(3).json();
    assert_eq!(found["equivalent"], json!(null));
    assert_eq!(found["forward"]["tried"]["stopped"], "timeout");
}

#[test]
fn presentations_that_cannot_be_compared_are_bad_input() {
    for (refused, cause) in [
        (compare("monoid a", "group a", &[]), "of a monoid and the other of a group"),
        (compare("monoid a", "monoid a b", &[]), "only one has `b`"),
        (compare("monoid a b", "monoid a", &[]), "only one has `b`"),
        (run("equivalent", "monoid a", &["-"]), "only one of the two"),
    ] {
        let message = refused.exits(2).stderr;
        assert!(message.contains(cause), "{message}");
    }
}
