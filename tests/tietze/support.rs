//! Running the binary.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;

/// What a run of `tietze` printed, and its exit status.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

/// The binary, to be run in the project's root.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
    command.current_dir(root()).env_remove("GITHUB_ACTIONS");
    command
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    Run {
        status: output.status.code().expect("tietze was killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

pub fn tietze(arguments: &[impl AsRef<OsStr>]) -> Run {
    finish(command().args(arguments))
}

/// Runs `tietze` with this on its standard input.
pub fn tietze_on(input: impl Into<Vec<u8>>, arguments: &[impl AsRef<OsStr>]) -> Run {
    finish(command().args(arguments).write_stdin(input))
}

pub fn root() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
}

/// A temporary path as an argument.
pub fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// Every file below a folder by its relative path, with its contents. A link has none.
pub fn files_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let (name, kind) = (PathBuf::from(entry.file_name()), entry.file_type().unwrap());
        if kind.is_dir() {
            let inside = files_in(&entry.path()).into_iter();
            files.extend(inside.map(|(path, contents)| (name.join(path), contents)));
        } else {
            let contents = kind.is_file().then(|| std::fs::read(entry.path()).unwrap());
            files.insert(name, contents.unwrap_or_default());
        }
    }
    files
}
