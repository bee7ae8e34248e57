//! `tietze lcm`

use serde_json::json;

use super::{HEISENBERG, NILPOTENT, run};

#[test]
fn least_common_multiples_have_both_cofactors() {
    for (relations, arguments, multiple, cofactors) in [
        ("aba=bab", &["a", "bb"][..], "abaa", ["baa", "ab"]),
        ("aba=bab", &["a", "bb", "--left"], "aaba", ["aab", "ba"]),
        ("ba=aab", &["1", "ab"], "ab", ["ab", "1"]),
        // I.6.6: reversing also gives `abb`.
        ("ab=ba aa=bb", &["a", "bb"], "aa", ["a", "1"]),
    ] {
        let report = run("lcm", relations, arguments).exits(0).json();
        assert_eq!(report["status"], "least");
        assert_eq!(report["multiples"], json!([{"multiple": multiple, "cofactors": cofactors}]));
    }
}

#[test]
fn completion_finds_a_minimal_multiple_that_the_givens_hide() {
    let report = run("lcm", HEISENBERG, &["a", "c"]).exits(0).json();
    assert_eq!(report["status"], "minimal");
    let multiples = report["multiples"].as_array().unwrap().iter().map(|it| &it["multiple"]);
    assert_eq!(Vec::from_iter(multiples), ["ab", "ac"]);
}

#[test]
fn none_is_said_only_where_reversing_is_complete() {
    for (relations, u, v) in
        [("aba=bab bcb=cbc aca=cac", "a", "bc"), ("ba=aab", "b", "ab"), ("ab=ba c=c", "a", "c")]
    {
        assert_eq!(run("lcm", relations, &[u, v]).exits(1).json()["status"], "none");
    }
    assert_eq!(
        run("lcm", "ab=bc bc=ca", &["a", "c", "--relations", "0"]).exits(3).json()["status"],
        "unknown"
    );
    assert_eq!(
        run("lcm", NILPOTENT, &["a", "b", "--relations", "3"]).exits(3).json()["status"],
        "common"
    );
    run("lcm", HEISENBERG, &["a", "B"]).exits(2);
}
