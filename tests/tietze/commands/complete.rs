//! `tietze complete`

use serde_json::json;
use tempfile::TempDir;

use super::{ENDLESS, of_goals, pasted, report, run};
use crate::replay::read_words;
use crate::support::{text, tietze};

/// The Coxeter monoid on `s1`, `s2`, … whose diagram has these simple edges.
fn coxeter(rank: usize, edges: &[(usize, usize)]) -> String {
    let generators: Vec<String> = (1..=rank).map(|i| format!("s{i}")).collect();
    let mut problem = format!("monoid {}\norder shortlex\n", generators.join(" "));
    for (i, j) in (1..=rank).flat_map(|i| (i..=rank).map(move |j| (i, j))) {
        let period = if i == j { 1 } else { 2 + usize::from(edges.contains(&(i, j))) };
        problem += &format!("given (s{i} s{j})^{period} = 1\n");
    }
    problem
}

fn symmetric(points: usize) -> String {
    coxeter(points - 1, &(1..points - 1).map(|i| (i, i + 1)).collect::<Vec<_>>())
}

#[test]
fn the_braid_relation_with_a_name_for_ab_has_four_rules() {
    let found = tietze(&["complete", "examples/new_generator.tz", "--json"]).exits(0).json();
    assert_eq!((&found["status"], &found["size"]), (&json!("complete"), &json!("infinite")));
    assert_eq!(found["rules"], json!([["ab", "c"], ["ca", "bc"], ["bcb", "cc"], ["ccb", "acc"]]));
}

#[test]
fn a_fixed_order_gives_the_known_number_of_rules() {
    let e8 = coxeter(8, &[(1, 2), (2, 3), (3, 4), (3, 5), (5, 6), (6, 7), (7, 8)]);
    let fibonacci = "group a b c d e f g\norder shortlex
        given ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b";
    for (problem, rules, size) in [
        (symmetric(9).as_str(), Some(57), "362880"),
        (&symmetric(16), Some(211), "20922789888000"),
        // The symmetric group on n points has n² - 3n + 3 rules, and 22! is past 64 bits.
        (&symmetric(22), Some(421), "1124000727777607680000"),
        (&e8, None, "696729600"),
        (fibonacci, Some(194), "29"),
        ("group a b\norder shortlex", Some(4), "infinite"),
        ("group a b\norder shortlex\ngiven ba = ab", Some(8), "infinite"),
    ] {
        let found = report("complete", problem, &["--timeout", "inf"], 0);
        assert_eq!(found["size"], size, "{problem}");
        let count = found["rules"].as_array().unwrap().len();
        assert!(rules.is_none_or(|rules| rules == count), "{count} rules for {problem}");
    }
}

/// The four equations of length 5 that block Barreiro's search, each with a strategy that is known
/// to complete it. Exit status 0 needs the goal refuted, so the checker has replayed the system.
#[test]
fn hard_equations_complete_under_their_known_strategies() {
    for strategy in [
        "given abaab = baa\ndefine c = ab\norder wreath c a b",
        "given abab = baaba\ndefine c = ba\ndefine d = ab\norder wreath a << d c b",
        "given aabaa = aab\ndefine c = aab\norder shortlex a c b",
        "given aaaba = aab\ndefine c = aab\norder shortlex a c b",
    ] {
        let found = report("complete", &format!("monoid a b\n{strategy}\ngoal ab != ba"), &[], 0);
        assert_eq!(found["size"], "infinite", "{strategy}");
    }
}

#[test]
fn the_size_is_that_of_the_monoid_under_any_strategy() {
    for (problem, size) in [
        ("group a b\ngiven a^2 = b^3 = (ab)^5 = 1", "60"),
        ("group a b\ngiven a^2 = b^3 = (ab)^7 = [a,b]^4 = 1", "168"),
        ("group i j\ngiven i^2 = j^2 = (ij)^2", "8"),
        ("group a b\ngiven a^b = a^2, b^a = b^2", "1"),
        ("monoid a\ngiven a^7 = a^3", "7"),
        ("monoid a b\ngiven aa = a, bb = b, aba = bab", "6"),
        ("monoid a b\ngiven ab = 1", "infinite"),
        ("monoid a unused\ngiven a = 1", "infinite"),
        ("group a b\ngiven a^2 = b^2 = (ab)^5 = 1\ndefine c = ab\norder wreath c a b", "10"),
        ("group a b\ngiven a^2 = b^2 = (ab)^5 = 1\norder mirrored weighted b:3 a:2", "10"),
        ("monoid a\ngiven aa = 1\ndefine e = 1", "2"),
        ("monoid", "1"),
        ("group", "1"),
    ] {
        assert_eq!(report("complete", problem, &[], 0)["size"], size, "{problem}");
    }
}

