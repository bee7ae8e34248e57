//! Which files are written, and which never are.

use std::fs;

use serde_json::json;
use tietze::internals::lean::embed::{Destination, Error};
use tietze::internals::lean::{Options, Project};
use tietze::internals::trace::AnyTrace;

use super::{BRAID, Host, LAKEFILE};
use crate::support::{files_in, root, text, tietze};

/// Asserts that the command is refused for this reason, and changes nothing.
#[track_caller]
fn refused(host: &Host, arguments: &[&str], namespace: &str, reason: &str) {
    let before = files_in(host.path());
    let run = host.run(arguments, namespace).exits(2);
    assert!(run.stderr.contains(reason), "{namespace}: {}", run.stderr);
    assert!(before == files_in(host.path()));
}

#[test]
fn a_set_of_all_theories_stays_within_its_namespace() {
    let host = Host::new(LAKEFILE);
    host.write("My/Basic.lean", "def mine := 1\n");
    let before = files_in(host.path());
    let report = host.emit("lean", "My.Proofs").exits(0).json();
    let mut after = files_in(host.path());
    after.retain(|path, _| !path.starts_with("My/Proofs") && !path.ends_with("My/Proofs.lean"));
    assert!(before == after);
    let goals = report["goals"].as_array().unwrap().iter();
    let goals: Vec<_> = goals.filter(|goal| goal["assurance"] == "lean").collect();
    assert!(goals.len() > 10);
    for goal in goals {
        let module = goal["module"].as_str().unwrap();
        assert!(goal["theorem"].as_str().unwrap().starts_with("My.Proofs."));
        assert!(host.read("My/Proofs.lean").contains(&format!("public import {module}\n")));
    }
    for (path, contents) in files_in(&host.join("My/Proofs")) {
        let source = String::from_utf8(contents).unwrap();
        if path.extension().is_some_and(|it| it == "lean") {
            for import in source.lines().filter_map(|line| line.strip_prefix("public import ")) {
                assert!(host.join(&(import.replace('.', "/") + ".lean")).is_file(), "{import}");
            }
            let first = source.lines().find_map(|line| line.strip_prefix("namespace "));
            assert!(first.unwrap().starts_with("My.Proofs") && !source.contains("Certificate."));
        }
    }
}

#[test]
fn a_second_run_removes_what_is_no_longer_needed() {
    let [host, fresh] = [LAKEFILE; 2].map(Host::new);
    host.emit("lean", "My.Proofs").exits(0);
    for each in [&host, &fresh] {
        each.emit(BRAID, "My.Proofs").exits(0);
    }
    assert!(files_in(host.path()) == files_in(fresh.path()));
}

#[test]
fn what_the_user_wrote_is_never_replaced() {
    for (file, is_after_a_run, reason) in [
        ("My/Proofs.lean", false, "did not write"),
        ("My/Proofs", false, "is not a folder"),
        ("My/Proofs/Mine.lean", false, "did not write"),
        ("My/Proofs/Mine.lean", true, "did not write"),
        ("My/Proofs.lean", true, "was changed"),
        ("My/Proofs/Tietze/Word.lean", true, "was changed"),
        ("My/proofs.lean", false, "only in case"),
        ("my/Other.lean", false, "only in case"),
    ] {
        let host = Host::new(LAKEFILE);
        if is_after_a_run {
            host.emit(BRAID, "My.Proofs").exits(0);
        }
        host.write(file, "-- Mine.\n");
        refused(&host, &["emit", BRAID], "My.Proofs", reason);
        refused(&host, &["prove", "examples/braid.tz"], "My.Proofs", reason);
    }
}

#[test]
fn sets_do_not_nest_nor_mix_with_whole_projects() {
    let host = Host::new(LAKEFILE);
    host.emit(BRAID, "My.Inner.Set").exits(0);
    refused(&host, &["emit", BRAID], "My.Inner.Set.More", "belongs to another set");
    refused(&host, &["emit", BRAID], "My.Inner", "did not write Set");
    let run = tietze(&["emit", BRAID, "-o", text(&host.join("My/Inner/Set"))]).exits(2);
    assert!(run.stderr.contains("into a Lake project"), "{run:?}");
    let set = host.join("My/Inner/Set");
    for flags in [&[][..], &["--problems", "examples/braid.tz", "--no-lean"]] {
        let run = tietze(&[&["verify", text(&set)], flags].concat()).exits(2);
        assert!(run.stderr.contains("part of a Lake project"), "{run:?}");
    }
    tietze(&["emit", BRAID, "-o", text(&host.join("Whole"))]).exits(0);
    refused(&host, &["emit", BRAID], "Whole", "to stand alone");
}

