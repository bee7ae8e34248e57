//! `-o DIR`: whole or not at all, and never at the cost of a user's file.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use tietze::internals::output::{self, Error, Staged};

use crate::support::{command, files_in, finish, root, text};

const OLD: [(&str, &str); 2] = [("trace.json", "old"), ("Deep/Old.lean", "old")];
const NEW: [(&str, &str); 2] = [("trace.json", "new"), ("Deep/New.lean", "new")];

fn put(path: &Path, contents: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
}

#[track_caller]
fn assert_holds(folder: &Path, expected: &[(&str, &str)]) {
    let mut found = files_in(folder);
    assert!(found.remove(Path::new(".tietze-manifest")).is_some());
    let entry = |&(path, contents): &(&str, &str)| (path.into(), contents.into());
    assert_eq!(found, expected.iter().map(entry).collect::<BTreeMap<PathBuf, Vec<u8>>>());
}

/// A parent folder, and an earlier output in it.
fn earlier_output() -> (TempDir, PathBuf) {
    let parent = TempDir::new().unwrap();
    let folder = parent.path().join("out");
    output::write(&folder, OLD).unwrap();
    (parent, folder)
}

/// Asserts that the check and the write both refuse, and that nothing in `parent` changes.
#[track_caller]
fn refused(parent: &Path, folder: &Path) -> Error {
    let before = files_in(parent);
    let error = output::write(folder, NEW).unwrap_err();
    assert_eq!(output::check_destination(folder).unwrap_err().to_string(), error.to_string());
    assert_eq!(files_in(parent), before);
    error
}

#[test]
fn missing_parents_are_made_by_the_write_and_not_by_the_check() {
    let parent = TempDir::new().unwrap();
    let folder = parent.path().join("a/b/out");
    output::check_destination(&folder).unwrap();
    assert_eq!(parent.path().read_dir().unwrap().count(), 0);
    output::write(&folder, NEW).unwrap();
    assert_holds(&folder, &NEW);
    assert_eq!(parent.path().read_dir().unwrap().count(), 1);
}

#[test]
fn an_empty_folder_or_an_earlier_output_is_replaced() {
    let (parent, folder) = earlier_output();
    fs::remove_file(folder.join("trace.json")).unwrap();
    let empty = parent.path().join("empty");
    fs::create_dir(&empty).unwrap();
    for folder in [folder, empty] {
        output::write(&folder, NEW).unwrap();
        assert_holds(&folder, &NEW);
    }
    assert_eq!(parent.path().read_dir().unwrap().count(), 2);
}

#[test]
fn what_other_tools_keep_in_an_output_stays() {
    let (_parent, folder) = earlier_output();
    let kept = [(".lake/build/A.olean", "built"), (".git/HEAD", "history")];
    kept.iter().for_each(|(path, contents)| put(&folder.join(path), contents));
    output::write(&folder, NEW).unwrap();
    assert_holds(&folder, &[NEW, kept].concat());
}

#[test]
fn an_added_or_edited_file_is_never_lost() {
    for (file, is_edit) in [
        ("notes.txt", false),
        (".hidden", false),
        ("Deep/Mine.lean", false),
        ("lake-manifest.json", false),
        ("trace.json", true),
        ("Deep/Old.lean", true),
    ] {
        let (parent, folder) = earlier_output();
        put(&folder.join(file), "mine");
        let error = refused(parent.path(), &folder);
        assert_eq!(matches!(error, Error::Edited { .. }), is_edit, "{error}");
        assert!(error.to_string().contains(text(Path::new(file))), "{error}");
    }
}

#[test]
fn a_users_folder_or_file_is_never_replaced() {
    let parent = TempDir::new().unwrap();
    for file in ["project/trace.json", "other/.tietze-manifest", "file"] {
        put(&parent.path().join(file), "mine");
    }
    let refusal = |path| refused(parent.path(), &parent.path().join(path));
    assert!(matches!(refusal("project"), Error::Foreign { .. }));
    assert!(matches!(refusal("other"), Error::Foreign { .. }));
    assert!(matches!(refusal("missing/.."), Error::Foreign { .. }));
    assert!(matches!(refusal("file"), Error::NotAFolder(_)));
    assert!(matches!(refusal("file/out"), Error::NotAFolder(_)));
}

#[test]
fn a_file_that_comes_while_the_output_is_written_is_kept() {
    let (parent, folder) = earlier_output();
    let mut staged = Staged::new(&folder).unwrap();
    staged.add("trace.json", "new").unwrap();
    put(&folder.join("late"), "mine");
    assert!(matches!(staged.commit(), Err(Error::Foreign { .. })));
    assert_holds(&folder, &[&OLD[..], &[("late", "mine")]].concat());
    assert_eq!(parent.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_write_that_fails_half_way_changes_nothing() {
    let (parent, folder) = earlier_output();
    let before = files_in(parent.path());
    for path in ["../escape", "trace.json", "trace.json/below", ".tietze-manifest"] {
        let error = output::write(&folder, [("trace.json", "new"), (path, "new")]).unwrap_err();
        assert!(matches!(error, Error::Io { .. }), "{error}");
        assert_eq!(files_in(parent.path()), before);
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_never_replaced() {
    use std::os::unix::fs::symlink;
    let (parent, folder) = earlier_output();
    let [link, dangling, mine] = ["link", "dangling", "mine"].map(|name| parent.path().join(name));
    symlink(&folder, &link).unwrap();
    output::write(&link, NEW).unwrap();
    assert!(link.is_symlink());
    assert_holds(&folder, &NEW);

    symlink("nowhere", &dangling).unwrap();
    assert!(matches!(refused(parent.path(), &dangling), Error::NotAFolder(_)));

    fs::rename(folder.join("trace.json"), &mine).unwrap();
    symlink(&mine, folder.join("trace.json")).unwrap();
    assert!(matches!(refused(parent.path(), &folder), Error::Edited { .. }));
}

#[cfg(unix)]
#[test]
fn the_working_folder_is_filled_in_place() {
    use std::os::unix::fs::MetadataExt;
    let folder = TempDir::new().unwrap();
    let identity = || folder.path().metadata().unwrap().ino();
    let (before, trace) = (identity(), root().join("tests/tietze/verify/braid.json"));
    for style in ["compact", "calc"] {
        let arguments = ["emit", text(&trace), "-o", ".", "--style", style];
        finish(command().current_dir(folder.path()).args(arguments)).exits(0);
        assert_eq!(identity(), before);
        assert_eq!(folder.path().join("Tietze/Derivation.lean").exists(), style == "compact");
    }
}

/// A limit on the size of files fails a write just as a full disk does.
#[cfg(unix)]
#[test]
fn running_out_of_space_leaves_the_earlier_output() {
    let (parent, folder) = earlier_output();
    let before = files_in(parent.path());
    let mut shell = assert_cmd::Command::new("sh");
    shell.current_dir(root()).args(["-c", r#"trap '' XFSZ; ulimit -f 1; exec "$@""#, "sh"]);
    shell.args([env!("CARGO_BIN_EXE_tietze"), "emit", "tests/tietze/verify/braid.json", "-o"]);
    let run = finish(shell.arg(&folder)).exits(2);
    assert!(run.stderr.contains("cannot write"), "{run:?}");
    assert_eq!(files_in(parent.path()), before);
}
