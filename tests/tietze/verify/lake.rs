//! Verifying with Lake, played by a script that answers in the formats of Lake's own source.

use serde_json::json;

use super::{Folder, Mock, assert_says};
use crate::support::{Run, command, finish, text};

/// A Lake that accepts everything, and lists these axioms.
fn lake(axioms: &str) -> Mock {
    let mock = Mock::new("lake");
    mock.0.write("--version.out", "Lake version 5.0.0-src+7e01a1b (Lean version 4.28.0)\n");
    mock.0.write("build.out", "✔ [2/4] Built Tietze.Word (1s)\nBuild completed successfully.\n");
    let data = format!("'TietzeVerify.comparison0' {axioms}");
    let answer = json!({"severity": "information", "pos": {"line": 2, "column": 0}, "data": data});
    mock.0.write("env.out", format!("{answer}\n"));
    mock
}

fn honest_lake() -> Mock {
    lake("depends on axioms: [propext,\n Classical.choice,\n Quot.sound]")
}

fn verify(mock: &Mock, folder: &Folder) -> Run {
    finish(mock.verify(folder).arg("--json"))
}

#[test]
fn lake_is_preferred_and_builds_a_copy_with_no_build_products() {
    let (mock, folder) = (honest_lake(), Folder::new());
    folder.write(".lake/build/lib/lean/Certificate.olean", "stale");
    folder.write("lean-toolchain", "leanprover/lean4:v4.29.0\n");
    let report = verify(&mock, &folder).exits(0).json();
    assert_eq!(
        [&report["ok"], &report["checker"]],
        [&json!(true), &json!("lake with Lean 4.28.0")]
    );
    assert_eq!(
        mock.0.read("calls"),
        "--version\nbuild --wfail --no-ansi\nenv lean --json TietzeVerifyAxioms.lean\n"
    );
    assert!(!mock.0.path().join("seen/.lake").exists());
    assert_eq!(mock.0.read("seen/lean-toolchain"), folder.read("lean-toolchain"));
    assert_says(&mock.0.read("seen/lakefile.toml"), "warningAsError = true");
    assert_says(&mock.0.read("seen/Certificate.lean"), "@Certificate.shift");
    assert_eq!(
        mock.0.read("seen/TietzeVerifyAxioms.lean"),
        "import Certificate\n#print axioms TietzeVerify.comparison0"
    );
}

#[test]
fn only_the_standard_axioms_are_accepted() {
    let folder = Folder::new();
    verify(&lake("does not depend on any axioms"), &folder).exits(0);
    let run = verify(&lake("depends on axioms: [propext, Lean.ofReduceBool]"), &folder).exits(1);
    let fault = &run.json()["faults"][0];
    assert_eq!(fault["kind"], "axiom");
    assert_eq!(fault["message"], "`Certificate.shift` depends on Lean.ofReduceBool");
    assert_eq!(fault["line"], folder.line_of("Certificate.lean", "theorem shift"));
}

#[test]
fn an_error_in_lakes_log_is_reported_at_its_place_in_the_users_file() {
    let (mock, folder) = (honest_lake(), Folder::new());
    verify(&mock, &folder).exits(0);
    let line = mock.0.line_of("seen/Certificate.lean", "  calc ");
    let log = format!(
        "✖ [3/4] Building Certificate (2s)\ntrace: .> lean Certificate.lean --json\n\
         error: Certificate.lean:{line}:2: Type mismatch\n  braid\nhas type: other\n\
         error: Lean exited with code 1\nSome required targets logged failures:\n- Certificate\n"
    );
    mock.0.write("build.out", log);
    mock.0.write("build.err", "error: build failed\n");
    let line = folder.line_of("Certificate.lean", "  calc ");
    assert_eq!(
        finish(&mut mock.verify(&folder)).exits(1).stdout,
        format!(
            "Certificate.lean:{line}:3: Type mismatch\n    braid\n  has type: other\n\
             rejected by lake with Lean 4.28.0\n"
        )
    );
}

#[test]
fn a_lake_that_cannot_do_its_work_rejects_nothing() {
    let folder = Folder::new();
    for (file, printed, shown) in [
        ("--version.err", "error: could not download file", "could not download"),
        ("build.err", "error: Lean exited with code 137", "code 137"),
        (
            "build.err",
            "error: Tietze/Word.lean:1:0: (kernel) excessive memory consumption",
            "memory",
        ),
        ("env.err", "Segmentation fault", "Segmentation fault"),
        ("env.out", "", "did not list the axioms"),
    ] {
        let mock = honest_lake();
        mock.0.write(file, printed);
        assert_says(&verify(&mock, &folder).exits(2).stderr, shown);
    }
}

#[test]
fn a_strangers_toolchain_is_not_run() {
    let (mock, folder) = (honest_lake(), Folder::new());
    folder.write("lean-toolchain", "stranger/lean4:v4.28.0\n");
    assert_says(&verify(&mock, &folder).exits(2).stderr, "not a release of Lean");
    assert!(!mock.0.path().join("calls").exists());
}

#[test]
fn asking_for_lake_never_falls_back() {
    let folder = Folder::new();
    let arguments = ["verify", text(folder.path()), "--lean", "lake"];
    let run = finish(command().env("PATH", folder.path()).args(arguments)).exits(2);
    assert_says(&run.stderr, "`lake` is not on the PATH");
}
