//! Lean certificates about polynomials, and what `verify` makes of them.

use std::fs;

use itertools::Itertools;
use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::internals::lean::{Assurance, Omission, Style};
use tietze::internals::trace::{AnyCheckedTrace, AnyTrace, Verdict};

use crate::lean::{Folder, source};
use crate::support::{root, text, tietze, tietze_on};

const CIRCLE: &str = "ring QQ x y\ngiven circle: x^2 + y^2 = 1\ngiven line: x = y
    goal whole: (x + y)^2 = 2\ngoal halved: x^4 + x^4 + x^4 + x^4 = 1\ngoal half: xy = 1/2";
const TORSION: &str = "ring QQ x y\ngiven twice: 2x = 2y\ngoal once: x = y";
const WEYL: &str = "algebra QQ d x\ngiven leibniz: dx - xd = 1\ngoal cube: dx^3 = x^3d + 3x^2";
const RIG: &str = "rig ZZ/4 x y z\ngiven g: 2xy ∘ 1 = 0\ngoal shifted: 2zxy ∘ z ∘ x = 0";

/// Problems whose goals all follow, with every kind of side, coefficient and monomial.
const PROBLEMS: [&str; 14] = [
    CIRCLE,
    TORSION,
    WEYL,
    RIG,
    "ring ZZ/8 x\ngiven 4x^2 + 2 = 0\ngiven 2x + 3 = 0\ngoal 1 = 0\ngoal x/3 = 2^3",
    "ring ZZ/2 x y\ngoal frobenius: (x + y)^1024 = x^1024 + y^1024\ngoal 0 = 0",
    "ring QQ x y\ngiven -x/2 = -(y - 1)/3\ngiven unused: x^0 = 1
        goal -(-3x) * (x - (y + 1))^2/4 = (y - 1)/2 * (-x + y + 1)^2\ngoal 1/3 + 1/6 = 1/2",
    "ring QQ x y\ngiven x^100000 = y\ngoal x^300001 = xy^3",
    "algebra QQ x y\ngiven xyx = yx\ngoal xy^5x = y^5x",
    "algebra QQ x y\ngiven xy/2 = y/3\ngoal x^2y = 4/9y\ngoal 9x^2yx = 4yx",
    "algebra QQ x y\ngiven 2xy = 2y\ngoal x^2y = y",
    "algebra ZZ/9 x y\ngiven x^10 = 3y/2\ngoal x^20 = 0",
    "rig QQ x y\ngiven 2x = y ∘ y + θ\ngoal (x ∘ 1)x = 1/2 (xy ∘ xy ∘ x) + x/2",
    "rig QQ x y\ngiven x = 0\ngoal yxy ∘ y = 0",
];

/// Names that the certificate uses itself, or that are none in Lean.
const AWKWARD: [&str; 16] = [
    "R",
    "M",
    "w",
    "a",
    "b",
    "u",
    "fun",
    "Lean",
    "Tietze",
    "Steps",
    "Nat",
    "lemma_0",
    "trivial",
    "system",
    "reduceBool",
    "basis_1",
];

/// The theorems above, used as a reader would use them.
const APPLICATIONS: &str = "
example (x y : Int) (h : x ^ 2 + y ^ 2 = 1) (e : x = y) : (x + y) ^ 2 = 2 :=
  Certificate.T0.whole x y h e
example (x y : Rat) (h : x ^ 2 + y ^ 2 = 1) (e : x = y) : x * y = 1 / 2 :=
  Certificate.T0.half x y h e
example (d x : Int) (h : d * x - x * d = 1) : d * x ^ 3 = x ^ 3 * d + 3 * x ^ 2 :=
  Certificate.T2.cube d x h
";

/// The trace that a command writes for a problem whose claims hold.
fn trace_of(command: &str, problem: &str) -> AnyCheckedTrace {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    tietze_on(problem, &[command, "-", "-o", text(&out), "--timeout", "300"]).exits(0);
    AnyTrace::read(&out).unwrap().check().unwrap()
}

fn proved(problem: &str) -> AnyCheckedTrace {
    trace_of("prove", problem)
}

