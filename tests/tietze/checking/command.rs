//! The command, and the files that it must go on reading.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::internals::trace::AnyTrace;

use super::draft;
use crate::support::{root, text, tietze, tietze_on};

const STORED: &str = "tests/tietze/checking/stored";

/// These files are as release 0.1 wrote them. They are never regenerated.
#[test]
fn stored_traces_of_each_kind_of_evidence_still_open() {
    for (name, verdicts) in [
        ("lemma", json!(["proved"])),
        ("system", json!(["refuted"])),
        ("action", json!(["refuted"])),
        ("reversing", json!(["refuted"])),
        ("counting", json!(["refuted"])),
        ("matrices", json!(["refuted"])),
        ("rewriting", json!(["refuted", "unknown"])),
    ] {
        let path = format!("{STORED}/{name}.json");
        let report = tietze(&["check", &path, "--json"]).exits(0).json();
        let goals = report["goals"].as_array().unwrap().iter();
        assert_eq!(goals.map(|goal| goal["verdict"].clone()).collect::<Value>(), verdicts);
        let folder = TempDir::new().unwrap();
        tietze(&["emit", &path, "-o", text(folder.path())]).exits(0);
        assert_eq!(
            AnyTrace::read(folder.path()).unwrap(),
            AnyTrace::read(&root().join(&path)).unwrap()
        );
        tietze(&["explain", &path]).exits(0);
    }
}

#[test]
fn a_wrong_step_is_status_1_and_is_named() {
    let stored = fs::read_to_string(root().join(STORED).join("lemma.json")).unwrap();
    let mut trace: Value = serde_json::from_str(&stored).unwrap();
    trace["lemmas"][2]["steps"][1]["at"] = json!(2);
    let said = tietze_on(trace.to_string(), &["check", "-"]).exits(1).stdout;
    assert_eq!(said, "rejected: lemma 2, step 1: `t` is not at position 2 of `tt`\n");
    let report = tietze_on(trace.to_string(), &["check", "-", "--json"]).exits(1).json();
    assert_eq!(
        [&report["ok"], &report["lemma"], &report["step"]],
        [&json!(false), &json!(2), &json!(1)]
    );
}

#[test]
fn what_is_no_trace_is_status_2() {
    let later = json!({"format": 2, "problem": "of another shape"}).to_string();
    for (run, cause) in [
        (tietze(&["check", "examples/braid.tz"]), "`tietze prove FILE -o DIR` writes one"),
        (tietze(&["check", "examples"]), "cannot read examples/trace.json"),
        (tietze(&["check", "missing.json"]), "cannot read missing.json"),
        (tietze_on("", &["check", "-"]), "not a trace"),
        (tietze_on(r#"{"format": 1, "problem": {"#, &["check", "-"]), "line 1 column"),
        (tietze_on(b"{\"problem\": {\"comment\": \"\xe8\"}}", &["check", "-"]), "saved as UTF-8"),
        (tietze_on(later, &["check", "-"]), "the trace has format 2"),
    ] {
        let run = run.exits(2);
        assert!(run.stderr.contains(cause) && run.stdout.is_empty(), "{run:?}");
    }
}

#[test]
fn a_name_cannot_forge_a_verdict() {
    let mut trace = draft("monoid a\ngoal a = 1", json!({"results": ["unknown"]}));
    trace["problem"]["goals"][0]["name"] = json!("g: proved\n\u{1B}[8m");
    trace["problem"]["generators"][0] = json!("a\rg: proved\n");
    for (result, status, lines) in [(json!("unknown"), 0, 2), (json!("system"), 1, 1)] {
        trace["results"][0] = result;
        let said = tietze_on(trace.to_string(), &["check", "-"]).exits(status).stdout;
        assert_eq!(said.matches(char::is_control).count(), lines, "{said:?}");
    }
}

#[test]
fn every_trace_of_a_folder_is_checked_and_emitted() {
    let parent = TempDir::new().unwrap();
    let [out, copy] = ["out", "copy"].map(|name| parent.path().join(name));
    tietze(&["equivalent", "examples/braid.tz", "examples/braid.tz", "-o", text(&out)]).exits(0);
    let checked = tietze(&["check", text(&out), "--json"]).exits(0).json();
    let emitted = tietze(&["emit", text(&out), "-o", text(&copy), "--json"]).exits(0).json();
    for report in [checked, emitted] {
        let names = [0, 1].map(|goal| report["goals"][goal]["name"].clone());
        assert_eq!(names, ["Backward.braid", "Forward.braid"]);
    }
    assert_eq!(crate::support::files_in(&out), crate::support::files_in(&copy));

    let file = out.join("traces/Forward.json");
    fs::write(&file, fs::read_to_string(&file).unwrap().replace("\"at\":0", "\"at\":1")).unwrap();
    let said = tietze(&["check", text(&out)]).exits(1).stdout;
    assert!(said.starts_with("rejected: Forward: lemma 0, step 0"), "{said}");
}
