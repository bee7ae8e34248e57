//! The results as text, JSON and DOT.

use serde_json::json;

use super::{Folder, census};
use crate::support::tietze;

fn shown(flags: &str) -> String {
    census(&format!("--max-len 2 {flags}")).exits(0).stdout
}

#[test]
fn each_view_of_length_2() {
    assert_eq!(
        shown("--show equations"),
        "a = b\na = aa\na = ab\na = ba\na = bb\naa = ab\naa = ba\naa = bb\nab = ba\n"
    );
    assert_eq!(
        shown("--show hasse"),
        "a = b => aa = ab\na = b => aa = ba\na = b => aa = bb\na = b => ab = ba\na = bb => ab = ba\n"
    );
    assert_eq!(shown("--show isolated"), "a = aa\na = ab\na = ba\n");
    assert_eq!(shown("--show homogeneous").lines().count(), 4);
    assert_eq!(
        shown("--show self-mirror"),
        "a = b => aa = bb\na = b => ab = ba\na = bb => ab = ba\n"
    );
    assert!(shown("--show mirror").contains("a = ab | a = ba\n"));
    assert!(shown("--show matrix").starts_with("100001111\n010000000\n"));
    assert_eq!(shown("--show classes"), shown("--show equations"));
    assert_eq!(shown("--show unknown"), "");
}

#[test]
fn graphs_as_json_and_dot() {
    let json = census("--max-len 2 --show homogeneous --json").exits(0).json();
    let edges = [[0, 5], [0, 6], [0, 7], [0, 8]];
    assert_eq!(json["view"], json!({"nodes": [[0], [5], [6], [7], [8]], "edges": edges}));
    let dot = shown("--dot");
    assert!(dot.starts_with("digraph") && dot.contains("9 [label=\"ab = ba\"];"), "{dot}");
    assert!(dot.contains("5 -> 9;") && dot.matches("->").count() == 5, "{dot}");
}

#[test]
fn a_folder_shows_what_its_run_did() {
    let folder = Folder::of("--max-len 2");
    let again = tietze(&["census", "show", folder.name(), "--show", "hasse"]).exits(0);
    assert_eq!(again.stdout, shown("--show hasse"));
    assert_eq!(folder.read("hasse.dot"), shown("--dot"));
}
