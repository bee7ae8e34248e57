//! However a census is run, its folder is the same: on any threads, in shards, or after a kill.

use std::fs;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use tietze::Budget;
use tietze::internals::census::{Bounds, Census, Family, Settings};

use super::{Files, Folder, arguments, assert_files, journal, merge};
use crate::support::{files_in, tietze};

/// With so little effort some rows do not complete, and are settled cell by cell.
const FLAGS: &str = "--max-len 5 --effort 1";

static PLAIN: LazyLock<Files> = LazyLock::new(|| {
    let folder = Folder::new();
    let run = folder.run(&format!("{FLAGS} --jobs 1 --json"));
    assert!(run.json()["completed"].as_u64().unwrap() < 961, "{run:?}");
    files_in(&folder.path)
});

#[track_caller]
fn assert_plain(folder: &Folder) {
    assert_files(folder, &PLAIN);
}

#[test]
fn three_shards_merge_into_the_plain_run() {
    let shards = [1, 2, 3].map(|index| {
        let shard = Folder::new();
        shard.run(&format!("{FLAGS} --shard {index}/3 --jobs 3"));
        tietze(&["check", shard.name()]).exits(0);
        shard
    });
    let merged = Folder::new();
    merge(&[&shards[2], &shards[0], &shards[1]], &merged);
    assert_plain(&merged);
}

#[test]
fn a_killed_run_resumes_into_the_plain_run() {
    let folder = Folder::new();
    let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
    command.args(arguments(FLAGS)).args(["--jobs", "1", "-o", folder.name()]);
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let saved = || journal(&folder).map_or(0, |path| fs::read(path).unwrap().len());
    while saved() < 10_000 {
        assert!(child.try_wait().unwrap().is_none(), "it ended before it could be killed");
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(!folder.path.exists());

    // A kill can tear the last line, and a crash of the machine can spoil any.
    let path = journal(&folder).unwrap();
    let spoilt = fs::read_to_string(&path).unwrap().replacen("\"row\":0", "\"row\":1", 1);
    fs::write(&path, spoilt + "[{\"row\":").unwrap();
    let run = folder.run(FLAGS);
    assert!(run.stderr.contains("resuming: "), "{run:?}");
    assert_plain(&folder);
    assert_eq!(journal(&folder), None);
}

#[test]
fn a_cancelled_run_keeps_its_rows() {
    let (scratch, family) = (Folder::new(), Family::words(&Bounds::new(4)).unwrap());
    let settings = Settings::default().journal(scratch.beside("journal"));
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().timeout(std::time::Duration::MAX).jobs(1);
    let cancelling = budget.clone().cancel_on(flag.clone());
    let halfway =
        settings.clone().on_progress(move |it| flag.store(it.done > 99, Ordering::Relaxed));
    let stopped = Census::run(&family, &halfway, &cancelling).unwrap();
    let left = stopped.summary().unsearched;
    assert!(stopped.results().stopped().is_some() && (100..=125).contains(&left), "{left}");
    assert_eq!(stopped.summary().unknown, left * 224);

    let resumed = Arc::new(AtomicUsize::new(0));
    let seen = resumed.clone();
    let watching = settings.on_progress(move |it| seen.store(it.resumed, Ordering::Relaxed));
    assert_eq!(Census::run(&family, &watching, &budget).unwrap().summary().implications, 624);
    assert_eq!(resumed.load(Ordering::Relaxed), 225 - left);
}

#[test]
fn running_out_of_time_is_no_verdict() {
    let folder = Folder::new();
    let json = folder.run("--max-len 4 --timeout 0.000001 --json").exits(3).json();
    assert_eq!(json["stopped"], "timeout");
    assert!(folder.read("matrix.txt").contains('?') && journal(&folder).is_some());
    tietze(&["check", folder.name()]).exits(0);
    assert_eq!(folder.run("--max-len 4 --json").exits(0).json()["implications"], 624);
}

#[test]
fn merge_refuses_what_is_not_one_whole_census() {
    let shard = |flags: &str| Folder::of(&format!("--max-len {flags}"));
    let [one, two, three] = ["3 --shard 1/3", "3 --shard 2/3", "3 --shard 3/3"].map(shard);
    let stopped = Folder::new();
    stopped.run("--max-len 3 --shard 3/3 --timeout 0.000001").exits(3);
    let merged = Folder::new();
    for (last, complaint) in [
        (None, "shard 3/3 is missing"),
        (Some(shard("3 --shard 2/3")), "shard 2/3 is repeated"),
        (Some(shard("2 --shard 3/3")), "another census"),
        (Some(shard("3 --shard 3/3 --up-to nothing")), "another census"),
        (Some(shard("3 --shard 3/3 --effort 7")), "another census"),
        (Some(shard("3 --shard 3/4")), "different divisions"),
        (Some(shard("3")), "a whole census"),
        (Some(stopped), "stopped before its end"),
    ] {
        let shards: Vec<&Folder> = [&one, &two].into_iter().chain(&last).collect();
        let run = merge(&shards, &merged).exits(2);
        assert!(run.stderr.contains(complaint) && !merged.path.exists(), "{run:?}");
    }
    three.edit("matrix.txt", "0", "1");
    merge(&[&one, &two, &three], &merged).exits(1);
}

#[test]
fn a_shard_may_have_no_rows() {
    let shards = [1, 2].map(|index| Folder::of(&format!("--max-len 1 --shard {index}/2")));
    let merged = Folder::new();
    merge(&[&shards[0], &shards[1]], &merged).exits(0);
    assert_eq!(merged.read("matrix.txt"), "1\n");
}

#[test]
fn a_finished_census_is_not_replaced_by_less() {
    let folder = Folder::of("--max-len 3");
    let before = files_in(&folder.path);
    assert!(folder.run("--max-len 3 --timeout 0").exits(3).stdout.contains("more verdicts"));
    for command in
        [&["emit", folder.name(), "--pair", "1 => 2"][..], &["prove", "examples/braid.tz"]]
    {
        let run = tietze(&[command, &["-o", folder.name()]].concat()).exits(2);
        assert!(run.stderr.contains("holds a census"), "{run:?}");
    }
    assert!(files_in(&folder.path) == before);
}

#[test]
fn a_stale_matrix_is_shown_as_a_difference() {
    let folder = Folder::of("--max-len 2");
    folder.edit("matrix.txt", "0", "1");
    let report = tietze(&["emit", folder.name(), "--check", "--json"]).exits(1).json();
    assert_eq!(report["differences"][0]["subject"], "matrix.txt");
}
