//! Lean certificates about terms, and what `verify` makes of them.

use std::fs;

use tietze::internals::lean::{Assurance, Omission, Options, Project, Style};
use tietze::internals::trace::AnyCheckedTrace;

use super::traces;
use crate::lean::{self, Folder, source};
use crate::replay::read_words;
use crate::support::{root, text, tietze};

const ASSOCIATIVE: &str = "(x ◇ y) ◇ z = x ◇ (y ◇ z)";

const AWKWARD: [[&str; 7]; 2] = [
    ["G", "congrArg", "t", "lemma_0", "Steps", "trivial", "algebra"],
    ["end", "a b -/ «sorry»\n#exit", "x", "*", "Tietze", "mul", "fun"],
];

fn every_kind() -> Vec<AnyCheckedTrace> {
    let words = read_words(&root().join("lean/traces/Braid.json"));
    let awkward = AWKWARD.iter().map(|names| traces::mixed(Some(names)));
    [traces::left_projection(), traces::mixed(None), traces::broad(), words.into()]
        .into_iter()
        .chain(awkward)
        .collect()
}

fn theorem_count(traces: &[AnyCheckedTrace]) -> usize {
    traces.iter().map(|trace| trace.verdicts().len()).sum()
}

#[test]
fn numbered_laws_are_stated_as_the_equational_theories_project_states_them() {
    for style in [Style::Calc, Style::Compact] {
        let source = source(&traces::left_projection(), style);
        let source = source.split_whitespace().collect::<Vec<_>>().join(" ");
        for expected in [
            "infix:65 \" ◇ \" => Magma.op",
            "abbrev Equation4 (G : Type u) [Magma G] : Prop := ∀ x y : G, x = x ◇ y",
            "theorem Equation4_implies_Equation8 (G : Type u) [Magma G] (h : Equation4 G) : \
             Equation8 G :=",
            "theorem Equation4_not_implies_Equation43 : ∃ (G : Type) (_ : Magma G), \
             Equation4 G ∧ ¬ Equation43 G :=",
            "theorem idempotent (G : Type u) [Magma G] (h : Equation4 G) : Equation3 G :=",
            "{G : Type u} [Magma G] (h : ∀ x y : G, x = x ◇ y) : ∀ x : G, x ◇ x = x :=",
        ] {
            assert!(source.contains(expected), "no {expected} in {source}");
        }
    }
}

#[test]
fn lean_accepts_the_style_calc_and_large_tables() {
    let mut traces = every_kind();
    traces.push(traces::long(99));
    traces.push(traces::cyclic(32, ASSOCIATIVE));
    traces.push(traces::cyclic(7, "((x ◇ y) ◇ (z ◇ w)) ◇ (u ◇ v) = (v ◇ u) ◇ ((w ◇ z) ◇ (y ◇ x))"));
    traces.push(traces::cyclic(9, "(x ◇ y) ◇ (z ◇ (w ◇ (u ◇ v))) = (x ◇ y) ◇ (z ◇ (w ◇ (v ◇ u)))"));
    let folder = Folder::of_all(&traces, Style::Calc);
    assert!(folder.read("Certificate.lean").contains(".inParts"));
    assert_eq!(folder.verified().len(), theorem_count(&traces));
}

#[test]
fn lean_accepts_the_inverse_of_a_product_from_the_group_axioms() {
    let run = lean::exclusively(|| tietze(&["prove", "examples/group_axioms.tz", "--verify"]));
    assert!(run.exits(0).stdout.contains("verified: 1 theorem accepted"));
}

#[test]
fn lean_accepts_the_style_compact_in_several_parts() {
    let mut traces = every_kind();
    traces.push(traces::long(1_300));
    let folder = Folder::of_all(&traces, Style::Compact);
    assert!(folder.read("Certificate.lean").contains("Progress.extend part_1"));
    assert_eq!(folder.verified().len(), theorem_count(&traces));
}

