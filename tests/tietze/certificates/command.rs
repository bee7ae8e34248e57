//! `tietze emit`

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use super::traces::{Draft, shift};
use crate::support::{Run, text, tietze};

/// Runs `emit` on the trace, into `out` in the folder that it returns.
fn emit(draft: &Draft, flags: &[&str]) -> (Run, TempDir) {
    let folder = TempDir::new().unwrap();
    let (trace, out) = (folder.path().join("trace.json"), folder.path().join("out"));
    fs::write(&trace, draft.json.to_string()).unwrap();
    (tietze(&[&["emit", text(&trace), "-o", text(&out)], flags].concat()), folder)
}

#[test]
fn emit_names_each_theorem() {
    let mut draft = shift();
    draft.leave_unknown("question", &[0], &[1]);
    let (run, folder) = emit(&draft, &["--json"]);
    let report = run.exits(0).json();
    let goals = json!([
        {"name": "shift", "verdict": "proved", "theorem": "Certificate.shift",
         "module": "Certificate", "assurance": "lean"},
        {"name": "question", "verdict": "unknown", "theorem": null, "module": null,
         "assurance": null},
    ]);
    assert_eq!((&report["style"], &report["goals"]), (&json!("calc"), &goals));
    let toolchain = fs::read_to_string(folder.path().join("out/lean-toolchain")).unwrap();
    assert_eq!(toolchain, "leanprover/lean4:v4.28.0\n");
}

#[test]
fn emit_rewrites_a_folder_in_another_style_and_for_another_toolchain() {
    let (run, folder) = emit(&shift(), &["--style", "compact"]);
    assert!(run.exits(0).stdout.starts_with("shift: proved, theorem Certificate.shift\n"));
    let out = folder.path().join("out");
    assert!(out.join("Tietze/Derivation.lean").exists());
    let toolchain = "leanprover/lean4:v4.29.0";
    tietze(&["emit", text(&out), "-o", text(&out), "--style", "calc", "--toolchain", toolchain])
        .exits(0);
    assert!(!out.join("Tietze/Derivation.lean").exists());
    assert_eq!(fs::read_to_string(out.join("lean-toolchain")).unwrap().trim_end(), toolchain);
}

#[test]
fn emit_writes_nothing_for_a_wrong_trace_or_a_wrong_flag() {
    let mut wrong = shift();
    wrong.json["lemmas"][1]["steps"][0]["at"] = json!(0);
    let cases = [
        (emit(&wrong, &[]), 1, "lemma 1, step 0"),
        (emit(&shift(), &["--style", "terse"]), 2, "calc, compact"),
        (emit(&shift(), &["--toolchain", "two\nlines"]), 2, "leanprover/lean4:v4.28.0"),
    ];
    for ((run, folder), status, message) in cases {
        let run = run.exits(status);
        assert!(run.stdout.contains(message) || run.stderr.contains(message), "{run:?}");
        assert!(!folder.path().join("out").exists());
    }
}
