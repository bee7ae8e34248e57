//! `explain`, `draw` and `diff` on a census of magmas.

use serde_json::json;

use super::Desk;
use super::terms::assert_is_chain;
use crate::support::tietze;

fn census(desk: &Desk, operations: &str) -> String {
    let folder = desk.path(&format!("magmas{operations}"));
    tietze(&["census", "magmas", "--max-ops", operations, "-o", &folder]).exits(0);
    folder
}

#[test]
fn a_pair_is_explained_and_drawn() {
    let desk = Desk::new();
    let folder = census(&desk, "2");
    let pair = "a = b => Equation43";
    let explained = tietze(&["explain", &folder, pair, "--depth", "all", "--json"]).exits(0).json();
    assert_is_chain(&explained);
    let chain = explained["pair"]["chain"].as_array().unwrap();
    assert_eq!([&chain[0], &chain[chain.len() - 1]], ["Equation2", "Equation43"]);
    let shortest = tietze(&["explain", &folder, pair, "--shortest", "--json"]).exits(0).json();
    assert_eq!(shortest["steps"].as_array().unwrap().len(), 1);
    assert_eq!(tietze(&["draw", &folder, pair, "--json"]).exits(0).json()["kind"], "lemmas");

    let refuted = tietze(&["explain", &folder, "43 => 3"]).exits(0).stdout;
    assert!(refuted.starts_with("x ◇ y = y ◇ x does not imply x = x ◇ x\n"), "{refuted}");
    assert_eq!(tietze(&["draw", &folder, "43 => 3", "--json"]).exits(0).json()["kind"], "table");
    assert!(tietze(&["explain", &folder, "43"]).exits(2).stderr.contains("name a pair"));
    assert!(tietze(&["explain", &folder, "43 => 47"]).exits(2).stderr.contains("from 1 to 46"));
}

#[test]
fn censuses_differ_by_their_size_or_their_theory() {
    let desk = Desk::new();
    let [small, large] = ["1", "2"].map(|operations| census(&desk, operations));
    tietze(&["diff", &large, &large]).exits(0);
    let differences = |other: &str| {
        tietze(&["diff", &small, other, "--json"]).exits(1).json()["differences"].clone()
    };
    let only = |subject, old, new| json!([{"topic": "statement", "subject": subject, "old": old, "new": new}]);
    assert_eq!(differences(&large), only("most operations", "1", "2"));
    let words = desk.path("words");
    tietze(&["census", "words", "--max-len", "2", "-o", &words]).exits(0);
    assert_eq!(differences(&words), only("theory", "magmas", "words"));
}