#[test]
fn lean_rejects_wrong_steps_and_wrong_models() {
    let traces =
        [traces::long(0), traces::long(0), traces::cyclic(3, ASSOCIATIVE), traces::mixed(None)];
    let folder = Folder::of_all(&traces, Style::Compact);
    let compact = folder.read("Certificate.lean");
    let calc = Folder::of_all(&traces, Style::Calc).read("Certificate.lean");
    let [start, end] = ["namespace Certificate.T0", "namespace Certificate.T1"];
    let part =
        |source: &str| source[source.find(start).unwrap()..source.find(end).unwrap()].to_owned();
    let edit = |mark, old: &str, new: &str| folder.edit("Certificate.lean", mark, old, new);
    edit(start, &part(&compact), &part(&calc));
    edit(start, "(h y z)", "(h y y)");
    // The first instruction now names the other side of the given.
    let batch = compact.split("(nat_lit 2, nat_lit 0x").nth(1).unwrap().split(')').next().unwrap();
    let other_side = u64::from_str_radix(batch, 16).unwrap() + 1;
    edit(end, &format!("0x{batch})"), &format!("{other_side:#x})"));
    edit("namespace Certificate.T2", ".table 2 2 [0x", ".table 2 2 [1 + 0x");
    edit("namespace Certificate.T3", "[4000000001, 0]", "[4000000000, 0]");
    let faults = folder.faults();
    assert!(faults.iter().all(|fault| fault["kind"] == "lean"), "{faults:#?}");
    let mut namespaces: Vec<_> = faults.iter().map(|fault| folder.namespace(fault)).collect();
    namespaces.dedup();
    assert_eq!(namespaces, ["T0", "T1", "T2", "T3"], "{faults:#?}");
}

#[test]
fn a_changed_statement_or_law_is_caught_though_lean_accepts_its_proof() {
    let traces = [(); 3].map(|()| traces::long(0));
    let folder = Folder::of_all(&traces, Style::Calc);
    let edit = |mark, old, new| folder.edit("Certificate.lean", mark, old, new);
    edit("namespace Certificate.T0", "(h : Equation43 G)", "(h : Equation43 G) (more : False)");
    edit("namespace Certificate.T1", "∀ x y : G, x ◇ y = y ◇ x", "∀ x y : G, x = y");
    edit("namespace Certificate.T1", "(h y z)", "(h _ _)");
    // An instance in an import has the statements read in a module of their own.
    let extra = "module\npublic instance extra : Inhabited Bool := ⟨true⟩\n";
    fs::write(folder.path().join("Tietze/Extra.lean"), extra).unwrap();
    edit("module", "public import", "public import Tietze.Extra\npublic import");
    let faults = folder.faults();
    assert!(faults.iter().all(|fault| fault["kind"] == "statement"), "{faults:#?}");
    let namespaces: Vec<_> = faults.iter().map(|fault| folder.namespace(fault)).collect();
    assert_eq!(namespaces, ["T0", "T1"]);
}

#[test]
fn the_class_and_its_notation_cannot_be_changed() {
    let project = Project::of_any(&traces::long(0), &Options::default()).unwrap();
    for (file, old, new, kind) in [
        ("Tietze/Magma.lean", "op : α → α → α", "op : α → α → α\n  wrong : False", "statement"),
        ("Certificate.lean", "public import Tietze.Magma", "", "statement"),
        ("Certificate.lean", "=> Magma.op", "=> fun a _ => a", "source"),
        ("Certificate.lean", "=> Magma.op", "=> Magma.op\n  ∘ id", "source"),
        ("Certificate.lean", "\" ◇ \"", "\" = \"", "source"),
        ("Certificate.lean", "local infix", "infix", "source"),
    ] {
        let folder = Folder::of(&project);
        folder.edit(file, "module", old, new);
        assert_eq!(folder.refusal(), kind, "{new}");
    }
}

#[test]
fn a_saturation_or_a_huge_table_has_no_theorem_and_says_why() {
    for (trace, omission) in [
        (traces::saturated(), Omission::Saturation),
        (traces::cyclic(100, ASSOCIATIVE), Omission::TooLarge),
    ] {
        let project = Project::of_any(&trace, &Options::default()).unwrap();
        let goal = &project.certificates()[0].goals()[0];
        assert_eq!((goal.theorem(), goal.omission()), (None, Some(omission)));
        assert_eq!(goal.assurance(), Some(Assurance::Replay));
    }
    let folder = Folder::of(&Project::of_any(&traces::saturated(), &Options::default()).unwrap());
    let run = lean::in_turn(|| tietze(&["verify", text(folder.path()), "--jobs", "1"])).exits(0);
    assert!(run.stdout.contains("replayed only") && !run.stdout.contains("verified"), "{run:?}");
}

#[test]
fn many_traces_share_few_modules() {
    let trace = traces::long(0);
    let names: Vec<_> = (0..300).map(|index| format!("P{index}")).collect();
    let named: Vec<_> = names.iter().map(|name| (name.as_str(), &trace)).collect();
    let project = Project::of_many(&named, &Options::default()).unwrap();
    assert_eq!(project.files().filter(|(path, _)| path.starts_with("Certificate/")).count(), 3);
    let last = &project.certificates()[299].goals()[0];
    assert_eq!(last.module(), Some("Certificate.Part3"));
    assert!(last.theorem().unwrap().starts_with("Certificate.P299."));
}
