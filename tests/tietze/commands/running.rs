//! What every search shares: limits, threads, pipes and Ctrl-C.

use std::process::{Command, Stdio};

use serde_json::json;
use tempfile::TempDir;

use super::{of_goals, report, run};
use crate::support::{command, files_in, finish, root, text, tietze};

#[test]
fn running_out_of_time_is_unknown_and_says_what_was_tried() {
    let folder = TempDir::new().unwrap();
    let arguments = ["prove", "examples/fibonacci.tz", "--timeout", "0"];
    let said = tietze(&arguments).exits(3).stdout;
    assert!(said.starts_with("order: unknown") && said.contains("(--timeout); tried"), "{said}");
    let found = tietze(&[&arguments[..], &["--json", "-o", text(folder.path())]].concat());
    let found = found.exits(3).json();
    for key in ["theorem", "module", "assurance", "holds"] {
        assert_eq!(of_goals(&found, key), json!([null]), "{key}");
    }
    let checked = tietze(&["check", text(folder.path()), "--json"]).exits(0).json();
    assert_eq!(of_goals(&checked, "verdict"), json!(["unknown"]));
}

#[test]
fn a_wrong_claim_outweighs_an_open_one() {
    let fibonacci = std::fs::read_to_string(root().join("examples/fibonacci.tz")).unwrap();
    let found = report("prove", &fibonacci, &["--goal", "a != a", "--timeout", "0"], 1);
    assert_eq!(of_goals(&found, "verdict"), json!(["unknown", "proved"]));
}

#[test]
fn limits_that_make_no_sense_are_bad_usage() {
    for limit in ["--timeout=-1", "--timeout=nan", "--timeout=1s", "--jobs=0", "--memory=0"] {
        let refused = tietze(&["prove", "examples/braid.tz", limit]).exits(2);
        assert!(refused.stderr.contains(limit.split('=').next().unwrap()), "{refused:?}");
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    for (command, problem) in [
        ("prove", "monoid a b\ngiven aba = bab\ngoal aaba = babb\ngoal ab != ba\ngoal a != aa"),
        ("prove", "monoid a b\ngiven bab = aaa, bbb = bb\ngoal a^8 = a^10\ngoal a^7 != a^8"),
        ("complete", "monoid a b\ngiven abb = bbabb"),
        ("complete", "monoid a b\ngiven aab = baaba\ngoal ab != ba"),
        ("complete", "group a b\ngiven aba = bab"),
    ] {
        let folder = TempDir::new().unwrap();
        let [one, two, many] = ["1", "2", "7"].map(|jobs| {
            let flags = ["--json", "--timeout", "inf", "--jobs", jobs, "-o", text(folder.path())];
            (run(command, problem, &flags).exits(0).stdout, files_in(folder.path()))
        });
        assert!(one == two && one == many, "{problem}\n{}\n{}\n{}", one.0, two.0, many.0);
    }
}

#[test]
fn without_an_output_nothing_is_written() {
    let folder = TempDir::new().unwrap();
    for name in ["prove", "complete"] {
        let mut command = command();
        command.current_dir(folder.path()).env("TMPDIR", folder.path());
        assert_eq!(finish(command.args([name, "--goal", "a = a"])).exits(0).stderr, "");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_closed_pipe_does_not_change_the_status() {
    for (goal, status) in [("a = a", 0), ("a = b", 1), ("a =", 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
        command.args(["prove", "--goal", goal]).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_the_search_and_keeps_what_it_found() {
    let folder = TempDir::new().unwrap();
    let (problem, out) = (folder.path().join("endless.tz"), folder.path().join("out"));
    std::fs::write(&problem, format!("{}goal a = a", super::ENDLESS)).unwrap();
    let child = Command::new(env!("CARGO_BIN_EXE_tietze"))
        .args(["complete", text(&problem), "--timeout", "inf", "--json", "-o", text(&out)])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    // The search's threads start after Ctrl-C is caught.
    let threads = format!("/proc/{}/task", child.id());
    while std::fs::read_dir(&threads).unwrap().count() < 2 {
        std::thread::yield_now();
    }
    let signal = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(signal.unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(found["tried"]["stopped"], "cancelled");
    assert_eq!(of_goals(&found, "verdict"), json!(["proved"]));
    tietze(&["check", text(&out)]).exits(0);
}
