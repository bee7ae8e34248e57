//! The certificates of `examples/`, and the copies of them that are committed under `lean/`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use similar::TextDiff;
use tempfile::TempDir;
use tietze::internals::lean::{Options, Project, Style};
use tietze::internals::trace::{AnyCheckedTrace, AnyTrace};

use super::STYLES;
use super::proofs::assert_accepted;
use crate::lean;
use crate::support::{root, text, tietze};

/// The example whose certificate is too large to commit, or to write in the style `calc`.
const LONG: &str = "fibonacci";

/// A large example about polynomials, which is tested with them.
const CYCLIC: &str = "cyclic5";

/// Short examples that are not committed, since each module costs a start of Lean.
const UNCOMMITTED: [&str; 3] = ["CommutativeMonoid", "Modulo8", "Weyl"];

/// The folders of `lean/` that hold generated files, and nothing else.
const GENERATED: [&str; 2] = ["Certificate", "traces"];

const REFRESH: &str = "TIETZE_REFRESH=1 cargo test --test tietze committed_certificates_are_fresh";

/// The trace of `tietze prove` on an example, all of whose claims must hold.
fn proved(example: &str) -> AnyCheckedTrace {
    let scratch = TempDir::new().unwrap();
    let (file, out) = (format!("examples/{example}.tz"), scratch.path().join("out"));
    tietze(&["prove", &file, "-o", text(&out), "--timeout", "900"]).exits(0);
    AnyTrace::read(&out).unwrap().check().unwrap()
}

fn file_names(folder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(root().join(folder)).into_iter().flatten();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// The traces of the short examples that have a goal, by their names as modules.
fn short_examples() -> BTreeMap<String, AnyCheckedTrace> {
    let has_goal = |file: &&String| {
        let source = fs::read_to_string(root().join("examples").join(file));
        source.is_ok_and(|source| source.lines().any(|line| line.starts_with("goal ")))
    };
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let module = |name: &str| name.split(['_', '-']).map(capitalised).collect();
    let files = file_names("examples");
    let names = files.iter().filter(has_goal).filter_map(|file| file.strip_suffix(".tz"));
    names
        .filter(|&name| name != LONG && name != CYCLIC)
        .map(|name| (module(name), proved(name)))
        .collect()
}

#[test]
fn lean_accepts_the_short_examples_in_both_styles() {
    let traces: Vec<AnyCheckedTrace> = short_examples().into_values().collect();
    assert!(traces.len() >= 5);
    for style in STYLES {
        assert_accepted(&traces, style);
    }
}

#[test]
fn lean_accepts_the_order_of_the_fibonacci_group() {
    assert_accepted(&[proved(LONG)], Style::Compact);
}

#[test]
fn committed_certificates_are_fresh() {
    let mut examples = short_examples();
    examples.retain(|name, _| !UNCOMMITTED.contains(&name.as_str()));
    let named: Vec<_> = examples.iter().map(|(name, trace)| (name.as_str(), trace)).collect();
    let project = Project::of_many(&named, &Options::default()).unwrap();
    let is_generated =
        |path: &str| path.split_once('/').is_some_and(|(folder, _)| GENERATED.contains(&folder));
    let fresh: BTreeMap<&str, &str> =
        project.files().filter(|(path, _)| is_generated(path)).collect();
    let committed = GENERATED.iter().flat_map(|folder| {
        file_names(&format!("lean/{folder}"))
            .into_iter()
            .map(move |name| format!("{folder}/{name}"))
    });
    let paths: BTreeSet<String> = committed.chain(fresh.keys().map(ToString::to_string)).collect();
    let mut differences = String::new();
    for path in &paths {
        let (file, new) = (root().join("lean").join(path), fresh.get(path.as_str()).copied());
        let old = fs::read_to_string(&file).ok();
        if old.as_deref() == new {
            continue;
        }
        if std::env::var_os("TIETZE_REFRESH").is_some() {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            new.map_or_else(|| fs::remove_file(&file), |new| fs::write(&file, new)).unwrap();
        } else {
            let diff = TextDiff::from_lines(old.as_deref().unwrap_or(""), new.unwrap_or(""));
            differences +=
                &diff.unified_diff().header(&format!("lean/{path}"), "fresh").to_string();
        }
    }
    assert!(differences.is_empty(), "{differences}\nThese are stale. To refresh them: {REFRESH}");
}

#[test]
fn the_default_targets_of_the_committed_project_reach_every_module_and_lean_accepts_them() {
    let report = lean::accepts(&root().join("lean")).json();
    assert_eq!(report["skipped"], serde_json::json!([]));
    assert!(report["theorems"].as_array().unwrap().contains(&"Certificate.Braid.shift".into()));
}
