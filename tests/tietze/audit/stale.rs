//! What `emit` does for an audit: it removes detours, and with `--check` finds stale certificates.

use std::fs;
use std::path::Path;

use super::{Desk, stored};
use crate::certificates::traces::Draft;
use crate::replay::read_words;
use crate::support::{files_in, tietze};

#[test]
fn loops_and_detours_are_not_certified() {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    let commute = draft.given("commute", &[0, 1], &[1, 0]);
    let (there, back) = (commute.at(0), commute.back_at(0));
    // A loop, and then a detour around the one step that is needed.
    draft.prove("second", &[0, 1, 0, 1], &[there, back, there, commute.at(2), back]);
    let desk = Desk::new();
    let (trace, out) = (desk.file("trace.json", draft.json), desk.path("out"));
    tietze(&["emit", &trace, "-o", &out]).exits(0);
    assert_eq!(read_words(Path::new(&out)).step_count(), 1);
    tietze(&["emit", &trace, "-o", &out, "--check"]).exits(0);
}

#[test]
fn what_a_command_has_just_written_is_fresh() {
    let commands: [&[&str]; 5] = [
        &["prove", "examples/dihedral.tz"],
        &["prove", "examples/coxeter.tz", "--full-trace"],
        &["complete", "examples/new_generator.tz"],
        &["equivalent", "examples/braid.tz", "examples/braid.tz"],
        &["census", "words", "--max-len", "2"],
    ];
    for command in commands {
        let desk = Desk::new();
        let out = desk.path("out");
        tietze(&[command, &["-o", &out]].concat()).exits(0);
        assert_eq!(tietze(&["emit", &out, "--check", "--json"]).exits(0).json()["fresh"], true);
    }
}

#[test]
fn an_edited_a_missing_and_a_stray_file_are_stale_and_nothing_is_written() {
    let desk = Desk::new();
    let out = desk.path("out");
    tietze(&["emit", &stored("powers"), "-o", &out]).exits(0);
    let source = fs::read_to_string(desk.path("out/Certificate.lean")).unwrap();
    desk.file("out/Certificate.lean", source.replace('\n', "\r\n"));
    desk.file("out/README.md", "Notes of our own.");
    tietze(&["emit", &out, "--check"]).exits(0);

    desk.file("out/Certificate.lean", source.replace("theorem powers", "theorem other"));
    desk.file("out/Old.lean", "");
    fs::remove_file(desk.path("out/lean-toolchain")).unwrap();
    let before = files_in(Path::new(&out));
    let text = tietze(&["emit", &out, "--check"]).exits(1).stdout;
    for part in ["-theorem other", "+theorem powers", "- Old.lean", "+ lean-toolchain"] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
    assert_eq!(files_in(Path::new(&out)), before);
}

#[test]
fn a_certificate_of_another_trace_is_stale_and_the_meaning_comes_first() {
    let desk = Desk::new();
    let out = desk.path("out");
    tietze(&["emit", &stored("powers"), "-o", &out, "--check"]).exits(1);
    assert!(!Path::new(&out).exists());
    tietze(&["emit", &stored("powers"), "-o", &out]).exits(0);
    tietze(&["emit", &out, "--check", "--style", "compact"]).exits(1);
    let text = tietze(&["emit", &stored("dihedral"), "-o", &out, "--check"]).exits(1).stdout;
    assert!(text.starts_with("Meaning\n") && text.contains("\nFiles\n"), "{text}");
}
