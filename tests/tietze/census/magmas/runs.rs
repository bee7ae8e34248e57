//! However a census of magmas is run, its folder is the same.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;

use super::{Folder, THREE, THREE_FLAGS, arguments};
use crate::census::{assert_files, journal, merge};
use crate::support::tietze;

#[test]
fn shards_merge_into_the_plain_run() {
    let shards = [1, 2].map(|index| {
        let shard = Folder::new();
        shard.run_magmas(&format!("{THREE_FLAGS} --shard {index}/2 --jobs 3"));
        let trace: Value = serde_json::from_str(&shard.read("trace.json")).unwrap();
        assert!(trace["parts"].as_array().unwrap().len() > 1, "the shard has no row of its own");
        shard
    });
    let merged = Folder::new();
    merge(&[&shards[1], &shards[0]], &merged);
    assert_files(&merged, &THREE.files);
}

#[test]
fn a_killed_run_resumes_into_the_plain_run() {
    let folder = Folder::new();
    let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
    command.args(arguments(THREE_FLAGS)).args(["--jobs", "1", "-o", folder.name()]);
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let saved = || journal(&folder).map_or(0, |path| fs::metadata(path).unwrap().len());
    while saved() < 50_000 {
        assert!(child.try_wait().unwrap().is_none(), "it ended before it could be killed");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();

    // An entry that does not replay is searched again, and a torn one is dropped.
    let path = journal(&folder).unwrap();
    let whole = fs::read_to_string(&path).unwrap();
    let spoilt = whole.replacen("\"at\":[", "\"at\":[7", 1);
    assert!(spoilt != whole);
    fs::write(&path, spoilt + "{\"round\":").unwrap();
    let run = folder.run_magmas(THREE_FLAGS);
    assert!(run.stderr.contains("resuming: "), "{run:?}");
    assert_files(&folder, &THREE.files);
    assert_eq!(journal(&folder), None);
}

#[test]
fn running_out_of_time_is_no_verdict() {
    let folder = Folder::new();
    let json = folder.run_magmas("--max-ops 2 --timeout 0 --json").exits(3).json();
    assert_eq!([&json["unknown"], &json["unsearched"]], [46 * 45, 46]);
    assert_eq!(json["stopped"], "timeout");
    tietze(&["check", folder.name()]).exits(0);
    folder.run_magmas("--max-ops 2").exits(0);
}

#[test]
fn merge_refuses_what_is_not_one_whole_census() {
    let shard = |flags: &str| Folder::of_magmas(&format!("--max-ops {flags}"));
    let (first, stopped, merged) = (shard("1 --shard 1/2"), Folder::new(), Folder::new());
    stopped.run_magmas("--max-ops 1 --shard 2/2 --timeout 0").exits(3);
    for (last, complaint) in [
        (None, "shard 2/2 is missing"),
        (Some(shard("0 --shard 2/2")), "another census"),
        (Some(shard("1 --shard 2/2 --effort 7")), "another census"),
        (Some(Folder::of("--max-len 2 --shard 2/2")), "some about magmas"),
        (Some(stopped), "stopped before its end"),
    ] {
        let shards: Vec<&Folder> = [&first].into_iter().chain(&last).collect();
        let run = merge(&shards, &merged).exits(2);
        assert!(run.stderr.contains(complaint) && !merged.path.exists(), "{run:?}");
    }
    let second = shard("1 --shard 2/2");
    merge(&[&first, &second], &merged).exits(0);
    let trace = second.read("trace.json");
    let (before, parts) = trace.split_once("\"parts\"").unwrap();
    let parts = parts.replacen("\"satisfies\":[", "\"satisfies\":[1,", 1);
    fs::write(second.path.join("trace.json"), format!("{before}\"parts\"{parts}")).unwrap();
    merge(&[&first, &second], &merged).exits(1);
}
