//! What Lean makes of certificates. Each test puts all of its certificates in one module.

use serde_json::json;
use tietze::internals::lean::{Omission, Project, Style};
use tietze::internals::trace::{AnyCheckedTrace, Verdict};

use super::traces::{By, Draft, Step, every_source, long_proof, shift};
use super::{STYLES, file, options, written};
use crate::lean;

/// Asserts that Lean accepts a theorem for every settled goal and every system, and that it states
/// what it should. A Gröbner basis has none.
#[track_caller]
pub fn assert_accepted(traces: &[impl Clone + Into<AnyCheckedTrace>], style: Style) {
    let traces: Vec<AnyCheckedTrace> = traces.iter().cloned().map(Into::into).collect();
    let names: Vec<String> = (0..traces.len()).map(|index| format!("Case{index}")).collect();
    let named: Vec<_> = names.iter().map(String::as_str).zip(&traces).collect();
    let project = Project::in_one_module(&named, &options(style)).unwrap();
    let report = lean::accepts(written(&project).path()).json();
    let verified = report["theorems"].as_array().unwrap();
    let verdicts = traces.iter().flat_map(AnyCheckedTrace::verdicts);
    let goals = project.certificates().iter().flat_map(|certificate| certificate.goals());
    let settled = verdicts.zip(goals).filter(|(verdict, _)| *verdict != Verdict::Unknown);
    let decisions = project.certificates().iter().filter_map(|certificate| certificate.decision());
    let all = settled.map(|(_, goal)| goal).chain(decisions);
    for goal in all.filter(|goal| goal.omission() != Some(Omission::Basis)) {
        assert!(verified.contains(&json!(goal.theorem().unwrap())), "{goal:?} in {report:#}");
    }
}

fn degenerate() -> Vec<Draft> {
    let nothing: &[&str] = &[];
    let mut drafts = Vec::new();
    for theory in ["monoid", "group"] {
        let mut no_generators = Draft::new(theory, nothing);
        let empty = no_generators.given("empty", &[], &[]);
        no_generators.prove("at_once", &[], &[]);
        no_generators.prove("by_the_given", &[], &[empty.at(0), empty.back_at(0)]);
        let mut no_givens = Draft::new(theory, &["a", "unused"]);
        no_givens.prove("same", &[0, 0], &[]);
        no_givens.leave_unknown("open_question", &[0], &[]);
        let mut no_proof = Draft::new(theory, &["a"]);
        no_proof.leave_unknown("open_question", &[0], &[]);
        drafts.extend([no_generators, no_givens, no_proof, Draft::new(theory, nothing)]);
    }
    let mut units = Draft::new("monoid", &["a"]);
    let grow = units.given("grow", &[], &[0]);
    let stay = units.lemma(&[], &[]);
    units.prove("from_one", &[], &[stay.at(0), grow.at(0), grow.at(1), stay.back_at(1)]);
    units.prove("to_one", &[0, 0], &[grow.back_at(0), grow.back_at(0)]);
    drafts.push(units);
    drafts
}

#[test]
fn every_kind_of_step_and_every_degenerate_problem_is_accepted() {
    let drafts = [shift(), every_source()].into_iter().chain(degenerate());
    let traces: Vec<_> = drafts.map(|draft| draft.checked()).collect();
    for style in STYLES {
        assert_accepted(&traces, style);
    }
}

#[rustfmt::skip]
pub const HOSTILE_NAMES: &[&str] = &[
    "end", "theorem", "fun", "at", "Type", "sorry", "axiom", "native_decide", "calc", "nat_lit",
    "M", "M'", "u", "x", "α", "λ", "Nat", "List", "Mul", "One", "Inv", "Eq", "And", "Std", "rfl",
    "trivial", "symm", "Tietze", "Tietze.step", "Steps", "Certificate", "checked", "axioms", "step",
    "lemma_0", "lemma__0", "inv_mul", "mul_inv", "c", "c_def", "_", "_root_", "_private", "rec",
    "eq_1", "a.b", "a b", "a_b", "a\nb", "a\rb", "a»b", "«a»", "-/", "/-", "--", "\"", "{{name}}", "1",
    "a⁻¹", "é", "名", "a✝", "\u{202e}", "» : False := sorry theorem «x",
];

