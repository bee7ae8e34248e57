//! `tietze braid`

use serde_json::json;
use tempfile::TempDir;

use super::LOOSE;
use crate::lean;
use crate::support::{text, tietze};

#[test]
fn the_distance_comes_with_a_certificate_that_lean_accepts() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let [u, v] = ["σ1σ2σ1σ3σ2σ1σ4σ3σ2σ1", "dcbadcbdcd"];
    let run = tietze(&["braid", "distance", u, v, "--show", "-o", text(&out), "--json"]);
    let found = run.exits(0).json();
    assert_eq!([&found["distance"], &found["least"]], [&json!(25), &json!(true)]);
    assert_eq!(found["crossing_bound"], json!({"total": 25, "hexagons": 10, "squares": 15}));
    assert_eq!([&found["steps"][0]["from"], &found["steps"][24]["to"]], ["abacbadcba", v]);
    assert_eq!(found["goals"][0]["steps"], 25);
    tietze(&["check", text(&out)]).exits(0);
    lean::accepts(&out);
}

#[test]
fn the_status_tells_different_braids_from_bad_input_and_from_no_answer() {
    let different = tietze(&["braid", "distance", "aabb", "bbaa", "--json"]).exits(1).json();
    assert_eq!(different, json!({"strands": 3, "equal": false}));
    let bad: [&[&str]; 8] = [
        &["optimality", "aba", "1"],
        &["optimality", "aB"],
        &["distance", "aB", "ab"],
        &["distance", "abc", "abc", "--strands", "3"],
        &["complexity", "s1 s0"],
        &["worst", "--length", "0"],
        &["worst", "--length", "5", "--symmetric"],
        &["table", "--length", "1000"],
    ];
    for arguments in bad {
        assert!(tietze(&[&["braid"], arguments].concat()).exits(2).stderr.starts_with("error"));
    }
    let stuck = tietze(&["braid", "optimality", "aba", "0", "1"]).exits(2).stderr;
    assert!(stuck.contains("step 2: that is place 1 of bab"), "{stuck}");
    let [u, v] = LOOSE.map(|word| format!("({word})^12"));
    let open = tietze(&["braid", "distance", &u, &v, "--memory", "1", "--json"]).exits(3).json();
    assert_eq!([&open["least"], &open["stopped"]], [&json!(false), &json!("memory")]);
    let cut = tietze(&["braid", "worst", "--length", "20", "--timeout", "0"]).exits(3).stdout;
    assert!(cut.contains("L2: at least ") && cut.contains("out of time"), "{cut}");
    tietze(&["braid", "table", "--timeout", "0"]).exits(3);
}

#[test]
fn a_derivation_that_distance_shows_is_optimal_and_with_a_loop_it_is_not() {
    let [u, v] = LOOSE;
    let shown = tietze(&["braid", "distance", u, v, "--show", "--json"]).exits(0).json();
    let mut arguments = ["braid", "optimality", "--json", u].map(String::from).to_vec();
    arguments.extend(shown["steps"].as_array().unwrap().iter().map(|step| step["at"].to_string()));
    let found = tietze(&arguments).exits(0).json();
    assert_eq!([&found["end"], &found["optimality"]["criterion"]], [v, "search"]);
    arguments.extend([(); 2].map(|()| shown["steps"][6]["at"].to_string()));
    let found = tietze(&arguments).exits(1).json();
    assert_eq!([&found["length"], &found["shorter"]], [9, 7]);
}

#[test]
fn the_half_twist_is_that_on_the_strands_asked_for() {
    let run = tietze(&["braid", "distance", "Δ", "cbacbc", "--strands", "4", "--json"]);
    assert_eq!(run.exits(0).json()["distance"], 7);
}