/// A trace with one given and one goal, whose last lemma is the goal's.
fn written(
    heading: [&str; 2],
    given: [&str; 2],
    goal: [&str; 2],
    lemmas: Value,
) -> AnyCheckedTrace {
    let last = lemmas.as_array().unwrap().len() - 1;
    let trace = json!({
        "format": 1,
        "problem": {
            "theory": heading[0], "coefficients": heading[1], "variables": ["x", "y"], "order": "grlex",
            "givens": [{"name": "a b -/ «sorry»\n#exit", "lhs": given[0], "rhs": given[1]}],
            "goals": [{"name": "end", "lhs": goal[0], "rhs": goal[1], "claim": "follows"}],
        },
        "lemmas": lemmas,
        "results": [{"lemma": last}],
    });
    let scratch = TempDir::new().unwrap();
    fs::write(scratch.path().join("trace.json"), trace.to_string()).unwrap();
    AnyTrace::read(scratch.path()).unwrap().check().unwrap()
}

/// Another prover may write fractions anywhere.
fn with_fractions() -> AnyCheckedTrace {
    let lemmas = json!([
        {
            "polynomial": [["1/3", [1, 0]], ["-1/2", [0, 1]]],
            "divisor": "5",
            "steps": [{"by": {"given": 0}, "coefficient": "5/6", "cofactor": [0, 0]}],
        },
        {
            "polynomial": [["2", [1, 1]], ["-3", [0, 2]]],
            "steps": [{"by": {"lemma": 0}, "coefficient": "6", "cofactor": [0, 1]}],
        },
    ]);
    written(["ring", "QQ"], ["2x", "3y"], ["2xy", "3y^2"], lemmas)
}

/// A word of 100,000 letters, which takes several literals.
fn long_word() -> AnyCheckedTrace {
    let word = [vec![0; 100_000], vec![1]].concat();
    let lemmas = json!([{
        "polynomial": [["1", [word]], ["-1", [[1, 1]]]],
        "steps": [{"by": {"given": 0}, "coefficient": "1", "cofactor": {"right": [1]}}],
    }]);
    written(["algebra", "QQ"], ["x^100000", "y"], ["x^100000*y", "y^2"], lemmas)
}

/// `x^count = 1` from `x = 1`, in one lemma with a step for each power.
fn telescope(count: u32) -> AnyCheckedTrace {
    let step = |power| json!({"by": {"given": 0}, "coefficient": "1", "cofactor": [power, 0]});
    let steps = (0..count).map(step).collect_vec();
    let lemmas = json!([{"polynomial": [["1", [count, 0]], ["-1", [0, 0]]], "steps": steps}]);
    written(["ring", "QQ"], ["x", "1"], [&format!("x^{count}"), "1"], lemmas)
}

fn every_kind() -> Vec<AnyCheckedTrace> {
    let mut problems = PROBLEMS.map(str::to_owned).to_vec();
    let variables = (0..100).map(|i| format!("x{i}")).join(" ");
    let some = (0..100).step_by(3).map(|i| format!("x{i}")).join(" ");
    problems.push(format!("ring QQ {variables}\ngiven {some} = x1\ngoal x98 {some} = x1 x98"));
    let large = "7".repeat(3000);
    problems.push(format!("ring QQ x\ngiven x = {large}\ngoal x^2 = {large}x"));
    for theory in ["ring", "rig"] {
        let (variables, product) = (AWKWARD.join(" "), AWKWARD.join("*"));
        let goals =
            AWKWARD.iter().take(2).map(|name| format!("goal {name}: R*R*R*R = R\n")).join("");
        problems.push(format!(
            "{theory} QQ {variables}\ngiven w: R*R = R\ngiven R: {product} = 1\n{goals}"
        ));
    }
    let bases =
        [CIRCLE, "algebra QQ x y\ngiven 2xy = y\ngiven y^2 = 3x", "ring ZZ/8 x\ngiven 6x = 1 + 1"];
    let bases = bases.map(|problem| trace_of("complete", problem));
    problems
        .iter()
        .map(|problem| proved(problem))
        .chain(bases)
        .chain([with_fractions(), long_word()])
        .collect()
}

/// Asserts that Lean accepts a theorem for each proved goal and for each rule of a basis.
fn assert_accepted(traces: &[AnyCheckedTrace], style: Style) -> String {
    let folder = Folder::of_all(traces, style);
    let source = folder.read("Certificate.lean");
    fs::write(folder.path().join("Certificate.lean"), source.clone() + APPLICATIONS).unwrap();
    let verdicts = traces.iter().flat_map(AnyCheckedTrace::verdicts);
    let goals = verdicts.filter(|&verdict| verdict == Verdict::Proved).count();
    let rules: usize = traces.iter().filter_map(AnyCheckedTrace::rule_count).sum();
    assert_eq!(folder.verified().len(), goals + rules);
    source
}

