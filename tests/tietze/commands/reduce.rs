//! `tietze reduce`

use serde_json::json;

use super::{ENDLESS, report, run};
use crate::support::tietze;

#[test]
fn each_word_gets_a_line() {
    let found = tietze(&["reduce", "examples/new_generator.tz", "bcbacbc", "cbcbabba", "ε", "a·b"]);
    assert_eq!(found.exits(0).stdout, "cbaccc\ncbaccc\n1\nc\n");
}

#[test]
fn a_group_has_inverses_and_the_goals_are_ignored() {
    let problem = "group x y\ngiven yx = xy\norder shortlex\ngoal x = y";
    let found = report("reduce", problem, &["y x^-2 y", "[x,y]", "(xy)⁻¹"], 0);
    assert_eq!(found["normal_forms"], json!(["XXyy", "1", "XY"]));
    assert_eq!(found["status"], "complete");
}

#[test]
fn letters_that_the_search_added_are_spelled_out() {
    let problem = "monoid a b\ngiven aba = bab\n";
    let words = ["aaba", "babb", "ab", "ba"];
    let found = run("reduce", problem, &words).exits(0).stdout;
    let forms: Vec<&str> = found.lines().collect();
    assert!(forms[0] == forms[1] && forms[2..] == ["ab", "ba"], "{found}");
    run("prove", problem, &["--goal", &format!("aaba = {}", forms[0])]).exits(0);
}

#[test]
fn where_completion_does_not_end_the_forms_come_with_a_warning() {
    let found = run("reduce", ENDLESS, &["bab", "--memory", "1"]).exits(3);
    assert_eq!(found.stdout, "aba\n");
    assert!(found.stderr.contains("equal words may have different forms"), "{}", found.stderr);
    assert_eq!(report("reduce", ENDLESS, &["a", "--timeout", "0"], 3)["status"], "incomplete");
}

#[test]
fn a_normal_form_too_long_for_the_memory_is_given_up() {
    let doubling = "monoid a b\ngiven ba = aab\norder mirrored wreath a b";
    let found = run("reduce", doubling, &["b^3 a", "b^60 a", "--memory", "16"]).exits(3);
    assert_eq!(found.stdout, format!("aaaaaaaabbb\n{}a\n", "b".repeat(60)));
    assert!(found.stderr.contains("word 2 is left as it was"), "{}", found.stderr);
}

#[test]
fn a_bad_word_is_refused_before_the_search() {
    let refused = run("reduce", ENDLESS, &["ab", "axb", "--timeout", "inf"]).exits(2);
    assert!(refused.stderr.contains("`x`") && refused.stdout.is_empty(), "{refused:?}");
    run("reduce", ENDLESS, &[]).exits(2);
}
