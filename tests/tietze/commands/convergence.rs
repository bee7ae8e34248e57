//! `tietze complete --as-rules`

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{report, run};
use crate::replay::read_words;
use crate::support::{text, tietze};

#[track_caller]
fn tested(rules: &str, status: i32) -> Value {
    report("complete", &format!("monoid a b c\ngiven r: {rules}"), &["--as-rules"], status)
}

#[test]
fn convergent_rules_are_kept_as_they_are() {
    let found = tested("ab = ba, aa = 1, bb = 1, c = a, aaa = a", 0);
    assert_eq!((&found["convergent"], &found["size"]), (&json!(true), &json!("4")));
    assert_eq!(
        (&found["rules"][0], &found["rules"][4]),
        (&json!(["ab", "ba"]), &json!(["aaa", "a"]))
    );
    assert_eq!(found["unjoined"], json!([]));
}

#[test]
fn an_order_is_found_for_rules_that_lengthen_words() {
    for rules in ["a = bbb", "ab = bba", "ba = abb"] {
        let order = tested(rules, 0)["order"].as_str().unwrap().to_owned();
        let found = report("complete", &format!("monoid a b c\ngiven {rules}\n{order}"), &[], 0);
        assert_eq!(found["rules"], json!([rules.split(" = ").collect::<Vec<_>>()]));
    }
}

#[test]
fn each_kind_of_critical_pair_is_found() {
    for (rules, overlap, names, forms) in [
        ("aba = bab", "ababa", ["r", "r"], ["babba", "abbab"]),
        ("ab = a, bc = b", "abc", ["r_1", "r_2"], ["ac", "a"]),
        ("abc = 1, b = 1", "abc", ["r_1", "r_2"], ["1", "ac"]),
        ("a = 1, abc = 1", "abc", ["r_2", "r_1"], ["1", "bc"]),
        ("c = 1, abc = 1", "abc", ["r_2", "r_1"], ["1", "ab"]),
        ("ab = a, ab = b", "ab", ["r_1", "r_2"], ["a", "b"]),
    ] {
        let found = tested(rules, 1);
        let pair = json!({"overlap": overlap, "rules": names, "normal_forms": forms});
        assert_eq!(found["unjoined"], json!([pair]), "{rules}");
        assert_eq!((&found["convergent"], &found["size"]), (&json!(false), &json!(null)));
    }
}

#[test]
fn in_a_group_the_cancellation_laws_are_rules_too() {
    report("complete", "monoid a b\ngiven ba = ab", &["--as-rules"], 0);
    let found = run("complete", "group a b\ngiven ba = ab", &["--as-rules"]).exits(1).stdout;
    assert!(found.contains("baA rewrites to abA by h1, and to b by aA"), "{found}");
}

#[test]
fn rules_that_loop_are_not_convergent() {
    for rules in ["a = a", "1 = a", "a = bab", "a = b, b = a", "ab = ba, ba = ab", "a = bc, c = a"]
    {
        let found = tested(rules, 1);
        assert!(found["looping"].is_string() && found["order"].is_null(), "{rules}: {found}");
    }
}

#[test]
fn termination_that_is_not_shown_is_unknown() {
    let against = "monoid a b\ngiven ab = ba\norder shortlex a b";
    assert_eq!(report("complete", against, &["--as-rules"], 3)["convergent"], json!(null));
    let cut_short = run("complete", "monoid a\ngiven aa = 1", &["--as-rules", "--timeout", "0"]);
    assert!(cut_short.exits(3).stdout.contains("out of time"));
}

#[test]
fn only_convergent_rules_get_a_certificate() {
    let parent = TempDir::new().unwrap();
    let out = parent.path().join("out");
    let flags = ["--as-rules", "-o", text(&out)];
    let refused = run("complete", "monoid a b\ngiven aba = bab", &flags).exits(1);
    assert!(refused.stderr.contains("nothing is written") && !out.exists());
    run("complete", "monoid a b\ngiven ab = bba", &flags).exits(0);
    tietze(&["check", text(&out)]).exits(0);
    assert_eq!(read_words(&out).rule_count(), Some(1));
}
