//! `tietze cube`

use serde_json::{Value, json};
use tietze::Budget;
use tietze::internals::problem::{Problem, Theory};
use tietze::internals::word::reversing::{Fuel, Presentation, Side};

use super::{HEISENBERG, NILPOTENT, run};
use crate::support::tietze;

fn cancels(report: &Value) -> Value {
    json!([report["left_cancellative"]["holds"], report["right_cancellative"]["holds"]])
}

#[test]
fn braids_are_complete_and_cancellative_by_i_4_8_and_i_6_2() {
    for arguments in [["B4+", "--left"], ["B100+", "--steps=1e6"]] {
        let report = tietze(&[&["cube", "--json"], &arguments[..]].concat()).exits(0).json();
        assert_eq!(
            (&report["criterion"], cancels(&report)),
            (&json!("homogeneous"), json!([true, true]))
        );
    }
    assert!(tietze(&["cube", "B4"]).exits(0).stderr.contains("about the monoid"));
}

#[test]
fn each_criterion_is_named() {
    for (relations, criterion) in [
        ("aba=bab bcb=cbc aca=cac", "homogeneous"),
        ("ab=ba aa=bb", "homogeneous"),
        ("ab=bc bc=ca ca=ab", "homogeneous"),
        ("aab=baa bba=abb", "homogeneous"),
        ("aba=bb", "homogeneous"),
        ("ba=aab", "two_generators"),
        ("ab=b ac=ca bc=cb", "closed_set"),
    ] {
        assert_eq!(
            run("cube", relations, &[]).exits(0).json()["criterion"],
            criterion,
            "{relations}"
        );
    }
    assert_eq!(run("cube", "aba=bb", &[]).json()["pseudolength"], "#a + 2 #b");
}

#[test]
fn the_cube_condition_on_letters_alone_proves_nothing() {
    // The second is complemented, but its letters lie in no finite closed set.
    for relations in ["ac=bc abc=bb", "aab=baaa c=c"] {
        let report =
            run("cube", relations, &["--relations", "0", "--steps", "3e6"]).exits(3).json();
        let found = json!([report["cube"], report["complete"], report["stopped"]]);
        assert_eq!(found, json!([true, null, null]));
    }
}

#[test]
fn a_failure_comes_with_its_witness() {
    let report = run("cube", HEISENBERG, &[]).exits(1).json();
    let witness = json!({"triple": ["a", "b", "c"], "numerator": "b", "denominator": "ba", "equal": ["ab", "cba"]});
    assert_eq!((&report["witness"], cancels(&report)), (&witness, json!([true, true])));
    assert_eq!(
        run("cube", HEISENBERG, &["--at", "a", "b", "c"]).exits(1).json()["witness"],
        witness
    );
    run("cube", HEISENBERG, &["--at", "ab", "a", "1"]).exits(0);
    // I.5.2
    assert_eq!(
        run("cube", "bab=baa", &[]).exits(1).json()["witness"]["equal"],
        json!(["baaab", "baaaa"])
    );
}

#[test]
fn a_failure_to_cancel_comes_with_its_witness() {
    // II.4.11, II.5.1, II.5.2 and II.4.20
    for (relations, equal) in [
        ("ba=b", ["ba", "b"]),
        ("ca=ba cb=ba", ["cb", "ca"]),
        ("sba=tca cab=bb tbb=rcb sa=rc", ["sbab", "sab"]),
        ("ab=ba ac=ca bb=ca", ["acb", "abc"]),
    ] {
        let report = run("cube", relations, &["--steps", "1e6"]).exits(1).json();
        assert_eq!(report["left_cancellative"]["witness"]["equal"], json!(equal));
    }
}

#[test]
fn i_6_3_needs_triples_of_letters_for_its_pseudolength() {
    let report = run("cube", NILPOTENT, &["--relations", "5"]).exits(1).json();
    assert!(report["pseudolength"].as_str().unwrap().contains("#(b..a..b)"));
    assert_eq!(cancels(&report), json!([null, true]));
    assert_eq!(report["left_cancellative"]["stopped"], "relations");
}

#[test]
fn bad_input_is_refused_and_a_lack_of_steps_decides_nothing() {
    assert!(run("cube", "aa=1", &[]).exits(2).stderr.contains("non-empty"));
    assert!(run("cube", HEISENBERG, &["--at", "a", "B", "c"]).exits(2).stderr.contains("inverse"));
    tietze(&["cube", "examples/circle.tz"]).exits(2);
    assert_eq!(run("cube", HEISENBERG, &["--steps", "0"]).exits(3).json()["stopped"], "steps");

    let [small, large] =
        [3, 9].map(|it| Presentation::new(&Problem::braids(Theory::Monoid, it).unwrap()).unwrap());
    let (foreign, mut fuel) =
        (&large.relations().last().unwrap().lhs[..], Fuel::new(&Budget::default(), 1000));
    assert_eq!(small.cube_at([foreign; 3], Side::Right, &mut fuel), None);
    assert_eq!(small.complete(Side::Left, 0, &mut fuel).multiples(foreign, &[], &mut fuel), None);
}
