//! The counts of the families that are known, and the refusal of those that make no sense.

use super::census;

#[track_caller]
fn assert_counts(flags: &str, [equations, implications, classes, edges, isolated]: [u64; 5]) {
    let json = census(&format!("{flags} --json")).exits(0).json();
    let keys = ["equations", "implications", "classes", "hasse_edges", "isolated", "unknown"];
    assert_eq!(
        keys.map(|key| json[key].as_u64().unwrap()),
        [equations, implications, classes, edges, isolated, 0]
    );
    assert_eq!(json["non_implications"], equations * (equations - 1) - implications);
    assert_eq!(json["completed"], equations);
    let strategies = json["strategies"].as_array().unwrap().iter();
    assert_eq!(strategies.map(|it| it["rows"].as_u64().unwrap()).sum::<u64>(), equations);
    let placed = ["roots", "inner_nodes", "leaves"].map(|key| json[key].as_u64().unwrap());
    assert_eq!(placed.iter().sum::<u64>() + isolated, classes);
}

#[test]
fn up_to_renaming() {
    assert_counts("--max-len 2", [9, 5, 9, 5, 3]);
    assert_counts("--max-len 3", [49, 71, 49, 54, 5]);
    assert_counts("--max-len 4", [225, 624, 225, 325, 18]);
}

#[test]
fn every_hypothesis_of_length_5_completes() {
    assert_counts("--max-len 5", [961, 4_024, 961, 1_559, 63]);
}

#[test]
fn up_to_nothing() {
    assert_counts("--max-len 4 --up-to nothing", [435, 1_364, 435, 666, 36]);
}

#[test]
fn with_a_side_that_starts_with_the_first_letter() {
    assert_counts("--max-len 3 --up-to first-letter", [70, 112, 70, 76, 9]);
    assert_counts("--max-len 4 --up-to first-letter", [330, 926, 330, 468, 33]);
}

#[test]
fn senseless_and_enormous_families_are_refused() {
    for (flags, complaint) in [
        ("--max-len 0", "--max-len"),
        ("--max-len 1 --letters 1", "no equation"),
        ("--max-len 2 --letters aba", "`a` is repeated"),
        ("--max-len 2 --letters a+", "must be letters"),
        ("--max-len 2 --letters 0", "from 1 to 26"),
        ("--max-len 2 --letters 7", "too many renamings"),
        ("--max-len 9", "too large"),
        ("--max-len 4000000000", "too large"),
        ("--max-len 4 --relations 4000000000", "too large"),
        ("--max-len 2 --shard 0/3", "I/N"),
        ("--max-len 2 --shard 4/3", "I/N"),
        ("--max-len 2 --show matrix --dot", "--dot draws"),
    ] {
        let run = census(flags).exits(2);
        assert!(run.stderr.contains(complaint), "{flags}: {}", run.stderr);
    }
}