#[test]
fn lean_accepts_the_style_calc() {
    assert_accepted(&every_kind(), Style::Calc);
}

#[test]
fn lean_accepts_the_style_compact_with_cyclic_5_and_a_lemma_in_several_parts() {
    let cyclic = fs::read_to_string(root().join("examples/cyclic5.tz")).unwrap();
    let membership = cyclic.lines().filter(|line| !line.contains("!=")).join("\n");
    let mut traces = every_kind();
    traces.extend([proved(&membership), telescope(5_100)]);
    let source = assert_accepted(&traces, Style::Compact);
    assert!(source.rsplit_once("namespace Certificate").unwrap().1.contains("theorem part_2"));
}

#[test]
fn a_theorem_asks_of_its_ring_only_what_its_derivation_needs() {
    let cases = [
        (
            CIRCLE,
            "theorem whole {R : Type u} [Lean.Grind.CommRing R] (x y : R) \
             (circle : x ^ 2 + y ^ 2 = 1) (line : x = y) : (x + y) ^ 2 = 2 :=",
        ),
        (
            CIRCLE,
            "theorem half {R : Type u} [Lean.Grind.Field R] [Lean.Grind.IsCharP R 0] (x y : R) \
             (circle : x ^ 2 + y ^ 2 = 1) (line : x = y) : x * y = 1 / 2 :=",
        ),
        (TORSION, "theorem once {R : Type u} [Lean.Grind.Field R] [Lean.Grind.IsCharP R 0] (x y"),
        (
            WEYL,
            "theorem cube {R : Type u} [Lean.Grind.Ring R] (d x : R) \
             (leibniz : d * x - x * d = 1) : d * x ^ 3 = x ^ 3 * d + 3 * x ^ 2 :=",
        ),
        (
            "algebra QQ x y\ngiven h: 2x = 2y\ngoal g: x/2 = y/2",
            "with its denominators cleared. -/ theorem g {R : Type u} [Lean.Grind.Ring R] \
             [Lean.Grind.NoNatZeroDivisors R] (x y : R) (h : 2 * x = 2 * y) : x = y :=",
        ),
        (
            "ring ZZ/8 x\ngiven h: x = 3\ngoal g: x/3 = 1",
            "with residues for its fractions. -/ theorem g {R : Type u} [Lean.Grind.CommRing R] \
             [Lean.Grind.IsCharP R 8] (x : R) (h : x = 3) : 3 * x = 1 :=",
        ),
        (
            RIG,
            "1] {R : Type u} [Lean.Grind.CommRing R] [Lean.Grind.IsCharP R 4] (w : M → R) \
             (x y z : M) (g : ∀ a b : M, 2 * w (a * x * y * b) * w (a * b) = 0) : \
             2 * w (z * x * y) * w x * w z = 0 :=",
        ),
    ];
    for (problem, expected) in cases {
        let trace = proved(problem);
        for style in [Style::Calc, Style::Compact] {
            let source = source(&trace, style).split_whitespace().join(" ");
            assert!(source.contains(expected), "no {expected} in {source}");
        }
    }
}