#[test]
fn the_text_lists_the_rules_and_counts_the_elements() {
    let found = run("complete", "monoid a b\ngiven aa = 1, b = a\norder shortlex", &[]).exits(0);
    assert_eq!(found.stdout, "b -> a\naa -> 1\ncomplete: 2 rules, 2 elements\n");
}

#[test]
fn the_reported_strategy_repeats_the_result_when_it_is_pasted() {
    for problem in [
        "monoid a b\ngiven aba = bab\n",
        "monoid a b\ngiven abb = bbabb\n",
        "monoid s1 s2\ngiven s1 s2 s1 = s2 s1 s2\n",
        "monoid a b\ngiven aba = bab\ndefine c = aa\n",
        "monoid a A\ngiven aAa = AaA\n",
        "group a b\ngiven aba = bab\n",
        "group x1 X\ngiven x1^X = x1^2\n",
        "monoid\n",
    ] {
        let lines = pasted(&run("complete", problem, &[]).exits(0).stdout);
        let first = report("complete", problem, &[], 0);
        assert_eq!(first["strategy"], json!(lines.lines().map(str::trim).collect::<Vec<_>>()));
        let again = report("complete", &format!("{problem}{lines}"), &[], 0);
        for key in ["rules", "size", "definitions"] {
            assert_eq!(again[key], first[key], "{problem}{lines}");
        }
        assert_eq!(again["tried"]["strategies"], 1);
    }
}

#[test]
fn the_braid_relation_needs_a_new_generator_and_its_definition_is_given() {
    let found = report("complete", "monoid a b\ngiven aba = bab", &[], 0);
    let [name, word] = [0, 1].map(|part| found["definitions"][0][part].as_str().unwrap());
    assert!(!["a", "b"].contains(&name));
    assert_eq!(found["strategy"][0], format!("define {name} = {word}"));
}

#[test]
fn an_unfinished_system_has_no_size_and_no_certificate_of_convergence() {
    let folder = TempDir::new().unwrap();
    let out = text(folder.path());
    for (limit, stopped) in [(["--timeout", "0.05"], "timeout"), (["--memory", "1"], "memory")] {
        let found = report("complete", ENDLESS, &[&limit[..], &["-o", out]].concat(), 3);
        assert_eq!((&found["status"], &found["size"]), (&json!("incomplete"), &json!(null)));
        assert_eq!(found["tried"]["stopped"], stopped);
        let trace = read_words(folder.path());
        assert_eq!(trace.rule_count(), None);
        let said = run("complete", ENDLESS, &limit).exits(3).stdout;
        assert!(said.contains("incomplete: ") && said.contains(limit[0]), "{said}");
    }
}

#[test]
fn the_trace_holds_the_system() {
    let folder = TempDir::new().unwrap();
    run("complete", &symmetric(9), &["-o", text(folder.path())]).exits(0);
    let trace = read_words(folder.path());
    assert_eq!(trace.rule_count(), Some(57));
}

#[test]
fn goals_are_decided_on_the_way_with_or_without_an_output() {
    let folder = TempDir::new().unwrap();
    for flags in [&[][..], &["-o", text(folder.path())], &["--as-rules"]] {
        for (goal, status) in [("a != 1", 0), ("a = 1", 1)] {
            let problem = format!("monoid a\ngiven aa = 1\ngoal aaa = a\ngoal {goal}");
            let found = report("complete", &problem, flags, status);
            assert_eq!(found["status"], "complete");
            assert_eq!(of_goals(&found, "verdict"), json!(["proved", "refuted"]));
        }
    }
}

#[test]
fn a_record_for_kbmag_reads_back_as_convergent_rules() {
    let problem = "group a b\ngiven a^2 = b^3 = (ab)^5 = 1\norder shortlex\ngoal a = 1";
    let record = run("complete", problem, &["--kbmag"]).exits(0).stdout;
    assert!(record.contains("isConfluent := true"), "{record}");
    assert_eq!(report("complete", &record, &["--as-rules"], 0)["size"], "60");
    let unfinished = run("complete", ENDLESS, &["--kbmag", "--memory", "1"]).exits(3);
    assert!(unfinished.stdout.contains("isConfluent := false"));
    assert!(unfinished.stderr.contains("incomplete: out of memory"), "{}", unfinished.stderr);
    run("complete", problem, &["--kbmag", "--json"]).exits(2);
    tietze(&["--json", "complete", "examples/coxeter.tz", "--kbmag"]).exits(2);
}

#[test]
fn an_unfinished_record_still_presents_the_monoid() {
    let problem = "monoid a b c\norder wreath a b c\ngiven ab = baa\ngiven ab^30 = c";
    let record = run("complete", problem, &["--kbmag", "--memory", "1"]).exits(3).stdout;
    assert!(record.contains(&format!("[a{},c]", "*b".repeat(30))), "{record}");
}
