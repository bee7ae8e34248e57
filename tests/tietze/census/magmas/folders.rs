//! `check` and `emit` on the folder of a census of magmas.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tietze::internals::census::AnyCensus;

use super::Folder;
use crate::support::{files_in, root, text, tietze};

/// A folder that is never regenerated: each release must open it. It has the laws of two operations,
/// with few models, of every kind, so that some cells are unknown.
pub(super) fn stored() -> PathBuf {
    root().join("tests/tietze/census/magmas/stored")
}

#[test]
fn a_stored_folder_still_opens() {
    let json = tietze(&["check", text(&stored()), "--json"]).exits(0).json();
    assert_eq!([&json["equations"], &json["implications"], &json["unknown"]], [46, 829, 6]);
}

#[test]
fn a_folder_says_which_theory_it_is_about() {
    let words = Folder::of("--max-len 2");
    assert!(matches!(AnyCensus::read(&words.path), Ok(AnyCensus::Words(_))));
    assert!(matches!(AnyCensus::read(&stored()), Ok(AnyCensus::Magmas(_))));
}

#[test]
fn check_rejects_a_file_that_says_more_than_the_evidence() {
    let folder = Folder::of_magmas("--max-ops 1");
    for (file, old, new, complaint) in [
        ("matrix.txt", "1000000", "1100000", "line 1, column 2"),
        ("matrix.txt", "1111111", "1111110", "line 2, column 7"),
        ("equations.txt", "x = y ◇ z", "x = z ◇ y", "line 7"),
        ("results.json", "\"by_duality\":", "\"by_duality\":1", "by_duality"),
        ("hasse.dot", "4 -> 3", "3 -> 4", "hasse.dot"),
    ] {
        tietze(&["check", folder.name()]).exits(0);
        let original = folder.read(file);
        folder.edit(file, old, new);
        let run = tietze(&["check", folder.name()]).exits(1);
        assert!((run.stdout.clone() + &run.stderr).contains(complaint), "{run:?}");
        fs::write(folder.path.join(file), original).unwrap();
    }
}

#[test]
fn check_rejects_wrong_evidence() {
    let (scratch, original) = (Folder::new(), fs::read(stored().join("trace.json")).unwrap());
    let original: Value = serde_json::from_slice(&original).unwrap();
    let file = scratch.beside("changed.json");
    let check = |pointer: &str, value: Value| {
        let mut trace = original.clone();
        *trace.pointer_mut(pointer).unwrap() = value;
        fs::write(&file, trace.to_string()).unwrap();
        tietze(&["check", text(&file)])
    };
    check("/format", json!(1)).exits(0);
    check("/format", json!(2)).exits(2);
    let models = original["models"].as_array().unwrap();
    let last = format!("/models/{}/model/saturated/equations", models.len() - 1);
    for (pointer, value, complaint) in [
        ("/problem/max_ops", json!(1), "not those that `max_ops` gives"),
        ("/problem/max_ops", json!(9), "too large"),
        ("/problem/equations/2", json!("x = y"), "not those that `max_ops` gives"),
        ("/proofs/0/hypothesis", json!(0), "about other laws"),
        ("/proofs/0/conclusions/0", json!(1), "about other laws"),
        ("/proofs/0/conclusions/0", json!(46), "does not have"),
        ("/proofs/0/trace/problem/givens/0/rhs", json!("x0"), "about other laws"),
        ("/proofs/0/trace/format", json!(7), "cannot be read"),
        ("/proofs/0/trace/results/0", json!("unknown"), "is not proved"),
        ("/proofs/0/trace/lemmas/0/steps", json!([]), "proofs from Equation2"),
        ("/proofs/1", original["proofs"][0].clone(), "do not ascend"),
        ("/models/0/satisfies", json!([1]), "Equation2 fails in it"),
        ("/models/0/refutes", json!([0]), "Equation1 holds in it"),
        ("/models/0/refutes", json!([46]), "does not have"),
        ("/models/0/model/table/tables/0/0", json!(2), "a number beyond 1"),
        (&last, json!([]), "fails in it"),
    ] {
        let run = check(pointer, value).exits(1);
        assert!((run.stdout.clone() + &run.stderr).contains(complaint), "{pointer}: {run:?}");
    }
}

#[test]
fn no_part_of_the_evidence_can_be_left_out() {
    let folder = Folder::of_magmas("--max-ops 2");
    let original: Value = serde_json::from_str(&folder.read("trace.json")).unwrap();
    for (key, place) in [("proofs", 0), ("proofs", 5), ("models", 1)] {
        let mut trace = original.clone();
        trace[key].as_array_mut().unwrap().remove(place);
        fs::write(folder.path.join("trace.json"), trace.to_string()).unwrap();
        let run = tietze(&["check", folder.name()]).exits(1);
        assert!((run.stdout.clone() + &run.stderr).contains("the evidence gives"), "{run:?}");
    }
}

#[test]
fn emit_makes_the_folder_again_from_its_trace() {
    let (folder, again) = (Folder::of_magmas("--max-ops 2"), Folder::new());
    tietze(&["emit", text(&folder.path.join("trace.json")), "-o", again.name()]).exits(0);
    assert!(files_in(&folder.path) == files_in(&again.path));
}
