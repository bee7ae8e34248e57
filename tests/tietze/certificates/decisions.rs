//! The theorem that a convergent system decides the word problem.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::internals::lean::{Options, Project, Style};
use tietze::internals::trace::CheckedTrace;

use super::file;
use super::proofs::{HOSTILE_COMMENT, HOSTILE_NAMES, assert_accepted};
use crate::lean;
use crate::replay::{parse_words, read_words};
use crate::support::{text, tietze_on};

/// The trace of `tietze complete`, which must find a system.
#[track_caller]
pub fn completed(problem: &str) -> CheckedTrace {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    tietze_on(problem, &["complete", "-", "-o", text(&out), "--timeout", "900"]).exits(0);
    read_words(&out)
}

#[track_caller]
fn assert_decided(problems: &[impl AsRef<str>]) {
    let traces: Vec<_> = problems.iter().map(|problem| completed(problem.as_ref())).collect();
    assert_accepted(&traces, Style::Compact);
}

#[test]
fn lean_accepts_the_decision_theorems_of_the_hard_equations() {
    // The four that block Barreiro's search at length 5, and four more of that length.
    let equations = [
        "aab = baaba",
        "abab = baaba",
        "abb = bbabb",
        "abb = babbb",
        "aabba = baa",
        "ababa = baab",
        "abbba = bab",
        "abaab = aaaba",
    ];
    assert_decided(&equations.map(|equation| format!("monoid a b\ngiven {equation}")));
}

#[test]
fn lean_accepts_every_kind_of_order_and_every_degenerate_problem() {
    assert_decided(&[
        "monoid a b\ngiven a = bb\norder weighted a:3 b:1\ngoal ab != b",
        "monoid a b\ngiven ba = ab\norder mirrored shortlex a b",
        "monoid a b\ngiven ba = abb\norder wreath b a\ngoal baaa != aaab",
        "monoid a b\ngiven ab = bba\norder mirrored wreath b a",
        "monoid a b c\ngiven ca = abc, cb = bc, ba = ab\norder wreath b << a c:2",
        "group c b a\ngiven [b, a] = c, ca = ac, cb = bc\norder wreath\ngoal ab != ba",
        "monoid a b\ngiven aba = bab\ndefine c = ab\ndefine d = cb\ndefine e = 1\n\
         order shortlex a b c d e\ngoal aaba = babb\ngoal ab != ba",
        "monoid a\ngoal a != 1",
        "group a b\ngoal ab != ba",
        "monoid a b\ngiven 1 = 1\ngiven ab = ab\ngiven 1 = ab\ngiven 1 = ab\ngoal 1 != ba",
        "group a b\ngiven a = 1, b = 1",
    ]);
}

#[test]
fn lean_accepts_long_rules_large_alphabets_and_systems_of_many_theorems() {
    let generators: Vec<String> = (0..110).map(|index| format!("x{index}")).collect();
    let problems = [
        "monoid a b\ngiven a^120 b = b\norder shortlex\ngoal a^121 b != b".to_owned(),
        format!("monoid {}\ngiven x109 x0 = x5\ngoal x109 != x0", generators.join(" ")),
        format!("group {}\ngiven x54 = x0\ngoal x54 != x1", generators[..55].join(" ")),
        "group a b c d e f g\ngiven ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b\n\
         order shortlex\ngoal a != 1"
            .to_owned(),
    ];
    let traces = problems.map(|problem| completed(&problem));
    let project = Project::of_any(&traces[3], &Options::default()).unwrap();
    assert!(file(&project, "Certificate.lean").contains("passed_1.extend"));
    assert_accepted(&traces, Style::Compact);
}

/// The names that the proofs about a system use, or bind.
#[rustfmt::skip]
const NAMES_IN_USE: &[&str] = &[
    "WordProblem", "Countermodels", "rules", "model", "system", "convergent", "decides", "decision",
    "normalForm", "word", "rule", "x", "y", "x'", "same", "equal", "generator", "realizes", "mul",
    "one", "inv", "Fin", "Iff", "Bool", "Relation", "get", "Exists", "decide", "kernel",
];

#[test]
fn any_name_stays_a_name_in_refutations_and_decision_theorems() {
    let names: Vec<&str> = NAMES_IN_USE.iter().chain(HOSTILE_NAMES).copied().collect();
    let named_with = |names: &[&str]| {
        let (defined, names) = names.split_last().unwrap();
        let indices = || 0..names.len();
        let generators: String = indices().map(|index| format!(" g{index}")).collect();
        let equation = |index| format!("given g{index}^2 = g{index}\ngoal g{index} != 1\n");
        let equations: String = indices().map(equation).collect();
        let problem = format!("monoid{generators}\n{equations}define d = g0\norder shortlex");
        let mut trace: Value = serde_json::from_str(&completed(&problem).to_json()).unwrap();
        trace["definitions"][0]["name"] = json!(defined);
        let problem = &mut trace["problem"];
        problem["generators"] = json!(names);
        problem["goals"][0]["comment"] = json!(HOSTILE_COMMENT);
        problem["givens"][0]["name"] = json!(defined);
        for (index, name) in names.iter().enumerate() {
            problem["goals"][index]["name"] = json!(name);
        }
        parse_words(&trace.to_string())
    };
    let starts = (0..names.len() - 1).step_by(8);
    let groups = starts.map(|start| &names[start..names.len().min(start + 9)]);
    assert_accepted(&groups.map(named_with).collect::<Vec<_>>(), Style::Compact);
}

#[test]
fn complete_names_a_decision_theorem_that_a_reader_can_apply() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let problem = "monoid a b\ngiven braid: aba = bab";
    let report = tietze_on(problem, &["complete", "-", "-o", text(&out), "--json"]).exits(0).json();
    let found = ["theorem", "module", "assurance"].map(|key| &report[key]);
    assert_eq!(found, ["Certificate.WordProblem.decision", "Certificate", "lean"]);
    let source = fs::read_to_string(out.join("Certificate.lean")).unwrap();
    let statement = "
theorem decision (x y : List (Fin 2)) :
    (∀ {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
    (a b : M) (braid : a * b * a = b * a * b),
      (x.map [a, b].get).foldl (· * ·) (1 : M) =
      (y.map [a, b].get).foldl (· * ·) (1 : M)) ↔
    normalForm x = normalForm y :=";
    assert!(source.contains(statement), "{source}");
    let uses = "
open Certificate.WordProblem in
example {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
    (a b : M) (braid : a * b * a = b * a * b) : 1 * a * a * b * a = 1 * b * a * b * b :=
  (decision [0, 0, 1, 0] [1, 0, 1, 1]).mpr (by decide +kernel) a b braid

open Certificate.WordProblem in
example : normalForm [0, 1] ≠ normalForm [1, 0] := by decide +kernel
";
    fs::write(out.join("Certificate.lean"), source + uses).unwrap();
    assert_eq!(lean::accepts(&out).json()["theorems"], json!([report["theorem"]]));
}
