//! Theorems that are missing, or that state something other than their goal.

use tietze::internals::lean::Project;

use super::{Folder, TRACE, assert_says};
use crate::lean;
use crate::replay::read_words;
use crate::support::root;

#[test]
fn a_theorem_that_is_not_declared_is_missing() {
    for (old, new, after) in [
        ("theorem shift", "theorem other", ""),
        ("theorem shift", "namespace Inner\ntheorem shift", "end Inner\n"),
        ("theorem shift", "/- theorem shift", "-/\n"),
    ] {
        let folder = Folder::new();
        folder.replace("Certificate.lean", old, new);
        folder.replace("Certificate.lean", "end Certificate", &format!("{after}end Certificate"));
        let fault = folder.refusal();
        assert_eq!(fault["kind"], "statement");
        assert_says(&fault["message"], "`Certificate.shift` for goal `shift` is missing");
    }
}

#[test]
fn a_theorem_in_a_module_that_lake_would_skip_does_not_count() {
    let folder = Folder::new();
    folder.replace("lakefile.toml", r#"defaultTargets = ["Certificate", "#, "defaultTargets = [");
    let fault = folder.refusal();
    assert_eq!([&fault["kind"], &fault["file"]], ["statement", "Certificate.lean"]);
    assert_says(&fault["message"], "the default targets do not reach");
}

#[test]
fn every_trace_of_a_folder_calls_for_its_theorems() {
    let folder = Folder::new();
    folder.write("traces/Second.json", folder.read("trace.json"));
    let fault = folder.refusal();
    assert_eq!(fault["file"], "traces/Second.json");
    assert_says(&fault["message"], "`Certificate.Second.shift`");
    folder.write("traces/not a name.json", folder.read("trace.json"));
    assert_eq!(folder.refusal()["file"], "traces/not a name.json");
}

const BINDERS: &str = "[Mul M] [One M] [Std.Associative (α := M) (· * ·)] \
    [Std.LawfulIdentity (α := M) (· * ·) 1] (a b : M) (braid : a * b * a = b * a * b)";
const GOAL: &str = "a * a * b * a = b * a * b * b";
const PROOF: &str = "(Tietze.step [a] [a, b, a] [b, a, b] [] braid).trans \
    (Tietze.step [] [a, b, a] [b, a, b] [b] braid)";
const HEADER: &str = "set_option linter.unusedVariables false\n\
    set_option linter.unusedSectionVars false\n@[expose] public section\nuniverse u\n";

/// A theorem that reads as the goal does, and is trivial if `*` is not what it seems.
fn lookalike(proof: &str) -> String {
    format!("theorem shift {{M : Type u}} {BINDERS} :\n  {GOAL} := {proof}")
}

/// A project with a copy of the trace under each name.
fn with_traces(names: &[&str]) -> Folder {
    let trace = read_words(&root().join(TRACE));
    let traces: Vec<_> = names.iter().map(|&name| (name, &trace)).collect();
    Folder::of(&Project::in_one_module(&traces, &Default::default()).unwrap())
}

/// The theorems of which Lean finds that they state something else, and that it has no other fault.
fn misstated(folder: &Folder) -> Vec<String> {
    let report = lean::verify(folder.path()).exits(1).json();
    let theorem = |fault: &serde_json::Value| {
        assert_eq!(fault["kind"], "statement", "{report:#}");
        fault["message"].as_str().unwrap().split('`').nth(1).unwrap().to_owned()
    };
    report["faults"].as_array().unwrap().iter().map(theorem).collect()
}

#[test]
fn lean_tells_a_true_theorem_from_the_goal() {
    let theorem = |rest: &str| format!("theorem shift {{M : Type u}} {BINDERS} {rest}");
    let first = "local instance {M : Type u} [Mul M] : HMul M M M := ⟨fun x _ => x⟩";
    let cases = [
        ("Assuming", theorem(&format!("(h : False) : {GOAL} := h.elim"))),
        ("Honest", lookalike(PROOF)),
        ("Instance", format!("{first}\n{}", lookalike("braid"))),
        ("Other", theorem(": a * b * a = b * a * b := braid")),
        ("Private", format!("private {}", lookalike(PROOF))),
        (
            "Shadow",
            format!(
                "class Mul (M : Type u) extends _root_.Mul M where\n  absurd : False\n{}",
                lookalike("(Mul.absurd M).elim")
            ),
        ),
        ("Small", lookalike(PROOF).replace("Type u", "Type")),
        // Its scopes are left open, so that the variable is in force at the end of the file.
        ("Variable", format!("variable (h : False)\ninclude h\n{}", lookalike("h.elim"))),
    ];
    let folder = with_traces(&cases.each_ref().map(|(name, _)| *name));
    let mut source = format!("module\npublic import Tietze.Word\n{HEADER}");
    for (name, text) in &cases {
        source += &format!("namespace Certificate.{name}\n{text}\n");
        if *name != "Variable" {
            source += &format!("end Certificate.{name}\n");
        }
    }
    folder.write("Certificate.lean", source);
    let dishonest = cases.iter().filter(|(name, _)| *name != "Honest");
    let expected: Vec<_> = dishonest.map(|(name, _)| format!("Certificate.{name}.shift")).collect();
    assert_eq!(misstated(&folder), expected);
}

#[test]
fn an_imported_instance_has_no_say_in_what_the_goal_means() {
    let folder = with_traces(&["Fooled", "Honest"]);
    let first = "instance first {M : Type u} [Mul M] : HMul M M M := ⟨fun x _ => x⟩";
    folder.write("Tietze/Trick.lean", format!("module\n{HEADER}{first}\n"));
    let (fooled, honest) = (lookalike("braid"), lookalike(PROOF));
    let source = format!(
        "module\npublic import Tietze.Word\npublic import Tietze.Trick\n{HEADER}\
         namespace Certificate.Fooled\n{fooled}\nend Certificate.Fooled\n\
         attribute [-instance] first\nnamespace Certificate.Honest\n{honest}\n"
    );
    folder.write("Certificate.lean", source);
    assert_eq!(misstated(&folder), ["Certificate.Fooled.shift"]);
}