pub const HOSTILE_COMMENT: &str =
    "-/ sorry /- \" «\naxiom broken : False\r#exit\r\nimport Missing\n\t\0{{x}} lean-manual://x -";

/// A proof in which each name is that of a generator, a given and a goal, or of a defined letter.
fn named_with(names: &[&str]) -> Draft {
    let (defined, names) = names.split_last().unwrap();
    let mut draft = Draft::new("group", names);
    let letters = (0..names.len()).map(|index| 2 * index);
    let givens: Vec<By> =
        names.iter().zip(letters.clone()).map(|(name, x)| draft.given(name, &[x], &[])).collect();
    let definition = draft.define(defined, &[0]);
    let mut steps = vec![definition.back_at(0), definition.at(0), By::Cancel(0).back_at(0)];
    steps.push(By::Cancel(0).at(0));
    steps.extend(givens.iter().flat_map(|given| [given.at(0), given.back_at(0), given.at(0)]));
    let word: Vec<usize> = letters.collect();
    let lemma = draft.lemma(&word, &steps);
    draft.json["lemmas"][0]["origin"] = json!({"simplified": {"given": 0}});
    for name in names.iter().chain([defined]) {
        draft.prove(name, &word, &[lemma.at(0)]);
    }
    draft.json["problem"]["comment"] = json!(HOSTILE_COMMENT);
    draft.json["problem"]["goals"][0]["comment"] = json!(HOSTILE_COMMENT);
    draft
}

#[test]
fn any_name_stays_a_name_and_any_comment_a_comment() {
    // Neighbours in the list clash with each other, so the groups overlap.
    let groups = HOSTILE_NAMES.windows(4).step_by(3);
    let traces: Vec<_> = groups.map(|names| named_with(names).checked()).collect();
    for style in STYLES {
        assert_accepted(&traces, style);
    }
}

fn long_words() -> Vec<Draft> {
    let mut power = Draft::new("monoid", &["a"]);
    let order = power.given("order", &[0; 1000], &[]);
    power.prove("wraps", &[0; 1001], &[order.at(1)]);
    let mut defined = Draft::new("group", &["a", "b"]);
    let order = defined.given("order", &[0; 110], &[]);
    let c = defined.define("c", &[2; 105]);
    defined.prove("grows", &[2; 106], &[c.back_at(1), order.back_at(1), c.at(111)]);
    vec![power, defined]
}

/// More letters than a byte holds, and a chain of givens from the first to the last.
fn large_alphabet() -> Draft {
    let generators: Vec<String> = (0..=280).map(|index| format!("x{index}")).collect();
    let mut draft = Draft::new("monoid", &generators);
    let link = |x: usize| draft.given(&format!("link{x}"), &[x], &[x + 7]).at(0);
    let steps: Vec<Step> = (0..280).step_by(7).map(link).collect();
    draft.prove("ends_meet", &[0], &steps);
    draft
}

/// One lemma of this many steps.
fn long_lemma(steps: usize) -> Draft {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    let swap = draft.given("swap", &[0, 1], &[1, 0]);
    let steps: Vec<Step> = [swap.at(1), swap.back_at(1)].into_iter().cycle().take(steps).collect();
    draft.prove("swings", &[0, 0, 1], &steps);
    draft
}

#[test]
fn long_words_and_large_alphabets_are_accepted() {
    let drafts = long_words().into_iter().chain([large_alphabet(), long_lemma(151)]);
    let traces: Vec<_> = drafts.map(|draft| draft.checked()).collect();
    for style in STYLES {
        assert_accepted(&traces, style);
    }
}

