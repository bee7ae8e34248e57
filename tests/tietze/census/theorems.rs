//! Lean on the project of a census.

use serde_json::{Value, json};

use super::Folder;
use super::lists::{HARD, list_that_does_not_complete, list_that_needs_an_infinite_model};
use crate::lean;
use crate::support::{text, tietze};

#[test]
fn lean_accepts_the_census_of_length_3() {
    let folder = Folder::of("--max-len 3");
    let source = folder.read("Certificate.lean");
    for (line, number) in folder.read("matrix.txt").lines().zip(1..) {
        let theorem = source.split(&format!("theorem row_{number} ")).nth(1).unwrap();
        assert_eq!(theorem.lines().nth(1).unwrap().trim(), format!("0b{line} :="));
    }
    let theorems = lean::accepts(&folder.path).json()["theorems"].clone();
    assert_eq!(theorems.as_array().unwrap().len(), 1 + 49);
    assert_eq!(theorems[49], "Certificate.row_49");
}

/// Proofs, finite and infinite models, an open cell, the empty word and a long word.
#[test]
fn lean_accepts_rows_that_do_not_complete() {
    let folder = Folder::new();
    let list = list_that_does_not_complete() + HARD + "\na = 1\nab^120 = b^120a\n";
    folder.run_list(&(list + &list_that_needs_an_infinite_model()), "--effort 1").exits(3);
    assert!(folder.read("Certificate/Rows1.lean").contains("Tietze.Model.action"));
    assert!(folder.read("trace.json").contains("\"rewriting\""));
    lean::accepts(&folder.path);
}

#[test]
fn lean_refuses_a_wrong_cell_either_way() {
    let folder = Folder::of("--max-len 2");
    // 100001111 gains a cell, and 000010001 loses one.
    folder.edit("Certificate/Rows1.lean", "0x10f 0x0", "0x18f 0x0");
    folder.edit("Certificate/Rows1.lean", "0x11 0x0", "0x10 0x0");
    assert_eq!(lean::rejects(&folder.path).json()["faults"].as_array().unwrap().len(), 2);
}

#[test]
fn verify_refuses_true_theorems_that_say_less_than_the_matrix() {
    let folder = Folder::of("--max-len 2");
    folder.edit("Certificate/Rows1.lean", "0x10f 0x0", "0x10f 0x1");
    folder.edit("Certificate.lean", "0b100001111", "0b100001111 0b1");
    assert_eq!(lean::verify(&folder.path).exits(1).json()["faults"][0]["kind"], "statement");

    let folder = Folder::of("--max-len 2");
    folder.edit("Certificate/Equations.lean", "(9, [([0, 1], [1, 0])])", "(1, [([0], [1])])");
    assert_eq!(lean::verify(&folder.path).exits(1).json()["faults"][0]["kind"], "statement");
}

#[test]
fn lean_accepts_a_shard_whose_row_is_checked_in_parts() {
    let folder = Folder::of("--max-len 3 --letters 5 --shard 30/1000");
    assert!(folder.read("Certificate/Rows1.lean").contains("rowInParts"));
    lean::accepts(&folder.path);
}

#[test]
fn verify_fails_on_a_cell_whose_model_is_too_large_for_lean() {
    let (folder, emitted) = (Folder::new(), Folder::new());
    folder.run_list("a = aa\na = b\n", "").exits(0);
    let mut census: Value = serde_json::from_str(&folder.read("trace.json")).unwrap();
    let images: [Vec<u32>; 2] = [(0..5_000).collect(), vec![0; 5_000]];
    let row = &mut census["rows"][0]["trace"];
    row["system"] = Value::Null;
    row["models"] = json!([{"action": {"points": 5_000, "images": images}}]);
    let file = folder.beside("large.json");
    std::fs::write(&file, census.to_string()).unwrap();
    tietze(&["emit", text(&file), "-o", emitted.name()]).exits(0);
    assert_eq!(emitted.read("matrix.txt"), "10\n01\n");
    let json = lean::verify(&emitted.path).exits(1).json();
    assert!(json["checker"].is_string() && json["faults"].as_array().unwrap().len() == 1, "{json}");
    assert_eq!(
        (&json["faults"][0]["file"], &json["faults"][0]["line"]),
        (&json!("matrix.txt"), &json!(1))
    );
}
