//! `tietze complete --compare`, on the examples of chapter II.

use serde_json::{Value, json};

use super::{HEISENBERG, file, run};
use crate::support::tietze_on;

const LIMITS: [&str; 5] = ["--compare", "--relations", "8", "--steps", "2e6"];

/// The relations that one completion has and the other is known to lack.
fn only(report: &Value, has: &str, lacks: &str) -> Vec<String> {
    let rows = report["relations"].as_array().unwrap().iter();
    let sides = rows.filter(|row| row[has] == true && row[lacks] == false).map(|row| &row["sides"]);
    sides.map(|it| format!("{}={}", it[0].as_str().unwrap(), it[1].as_str().unwrap())).collect()
}

/// The relations of R alone and of G alone, where this type is proved.
#[track_caller]
fn proved(relations: &str, divergence: &str) -> [Vec<String>; 2] {
    let report = run("complete", relations, &LIMITS).exits(0).json();
    assert_eq!(json!([report["type"], report["seen_up_to"]]), json!([divergence, null]));
    [only(&report, "reversing", "groebner"), only(&report, "groebner", "reversing")]
}

#[test]
fn equal_completions_of_ii_3_2() {
    proved("ba=aab", "equal");
    proved("aab=baa bba=abb", "equal");
    // II.4.14 has the second as of type 2, but reversing does show `bbaa = baaa`.
    for relations in ["bab=baa", "bb=ba"] {
        let report = run("complete", relations, &LIMITS).exits(3).json();
        assert!(report["type"] == "equal" && report["seen_up_to"].as_u64().unwrap() >= 10);
    }
}

#[test]
fn type_1_of_ii_4_3_to_ii_4_8() {
    assert_eq!(proved("bab=aba", "1")[1][..2], ["baaba=abaab", "baaaba=abaabb"]);
    assert_eq!(proved("baba=abab", "1")[1][0], "baabab=ababba");
    assert_eq!(proved("bab=aba ca=ac cbc=bcb", "1")[1][0], "cbac=bcba");
    assert_eq!(proved("ababa=bb", "1'")[1], ["bbba=abbb"]);
}

#[test]
fn type_2_of_ii_4_11_and_a_finite_one() {
    assert_eq!(proved("ba=b", "2")[0][..2], ["baa=b", "baaa=b"]);
    // Remark II.4.15 knows of none. The dual braid monoid is of type 3 for the same reason.
    assert_eq!(proved("b=a c=a", "2'")[0], ["c=b"]);
    assert_eq!(proved("ab=bc bc=ca ca=ab", "3")[0], ["bc=ca"]);
}

#[test]
fn type_3_of_ii_4_19_and_ii_4_20() {
    let [reversing, groebner] = proved(HEISENBERG, "3");
    assert_eq!(reversing, ["cba=ab"]);
    assert_eq!(groebner[..3], ["baab=abba", "baac=aba", "babc=abb"]);
    let [reversing, groebner] = proved("ab=ba ac=ca bb=ca", "3");
    assert!(reversing.contains(&"cab=abc".to_owned()) && groebner[0] == "abcb=aacc");
    assert_eq!(proved("ab=ba bc=cb ab=cb", "3")[1][0], "cab=aab");
}

#[test]
fn the_order_is_the_files() {
    let input = file("bb=ba") + "order shortlex b a\n";
    let report =
        tietze_on(input, &[&["complete", "-", "--json"], &LIMITS[..]].concat()).exits(0).json();
    assert_eq!(json!([report["type"], report["groebner"]["rule_count"]]), json!(["2", 1]));
}

#[test]
fn without_steps_no_type_is_named() {
    let report = run("complete", HEISENBERG, &["--compare", "--steps", "0"]).exits(3).json();
    assert_eq!(report["type"], Value::Null);
}
