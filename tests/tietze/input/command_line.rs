//! Where a command takes its problem from.

use crate::support::{text, tietze, tietze_on};

#[test]
fn equations_need_no_file() {
    let run = tietze(&["prove", "--given", "ba = ab", "--goal", "swap: baa = a²b", "--json"]);
    assert_eq!(run.exits(0).json()["goals"][0]["name"], "swap");
}

#[test]
fn a_flag_or_an_inverse_makes_a_group() {
    tietze(&["prove", "--group", "--given", "ab = a", "--goal", "b = 1"]).exits(0);
    tietze(&["prove", "--given", "ab = a", "--goal", "b = 1"]).exits(1);
    tietze(&["prove", "--given", "ab = a", "--goal", "b^-1 = 1"]).exits(0);
    tietze(&["prove", "--monoid", "--given", "ab = a", "--goal", "b^-1 = 1"]).exits(2);
    tietze_on("monoid a\ngoal a = a", &["prove", "-", "--group"]).exits(2);
}

#[test]
fn letters_that_were_probably_not_meant_as_generators_get_a_note() {
    let notes = |goal: &str| tietze(&["prove", "--goal", goal]).exits(1).stderr;
    assert!(notes("aA = 1").contains("with --group, A is the inverse of a"));
    assert!(notes("a^2 = e").contains("the identity is written 1"));
    assert!(!notes("de = e").contains("note:"));
    assert!(notes("x * y = y * x").contains("of a monoid; in a law, with --magma"));
    assert!(!(notes("x**2 = x") + &notes("x^2 * y = 1")).contains("note:"));
    let in_group = tietze(&["prove", "--group", "--goal", "x * y = y * x"]).exits(1).stderr;
    assert!(in_group.contains("fixed elements of a group"));
    assert!(notes("f(g(x)) = x").contains("with --terms"));
    let refusal = |goal: &str| tietze(&["prove", "--goal", goal]).exits(2).stderr;
    assert!(refusal("f(x, y) = x").contains("--terms") && refusal("x + y = 3").contains("--ring"));
    assert!(!(notes("xy = yx") + &notes("a * b = b * a")).contains("note:"));
}

#[test]
fn equations_add_to_standard_input_in_any_format() {
    for input in [
        "group a\ngiven a^6 = 1",
        "_RWS := rec(generatorOrder := [a,A], inverses := [A,a], equations := [[a^6,IdWord]]);",
        "F := FreeGroup(\"a\");; G := F / [F.1^6];",
    ] {
        tietze_on(input, &["prove", "-", "--goal", "a^-1 != a"]).exits(0);
        tietze_on(input, &["prove", "-", "--given", "a^4 = 1", "--goal", "a^-1 = a"]).exits(0);
    }
}

#[test]
fn bad_input_has_status_2_and_names_its_source() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wrong.tz");
    std::fs::write(&path, "monoid a\ngoal a = b\n").unwrap();
    for (run, expected) in [
        (tietze(&["prove", text(&path)]), "wrong.tz:2:10"),
        (tietze_on("monoid a\ngoal a^99999999999 = 1", &["prove", "-"]), "<stdin>:2:6"),
        (tietze(&["prove", "--goal", "a = (b"]), "<goal>:1:7"),
        (tietze_on("monoid a", &["reduce", "-", "ab"]), "<word>:1:2"),
        (tietze(&["prove", "missing.tz"]), "cannot read missing.tz"),
        (tietze(&["prove", "ab = ba"]), "after --given or --goal"),
        (tietze(&["prove"]), "name a problem file"),
    ] {
        let run = run.exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(expected), "{run:?}");
    }
}