#[test]
fn proofs_that_span_many_pages_and_theorems_are_accepted() {
    // The second ends exactly where a theorem does, and the third is cut just before its end.
    let drafts = [long_proof(12_000), long_lemma(8191), long_lemma(8192)];
    let traces = drafts.map(|draft| draft.checked());
    let project = Project::of_any(&traces[0], &options(Style::Compact)).unwrap();
    let source = file(&project, "Certificate.lean");
    assert!(source.contains("part_1.extend") && source.contains("Pages.fork"));
    assert_accepted(&traces, Style::Compact);
}

/// Asserts that Lean finds an error in each copy of `shift` in which one text is changed to another.
#[track_caller]
fn assert_each_rejected(style: Style, changes: &[(&str, &str)]) {
    let trace = shift().checked();
    let names: Vec<String> = (0..=changes.len()).map(|index| format!("Case{index}")).collect();
    let named: Vec<_> = names.iter().map(|name| (name.as_str(), &trace)).collect();
    let project = Project::in_one_module(&named, &options(style)).unwrap();
    let mut cases: Vec<String> = (file(&project, "Certificate.lean"))
        .split_inclusive("end Certificate.")
        .map(str::to_owned)
        .collect();
    // The first copy stays as it is, and must draw no error.
    for (case, (right, wrong)) in cases[1..].iter_mut().zip(changes) {
        assert!(case.contains(right), "no {right} in {case}");
        *case = case.replacen(right, wrong, 1);
    }
    let folder = written(&project);
    std::fs::write(folder.path().join("Certificate.lean"), cases.concat()).unwrap();
    let report = lean::rejects(folder.path()).json();
    let faults = report["faults"].as_array().unwrap();
    let mut first = 1;
    for (index, case) in cases[..=changes.len()].iter().enumerate() {
        let lines = first..first + case.matches('\n').count() as u64;
        let in_case = |fault: &serde_json::Value| {
            fault["kind"] == "lean" && fault["line"].as_u64().is_some_and(|l| lines.contains(&l))
        };
        assert_eq!(faults.iter().any(in_case), index > 0, "case {index}: {report:#}");
        first = lines.end;
    }
}

#[test]
fn lean_rejects_a_calc_proof_with_one_wrong_step() {
    let step = "_ = a * b * a * b := Tietze.step [a] [a, b, a] [b, a, b] [] braid\n";
    assert_each_rejected(
        Style::Calc,
        &[
            (step, &step.replace("[a] [a, b, a] [b, a, b] []", "[] [a, b, a] [b, a, b] [a]")),
            (step, &step.replace("braid", "braid.symm")),
            (step, &step.replace("a * b * a * b", "a * b * b * b")),
            (&format!("    {step}"), ""),
        ],
    );
}

#[test]
fn lean_rejects_a_compact_proof_with_one_wrong_step() {
    // The instructions of `shift`, each with a side from 1 in two bits and a position in one.
    let batch = |instructions: &[(u64, u64)]| {
        let pack = |packed: u64, &(side, position): &(u64, u64)| packed << 3 | position << 2 | side;
        let packed = instructions.iter().rev().fold(0, pack);
        format!("(nat_lit {}, nat_lit {packed:#x})", instructions.len())
    };
    let end = (0, 0);
    let right = batch(&[(1, 0), end, (1, 1), (3, 0), end]);
    let wrong = [
        // At another position, in the other direction, and left out.
        batch(&[(1, 0), end, (1, 0), (3, 0), end]),
        batch(&[(1, 0), end, (2, 1), (3, 0), end]),
        batch(&[(1, 0), end, (1, 1), end]),
        // A lemma that proves itself, and a derivation that never ends.
        batch(&[(3, 0), end, (1, 1), (3, 0), end]),
        batch(&[(1, 0), end, (1, 1), (3, 0)]),
    ];
    let mut changes: Vec<_> = wrong.iter().map(|wrong| (right.as_str(), wrong.as_str())).collect();
    changes.push(("([0, 1, 0], [1, 0, 1])", "([0, 1, 0], [1, 1, 1])"));
    changes.push(("derives 2 ", "derives 1 "));
    assert_each_rejected(Style::Compact, &changes);
}
