//! `census`, `merge`, and the other commands on a census folder.

mod counts;
mod folders;
mod lists;
mod magmas;
mod oracle;
mod runs;
mod theorems;
mod views;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::{Run, files_in, text, tietze};

/// The arguments of `tietze census words` with these flags, none of which holds a space.
fn arguments(flags: &str) -> Vec<&str> {
    ["census", "words"].into_iter().chain(flags.split_whitespace()).collect()
}

fn census(flags: &str) -> Run {
    tietze(&arguments(flags))
}

/// A place for a census folder, which goes when this is dropped.
struct Folder {
    scratch: TempDir,
    path: PathBuf,
}

impl Folder {
    fn new() -> Self {
        let scratch = TempDir::new().unwrap();
        Self { path: scratch.path().join("census"), scratch }
    }

    /// The folder of a census that has no unknown cell.
    #[track_caller]
    fn of(flags: &str) -> Self {
        let folder = Self::new();
        folder.run(flags).exits(0);
        folder
    }

    fn run(&self, flags: &str) -> Run {
        tietze(&[&arguments(flags)[..], &["-o", self.name()]].concat())
    }

    /// Takes the census of a list.
    fn run_list(&self, list: &str, flags: &str) -> Run {
        let file = self.beside("list.txt");
        fs::write(&file, list).unwrap();
        tietze(&[&arguments(flags)[..], &["--equations", text(&file), "-o", self.name()]].concat())
    }

    fn name(&self) -> &str {
        text(&self.path)
    }

    fn beside(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    fn read(&self, file: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path.join(file)).unwrap()
    }

    /// Replaces the first occurrence, which must be there.
    #[track_caller]
    fn edit(&self, file: &str, old: &str, new: &str) {
        let contents = self.read(file);
        assert!(contents.contains(old), "{file} has no {old}");
        fs::write(self.path.join(file), contents.replacen(old, new, 1)).unwrap();
    }
}

type Files = std::collections::BTreeMap<PathBuf, Vec<u8>>;

#[track_caller]
fn assert_files(folder: &Folder, expected: &Files) {
    let files = files_in(&folder.path);
    assert_eq!(files.keys().collect::<Vec<_>>(), expected.keys().collect::<Vec<_>>());
    for (name, contents) in files {
        assert!(contents == expected[&name], "{} differs", name.display());
    }
}

fn merge(shards: &[&Folder], into: &Folder) -> Run {
    let names = shards.iter().map(|shard| shard.name());
    tietze(
        &["merge"].into_iter().chain(names).chain(["-j3", "-o", into.name()]).collect::<Vec<_>>(),
    )
}

fn journal(folder: &Folder) -> Option<PathBuf> {
    let mut paths = folder.scratch.path().read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.find(|path| path.to_string_lossy().contains("census.progress-"))
}