#[test]
fn lean_rejects_a_false_certificate() {
    let traces =
        [telescope(3), telescope(3), telescope(3), proved(TORSION), proved(WEYL), proved(RIG)];
    let folder = Folder::of_all(&traces, Style::Compact);
    let edit = |case: usize, old: &str, new: &str| {
        folder.edit("Certificate.lean", &format!("namespace Certificate.T{case}"), old, new);
    };
    // A false goal, stated alike as a term and as data.
    edit(0, "x ^ 3 = 1", "x ^ 2 = 1");
    edit(0, "3) (.num 1)", "2) (.num 1)");
    // In fields of three bits, `x^8` would overflow into `y`.
    edit(1, "x ^ 3 = 1", "x ^ 3 + x ^ 8 = 1 + y");
    edit(
        1,
        "(.pow (.atom 0) 3) (.num 1)",
        "(.add (.pow (.atom 0) 3) (.pow (.atom 0) 8)) (.add (.num 1) (.atom 1))",
    );
    // A divisor of 0, with no steps.
    edit(2, "part_0 [\n    .mk (nat_lit 0x1) [", "part_0 [\n    .mk 0 <| List.take 0 [");
    // A division where there is none.
    edit(
        3,
        "part_1 : Tietze.Poly.Progress.{u} system (.field)",
        "part_1 : Tietze.Poly.Progress.{u} system (.integers)",
    );
    edit(3, "(Tietze.Poly.Progress.within part_0 (.field))", "part_0");
    edit(3, "Steps.part_1", "(Tietze.Poly.Progress.within Steps.part_1 (.field))");
    // Variables that commute.
    edit(4, "= x ^ 3 * d +", "= d * x ^ 3 +");
    edit(
        4,
        "(.add (.mul (.pow (.atom 1) 3) (.atom 0))",
        "(.add (.mul (.atom 0) (.pow (.atom 1) 3))",
    );
    edit(5, "w (z * x * y)", "w (z * y * x)");
    edit(5, "[2, 0, 1]", "[2, 1, 0]");
    let calc = source(&proved(CIRCLE), Style::Calc).replace("Certificate", "Certificate.T6");
    let calc = &calc[calc.find("namespace").unwrap()..];
    edit(5, "end Certificate.T5", &format!("end Certificate.T5\n{calc}"));
    edit(6, "(x + y) ^ 2 = 2", "(x + y) ^ 2 = 3");
    folder.edit("Certificate.lean", "module", "public", "public import Tietze.Combination\npublic");
    let library = root().join("lean/Tietze/Combination.lean");
    fs::copy(library, folder.path().join("Tietze/Combination.lean")).unwrap();
    let faults = folder.faults();
    let is_by_kernel = |fault: &Value| fault["message"].as_str().unwrap().contains("`decide`");
    assert!(faults.iter().all(is_by_kernel), "{faults:#?}");
    let namespaces = faults.iter().map(|fault| folder.namespace(fault)).dedup().collect_vec();
    assert_eq!(namespaces, ["T0", "T1", "T2", "T3", "T4", "T5", "T6"], "{faults:#?}");
}

#[test]
fn a_weaker_statement_is_caught_though_lean_accepts_its_proof() {
    let traces = [proved(WEYL), trace_of("complete", TORSION)];
    let folder = Folder::of_all(&traces, Style::Calc);
    folder.edit("Certificate.lean", "theorem cube", "Grind.Ring", "Grind.CommRing");
    folder.edit("Certificate.lean", "theorem basis_1", "(x y : R)", "(x y : R) (more : False)");
    let faults = folder.faults();
    assert!(faults.iter().all(|fault| fault["kind"] == "statement"), "{faults:#?}");
    assert_eq!(faults.iter().map(|fault| folder.namespace(fault)).collect_vec(), ["T0", "T1"]);
}

#[test]
fn a_refutation_and_a_basis_are_said_to_be_replayed() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let run = tietze(&["prove", "examples/circle.tz", "-o", text(&out)]).exits(0);
    assert!(run.stdout.contains("(replayed; Lean does not check Gröbner bases)"), "{run:?}");
    let trace = AnyTrace::read(&out).unwrap().check().unwrap();
    let project = tietze::internals::lean::Project::of_any(&trace, &Default::default()).unwrap();
    let goals = project.certificates()[0].goals().iter();
    assert_eq!(
        goals.map(|goal| (goal.assurance().unwrap(), goal.omission())).collect_vec(),
        [(Assurance::Lean, None), (Assurance::Replay, Some(Omission::Basis))]
    );
    let report = tietze(&["complete", "examples/circle.tz", "-o", text(&out), "--json"]).json();
    assert_eq!(report["basis_theorems"], json!(["Certificate.basis_1", "Certificate.basis_2"]));
    assert_eq!([&report["theorem"], &report["assurance"]], [&Value::Null, &json!("replay")]);
}

#[test]
fn a_basis_that_is_too_large_to_state_has_no_theorems_and_says_so() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let variables = (0..200).map(|i| format!("x{i}")).collect_vec();
    let givens = variables.iter().map(|name| format!("given {name} = 1\n")).join("");
    let problem = format!("ring QQ {}\n{givens}", variables.join(" "));
    let run = tietze_on(problem, &["complete", "-", "-o", text(&out)]).exits(0);
    assert!(
        run.stdout.contains("follow from the givens (replayed; too large for Lean)"),
        "{run:?}"
    );
    assert!(!fs::read_to_string(out.join("Certificate.lean")).unwrap().contains("\ntheorem"));
}
