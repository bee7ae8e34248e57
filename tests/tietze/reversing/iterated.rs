//! `tietze reverse --iterate`, on the examples of chapter III.

use serde_json::{Value, json};

use super::{HEISENBERG, fraction, reverse};

fn iterate(problem: &str, word: &str) -> Value {
    reverse(problem, word, &["--iterate", "--json"]).exits(0).json()
}

fn sequence(json: &Value) -> Vec<[&str; 2]> {
    json["sequence"].as_array().unwrap().iter().map(fraction).collect()
}

#[test]
fn heisenberg_needs_a_second_reversing() {
    let json = iterate(HEISENBERG, "(cba)^-1 ab");
    assert_eq!((sequence(&json), &json["length"]), (vec![["c", "c"], ["1", "1"]], &json!(2)));
    assert_eq!(json["equation"], json!(["cba", "ab"]));
    assert_eq!((&json["group"], &json["monoid"]), (&json!("proved"), &json!("proved")));
}

#[test]
fn equality_in_the_group_is_not_taken_for_equality_in_the_monoid() {
    let json = iterate("monoid a b c\ngiven ab = ba\ngiven bc = cb\ngiven ab = cb", "Ac");
    assert_eq!(sequence(&json), [["b", "b"], ["1", "1"]]);
    assert_eq!((&json["group"], &json["monoid"]), (&json!("proved"), &json!("unknown")));
    assert_eq!(json["common_factor"], "b");
}

#[test]
fn trivial_words_can_need_many_reversings() {
    let problem = "<a, b, c, d | adc = bdc, aa = cd, ad = db, bca = cda, bc = da, cba = dcb>";
    let first = iterate(problem, "bBCdcA");
    assert_eq!(sequence(&first), [["ba", "ab"], ["caa", "dca"], ["dca", "dca"], ["1", "1"]]);
    // The thesis gives the second word the length 5.
    for (word, length) in [("cbBCdcAB", 4), ("BCCbad", 6), ("CCCbcb", 7), ("dccACaCaCA", 10)] {
        let json = iterate(problem, word);
        assert_eq!((&json["length"], &json["end"]), (&json!(length), &json!("empty")), "{word}");
    }
}

#[test]
fn a_cycle_is_detected() {
    let json = iterate("braid 4", "Ca");
    assert_eq!(sequence(&json), [["a", "c"]]);
    assert_eq!(
        (&json["length"], &json["cycle"]),
        (&json!(null), &json!({"start": 0, "period": 1}))
    );
    assert_eq!(json["group"], "unknown");
    assert_eq!(iterate("braid 3", "Ab")["cycle"], json!({"start": 0, "period": 4}));
    assert_eq!(sequence(&iterate("braid 4", "ABaAba")), [["b", "b"], ["1", "1"]]);
}

#[test]
fn a_sequence_that_grows_for_ever_is_undecided() {
    let problem = "<a, b, c, d | ab = bc, bc = cbd, ac = cbd, da = ad, db = bd, dc = cd>";
    let flags = ["--iterate", "--steps", "1000", "--json"];
    // The thesis has this word lead to the next, but it vanishes at once.
    assert_eq!(iterate(problem, "(cbdd)^-1 dac")["length"], 1);
    let json = reverse(problem, "(bd)^-1 c", &flags).exits(3).json();
    assert_eq!(sequence(&json)[..3], [["c", "bdd"], ["c", "bddd"], ["c", "bdddd"]]);
    assert_eq!((&json["stopped"], &json["length"]), (&json!("steps"), &json!(null)));
}