#[cfg(unix)]
#[test]
fn a_link_is_not_written_through() {
    let host = Host::new(LAKEFILE);
    fs::create_dir(host.join("elsewhere")).unwrap();
    std::os::unix::fs::symlink("elsewhere", host.join("Folder")).unwrap();
    std::os::unix::fs::symlink("missing", host.join("File.lean")).unwrap();
    refused(&host, &["emit", BRAID], "Folder", "is not a folder");
    refused(&host, &["emit", BRAID], "File", "did not write");
}

#[test]
fn unfit_namespaces_and_flags_are_refused() {
    let host = Host::new(LAKEFILE);
    let long = "A".repeat(300);
    for namespace in [
        "",
        ".",
        "My.",
        "My..P",
        "../P",
        "/P",
        "My/P",
        "My\\P",
        "1st",
        "My P",
        "«P»",
        "My.é",
        "My.end",
        "Lean",
        "init.P",
        "STD",
        "Mathlib.P",
        "My.Nat",
        "My.Tietze",
        "My.aux",
        &long,
    ] {
        refused(&host, &["emit", BRAID], namespace, "--namespace");
    }
    refused(&host, &["emit", BRAID, "--toolchain", "v4"], "P", "cannot be used with");
    refused(&host, &["emit", BRAID, "-o", text(&host.join("out"))], "P", "cannot be used with");
    refused(&host, &["prove", "examples/braid.tz", "--verify"], "P", "cannot be used with");
    tietze(&["emit", BRAID, "--into", text(host.path())]).exits(2);
    tietze(&["emit", BRAID, "--namespace", "P", "-o", text(&host.join("out"))]).exits(2);
}

#[test]
fn checking_finds_each_stale_file() {
    let host = Host::new(LAKEFILE);
    let folder = host.join("My/Proofs");
    let check = |path| host.run(&["emit", path, "--check"], "My.Proofs");
    check(BRAID).exits(1);
    assert!(!host.join("My").exists());
    host.run(&["prove", "examples/braid.tz"], "My.Proofs").exits(0);
    host.write("My/Proofs.lean", &host.read("My/Proofs.lean").replace('\n', "\r\n"));
    check(text(&folder)).exits(0);
    check("lean/traces/Powers.json").exits(1);
    let files = ["My/Proofs/Extra.lean", "My/Proofs/Tietze/Word.lean", "My/Proofs.lean"];
    host.write(files[0], "");
    fs::remove_file(host.join(files[1])).unwrap();
    host.write(files[2], "");
    let report = check(text(&folder)).exits(1).json();
    assert_eq!(report["stale_files"], json!(files.map(|file| host.join(file))));
}

#[test]
fn explaining_points_to_the_line_in_the_set() {
    let host = Host::new(LAKEFILE);
    host.emit(BRAID, "One_").exits(0);
    host.emit("lean", "My.Many").exits(0);
    for (folder, goal, file) in
        [("One_", "shift", "One_.lean"), ("My/Many", "Braid.shift", "My/Many/Braid.lean")]
    {
        let printed = tietze(&["explain", text(&host.join(folder)), goal]).exits(0).stdout;
        let (_, rest) = printed.split_once(&format!("{file}:")).expect(&printed);
        let line: usize =
            rest.split(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap();
        let source = host.read(file);
        let first = source.lines().skip(line - 1).find(|line| !line.starts_with("--")).unwrap();
        assert!(first.starts_with("theorem "), "{first}");
    }
}

#[test]
fn a_theorem_may_not_take_a_name_of_the_class_of_magmas() {
    let host = Host::new(LAKEFILE);
    let (problems, law) = (host.join("problems"), "x ◇ y = y ◇ x");
    host.write("problems/Magma.tz", &format!("magma\ngiven {law}\ngoal op: {law}"));
    refused(&host, &["prove", text(&problems)], "My.Laws", "`Magma` cannot name a certificate");
    host.write("problems/Magma.tz", &format!("magma\ngiven {law}\ngoal swap: {law}"));
    let report = host.run(&["prove", text(&problems)], "My.Laws").exits(0).json();
    assert_eq!(report["goals"][0]["theorem"], "My.Laws.Magma.swap");
}

#[test]
fn a_destination_takes_only_its_own_namespace() {
    let host = Host::new(LAKEFILE);
    let trace = AnyTrace::read(&root().join(BRAID)).unwrap().check().unwrap();
    let destination = Destination::new(host.path(), "My".parse().unwrap(), None).unwrap();
    for namespace in [None, Some("My.Proofs"), Some("Myself")] {
        let options = Options {
            namespace: namespace.map(|name| name.parse().unwrap()),
            ..Options::default()
        };
        let result = destination.write(&Project::of_any(&trace, &options).unwrap());
        assert!(matches!(result, Err(Error::OtherNamespace(_))), "{result:?}");
    }
}
