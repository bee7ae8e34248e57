//! A user's own equations, and rows that do not complete.

use serde_json::Value;

use super::{Folder, arguments};
use crate::support::{tietze, tietze_on};

#[test]
fn a_list_keeps_its_order_and_spelling() {
    let folder = Folder::new();
    let list =
        "\u{feff}# mine\r\nyx = xy\r\n\r\nx^2y = yx²  # squares\r\nx = 1, y = 1\r\nxy = yx\r\n";
    let json = folder.run_list(list, "--json").exits(0).json();
    assert_eq!(folder.read("equations.txt"), "yx = xy\nxxy = yxx\nx = 1, y = 1\nxy = yx\n");
    assert_eq!(folder.read("matrix.txt"), "1101\n0100\n1111\n1101\n");
    assert_eq!((&json["classes"], &json["hasse_edges"]), (&3.into(), &2.into()));
    tietze(&["check", folder.name()]).exits(0);
}

#[test]
fn a_list_is_literal_unless_it_is_up_to_renaming() {
    let matrix = |flags| tietze_on("a = aa\nb = bb\n", &arguments(flags)).exits(0).stdout;
    assert_eq!(matrix("--equations - --show matrix"), "10\n01\n");
    assert_eq!(matrix("--equations - --show matrix --up-to renaming"), "11\n11\n");
}

#[test]
fn the_first_equations_that_imply_each_other() {
    let list = "a = aaabaa\na = aabaaa\n";
    let run = tietze_on(list, &arguments("--equations - --show classes")).exits(0);
    assert_eq!(run.stdout, "a = aaabaa <=> a = aabaaa\n");
}

#[test]
fn a_bad_list_is_refused_with_its_place() {
    let cases: [(&[u8], &str); 4] = [
        (b"ab = ba\n\nab = = b\n", "<stdin>:3"),
        (b"# nothing\n", "no equation"),
        (b"a^-1 = b\n", "<stdin>:1"),
        (b"a = b\0\x01\x02 = c\n", "<stdin>:1"),
    ];
    for (list, complaint) in cases {
        let run = tietze_on(list, &arguments("--equations -")).exits(2);
        assert!(run.stderr.contains(complaint), "{}", run.stderr);
    }
}

/// Tseytin's semigroup, whose word problem is undecidable, so that no search can complete it.
const UNDECIDABLE: &str = "ac = ca, ad = da, bc = cb, bd = db, eca = ce, edb = de, cca = ccae";

/// Its row needs a proof and models.
pub fn list_that_does_not_complete() -> String {
    format!("{UNDECIDABLE}\nacd = cda\nab = ba\na = aa\nce = ec\n")
}

#[test]
fn a_row_that_does_not_complete_is_settled_cell_by_cell() {
    let folder = Folder::new();
    let json = folder.run_list(&list_that_does_not_complete(), "--effort 2 --json").exits(0).json();
    assert_eq!(json["completed"], 4);
    assert!(folder.read("matrix.txt").starts_with("11000\n"));
    let trace: Value = serde_json::from_str(&folder.read("trace.json")).unwrap();
    let row = &trace["rows"][0]["trace"];
    assert!(row["system"].is_null() && row["models"][0].is_object(), "{row}");
}

/// A presentation of the trivial group that takes far more work to collapse than is allowed here.
pub const HARD: &str = "aA = 1, Aa = 1, bB = 1, Bb = 1, cC = 1, Cc = 1, \
    Ab^8a = b^9, Bc^8b = c^9, Ca^8c = a^9";

#[test]
fn open_cells_are_marked_and_listed() {
    let folder = Folder::new();
    let run = folder.run_list(&format!("{HARD}\na = 1\n"), "--effort 1").exits(3);
    assert_eq!(folder.read("matrix.txt"), "1?\n01\n");
    assert!(run.stdout.contains(" => a = 1\n") && run.stdout.contains("--effort"), "{run:?}");
    assert_eq!(tietze(&["check", folder.name(), "--json"]).exits(0).json()["unknown"], 1);
    folder.edit("matrix.txt", "?", "0");
    tietze(&["check", folder.name()]).exits(1);
}

/// No finite model shows that the first does not imply the second, since there `fg = 1` makes
/// `gf = 1`. The third is stronger than the first, and completes.
pub fn list_that_needs_an_infinite_model() -> String {
    format!("{UNDECIDABLE}, fg = 1\ngf = 1\na = 1, b = 1, c = 1, d = 1, e = 1, fg = 1\n")
}

#[test]
fn a_stronger_equation_lends_its_system_as_a_model() {
    let folder = Folder::new();
    folder.run_list(&list_that_needs_an_infinite_model(), "--effort 1").exits(0);
    assert_eq!(folder.read("matrix.txt"), "100\n010\n101\n");
    tietze(&["check", folder.name()]).exits(0);
}
