//! `tietze complete --reversing`

use serde_json::json;
use tempfile::TempDir;

use super::{HEISENBERG, NILPOTENT, run};
use crate::lean;
use crate::support::{text, tietze, tietze_on};

#[test]
fn heisenberg_gains_one_relation_which_lean_accepts() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let report = run("complete", HEISENBERG, &["--reversing", "-o", text(&out)]).exits(0).json();
    assert_eq!(report["added"], json!([["cba", "ab"]]));
    assert_eq!(report["goals"][0]["assurance"], "lean");
    lean::accepts(&out);
}

#[test]
fn a_left_completion_of_a_group_is_certified() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let group = "group a b c\ngiven added_1: ab = bac\ngiven [a, c] = 1\ngiven [b, c] = 1\n";
    let arguments = ["complete", "-", "--reversing", "--left", "--json", "-o", text(&out)];
    assert_eq!(tietze_on(group, &arguments).exits(0).json()["added"], json!([["bca", "ab"]]));
    tietze(&["check", text(&out)]).exits(0);
}

#[test]
fn infinite_completions_show_their_first_relations() {
    let a = |count| "a".repeat(count);
    let first = |relations| {
        let report =
            run("complete", relations, &["--reversing", "--relations", "6"]).exits(3).json();
        assert_eq!(
            json!([report["status"], report["stopped"]]),
            json!(["incomplete", "relations"])
        );
        report["added"].as_array().unwrap().clone()
    };
    // I.5.2, II.4.11 and I.6.3
    let family = |n: usize| json!([format!("b{}b", a(2 * n - 1)), format!("b{}", a(2 * n))]);
    assert_eq!(first("bab=baa"), Vec::from_iter((2..8).map(family)));
    assert_eq!(first("ba=b"), Vec::from_iter((2..8).map(|n| json!([format!("b{}", a(n)), "b"]))));
    let family = |n| json!([format!("b{}c", "ac".repeat(n)), format!("d{}cb", a(n))]);
    assert_eq!(first(NILPOTENT)[2..], Vec::from_iter((2..6).map(family)));
}

#[test]
fn three_relations_do_not_complete_the_last_example_of_ii_4_20() {
    let report = run("cube", "ab=ba bc=cb ab=cb ba=bc ab=bc cb=ba", &[]).exits(1).json();
    assert_eq!(report["witness"]["equal"][0].as_str().unwrap().len(), 3);
}

#[test]
fn nothing_is_called_complete_without_a_criterion() {
    let report = run("complete", "ac=bc abc=bb", &["--reversing"]).exits(3).json();
    assert_eq!(
        json!([report["added"], report["criterion"], report["stopped"]]),
        json!([[], null, null])
    );
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    for flags in [
        &["--left"][..],
        &["--steps", "5"],
        &["--relations", "5"],
        &["--reversing", "--compare"],
        &["--reversing", "--as-rules"],
        &["--compare", "--verify"],
    ] {
        run("complete", "ab=ba", flags).exits(2);
    }
}
