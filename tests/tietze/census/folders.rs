//! `check` and `emit` on a census folder.

use std::fs;

use serde_json::{Value, json};
use tietze::internals::census::AnyCensus;
use tietze::internals::trace::Verdict;

use super::Folder;
use crate::support::{files_in, text, tietze};

#[test]
fn check_rejects_a_file_that_says_more_than_the_evidence() {
    for (file, old, new, complaint) in [
        ("matrix.txt", "100001111", "110001111", "line 1, column 2"),
        ("matrix.txt", "100001111", "100001110", "line 1, column 9"),
        ("matrix.txt", "000000001\n", "", "line 9 is missing"),
        ("matrix.txt", "000000001\n", "000000001\n000000001\n", "one too many"),
        ("equations.txt", "ab = ba", "ab = bb", "line 9"),
        ("results.json", "\"implications\":5", "\"implications\":6", "implications"),
        ("hasse.dot", "5 -> 9", "9 -> 5", "hasse.dot"),
    ] {
        let folder = Folder::of("--max-len 2");
        assert_eq!(tietze(&["check", folder.name(), "--json"]).exits(0).json()["ok"], true);
        folder.edit(file, old, new);
        let run = tietze(&["check", folder.name()]).exits(1);
        assert!((run.stdout.clone() + &run.stderr).contains(complaint), "{run:?}");
        let run = tietze(&["verify", folder.name(), "--json"]).exits(1).json();
        assert_eq!(run["faults"][0]["file"], file, "{run}");
    }
}

#[test]
fn check_takes_either_line_ending_but_not_a_missing_matrix() {
    let folder = Folder::of("--max-len 2");
    let matrix = folder.path.join("matrix.txt");
    fs::write(&matrix, folder.read("matrix.txt").replace('\n', "\r\n")).unwrap();
    tietze(&["check", folder.name()]).exits(0);
    fs::remove_file(matrix).unwrap();
    tietze(&["check", folder.name()]).exits(1);
}

#[test]
fn check_rejects_wrong_evidence() {
    let folder = Folder::of("--max-len 2");
    let original: Value = serde_json::from_str(&folder.read("trace.json")).unwrap();
    let file = folder.beside("changed.json");
    let status = |pointer: &str, value: Value| {
        let mut trace = original.clone();
        *trace.pointer_mut(pointer).unwrap() = value;
        fs::write(&file, trace.to_string()).unwrap();
        tietze(&["check", text(&file)]).status
    };
    assert_eq!(status("/format", json!(1)), 0);
    assert_eq!(status("/format", json!(2)), 2);
    assert_eq!(status("/rows/0/trace", original["rows"][1]["trace"].clone()), 1);
    assert_eq!(status("/rows/0/trace/system/rules", json!([])), 1);
    assert_eq!(status("/rows/0/row", json!(9)), 1);
    assert_eq!(status("/rows/1", original["rows"][0].clone()), 1);
    assert_eq!(status("/rows/3/image_of", json!(1)), 1);
    assert_eq!(status("/rows/3/image_of", json!(3)), 1);
    assert_eq!(status("/rows/3/symmetry/letters", json!([0, 7])), 1);
    assert_eq!(status("/problem/bounds/max_len", json!(3)), 1);
    assert_eq!(status("/problem/equations/8", json!([[[0], [5]]])), 1);
}

#[test]
fn emit_writes_the_same_folder_from_the_trace_alone() {
    let (folder, copy) = (Folder::of("--max-len 3"), Folder::new());
    tietze(&["emit", text(&folder.path.join("trace.json")), "-o", copy.name()]).exits(0);
    assert!(files_in(&folder.path) == files_in(&copy.path));
    tietze(&["emit", folder.name(), "--style", "calc", "-o", copy.name()]).exits(2);
}

#[test]
fn one_pair_is_an_ordinary_certificate() {
    let (folder, pair) = (Folder::of("--max-len 3"), Folder::new());
    let emit = |cell| tietze(&["emit", folder.name(), "--pair", cell, "-o", pair.name(), "--json"]);
    let json = emit("ba = ab => b^2a = abb").exits(0).json();
    assert_eq!((&json["style"], &json["goals"][0]["verdict"]), (&json!("calc"), &json!("proved")));
    assert!(pair.read("Certificate.lean").contains("(h1 : a * b = b * a)"));
    tietze(&["explain", pair.name()]).exits(0);
    let json = emit("9 => 2").exits(0).json();
    let verdicts: Vec<_> =
        json["goals"].as_array().unwrap().iter().map(|it| &it["verdict"]).collect();
    assert_eq!(verdicts, ["refuted", "refuted"], "one for each spelling");
    for cell in ["1 => 50", "0 => 1", "ab = ba", "ab = ba => aaaa = a", "ab = ba => c = a"] {
        emit(cell).exits(2);
    }
}

#[test]
fn every_pair_has_the_verdict_of_its_cell() {
    let folder = Folder::of("--max-len 2 --relations 2 --empty-word");
    let census = AnyCensus::read(&folder.path).unwrap();
    let all = 0..census.results().equations().len();
    for (row, column) in itertools::iproduct!(all.clone(), all) {
        let (verdicts, cell) = (
            census.pair(row, column).unwrap().verdicts(),
            census.results().matrix().get(row, column),
        );
        assert_ne!(cell, Verdict::Unknown);
        assert!(!verdicts.is_empty() && verdicts.iter().all(|&it| it == cell), "{row} {column}");
    }
}

#[test]
fn a_folder_of_the_users_is_left_alone() {
    let folder = Folder::new();
    fs::create_dir(&folder.path).unwrap();
    fs::write(folder.path.join("matrix.txt"), "mine").unwrap();
    folder.run("--max-len 2").exits(2);
    assert_eq!(files_in(folder.scratch.path()).into_values().collect::<Vec<_>>(), [b"mine"]);
}
