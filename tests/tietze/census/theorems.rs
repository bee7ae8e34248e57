//! Lean on the project of a census.

use super::Folder;
use super::lists::list_that_does_not_complete;
use crate::lean;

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

/// Proofs, models of its own, a borrowed system, an open cell, the empty word and a long word.
#[test]
fn lean_accepts_rows_that_do_not_complete() {
    let folder = Folder::new();
    let list = list_that_does_not_complete() + super::lists::HARD + "\na = 1\nab^120 = b^120a\n";
    folder.run_list(&list, "--effort 1").exits(3);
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
